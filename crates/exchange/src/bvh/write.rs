//! Writes one figure and its motion as BVH.
//!
//! BVH has no rotations in its rest pose. So each bone is at its joint's centre, with the axes that the world has
//! when every joint is at zero.

use crate::Unit;
use crate::baked::{Baked, Bone, Key, Take};
use glam::{DAffine3, DMat3, DVec3};
use pantin_files::{Diagnostic, save};
use peabody::{Environment, Figure, FigureId, Kind, ModelError, sampling};
use std::io::{self, Write};
use std::path::Path;

/// Deeper joints are indented no further, so that a long chain does not make a file of tabs.
const DEEPEST_INDENT: usize = 40;

pub(crate) fn write(
    environment: &Environment,
    takes: Vec<Take<'_>>,
    ids: &[FigureId],
    path: &Path,
    unit: Unit,
) -> Result<(), Diagnostic> {
    let [id] = *ids else {
        return Err(Diagnostic::error(format!("a .bvh file holds one figure, and there are {}", ids.len())));
    };
    if takes.len() != 1 {
        return Err(Diagnostic::error(format!("a .bvh file holds one motion, and there are {}", takes.len())));
    }
    let rest = sampling::at_zero(environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?);
    if rest.segments().len() == 0 {
        return Err(Diagnostic::error(format!("`{}` has no segments", rest.name())));
    }
    let baked = Baked::new(environment, takes, ids, path, |link| {
        let center = link.exit_from_segment.inverse().translation;
        DAffine3::from_mat3_translation(rest.segment_frame(link.segment).matrix3.transpose(), center)
    })?;
    let bones = &baked.figures[0].1;
    let center = |bone: &Bone| (rest.segment_frame(bone.segment) * bone.segment_from_bone).translation;
    let joints = bones.iter().map(|bone| {
        let offset = bone.parent.map_or(DVec3::ZERO, |parent| center(bone) - center(&bones[parent]));
        Joint {
            bone,
            offset,
            slides: bone.parent.is_none() || bone.slides || !bone.pose.place.abs_diff_eq(offset, 1e-7),
        }
    });
    let joints: Vec<_> = joints.collect();
    save(path, |out| {
        write_hierarchy(&rest, &joints, unit, out)?;
        writeln!(out, "MOTION\nFrames: {}\nFrame Time: {:.8}", baked.takes[0].frames, baked.takes[0].rate_hz.recip())?;
        write_rows(&baked, &joints, unit, out)
    })
}

struct Joint<'a> {
    bone: &'a Bone,
    offset: DVec3,
    slides: bool,
}

fn write_hierarchy(figure: &Figure, joints: &[Joint<'_>], unit: Unit, out: &mut dyn Write) -> io::Result<()> {
    let tabs = |depth: usize| "\t".repeat(depth.min(DEEPEST_INDENT));
    writeln!(out, "HIERARCHY")?;
    let mut open = Vec::new();
    for (index, Joint { bone, offset, slides }) in joints.iter().enumerate() {
        let (outer, inner) = (tabs(open.len()), tabs(open.len() + 1));
        let keyword = if bone.parent.is_none() { "ROOT" } else { "JOINT" };
        let name = figure[bone.segment].foreign_name().replace(|c: char| c.is_control() || "{}".contains(c), "_");
        writeln!(out, "{outer}{keyword} {name}\n{outer}{{")?;
        writeln!(out, "{inner}OFFSET {}", numbers(*offset / unit.cm()))?;
        let positions = if *slides { "6 Xposition Yposition Zposition" } else { "3" };
        writeln!(out, "{inner}CHANNELS {positions} Zrotation Xrotation Yrotation")?;
        let next_parent = joints.get(index + 1).and_then(|next| next.bone.parent);
        if next_parent != Some(index) {
            let end = numbers(end_of(figure, bone) / unit.cm());
            writeln!(out, "{inner}End Site\n{inner}{{\n{inner}\tOFFSET {end}\n{inner}}}")?;
        }
        open.push(index);
        while open.pop_if(|last| Some(*last) != next_parent).is_some() {
            writeln!(out, "{}}}", tabs(open.len()))?;
        }
    }
    Ok(())
}

/// The farthest of a last bone's sites and the middle of its shape.
fn end_of(figure: &Figure, bone: &Bone) -> DVec3 {
    let (segment, bone_from_segment) = (&figure[bone.segment], bone.segment_from_bone.inverse());
    let middle = segment.psurf().and_then(|psurf| psurf.bounds()).map(|bounds| bounds.center());
    let points = segment.sites().map(|site| figure[site].location.translation).chain(middle);
    let points = points.map(|point| bone_from_segment.transform_point3(point));
    points.max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default()
}

fn write_rows(baked: &Baked<'_>, joints: &[Joint<'_>], unit: Unit, out: &mut dyn Write) -> io::Result<()> {
    let mut keys: Vec<_> = joints.iter().map(|joint| baked.keys(joint.bone, 0).peekable()).collect();
    let (mut angles, mut cells) = (vec![[0.0; 3]; joints.len()], vec![String::new(); joints.len()]);
    let mut row = String::new();
    for frame in 0..baked.takes[0].frames {
        for (index, joint) in joints.iter().enumerate() {
            let is_due = |key: &io::Result<Key>| !key.as_ref().is_ok_and(|key| key.frame > frame);
            let Some(Key { pose, .. }) = keys[index].next_if(is_due).transpose()? else { continue };
            angles[index] = sampling::turns([DVec3::Y, DVec3::X, DVec3::Z], DMat3::from_quat(pose.turn), angles[index]);
            let [y, x, z] = angles[index];
            let place = if joint.slides { numbers(pose.place / unit.cm()) + " " } else { String::new() };
            cells[index] = place + &numbers(DVec3::new(z, x, y));
            row.clear();
        }
        if row.is_empty() {
            row = cells.join(" ");
        }
        writeln!(out, "{row}")?;
    }
    Ok(())
}

/// To six decimal places, with no exponents and no negative zero.
fn numbers(vector: DVec3) -> String {
    let [x, y, z] = vector.to_array().map(sampling::rounded);
    format!("{x} {y} {z}")
}
