//! Segments with their masses and lights, and sites.

use super::by_hand::{self, Setting};
use super::figures::check_not_world;
use super::primitives::LIGHT_KINDS;
use crate::param::{choice, color, figure, light, mass, name, number, point, segment, shape, site, transform, vector};
use crate::{Blame, Failure, Outcome, Table, Workbench};
use glam::{DAffine3, DMat3, DVec3};
use pantin_sim::timeline::Channel;
use peabody::{Light, Name, Segment, SegmentId, SiteId};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("create");
    let help = "Adds a segment with a site `base` to a figure. It is held rigidly until a joint connects it.";
    menu.edit("create_segment", help, (figure(), name()), |bench, (id, name)| {
        bench.edit_figure(id, |figure| {
            let segment = figure.add_segment(name)?;
            figure.add_site(segment, Name::legalize("base"), DAffine3::IDENTITY).map(drop)
        })
    });
    let help = "Adds a site to a segment or to `world`, at a location in that segment's frame.";
    let parameters = (segment(), name(), transform("location").or(DVec3::ZERO));
    menu.edit("create_site", help, parameters, |bench, (on, name, location)| {
        bench.edit_figure(on.figure, |figure| figure.add_site(on.key, name, location).map(drop))
    });
    add_segments(table);
    add_sites(table);
    add_lights(table);
}

fn add_segments(table: &mut Table) {
    let mut menu = table.menu("edit/segment");
    let own_mass =
        mass("mass").not_negative().current(|bench, id: SegmentId| bench.environment()[id].mass.unwrap_or(0.0));
    menu.edit("set_mass", "Sets a segment's mass. Its inertia changes in proportion.", (segment(), own_mass), set_mass);
    let center = point("center").current(|bench, id: SegmentId| bench.environment()[id].mass_center());
    let help = "Sets where a segment's mass acts, in its own frame.";
    menu.edit("set_center_of_mass", help, (segment(), center), |bench, (id, center)| {
        edit_mass(bench, id, |segment| segment.center_of_mass = Some(center))
    });
    let help = "Sets the entries (xx, yy, zz) and (xy, xz, yz) of a segment's inertia tensor about its centre of mass, \
        in kg·cm².";
    menu.edit("set_inertia", help, (segment(), vector("moments"), vector("products").or(DVec3::ZERO)), set_inertia);
    let help = "Gives a segment the mass, centre of mass and inertia of its shape filled at a density in kg/m³.";
    menu.edit("set_density", help, (shape(), number("density").positive().or(1000.0)), |bench, (id, kg_per_m3)| {
        let solid = super::measures::solid(bench, id, kg_per_m3)?;
        edit_mass(bench, id, |segment| {
            (segment.mass, segment.inertia) = (Some(solid.mass), Some(solid.inertia));
            segment.center_of_mass = Some(solid.center_of_mass);
        })
    });
    let old_name = name().current(|bench, id: SegmentId| bench.environment()[id].name().clone());
    menu.edit("rename_segment", "Renames a segment.", (segment(), old_name), |bench, (id, name)| {
        check_not_world(bench, id.figure, "segment")?;
        bench.edit_figure(id.figure, |figure| figure.rename_segment(id.key, name))
    });
    menu.edit("delete_segment", "Deletes a segment, with its sites and their joints.", segment(), |bench, id| {
        bench.edit(|environment| environment.remove_segment(id)).blame("segment")
    });
}

fn add_sites(table: &mut Table) {
    let mut menu = table.menu("edit/site");
    let location = transform("location").current(|bench, id: SiteId| bench.environment()[id].location);
    let help = "Sets a site's location in its segment's frame. What is jointed to it moves with it.";
    menu.edit("move_site", help, (site(), location), |bench, (id, location)| move_site(bench, id, location));
    let frame = transform("transform").current(|bench, id: SiteId| bench.environment().site_frame(id));
    let help = "Like `move_site`, with the location given in the world.";
    menu.edit("place_site", help, (site(), frame), |bench, (id, frame)| {
        let environment = bench.environment();
        move_site(bench, id, environment.segment_frame(id.figure.part(environment[id].segment())).inverse() * frame)
    });
    let old_name = name().current(|bench, id: SiteId| bench.environment()[id].name().clone());
    menu.edit("rename_site", "Renames a site.", (site(), old_name), |bench, (id, name)| {
        check_not_origin(bench, id)?;
        bench.edit_figure(id.figure, |figure| figure.rename_site(id.key, name))
    });
    menu.edit("delete_site", "Deletes a site, with its joints.", site(), |bench, id| {
        bench.edit(|environment| environment.remove_site(id)).blame("site")
    });
}

fn add_lights(table: &mut Table) {
    let mut menu = table.menu("edit/light");
    let own_color = color("color").current(|bench, id: SegmentId| bench.environment()[id].light.map(|own| own.color));
    menu.edit("set_light_color", "Sets a light's colour.", (light(), own_color), |bench, (id, color)| {
        edit_light(bench, id, |light| light.color = color.to_array().into())
    });
    let intensity = number("intensity").not_negative();
    let intensity = intensity.current(|bench, id: SegmentId| bench.environment()[id].light.map(|own| own.intensity));
    let help = "Sets how bright a light is; 1 fully lights a surface that faces it.";
    menu.edit("set_light_intensity", help, (light(), intensity), |bench, (id, intensity)| {
        edit_light(bench, id, |light| light.intensity = intensity)
    });
    let help = "Chooses whether a light shines out from a point, or in parallel along its -z.";
    menu.edit("set_light_kind", help, (light(), choice("kind", LIGHT_KINDS)), |bench, (id, kind)| {
        edit_light(bench, id, |light| light.kind = kind)
    });
}

pub(super) fn edit_segment(bench: &mut Workbench, id: SegmentId, edit: impl FnOnce(&mut Segment)) -> Outcome {
    check_not_world(bench, id.figure, "segment")?;
    bench.edit_figure(id.figure, |figure| figure.segment_mut(id.key).map(edit))
}

fn edit_mass(bench: &mut Workbench, id: SegmentId, edit: impl FnOnce(&mut Segment)) -> Outcome {
    edit_segment(bench, id, edit)?;
    by_hand::note(bench, Setting::Mass(id))
}

fn edit_light(bench: &mut Workbench, id: SegmentId, edit: impl FnOnce(&mut Light)) -> Outcome {
    let light = |figure: &mut peabody::Figure| {
        figure.segment_mut(id.key).map(|segment| edit(segment.light.get_or_insert_default()))
    };
    Ok(bench.scene_mut().pose(&[Channel::Light(id)], |environment| environment.try_edit(id.figure, light))?)
}

fn set_mass(bench: &mut Workbench, (id, mass): (SegmentId, f64)) -> Outcome {
    edit_mass(bench, id, |segment| {
        let scaled = segment.inertia.zip(segment.mass).map(|(inertia, before)| inertia * (mass / before));
        (segment.mass, segment.inertia) = (Some(mass), scaled.filter(DMat3::is_finite));
    })
}

fn set_inertia(bench: &mut Workbench, (id, moments, products): (SegmentId, DVec3, DVec3)) -> Outcome {
    if moments.min_element() < 0.0 {
        return Err(Failure::at("moments", "a moment of inertia cannot be negative"));
    }
    let ([xx, yy, zz], [xy, xz, yz]) = (moments.to_array(), products.to_array());
    let tensor = DMat3::from_cols_array(&[xx, xy, xz, xy, yy, yz, xz, yz, zz]);
    edit_mass(bench, id, |segment| segment.inertia = Some(tensor))
}

fn check_not_origin(bench: &Workbench, id: SiteId) -> Outcome {
    if bench.start_environment().find_site("world.base") == Some(id) {
        return Err(Failure::at("site", "`world.base` is the origin, and cannot be changed"));
    }
    Ok(())
}

fn move_site(bench: &mut Workbench, id: SiteId, location: DAffine3) -> Outcome {
    check_not_origin(bench, id)?;
    let is_trial = bench.scene().is_driven(Channel::Site(id));
    let put = |figure: &mut peabody::Figure| {
        let world_from_segment = figure.segment_frame(figure[id.key].segment());
        figure.site_mut(id.key)?.location = location;
        // A figure is placed by its root, and would otherwise move instead of the site.
        if figure.root() == Some(id.key) {
            figure.set_location(world_from_segment * location);
        }
        Ok(())
    };
    bench.pose(Channel::Site(id), |environment| environment.try_edit(id.figure, put))?;
    if is_trial {
        return Ok(());
    }
    by_hand::note(bench, Setting::Location(id))?;
    super::patches::follow_site(bench, id)
}
