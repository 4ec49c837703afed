//! The room that things take up, for cameras to frame.

use crate::Thing;
use glam::{DAffine3, DVec3};
use pantin_psurf::Bounds;
use peabody::{Environment, Figure, SegmentKey};

/// Around everything that has a shape or is drawn as a bone. Lights and cameras stand outside the picture.
pub(crate) fn scene_bounds(environment: &Environment) -> Option<Bounds> {
    let seen = environment.figures().filter(|(_, figure)| &**figure.name() != "camera");
    let segments = seen.flat_map(|(_, figure)| figure.segment_frames().map(move |(key, frame)| (figure, key, frame)));
    let unlit = segments.filter(|&(figure, key, _)| figure[key].light.is_none() || figure[key].psurf().is_some());
    unlit.map(|(figure, key, frame)| segment_bounds(figure, key, frame)).reduce(Bounds::union)
}

/// Around one thing, with some room round a mere point.
pub(crate) fn bounds_of(environment: &Environment, thing: Thing) -> Option<Bounds> {
    const ROOM_ROUND_A_POINT_CM: f64 = 15.0;
    let figure = environment.figure(thing.figure())?;
    let bounds = match thing {
        Thing::Figure(_) => {
            figure.segment_frames().map(|(key, frame)| segment_bounds(figure, key, frame)).reduce(Bounds::union)?
        }
        Thing::Segment(id) if thing.exists(environment) => segment_bounds(figure, id.key, figure.segment_frame(id.key)),
        _ => Bounds::around([thing.frame(environment)?.translation])?,
    };
    let room = DVec3::splat(if bounds.extent() > 0.0 { 0.0 } else { ROOM_ROUND_A_POINT_CM });
    Some(Bounds { min: bounds.min - room, max: bounds.max + room })
}

fn segment_bounds(figure: &Figure, key: SegmentKey, frame: DAffine3) -> Bounds {
    let shape = figure[key].psurf().and_then(|psurf| psurf.bounds()).map(|bounds| bounds.transformed(frame));
    let sites = figure[key].sites().map(|site| frame.transform_point3(figure[site].location.translation));
    shape.or_else(|| Bounds::around(sites)).unwrap_or(Bounds { min: frame.translation, max: frame.translation })
}
