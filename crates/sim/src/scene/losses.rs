//! What an edit takes with it. Whatever referred to a thing that has gone is mended in the same edit, and named.

use super::document::Document;
use crate::reach::segment_of;
use crate::{CollisionSet, solved_tree};
use peabody::constraint::Objective;
use peabody::{Constraint, Environment, Figure, FigureId, Revision};

/// Mends the motions and the collision checks after the start was changed from `before`. Gives the warnings.
pub(super) fn mend(document: &mut Document, before: &Environment) -> Vec<String> {
    let (mut warnings, now) = (Vec::new(), document.start.environment.clone());
    drop_motions(document, before, &mut warnings);
    let skeleton = |figure: &Figure| (figure.structure_revision(), figure.root());
    let is_rebuilt =
        |&id: &FigureId| before.figure(id).is_some_and(|was| now.figure(id).map(skeleton) != Some(skeleton(was)));
    let rebuilt: Vec<_> = now.changed_since(before).filter(is_rebuilt).collect();
    if rebuilt.is_empty() {
        return warnings;
    }
    prune_collision_sets(document, before, &mut warnings);
    for id in before.constrained_figures().filter(|&id| now.figure(id).is_some()) {
        warnings.extend(before[id].constraints().filter_map(|(key, was)| {
            let fate = fate_of(was, now[id].constraint(key), before, &now, id)?;
            Some(format!("constraint `{}` {fate}", before.constraint_name(id.part(key))))
        }));
    }
    for &rider in rebuilt.iter().flat_map(|&id| before.riders(id)) {
        if now.figure(rider).is_some_and(|figure| figure.attachment().is_none()) {
            warnings.push(format!("`{}` was attached to what has gone, and now follows nothing", now[rider].name()));
        }
    }
    warnings
}

fn drop_motions(document: &mut Document, before: &Environment, warnings: &mut Vec<String>) {
    const MOST_NAMED: usize = 5;
    let now = &document.start.environment;
    let lost: Vec<_> = document.motions().iter().filter(|(_, motion)| !motion.action().exists(now)).collect();
    let mut names: Vec<_> = (lost.iter().take(MOST_NAMED))
        .map(|(id, motion)| format!("{id} (`{}`, {})", before[motion.figure()].name(), motion.part(before)))
        .collect();
    names.extend((lost.len() > MOST_NAMED).then(|| format!("and {} more", lost.len() - MOST_NAMED)));
    warnings.push(match &names[..] {
        [] => return,
        [name] => format!("motion {name} is deleted, since what it needs has gone or changed"),
        _ => format!("motions {} are deleted, since what they need has gone or changed", names.join(", ")),
    });
    let lost: Vec<_> = lost.into_iter().map(|(&id, _)| id).collect();
    document.change_motions(|motions| lost.iter().for_each(|id| drop(motions.remove(id))));
}

fn prune_collision_sets(document: &mut Document, before: &Environment, warnings: &mut Vec<String>) {
    let (now, mut kept) = (&document.start.environment, Vec::<CollisionSet>::new());
    for mut set in document.collision_sets.iter().cloned() {
        let mut emptied_by = None;
        for listed in [&mut set.figures, &mut set.others].into_iter().flatten() {
            let gone = listed.extract_if(.., |id| now.figure(*id).is_none()).last();
            emptied_by = emptied_by.or(gone.filter(|_| listed.is_empty()));
        }
        match emptied_by.and_then(|id| before.figure(id)) {
            Some(last) => warnings.push(format!("the collision check against `{}` is deleted with it", last.name())),
            None if !kept.contains(&set) => kept.push(set),
            None => {}
        }
    }
    if kept[..] != document.collision_sets[..] {
        (document.collision_sets, document.revision) = (kept.into(), Revision::default());
    }
}

/// What has become of a constraint, if the edit was not aimed at it.
fn fate_of(
    was: &Constraint,
    mended: Option<&Constraint>,
    before: &Environment,
    now: &Environment,
    id: FigureId,
) -> Option<&'static str> {
    if now.check_constraint(id, was).is_ok() {
        let is_cut_off = mended.is_some_and(|mended| !has_chain(&now[id], mended)) && has_chain(&before[id], was);
        return is_cut_off.then_some("has a start joint that is no longer between its end and the figure's root");
    }
    before.check_constraint(id, was).ok()?;
    Some(match mended {
        None => "is deleted, since what it needs has gone or changed",
        Some(mended) if mended.start_joint != was.start_joint => {
            "has lost its start joint, and may now move every joint"
        }
        Some(Constraint { objective: Objective::KeepClear(_), .. }) => "no longer covers the segments that have gone",
        Some(_) => "has lost what its goal was on, and now holds the goal where it was",
    })
}

fn has_chain(figure: &Figure, constraint: &Constraint) -> bool {
    let segment = constraint.reach().and_then(|reach| segment_of(figure, reach.end));
    constraint.start_joint.zip(segment).is_none_or(|(start, segment)| solved_tree(figure).carries(start, segment))
}
