//! How far a constraint is from being met.

use crate::riders::loaded_center_of_mass;
use crate::solver::{Anchor, METRE, Measure, Strength, Subject, to_metres};
use glam::{DAffine3, DVec3};
use peabody::constraint::Objective;
use peabody::{AxisKind, Constraint, ConstraintId, Environment, FigureId};

/// What is left of a constraint's error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Miss {
    /// In centimetres.
    pub distance: f64,
    /// In degrees.
    pub angle: f64,
}

impl Miss {
    /// Of a constraint as its figure now stands, whether it is on or not. Nothing if it was deleted or makes no sense.
    pub fn of(environment: &Environment, id: ConstraintId) -> Option<Self> {
        Self::measure(environment, id.figure, environment.constraint(id)?)
    }

    /// Whether it is within a tenth of a millimetre and a twentieth of a degree.
    pub fn is_met(&self) -> bool {
        self.distance < 0.01 && self.angle < 0.05
    }

    pub(crate) fn measure(environment: &Environment, id: FigureId, constraint: &Constraint) -> Option<Self> {
        environment.check_constraint(id, constraint).ok()?;
        let subject = Subject { environment, id, figure: &environment[id], pinned: &[] };
        let (figure, mut miss) = (subject.figure, Self::default());
        let frame = |anchor| match anchor {
            Anchor::World(frame) => frame,
            Anchor::Link(link, local) => to_metres(figure.segment_frame(figure.tree().links()[link].segment)) * local,
            Anchor::CenterOfMass => {
                DAffine3::from_translation(loaded_center_of_mass(environment, id).unwrap_or_default() * METRE)
            }
        };
        subject.tasks(figure.tree(), constraint, Strength::UNIT, |task| {
            let Some(rows) = task.measure.rows(&frame(task.end), &frame(task.goal)) else { return };
            let error = DVec3::from_array(rows.map(|row| row.error)).length();
            match task.measure {
                Measure::Frame => miss.add_angle(error),
                Measure::PlaneDirection { .. } => miss.add_angle(error.min(1.0).asin()),
                Measure::Aim { .. } | Measure::Direction { .. } => miss.add_angle(2.0 * (error / 2.0).min(1.0).asin()),
                ref own if own.is_one_sided() => miss.distance = miss.distance.max(rows[0].error / METRE),
                _ => miss.distance = error / METRE,
            }
        });
        if let Objective::RestAngle { joint, values } = &constraint.objective {
            for ((axis, wanted), value) in figure[*joint].axes().iter().zip(values).zip(figure.values(*joint)) {
                let worst = if axis.kind == AxisKind::Turn { &mut miss.angle } else { &mut miss.distance };
                *worst = worst.max((wanted - value).abs());
            }
        }
        Some(miss)
    }

    fn add_angle(&mut self, radians: f64) {
        self.angle = self.angle.max(radians.to_degrees());
    }
}

/// Such as `12.5 cm and 3.0°`, leaving out what is met.
impl std::fmt::Display for Miss {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match (self.distance >= 0.01, self.angle >= 0.05) {
            (true, true) => write!(f, "{:.2} cm and {:.1}°", self.distance, self.angle),
            (false, true) => write!(f, "{:.1}°", self.angle),
            _ => write!(f, "{:.2} cm", self.distance),
        }
    }
}
