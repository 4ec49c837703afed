//! Joints and their axes.

use crate::syntax::Dimension;
use crate::table::named;
use crate::{JointKey, Name, Properties, SiteKey};
use glam::{DAffine3, DMat3, DVec3};

/// The most axes that one joint has.
pub const MAX_AXES: usize = 6;

/// Whether an axis turns, in degrees, or slides, in centimetres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AxisKind {
    /// Right-handed, about the direction.
    Turn,
    /// Along the direction.
    Slide,
}

impl AxisKind {
    /// What its values measure.
    pub fn dimension(self) -> Dimension {
        match self {
            Self::Turn => Dimension::Angle,
            Self::Slide => Dimension::Length,
        }
    }
}

/// One degree of freedom.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Axis {
    /// Whether it turns or slides.
    pub kind: AxisKind,
    /// A unit vector.
    pub direction: DVec3,
    /// Minus infinity where there is no limit.
    pub lower: f64,
    /// Infinity where there is no limit.
    pub upper: f64,
    /// How reluctantly the solver moves it, next to others. It is 1 unless given.
    pub stiffness: Option<f64>,
    /// The axis that it follows.
    pub coupling: Option<Coupling>,
}

impl Axis {
    /// An unlimited turn about `direction`.
    pub fn turn(direction: DVec3) -> Self {
        // Dividing a unit vector by its rounded length would change its last digits on every save.
        let is_unit = (direction.length_squared() - 1.0).abs() < 1e-15;
        Self {
            kind: AxisKind::Turn,
            direction: if is_unit { direction } else { direction.normalize_or_zero() },
            lower: f64::NEG_INFINITY,
            upper: f64::INFINITY,
            stiffness: None,
            coupling: None,
        }
    }

    /// An unlimited slide along `direction`.
    pub fn slide(direction: DVec3) -> Self {
        Self { kind: AxisKind::Slide, ..Self::turn(direction) }
    }

    /// The same, with limits.
    pub fn limited(self, lower: f64, upper: f64) -> Self {
        Self { lower, upper, ..self }
    }

    /// The nearest value that the limits allow.
    pub fn clamp(&self, value: f64) -> f64 {
        value.max(self.lower).min(self.upper)
    }

    /// Its motion at `value`.
    pub fn displacement(&self, value: f64) -> DAffine3 {
        match self.kind {
            AxisKind::Turn => DAffine3::from_axis_angle(self.direction, value.to_radians()),
            AxisKind::Slide => DAffine3::from_translation(self.direction * value),
        }
    }

    /// Multiplies `frame` by the motion at `value`. Nearly every axis turns about x, y or z, which takes less work.
    #[inline]
    pub(crate) fn displace(&self, frame: &mut DAffine3, value: f64) {
        let DMat3 { x_axis: x, y_axis: y, z_axis: z } = &mut frame.matrix3;
        let (sign, from, to) = match (self.kind, self.direction.to_array()) {
            _ if value == 0.0 => return,
            (AxisKind::Turn, [sign, 0.0, 0.0]) => (sign, y, z),
            (AxisKind::Turn, [0.0, sign, 0.0]) => (sign, z, x),
            (AxisKind::Turn, [0.0, 0.0, sign]) => (sign, x, y),
            _ => return *frame *= self.displacement(value),
        };
        let (sin, cos) = (sign.signum() * value.to_radians()).sin_cos();
        (*from, *to) = (*from * cos + *to * sin, *to * cos - *from * sin);
    }

    pub(crate) fn is_valid(&self) -> bool {
        let has_room = self.lower <= self.upper && self.lower < f64::INFINITY && self.upper > f64::NEG_INFINITY;
        self.direction.is_normalized() && has_room
    }
}

/// Makes an axis take `ratio * leader + offset`, whatever its own limits.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Coupling {
    /// The leading joint.
    pub joint: JointKey,
    /// Which of its axes leads, from 0.
    pub axis: usize,
    /// In the follower's unit for each of the leader's.
    pub ratio: f64,
    /// In the follower's unit.
    pub offset: f64,
}

impl Coupling {
    /// Follows one axis of `joint`.
    pub fn new(joint: JointKey, axis: usize, ratio: f64, offset: f64) -> Self {
        Self { joint, axis, ratio, offset }
    }
}

/// Connects two sites on different segments of a figure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Joint {
    pub(crate) name: Name,
    pub(crate) sites: Option<[SiteKey; 2]>,
    pub(crate) axes: Vec<Axis>,
    /// For a joint with no axes: the second site's frame in the first's.
    pub fixed_displacement: DAffine3,
    /// Whatever else its file said.
    pub properties: Properties,
}
named!(Joint);

impl Joint {
    /// Its first and second sites, once it is connected.
    pub fn sites(&self) -> Option<[SiteKey; 2]> {
        self.sites
    }

    /// Its axes as the language lists them: the **last** is nearest the first site.
    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// The second site's frame in the first's, with the axes at `values`.
    pub fn displacement(&self, values: &[f64]) -> DAffine3 {
        if self.axes.is_empty() {
            return self.fixed_displacement;
        }
        let mut frame = DAffine3::IDENTITY;
        self.axes.iter().zip(values).rev().for_each(|(axis, &value)| axis.displace(&mut frame, value));
        frame
    }
}

/// What changes about a joint as its figure is posed. Places past its last axis hold zero.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct JointState {
    /// Degrees or centimetres, one for each axis.
    pub values: [f64; MAX_AXES],
    /// The values that it is comfortable at.
    pub rest: Option<[f64; MAX_AXES]>,
    /// The solver leaves a frozen joint alone.
    pub frozen: bool,
}
