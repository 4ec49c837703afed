//! What is worked out for a picture before any of it is recorded: its uniforms, and the pixels that each pass needs.

use crate::draw_list::DrawList;
use crate::frustum::{Frustum, Rect};
use crate::gather::BLEED_POINTS;
use crate::layout::{Frame, MOST_CLIP_PLANES};
use crate::lighting::{self, Lamp, ShadowFit};
use crate::{Marks, View, Wall, grid};
use glam::{DMat4, DVec3, Vec4};
use pantin_psurf::Bounds;

const PROJECTION_DIMMING: Vec4 = Vec4::new(0.85, 0.85, 0.85, 0.4);

pub(crate) struct Plan {
    /// The view's own, then one for each wall that figures are projected onto.
    pub(crate) frames: Vec<Frame>,
    pub(crate) wall_grids: Marks,
    pub(crate) shadow_fit: Option<ShadowFit>,
    pub(crate) has_ground_shadows: bool,
    /// Round all that is multisampled.
    pub(crate) drawn: Option<Rect>,
    pub(crate) outlined: Option<Rect>,
}

impl Plan {
    pub(crate) fn new(view: &View, frustum: &Frustum, list: &DrawList, shadow_map_side: u32) -> Self {
        let (eye, room, overlay) = (view.camera.eye(), &view.backdrop.room, &view.overlay);
        let walls: Vec<_> = Wall::ALL.into_iter().filter(|wall| room.projections.contains(wall)).collect();
        let wall_grids = grid::walls(frustum, &view.backdrop);
        let projected = walls.iter().filter_map(|&wall| Some(flattened(list.bounds?, wall, room.bounds)));
        let boxes: Vec<_> = list.seen.iter().copied().chain(projected).collect();
        let marks = [&wall_grids, &overlay.in_scene, &overlay.on_top];
        let contents = || corners(&boxes).chain(marks.into_iter().flat_map(Marks::points));

        let clip_from_world = frustum.clip_from_world(contents());
        let mut frame = picking_frame(view, frustum, clip_from_world);
        paint_backdrop(&mut frame, view, frustum);
        lighting::light(&mut frame, &list.lamps, &view.camera);
        if let Some(outdoors) = &view.outdoors {
            outdoors.fill(&mut frame, eye, list.bounds);
        }
        let casters = lighting::nearby_casters(&list.casters, &list.seen, &view.camera);
        let fit = ShadowFit::new(Lamp::first(&list.lamps), &casters);
        if let Some(fit) = fit {
            fit.fill(&mut frame, eye, shadow_map_side);
        }
        let projections = walls.iter().map(|&wall| dimmed(frame, clip_from_world * flattening(wall, room.bounds, eye)));

        let is_above_floor = if view.camera.is_perspective() { eye.y > 0.0 } else { view.camera.forward().y < -0.02 };
        let reach = marks.map(Marks::reach_px).into_iter().fold(0.0, f32::max);
        let scale = f64::from(view.pixels_per_point);
        let drawn = frustum.rect_around(contents(), (BLEED_POINTS + f64::from(reach)) * scale);
        Self {
            frames: [frame].into_iter().chain(projections).collect(),
            shadow_fit: fit,
            has_ground_shadows: fit.is_some() && is_above_floor && view.outdoors.is_none(),
            drawn,
            outlined: frustum.rect_around(corners(&list.outlined), BLEED_POINTS * scale),
            wall_grids,
        }
    }
}

pub(crate) fn corners(boxes: &[Bounds]) -> impl Iterator<Item = DVec3> + '_ {
    boxes.iter().flat_map(|bounds| bounds.corners())
}

/// As much of a frame as decides which pixels a figure covers.
pub(crate) fn picking_frame(view: &View, frustum: &Frustum, clip_from_world: DMat4) -> Frame {
    let mut frame = frustum.frame(clip_from_world);
    frame.pixels_per_point = view.pixels_per_point;
    frame.dimming = Vec4::ONE;
    let planes = &view.appearance.clip_planes;
    frame.clip_plane_count = planes.len().min(MOST_CLIP_PLANES) as u32;
    for (equation, plane) in frame.clip_planes.iter_mut().zip(planes) {
        let normal = plane.normal.normalize_or_zero();
        *equation = normal.extend(normal.dot(view.camera.eye() - plane.point)).as_vec4();
    }
    frame
}

fn paint_backdrop(frame: &mut Frame, view: &View, frustum: &Frustum) {
    let color_at = |row: f64| {
        let fraction = (frustum.corner.y + row) / f64::from(frustum.picture_size.y);
        view.backdrop.top.to_vec4().lerp(view.backdrop.bottom.to_vec4(), fraction as f32)
    };
    (frame.top_color, frame.bottom_color) = (color_at(0.0), color_at(frustum.size.y.into()));
    frame.grid = grid::floor(frustum, &view.backdrop);
}

fn dimmed(frame: Frame, clip_from_world: DMat4) -> Frame {
    Frame { clip_from_world: clip_from_world.as_mat4(), dimming: PROJECTION_DIMMING, ..frame }
}

/// Presses positions relative to `eye` onto a wall.
fn flattening(wall: Wall, room: Bounds, eye: DVec3) -> DMat4 {
    let axis = DVec3::AXES[wall.axis()];
    DMat4::from_translation(axis * (wall.level(room) - eye)) * DMat4::from_scale(1.0 - axis)
}

fn flattened(mut bounds: Bounds, wall: Wall, room: Bounds) -> Bounds {
    (bounds.min[wall.axis()], bounds.max[wall.axis()]) = (wall.level(room), wall.level(room));
    bounds
}
