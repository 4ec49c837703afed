//! What a foot would stand on.

use crate::Human;
use glam::DVec3;
use pantin_psurf::Ray;
use peabody::{Environment, FigureId, Properties};

/// The height of the highest surface at or below `point`: a face of the scene, or the floor. Humans and what they
/// carry are not ground, nor is a figure or a segment with `walkable = off`. Nothing if the point is under the floor
/// with no face beneath it.
pub fn ground_below(environment: &Environment, point: DVec3) -> Option<f64> {
    let is_ground =
        |id: FigureId| environment.with_carriers(id).all(|carrier| Human::of(&environment[carrier]).is_none());
    let figures = environment.figures().filter(|&(id, figure)| is_walkable(figure.properties()) && is_ground(id));
    let segments = figures.flat_map(|(_, figure)| figure.segment_frames().map(|(key, frame)| (&figure[key], frame)));
    let heights = segments.filter_map(|(segment, frame)| {
        let psurf = segment.psurf().filter(|_| is_walkable(&segment.properties))?;
        let bounds = psurf.bounds()?.transformed(frame);
        let is_over =
            (bounds.min.x..=bounds.max.x).contains(&point.x) && (bounds.min.z..=bounds.max.z).contains(&point.z);
        if !is_over || bounds.min.y > point.y {
            return None;
        }
        let from_world = frame.inverse();
        let ray = Ray::new(from_world.transform_point3(point), from_world.transform_vector3(DVec3::NEG_Y));
        Some(point.y - psurf.cast_ray(ray)?.distance)
    });
    // Land may dip below the floor's level, so a face that is hit comes before the floor.
    heights.reduce(f64::max).or((point.y >= 0.0).then_some(0.0))
}

fn is_walkable(properties: &Properties) -> bool {
    properties.get("walkable").and_then(|value| value.to_bool().ok()).unwrap_or(true)
}
