//! Making one figure part of another, which is what a joint between two figures means.

use crate::{Failure, Outcome};
use peabody::{Environment, Figure, FigureId, ModelError, Name, Segment, SegmentKey, SiteKey};
use std::collections::HashMap;

/// Moves the parts of `guest` into `host`, where they stand, and deletes `guest`. A name that is taken gets a number.
/// Returns what each of its sites has become.
pub(super) fn merge_figures(
    environment: &mut Environment,
    host: FigureId,
    guest: FigureId,
) -> Outcome<HashMap<SiteKey, SiteKey>> {
    let parts = environment[guest].clone();
    if parts.constraints().len() > 0 || parts.skin().is_some() {
        let name = parts.name();
        return Err(Failure::new(format!("`{name}` has goals or a skin, so it can be attached but not jointed")));
    }
    let riders = environment.riders(guest).iter().filter(|&&rider| rider != host);
    let riders: Vec<_> = riders.filter_map(|&rider| Some((rider, environment[rider].attachment()?.site.key))).collect();
    environment.remove_figure(guest)?;
    let sites = environment.try_edit(host, |figure| copy_parts(figure, &parts))?;
    for (rider, site) in riders {
        environment.attach(rider, host.part(sites[&site]))?;
    }
    Ok(sites)
}

fn copy_parts(figure: &mut Figure, parts: &Figure) -> Result<HashMap<SiteKey, SiteKey>, ModelError> {
    let first_frame = figure.segments().next().map(|(first, _)| figure.segment_frame(first));
    let first_from_world = first_frame.unwrap_or(figure.location()).inverse();
    let mut attributes = HashMap::new();
    for (name, attribute) in parts.attributes() {
        let free = name.unique(|name| figure.attribute(name).is_some());
        *figure.attribute_mut(free.clone()) = attribute.clone();
        attributes.insert(name.clone(), free);
    }
    let mut sites = HashMap::new();
    for (old, segment) in parts.segments() {
        let new = copy_segment(figure, segment, &attributes)?;
        figure.set_loose_location(new, first_from_world * parts.segment_frame(old))?;
        for site in segment.sites() {
            let key = figure.add_site(new, parts[site].name().clone(), parts[site].location)?;
            figure.site_mut(key)?.properties = parts[site].properties.clone();
            sites.insert(site, key);
        }
    }
    copy_joints(figure, parts, &sites)?;
    Ok(sites)
}

fn copy_segment(
    figure: &mut Figure,
    old: &Segment,
    attributes: &HashMap<Name, Name>,
) -> Result<SegmentKey, ModelError> {
    let key = figure.add_segment(old.name().unique(|name| figure.find_segment(name).is_some()))?;
    let new = figure.segment_mut(key)?;
    new.attributes = old.attributes.iter().map(|name| attributes.get(name).unwrap_or(name).clone()).collect();
    (new.geometry, new.properties) = (old.geometry.clone(), old.properties.clone());
    (new.mass, new.center_of_mass, new.inertia) = (old.mass, old.center_of_mass, old.inertia);
    (new.light, new.pivot_distance) = (old.light, old.pivot_distance);
    Ok(key)
}

fn copy_joints(figure: &mut Figure, parts: &Figure, sites: &HashMap<SiteKey, SiteKey>) -> Result<(), ModelError> {
    let mut joints = HashMap::new();
    for (old, joint) in parts.joints() {
        let key = figure.add_joint(joint.name().unique(|name| figure.find_joint(name).is_some()))?;
        let new = figure.joint_mut(key)?;
        (new.fixed_displacement, new.properties) = (joint.fixed_displacement, joint.properties.clone());
        let mut uncoupled = joint.axes().to_vec();
        uncoupled.iter_mut().for_each(|axis| axis.coupling = None);
        figure.set_axes(key, &uncoupled)?;
        figure.set_joint_state(key, *parts.joint_state(old));
        if let Some([first, second]) = joint.sites() {
            figure.connect(key, sites[&first], sites[&second])?;
        }
        joints.insert(old, key);
    }
    // Only now is every leader there.
    for (old, joint) in parts.joints() {
        let mut axes = joint.axes().to_vec();
        axes.iter_mut().filter_map(|axis| axis.coupling.as_mut()).for_each(|own| own.joint = joints[&own.joint]);
        figure.set_axes(joints[&old], &axes)?;
    }
    Ok(())
}
