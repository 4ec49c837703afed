//! A figure reduced to what one solve moves: a flat list of single axes, in metres and radians.
//!
//! Joints that stay still are folded into the constant transforms between axes, and each axis is turned to lie along
//! z, so that forward kinematics is one short loop.

use super::variables::{Drive, Variables};
use glam::{DAffine3, DMat3, DVec3};
use peabody::{AxisKind, Figure, JointKey, Link, Tree};

/// Metres in a centimetre.
pub(crate) const METRE: f64 = 0.01;
/// A floating base is the first variables: three slides, then three turns, along the world's axes.
pub(crate) const BASE_VARIABLES: usize = 6;

pub(crate) fn to_metres(frame: DAffine3) -> DAffine3 {
    DAffine3 { translation: frame.translation * METRE, ..frame }
}

pub(crate) fn to_centimetres(frame: DAffine3) -> DAffine3 {
    DAffine3 { translation: frame.translation / METRE, ..frame }
}

/// A frame fixed to a body. Body 0 is the base, and body `i + 1` is what axis `i` moves.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BodyFrame {
    pub(crate) body: usize,
    pub(crate) local: DAffine3,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MovingAxis {
    pub(crate) parent_body: usize,
    parent_from_axis: DAffine3,
    pub(crate) kind: AxisKind,
    pub(crate) drive: Drive,
    pub(crate) link: usize,
    pub(crate) joint: JointKey,
    pub(crate) index: usize,
}

/// How the world moves for one unit of a variable: a turn, and the velocity of the point at the origin.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Twist {
    pub(crate) angular: DVec3,
    pub(crate) linear: DVec3,
}

#[derive(Clone, Copy, Debug, Default)]
struct Mass {
    kilograms: f64,
    moment: DVec3,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Mechanism {
    pub(crate) axes: Vec<MovingAxis>,
    /// Where each link of the tree sits.
    pub(crate) links: Vec<BodyFrame>,
    pub(crate) frames: Vec<DAffine3>,
    pub(crate) twists: Vec<Twist>,
    /// The sum of the distances between axes, as a measure of size.
    pub(crate) length: f64,
    own_masses: Vec<Mass>,
    carried_masses: Vec<Mass>,
}

impl Mechanism {
    pub(crate) fn compile(&mut self, figure: &Figure, tree: &Tree, variables: &Variables) {
        self.axes.clear();
        self.links.clear();
        for (index, link) in tree.links().iter().enumerate() {
            let frame = match link.parent.map(|parent| self.links[parent]) {
                None => BodyFrame { body: 0, local: DAffine3::IDENTITY },
                Some(parent) if variables.moves(index) => self.cross(figure, index, link, parent, variables),
                Some(parent) => {
                    BodyFrame { local: parent.local * to_metres(held_offset(figure, tree, link)), ..parent }
                }
            };
            self.links.push(frame);
        }
        self.length = self.axes.iter().map(|axis| axis.parent_from_axis.translation.length()).sum();
        let root = tree.links().first().map_or(DAffine3::IDENTITY, |root| figure.segment_frame(root.segment));
        self.frames.clear();
        self.frames.resize(self.axes.len() + 1, to_metres(root));
        self.twists.resize(self.axes.len(), Twist::default());
        self.own_masses.clear();
    }

    fn cross(
        &mut self,
        figure: &Figure,
        at: usize,
        link: &Link,
        parent: BodyFrame,
        variables: &Variables,
    ) -> BodyFrame {
        let BodyFrame { mut body, mut local } = parent;
        local *= to_metres(link.parent_from_entry);
        let Some(crossing) = link.crossing else { return BodyFrame { body, local } };
        let (axes, values) = (figure[crossing.joint].axes(), figure.values(crossing.joint));
        let sign = if crossing.reversed { -1.0 } else { 1.0 };
        for nearness in 0..axes.len() {
            let index = if crossing.reversed { nearness } else { axes.len() - 1 - nearness };
            let axis = &axes[index];
            let Some(drive) = variables.drive(at, index) else {
                local *= to_metres(axis.displacement(sign * values[index]));
                continue;
            };
            let (x, y) = (sign * axis.direction).any_orthonormal_pair();
            let along_z = DMat3::from_cols(x, y, sign * axis.direction);
            let parent_from_axis = DAffine3 { matrix3: local.matrix3 * along_z, ..local };
            let (kind, joint) = (axis.kind, crossing.joint);
            self.axes.push(MovingAxis { parent_body: body, parent_from_axis, kind, drive, link: at, joint, index });
            (body, local) = (self.axes.len(), DAffine3::from_mat3(along_z.transpose()));
        }
        BodyFrame { body, local: local * to_metres(link.exit_from_segment) }
    }

    /// Counts a mass at `point`, in metres in the link's frame, towards the centre of mass.
    pub(crate) fn add_mass(&mut self, link: usize, kilograms: f64, point: DVec3) {
        self.own_masses.resize(self.frames.len(), Mass::default());
        let BodyFrame { body, local } = self.links[link];
        self.own_masses[body].kilograms += kilograms;
        self.own_masses[body].moment += kilograms * local.transform_point3(point);
    }

    /// Forward kinematics: every body's frame, every axis's twist, and the mass that each body carries.
    pub(crate) fn place(&mut self, values: &[f64]) {
        for (index, axis) in self.axes.iter().enumerate() {
            let (value, rate) = axis.drive.at(values[axis.drive.variable]);
            let mut frame = self.frames[axis.parent_body] * axis.parent_from_axis;
            let DMat3 { x_axis: x, y_axis: y, z_axis: z } = frame.matrix3;
            self.twists[index] = match axis.kind {
                AxisKind::Turn => {
                    let (sin, cos) = sin_cos(value);
                    (frame.matrix3.x_axis, frame.matrix3.y_axis) = (x * cos + y * sin, y * cos - x * sin);
                    Twist { angular: z * rate, linear: frame.translation.cross(z * rate) }
                }
                AxisKind::Slide => {
                    frame.translation += z * value;
                    Twist { angular: DVec3::ZERO, linear: z * rate }
                }
            };
            self.frames[index + 1] = frame;
        }
        if !self.own_masses.is_empty() {
            self.gather_masses();
        }
    }

    fn gather_masses(&mut self) {
        self.carried_masses.clear();
        self.carried_masses.extend(self.own_masses.iter().zip(&self.frames).map(|(own, frame)| Mass {
            kilograms: own.kilograms,
            moment: frame.matrix3 * own.moment + frame.translation * own.kilograms,
        }));
        for (index, axis) in self.axes.iter().enumerate().rev() {
            let child = self.carried_masses[index + 1];
            self.carried_masses[axis.parent_body].kilograms += child.kilograms;
            self.carried_masses[axis.parent_body].moment += child.moment;
        }
    }

    #[inline]
    pub(crate) fn frame(&self, at: &BodyFrame) -> DAffine3 {
        self.frames[at.body] * at.local
    }

    pub(crate) fn center_of_mass(&self) -> DVec3 {
        self.carried_masses.first().map_or(DVec3::ZERO, |whole| whole.moment / whole.kilograms)
    }

    /// How fast one unit of an axis's variable moves the centre of mass.
    pub(crate) fn center_of_mass_velocity(&self, axis: usize) -> DVec3 {
        let (twist, carried) = (self.twists[axis], self.carried_masses[axis + 1]);
        let share = self.carried_masses[0].kilograms.recip();
        (twist.linear * carried.kilograms + twist.angular.cross(carried.moment)) * share
    }

    /// The axes between a body and the base, outermost first.
    pub(crate) fn axes_carrying(&self, body: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(body.checked_sub(1), |&axis| self.axes[axis].parent_body.checked_sub(1))
    }

    /// Slides the base, and turns it about its own origin.
    pub(crate) fn move_base(&mut self, step: &[f64]) {
        let base = &mut self.frames[0];
        base.translation += DVec3::from_slice(step);
        base.matrix3 = DMat3::from_quat(glam::DQuat::from_scaled_axis(DVec3::from_slice(&step[3..]))) * base.matrix3;
    }
}

/// A link's frame in its parent's, read from the figure's world frames, which is quicker than turning its joint.
fn held_offset(figure: &Figure, tree: &Tree, link: &Link) -> DAffine3 {
    let parent = figure.segment_frame(tree.links()[link.parent.unwrap_or_default()].segment);
    let (own, back) = (figure.segment_frame(link.segment), parent.matrix3.transpose());
    DAffine3::from_mat3_translation(back * own.matrix3, back * (own.translation - parent.translation))
}

/// Sine and cosine to within a few units in the last place, without the library's call and branches. Series give them
/// for an eighth of the angle, which is then doubled three times.
#[inline]
fn sin_cos(angle: f64) -> (f64, f64) {
    if angle.abs() > 7.0 {
        return angle.sin_cos();
    }
    let x = angle * 0.125;
    let (x2, x4) = (x * x, x * x * x * x);
    let x8 = x4 * x4;
    let series = |c: [f64; 8]| {
        let pair = |i: usize| c[i] + x2 * c[i + 1];
        pair(0) + x4 * pair(2) + x8 * (pair(4) + x4 * pair(6))
    };
    let mut sin = x + x * x2 * series(const { taylor_terms(3) });
    // One less than the cosine keeps its precision through the doublings.
    let mut cos_less_one = x2 * series(const { taylor_terms(2) });
    for _ in 0..3 {
        (sin, cos_less_one) = (2.0 * (sin + sin * cos_less_one), -2.0 * sin * sin);
    }
    (sin, 1.0 + cos_less_one)
}

/// -1/n!, 1/(n+2)!, -1/(n+4)!, and so on.
const fn taylor_terms(first: usize) -> [f64; 8] {
    let mut terms = [if first == 2 { -0.5 } else { -1.0 / 6.0 }; 8];
    let mut index = 1;
    while index < 8 {
        let n = (first + 2 * index) as f64;
        terms[index] = -terms[index - 1] / (n * (n - 1.0));
        index += 1;
    }
    terms
}

#[cfg(test)]
mod tests {
    #[test]
    fn sine_and_cosine_agree_with_the_library() {
        for angle in (-9000..9000).map(|step| f64::from(step) * 1e-3) {
            let (sin, cos) = super::sin_cos(angle);
            assert!((sin - angle.sin()).abs() < 1e-14 && (cos - angle.cos()).abs() < 1e-14, "{angle}");
        }
    }
}
