//! The room that things take up, for cameras to frame.

use crate::{Display, Thing};
use glam::{DAffine3, DVec3};
use pantin_ergo::{Analysis, Settings};
use pantin_psurf::Bounds;
use pantin_sim::Human;
use peabody::{Environment, Figure, SegmentKey};
use std::sync::Arc;

/// The corners of a box round each of some things. They frame more closely than one box round all.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outline(pub(super) Arc<[DVec3]>);

impl Outline {
    /// Of everything that has a shape or is drawn as a bone. Lights and cameras stand outside the picture.
    pub(crate) fn of_scene(environment: &Environment) -> Self {
        let seen = environment.figures().filter(|(_, figure)| &**figure.name() != "camera");
        Self::of_boxes(seen.filter_map(|(_, figure)| {
            let is_seen = |&(key, _): &(SegmentKey, _)| figure[key].light.is_none() || figure[key].psurf().is_some();
            let segments = figure.segment_frames().filter(is_seen);
            segments
                .map(|(key, frame)| segment_bounds(figure, key, frame))
                .chain(skin_bounds(figure))
                .reduce(Bounds::union)
        }))
    }

    /// With the reach envelopes that a view draws.
    pub(crate) fn with_envelopes(&self, environment: &Environment, display: &Display) -> Self {
        let mut points = self.0.to_vec();
        for (id, figure) in environment.figures().filter(|(_, figure)| Human::of(figure).is_some()) {
            let settings = Settings::of(figure).unwrap_or_default();
            let envelopes = Analysis::new(environment, id, &settings).map(|body| display.envelopes(&body));
            points.extend(envelopes.iter().flatten().flat_map(|(_, envelope)| envelope.points().step_by(7)));
        }
        Self(points.into())
    }

    pub(crate) fn of_things(environment: &Environment, things: &[Thing]) -> Self {
        Self::of_boxes(things.iter().filter_map(|&thing| bounds_of(environment, thing)))
    }

    pub(crate) fn bounds(&self) -> Option<Bounds> {
        Bounds::around(self.0.iter().copied())
    }

    pub(crate) fn is_seen_by(&self, camera: &super::Camera, aspect: f64) -> bool {
        self.0.iter().all(|&point| camera.sees(point, aspect))
    }

    fn of_boxes(boxes: impl Iterator<Item = Bounds>) -> Self {
        Self(boxes.flat_map(Bounds::corners).collect())
    }
}

/// Around one thing, with some room round a mere point.
fn bounds_of(environment: &Environment, thing: Thing) -> Option<Bounds> {
    const ROOM_ROUND_A_POINT_CM: f64 = 15.0;
    let figure = environment.figure(thing.figure())?;
    let bounds = match thing {
        Thing::Figure(_) => {
            let segments = figure.segment_frames().map(|(key, frame)| segment_bounds(figure, key, frame));
            segments.chain(skin_bounds(figure)).reduce(Bounds::union)?
        }
        Thing::Segment(id) if thing.exists(environment) => segment_bounds(figure, id.key, figure.segment_frame(id.key)),
        _ => Bounds::around([thing.frame(environment)?.translation])?,
    };
    let room = DVec3::splat(if bounds.extent() > 0.0 { 0.0 } else { ROOM_ROUND_A_POINT_CM });
    Some(Bounds { min: bounds.min - room, max: bounds.max + room })
}

/// Only where the segments under a skin have no shapes to go by, since posing a skin is slow.
fn skin_bounds(figure: &Figure) -> Option<Bounds> {
    let skin = figure.skin().filter(|skin| skin.bones().iter().any(|bone| figure[bone.segment].psurf().is_none()))?;
    Bounds::around(skin.posed_nodes(figure))
}

fn segment_bounds(figure: &Figure, key: SegmentKey, frame: DAffine3) -> Bounds {
    let shape = figure[key].psurf().and_then(|psurf| psurf.bounds()).map(|bounds| bounds.transformed(frame));
    let sites = figure[key].sites().map(|site| frame.transform_point3(figure[site].location.translation));
    shape.or_else(|| Bounds::around(sites)).unwrap_or(Bounds { min: frame.translation, max: frame.translation })
}
