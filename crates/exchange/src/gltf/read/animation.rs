//! Animations, sampled at a steady rate as each node's displacement from where it rests.

use super::data::Data;
use super::nodes::{Local, Nodes, rigid, unit};
use super::schema::{Animation, Interpolation, item};
use super::timing::Timing;
use crate::reading::Reading;
use glam::{DAffine3, DVec4};
use pantin_files::Diagnostic;
use peabody::sampling;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
enum Property {
    Translation,
    Rotation,
    Scale,
}

struct Curve<'a> {
    /// An index into the placed nodes.
    node: usize,
    property: Property,
    interpolation: Interpolation,
    times: &'a [f64],
    values: &'a [f64],
}

impl Curve<'_> {
    fn at(&self, seconds: f64) -> DVec4 {
        let width = if self.property == Property::Rotation { 4 } else { 3 };
        let entry = |index: usize| {
            DVec4::from_array(std::array::from_fn(|i| if i < width { self.values[index * width + i] } else { 0.0 }))
        };
        // A spline's key is a slope in, a value and a slope out.
        let key =
            |index: usize| entry(if self.interpolation == Interpolation::CubicSpline { 3 * index + 1 } else { index });
        // Times have single precision, so a key that is meant to be on a frame may be just after it.
        let next = self.times.partition_point(|&time| time <= seconds + 1e-7 * seconds.abs());
        if next == 0 || next == self.times.len() {
            return key(next.saturating_sub(1));
        }
        let (from, to, span) = (key(next - 1), key(next), self.times[next] - self.times[next - 1]);
        let share = ((seconds - self.times[next - 1]) / span).max(0.0);
        match self.interpolation {
            Interpolation::Step => from,
            Interpolation::Linear if self.property == Property::Rotation => {
                unit(from.into()).slerp(unit(to.into()), share).into()
            }
            Interpolation::Linear => from.lerp(to, share),
            Interpolation::CubicSpline => {
                let slopes = entry(3 * next - 1) * (1.0 - share) - entry(3 * next) * share;
                from.lerp(to, share * share * (3.0 - 2.0 * share)) + slopes * span * share * (1.0 - share)
            }
        }
    }

    /// Exporters mark a channel that never changes as stepped.
    fn is_straight(&self) -> bool {
        let mut keys = self.values.chunks(self.values.len() / self.times.len());
        match self.interpolation {
            Interpolation::Linear => true,
            Interpolation::Step => keys.next().is_some_and(|first| keys.all(|key| key == first)),
            Interpolation::CubicSpline => false,
        }
    }

    fn apply(&self, seconds: f64, local: &mut Local) {
        let value = self.at(seconds);
        match self.property {
            Property::Translation => local.translation = value.truncate(),
            Property::Rotation => local.rotation = unit(value.into()),
            Property::Scale => local.scale = value.truncate(),
        }
    }
}

pub(super) struct Sampled {
    pub(super) timing: Timing,
    /// The values of [`sampling::free_axes`] for each placed node that it may move.
    pub(super) values: BTreeMap<usize, Vec<[f64; 6]>>,
}

/// A node's segment in its parent's, given every node's frame in the world.
pub(super) fn parent_from_segment(nodes: &Nodes<'_>, frames: &[DAffine3], node: usize) -> DAffine3 {
    let parent = nodes.placed[node].parent.map_or(DAffine3::IDENTITY, |parent| rigid(frames[parent]));
    parent.inverse() * rigid(frames[node])
}

/// Nothing if it moves no node of the scene.
pub(super) fn sample(
    animation: &Animation,
    nodes: &Nodes<'_>,
    data: &Data<'_>,
    reading: &mut Reading<'_>,
) -> Result<Option<Sampled>, Diagnostic> {
    let curves = curves(animation, nodes, data, reading)?;
    if curves.is_empty() {
        return Ok(None);
    }
    let times: Vec<_> = curves.iter().map(|curve| curve.times).collect();
    let timing @ Timing { samples, .. } = Timing::of(&times, curves.iter().all(Curve::is_straight))?;
    data.spend(samples.saturating_mul(6 * nodes.placed.len() + curves.len()))?;
    // Scaling a node moves those beyond it.
    let (mut moves, mut is_scaled) = (vec![false; nodes.placed.len()], vec![false; nodes.placed.len()]);
    for curve in &curves {
        moves[curve.node] = true;
        is_scaled[curve.node] |= curve.property == Property::Scale;
    }
    for (node, placed) in nodes.placed.iter().enumerate() {
        is_scaled[node] |= placed.parent.is_some_and(|parent| is_scaled[parent]);
    }
    let moved = (0..moves.len()).filter(|&node| moves[node] || is_scaled[node]);
    let mut moved: Vec<_> =
        moved.map(|node| (node, parent_from_segment(nodes, &nodes.rest, node).inverse(), Vec::new())).collect();
    // Each sample of these is kept, and then copied into its clip.
    data.spend(samples.saturating_mul(18 * moved.len()))?;
    let (mut locals, mut is_resized) = (nodes.locals.clone(), false);
    for sample in 0..samples {
        curves.iter().for_each(|curve| curve.apply(timing.seconds(sample), &mut locals[curve.node]));
        let frames = nodes.in_world(&locals)?;
        for (node, rest_from_parent, values) in &mut moved {
            let (scale, rest) = (locals[*node].scale, nodes.locals[*node].scale);
            is_resized |= !scale.abs_diff_eq(rest, 0.01 * rest.abs().max_element());
            let displacement = *rest_from_parent * parent_from_segment(nodes, &frames, *node);
            values.push(sampling::free_values(displacement, values.last()));
        }
    }
    if is_resized {
        reading
            .warn(Diagnostic::warning("an animated scale moves the joints, but resizes no shape").in_file(data.file));
    }
    Ok(Some(Sampled { timing, values: moved.into_iter().map(|(node, _, values)| (node, values)).collect() }))
}

fn curves<'a>(
    animation: &Animation,
    nodes: &Nodes<'_>,
    data: &'a Data<'_>,
    reading: &mut Reading<'_>,
) -> Result<Vec<Curve<'a>>, Diagnostic> {
    let (mut curves, file) = (Vec::new(), data.file);
    let mut leave_out = |what: &str| reading.warn(Diagnostic::warning(format!("{what} is left out")).in_file(file));
    for channel in &animation.channels {
        let (property, width) = match &*channel.target.path {
            "translation" => (Property::Translation, 3),
            "rotation" => (Property::Rotation, 4),
            "scale" => (Property::Scale, 3),
            "weights" => {
                leave_out("the animation of morph targets");
                continue;
            }
            other => {
                leave_out(&format!("the animation of `{other:.40}`, which is not a node's place, turn or scale,"));
                continue;
            }
        };
        let target = channel.target.node.map(|node| item(&nodes.places, "node", node)).transpose()?;
        let Some(&Some(node)) = target else {
            leave_out("the animation of nodes that are not in the scene");
            continue;
        };
        let sampler = item(&animation.samplers, "sampler", channel.sampler)?;
        let (times, values) = (data.numbers(sampler.input, 1)?, data.numbers(sampler.output, width)?);
        data.spend(times.len())?;
        let needed = times.len() * if sampler.interpolation == Interpolation::CubicSpline { 3 } else { 1 };
        if times.is_empty() {
            continue;
        }
        if values.len() / width != needed {
            let (index, found) = (sampler.output, values.len() / width);
            return Err(Diagnostic::error(format!(
                "accessor {index} has {found} keys, and its times call for {needed}"
            )));
        }
        if !times.is_sorted() {
            return Err(Diagnostic::error(format!("the times in accessor {} go backwards", sampler.input)));
        }
        curves.push(Curve { node, property, interpolation: sampler.interpolation, times, values });
    }
    Ok(curves)
}
