//! What is at a pixel.
//!
//! The few pixels round it are drawn again, with one sample each, into a target that takes segment, face and depth.
//! What lies behind is found by leaving out the segments found so far and asking again.

use crate::draw_list::Pickable;
use crate::frustum::Frustum;
use crate::gather::Purpose;
use crate::layout::NO_FACE;
use crate::mesh::edge_nodes;
use crate::pipelines::{DEPTH_FORMAT, Layer, PICK_FORMAT};
use crate::plan::{corners, picking_frame};
use crate::readback::Readback;
use crate::target::attachment;
use crate::{Camera, RenderError, Renderer, View};
use glam::{DVec2, DVec3, IVec2, UVec2};
use pantin_psurf::Psurf;
use pantin_shaders::Pass;
use peabody::{Environment, SegmentId};
use std::task::Poll;

const LARGEST_RADIUS_PX: u32 = 32;
const MOST_HITS: usize = 256;

/// Where to pick.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Probe {
    /// Of the whole view, in pixels.
    pub size: UVec2,
    /// From the view's top left corner. The middle of the first pixel is (0.5, 0.5).
    pub pixel: DVec2,
    /// If nothing is at the pixel, the nearest thing within this distance is taken. At most 32.
    pub radius_px: u32,
    /// Segments to look through, such as those being dragged.
    pub ignored: Vec<SegmentId>,
}

impl Probe {
    /// Exactly at `pixel` of a view of `size`.
    pub fn new(size: UVec2, pixel: DVec2) -> Self {
        Self { size, pixel, radius_px: 0, ignored: Vec::new() }
    }

    /// The same, but forgiving a miss, which helps with lines and thin bones.
    pub fn within(self, radius_px: u32) -> Self {
        Self { radius_px, ..self }
    }

    fn radius(&self) -> u32 {
        self.radius_px.min(LARGEST_RADIUS_PX)
    }

    fn is_in_view(&self) -> bool {
        self.pixel.cmpge(DVec2::ZERO).all() && self.pixel.cmplt(self.size.as_dvec2()).all()
    }
}

/// What a pick found. Indices are into the segment's psurf, and are absent on a bone or a skin.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// The segment. On a skin, the one that moves that place most.
    pub segment: SegmentId,
    /// Where, in the world.
    pub point: DVec3,
    /// How far that is along the camera's line of sight.
    pub depth: f64,
    /// The face.
    pub face: Option<usize>,
    /// The face's unit normal in the world, on the side that was seen.
    pub normal: Option<DVec3>,
    /// The face's node that is nearest the point.
    pub node: Option<usize>,
    /// The face's edge that is nearest the point.
    pub edge: Option<usize>,
}

/// A pick that the device is working on. It answers for the scene as it was when it was asked.
#[derive(Debug)]
pub struct PendingPick {
    /// None where nothing is near the pixel.
    readback: Option<Readback>,
    pickables: Vec<Pickable>,
    scene: Environment,
    camera: Camera,
    probe: Probe,
}

impl Renderer {
    /// The nearest thing at a pixel. Blocks until the device answers.
    pub fn pick(&mut self, scene: &Environment, view: &View, probe: Probe) -> Result<Option<Hit>, RenderError> {
        self.request_pick(scene, view, probe)?.wait()
    }

    /// Each segment at a pixel, front to back, up to 256. Blocks until the device answers.
    pub fn pick_all(&mut self, scene: &Environment, view: &View, mut probe: Probe) -> Result<Vec<Hit>, RenderError> {
        let mut hits = Vec::new();
        while hits.len() < MOST_HITS
            && let Some(hit) = self.pick(scene, view, probe.clone())?
        {
            probe.ignored.push(hit.segment);
            hits.push(hit);
        }
        hits.sort_by(|a, b| a.depth.total_cmp(&b.depth));
        Ok(hits)
    }

    /// Starts a pick, and returns at once.
    pub fn request_pick(&mut self, scene: &Environment, view: &View, probe: Probe) -> Result<PendingPick, RenderError> {
        let gpu = self.gpu().clone();
        let size = UVec2::splat(2 * probe.radius() + 1);
        let frustum = Frustum::new(view.camera, probe.size, probe.pixel - size.as_dvec2() / 2.0, size)?;
        let mut list = self.stage.assets.gather(scene, view, &frustum, Purpose::Pick { ignored: &probe.ignored });
        let readback = (probe.is_in_view() && !list.batches.is_empty()).then(|| {
            let frame = picking_frame(view, &frustum, frustum.clip_from_world(corners(&list.seen)));
            let [ids, depth] = [PICK_FORMAT, DEPTH_FORMAT].map(|format| attachment(&gpu, "pick", size, format, 1));
            let mut painter = self.stage.begin(&mut list, &[frame]);
            let mut painting = painter.pass("pick", Some(&ids), Some(&depth));
            list.batches.iter().for_each(|batch| painting.draw_batch(batch, Pass::Pick, Layer::Solid, None));
            drop(painting);
            Readback::submit(&gpu, painter.encoder, ids.texture())
        });
        gpu.check()?;
        Ok(PendingPick { readback, pickables: list.pickables, scene: scene.clone(), camera: view.camera, probe })
    }
}

impl PendingPick {
    /// The answer, if it has come. Nothing wakes the caller, who should ask again soon.
    pub fn poll(&self) -> Poll<Result<Option<Hit>, RenderError>> {
        let Some(readback) = &self.readback else { return Poll::Ready(Ok(None)) };
        match readback.poll().transpose() {
            Some(bytes) => Poll::Ready(bytes.map(|bytes| self.hit(&bytes))),
            None => Poll::Pending,
        }
    }

    /// Blocks until the answer comes.
    pub fn wait(self) -> Result<Option<Hit>, RenderError> {
        self.readback.as_ref().map_or(Ok(None), |readback| Ok(self.hit(&readback.wait()?)))
    }

    fn hit(&self, bytes: &[u8]) -> Option<Hit> {
        let radius = self.probe.radius() as i32;
        let offsets = (-radius..=radius).flat_map(|y| (-radius..=radius).map(move |x| IVec2::new(x, y)));
        let texels = offsets.zip(bytes.chunks(16).map(bytemuck::pod_read_unaligned::<[u32; 4]>));
        let near = texels.filter(|(offset, [id, ..])| *id != 0 && offset.length_squared() <= radius * radius);
        let (offset, [id, face, depth, _]) = near.min_by_key(|(offset, _)| offset.length_squared())?;

        let Pickable { segment, has_faces } = *self.pickables.get(id as usize - 1)?;
        let depth = f64::from(f32::from_bits(depth));
        let pixel = self.probe.pixel + offset.as_dvec2();
        let point = self.camera.unproject(pixel, depth, self.probe.size);
        let mut hit = Hit { segment, point, depth, face: None, normal: None, node: None, edge: None };
        if let Some(psurf) = self.scene[segment].psurf().filter(|_| has_faces) {
            self.add_items(&mut hit, psurf, face, self.camera.ray(pixel, self.probe.size).direction);
        }
        Some(hit)
    }

    fn add_items(&self, hit: &mut Hit, psurf: &Psurf, face: u32, sight: DVec3) {
        let world_from_psurf = self.scene.segment_frame(hit.segment);
        let point = world_from_psurf.inverse().transform_point3(hit.point);
        let face = psurf.face(face as usize).filter(|_| face != NO_FACE);
        // What has no face is an edge listed on its own, and those come first.
        let loose = || (0..psurf.listed_edges().len().min(psurf.edges().len())).collect();
        let edges: Vec<_> = face.map_or_else(loose, |face| face.edges().map(|edge| edge as usize).collect());
        let ends = |edge: usize| edge_nodes(psurf, edge).map(|node| psurf.nodes()[node as usize]);
        hit.edge = nearest(edges, |edge| distance_to_line(point, ends(edge)));

        let nodes = face.map(|face| face.nodes().to_vec()).or(hit.edge.map(|edge| edge_nodes(psurf, edge).to_vec()));
        let nodes = nodes.unwrap_or_default().into_iter().map(|node| node as usize);
        hit.node = nearest(nodes, |node| psurf.nodes()[node].distance(point));
        hit.face = face.map(|face| face.index());
        let normal = face.and_then(|face| world_from_psurf.transform_vector3(face.normal()).try_normalize());
        hit.normal = normal.map(|normal| if normal.dot(sight) > 0.0 { -normal } else { normal });
    }
}

fn nearest(items: impl IntoIterator<Item = usize>, distance: impl Fn(usize) -> f64) -> Option<usize> {
    items.into_iter().min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

fn distance_to_line(point: DVec3, [tail, head]: [DVec3; 2]) -> f64 {
    let fraction = (point - tail).dot(head - tail) / tail.distance_squared(head).max(f64::MIN_POSITIVE);
    point.distance(tail.lerp(head, fraction.clamp(0.0, 1.0)))
}
