//! Which shapes stand for a figure, and where they are.

use crate::DisplayMode;
use crate::bones::{StandIn, stand_ins};
use glam::DAffine3;
use pantin_psurf::{Bounds, Psurf};
use peabody::{Environment, Figure, Revision, SegmentKey, Skin};
use std::collections::{HashMap, HashSet};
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

/// What is worked out once for each structure that a figure may have.
struct Outfit {
    stand_ins: Vec<StandIn>,
    /// The segments that move its skin, which stands for them.
    skinned: HashSet<SegmentKey>,
}

impl Outfit {
    fn new(figure: &Figure) -> Self {
        let bones = figure.skin().into_iter().flat_map(|skin| skin.bones());
        Self { stand_ins: stand_ins(figure), skinned: bones.map(|bone| bone.segment).collect() }
    }
}

/// Outfits, each kept for as long as every frame shows a figure of that structure.
#[derive(Default)]
pub(crate) struct Wardrobe {
    current: HashMap<Revision, Outfit>,
    previous: HashMap<Revision, Outfit>,
}

impl Wardrobe {
    /// All that is drawn for a figure but its skin.
    pub(crate) fn parts<'a>(&'a mut self, figure: &'a Figure, mode: DisplayMode) -> impl Iterator<Item = Part<'a>> {
        let revision = figure.structure_revision();
        let make = || self.previous.remove(&revision).unwrap_or_else(|| Outfit::new(figure));
        let Outfit { stand_ins, skinned } = &*self.current.entry(revision).or_insert_with(make);

        // A figure with no joints, such as a table, has no skeleton to show.
        let is_skeleton = mode == DisplayMode::Skeleton && figure.joints().len() > 0;
        let wears_skin = worn_skin(figure, mode).is_some();
        let psurfs = figure.segment_frames().filter_map(move |(segment, world_from_mesh)| {
            let is_replaced = is_skeleton || wears_skin && skinned.contains(&segment);
            let psurf = figure[segment].psurf().filter(|_| !is_replaced)?;
            Some(Part { segment, psurf, world_from_mesh, is_stand_in: false })
        });
        let is_shown = move |bone: &&StandIn| {
            is_skeleton || bone.is_needed && (!wears_skin || figure[bone.segment].light.is_some())
        };
        psurfs.chain(stand_ins.iter().filter(is_shown).map(|bone| Part {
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

pub(crate) fn worn_skin(figure: &Figure, mode: DisplayMode) -> Option<&Arc<Skin>> {
    figure.skin().filter(|_| mode == DisplayMode::Skin)
}

/// Whether a figure is the one that sets the view.
pub(crate) fn is_camera(figure: &Figure) -> bool {
    &**figure.name() == "camera"
}

/// The box round what is drawn for a figure, skin and bones included.
pub fn figure_bounds(figure: &Figure) -> Option<Bounds> {
    let skin = figure.skin().and_then(|skin| Bounds::around(skin.posed_nodes(figure)));
    let mut wardrobe = Wardrobe::default();
    wardrobe.parts(figure, DisplayMode::Skin).filter_map(|part| part.bounds()).chain(skin).reduce(Bounds::union)
}

/// The box that a view should frame: round every figure but the camera and those that are only lights.
pub fn scene_bounds(environment: &Environment) -> Option<Bounds> {
    let is_lamp = |figure: &Figure| figure.segments().all(|(_, segment)| segment.light.is_some());
    let figures = environment.figures().filter(|(_, figure)| !is_camera(figure) && !is_lamp(figure));
    figures.filter_map(|(_, figure)| figure_bounds(figure)).reduce(Bounds::union)
}
