//! Pose it, then say when.
//!
//! A pose of a part that a motion drives is a trial, which the scene keeps apart. A pose of any other part holds for
//! the whole timeline, so a motion to it would start there too. The poses made since the frame was reached are
//! therefore remembered, and taken back as they become motions.

use super::invocation::Invocation;
use super::record::Entry;
use super::script::Origin;
use super::{State, Workbench};
use crate::{Argument, Call, Failure, Outcome};
use pantin_files::Diagnostic;
use pantin_sim::NamedPosture;
use pantin_sim::timeline::Channel;
use peabody::{Environment, Figure, FigureId};
use std::sync::Arc;

/// What the running command has posed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Posed {
    Part(Channel),
    Posture(FigureId, NamedPosture),
}

impl Posed {
    pub(super) fn part(self) -> Channel {
        match self {
            Self::Part(part) => part,
            Self::Posture(id, _) => Channel::Whole(id),
        }
    }
}

#[derive(Clone)]
struct Pose {
    posed: Posed,
    /// It makes the pose again.
    call: Call,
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
        self.state.posing.is_some() || self.has_trial()
    }

    pub(super) fn has_trial(&self) -> bool {
        self.scene().trial_parts().next().is_some()
    }

    /// For a handler: poses one part, so that `key_pose` can make a motion of it. See [`pantin_sim::Scene::pose`].
    pub fn pose<T>(&mut self, part: Channel, pose: impl FnOnce(&mut Environment) -> T) -> T {
        self.posed = Some(Posed::Part(part));
        self.scene_mut().pose(&[part], pose)
    }

    /// Like [`pose`](Self::pose), for moving a whole figure. See [`pantin_sim::Scene::place`].
    pub(crate) fn place(&mut self, id: FigureId, place: impl FnOnce(&mut Figure)) -> Outcome {
        self.posed = Some(Posed::Part(Channel::Location(id)));
        Ok(self.scene_mut().place(id, place)?)
    }

    /// For a handler that is about to put a human in a named posture.
    pub(crate) fn note_posture(&mut self, id: FigureId, posture: NamedPosture) {
        self.posed = self.scene().is_driven(Channel::Whole(id)).then_some(Posed::Posture(id, posture));
    }

    /// What is being posed once a command has made its edit of `before`.
    pub(super) fn posing_after(&self, command: &Invocation, arguments: &[Argument], before: &State) -> Option<Posing> {
        // It ends a drag, and changes no goal.
        if command.origin == Origin::Own {
            return before.posing.clone();
        }
        let posed = self.posed.filter(|_| self.scene().time() > 0)?;
        let begin = || Posing { before: Arc::new(before.clone()), poses: Vec::new() };
        let mut posing = before.posing.clone().unwrap_or_else(begin);
        let call = match posed {
            // It takes the place of earlier moves, so it must say where, not how far.
            Posed::Part(Channel::Location(id)) => {
                Call::new("move_figure").with(id).with(self.environment()[id].location())
            }
            _ => Call { name: command.command.name().to_owned(), arguments: arguments.to_vec() },
        };
        posing.poses.retain(|pose| pose.posed.part() != posed.part());
        posing.poses.push(Pose { posed, call });
        Some(posing)
    }

    /// If the user is making a motion of a part that has just been posed, makes it in place of that pose.
    pub(super) fn make_in_place_of_pose(&mut self, invocation: &Invocation) -> Option<Result<(), Diagnostic>> {
        let posing = self.state.posing.clone().filter(|_| invocation.origin == Origin::User)?;
        let arguments = self.check_arguments(invocation, invocation.slots.len()).ok()?;
        let is_made = |pose: &&Pose| {
            let subject = self.motion_subject(pose.posed);
            subject.is_some_and(|call| call.name == invocation.command.name() && arguments.starts_with(&call.arguments))
        };
        let made = posing.poses.iter().find(is_made)?.posed;
        Some(self.instead_of_poses(invocation.command.label(), |bench| {
            bench.invoke(invocation.clone())?;
            posing.poses.iter().filter(|pose| pose.posed != made).try_for_each(|pose| bench.call(&pose.call))
        }))
    }

    /// Makes a motion of each part that has been posed, which ends at this frame.
    pub(crate) fn key_pose(&mut self, start: Option<u32>) -> Outcome {
        self.require_pose(": go to a frame after 0, pose something there, and then key it")?;
        let end = self.scene().time();
        if start.is_some_and(|start| start >= end) {
            return Err(Failure::at("start", format!("the motions must start before this frame, {end}")));
        }
        let remembered = self.state.posing.iter().flat_map(|posing| &posing.poses).map(|pose| pose.posed);
        let posed = remembered.chain(self.scene().trial_parts().map(Posed::Part)).collect();
        let calls = self.motions_to(posed, start)?;
        self.instead_of_poses("key pose".into(), |bench| {
            bench.discard_trial();
            calls.iter().try_for_each(|call| bench.call(call))
        })?;
        self.say(format!("Made {} motion{} to frame {end}", calls.len(), if calls.len() == 1 { "" } else { "s" }));
        Ok(())
    }

    /// Takes back what has been posed at this frame.
    pub(crate) fn discard_pose(&mut self) -> Outcome {
        self.require_pose("")?;
        self.instead_of_poses("discard pose".into(), |bench| {
            bench.discard_trial();
            Ok(())
        })?;
        self.say("Discarded the pose");
        Ok(())
    }

    fn require_pose(&self, advice: &str) -> Outcome {
        if self.is_posed() {
            Ok(())
        } else {
            Err(Failure::new(format!("nothing has been posed at this frame{advice}")))
        }
    }

    /// For a trial whose commands stay in the record.
    fn discard_trial(&mut self) {
        if self.has_trial() {
            let before = self.snapshot();
            self.scene_mut().discard_trial();
            self.finish_edit("discard pose".into(), before, [Entry::Call("discard_pose".into(), Vec::new())]);
        }
    }

    /// Takes the remembered poses back and does something else, as one step.
    fn instead_of_poses(
        &mut self,
        label: String,
        act: impl FnOnce(&mut Self) -> Result<(), Diagnostic>,
    ) -> Result<(), Diagnostic> {
        self.interrupt();
        let (checkpoint, holds_framing) = (self.checkpoint(), std::mem::replace(&mut self.watched.holds_framing, true));
        if let Some(posing) = &self.state.posing {
            self.restore(State::clone(&posing.before));
        }
        let outcome = act(self);
        self.watched.holds_framing = holds_framing;
        match outcome {
            Ok(()) => self.merge_steps(checkpoint, label),
            Err(_) => self.roll_back(checkpoint),
        }
        outcome
    }
}
