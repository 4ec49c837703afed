//! Smooth branches: circles along a Catmull-Rom spline through the ends of the stems.
//!
//! Each stem is carried on by one of those that grow from it, which makes chains. A chain's tangents are those of the
//! spline with knots spaced by chord length, so that a short stem after a long one does not loop. Each circle is turned
//! from the last by the least rotation, so that the surface does not twist.

use super::tube::Ring;
use crate::drawing::{Item, Stem};
use glam::{DQuat, DVec3};

/// The most that a branch turns between two circles.
const TURN_PER_RING_RAD: f64 = 0.25;
const MOST_RINGS_PER_STEM: f64 = 8.0;
/// A stem that doubles back further than this cosine starts a chain of its own.
const SHARPEST_BEND: f64 = -0.6;

pub(super) fn drawn(item: &Item) -> Option<&Stem> {
    item.stem().filter(|stem| stem.length().is_normal())
}

/// Every stem that has a length, in exactly one chain.
pub(super) fn chains(items: &[Item]) -> impl Iterator<Item = Vec<(usize, Stem)>> {
    let mut heirs: Vec<Option<(u32, f32)>> = vec![None; items.len()];
    for (index, item) in items.iter().enumerate() {
        let parent = item.bearer().and_then(|bearer| Some((bearer, drawn(&items[bearer])?)));
        let Some((stem, (bearer, parent))) = drawn(item).zip(parent) else { continue };
        let straightness = stem.direction().dot(parent.direction());
        let claim = straightness as f32 + if stem.is_branch { 0.0 } else { 2.0 };
        if stem.from == parent.to && straightness > SHARPEST_BEND && heirs[bearer].is_none_or(|(_, best)| claim > best)
        {
            heirs[bearer] = Some((index as u32, claim));
        }
    }
    items.iter().enumerate().filter(|(_, item)| drawn(item).is_some()).filter_map(move |(first, item)| {
        let heir = |index: usize| heirs[index].map(|(heir, _)| heir as usize);
        let chain = std::iter::successors(Some(first), |&index| heir(index));
        let starts = item.bearer().and_then(heir) != Some(first);
        starts.then(|| chain.filter_map(|index| Some((index, *items[index].stem()?))).collect())
    })
}

/// Each ring belongs to the stem that ends at it or passes through it.
pub(super) fn rings(chain: &[(usize, Stem)]) -> Vec<Ring> {
    let tangent = |before: Option<&Stem>, after: Option<&Stem>| match (before, after) {
        (Some(a), Some(b)) => (a.direction() * b.length() + b.direction() * a.length()) / (a.length() + b.length()),
        _ => before.or(after).map_or(DVec3::Z, Stem::direction),
    };
    let stem_at = |place: usize| chain.get(place).map(|(_, stem)| stem);
    let mut rings = Vec::<Ring>::new();
    for (place, &(item, ref stem)) in chain.iter().enumerate() {
        let tangents = [tangent(stem_at(place.wrapping_sub(1)), Some(stem)), tangent(Some(stem), stem_at(place + 1))];
        let radii = [stem.radii[0], stem_at(place + 1).map_or(stem.radii[1], |next| next.radii[0])];
        let turn: f64 = tangents.iter().map(|tangent| tangent.angle_between(stem.direction())).sum();
        let count = (turn / TURN_PER_RING_RAD).round().clamp(1.0, MOST_RINGS_PER_STEM) as u32;
        for step in u32::from(place > 0)..=count.max(1) {
            let share = f64::from(step) / f64::from(count.max(1));
            let (center, velocity) = hermite(stem, tangents, share);
            let heading = velocity.normalize_or(stem.direction());
            let side = rings.last().map_or_else(
                || heading.any_orthonormal_vector(),
                |last| (DQuat::from_rotation_arc(last.heading, heading) * last.side).normalize(),
            );
            let (radius, flare) = (radii[0] + (radii[1] - radii[0]) * share, (radii[1] - radii[0]) / stem.length());
            rings.push(Ring { center, heading, side, radius, flare, item });
        }
    }
    rings
}

/// The point and the velocity at `t`, from 0 to 1.
fn hermite(stem: &Stem, tangents: [DVec3; 2], t: f64) -> (DVec3, DVec3) {
    let (chord, [start, end]) = (stem.to - stem.from, tangents.map(|tangent| tangent * stem.length()));
    let (square, cube) = (3.0 * chord - 2.0 * start - end, start + end - 2.0 * chord);
    (stem.from + t * (start + t * (square + t * cube)), start + t * (2.0 * square + 3.0 * t * cube))
}
