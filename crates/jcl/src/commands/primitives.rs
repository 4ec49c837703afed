//! New figures of one segment: shapes, lights and empty ones.

use crate::param::{choice, color, integer, length, lengths, name, number, transform};
use crate::{Failure, Outcome, Param, Table, Workbench};
use glam::{DAffine3, DVec3};
use pantin_psurf::{Psurf, Rgb};
use peabody::{Figure, Geometry, Light, LightKind, ModelError, Name, SegmentKey};

pub(super) const LIGHT_KINDS: &[(&str, LightKind)] = &[("point", LightKind::Point), ("sun", LightKind::Sun)];

/// A new figure's name, for which a free one is offered.
pub(super) fn new_figure_name(stem: &'static str) -> Param<Name> {
    name().current(move |bench, ()| bench.environment().unique_figure_name(&Name::legalize(stem)))
}

pub(super) fn add(table: &mut Table) {
    add_shapes(table);
    let mut menu = table.menu("create");
    let help = "Makes a light, which is a figure and moves like one. A sun shines along its -z.";
    let parameters = (
        new_figure_name("light"),
        transform("transform").or(DVec3::new(100.0, 250.0, 150.0)),
        color("color").or(Rgb::WHITE),
        number("intensity").not_negative().or(1.0),
        choice("kind", LIGHT_KINDS).or("point"),
    );
    menu.edit("create_light", help, parameters, |bench, (name, location, color, intensity, kind)| {
        let (mut figure, segment) = lone_segment(name, DAffine3::IDENTITY)?;
        let mut light = Light::default();
        (light.color, light.intensity, light.kind) = (color.to_array().into(), intensity, kind);
        figure.segment_mut(segment)?.light = Some(light);
        figure.set_location(location);
        add_figure(bench, figure)
    });
    let help = "Makes a figure of one segment with the same name and no shape, rooted at its site `base`.";
    menu.edit("create_figure", help, new_figure_name("figure"), |bench, name| {
        add_figure(bench, lone_segment(name, DAffine3::IDENTITY)?.0)
    });
}

fn add_shapes(table: &mut Table) {
    let mut menu = table.menu("create/shape");
    let radius = |cm| length("radius").positive().or(cm);
    let height = || length("height").positive().or(30.0);
    let sides = || integer("sides", 3..=1024_u32).or(32);
    let help = |what| format!("Makes {what} that stands on the origin, with sites `base`, `center` and `top`.");
    let parameters = (new_figure_name("box"), lengths("size").or(DVec3::splat(30.0)));
    menu.edit("create_box", &help("a box"), parameters, |bench, (name, size)| {
        if size.min_element() <= 0.0 {
            return Err(Failure::at("size", "each side of a box must be longer than 0"));
        }
        create_shape(bench, name, Psurf::cuboid(size)?)
    });
    let parameters = (new_figure_name("cylinder"), radius(10.0), height(), sides());
    menu.edit("create_cylinder", &help("a cylinder"), parameters, |bench, (name, radius, height, sides)| {
        create_shape(bench, name, Psurf::cylinder(radius, height, sides)?)
    });
    let parameters = (new_figure_name("cone"), radius(10.0), height(), sides());
    menu.edit("create_cone", &help("a cone"), parameters, |bench, (name, radius, height, sides)| {
        create_shape(bench, name, Psurf::cone(radius, height, sides)?)
    });
    let parameters = (new_figure_name("sphere"), radius(15.0), sides());
    menu.edit("create_sphere", &help("a sphere"), parameters, |bench, (name, radius, sides)| {
        create_shape(bench, name, Psurf::sphere(radius, sides)?)
    });
    let parameters = (new_figure_name("capsule"), radius(10.0), height().named("length"), sides());
    menu.edit("create_capsule", &help("a round-ended rod"), parameters, |bench, (name, radius, length, sides)| {
        create_shape(bench, name, Psurf::capsule(radius, length, sides)?)
    });
}

pub(super) fn add_figure(bench: &mut Workbench, figure: Figure) -> Outcome {
    bench.edit(|environment| environment.add_figure(figure))?;
    Ok(())
}

pub(super) fn lone_segment(name: Name, base: DAffine3) -> Result<(Figure, SegmentKey), ModelError> {
    let mut figure = Figure::new(name.clone());
    let segment = figure.add_segment(name)?;
    let site = figure.add_site(segment, Name::legalize("base"), base)?;
    figure.reroot(site)?;
    figure.set_location(DAffine3::IDENTITY);
    Ok((figure, segment))
}

fn create_shape(bench: &mut Workbench, name: Name, psurf: Psurf) -> Outcome {
    let (low, high) = psurf.bounds().map_or((0.0, 0.0), |bounds| (bounds.min.y, bounds.max.y));
    let at_height = |y| DAffine3::from_translation(DVec3::new(0.0, y, 0.0));
    let (mut figure, segment) = lone_segment(name, at_height(low))?;
    figure.add_site(segment, Name::legalize("center"), DAffine3::IDENTITY)?;
    figure.add_site(segment, Name::legalize("top"), at_height(high))?;
    figure.segment_mut(segment)?.geometry = Some(Geometry::generated(psurf));
    add_figure(bench, figure)
}
