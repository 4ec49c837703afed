//! A plant on its way to being fully grown.
//!
//! A front travels out from the root along the stems. A stem lengthens as the front passes and thickens afterwards,
//! what it bears unfolds from its end, and the whole plant swells meanwhile. Nothing jumps, whatever the grammar.

use crate::drawing::{Item, Shape, Stem, reaches};
use glam::{DAffine3, DMat3, DVec3};

/// How far the front goes on while a leaf unfolds, as a share of the longest path.
const UNFOLDING: f64 = 0.2;
/// A seedling's size, next to the same parts fully grown.
const FIRST_SCALE: f64 = 0.35;

fn ease(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * (2.0 - share)
}

/// How large the parts that have grown are.
pub(crate) fn scale_at(growth: f64) -> f64 {
    if growth >= 1.0 { 1.0 } else { FIRST_SCALE + (1.0 - FIRST_SCALE) * growth }
}

/// The same items in the same order, at `growth` from 0 to 1, before [`scale_at`].
pub(crate) fn items_at(items: &[Item], growth: f64) -> Vec<Item> {
    let longest = reaches(items, Stem::length).into_iter().fold(f64::MIN_POSITIVE, f64::max);
    // Quickly up the bare trunk, which leaves most of the time for the crown.
    let front = ease(growth) * (1.0 + UNFOLDING);
    // When the front reaches each stem's end.
    let mut arrivals = Vec::with_capacity(items.len());
    let each = items.iter().map(|item| {
        let birth = item.bearer().map_or(0.0, |bearer| arrivals[bearer]);
        let arrival = birth + item.stem().map_or(0.0, Stem::length) / longest;
        arrivals.push(arrival);
        let girth = |birth: f64| ease(0.05 + 0.95 * (front - birth) / (1.0 + UNFOLDING - birth));
        let shape = match &item.shape {
            _ if front <= birth => Shape::Unborn,
            Shape::Stem(stem) => {
                let to = if front >= arrival {
                    stem.to
                } else {
                    stem.from.lerp(stem.to, (front - birth) / (arrival - birth))
                };
                let radii = [stem.radii[0] * girth(birth), stem.radii[1] * girth(arrival.min(front))];
                Shape::Stem(Stem { to, radii, ..*stem })
            }
            borne => {
                let anchor = item.bearer().and_then(|bearer| items[bearer].stem()).map_or(DVec3::ZERO, |stem| stem.to);
                let scale = ease((front - birth) / UNFOLDING);
                borne.moved(DAffine3::from_mat3_translation(DMat3::IDENTITY * scale, anchor * (1.0 - scale)))
            }
        };
        Item { shape, ..*item }
    });
    each.collect()
}
