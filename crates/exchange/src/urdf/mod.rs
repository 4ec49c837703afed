//! URDF robots.
//!
//! Each link keeps its own axes, so origins, joint axes and inertias carry over with only their units changed. The
//! robot is stood upright by one extra site on its root link, which the figure is placed by.

mod collision;
mod joint;
mod packages;
mod shapes;
mod up_axis;
mod visual;
mod xacro;

use crate::model::add_segment_with_base;
use crate::reading::Reading;
use crate::rig::add_site;
use crate::xml::{self, Dialect, Element};
use crate::{CM_PER_M, ImportOptions, Y_UP_FROM_Z_UP};
use glam::{DAffine3, DMat3, DQuat, DVec3, DVec4};
use pantin_files::{Diagnostic, FilePath};
use peabody::{Figure, Name, Segment, SegmentKey, SiteKey};
use std::collections::BTreeMap;

/// What is harmless is for controllers, simulators and sensors, or is read only where it applies.
const URDF: Dialect = Dialect {
    root: "robot",
    harmless_elements: "gazebo transmission ros2_control mujoco sensor calibration dynamics safety_controller \
        contact contact_coefficients surface gravity kinematic self_filter collision_checking self_collision_checking \
        verbose proximity_properties collision_filter_group \
        robot/material link/visual link/collision visual/origin visual/material collision/origin collision/material \
        material/color material/texture joint/axis joint/limit joint/mimic",
    harmless_attributes: "name version schemaLocation group robot/path link/type joint/dont_collapse limit/effort \
        limit/velocity limit/acceleration limit/deceleration limit/jerk limit/command_effort limit/current \
        limit/gear_velocity",
    allows_decimal_commas: false,
};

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
    xml::read(&file.read_text()?, &URDF, reading, |robot, reading| {
        let (mut figure, links) = xacro::unless_template(robot, file, || skeleton(robot, name, reading))?;
        if !options.skip_geometry {
            visual::add_shapes(robot, &links, &mut figure, file, reading)?;
        }
        Ok(figure)
    })
}

fn skeleton<'a>(robot: Element<'a>, name: Name, reading: &mut Reading<'_>) -> Result<(Figure, Links<'a>), Diagnostic> {
    let mut figure = Figure::new(name);
    let mut links = add_links(robot, &mut figure)?;
    joint::add_joints(robot, &mut links, &mut figure, reading)?;
    let root = root_link(robot, &links)?;
    let upright = add_site(&mut figure, root.segment, "upright", Y_UP_FROM_Z_UP.inverse())?;
    figure.reroot(upright)?;
    figure.set_location(DAffine3::IDENTITY);
    Ok((figure, links))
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
    let turn = if origin.attribute("quat_xyzw").is_some() {
        let parts = DVec4::from(origin.numbers("quat_xyzw")?).try_normalize();
        let parts = parts.ok_or_else(|| origin.error_in("quat_xyzw", "a quaternion cannot be zero"))?;
        DMat3::from_quat(DQuat::from_vec4(parts))
    } else {
        let [roll, pitch, yaw] = origin.numbers_or("rpy", [0.0; 3])?;
        DMat3::from_rotation_z(yaw) * DMat3::from_rotation_y(pitch) * DMat3::from_rotation_x(roll)
    };
    Ok(DAffine3::from_mat3_translation(turn, DVec3::from(origin.numbers_or("xyz", [0.0; 3])?) * CM_PER_M))
}
