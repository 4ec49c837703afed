//! Reads a glTF scene as one figure. Each node is a segment on a ball joint, which slides too if an animation needs it.

mod animation;
mod data;
mod json;
mod materials;
mod nodes;
mod scales;
mod schema;
mod shapes;
mod skin;
mod surface;
mod timing;

use super::container;
use crate::Unit;
use crate::model::{Material, Model, add_segment_with_base};
use crate::reading::Reading;
use crate::rig::{Imported, add_site, hang};
use crate::shape::{self, Shape};
use crate::unread::Unread;
use animation::{Sampled, parent_from_segment};
use data::Data;
use glam::DAffine3;
use nodes::{Nodes, rigid};
use pantin_files::{Diagnostic, FilePath, Source, decode_text};
use peabody::{Clip, Environment, Figure, Mover, Name, SegmentKey, Track, sampling};
use std::collections::{BTreeMap, HashMap, HashSet};

/// A node that an animation shifts by less than this, in centimetres, only turns. Single precision leaves such crumbs.
const LEAST_SLIDE: f64 = 1e-3;

pub(crate) fn read(file: &FilePath, name: Name, reading: &mut Reading<'_>) -> Result<Imported, Diagnostic> {
    let bytes = file.read_bytes()?;
    let mut read = || {
        let (json, chunk) = container::split(&bytes)?;
        let source = Source::new(file.to_string(), decode_text(json));
        let mut unread = Unread::default();
        let mut root = json::parse(&source, file, &mut unread)?;
        nodes::show_library(&mut root);
        let data = Data::new(&root, file, reading.finder, chunk, unread);
        let imported = build(&data, name.clone(), reading)?;
        data.report_unread(reading);
        Ok::<_, Diagnostic>(imported)
    };
    read().map_err(|error| error.in_file(file))
}

/// All that a file shows as it first stands, as one surface in metres.
pub(crate) fn read_model_m(file: &FilePath, reading: &mut Reading<'_>) -> Result<Model, Diagnostic> {
    let mut scene = Environment::default();
    let id = scene.add_figure(read(file, Name::legalize("mesh"), reading)?.figure)?;
    let model = |shape: Shape| {
        let material =
            |(name, attribute): (Name, _)| (&*name != "plain").then(|| Material { name: name.to_string(), attribute });
        Model { psurf: shape.psurf, materials: shape.materials.into_iter().map(material).collect() }
    };
    let shapes = shape::shapes(&scene, &[id], Unit::Metre)
        .map_err(|_| Diagnostic::error("the file has no meshes").in_file(file))?;
    Ok(Model::joined(shapes.into_iter().map(model))?)
}

fn build(data: &Data<'_>, name: Name, reading: &mut Reading<'_>) -> Result<Imported, Diagnostic> {
    let nodes = Nodes::of(data)?;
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
    if scales::shears_a_shape(&nodes, data, figure.skin().is_some_and(|skin| skin.stretch().is_some())) {
        let cause = "a node turns inside an uneven scale; its joints follow that, but its shape stays as it rests";
        reading.warn(Diagnostic::warning(cause).in_file(data.file));
    }
    shapes::add_shapes(&mut figure, &segments, &nodes, data, &materials)?;
    note_unused(data, &nodes);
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

/// What the schema has a place for, and the figure has not.
fn note_unused(data: &Data<'_>, nodes: &Nodes<'_>) {
    let root = data.root;
    if root.animations.iter().flat_map(|animation| &animation.channels).any(|channel| channel.target.path == "weights")
    {
        data.leave_out("animated morph targets");
    }
    let mut tops = root.scenes.iter().flat_map(|scene| &scene.nodes);
    if tops.any(|&node| nodes.places.get(node) == Some(&None)) {
        data.leave_out("scenes other than the default one");
    }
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
