//! One window's pictures of its views. Each is drawn again only when what it shows has changed.

use super::surface::Surface;
use crate::host::Shared;
use crate::viewport::Easel;
use egui::TextureId;
use glam::UVec2;
use pantin_files::Diagnostic;
use pantin_jcl::{ViewId, Views};
use pantin_render::{Gpu, Target, View};
use peabody::{Environment, Revision};
use std::collections::HashMap;

struct Canvas {
    target: Target,
    texture: TextureId,
    shows: Option<(Revision, View)>,
}

#[derive(Default)]
pub(super) struct Canvases(HashMap<ViewId, Canvas>);

impl Canvases {
    pub(super) fn drop_closed(&mut self, views: &Views, surface: &mut Surface) {
        self.0.extract_if(|&view, _| views.get(view).is_none()).for_each(|(_, canvas)| surface.unshare(canvas.texture));
    }
}

pub(super) struct GpuEasel<'a> {
    pub(super) gpu: &'a Gpu,
    pub(super) shared: &'a Shared,
    pub(super) surface: &'a mut Surface,
    pub(super) canvases: &'a mut Canvases,
}

impl Easel for GpuEasel<'_> {
    fn draw(&mut self, id: ViewId, scene: &Environment, view: View, size: UVec2) -> Result<TextureId, Diagnostic> {
        let canvas = self.canvases.0.entry(id).or_insert_with(|| {
            let target = Target::new(self.gpu, size);
            Canvas { texture: self.surface.share(self.gpu, target.texture_view(), None), target, shows: None }
        });
        if canvas.target.resize(size) {
            self.surface.share(self.gpu, canvas.target.texture_view(), Some(canvas.texture));
            canvas.shows = None;
        }
        if !canvas
            .shows
            .as_ref()
            .is_some_and(|(revision, shown)| *revision == scene.revision() && is_same(shown, &view))
        {
            let stats = self.shared.draw(|renderer| renderer.render(scene, &view, &mut canvas.target))?;
            self.shared.notes().drawing.count_picture(stats);
            canvas.shows = Some((scene.revision(), view));
        }
        Ok(canvas.texture)
    }
}

fn is_same(a: &View, b: &View) -> bool {
    (a.camera, a.pixels_per_point) == (b.camera, b.pixels_per_point)
        && (&a.appearance, &a.backdrop, &a.highlights, &a.overlay)
            == (&b.appearance, &b.backdrop, &b.highlights, &b.overlay)
}
