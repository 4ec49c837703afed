//! Reads a glTF scene as one figure. Each node is a segment on a ball joint, which slides too if an animation needs it.

mod animation;
mod data;
mod materials;
mod nodes;
mod schema;
mod skin;
mod surface;
mod timing;

use super::container;
use crate::model::{Material, add_attribute, add_segment_with_base};
use crate::reading::Reading;
use crate::rig::{Imported, add_site, hang};
use animation::{Sampled, parent_from_segment};
use data::Data;
use glam::DAffine3;
use nodes::{Nodes, rigid};
use pantin_files::{Diagnostic, FilePath, Source, decode_text};
use pantin_psurf::Psurf;
use peabody::{Clip, Figure, Geometry, Mover, Name, SegmentKey, Track, sampling};
use schema::{Head, Root, item};
use std::collections::{BTreeMap, HashMap, HashSet};
use surface::Surface;

/// A node that an animation shifts by less than this, in centimetres, only turns. Single precision leaves such crumbs.
const LEAST_SLIDE: f64 = 1e-3;

pub(crate) fn read(file: &FilePath, name: Name, reading: &mut Reading<'_>) -> Result<Imported, Diagnostic> {
    let bytes = file.read_bytes()?;
    let mut read = || {
        let (json, chunk) = container::split(&bytes)?;
        let source = Source::new(file.to_string(), decode_text(json));
        check_head(&parse(&source)?)?;
        let root: Root = parse(&source)?;
        build(&Data::new(&root, file, reading.finder, chunk), name.clone(), reading)
    };
    read().map_err(|error| error.in_file(file))
}

fn parse<T: serde::de::DeserializeOwned>(source: &Source) -> Result<T, Diagnostic> {
    let json = source.text().trim_end_matches('\0');
    let leniently = || serde_json::from_value(with_integers(serde_json::from_str(json).ok()?)).ok();
    serde_json::from_str(json).or_else(|error| leniently().ok_or(error)).map_err(|error| {
        let before: usize =
            source.text().split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let text = error.to_string();
        let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
        source.error(before + error.column().saturating_sub(1), format!("this is not valid glTF: {cause:.200}"))
    })
}

/// glTF allows an integer to be written as `3.0` or `3e2`.
fn with_integers(json: serde_json::Value) -> serde_json::Value {
    use serde_json::Value;
    match json {
        Value::Array(items) => items.into_iter().map(with_integers).collect(),
        Value::Object(fields) => fields.into_iter().map(|(key, own)| (key, with_integers(own))).collect(),
        _ => match json.as_f64() {
            Some(number) if number == (number as u64) as f64 => (number as u64).into(),
            _ => json,
        },
    }
}

fn check_head(head: &Head) -> Result<(), Diagnostic> {
    if !head.asset.version.starts_with("2.") {
        return Err(Diagnostic::error(format!("its version is `{:.20}`, and only glTF 2 is read", head.asset.version)));
    }
    // These are read, or change only how things look.
    let known = ["KHR_mesh_quantization", "KHR_materials_", "KHR_lights_", "KHR_texture_", "EXT_texture_"];
    match head.extensions_required.iter().find(|name| !known.iter().any(|start| name.starts_with(start))) {
        Some(name) => Err(Diagnostic::error(format!("it needs the extension `{name:.60}`; export it without that"))),
        None => Ok(()),
    }
}

fn build(data: &Data<'_>, name: Name, reading: &mut Reading<'_>) -> Result<Imported, Diagnostic> {
    let nodes = Nodes::of(data.root)?;
    let mut animations = Vec::new();
    let mut uses = HashMap::new();
    for own in &data.root.animations {
        let title = if own.name.is_empty() { data.file.stem().into() } else { own.name.clone() };
        let count = *uses.entry(title.clone()).and_modify(|count| *count += 1).or_insert(1);
        let title = if count > 1 { format!("{title}{count}") } else { title };
        animations.extend(animation::sample(own, &nodes, data, reading)?.map(|sampled| (title, sampled)));
    }
    let mut widths = BTreeMap::new();
    for (&node, values) in animations.iter().flat_map(|(_, sampled)| &sampled.values) {
        let slides = values.iter().any(|sample| sample[3..].iter().any(|value| value.abs() > LEAST_SLIDE));
        let width = widths.entry(node).or_insert(3);
        *width = if slides { 6 } else { *width };
    }
    let mut figure = Figure::new(name);
    let segments = add_segments(&mut figure, &nodes, &widths)?;
    let materials = materials::materials(data, reading)?;
    skin::add_skin(&mut figure, &segments, &nodes, data, &materials)?;
    add_shapes(&mut figure, &segments, &nodes, data, &materials)?;
    if data.root.meshes.iter().flat_map(|mesh| &mesh.primitives).any(|own| !own.targets.is_empty()) {
        reading.warn(Diagnostic::warning("morph targets are left out").in_file(data.file));
    }
    data.spend(animations.len().saturating_mul(widths.len()).saturating_mul(30))?;
    // Each clip has every joint that any moves, so that none is left as the one before had it.
    let clip = |(title, Sampled { timing, values })| {
        let tracks = widths.iter().map(|(node, &width)| {
            let own = values.get(node).map_or(&[[0.0; 6]][..], Vec::as_slice);
            let numbers = own.iter().flat_map(|sample| sample[..width].iter().copied().map(sampling::rounded));
            Track::new(Mover::Joint(figure[segments[*node]].name().clone()), width, numbers.collect())
        });
        Ok((title, Clip::new(timing.rate_hz, timing.samples, tracks.collect())?))
    };
    let clips = animations.into_iter().map(clip).collect::<Result<_, Diagnostic>>()?;
    Ok(Imported::new(figure, clips))
}

/// The figure is placed by a site `origin`, which is the file's. Several top nodes, or one that moves, hang from a
/// segment that is named like the figure.
fn add_segments(
    figure: &mut Figure,
    nodes: &Nodes<'_>,
    widths: &BTreeMap<usize, usize>,
) -> Result<Vec<SegmentKey>, Diagnostic> {
    let name = |node: usize| match &nodes.placed[node] {
        placed if placed.node.name.is_empty() => format!("node{}", placed.index),
        placed => placed.node.name.clone(),
    };
    let is_top_fixed = nodes.placed.iter().filter(|own| own.parent.is_none()).count() == 1 && !widths.contains_key(&0);
    let (top_name, world_from_top) = if is_top_fixed {
        (name(0), rigid(nodes.rest[0]))
    } else {
        let taken: HashSet<_> = (0..nodes.placed.len()).map(|node| Name::legalize(&name(node))).collect();
        (figure.name().unique(|name| taken.contains(name)).to_string(), DAffine3::IDENTITY)
    };
    let (top, _) = add_segment_with_base(figure, &top_name)?;
    let origin = add_site(figure, top, "origin", world_from_top.inverse())?;
    figure.reroot(origin)?;
    figure.set_location(DAffine3::IDENTITY);
    let mut segments = Vec::from_iter(is_top_fixed.then_some(top));
    for node in segments.len()..nodes.placed.len() {
        let parent = nodes.placed[node].parent.map_or(top, |parent| segments[parent]);
        let axes = &sampling::free_axes()[..widths.get(&node).copied().unwrap_or(3)];
        segments.push(hang(figure, parent, &name(node), parent_from_segment(nodes, &nodes.rest, node), axes)?.0);
    }
    Ok(segments)
}

/// A mesh is copied for each size that it is used at. Too many copies are refused before the first is made.
fn check_copies(copies: HashSet<(usize, [u64; 9])>, data: &Data<'_>) -> Result<(), Diagnostic> {
    let cost = |mesh: &schema::Mesh| {
        mesh.primitives.iter().map(|own| surface::least_cost(own, data)).fold(0, usize::saturating_add)
    };
    let costs: Vec<_> = data.root.meshes.iter().map(cost).collect();
    data.afford(copies.into_iter().filter_map(|(mesh, _)| costs.get(mesh).copied()).fold(0, usize::saturating_add))
}

fn add_shapes(
    figure: &mut Figure,
    segments: &[SegmentKey],
    nodes: &Nodes<'_>,
    data: &Data<'_>,
    materials: &[Material],
) -> Result<(), Diagnostic> {
    let skinned: HashSet<_> = figure.skin().iter().flat_map(|skin| skin.bones()).map(|bone| bone.segment).collect();
    let uses = nodes.placed.iter().zip(&nodes.rest).zip(segments).filter_map(|((placed, &frame), &segment)| {
        let mesh = placed.node.mesh.filter(|_| placed.node.skin.is_none())?;
        let segment_from_mesh = DAffine3::from_mat3(rigid(frame).matrix3.transpose() * frame.matrix3);
        let size = segment_from_mesh.matrix3.to_cols_array().map(|own| ((own * 1e9).round() + 0.0).to_bits());
        Some((segment, mesh, segment_from_mesh, size))
    });
    check_copies(uses.clone().map(|(_, mesh, _, size)| (mesh, size)).collect(), data)?;
    let mut shapes = HashMap::new();
    for (segment, mesh, segment_from_mesh, size) in uses {
        if let std::collections::hash_map::Entry::Vacant(entry) = shapes.entry((mesh, size)) {
            let mut surface = Surface::default();
            for primitive in &item(&data.root.meshes, "mesh", mesh)?.primitives {
                surface.add(primitive, data, materials, |_| Ok(segment_from_mesh))?;
            }
            surface.builder.weld_nodes();
            let names: Vec<_> = surface.materials.into_iter().map(|own| add_attribute(figure, own)).collect();
            entry.insert((Geometry::generated(surface.builder.build()?), names));
        }
        // A skin hides the shapes of the segments that move it.
        let holder = match skinned.contains(&segment) {
            true => hang(figure, segment, &format!("{}_shape", figure[segment].name()), DAffine3::IDENTITY, &[])?.0,
            false => segment,
        };
        let ((geometry, names), holder) = (shapes[&(mesh, size)].clone(), figure.segment_mut(holder)?);
        (holder.geometry, holder.attributes) = (Some(geometry), names);
    }
    // Among meshes, a node that only groups others is not to be drawn as a bone.
    if !shapes.is_empty() && figure.skin().is_none() {
        let nothing = Geometry::generated(Psurf::builder().build()?);
        for key in figure.segments().map(|(key, _)| key).collect::<Vec<_>>() {
            figure.segment_mut(key)?.geometry.get_or_insert_with(|| nothing.clone());
        }
    }
    Ok(())
}
