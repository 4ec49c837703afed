//! Which parts are the timeline's to move at the present frame, so that a pose of them is only a trial.

use super::Scene;
use crate::reach::segment_of;
use crate::timeline::Channel;
use crate::{Human, solved_tree};
use peabody::{Environment, JointId};

impl Scene {
    /// Whether a pose of `part` would be a trial pose: whether a motion that began before this frame decides where it
    /// is. At frame 0 nothing is.
    pub fn is_driven(&self, part: Channel) -> bool {
        if self.time == 0 || !self.has_begun() {
            return false;
        }
        let start = self.start();
        if matches!(part, Channel::Goal(id) if start.constraint(id).is_none()) {
            // A motion has made it.
            return true;
        }
        let begun = self.document.motions().values().filter(|motion| !motion.muted && motion.span.start() < self.time);
        let part = part.as_control(start);
        let mut drivers = begun.flat_map(|motion| motion.action().channels()).chain(self.trial_parts());
        drivers.any(|driver| decides(start, driver.as_control(start), part))
    }
}

fn decides(environment: &Environment, driver: Channel, part: Channel) -> bool {
    use Channel::{Body, Goal, Joint, Light, Location, Site, Whole};
    if driver.figure() != part.figure() {
        // A goal is given where things are now, which for a passenger is not where they start.
        let carries = || environment.with_carriers(part.figure()).any(|carrier| carrier == driver.figure());
        return matches!(part, Body(..)) && !matches!(driver, Light(_)) && carries();
    }
    match (driver, part) {
        _ if driver == part => true,
        (Site(_) | Light(_), _) | (_, Site(_) | Light(_)) => false,
        (Whole(_), _) | (Location(_), Body(..)) | (Joint(_) | Location(_) | Goal(_), Whole(_)) => true,
        (Goal(_) | Body(..), Joint(joint)) => is_solved_for(environment, joint, driver),
        _ => false,
    }
}

/// Whether the solver turns `joint` to bring the end of `goal` to it.
fn is_solved_for(environment: &Environment, joint: JointId, goal: Channel) -> bool {
    let Some(figure) = environment.figure(joint.figure) else { return false };
    if figure.joint(joint.key).is_none() || figure.joint_state(joint.key).frozen {
        return false;
    }
    let end = match goal {
        Channel::Goal(id) => figure.constraint(id.key).and_then(|constraint| constraint.reach()).map(|reach| reach.end),
        Channel::Body(_, control) => Human::of(figure).map(|human| human.end_of(control)),
        _ => None,
    };
    end.and_then(|end| segment_of(figure, end)).is_some_and(|segment| solved_tree(figure).carries(joint.key, segment))
}
