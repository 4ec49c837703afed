//! Joints, their limits, and the joints that mimic others.

use super::{Link, Links, origin};
use crate::CM_PER_M;
use crate::reading::Reading;
use crate::rig::add_site;
use crate::xml::Element;
use glam::DVec3;
use pantin_files::Diagnostic;
use peabody::{Axis, AxisKind, Coupling, Figure, JointKey, Name};
use std::collections::HashMap;

const KINDS: [&str; 6] = ["revolute", "continuous", "prismatic", "fixed", "floating", "planar"];

/// Files write limits like this, in radians or metres, to mean none.
const AS_GOOD_AS_UNLIMITED: f64 = 1e9;

/// Each joint starts at zero, or at the limit nearest to it.
pub(super) fn add_joints<'a>(
    robot: Element<'a>,
    links: &mut Links<'a>,
    figure: &mut Figure,
    reading: &mut Reading<'_>,
) -> Result<(), Diagnostic> {
    let mut by_name = HashMap::new();
    let mut mimics = Vec::new();
    for element in robot.children("joint") {
        let name = element.required("name")?;
        let parent = *link_named(element.required_child("parent")?, links)?;
        let child = link_named(element.required_child("child")?, links)?;
        if std::mem::replace(&mut child.has_parent, true) {
            return Err(element.error(format!("link `{}` already has a parent", child.element.required("name")?)));
        }
        let site = add_site(figure, parent.segment, name, origin(element)?)?;
        let joint = figure.add_joint(Name::legalize(name).unique(|name| figure.find_joint(name).is_some()))?;
        let axes = axes(element, reading)?;
        figure
            .connect(joint, site, child.base)
            .and_then(|()| figure.set_axes(joint, &axes))
            .map_err(|cause| element.error(cause))?;
        figure.set_values(joint, &axes.iter().map(|axis| axis.clamp(0.0)).collect::<Vec<_>>());
        by_name.entry(name).or_insert(joint);
        mimics.extend(element.child("mimic").map(|mimic| (joint, mimic)));
    }
    mimics.into_iter().try_for_each(|(follower, mimic)| couple(follower, mimic, &by_name, figure, reading))
}

fn link_named<'a, 'l>(reference: Element<'a>, links: &'l mut Links<'a>) -> Result<&'l mut Link<'a>, Diagnostic> {
    let name = reference.required("link")?;
    let missing = || reference.error_in("link", format!("no link is named `{name}`"));
    if !links.contains_key(name) {
        return Err(missing().suggest(name, links.keys()));
    }
    links.get_mut(name).ok_or_else(missing)
}

/// In the language's order, which has the axis nearest the parent last.
fn axes(joint: Element<'_>, reading: &mut Reading<'_>) -> Result<Vec<Axis>, Diagnostic> {
    Ok(match joint.required("type")? {
        "fixed" => Vec::new(),
        "continuous" => vec![Axis::turn(direction(joint)?)],
        "revolute" => vec![limited(Axis::turn(direction(joint)?), joint, reading)?],
        "prismatic" => vec![limited(Axis::slide(direction(joint)?), joint, reading)?],
        "floating" => [DVec3::AXES.map(Axis::turn), DVec3::AXES.map(Axis::slide)].concat(),
        "planar" => {
            let normal = direction(joint)?;
            let along = DVec3::AXES[(normal.abs().max_position() + 1) % 3].reject_from(normal);
            vec![Axis::turn(normal), Axis::slide(along), Axis::slide(normal.cross(along))]
        }
        kind => return Err(joint.error_in("type", format!("`{kind}` is not a type of joint")).suggest(kind, KINDS)),
    })
}

fn direction(joint: Element<'_>) -> Result<DVec3, Diagnostic> {
    let Some(axis) = joint.child("axis") else { return Ok(DVec3::X) };
    let direction = DVec3::from(axis.numbers_or("xyz", [1.0, 0.0, 0.0])?).try_normalize();
    direction.ok_or_else(|| axis.error_in("xyz", "a joint that moves needs an axis that is not zero"))
}

fn limited(axis: Axis, joint: Element<'_>, reading: &mut Reading<'_>) -> Result<Axis, Diagnostic> {
    let Some(limit) = joint.child("limit") else {
        reading.warn(joint.error("this joint has no <limit>, so it is left unlimited"));
        return Ok(axis);
    };
    let bound = |name, none: f64| match limit.attribute(name).and_then(|text| text.trim().parse::<f64>().ok()) {
        Some(value) if value.abs() >= AS_GOOD_AS_UNLIMITED => Ok(none),
        _ => limit.numbers_or(name, [0.0]).map(|[value]| in_own_unit(&axis, value)),
    };
    let (lower, upper) = (bound("lower", f64::NEG_INFINITY)?, bound("upper", f64::INFINITY)?);
    if lower > upper {
        reading.warn(limit.error("the lower limit is above the upper, so the joint is left unlimited"));
        return Ok(axis);
    }
    if lower == 0.0 && upper == 0.0 {
        reading.warn(limit.error("both limits are zero, so the joint cannot move"));
    }
    Ok(axis.limited(lower, upper))
}

/// From radians or metres.
fn in_own_unit(axis: &Axis, value: f64) -> f64 {
    match axis.kind {
        AxisKind::Turn => value.to_degrees(),
        AxisKind::Slide => value * CM_PER_M,
    }
}

fn couple(
    follower: JointKey,
    mimic: Element<'_>,
    joints: &HashMap<&str, JointKey>,
    figure: &mut Figure,
    reading: &mut Reading<'_>,
) -> Result<(), Diagnostic> {
    let &[mut axis] = figure[follower].axes() else {
        if !figure[follower].axes().is_empty() {
            mimic.leave_out("<mimic> on a joint with several axes");
        }
        return Ok(());
    };
    let name = mimic.required("joint")?;
    let ([multiplier], [offset]) = (mimic.numbers_or("multiplier", [1.0])?, mimic.numbers_or("offset", [0.0])?);
    let Some((leader, [leading])) = joints.get(name).map(|&leader| (leader, figure[leader].axes())) else {
        reading.warn(
            mimic.error_in("joint", format!("`{name}` is not a joint with one axis, so this joint moves freely")),
        );
        return Ok(());
    };
    let ratio = multiplier * (in_own_unit(&axis, 1.0) / in_own_unit(leading, 1.0));
    axis.coupling = Some(Coupling::new(leader, 0, ratio, in_own_unit(&axis, offset)));
    figure.set_axes(follower, &[axis]).map_err(|cause| mimic.error(cause))
}
