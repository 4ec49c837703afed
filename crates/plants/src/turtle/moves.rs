//! Turning and going forward, under tropism and among hulls.

use super::{Cut, Field, Turtle};
use crate::derive::too_much_work;
use crate::drawing::{Shape, Stem};
use crate::expression::Expr;
use crate::hull::{Hit, Response};
use crate::limits::MAX_WORK;
use crate::value::{Fault, Value, fault};
use crate::viewpoint::is_within_reach;
use glam::{DMat3, DQuat, DVec3};
use pantin_psurf::MAX_COORDINATE;

/// A step that is still turned back after this many hits is wedged in a corner, and ends there.
const MOST_BOUNCES: usize = 16;
/// How far short of a hull the turtle stops, as a share of its step, so that rounding cannot put it through.
const STANDOFF: f64 = 1e-9;
/// How much more a step turns away for each earlier hit. Without it, a turtle would creep round the inside of a bowl.
const LIFT_RAD: f64 = 0.03;

pub(super) fn within_reach(point: DVec3) -> Result<DVec3, Fault> {
    let beyond = || fault(format!("the plant reaches past the limit of {MAX_COORDINATE:e} units"));
    is_within_reach(point).then_some(point).ok_or_else(beyond)
}

/// Exact at right angles, so that a square closes.
fn sin_cos(angle_deg: f64) -> (f64, f64) {
    let (sin, cos) = (angle_deg % 360.0).to_radians().sin_cos();
    if angle_deg % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) }
}

impl Turtle<'_> {
    pub(super) fn rotate(&mut self, axis: usize, angle_deg: f64) {
        let (axes, (sin, cos)) = (&mut self.state.frame.matrix3, sin_cos(angle_deg));
        let (first, second) = ((axis + 1) % 3, (axis + 2) % 3);
        let (a, b) = (axes.col(first), axes.col(second));
        *axes.col_mut(first) = a * cos + b * sin;
        *axes.col_mut(second) = b * cos - a * sin;
    }

    /// Takes the heading to a unit vector by the shortest turn.
    pub(super) fn aim(&mut self, heading: DVec3) {
        let axes = &mut self.state.frame.matrix3;
        let left = DQuat::from_rotation_arc(axes.z_axis.normalize(), heading) * axes.x_axis;
        let up = heading.cross(left).normalize();
        *axes = DMat3::from_cols(up.cross(heading), up, heading);
    }

    /// Rolls until its left is level and its up is on top. Heading straight up or down, it is level already.
    pub(super) fn roll_level(&mut self) {
        let axes = &mut self.state.frame.matrix3;
        let left = DVec3::Z.cross(axes.z_axis);
        if left.length() > 1e-9 {
            let left = left.normalize();
            *axes = DMat3::from_cols(left, axes.z_axis.cross(left), axes.z_axis);
        }
    }

    pub(super) fn advance(&mut self, length: f64, draws: bool) -> Result<(), Fault> {
        let mut left = length;
        for bounce in 0..MOST_BOUNCES {
            let (from, heading) = (self.state.frame.translation, self.state.frame.z_axis);
            let to = within_reach(from + heading * left)?;
            let Some((hit, response)) = self.first_hit(from, to - from)? else {
                self.go(to, draws)?;
                break;
            };
            self.go(from.lerp(to, hit.share) + hit.normal * (STANDOFF * length.abs()), draws)?;
            let Response::Reflect(reflectance) = response else {
                self.cut = Some(Cut::default());
                return Ok(());
            };
            let travel = heading * length.signum();
            let away = -(1.0 + reflectance) * travel.dot(hit.normal) + LIFT_RAD * bounce as f64;
            let glancing = (travel + hit.normal * away).try_normalize();
            self.aim(glancing.unwrap_or_else(|| hit.normal.any_orthonormal_vector()) * length.signum());
            left *= 1.0 - hit.share;
            if left == 0.0 {
                break;
            }
        }
        if draws && self.state.has_tropism { self.bend() } else { Ok(()) }
    }

    fn go(&mut self, to: DVec3, draws: bool) -> Result<(), Fault> {
        let from = std::mem::replace(&mut self.state.frame.translation, to);
        if draws {
            let is_branch = std::mem::take(&mut self.state.is_branch);
            self.state.bearer =
                Some(self.add(Shape::Stem(Stem { from, to, radii: [self.state.radius; 2], is_branch }), 1)?);
        }
        Ok(())
    }

    fn first_hit(&mut self, from: DVec3, path: DVec3) -> Result<Option<(Hit, Response)>, Fault> {
        let own = self.state.hull.map(|(index, reflectance)| {
            (
                &self.drawing.hulls[index],
                if self.state.prunes { Response::Prune } else { Response::Reflect(reflectance) },
            )
        });
        // A macro is drawn in a frame of its own, and a leaf that bounced would lose its shape.
        let is_in_scene = self.recording.is_none() && self.polygons.is_empty();
        let outer = self.surroundings.obstacle.as_ref().filter(|_| is_in_scene).map(|own| (&own.hull, own.response));
        let hits = own.into_iter().chain(outer).filter_map(|(hull, response)| {
            self.machine.work += hull.cost();
            Some((hull.first_hit(from, path)?, response))
        });
        let first = hits.min_by(|a, b| a.0.share.total_cmp(&b.0.share));
        if self.machine.work > MAX_WORK { Err(too_much_work()) } else { Ok(first) }
    }

    fn bend(&mut self) -> Result<(), Fault> {
        let towards = match self.state.tropism {
            Field::Fixed(vector) => vector,
            Field::Varying(parts) => DVec3::new(self.here(&parts[0])?, self.here(&parts[1])?, self.here(&parts[2])?),
        };
        let weight = match self.state.weight {
            Field::Fixed(weight) => weight,
            Field::Varying(only) => self.here(&only[0])?,
        };
        let axes = &mut self.state.frame.matrix3;
        let turn = axes.z_axis.cross(towards) * weight;
        if !turn.length().is_finite() {
            return Err(fault("the tropism is too strong to work out"));
        }
        *axes = DMat3::from_quat(DQuat::from_scaled_axis(turn)) * *axes;
        Ok(())
    }

    fn here(&mut self, expr: &Expr) -> Result<f64, Fault> {
        self.machine.work += expr.terms();
        self.machine.number(expr, &self.state.frame.translation.to_array().map(Value)).map_err(|mut fault| {
            fault.message.push_str(", in `tropism` or `weight`");
            fault
        })
    }

    pub(super) fn set_tropism(&mut self, values: &[Value]) -> Result<(), Fault> {
        if values.len() < 3 {
            return Err(fault("`t` takes x, y and z, and then perhaps a weight"));
        }
        (self.state.tropism, self.state.has_tropism) = (Field::Fixed(self.point(values)?), true);
        if values.len() > 3 {
            self.state.weight = Field::Fixed(self.number_or(values, 3, 0.0)?);
        }
        Ok(())
    }

    pub(super) fn activate_hull(&mut self, values: &[Value]) -> Result<(), Fault> {
        let (name, reflectance) = (self.name(values, "ah")?, self.number_or(values, 1, 1.0)?);
        let hulls = &self.system.hulls;
        match hulls.get_index_of(&name) {
            Some(index) => self.state.hull = Some((index, reflectance.clamp(0.0, 1.0))),
            None => {
                self.warn_of_name(&name, &format!("there is no hull `{name}`"), |own| own.suggest(&name, hulls.keys()))
            }
        }
        Ok(())
    }
}
