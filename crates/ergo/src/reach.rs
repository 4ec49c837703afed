//! The space that the centre of a palm can reach.
//!
//! A cloud of points that starts as the palm alone is swept through each joint's range, from the elbow in towards the
//! body. After each sweep only the farthest point in each direction from the shoulder is kept, so the work does not
//! multiply from joint to joint. The result is rigid on the chest or the pelvis, and is made once for each body.

use crate::Analysis;
use glam::{DAffine3, DVec3};
use pantin_psurf::Bounds;
use pantin_sim::{Side, TorsoBend};
use peabody::{AxisKind, JointKey, SegmentKey};
use std::f64::consts::{PI, TAU};
use std::sync::{Arc, OnceLock};

/// Bands of latitude. There are twice as many of longitude.
const ROWS: usize = 36;
const COLUMNS: usize = 2 * ROWS;
/// In degrees or centimetres. Finer than a cell, so that a sweep leaves no cell out.
const SWEEP_STEP: f64 = 2.5;
/// How many postures of the spine are tried in flexion, twist and side bend.
const SPINE_STEPS: [usize; 3] = [7, 3, 5];

/// What may move in a reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reaching {
    /// The clavicle, the shoulder and the elbow, from the chest as it is.
    Arm,
    /// Those and the spine, from the pelvis as it is.
    Trunk,
}

impl Reaching {
    /// Both.
    pub const ALL: [Self; 2] = [Self::Arm, Self::Trunk];

    /// `arm` or `trunk`.
    pub fn name(self) -> &'static str {
        ["arm", "trunk"][self as usize]
    }
}

/// The outer bound of a palm's reach, as a distance in each direction from a centre near the shoulder.
#[derive(Clone, Debug)]
pub struct Envelope {
    radii: Arc<[f64]>,
    /// From the centre, in body axes.
    world_from_center: DAffine3,
}

impl Envelope {
    /// How many rings its surface has from top to bottom, and how many points each has.
    pub const GRID: [usize; 2] = [ROWS, COLUMNS];

    /// The point that its distances are measured from.
    pub fn center(&self) -> DVec3 {
        self.world_from_center.translation
    }

    /// The points of its surface in the world, a ring at a time.
    pub fn points(&self) -> impl Iterator<Item = DVec3> + '_ {
        self.radii
            .iter()
            .enumerate()
            .map(|(cell, radius)| self.world_from_center.transform_point3(direction(cell) * radius))
    }

    /// The box around it in the world.
    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.points()).unwrap_or(Bounds { min: self.center(), max: self.center() })
    }

    /// How far inside it a point is, along the line from its centre; negative outside.
    pub fn margin(&self, point: DVec3) -> f64 {
        let offset = self.world_from_center.inverse().transform_point3(point);
        let [row, column] = place(offset).map(|along| along - 0.5);
        let corners = [(0.0, 0.0), (0.0, 1.0), (1.0, 0.0), (1.0, 1.0)].map(|(down, round)| {
            let (at_row, at_column) = (row.floor() + down, column.floor() + round);
            let weight = (1.0 - (row - at_row).abs()) * (1.0 - (column - at_column).abs());
            weight * self.radii[cell_at(at_row as isize, at_column as isize)]
        });
        corners.iter().sum::<f64>() - offset.length()
    }
}

/// Rows count down from the top, and columns round from the front.
fn place(offset: DVec3) -> [f64; 2] {
    let down = offset.with_y(0.0).length().atan2(offset.y) / PI;
    [down * ROWS as f64, (offset.x.atan2(offset.z) / TAU).rem_euclid(1.0) * COLUMNS as f64]
}

fn cell_at(row: isize, column: isize) -> usize {
    row.clamp(0, ROWS as isize - 1) as usize * COLUMNS + column.rem_euclid(COLUMNS as isize) as usize
}

fn direction(cell: usize) -> DVec3 {
    let (across, up) = (((cell / COLUMNS) as f64 + 0.5) * PI / ROWS as f64).sin_cos();
    let (left, forward) = (((cell % COLUMNS) as f64 + 0.5) * TAU / COLUMNS as f64).sin_cos();
    DVec3::new(across * left, up, across * forward)
}

/// Points from the centre, in body axes: the farthest in each cell that has one.
struct Cloud(Vec<DVec3>);

impl Cloud {
    /// The union of its copies under `motions`.
    fn swept(&self, motions: impl IntoIterator<Item = DAffine3>) -> Self {
        let mut cells = vec![DVec3::ZERO; ROWS * COLUMNS];
        for motion in motions {
            for point in self.0.iter().map(|&point| motion.transform_point3(point)) {
                let [row, column] = place(point);
                let kept = &mut cells[cell_at(row as isize, column as isize)];
                if point.length_squared() > kept.length_squared() {
                    *kept = point;
                }
            }
        }
        cells.retain(|&point| point != DVec3::ZERO);
        Self(cells)
    }

    /// A cell that sampling missed or short-changed takes the median of its neighbours, and then all are blended a little.
    fn radii(&self) -> Arc<[f64]> {
        let mut radii = vec![0.0; ROWS * COLUMNS];
        for &point in &self.0 {
            let [row, column] = place(point);
            radii[cell_at(row as isize, column as isize)] = point.length();
        }
        let around = |radii: &[f64], cell: usize| -> [f64; 9] {
            let (row, column) = ((cell / COLUMNS) as isize, (cell % COLUMNS) as isize);
            std::array::from_fn(|next| radii[cell_at(row + next as isize / 3 - 1, column + next as isize % 3 - 1)])
        };
        let median = |cell| {
            let mut near = around(&radii, cell);
            near.sort_by(f64::total_cmp);
            near[4]
        };
        let filled: Vec<f64> = (0..radii.len()).map(median).collect();
        const BLEND: [f64; 9] = [1.0, 2.0, 1.0, 2.0, 4.0, 2.0, 1.0, 2.0, 1.0];
        let blended =
            |cell| around(&filled, cell).iter().zip(BLEND).map(|(radius, weight)| radius * weight / 16.0).sum();
        (0..filled.len()).map(blended).collect()
    }
}

/// By side, then by what may move.
#[derive(Default)]
struct Made([[OnceLock<Swept>; 2]; 2]);

struct Swept {
    cloud: Cloud,
    radii: Arc<[f64]>,
}

impl Analysis<'_> {
    /// What a palm can reach within the joints' limits, with the wrist straight. Nothing is taken to be in the way.
    pub fn envelope(&self, side: Side, reaching: Reaching) -> Envelope {
        let made = self.figure.derived(|_| Made::default());
        let center = DAffine3::from_translation(self.at_zero(self.human.arm(side).centers[0]));
        let chest = self.segment_of(self.human.chest());
        let with_radii = |cloud: Cloud| Swept { radii: cloud.radii(), cloud };
        let arm = made.0[side][0].get_or_init(|| with_radii(self.arm_cloud(side, chest, center)));
        let (Swept { radii, .. }, base) = match reaching {
            Reaching::Arm => (arm, chest),
            Reaching::Trunk => {
                let sweep = || with_radii(arm.cloud.swept(self.spine_motions(chest, center)));
                (made.0[side][1].get_or_init(sweep), self.pelvis())
            }
        };
        Envelope { radii: radii.clone(), world_from_center: self.world_from_zero(base) * center }
    }

    fn arm_cloud(&self, side: Side, chest: SegmentKey, center: DAffine3) -> Cloud {
        let (tree, palm) = (self.human.tree(), self.human.palm(side));
        let mut cloud = Cloud(vec![self.at_zero(palm) - center.translation]);
        let links = tree.index_of(self.segment_of(palm)).into_iter().flat_map(|link| tree.ancestry(link));
        let crossings = links.filter_map(|link| tree.links()[link].crossing);
        let wrist = self.human.arm(side).joints[2];
        for crossing in
            crossings.skip_while(|own| own.joint != wrist).skip(1).take_while(|own| !tree.carries(own.joint, chest))
        {
            for motions in self.axis_motions(crossing.joint, crossing.reversed, center) {
                cloud = cloud.swept(motions);
            }
        }
        cloud
    }

    /// For each axis of a joint, from the one farthest from the pelvis, how it moves what is beyond it.
    fn axis_motions(&self, joint: JointKey, reversed: bool, center: DAffine3) -> Vec<Vec<DAffine3>> {
        let Some([site, _]) = self.figure[joint].sites() else { return Vec::new() };
        let zero = self.human.zero_frame(self.segment_of(site)).unwrap_or_default();
        let frame = center.inverse() * zero * self.figure[site].location;
        let sweep = |axis: &peabody::Axis| {
            let widest = if axis.kind == AxisKind::Turn { 180.0 } else { 100.0 };
            let [lower, upper] = [-widest, widest].map(|end| axis.clamp(end));
            let steps = ((upper - lower) / SWEEP_STEP).ceil().max(1.0) as usize + 1;
            let way = if reversed { -1.0 } else { 1.0 };
            spread(lower, upper, steps).map(|value| frame * axis.displacement(value * way) * frame.inverse()).collect()
        };
        let mut motions: Vec<_> = self.figure[joint].axes().iter().map(sweep).collect();
        if reversed {
            motions.reverse();
        }
        motions
    }

    /// How the chest moves on the pelvis as the spine bends, as one, through its range.
    fn spine_motions(&self, chest: SegmentKey, center: DAffine3) -> Vec<DAffine3> {
        let mut figure = self.figure.clone();
        let mut bent = |degrees: DVec3| {
            self.human.bend_spine(&mut figure, &TorsoBend::new(degrees)).ok();
            let moved =
                |segment| figure.segment_frame(segment) * self.human.zero_frame(segment).unwrap_or_default().inverse();
            (self.human.torso_bend(&figure), center.inverse() * moved(self.pelvis()).inverse() * moved(chest) * center)
        };
        let [least, most] = [-180.0, 180.0].map(|far| bent(DVec3::splat(far)).0);
        let range = |turn: usize| spread(least[turn], most[turn], SPINE_STEPS[turn]);
        let bends = range(0).flat_map(|flexion| {
            range(1).flat_map(move |twist| range(2).map(move |side| DVec3::new(flexion, twist, side)))
        });
        bends.chain([DVec3::ZERO]).map(|degrees| bent(degrees).1).collect()
    }
}

/// `count` values from `first` to `last`.
fn spread(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |step| first + (last - first) * step as f64 / (count - 1) as f64)
}
