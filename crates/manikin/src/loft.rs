//! Cross-sections, and the smooth shapes that run through them.

use glam::{DVec3, dvec3};
use std::f64::consts::TAU;

/// A closed curve, symmetric about a plane of constant x: an ellipse that can be squared off and narrowed at one end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hoop {
    pub(crate) front: DVec3,
    pub(crate) back: DVec3,
    pub(crate) half_width: f64,
    /// The superellipse's exponent: 2 is an ellipse, and more is squarer.
    pub(crate) squareness: f64,
    /// How much wider it is at the front than in the middle.
    pub(crate) taper: f64,
}

impl Hoop {
    pub(crate) fn new(front: DVec3, back: DVec3, half_width: f64) -> Self {
        Self { front, back, half_width, squareness: 2.0, taper: 0.0 }
    }

    pub(crate) fn level(center: DVec3, half_width: f64, half_depth: f64) -> Self {
        Self::new(center + DVec3::Z * half_depth, center - DVec3::Z * half_depth, half_width)
    }

    pub(crate) fn shaped(self, squareness: f64, taper: f64) -> Self {
        Self { squareness, taper, ..self }
    }

    pub(crate) fn center(&self) -> DVec3 {
        self.front.midpoint(self.back)
    }

    pub(crate) fn half_depth(&self) -> f64 {
        self.front.distance(self.back) / 2.0
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        let [front, back] = [self.front, self.back].map(|end| self.center().lerp(end, factor));
        Self { front, back, half_width: self.half_width * factor, ..self }
    }

    pub(crate) fn grown(self, margin: f64) -> Self {
        self.scaled(1.0 + 2.0 * margin / (self.half_width + self.half_depth()))
    }

    /// The angle runs from the front toward +X.
    pub(crate) fn point(&self, angle_rad: f64) -> DVec3 {
        let (sin, cos) = angle_rad.sin_cos();
        let reach = (sin.abs().powf(self.squareness) + cos.abs().powf(self.squareness)).powf(-1.0 / self.squareness);
        let across = self.half_width * reach * sin * (1.0 + self.taper * reach * cos);
        self.center().lerp(self.front, reach * cos) + DVec3::X * across
    }

    pub(crate) fn points(self, count: usize) -> impl Iterator<Item = DVec3> {
        (0..count).map(move |index| self.point(TAU * index as f64 / count as f64))
    }

    pub(crate) fn girth(&self) -> f64 {
        let points: Vec<_> = self.points(48).chain([self.front]).collect();
        points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
    }

    /// Squared off, within reason, until it has that girth.
    pub(crate) fn squared_to(self, girth: f64) -> Self {
        let [round, square] = [2.0, 2.7].map(|squareness| Self { squareness, ..self }.girth());
        Self { squareness: 2.0 + 0.7 * ((girth - round) / (square - round)).clamp(0.0, 1.0), ..self }
    }

    fn to_array(self) -> [f64; 9] {
        let Self { front, back, half_width, squareness, taper } = self;
        [front.x, front.y, front.z, back.x, back.y, back.z, half_width, squareness, taper]
    }

    fn from_array([a, b, c, d, e, f, half_width, squareness, taper]: [f64; 9]) -> Self {
        Self { front: dvec3(a, b, c), back: dvec3(d, e, f), half_width, squareness, taper }
    }
}

/// Hoops at increasing keys, joined by monotone cubics, so that nothing between two hoops is wider than both.
#[derive(Clone, Debug)]
pub(crate) struct Loft {
    keys: Vec<f64>,
    hoops: Vec<[f64; 9]>,
}

impl Loft {
    pub(crate) fn new(hoops: impl IntoIterator<Item = (f64, Hoop)>) -> Self {
        let (mut keys, hoops): (Vec<_>, Vec<_>) = hoops.into_iter().map(|(key, hoop)| (key, hoop.to_array())).unzip();
        // Landmarks that are out of order on an odd body must not fold the shape.
        for index in 1..keys.len() {
            keys[index] = keys[index].max(keys[index - 1] + 0.1);
        }
        Self { keys, hoops }
    }

    /// Level hoops from the lowest up, keyed by their heights.
    pub(crate) fn upright(hoops: impl IntoIterator<Item = Hoop>) -> Self {
        Self::new(hoops.into_iter().map(|hoop| (hoop.front.y, hoop)))
    }

    /// The hoop at `key`, or the nearer end.
    pub(crate) fn at(&self, key: f64) -> Hoop {
        let low = self.keys.partition_point(|&own| own <= key).clamp(1, self.keys.len() - 1) - 1;
        let step = self.keys[low + 1] - self.keys[low];
        let t = ((key - self.keys[low]) / step).clamp(0.0, 1.0);
        Hoop::from_array(std::array::from_fn(|part| {
            let (from, to) = (self.hoops[low][part], self.hoops[low + 1][part]);
            let bend = (1.0 - t) * self.slope(low, part) - t * self.slope(low + 1, part);
            mix(from, to, ease(0.0, 1.0, t)) + step * t * (1.0 - t) * bend
        }))
    }

    /// The mean of the hoops within `reach` of `key`, which rounds off the changes of curvature.
    pub(crate) fn around(&self, key: f64, reach: f64) -> Hoop {
        let hoops = [-1.0, -0.5, 0.0, 0.5, 1.0].map(|along| self.at(key + along * reach).to_array());
        Hoop::from_array(std::array::from_fn(|part| hoops.iter().map(|hoop| hoop[part]).sum::<f64>() / 5.0))
    }

    /// For an upright loft: the hoop at that height, even past its ends.
    pub(crate) fn at_height(&self, height: f64) -> Hoop {
        let hoop = self.at(height);
        Hoop { front: hoop.front.with_y(height), back: hoop.back.with_y(height), ..hoop }
    }

    fn slope(&self, index: usize, part: usize) -> f64 {
        let chord =
            |low: usize| (self.hoops[low + 1][part] - self.hoops[low][part]) / (self.keys[low + 1] - self.keys[low]);
        let (before, after) = (chord(index.max(1) - 1), chord(index.min(self.keys.len() - 2)));
        if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
    }
}

pub(crate) fn mix(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// Rises smoothly from 0 to 1 as `value` goes from `start` to `end`, which may be the lesser.
pub(crate) fn ease(start: f64, end: f64, value: f64) -> f64 {
    let t = ((value - start) / (end - start)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// A bell of height 1.
pub(crate) fn bell(value: f64, middle: f64, spread: f64) -> f64 {
    (-((value - middle) / spread).powi(2)).exp()
}

/// `count + 1` evenly spaced values, with both ends.
pub(crate) fn steps(from: f64, to: f64, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=count).map(move |index| mix(from, to, index as f64 / count as f64))
}
