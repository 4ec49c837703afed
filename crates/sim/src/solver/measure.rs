//! Each kind of goal, as its errors and their derivatives for a small motion of the end. Nothing here knows of joints.
//!
//! A goal that moves counts as the opposite motion of the end, so the same rows serve a closed loop.

use super::bumper::{Capsule, seen_from};
use super::mechanism::{METRE, to_centimetres};
use glam::{DAffine3, DQuat, DVec3};
use pantin_psurf::{EdgePart, FacePart, Psurf, nearest_on_edge};
use std::sync::Arc;

/// How near a one-sided goal must be to take part in a step, in metres.
const WATCHED_GAP: f64 = 0.12;
const AXES: [DVec3; 3] = [DVec3::X, DVec3::Y, DVec3::Z];

/// One error. A motion of the end with twist (ω, v) takes `torque·ω + force·v` off it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Row {
    pub(crate) error: f64,
    pub(crate) force: DVec3,
    pub(crate) torque: DVec3,
}

impl Row {
    fn push(error: f64, along: DVec3, at: DVec3) -> Self {
        Self { error, force: along, torque: at.cross(along) }
    }

    fn turn(error: f64, about: DVec3) -> Self {
        Self { error, force: DVec3::ZERO, torque: about }
    }
}

/// Vectors are in the goal's frame, except those named `end`. Lengths are metres.
#[derive(Clone, Debug)]
pub(crate) enum Measure {
    Point,
    Line(DVec3),
    Plane(DVec3),
    Edge([DVec3; 2]),
    /// The face's psurf, with `origin` at the goal's.
    Face {
        psurf: Arc<Psurf>,
        face: usize,
        origin: DVec3,
    },
    Frame,
    Aim {
        end: DVec3,
    },
    Direction {
        end: DVec3,
        goal: DVec3,
    },
    PlaneDirection {
        end: DVec3,
        normal: DVec3,
    },
    /// On the side of the plane that the normal points to.
    Above(DVec3),
    /// Outside the ellipsoid with these radii.
    Outside(DVec3),
    /// The end's psurf at least `gap` from the goal's.
    Clear {
        shapes: [Arc<Psurf>; 2],
        gap: f64,
    },
    /// The end's capsule, in centimetres, outside the goal's psurf.
    Bump {
        psurf: Arc<Psurf>,
        capsule: Capsule,
    },
}

impl Measure {
    pub(crate) fn row_count(&self) -> usize {
        match self {
            Self::Plane(_) | Self::PlaneDirection { .. } => 1,
            _ if self.is_one_sided() => 1,
            Self::Line(_) => 2,
            _ => 3,
        }
    }

    /// Whether only a positive error is one.
    pub(crate) fn is_one_sided(&self) -> bool {
        matches!(self, Self::Above(_) | Self::Outside(_) | Self::Clear { .. } | Self::Bump { .. })
    }

    /// Whether the way that the end is turned matters.
    pub(crate) fn needs_end_axes(&self) -> bool {
        self.is_angle() || matches!(self, Self::Clear { .. } | Self::Bump { .. })
    }

    pub(crate) fn is_angle(&self) -> bool {
        matches!(self, Self::Frame | Self::Aim { .. } | Self::Direction { .. } | Self::PlaneDirection { .. })
    }

    /// The first `row_count` rows, or nothing for a one-sided goal that is far from mattering.
    pub(crate) fn rows(&self, end: &DAffine3, goal: &DAffine3) -> Option<[Row; 3]> {
        let (at, offset) = (end.translation, goal.translation - end.translation);
        let along = |local: DVec3| {
            let direction = goal.matrix3 * local;
            Row::push(direction.dot(offset), direction, at)
        };
        let alone = |row| [row, Row::default(), Row::default()];
        let in_goal = || goal.matrix3.transpose() * -offset;
        Some(match self {
            Self::Point => [0, 1, 2].map(|i| Row::push(offset[i], AXES[i], at)),
            Self::Line(direction) => {
                let (u, v) = direction.any_orthonormal_pair();
                [along(u), along(v), Row::default()]
            }
            Self::Plane(normal) => alone(along(*normal)),
            Self::Above(normal) => alone(Some(along(*normal)).filter(|row| row.error > -WATCHED_GAP)?),
            Self::Edge(ends) => {
                let nearest = nearest_on_edge(in_goal(), *ends);
                let slides =
                    matches!(nearest.part, EdgePart::Interior).then(|| (ends[1] - ends[0]).normalize_or_zero());
                toward_nearest(end, goal, nearest.point, |axis| across(axis, slides.unwrap_or_default()))
            }
            Self::Face { psurf, face, origin } => {
                let face = psurf.face(*face)?;
                let nearest = face.nearest_to_point(in_goal() / METRE + origin);
                let corner = |index: usize| psurf.nodes()[face.nodes()[index % face.nodes().len()] as usize];
                toward_nearest(end, goal, (nearest.point - origin) * METRE, |axis| match nearest.part {
                    FacePart::Interior => axis - across(axis, face.normal()),
                    FacePart::Side(from) => across(axis, (corner(from + 1) - corner(from)).normalize_or_zero()),
                    _ => axis,
                })
            }
            Self::Frame => turn_to(DQuat::from_mat3(&(goal.matrix3 * end.matrix3.transpose()))),
            Self::Aim { end: own } => {
                let own = end.matrix3 * own;
                // A target at the end itself gives no direction to aim in.
                let distance = offset.length().max(1e-4);
                let wanted = offset.try_normalize().unwrap_or(own);
                let rows = align(own, wanted);
                [0, 1, 2].map(|i| {
                    let swing = Row::push(0.0, across(AXES[i], wanted) / distance, at);
                    Row { force: swing.force, torque: rows[i].torque + swing.torque, ..rows[i] }
                })
            }
            Self::Direction { end: own, goal: wanted } => align(end.matrix3 * own, goal.matrix3 * wanted),
            Self::PlaneDirection { end: own, normal } => {
                let (own, normal) = (end.matrix3 * own, goal.matrix3 * normal);
                alone(Row::turn(-own.dot(normal), own.cross(normal)))
            }
            Self::Outside(radii) => {
                let scaled = in_goal() / radii;
                let depth = radii.min_element() * (1.0 - scaled.length());
                let outward = || radii.min_element() * scaled.normalize_or(DVec3::Z) / radii;
                alone((depth > -0.3 * WATCHED_GAP).then(|| Row::push(depth, goal.matrix3 * outward(), at))?)
            }
            Self::Clear { shapes: [own, other], gap } => {
                let (own, other) = (own.placed(to_centimetres(*end)), other.placed(to_centimetres(*goal)));
                let found = own.clearance(other, (gap + WATCHED_GAP) / METRE)?;
                alone(Row::push(gap - found.distance * METRE, -found.direction, found.points[0] * METRE))
            }
            Self::Bump { psurf, capsule } => {
                let found = capsule.contact(to_centimetres(seen_from(goal, end)), psurf, 0.4 * WATCHED_GAP / METRE)?;
                let center = goal.transform_point3(found.center * METRE);
                alone(Row::push(-found.gap * METRE, goal.matrix3 * found.outward, center))
            }
        })
    }
}

/// The part of `vector` that is square to a unit (or zero) `direction`.
fn across(vector: DVec3, direction: DVec3) -> DVec3 {
    vector - direction * direction.dot(vector)
}

/// `resisted` gives the part of a motion, in the goal's axes, that the nearest point does not follow.
fn toward_nearest(end: &DAffine3, goal: &DAffine3, nearest: DVec3, resisted: impl Fn(DVec3) -> DVec3) -> [Row; 3] {
    let error = goal.matrix3.transpose() * (goal.transform_point3(nearest) - end.translation);
    [0, 1, 2].map(|i| Row::push(error[i], goal.matrix3 * resisted(AXES[i]), end.translation))
}

fn align(own: DVec3, wanted: DVec3) -> [Row; 3] {
    // Dead opposite, every way round is as good, and the gradient favours none.
    let nudge = if own.dot(wanted) < 1e-9 - 1.0 { own.any_orthonormal_vector() * 0.1 } else { DVec3::ZERO };
    let error = wanted + nudge - own;
    [0, 1, 2].map(|i| Row::turn(error[i], own.cross(AXES[i])))
}

/// The rotation vector of `turn`, with the inverse of its right Jacobian.
fn turn_to(turn: DQuat) -> [Row; 3] {
    let turn = if turn.w < 0.0 { -turn } else { turn };
    let sine = turn.xyz().length();
    let (error, bend) = if sine < 1e-4 {
        (turn.xyz() * (2.0 + sine * sine / 3.0), 1.0 / 12.0)
    } else {
        let half = (sine / turn.w).atan();
        (turn.xyz() * (2.0 * half / sine), (1.0 - half * turn.w / sine) / (4.0 * half * half))
    };
    let squared = error.length_squared();
    [0, 1, 2].map(|i| {
        let axis = AXES[i];
        Row::turn(error[i], axis * (1.0 - bend * squared) + axis.cross(error) * 0.5 + error * (bend * error[i]))
    })
}
