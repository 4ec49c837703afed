//! Splits a figure's constraints into sets that cannot affect each other, since small problems are quicker.

use super::{Scope, Strength, Subject, Task};
use peabody::ConstraintKey;
use peabody::constraint::Objective;

/// Two constraints share a set when a joint that works for one also moves the other.
pub(crate) fn independent_sets(subject: Subject) -> Vec<Vec<ConstraintKey>> {
    let (figure, tree) = (subject.figure, subject.figure.tree());
    let keys: Vec<_> = figure.constraints().filter(|(_, own)| own.on).map(|(key, _)| key).collect();
    let is_coupled = || figure.joints().flat_map(|(_, joint)| joint.axes()).any(|axis| axis.coupling.is_some());
    if keys.len() < 2 || crate::has_floating_base(figure) || is_coupled() {
        return vec![keys];
    }
    let each_link = |key: ConstraintKey, widened: bool, visit: &mut dyn FnMut(usize)| {
        let mut if_movable = |link: usize| {
            let joint = tree.links()[link].crossing.map(|crossing| crossing.joint);
            if joint.is_some_and(|joint| !figure[joint].axes().is_empty() && !figure.joint_state(joint).frozen) {
                visit(link);
            }
        };
        subject.tasks(tree, &figure[key], Strength::UNIT, |task| {
            Task { scope: if widened { Scope::All } else { task.scope }, ..task }.recruit(tree, &mut if_movable);
        });
        if let Objective::RestAngle { joint, .. } | Objective::LimitSpring { joint, .. } = figure[key].objective {
            tree.index_beyond(joint).into_iter().for_each(if_movable);
        }
    };
    let mut mover_of_link = vec![None; tree.links().len()];
    for (index, &key) in keys.iter().enumerate() {
        each_link(key, false, &mut |link| mover_of_link[link] = Some(index));
    }
    let mut set_of: Vec<usize> = (0..keys.len()).collect();
    for (index, &key) in keys.iter().enumerate() {
        each_link(key, true, &mut |link| {
            let (own, other) = (set_of[index], set_of[mover_of_link[link].unwrap_or(index)]);
            if own != other {
                set_of.iter_mut().filter(|set| **set == own.max(other)).for_each(|set| *set = own.min(other));
            }
        });
    }
    let mut sets = vec![Vec::new(); keys.len()];
    keys.into_iter().zip(set_of).for_each(|(key, set)| sets[set].push(key));
    sets.retain(|set| !set.is_empty());
    sets
}
