//! What becomes of `<collision>` shapes, given that a segment has one surface, which is both seen and collided with.
//!
//! Most are a rough copy of the link's visuals, which then stand for them.

use super::Links;
use super::shapes::Shapes;
use crate::model::{Look, Model};
use crate::reading::Reading;
use crate::xml::Element;
use pantin_files::Diagnostic;
use pantin_psurf::{Bounds, Rgb};
use peabody::SegmentKey;
use std::collections::HashMap;

/// A rough copy's box reaches beyond the visuals' by up to this share of its diagonal,
const LEEWAY: f64 = 1.0 / 3.0;
/// kept within these lengths.
const LEEWAY_CM: [f64; 2] = [3.0, 10.0];
const MOST_NAMED: usize = 4;

enum Fit {
    /// Or a part of one. The visuals then miss no contact.
    RoughCopy,
    Protruding,
    /// It holds the visuals, with as much room again: a guard, or a zone to keep out of.
    Envelope,
}

impl Fit {
    fn of(collision: Bounds, visual: Bounds) -> Self {
        let beyond = (visual.min - collision.min).max(collision.max - visual.max).max_element();
        if beyond <= (LEEWAY * visual.extent()).clamp(LEEWAY_CM[0], LEEWAY_CM[1]) {
            Self::RoughCopy
        } else if collision.union(visual) == collision && collision.extent() > 3.0 * visual.extent() {
            Self::Envelope
        } else {
            Self::Protruding
        }
    }
}

/// Adds the collision shapes that no visuals stand for, and warns of those that reach beyond the visuals that do.
pub(super) fn reconcile<'a>(
    visuals: Vec<(SegmentKey, Model)>,
    shapes: &mut Shapes<'a, '_, '_>,
    robot: Element<'a>,
    links: &Links<'a>,
) -> Result<Vec<(SegmentKey, Model)>, Diagnostic> {
    // A fault in a shape that is only compared is no loss.
    let mut unheard = Vec::new();
    let mut aside = Reading::new(shapes.reading.finder, &mut unheard);
    let mut compared = shapes.telling(&mut aside);
    let mut visuals: HashMap<_, _> = visuals.into_iter().collect();
    let (mut models, mut protruding) = (Vec::new(), Vec::new());
    for link in robot.children("link") {
        let segment = links[link.required("name")?].segment;
        let Some(mut model) = visuals.remove(&segment) else {
            // Visuals that could not be read have had their warning.
            let collision = match link.child("visual") {
                Some(_) => compared.of_link(link, "collision"),
                None => shapes.of_link(link, "collision"),
            };
            match collision {
                Ok(collision) => models.extend(collision.map(|collision| (segment, see_through(collision)))),
                Err(fault) => shapes.reading.warn(fault),
            }
            continue;
        };
        if let Ok(Some(collision)) = compared.of_link(link, "collision")
            && let Some((bounds, seen)) = collision.psurf.bounds().zip(model.psurf.bounds())
        {
            match Fit::of(bounds, seen) {
                Fit::RoughCopy => {}
                Fit::Protruding => protruding.push(link),
                Fit::Envelope => model = Model::joined([model, see_through(collision)])?,
            }
        }
        models.push((segment, model));
    }
    if let Some(first) = protruding.first().and_then(|link| link.child("collision")) {
        shapes.reading.warn(first.error(format!(
            "collisions and distances use a link's visuals, and the <collision> shapes reach well beyond those in {}",
            listed(&protruding)
        )));
    }
    Ok(models)
}

fn see_through(mut model: Model) -> Model {
    let look = Look { diffuse: Some(Rgb::new(0.9, 0.6, 0.2)), opacity: Some(0.25), ..Look::default() };
    model.materials.fill(Some(look.named("collision")));
    model
}

fn listed(links: &[Element<'_>]) -> String {
    let names = links.iter().take(MOST_NAMED).filter_map(|link| link.attribute("name"));
    let names = names.map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
    if links.len() > MOST_NAMED { format!("{names} and {} more", links.len() - MOST_NAMED) } else { names }
}
