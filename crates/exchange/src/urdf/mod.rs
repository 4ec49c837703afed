//! URDF robots.
//!
//! Each link keeps its own axes, so origins, joint axes and inertias carry over with only their units changed. The
//! robot is stood upright by one extra site on its root link, which the figure is placed by.

mod joint;
mod packages;
mod up_axis;
mod visual;

use crate::model::add_segment_with_base;
use crate::reading::Reading;
use crate::rig::add_site;
use crate::xml::{self, Element};
use crate::{CM_PER_M, ImportOptions, Y_UP_FROM_Z_UP};
use glam::{DAffine3, DMat3, DVec3};
use pantin_files::{Diagnostic, FilePath};
use peabody::{Figure, Name, Segment, SegmentKey, SiteKey};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
struct Link<'a> {
    element: Element<'a>,
    segment: SegmentKey,
    base: SiteKey,
    has_parent: bool,
}

/// By their names in the file.
type Links<'a> = BTreeMap<&'a str, Link<'a>>;

pub(crate) fn read(
    file: &FilePath,
    name: Name,
    options: &ImportOptions,
    reading: &mut Reading<'_>,
) -> Result<Figure, Diagnostic> {
    xml::read(&file.read_text()?, "robot", |robot| {
        refuse_xacro(robot, file)?;
        let mut figure = Figure::new(name);
        let mut links = add_links(robot, &mut figure)?;
        joint::add_joints(robot, &mut links, &mut figure, reading)?;
        let root = root_link(robot, &links)?;
        let upright = add_site(&mut figure, root.segment, "upright", Y_UP_FROM_Z_UP.inverse())?;
        figure.reroot(upright)?;
        figure.set_location(DAffine3::IDENTITY);
        if !options.skip_geometry {
            visual::add_shapes(robot, &links, &mut figure, file, reading)?;
        }
        Ok(figure)
    })
}

fn refuse_xacro(robot: Element<'_>, file: &FilePath) -> Result<(), Diagnostic> {
    let is_macro = |element: &Element<'_>| {
        let mut values = ["name", "link", "xyz", "rpy", "size", "radius", "length", "value", "lower", "upper"].iter();
        element.namespace().contains("xacro")
            || element.name().starts_with("xacro_")
            || values.any(|name| element.attribute(name).is_some_and(|value| value.contains("${")))
    };
    let mut read = robot.elements().filter(|element| element.name() != "gazebo").flat_map(Element::descendants);
    read.find(is_macro).map_or(Ok(()), |found| {
        let expanded = format!("{}_expanded.urdf", file.stem().trim_end_matches(".urdf"));
        Err(found.error(format!(
            "this is a xacro template; expand it with `xacro \"{file}\" > \"{expanded}\"` (`pip install xacro`) and open that"
        )))
    })
}

fn add_links<'a>(robot: Element<'a>, figure: &mut Figure) -> Result<Links<'a>, Diagnostic> {
    let mut links = Links::new();
    for element in robot.children("link") {
        let name = element.required("name")?;
        let (segment, base) = add_segment_with_base(figure, name)?;
        if links.insert(name, Link { element, segment, base, has_parent: false }).is_some() {
            return Err(element.error_in("name", format!("there is already a link named `{name}`")));
        }
        if let Some(inertial) = element.child("inertial") {
            set_mass(inertial, figure.segment_mut(segment)?)?;
        }
    }
    Ok(links)
}

fn set_mass(inertial: Element<'_>, segment: &mut Segment) -> Result<(), Diagnostic> {
    let Some(mass) = inertial.child("mass") else { return Ok(()) };
    let [kilograms] = mass.numbers("value")?;
    if kilograms < 0.0 {
        return Err(mass.error_in("value", "a mass cannot be negative"));
    }
    let frame = origin(inertial)?;
    segment.mass = Some(kilograms);
    segment.center_of_mass = Some(frame.translation);
    if let Some(inertia) = inertial.child("inertia") {
        let mut tensor = [0.0; 9];
        for (entry, name) in tensor.iter_mut().zip(["ixx", "ixy", "ixz", "ixy", "iyy", "iyz", "ixz", "iyz", "izz"]) {
            *entry = inertia.numbers_or(name, [0.0])?[0] * CM_PER_M * CM_PER_M;
        }
        segment.inertia = Some(frame.matrix3 * DMat3::from_cols_array(&tensor) * frame.matrix3.transpose());
    }
    Ok(())
}

fn root_link<'a>(robot: Element<'a>, links: &Links<'a>) -> Result<Link<'a>, Diagnostic> {
    let mut roots = links.iter().filter(|(_, link)| !link.has_parent);
    match (roots.next(), roots.next()) {
        (None, _) => Err(robot.error("this robot has no links")),
        (Some((_, root)), None) => Ok(*root),
        (Some((one, _)), Some((other, link))) => {
            Err(link.element.error(format!("a robot has one root, but no joint leads to `{one}` or to `{other}`")))
        }
    }
}

/// The frame that an element's `<origin>` gives, in centimetres.
fn origin(of: Element<'_>) -> Result<DAffine3, Diagnostic> {
    let Some(origin) = of.child("origin") else { return Ok(DAffine3::IDENTITY) };
    let [roll, pitch, yaw] = origin.numbers_or("rpy", [0.0; 3])?;
    let turn = DMat3::from_rotation_z(yaw) * DMat3::from_rotation_y(pitch) * DMat3::from_rotation_x(roll);
    Ok(DAffine3::from_mat3_translation(turn, DVec3::from(origin.numbers_or("xyz", [0.0; 3])?) * CM_PER_M))
}
