//! Small scenes, seen on black from +z, at one pixel to the centimetre unless a test moves the camera.

use glam::{DAffine3, DVec3, UVec2};
use image::RgbaImage;
use pantin_psurf::{Attribute, Psurf};
use pantin_render::{Camera, Color, Gpu, Hit, Probe, Projection, Renderer, View};
use peabody::{Environment, Figure, Geometry, Name, Segment, SegmentId};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};

pub(crate) const SIZE: UVec2 = UVec2::new(200, 160);
pub(crate) const BLACK: [u8; 3] = [0; 3];
pub(crate) const RED: [f64; 3] = [1.0, 0.0, 0.0];
pub(crate) const GREEN: [f64; 3] = [0.0, 1.0, 0.0];
pub(crate) const BLUE: [f64; 3] = [0.0, 0.0, 1.0];

/// Shared, so that each pipeline is compiled once.
pub(crate) fn renderer() -> MutexGuard<'static, Renderer> {
    static RENDERER: LazyLock<Mutex<Renderer>> = LazyLock::new(|| Renderer::new(&Gpu::headless().unwrap()).into());
    RENDERER.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn name(text: &str) -> Name {
    Name::legalize(text)
}

pub(crate) fn cube(side: f64) -> Psurf {
    Psurf::cuboid(DVec3::splat(side)).unwrap()
}

pub(crate) fn parsed(text: &str) -> Psurf {
    Psurf::parse(&pantin_files::Source::new("test.pss", text)).unwrap()
}

/// Which of red, green and blue are plainly there.
pub(crate) fn hue(pixel: [u8; 3]) -> [f64; 3] {
    pixel.map(|part| f64::from(part > 20))
}

pub(crate) struct Studio {
    pub(crate) scene: Environment,
    pub(crate) view: View,
}

impl Studio {
    pub(crate) fn new() -> Self {
        let lens = Projection::Orthographic { height: SIZE.y.into() };
        let mut view = View::new(Camera::new(DAffine3::from_translation(DVec3::Z * 300.0), lens));
        (view.backdrop.top, view.backdrop.bottom) = (Color::rgb(0, 0, 0), Color::rgb(0, 0, 0));
        view.backdrop.floor_grid = false;
        Self { scene: Environment::default(), view }
    }

    /// Adds a figure of one matt segment.
    pub(crate) fn add(&mut self, psurf: impl Into<Arc<Psurf>>, at: DVec3, color: [f64; 3]) -> SegmentId {
        let id = self.add_bare("thing", at, |segment| {
            segment.geometry = Some(Geometry::generated(psurf));
            segment.attributes = vec![name("paint")];
        });
        self.paint(id, |paint| {
            *paint = Attribute::from_rgb(color);
            paint.specular = [0.0; 3].into();
        });
        id
    }

    pub(crate) fn add_bare(&mut self, called: &str, at: DVec3, edit: impl FnOnce(&mut Segment)) -> SegmentId {
        let mut figure = Figure::new(self.scene.unique_figure_name(&name(called)));
        let key = figure.add_segment(name("body")).unwrap();
        edit(figure.segment_mut(key).unwrap());
        figure.set_location(DAffine3::from_translation(at));
        self.scene.add_figure(figure).unwrap().part(key)
    }

    pub(crate) fn paint(&mut self, id: SegmentId, edit: impl FnOnce(&mut Attribute)) {
        self.scene.edit(id.figure, |figure| edit(figure.attribute_mut(name("paint")))).unwrap();
    }

    pub(crate) fn shoot(&self) -> Shot {
        Shot { image: renderer().render_to_image(&self.scene, &self.view, SIZE).unwrap(), camera: self.view.camera }
    }

    pub(crate) fn probe(&self, point: DVec3) -> Probe {
        Probe::new(SIZE, self.view.camera.project(point, SIZE).unwrap())
    }

    pub(crate) fn pick(&self, point: DVec3) -> Option<Hit> {
        renderer().pick(&self.scene, &self.view, self.probe(point)).unwrap()
    }

    pub(crate) fn segment_at(&self, point: DVec3) -> Option<SegmentId> {
        self.pick(point).map(|hit| hit.segment)
    }
}

pub(crate) struct Shot {
    pub(crate) image: RgbaImage,
    camera: Camera,
}

impl Shot {
    /// The pixel that a point of the world falls on.
    pub(crate) fn at(&self, point: DVec3) -> [u8; 3] {
        let pixel = self.camera.project(point, SIZE).unwrap().as_uvec2();
        let [r, g, b, _] = self.image[(pixel.x, pixel.y)].0;
        [r, g, b]
    }

    /// The brightest parts among the pixels next to that one.
    pub(crate) fn near(&self, point: DVec3) -> [u8; 3] {
        let pixel = self.camera.project(point, SIZE).unwrap().as_uvec2();
        let around = (0..9).map(|index| self.image[(pixel.x + index % 3 - 1, pixel.y + index / 3 - 1)]);
        std::array::from_fn(|part| around.clone().map(|pixel| pixel[part]).max().unwrap())
    }

    pub(crate) fn count(&self, test: impl Fn([u8; 3]) -> bool) -> usize {
        self.image.pixels().filter(|pixel| test([pixel[0], pixel[1], pixel[2]])).count()
    }
}
