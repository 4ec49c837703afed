//! Motions of a whole human on the spot: into a named posture, or onto another support.

use super::{Action, Channel, Drive, Progress, Record, Run, Sample, Span, between_frames, settled};
use crate::{BalanceMode, Control, Human, NamedPosture, Puppet, Side};
use glam::DVec2;
use peabody::constraint::Position;
use peabody::{Environment, Figure, FigureId, SiteKey};

/// Takes a human into a named posture. Its legs are solved on the way, so it stays on its feet and in balance.
#[derive(Clone, Copy, Debug)]
pub struct PostureChange {
    human: FigureId,
    posture: NamedPosture,
}

impl PostureChange {
    /// From its parts.
    pub fn new(human: FigureId, posture: NamedPosture) -> Self {
        Self { human, posture }
    }
}

fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|(_, own)| *own == value).map_or("", |(name, _)| name)
}

impl Action for PostureChange {
    fn figure(&self) -> FigureId {
        self.human
    }

    fn part(&self, _: &Environment) -> String {
        "posture".into()
    }

    fn describe(&self, _: &Environment) -> String {
        name_of(&NamedPosture::ALL, self.posture).into()
    }

    fn channels(&self) -> Vec<Channel> {
        vec![Channel::Whole(self.human), Channel::Body(self.human, Control::Pelvis)]
    }

    fn record(&self, environment: &Environment) -> Record {
        Record::new(
            "create_posture_motion",
            vec![environment[self.human].name().into()],
            vec![self.describe(environment).into()],
        )
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        let after =
            settled(environment, |environment| Puppet::new(environment, self.human)?.take_posture(self.posture));
        let ends = [environment[self.human].clone(), after[self.human].clone()];
        Box::new(Human::of(&ends[0]).map(|human| Changing { id: self.human, human, ends }))
    }
}

#[derive(Debug)]
struct Changing {
    id: FigureId,
    human: Human,
    ends: [Figure; 2],
}

impl Run for Changing {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let ([from, to], anatomy, share) = (&self.ends, &self.human.anatomy, progress.share);
        if share >= 1.0 {
            drive.edit(|environment| environment.edit(self.id, |figure| figure.clone_from(to)).ok());
            return;
        }
        let between = |site: SiteKey| between_frames(from.site_frame(site), to.site_frame(site), share);
        let is_seated = self.ends.iter().any(|end| self.human.balance_mode(end) == BalanceMode::Seated);
        // The joints move evenly, and the pelvis and the weight go where that takes them over the planted feet.
        let is_of_leg = |link| anatomy.legs.iter().any(|leg| anatomy.tree.subtree(leg.hip.link).contains(&link));
        let mut posed = from.clone();
        for joint in &anatomy.joints {
            let values: Vec<_> = from
                .values(joint.key)
                .iter()
                .zip(to.values(joint.key))
                .map(|(from, to)| from + share * (to - from))
                .collect();
            if !is_of_leg(joint.link) {
                drive.set(Channel::Joint(self.id.part(joint.key)), Sample::numbers(&values), progress.weight);
            }
            posed.set_values(joint.key, &values);
        }
        drive.edit(|environment| {
            let legs = anatomy.joints.iter().filter(|joint| is_of_leg(joint.link));
            let prefer = |figure: &mut Figure| {
                for joint in legs {
                    let mut state = *figure.joint_state(joint.key);
                    state.rest = Some(posed.joint_state(joint.key).values);
                    figure.set_joint_state(joint.key, state);
                }
            };
            environment.edit(self.id, prefer).ok()
        });
        posed.place_by(anatomy.legs[0].toes, between(anatomy.legs[0].toes));
        for side in Side::BOTH {
            let heels = self.ends.each_ref().map(|end| self.human.heel_height(end, side));
            drive.set(
                Channel::Body(self.id, Control::Foot(side)),
                Sample::Frame(between(self.human.toes(side))),
                progress.weight,
            );
            drive.set(
                Channel::Body(self.id, Control::Heel(side)),
                Sample::numbers(&[heels[0] + share * (heels[1] - heels[0])]),
                progress.weight,
            );
        }
        drive.control(self.id, |puppet| {
            let others = Side::BOTH
                .into_iter()
                .flat_map(|side| [Control::Hand(side), Control::Elbow(side)])
                .chain([Control::Torso]);
            others.into_iter().try_for_each(|control| puppet.release(control))?;
            let mut pelvis = puppet.holding(Control::Pelvis);
            pelvis.hold(posed.site_frame(anatomy.pelvis.site));
            pelvis.position = is_seated.then_some(Position::Point);
            puppet.set(Control::Pelvis, Some(pelvis))?;
            let mut center = puppet.holding(Control::CenterOfMass);
            let height = posed.center_of_mass().map(glam::DAffine3::from_translation);
            height.into_iter().for_each(|height| center.hold(height));
            puppet.set(Control::CenterOfMass, height.map(|_| center))
        });
    }
}

/// Roots a human at a foot, or at its lower torso, and shifts its weight onto that foot or between the two.
#[derive(Clone, Copy, Debug)]
pub struct Support {
    human: FigureId,
    foot: Option<Side>,
}

impl Support {
    /// What it can be put on, with the names.
    pub const PARTS: [(&'static str, Option<Side>); 3] =
        [("left foot", Some(Side::Left)), ("right foot", Some(Side::Right)), ("lower torso", None)];

    /// With no foot, the support is the lower torso.
    pub fn new(human: FigureId, foot: Option<Side>) -> Self {
        Self { human, foot }
    }
}

impl Action for Support {
    fn figure(&self) -> FigureId {
        self.human
    }

    fn part(&self, _: &Environment) -> String {
        "support".into()
    }

    fn describe(&self, _: &Environment) -> String {
        name_of(&Self::PARTS, self.foot).into()
    }

    fn channels(&self) -> Vec<Channel> {
        vec![Channel::Body(self.human, Control::CenterOfMass)]
    }

    fn record(&self, environment: &Environment) -> Record {
        Record::new(
            "create_support_motion",
            vec![environment[self.human].name().into()],
            vec![self.describe(environment).into()],
        )
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        let figure = &environment[self.human];
        Box::new(Human::of(figure).map(|human| Shifting {
            id: self.human,
            root: self.foot.map_or(human.anatomy.pelvis.site, |side| human.toes(side)),
            from: human.between_feet(figure),
            to: self.foot.map_or(0.5, |side| 0.5 - 0.45 * side.sign()),
        }))
    }
}

#[derive(Debug)]
struct Shifting {
    id: FigureId,
    root: SiteKey,
    from: DVec2,
    to: f64,
}

impl Run for Shifting {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let between = self.from.lerp(self.from.with_x(self.to), progress.share);
        drive.control(self.id, |puppet| puppet.set_balance_mode(BalanceMode::BetweenFeet(Some(between))));
        drive.edit(|environment| environment.edit(self.id, |figure| figure.reroot(self.root)).ok());
    }
}
