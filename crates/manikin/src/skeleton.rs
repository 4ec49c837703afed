//! The figure's segments, sites and joints.
//!
//! Names, axes and limits are the same for every body, so they are built once. A new human is a copy of that, with its
//! sites moved and its masses set; resizing does the same to a figure that exists, and finds the parts by name.

use crate::bone::{Bone, Limb, Mirror};
use crate::landmarks::Landmarks;
use crate::stance::Stance;
use crate::{Body, Sex, Side, joints, masses};
use glam::{DAffine3, DMat3, DVec3};
use peabody::{Figure, JointKey, MAX_AXES, ModelError, Name, SegmentKey};
use std::collections::HashMap;
use std::sync::LazyLock;

struct Names {
    segment: Name,
    joint: Option<Name>,
    socket: Name,
}

impl Bone {
    fn names(self) -> &'static Names {
        static NAMES: LazyLock<HashMap<Bone, Names>> = LazyLock::new(|| {
            let name = |text: String| Name::legalize(&text);
            let names = |bone: Bone| Names {
                segment: name(bone.segment_name()),
                joint: bone.joint_name().map(name),
                socket: name(bone.socket_name()),
            };
            Bone::all().iter().map(|&bone| (bone, names(bone))).collect()
        });
        &NAMES[&self]
    }

    pub(crate) fn segment(self, figure: &Figure) -> Option<SegmentKey> {
        figure.find_segment(&self.names().segment)
    }

    pub(crate) fn joint(self, figure: &Figure) -> Option<JointKey> {
        figure.find_joint(self.names().joint.as_ref()?)
    }
}

impl Body {
    /// A standing human with no geometry, which is much cheaper to build than a [figure](Self::figure).
    pub fn skeleton(&self, name: Name) -> Figure {
        static TEMPLATE: LazyLock<Figure> = LazyLock::new(|| template().expect("the human's names are all different"));
        let mut figure = TEMPLATE.clone().renamed(name);
        fit(&mut figure, self, &Landmarks::of(self));
        let joints: Vec<_> = figure.joints().map(|(key, _)| key).collect();
        for joint in joints {
            let rest = figure.joint_state(joint).rest.unwrap_or_default();
            figure.set_values(joint, &rest);
        }
        figure
    }
}

fn template() -> Result<Figure, ModelError> {
    let mut figure = Figure::new(Name::legalize("human"));
    let mut segments = HashMap::new();
    for &bone in Bone::all() {
        let names = bone.names();
        let segment = figure.add_segment(names.segment.clone())?;
        segments.insert(bone, segment);
        let proximal = figure.add_site(segment, Name::new("proximal")?, DAffine3::IDENTITY)?;
        if let Some((parent, joint)) = bone.parent().zip(names.joint.clone()) {
            let socket = figure.add_site(segments[&parent], names.socket.clone(), DAffine3::IDENTITY)?;
            let joint = figure.add_joint(joint)?;
            figure.connect(joint, socket, proximal)?;
            figure.set_axes(joint, &joints::axes(bone))?;
        }
    }
    let anybody = Body::sample(Sex::Female, 0, 0);
    for (bone, name, _) in free_sites(&Landmarks::of(&anybody), 0.0) {
        let site = figure.add_site(segments[&bone], Name::new(name)?, DAffine3::IDENTITY)?;
        if name == "base" {
            figure.reroot(site)?;
        }
    }
    Ok(figure)
}

/// The sites that no joint uses, in the world with every joint at zero.
fn free_sites(at: &Landmarks, sag: f64) -> Vec<(Bone, &'static str, DVec3)> {
    let mut sites = vec![
        (Bone::Pelvis, "base", DVec3::Y * sag),
        (Bone::Pelvis, "seat", at.seat),
        (Bone::Head, "top", at.top),
        (Bone::Head, "sight", at.eye.with_x(0.0)),
    ];
    for side in Side::BOTH {
        let tips = at.digits.iter().enumerate().map(|(digit, points)| (Limb::Digit(digit, 2), "distal", points[3]));
        let others = [
            (Limb::Eye, "sight", at.eye),
            (Limb::Palm, "palmcenter", at.palm_center),
            (Limb::Palm, "distal", at.digits[1][0]),
            (Limb::Foot, "heel", at.heel),
            (Limb::Foot, "distal", at.toe_joint.with_y(0.0)),
            (Limb::Toes, "distal", at.toe_tip),
        ];
        sites.extend(tips.chain(others).map(|(limb, name, point)| (Bone::Paired(side, limb), name, side.point(point))));
    }
    sites
}

/// Sizes whichever of the human's parts `figure` has, and sets their rest angles.
pub(crate) fn fit(figure: &mut Figure, body: &Body, at: &Landmarks) {
    body.record(figure);
    let stance = Stance::of(body, at);
    let sockets = Bone::all().iter().filter_map(|&bone| Some((bone.parent()?, &*bone.names().socket, at.origin(bone))));
    for (bone, name, point) in sockets.chain(free_sites(at, stance.sag)) {
        let looks_back = DMat3::from_diagonal(DVec3::new(-1.0, 1.0, -1.0));
        let axes = if name == "sight" { looks_back } else { DMat3::IDENTITY };
        if let Some(site) = figure.find_site(&bone.names().segment, name).and_then(|key| figure.site_mut(key).ok()) {
            site.location = DAffine3::from_mat3_translation(axes, point - at.origin(bone));
        }
    }
    for lump in masses::lumps(body, at) {
        if let Some(segment) = lump.bone.segment(figure).and_then(|key| figure.segment_mut(key).ok()) {
            (segment.mass, segment.center_of_mass) = (Some(lump.mass), Some(lump.center - at.origin(lump.bone)));
        }
    }
    for &bone in Bone::all() {
        let Some(joint) = bone.joint(figure).filter(|&joint| !figure[joint].axes().is_empty()) else { continue };
        let mut state = *figure.joint_state(joint);
        state.rest = Some(in_axis_order(stance.angles(bone), figure[joint].axes().len()));
        figure.set_joint_state(joint, state);
    }
}

/// Turns angles that are listed from the pelvis outward into the language's order.
pub(crate) fn in_axis_order(nearest_first: [f64; 3], count: usize) -> [f64; MAX_AXES] {
    let mut values = [0.0; MAX_AXES];
    values[..count].iter_mut().rev().zip(nearest_first).for_each(|(value, angle)| *value = angle);
    values
}
