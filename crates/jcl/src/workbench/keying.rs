//! The motions that take posed parts to where they now are.

use super::Workbench;
use super::posing::Posed;
use crate::{Argument, Call, Failure, Outcome, Parameter};
use pantin_sim::timeline::Channel;
use pantin_sim::{Control, NamedPosture};
use peabody::FigureId;

impl Workbench {
    /// The commands that make them, ending at this frame.
    pub(super) fn motions_to(&mut self, all: Vec<Posed>, start: Option<u32>) -> Outcome<Vec<Call>> {
        let (mut seen, mut keyed) = (Vec::new(), Vec::new());
        for posed in all {
            let part = posed.part().as_control(self.environment());
            if seen.contains(&part) {
                continue;
            }
            seen.push(part);
            match posed {
                Posed::Part(Channel::Whole(id)) => {
                    let parts = self.posed_parts_of(id).into_iter().filter(|part| !seen.contains(part));
                    let parts: Vec<_> = parts.collect();
                    keyed.extend(parts.iter().copied().map(Posed::Part));
                    seen.extend(parts);
                }
                _ => keyed.push(posed),
            }
        }
        let unkeyable = || Failure::new("no kind of motion moves what has been posed; discard the pose");
        keyed.into_iter().map(|posed| self.motion_to(posed, start).ok_or_else(unkeyable)).collect()
    }

    /// The command that makes a motion of what was posed, with the arguments that come before the frames.
    pub(super) fn motion_subject(&self, posed: Posed) -> Option<Call> {
        let of = |kind: &str| Call::new(format!("create_{kind}_motion"));
        let Posed::Part(part) = posed else { return Some(of("posture").with(posed.part().figure())) };
        Some(match part.as_control(self.environment()) {
            Channel::Joint(id) => of("joint").with(id),
            Channel::Location(id) => of("figure").with(id),
            Channel::Site(id) => of("site").with(id),
            Channel::Light(id) => of("light").with(id),
            Channel::Goal(id) => of("goal").with(id),
            Channel::Body(id, Control::Hand(side)) => of("hand").with(id).with(side.name()),
            Channel::Body(id, Control::Elbow(side)) => of("elbow").with(id).with(side.name()),
            Channel::Body(id, Control::Foot(side)) => of("foot").with(id).with(side.name()),
            Channel::Body(id, Control::Heel(side)) => of("heel").with(id).with(side.name()),
            Channel::Body(id, Control::CenterOfMass) => of("center_of_mass").with(id),
            Channel::Body(id, Control::Pelvis) => of("pelvis").with(id),
            Channel::Body(id, Control::Torso) => of("torso").with(id),
            Channel::Body(id, Control::Gaze) => of("gaze").with(id),
            Channel::Body(id, Control::Eyes) => of("eye").with(id),
            _ => return None,
        })
    }

    /// The joints, and the location, in which a figure's trial pose differs from its frame.
    fn posed_parts_of(&mut self, id: FigureId) -> Vec<Channel> {
        let time = self.scene().time();
        let played = self.scene_mut().environment_at(time);
        let Some(figure) = self.environment().figure(id) else { return Vec::new() };
        let parts = figure.joints().map(|(key, _)| Channel::Joint(id.part(key))).chain([Channel::Location(id)]);
        parts.filter(|part| part.read(&played) != part.read(self.environment())).collect()
    }

    fn motion_to(&self, posed: Posed, start: Option<u32>) -> Option<Call> {
        let (subject, end) = (self.motion_subject(posed)?, self.scene().time());
        let earlier = self.scene().motions().filter(|(_, motion)| motion.figure() == posed.part().figure());
        let last_stop = earlier.map(|(_, motion)| motion.span.end()).filter(|&stop| stop < end).max();
        let argument = |parameter: &Parameter| match (parameter.name, posed) {
            ("start", _) => start.or(last_stop).unwrap_or(0).into(),
            ("end", _) => end.into(),
            ("velocity_control", _) => "ease in ease out".into(),
            ("posture", Posed::Posture(_, posture)) => {
                NamedPosture::ALL.iter().find(|named| named.1 == posture).map(|named| named.0).into()
            }
            _ => parameter.present(self, &subject.arguments).unwrap_or(Argument::Omitted),
        };
        let rest = &self.table.get(&subject.name)?.parameters()[subject.arguments.len()..];
        Some(rest.iter().map(argument).fold(subject.clone(), Call::with))
    }
}
