//! Taking hold of a figure, and letting it go.

use super::{Action, Channel, Drive, Progress, Record, Run, Sample, Span, settled};
use crate::{Control, HandMode, Human, Puppet, Side, SimError};
use peabody::syntax::Value;
use peabody::{Environment, FigureId, JointKey};

/// How far towards their limits the fingers of one hand close on something.
const CLOSED: f64 = 0.5;
/// Fingers, once open again.
const RELAXED: f64 = 0.15;

/// Closes hands on a figure, which then rides on the first of them; or opens them.
///
/// A second hand keeps its place on the figure. A motion of the held figure is then a motion of the hands.
#[derive(Clone, Debug)]
pub struct Grasp {
    human: FigureId,
    hands: &'static [Side],
    object: Option<FigureId>,
}

impl Grasp {
    /// The choices of hands, with their names.
    pub const HANDS: [(&'static str, &'static [Side]); 3] =
        [("left", &[Side::Left]), ("right", &[Side::Right]), ("both", &[Side::Right, Side::Left])];

    /// Takes `object` with the hands where they then are.
    pub fn taking(human: FigureId, hands: &'static [Side], object: FigureId) -> Result<Self, SimError> {
        if object == human {
            Err(SimError::refused("a human cannot grasp itself"))
        } else {
            Ok(Self { human, hands, object: Some(object) })
        }
    }

    /// Lets go, and lowers the hands.
    pub fn releasing(human: FigureId, hands: &'static [Side]) -> Self {
        Self { human, hands, object: None }
    }

    fn hands_name(&self) -> &'static str {
        Self::HANDS.iter().find(|(_, own)| *own == self.hands).map_or("both", |(name, _)| name)
    }

    fn take(&self, environment: &mut Environment, human: &Human, object: FigureId) -> Result<(), SimError> {
        let held = environment[object].tree().links().first().map(|root| object.part(root.segment));
        for (index, &side) in self.hands.iter().enumerate() {
            let mode = held.filter(|_| index > 0).map_or(HandMode::Hold, HandMode::HoldOn);
            Puppet::new(environment, self.human)?.set_hand_mode(side, mode)?;
        }
        self.hands.first().map_or(Ok(()), |&side| Ok(environment.attach(object, self.human.part(human.palm(side)))?))
    }

    fn let_go(&self, environment: &mut Environment, human: &Human, mode: HandMode) -> Result<(), SimError> {
        for &side in self.hands {
            let other = side.opposite();
            let holder = Control::Hand(other).active(&environment[self.human]).and_then(|reach| reach.goal.figure());
            for held in human.held_by(environment, self.human, side).collect::<Vec<_>>() {
                environment.detach(held)?;
                if holder == Some(held) && !self.hands.contains(&other) {
                    Puppet::new(environment, self.human)?.set_hand_mode(other, HandMode::Hold)?;
                    environment.attach(held, self.human.part(human.palm(other)))?;
                }
            }
            Puppet::new(environment, self.human)?.set_hand_mode(side, mode)?;
        }
        Ok(())
    }
}

impl Human {
    /// The figures that ride on a hand.
    pub(crate) fn held_by<'a>(
        &self,
        environment: &'a Environment,
        id: FigureId,
        side: Side,
    ) -> impl Iterator<Item = FigureId> + 'a {
        let (anatomy, figure) = (self.anatomy.clone(), &environment[id]);
        environment.riders(id).iter().copied().filter(move |&rider| {
            let link = environment[rider].attachment().map(|own| anatomy.link_of(figure, own.site.key));
            link.is_some_and(|link| anatomy.tree.subtree(anatomy.arms[side].wrist.link).contains(&link))
        })
    }

    /// Each finger joint with its values when closed by `share`: the axis with most room turns that far into it.
    fn fingers(&self, figure: &peabody::Figure, side: Side, share: f64) -> Vec<(JointKey, Sample)> {
        let wrist = self.anatomy.arms[side].wrist.link;
        let joints = self
            .anatomy
            .joints
            .iter()
            .filter(|own| own.link != wrist && self.anatomy.tree.subtree(wrist).contains(&own.link));
        let closed = joints.map(|joint| {
            let mut values = figure.joint_state(joint.key).values;
            let ends = figure[joint.key]
                .axes()
                .iter()
                .map(|axis| if axis.upper >= -axis.lower { axis.upper } else { axis.lower });
            if let Some((axis, end)) = ends.enumerate().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs())) {
                values[axis] = share * end.clamp(-100.0, 100.0);
            }
            (joint.key, Sample::Numbers(values))
        });
        closed.collect()
    }
}

impl Action for Grasp {
    fn figure(&self) -> FigureId {
        self.human
    }

    fn part(&self, _: &Environment) -> String {
        "grasp".into()
    }

    fn describe(&self, environment: &Environment) -> String {
        self.object.map_or("let go".into(), |object| format!("take {}", environment[object].name()))
    }

    fn channels(&self) -> Vec<Channel> {
        let hands = self.hands.iter().map(|&side| Channel::Body(self.human, Control::Hand(side)));
        hands.chain(self.object.map(Channel::Location)).collect()
    }

    fn record(&self, environment: &Environment) -> Record {
        let command = if self.object.is_some() { "create_grasp_motion" } else { "create_release_motion" };
        let name = |id: FigureId| Value::from(environment[id].name());
        Record::new(
            command,
            vec![name(self.human), self.hands_name().into()],
            self.object.map(name).into_iter().collect(),
        )
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        let (figure, mut changes) = (&environment[self.human], Vec::new());
        let Some(human) = Human::of(figure) else { return Box::new(None::<Grasping>) };
        // Two hands press a thing between them, and stay flat.
        for &side in self.hands.iter().filter(|_| self.hands.len() == 1) {
            for (joint, to) in human.fingers(figure, side, if self.object.is_some() { CLOSED } else { RELAXED }) {
                changes.push((Channel::Joint(self.human.part(joint)), Sample::numbers(figure.values(joint)), to));
            }
        }
        if self.object.is_none() {
            let after = settled(environment, |environment| self.let_go(environment, &human, HandMode::Release));
            for channel in self.hands.iter().map(|&side| Channel::Body(self.human, Control::Hand(side))) {
                changes
                    .extend(channel.read(environment).zip(channel.read(&after)).map(|(from, to)| (channel, from, to)));
            }
        }
        Box::new(Some(Grasping { grasp: self.clone(), human, changes }))
    }
}

#[derive(Debug)]
struct Grasping {
    grasp: Grasp,
    human: Human,
    changes: Vec<(Channel, Sample, Sample)>,
}

impl Run for Grasping {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        if progress.frame == 0 {
            drive.edit(|environment| match self.grasp.object {
                Some(object) => self.grasp.take(environment, &self.human, object).ok(),
                None => self.grasp.let_go(environment, &self.human, HandMode::Hold).ok(),
            });
        }
        self.changes
            .iter()
            .for_each(|&(channel, from, to)| drive.set(channel, from.toward(to, progress.share), progress.weight));
    }

    fn shortfall(&self, environment: &Environment) -> Option<String> {
        let object = environment.figure(self.grasp.object?)?;
        let is_held = object.attachment().is_some_and(|attachment| attachment.site.figure == self.grasp.human);
        (!is_held).then(|| format!("ends without holding `{}`", object.name()))
    }

    fn postaction(&self, drive: &mut Drive) {
        for &side in self.grasp.hands.iter().filter(|_| self.grasp.object.is_none()) {
            drive.control(self.grasp.human, |puppet| puppet.set_hand_mode(side, HandMode::Release));
        }
    }
}
