//! BVH motion capture.
//!
//! A joint's axes are its channels, so its values are the file's own angles. Position channels move it before it
//! turns, wherever they are listed. The root's channels place the figure.

mod parse;
mod rows;
mod write;

pub(crate) use write::write;

use crate::ImportOptions;
use crate::model::add_segment_with_base;
use crate::reading::Reading;
use crate::rig::{Imported, add_site, hang};
use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, FilePath};
use parse::{Channel, Document, Node};
use peabody::{Axis, Clip, Figure, Mover, Name, Track};

pub(crate) fn read(
    file: &FilePath,
    name: Name,
    options: &ImportOptions,
    reading: &mut Reading<'_>,
) -> Result<Imported, Diagnostic> {
    let source = file.read_text()?;
    source.encoding_warning().into_iter().for_each(|guess| reading.warn(guess));
    let mut document = parse::parse(&source, reading)?;
    let collapsed: Vec<_> = (0..document.nodes.len()).filter(|&node| is_collapsed(&document, node)).collect();
    if options.keep_offsets {
        collapsed.into_iter().for_each(|node| document.nodes[node].keeps_offset = true);
    } else if !collapsed.is_empty() {
        let cause = format!(
            "position channels at zero replace the offsets of {} joints, which collapses their bones; \
            `read_file` can be told to `keep_offsets`",
            collapsed.len()
        );
        reading.warn(Diagnostic::warning(cause).in_file(file));
    }
    build(&document, name, options.unit.unwrap_or_default().cm(), options.upright())
        .map(|(figure, clip)| Imported::new(figure, clip.map(|clip| (file.stem().into(), clip)).into_iter().collect()))
        .map_err(|error| error.in_file(file))
}

/// Some programs write a joint's movement from its offset, and so zeros for one that only turns.
fn is_collapsed(document: &Document<'_>, node: usize) -> bool {
    let node = &document.nodes[node];
    let positions = node.columns().filter(|(channel, _)| matches!(channel, Channel::Position(_)));
    let is_zero = |(_, column): (_, usize)| document.rows().all(|row| row[column].abs() < 0.01 * node.offset.length());
    node.parent.is_some()
        && document.rows().len() > 0
        && positions.clone().count() == 3
        && positions.clone().all(is_zero)
}

fn build(
    document: &Document<'_>,
    name: Name,
    cm_per_unit: f64,
    world_from_file: DAffine3,
) -> Result<(Figure, Option<Clip>), Diagnostic> {
    let mut figure = Figure::new(name.clone());
    // Several skeletons need something to hang from.
    let has_one_root = document.nodes.iter().filter(|node| node.parent.is_none()).count() == 1;
    let (top, base) = add_segment_with_base(&mut figure, if has_one_root { document.nodes[0].name } else { &name })?;
    figure.reroot(base)?;
    let (mut segments, mut tracks, mut location) = (Vec::new(), Vec::new(), world_from_file);
    for node in &document.nodes {
        let parent_from_rest = DAffine3::from_translation(node.offset * cm_per_unit);
        let (axes, values) = axes_and_values(node, document, cm_per_unit);
        let segment = if has_one_root && node.parent.is_none() {
            location *= parent_from_rest;
            let frames = values.chunks(axes.len().max(1)).map(|sample| {
                axes.iter().zip(sample).rev().fold(location, |frame, (axis, &value)| frame * axis.displacement(value))
            });
            tracks.extend((!axes.is_empty()).then(|| Track::of_place(figure[top].name().clone(), frames)));
            top
        } else {
            let parent = node.parent.map_or(top, |parent| segments[parent]);
            let (segment, joint) = hang(&mut figure, parent, node.name, parent_from_rest, &axes)?;
            let mover = Mover::Joint(figure[joint].name().clone());
            tracks.extend((!axes.is_empty()).then(|| Track::new(mover, axes.len(), values)));
            segment
        };
        for &end in &node.ends {
            add_site(&mut figure, segment, "end", DAffine3::from_translation(end * cm_per_unit))?;
        }
        segments.push(segment);
    }
    figure.set_location(location);
    let clip = (!document.values.is_empty()).then(|| Clip::new(document.rate_hz, document.rows().len(), tracks));
    Ok((figure, clip.transpose()?))
}

/// A joint lists its axes from the child to the parent. A slide is measured from the offset, which it replaces.
fn axes_and_values(node: &Node<'_>, document: &Document<'_>, cm_per_unit: f64) -> (Vec<Axis>, Vec<f64>) {
    let zero = if node.keeps_offset { DVec3::ZERO } else { node.offset };
    let turns = node.columns().filter_map(|(channel, column)| match channel {
        Channel::Rotation(about) => Some((Axis::turn(DVec3::AXES[about]), column, 0.0, 1.0)),
        _ => None,
    });
    let slides = node.columns().filter_map(|(channel, column)| match channel {
        Channel::Position(along) => Some((Axis::slide(DVec3::AXES[along]), column, zero[along], cm_per_unit)),
        _ => None,
    });
    let mut axes: Vec<_> = turns.collect();
    axes.reverse();
    axes.extend(slides);
    if axes.is_empty() {
        return Default::default();
    }
    let values =
        document.rows().flat_map(|row| axes.iter().map(|&(_, column, zero, scale)| (row[column] - zero) * scale));
    (axes.iter().map(|&(axis, ..)| axis).collect(), values.collect())
}
