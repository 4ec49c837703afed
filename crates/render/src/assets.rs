//! What the device holds of the scene.

use crate::View;
use crate::cache::Cache;
use crate::draw_list::DrawList;
use crate::frustum::Frustum;
use crate::gather::{Purpose, Walk};
use crate::mesh::Mesh;
use crate::parts::{Wardrobe, is_camera, worn_skin};
use crate::pictures::Pictures;
use crate::skin::SkinMesh;
use crate::twins::Twins;
use crate::upload::Uploader;
use pantin_psurf::Psurf;
use peabody::{Environment, Figure, Skin};

/// A view whose eye is this near the camera figure is that figure's own.
const CAMERA_RADIUS: f64 = 5.0;

pub(crate) struct Assets {
    pub(crate) uploader: Uploader,
    pub(crate) pictures: Pictures,
    meshes: Cache<Psurf, Mesh>,
    skins: Cache<Skin, SkinMesh>,
    twins: Twins,
    wardrobe: Wardrobe,
}

impl Assets {
    pub(crate) fn new(uploader: Uploader, pictures: Pictures) -> Self {
        let (meshes, skins, twins, wardrobe) = Default::default();
        Self { uploader, pictures, meshes, skins, twins, wardrobe }
    }

    /// Lists what a view draws, and uploads what is new.
    pub(crate) fn gather(&mut self, scene: &Environment, view: &View, frustum: &Frustum, purpose: Purpose) -> DrawList {
        let mut walk = Walk::new(scene, view, frustum, purpose, &mut self.uploader, &mut self.pictures);
        for (id, figure) in scene.figures() {
            if !(is_camera(figure) && holds_eye(figure, view)) {
                let mode = view.appearance.mode_of(id);
                for part in self.wardrobe.parts(figure, mode) {
                    walk.add_part(id, &part, self.meshes.get_or_make(self.twins.eldest(part.psurf), Mesh::default));
                }
                if let Some(skin) = worn_skin(figure, mode) {
                    walk.add_skin(id, skin, self.skins.get_or_make(skin, || SkinMesh::new(skin)));
                }
            }
            walk.end_figure(figure);
        }
        walk.list
    }

    /// Frees what is no longer used.
    pub(crate) fn end_frame(&mut self) {
        self.twins.end_frame();
        self.meshes.end_frame();
        self.skins.end_frame();
        self.pictures.end_frame();
        self.wardrobe.end_frame();
        self.uploader.stats.meshes = self.meshes.len() + self.skins.len();
    }
}

fn holds_eye(figure: &Figure, view: &View) -> bool {
    let sites = figure.sites().map(|(site, _)| figure.site_frame(site));
    let mut frames = figure.segment_frames().map(|(_, frame)| frame).chain(sites);
    frames.any(|frame| frame.translation.distance(view.camera.eye()) < CAMERA_RADIUS)
}
