//! What a change from outside means for a human's goals.
//!
//! Someone who turns a joint or moves the figure expects that and nothing else to happen. So the goals are carried to
//! wherever their ends went, the new angles become the comfortable ones, and nothing is solved.

use super::{Control, Human, Puppet};
use crate::Miss;
use glam::DAffine3;
use peabody::constraint::{End, Goal};
use peabody::{Environment, Figure, FigureId};

impl Human {
    /// Says whether the figure needs solving after the edit that followed `before`.
    pub(crate) fn absorb_edit(&self, before: &Environment, environment: &mut Environment, id: FigureId) -> bool {
        let figure = &environment[id];
        let Some((was, was_human)) = before.figure(id).and_then(|was| Some((was, Self::of(was)?))) else {
            let mut on = figure
                .constraints()
                .filter(|(_, own)| own.on && !matches!(Control::named(own.name()), Some(Control::Heel(_))));
            return on.any(|(_, own)| Miss::measure(environment, id, own).is_some_and(|miss| !miss.is_met()));
        };
        let load = |environment: &Environment| {
            environment.riders(id).iter().map(|&rider| environment[rider].mass()).sum::<f64>()
        };
        let is_reloaded = load(before) != load(environment);
        let is_asked = !figure.constraints().eq(was.constraints()) || has_new_preferences(was, figure);
        let sizes = |human: &Self| [human.anatomy.leg_length, human.anatomy.arm_length, human.anatomy.mass];
        let is_resized = sizes(self).iter().zip(sizes(&was_human)).any(|(now, was)| (now - was).abs() > 1e-9);
        let is_torn =
            !is_asked && !is_resized && environment.edit(id, |figure| carry_goals(was, figure)).unwrap_or(false);
        if is_reloaded || is_asked && environment[id].constraints().len() > 0 {
            Puppet::new(environment, id).ok();
        }
        is_asked || is_resized || is_reloaded || is_torn
    }
}

fn has_new_preferences(was: &Figure, figure: &Figure) -> bool {
    figure.joints().filter(|&(key, _)| was.joint(key).is_some()).any(|(key, _)| {
        let (before, now) = (was.joint_state(key), figure.joint_state(key));
        before.frozen != now.frozen || before.rest != now.rest
    })
}

/// Says whether an end was taken from a goal that cannot be carried.
fn carry_goals(was: &Figure, figure: &mut Figure) -> bool {
    let turned = figure
        .joints()
        .map(|(key, _)| key)
        .filter(|&key| was.joint(key).is_some() && was.values(key) != figure.values(key));
    for joint in turned.collect::<Vec<_>>() {
        super::postures::rest_here(figure, joint);
    }
    let mut is_torn = false;
    for key in figure.constraints().filter(|(_, own)| own.on).map(|(key, _)| key).collect::<Vec<_>>() {
        let Some(&reach) = figure[key].reach() else { continue };
        let Some((from, to)) = was.end_frame(reach.end).zip(figure.end_frame(reach.end)) else { continue };
        match (Control::named(figure[key].name()), reach.goal) {
            _ if from.abs_diff_eq(to, 1e-9) => {}
            (Some(Control::Heel(_)), _) => {}
            (Some(_), Goal::Held(goal)) => {
                let carried = match reach.end {
                    End::CenterOfMass => {
                        DAffine3::from_translation(goal.translation + to.translation - from.translation)
                    }
                    _ => rigid(to * from.inverse() * goal),
                };
                figure.edit_constraint(key, |own| own.reach_mut().map(|reach| reach.goal = Goal::Held(carried))).ok();
            }
            _ => is_torn = true,
        }
    }
    is_torn
}

/// A goal that is carried for thousands of frames would otherwise gather rounding until it scaled.
fn rigid(frame: DAffine3) -> DAffine3 {
    DAffine3::from_rotation_translation(glam::DQuat::from_mat3(&frame.matrix3).normalize(), frame.translation)
}
