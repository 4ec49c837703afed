//! Positioning a chain once, and choosing whether a figure's base is fixed.

use crate::solver::{Solver, Subject};
use crate::{Miss, SimError, Target};
use peabody::constraint::{End, Objective, Reach};
use peabody::{Constraint, Environment, Figure, JointId, Kind, ModelError, Name, SegmentKey, SiteId, Tree};
use std::sync::Arc;

const FLOATING_BASE: &str = "floating_base";
/// Metres and radians.
const TOLERANCE: f64 = 1e-8;

/// Brings `site` to `target` with the joints from `start` out to it, and leaves no constraint behind.
///
/// It takes the nearest posture that works, or else one found from other starts, always the same ones. Where there is
/// none, the site ends as near as it can get.
pub fn reach(environment: &mut Environment, site: SiteId, start: JointId, target: Target) -> Result<Miss, SimError> {
    let figure = environment.figure(site.figure).ok_or(ModelError::Deleted(Kind::Figure))?;
    check_chain(environment, figure.tree(), site, start)?;
    let mut wanted = Reach::new(End::Site(site.key), target.goal());
    target.apply_to(&mut wanted);
    let mut constraint = Constraint::new(Name::legalize("reach"), Objective::Reach(wanted));
    constraint.start_joint = Some(start.key);
    environment.check_constraint(site.figure, &constraint)?;

    let mut solver = Solver::default();
    let subject = Subject { environment, id: site.figure, figure, pinned: &[] };
    solver.load_constraints(subject, std::iter::once((&constraint, None)));
    // Careful steps first: the search's bold ones could leap to a far posture when a near one would do.
    solver.solve();
    solver.search(TOLERANCE, 0);
    environment.edit(site.figure, |figure| solver.store(figure))?;
    Ok(Miss::measure(environment, site.figure, &constraint).unwrap_or_default())
}

pub(crate) fn check_chain(
    environment: &Environment,
    tree: &Tree,
    site: SiteId,
    start: JointId,
) -> Result<(), SimError> {
    let segment = environment.site(site).ok_or(ModelError::Deleted(Kind::Site))?.segment();
    environment.joint(start).ok_or(ModelError::Deleted(Kind::Joint))?;
    if start.figure == site.figure && tree.carries(start.key, segment) {
        return Ok(());
    }
    Err(SimError::NotOnPath { joint: environment.joint_name(start), site: environment.site_name(site) })
}

/// The segment that an end effector is on. A centre of mass is on none.
pub(crate) fn segment_of(figure: &Figure, end: End) -> Option<SegmentKey> {
    match end {
        End::Site(site) => figure.site(site).map(|site| site.segment()),
        End::Node(segment, _) => Some(segment),
        _ => None,
    }
}

/// The tree along which a figure's constraints are solved: from its root, or for a human from its pelvis.
pub fn solved_tree(figure: &Figure) -> Arc<Tree> {
    crate::Human::of(figure).map_or_else(|| figure.tree().clone(), |human| human.anatomy.tree.clone())
}

/// Whether the solver may move a figure's root to meet its constraints. A human's always floats.
pub fn has_floating_base(figure: &Figure) -> bool {
    figure.properties().get(FLOATING_BASE).is_some_and(|value| value.to_bool().unwrap_or(false))
}

/// Lets the solver move a figure's root, as a walking robot needs, or fixes it again.
pub fn set_floating_base(figure: &mut Figure, floating: bool) {
    figure.properties_mut().set_all(FLOATING_BASE, floating.then(|| true.into()).into_iter().collect());
}
