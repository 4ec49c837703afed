//! A motion of any site, by a constraint that it makes for the purpose.

use super::{Action, Channel, Destination, Drive, Progress, Record, Run, Sample, Span, Tween};
use crate::{SimError, Target};
use peabody::constraint::{End, Objective, Reach};
use peabody::syntax::Value;
use peabody::{Constraint, Environment, FigureId, JointId, Name, SiteId};

/// Takes a site to a goal with a chain of joints, and holds it there. Motions of one site share a constraint, named
/// `segment_site_motion`, and so blend.
#[derive(Clone, Copy, Debug)]
pub struct EndEffector {
    site: SiteId,
    start: JointId,
    target: Target,
}

impl EndEffector {
    /// Moves the joints from `start` out to `site`.
    pub fn new(environment: &Environment, site: SiteId, start: JointId, target: Target) -> Result<Self, SimError> {
        let tree = environment.figure(site.figure).map(crate::solved_tree);
        crate::reach::check_chain(environment, &tree.unwrap_or_default(), site, start).map(|()| Self {
            site,
            start,
            target,
        })
    }

    fn as_tween(&self) -> Tween {
        Tween::new(Channel::Site(self.site), Destination::Target(self.target))
    }
}

impl Action for EndEffector {
    fn figure(&self) -> FigureId {
        self.site.figure
    }

    fn part(&self, environment: &Environment) -> String {
        self.as_tween().part(environment)
    }

    fn describe(&self, environment: &Environment) -> String {
        self.as_tween().describe(environment)
    }

    fn channels(&self) -> Vec<Channel> {
        vec![Channel::Whole(self.site.figure)]
    }

    fn exists(&self, environment: &Environment) -> bool {
        self.as_tween().exists(environment) && Self::new(environment, self.site, self.start, self.target).is_ok()
    }

    fn record(&self, environment: &Environment) -> Record {
        let subject = [environment.site_name(self.site), environment.joint_name(self.start)].map(Value::Path);
        Record::new("create_end_effector_motion", subject.into(), vec![self.target.to_value(environment)])
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        let name = Name::legalize(&format!("{}_motion", self.part(environment)));
        Box::new(Reaching { action: *self, name, from: Sample::Frame(environment.site_frame(self.site)) })
    }
}

#[derive(Debug)]
struct Reaching {
    action: EndEffector,
    name: Name,
    from: Sample,
}

impl Reaching {
    /// Makes the constraint ask for `target`.
    fn constrain(&self, drive: &mut Drive, target: Target) {
        let EndEffector { site, start, .. } = self.action;
        let mut reach = Reach::new(End::Site(site.key), target.goal());
        target.apply_to(&mut reach);
        let mut constraint = Constraint::new(self.name.clone(), Objective::Reach(reach));
        constraint.start_joint = Some(start.key);
        drive.edit(|environment| {
            environment
                .try_edit(site.figure, |figure| match figure.find_constraint(&self.name) {
                    Some(key) => figure.edit_constraint(key, |own| *own = constraint),
                    None => figure.add_constraint(constraint).map(drop),
                })
                .ok()
        });
    }
}

impl Run for Reaching {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let (id, target) = (self.action.site.figure, self.action.target);
        if progress.frame == 0 {
            self.constrain(drive, target);
        }
        let to = Sample::of_target(target, drive.environment());
        if let Some((key, to)) = drive.environment()[id].find_constraint(&self.name).zip(to) {
            drive.set(Channel::Goal(id.part(key)), self.from.toward(to, progress.share), progress.weight);
        }
    }

    fn shortfall(&self, environment: &Environment) -> Option<String> {
        let id = self.action.site.figure;
        super::shortfall::of_goal(environment, id.part(environment[id].find_constraint(&self.name)?))
    }

    fn postaction(&self, drive: &mut Drive) {
        if matches!(self.action.target, Target::Site(_) | Target::SiteFrame(_)) {
            self.constrain(drive, self.action.target);
        }
    }
}
