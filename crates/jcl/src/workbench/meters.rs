//! Meters: joint angles and constraint errors, sampled as the scene changes.

use super::Workbench;
use crate::{Call, Thing};
use peabody::{ConstraintId, Environment, JointId};
use std::collections::VecDeque;

/// Twenty seconds of playing.
const MAX_SAMPLES: usize = 600;

/// What a meter shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Metered {
    /// The value of each axis.
    Joint(JointId),
    /// The distance from its end to its goal.
    Constraint(ConstraintId),
}

impl Metered {
    /// The joint or the constraint.
    pub fn thing(self) -> Thing {
        match self {
            Self::Joint(id) => Thing::Joint(id),
            Self::Constraint(id) => Thing::Constraint(id),
        }
    }

    fn measure(self, environment: &Environment) -> Option<Vec<f64>> {
        match self {
            Self::Joint(id) => environment.joint(id).map(|_| environment[id.figure].values(id.key).to_vec()),
            Self::Constraint(id) => {
                let reach = environment.constraint(id)?.reach()?;
                let (end, goal) = (environment[id.figure].end_frame(reach.end)?, environment.goal_frame(reach)?);
                Some(vec![end.translation.distance(goal.translation)])
            }
        }
    }
}

/// A plot of some values over time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Meter {
    /// What it shows.
    pub metered: Metered,
    /// The latest samples, oldest first: the frame that each was taken at, and its values.
    pub samples: VecDeque<(u32, Vec<f64>)>,
}

impl Workbench {
    /// The commands that make those of the meters whose things are in `saved`, and not only in a later frame.
    pub(super) fn meter_calls(&self, saved: &Environment) -> impl Iterator<Item = Call> {
        let is_saved = |metered: &Metered| {
            metered.measure(saved).is_some() && metered.thing().name(saved) == metered.thing().name(self.environment())
        };
        self.meters.iter().map(|meter| meter.metered).filter(is_saved).map(|metered| match metered {
            Metered::Joint(id) => Call::new("meter_joint").with(id),
            Metered::Constraint(id) => Call::new("meter_constraint").with(id),
        })
    }

    /// The meters, oldest first.
    pub fn meters(&self) -> &[Meter] {
        &self.meters
    }

    /// Adds a meter or removes it.
    pub fn set_meter(&mut self, metered: Metered, on: bool) {
        self.touch();
        if !on {
            self.meters.retain(|meter| meter.metered != metered);
        } else if self.meters.iter().all(|meter| meter.metered != metered) {
            self.meters.push(Meter { metered, samples: VecDeque::new() });
        }
    }

    /// Takes a sample wherever the time or the values have changed.
    pub(super) fn sample_meters(&mut self) {
        let scene = &self.state.scene;
        for Meter { metered, samples } in &mut self.meters {
            let sample = metered.measure(scene.environment()).map(|values| (scene.time(), values));
            if let Some(sample) = sample.filter(|sample| samples.back() != Some(sample)) {
                if samples.len() == MAX_SAMPLES {
                    samples.pop_front();
                }
                samples.push_back(sample);
            }
        }
    }
}
