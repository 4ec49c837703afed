//! What a frame draws, in batches: one draw call for all copies of a piece of a mesh, whatever their colours.

use crate::cache::address;
use crate::layout::{Bone, Instance};
use crate::lighting::Lamp;
use crate::mesh::{Piece, Primitive};
use crate::pictures::Picture;
use pantin_psurf::Bounds;
use pantin_shaders::Shape;
use peabody::SegmentId;
use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

/// The passes that draw a batch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Roles {
    pub(crate) is_seen: bool,
    pub(crate) is_transparent: bool,
    pub(crate) casts_shadow: bool,
    pub(crate) is_outlined: bool,
    pub(crate) is_projected: bool,
    /// Its back faces cannot be seen, so they need not be shaded.
    pub(crate) hides_its_inside: bool,
    /// A skin of which only some segments have this batch's style.
    pub(crate) is_partial: bool,
    /// Its picture cuts parts of it away.
    pub(crate) has_holes: bool,
}

pub(crate) struct Batch {
    pub(crate) piece: Arc<Piece>,
    pub(crate) picture: Option<Arc<Picture>>,
    pub(crate) roles: Roles,
    /// Its place in the instance buffer.
    pub(crate) range: Range<u32>,
    /// Each with its depth.
    instances: Vec<(f32, Instance)>,
}

impl Batch {
    pub(crate) fn shape(&self) -> Shape {
        match self.piece.primitive {
            Primitive::Strokes => Shape::Stroke,
            _ if self.piece.influences.is_some() => Shape::Skinned,
            _ => Shape::Rigid,
        }
    }
}

/// What a number in the pick buffer stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pickable {
    pub(crate) segment: SegmentId,
    /// Whether the faces drawn were those of its own psurf.
    pub(crate) has_faces: bool,
}

#[derive(Default)]
pub(crate) struct DrawList {
    pub(crate) batches: Vec<Batch>,
    batch_of: HashMap<(usize, Option<usize>, Roles), usize>,
    pub(crate) bones: Vec<Bone>,
    /// Numbered from 1.
    pub(crate) pickables: Vec<Pickable>,
    pub(crate) lamps: Vec<Lamp>,
    /// Round everything, in view or not.
    pub(crate) bounds: Option<Bounds>,
    /// Round what is in view, a figure at a time.
    pub(crate) seen: Vec<Bounds>,
    /// Round what casts shadows, a figure at a time.
    pub(crate) casters: Vec<Bounds>,
    pub(crate) outlined: Vec<Bounds>,
}

impl DrawList {
    pub(crate) fn add(
        &mut self,
        piece: &Arc<Piece>,
        picture: Option<&Arc<Picture>>,
        roles: Roles,
        depth: f32,
        instance: Instance,
    ) {
        let index = *self.batch_of.entry((address(piece), picture.map(address), roles)).or_insert_with(|| {
            let (piece, picture) = (piece.clone(), picture.cloned());
            self.batches.push(Batch { piece, picture, roles, range: 0..0, instances: Vec::new() });
            self.batches.len() - 1
        });
        self.batches[index].instances.push((depth, instance));
    }

    /// Puts solid batches first and transparent ones far to near, and returns the contents of the instance buffer.
    pub(crate) fn arrange(&mut self) -> Vec<Instance> {
        for batch in self.batches.iter_mut().filter(|batch| batch.roles.is_transparent) {
            batch.instances.sort_by(|a, b| b.0.total_cmp(&a.0));
        }
        let depth = |batch: &Batch| if batch.roles.is_transparent { batch.instances[0].0 } else { f32::INFINITY };
        self.batches.sort_by(|a, b| depth(b).total_cmp(&depth(a)));
        let mut all = Vec::with_capacity(self.batches.iter().map(|batch| batch.instances.len()).sum());
        for batch in &mut self.batches {
            let start = all.len() as u32;
            all.extend(batch.instances.iter().map(|&(_, instance)| instance));
            batch.range = start..all.len() as u32;
        }
        all
    }
}
