//! Pose it, then say when.
//!
//! An edit of a part that no motion drives holds for the whole timeline, so a motion to that pose would start there
//! too. The poses made since the frame was reached are therefore remembered, and taken back as they become motions.

use super::invocation::Invocation;
use super::script::Origin;
use super::{State, Workbench};
use crate::{Argument, Call, Failure, Outcome, Parameter};
use pantin_files::Diagnostic;
use std::sync::Arc;

/// Each command that poses a part, with the one that makes a motion of that part.
const MOTIONS: [(&str, &str); 15] = [
    ("adjust_joint", "create_joint_motion"),
    ("move_figure", "create_figure_motion"),
    ("shift_figure", "create_figure_motion"),
    ("move_site", "create_site_motion"),
    ("place_site", "create_site_motion"),
    ("move_goal", "create_goal_motion"),
    ("move_hand", "create_hand_motion"),
    ("move_elbow", "create_elbow_motion"),
    ("move_foot", "create_foot_motion"),
    ("move_heel", "create_heel_motion"),
    ("look_at", "create_gaze_motion"),
    ("aim_eyes", "create_eye_motion"),
    ("move_center_of_mass", "create_center_of_mass_motion"),
    ("rotate_pelvis", "create_pelvis_motion"),
    ("bend_torso", "create_torso_motion"),
];

#[derive(Clone)]
struct Pose {
    call: Call,
    /// The command that makes its motion, with the arguments that come before the frames.
    part: Call,
}

/// The poses made at this frame, with no other edit since the first.
#[derive(Clone)]
pub(super) struct Posing {
    before: Arc<State>,
    poses: Vec<Pose>,
}

impl Workbench {
    /// Whether something has been posed at this frame that `key_pose` would make a motion of.
    pub fn is_posed(&self) -> bool {
        self.state.posing.is_some()
    }

    /// What is being posed once a command has made its edit of `before`.
    pub(super) fn posing_after(&self, command: &Invocation, arguments: &[Argument], before: &State) -> Option<Posing> {
        // It ends a drag, and changes no goal.
        if command.origin == Origin::Own {
            return before.posing.clone();
        }
        let name = command.command.name();
        let (_, motion) = MOTIONS.iter().find(|(pose, _)| *pose == name && self.scene().time() > 0)?;
        let part = self.part_of(motion, arguments)?;
        let begin = || Posing { before: Arc::new(before.clone()), poses: Vec::new() };
        let mut posing = before.posing.clone().unwrap_or_else(begin);
        let mut call = Call { name: name.to_owned(), arguments: arguments.to_vec() };
        if let ("shift_figure", Some(Argument::Thing(thing))) = (name, arguments.first()) {
            // It takes the place of earlier moves, so it must say where, not how far.
            call = Call::new("move_figure").with(*thing).with(thing.frame(self.environment()));
        }
        posing.poses.retain(|own| own.part != part);
        posing.poses.push(Pose { call, part });
        Some(posing)
    }

    fn part_of(&self, motion: &str, arguments: &[Argument]) -> Option<Call> {
        let count = self.table.get(motion)?.parameters().iter().position(|own| own.name == "start")?;
        Some(Call { name: motion.to_owned(), arguments: arguments.get(..count)?.to_vec() })
    }

    /// If the user is making a motion of a part that has just been posed, makes it in place of that pose.
    pub(super) fn make_in_place_of_pose(&mut self, invocation: &Invocation) -> Option<Result<(), Diagnostic>> {
        let posing = self.state.posing.clone().filter(|_| invocation.origin == Origin::User)?;
        let arguments = self.check_arguments(invocation, invocation.slots.len()).ok()?;
        let part = self.part_of(invocation.command.name(), &arguments)?;
        posing.poses.iter().find(|pose| pose.part == part)?;
        Some(self.instead_of(&posing, invocation.command.label(), |bench| {
            bench.invoke(invocation.clone())?;
            let mut others = posing.poses.iter().filter(|pose| pose.part != part);
            others.try_for_each(|pose| bench.call(&pose.call))
        }))
    }

    /// Makes a motion of each part that has been posed, which ends at this frame.
    pub(crate) fn key_pose(&mut self, start: Option<u32>) -> Outcome {
        let advice =
            "nothing has been posed at this frame: go to a frame after 0, pose something there, and then key it";
        let posing = self.state.posing.clone().ok_or_else(|| Failure::new(advice))?;
        let end = self.scene().time();
        if start.is_some_and(|start| start >= end) {
            return Err(Failure::at("start", format!("the motions must start before this frame, {end}")));
        }
        let calls: Vec<_> = posing.poses.iter().filter_map(|pose| self.motion_to_pose(&pose.part, start)).collect();
        self.instead_of(&posing, "key pose".into(), |bench| calls.iter().try_for_each(|call| bench.call(call)))?;
        self.say(format!("Made {} motion{} to frame {end}", calls.len(), if calls.len() == 1 { "" } else { "s" }));
        Ok(())
    }

    fn motion_to_pose(&self, part: &Call, start: Option<u32>) -> Option<Call> {
        let (Argument::Thing(thing), end) = (part.arguments.first()?, self.scene().time()) else { return None };
        let own = self.scene().motions().filter(|(_, motion)| motion.figure() == thing.figure());
        let last_stop = own.map(|(_, motion)| motion.span.end()).filter(|&stop| stop < end).max();
        let argument = |parameter: &Parameter| match parameter.name {
            "start" => start.or(last_stop).unwrap_or(0).into(),
            "end" => end.into(),
            "velocity_control" => "ease in ease out".into(),
            _ => parameter.present(self, &part.arguments).unwrap_or(Argument::Omitted),
        };
        let rest = &self.table.get(&part.name)?.parameters()[part.arguments.len()..];
        Some(rest.iter().map(argument).fold(part.clone(), Call::with))
    }

    /// Takes the poses back and does something else, as one step.
    fn instead_of(
        &mut self,
        posing: &Posing,
        label: String,
        act: impl FnOnce(&mut Self) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        self.interrupt();
        let (checkpoint, holds_framing) = (self.checkpoint(), std::mem::replace(&mut self.watched.holds_framing, true));
        self.restore(State::clone(&posing.before));
        let outcome = act(self);
        self.watched.holds_framing = holds_framing;
        match outcome {
            Ok(()) => self.merge_steps(checkpoint, label),
            Err(_) => self.roll_back(checkpoint),
        }
        outcome
    }
}
