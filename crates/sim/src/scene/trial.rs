//! A trial pose: a layer over one frame, which is never saved.

use super::World;
use crate::timeline::Channel;
use crate::{Control, Miss};
use peabody::{Environment, Figure, FigureId};

#[derive(Clone, Debug)]
pub(super) struct Trial {
    /// The frame, posed.
    pub(super) world: World,
    poses: Vec<Pose>,
}

#[derive(Clone, Debug)]
struct Pose {
    part: Channel,
    /// All that posing it has set, as when the feet step to follow the weight.
    changes: Vec<Channel>,
}

impl Trial {
    pub(super) fn over(frame: World) -> Self {
        Self { world: frame, poses: Vec::new() }
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = Channel> + '_ {
        self.poses.iter().map(|pose| pose.part)
    }

    /// Notes that `parts` have been posed since `before`.
    pub(super) fn note(&mut self, parts: &[Channel], before: &Environment) {
        for &part in parts {
            let mut all = changes(before, &self.world.environment, part.figure());
            all.extend(self.poses.extract_if(.., |pose| pose.part == part).flat_map(|pose| pose.changes));
            all.sort_unstable();
            all.dedup();
            self.poses.push(Pose { part, changes: all });
        }
    }

    /// Forgets the poses of parts that a motion has taken over.
    pub(super) fn give_up(&mut self, channels: &[Channel]) {
        let environment = &self.world.environment;
        let taken: Vec<_> = channels.iter().map(|channel| channel.as_control(environment)).collect();
        self.poses.retain(|pose| !taken.contains(&pose.part.as_control(environment)));
    }

    /// The same poses over another frame, unless all that was posed is gone.
    pub(super) fn carried_to(self, mut frame: World) -> Option<Self> {
        let posed = &self.world.environment;
        let poses: Vec<_> = (self.poses.into_iter())
            .filter_map(|pose| Some(Pose { part: found_in(pose.part, posed, &frame.environment)?, ..pose }))
            .collect();
        poses.iter().for_each(|pose| frame.edit(|environment| copy(&pose.changes, posed, environment)));
        let renew = |pose: Pose| {
            let changes = pose.changes.iter().filter_map(|&change| found_in(change, posed, &frame.environment));
            Pose { changes: changes.collect(), ..pose }
        };
        let poses: Vec<_> = poses.into_iter().map(renew).collect();
        (!poses.is_empty()).then_some(Self { world: frame, poses })
    }
}

/// Motions make constraints as they go, so two frames may have one under different keys.
fn found_in(part: Channel, from: &Environment, to: &Environment) -> Option<Channel> {
    let Channel::Goal(id) = part else { return Some(part).filter(|part| part.exists(to)) };
    let key = to.figure(id.figure)?.find_constraint(from.constraint(id)?.name())?;
    Some(Channel::Goal(id.figure.part(key)))
}

/// What differs in a figure, apart from being carried.
fn changes(before: &Environment, after: &Environment, id: FigureId) -> Vec<Channel> {
    let Some((was, now)) = before.figure(id).zip(after.figure(id)) else { return Vec::new() };
    let mut all = Vec::new();
    if was.structure_revision() != now.structure_revision() {
        let moved = now.sites().filter(|&(key, site)| was.site(key).is_some_and(|was| was.location != site.location));
        all.extend(moved.map(|(key, _)| Channel::Site(id.part(key))));
        let lit =
            now.segments().filter(|&(key, segment)| was.segment(key).is_some_and(|was| was.light != segment.light));
        all.extend(lit.map(|(key, _)| Channel::Light(id.part(key))));
    }
    let turned =
        now.joints().filter(|&(key, _)| was.joint(key).is_some() && was.joint_state(key) != now.joint_state(key));
    all.extend(turned.map(|(key, _)| Channel::Joint(id.part(key))));
    let is_carried = was.attachment().is_some() && was.attachment() == now.attachment();
    all.extend((was.location() != now.location() && !is_carried).then_some(Channel::Location(id)));
    let sent = now.constraints().filter(|&(key, constraint)| was.constraint(key) != Some(constraint));
    all.extend(sent.map(|(key, _)| Channel::Goal(id.part(key))));
    all
}

/// What was posed in a figure, if nothing else about it has changed.
pub(super) fn changes_of_pose(before: &Environment, after: &Environment, id: FigureId) -> Option<Vec<Channel>> {
    let (was, now) = before.figure(id).zip(after.figure(id))?;
    let carrier = |figure: &Figure| figure.attachment().map(|attachment| attachment.site);
    let is_sent = |(key, constraint): (_, &peabody::Constraint)| match was.constraint(key) {
        Some(former) => {
            let mut sent = former.clone();
            (sent.on, sent.objective) = (constraint.on, constraint.objective.clone());
            sent.properties.clone_from(&constraint.properties);
            sent == *constraint
        }
        None => Control::named(constraint.name()).is_some(),
    };
    let is_pose = was.structure_revision() == now.structure_revision()
        && (was.name(), was.root(), carrier(was)) == (now.name(), now.root(), carrier(now))
        && was.constraints().all(|(key, _)| now.constraint(key).is_some())
        && now.constraints().all(is_sent);
    let is_asked = |change: &Channel| match *change {
        Channel::Joint(joint) => was.values(joint.key) != now.values(joint.key),
        // The feet are planted where they stand when a human is first given any goal.
        Channel::Goal(goal) => {
            was.constraint(goal.key).is_some() || Miss::of(after, goal).is_none_or(|miss| !miss.is_met())
        }
        _ => true,
    };
    is_pose.then(|| changes(before, after, id).into_iter().filter(is_asked).collect())
}

/// Gives `to` the values that `changes` have in `from`, where they still make sense.
pub(super) fn copy(changes: &[Channel], from: &Environment, to: &mut Environment) {
    for &change in changes {
        let (id, Some(source)) = (change.figure(), from.figure(change.figure())) else { continue };
        let is_sound = match change {
            Channel::Goal(goal) => from.constraint(goal).is_some_and(|goal| to.check_constraint(id, goal).is_ok()),
            _ => change.exists(from) && change.exists(to),
        };
        if is_sound {
            to.edit(id, |figure| copy_one(change, source, figure)).ok();
        }
    }
}

fn copy_one(change: Channel, source: &Figure, figure: &mut Figure) {
    match change {
        Channel::Site(id) => drop(figure.site_mut(id.key).map(|site| site.location = source[id.key].location)),
        Channel::Light(id) => drop(figure.segment_mut(id.key).map(|segment| segment.light = source[id.key].light)),
        Channel::Joint(id) => figure.set_joint_state(id.key, *source.joint_state(id.key)),
        Channel::Location(_) => match source.root().filter(|&root| figure.site(root).is_some()) {
            Some(root) => figure.place_by(root, source.location()),
            None => figure.set_location(source.location()),
        },
        Channel::Goal(id) => match figure.find_constraint(source[id.key].name()) {
            Some(key) => drop(figure.edit_constraint(key, |constraint| constraint.clone_from(&source[id.key]))),
            None => drop(figure.add_constraint(source[id.key].clone())),
        },
        Channel::Whole(_) | Channel::Body(..) => {}
    }
}
