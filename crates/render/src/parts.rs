//! Which shapes stand for a figure, and where they are.

use crate::DisplayMode;
use crate::bones::{StandIn, stand_ins};
use glam::DAffine3;
use pantin_psurf::{Bounds, Psurf};
use peabody::{Environment, Figure, Revision, SegmentKey};
use std::collections::HashMap;
use std::sync::Arc;

/// A rigid shape on a segment.
pub(crate) struct Part<'a> {
    pub(crate) segment: SegmentKey,
    pub(crate) psurf: &'a Arc<Psurf>,
    pub(crate) world_from_mesh: DAffine3,
    /// Whether it is a bone or a marker, and not the segment's own psurf.
    pub(crate) is_stand_in: bool,
}

impl Part<'_> {
    pub(crate) fn bounds(&self) -> Option<Bounds> {
        let bounds = self.psurf.bounds()?.transformed(self.world_from_mesh);
        bounds.extent().is_finite().then_some(bounds)
    }
}

/// Bones, kept for as long as some frame shows a figure of that structure.
#[derive(Default)]
pub(crate) struct Skeletons {
    current: HashMap<Revision, Vec<StandIn>>,
    previous: HashMap<Revision, Vec<StandIn>>,
}

impl Skeletons {
    pub(crate) fn parts<'a>(&'a mut self, figure: &'a Figure, mode: DisplayMode) -> impl Iterator<Item = Part<'a>> {
        let revision = figure.structure_revision();
        let make = || self.previous.remove(&revision).unwrap_or_else(|| stand_ins(figure));
        let bones = self.current.entry(revision).or_insert_with(make);

        // A figure with no joints, such as a table, has no skeleton to show.
        let is_skeleton = mode == DisplayMode::Skeleton && figure.joints().len() > 0;
        let psurfs = figure.segment_frames().filter(move |_| !is_skeleton).filter_map(|(segment, world_from_mesh)| {
            Some(Part { segment, psurf: figure[segment].psurf()?, world_from_mesh, is_stand_in: false })
        });
        psurfs.chain(bones.iter().filter(move |bone| is_skeleton || bone.is_needed).map(|bone| Part {
            segment: bone.segment,
            psurf: bone.psurf,
            world_from_mesh: figure.segment_frame(bone.segment) * bone.segment_from_mesh,
            is_stand_in: true,
        }))
    }

    pub(crate) fn end_frame(&mut self) {
        self.previous = std::mem::take(&mut self.current);
    }
}

/// Whether a figure is the one that sets the view.
pub(crate) fn is_camera(figure: &Figure) -> bool {
    &**figure.name() == "camera"
}

/// The box round what is drawn for a figure, bones included.
pub fn figure_bounds(figure: &Figure) -> Option<Bounds> {
    Skeletons::default().parts(figure, DisplayMode::default()).filter_map(|part| part.bounds()).reduce(Bounds::union)
}

/// The box that a view should frame: round every figure but the camera and those that are only lights.
pub fn scene_bounds(environment: &Environment) -> Option<Bounds> {
    let is_lamp = |figure: &Figure| figure.segments().all(|(_, segment)| segment.light.is_some());
    let figures = environment.figures().filter(|(_, figure)| !is_camera(figure) && !is_lamp(figure));
    figures.filter_map(|(_, figure)| figure_bounds(figure)).reduce(Bounds::union)
}
