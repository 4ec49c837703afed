//! The walk over an environment that fills a draw list, and uploads whatever the device lacks.

use crate::cache::Cache;
use crate::color::to_byte;
use crate::draw_list::{DrawList, Pickable, Roles};
use crate::frustum::Frustum;
use crate::layout::Instance;
use crate::lighting::Lamp;
use crate::mesh::{Mesh, MeshSource, Piece, Primitive};
use crate::parts::{Part, Skeletons, is_camera};
use crate::pictures::Pictures;
use crate::upload::Uploader;
use crate::{Color, Style, Subject, View};
use glam::DAffine3;
use pantin_psurf::{Attribute, Bounds, Psurf, Rgb};
use peabody::{Environment, Figure, FigureId, SegmentId};
use std::collections::HashMap;
use std::sync::Arc;

const TRANSPARENT_OPACITY: f64 = 0.25;
/// Points and outlines reach this far past their bounds.
pub(crate) const BLEED_POINTS: f64 = 4.0;

/// What the device holds of the scene.
pub(crate) struct Assets {
    pub(crate) uploader: Uploader,
    pub(crate) pictures: Pictures,
    meshes: Cache<Psurf, Mesh>,
    skeletons: Skeletons,
}

#[derive(Clone, Copy)]
pub(crate) enum Purpose<'a> {
    Picture,
    Pick { ignored: &'a [SegmentId] },
}

impl Assets {
    pub(crate) fn new(uploader: Uploader, pictures: Pictures) -> Self {
        Self { uploader, pictures, meshes: Cache::default(), skeletons: Skeletons::default() }
    }

    pub(crate) fn gather(&mut self, scene: &Environment, view: &View, frustum: &Frustum, purpose: Purpose) -> DrawList {
        let mut walk = Walk {
            scene,
            view,
            frustum,
            purpose,
            emphases: emphases(view),
            uploader: &mut self.uploader,
            pictures: &mut self.pictures,
            list: DrawList::default(),
            extents: Extents::default(),
        };
        for (id, figure) in scene.figures() {
            if is_camera(figure) && holds_eye(figure, view) {
                continue;
            }
            for part in self.skeletons.parts(figure, view.appearance.mode_of(id)) {
                walk.add_part(id, &part, self.meshes.get_or_make(part.psurf, Mesh::default));
            }
            walk.end_figure(figure);
        }
        walk.list
    }

    /// Frees what is no longer used.
    pub(crate) fn end_frame(&mut self) {
        self.meshes.end_frame();
        self.pictures.end_frame();
        self.skeletons.end_frame();
        self.uploader.stats.meshes = self.meshes.len();
    }
}

fn holds_eye(figure: &Figure, view: &View) -> bool {
    let sites = figure.sites().map(|(site, _)| figure.site_frame(site));
    let mut frames = figure.segment_frames().map(|(_, frame)| frame).chain(sites);
    frames.any(|frame| frame.translation.distance(view.camera.eye()) < 5.0)
}

#[derive(Clone, Copy, Default)]
struct Emphasis {
    tint: Color,
    outline: Color,
}

impl Emphasis {
    fn over(self, under: Self) -> Self {
        let outline = if self.outline.alpha() > 0 { self.outline } else { under.outline };
        Self { tint: self.tint.over(under.tint), outline }
    }
}

fn emphases(view: &View) -> HashMap<Subject, Emphasis> {
    let mut emphases = HashMap::<Subject, Emphasis>::new();
    for highlight in &view.highlights {
        let outline = highlight.outline.map_or(Color::CLEAR, |color| color.with_alpha(255));
        let under = emphases.entry(highlight.subject).or_default();
        *under = Emphasis { tint: highlight.tint.unwrap_or_default(), outline }.over(*under);
    }
    emphases
}

/// Boxes round parts of the figure being walked.
#[derive(Default)]
struct Extents {
    seen: Option<Bounds>,
    casting: Option<Bounds>,
    outlined: Option<Bounds>,
}

fn grow(extent: &mut Option<Bounds>, bounds: Bounds) {
    *extent = Some(extent.map_or(bounds, |extent| extent.union(bounds)));
}

/// One mesh, at one place, in one style.
struct Item<'a> {
    source: MeshSource<'a>,
    bounds: Bounds,
    style: Style,
    /// Its place, emphasis and numbers, but not yet its colours.
    instance: Instance,
    is_outlined: bool,
    is_partial: bool,
    /// Whether it is a thing, and not the sign of a light or a camera.
    is_solid: bool,
}

struct Walk<'a> {
    scene: &'a Environment,
    view: &'a View,
    frustum: &'a Frustum,
    purpose: Purpose<'a>,
    emphases: HashMap<Subject, Emphasis>,
    uploader: &'a mut Uploader,
    pictures: &'a mut Pictures,
    list: DrawList,
    extents: Extents,
}

impl Walk<'_> {
    fn add_part(&mut self, figure: FigureId, part: &Part, mesh: &mut Mesh) {
        let (id, scene) = (figure.part(part.segment), self.scene);
        let style = self.style_of(id);
        let Some(bounds) = part.bounds().filter(|_| style != Style::Hidden) else { return };
        let Emphasis { tint, outline } = self.emphasis_of(id);
        let ids = [self.number(Pickable { segment: id, has_faces: !part.is_stand_in }), 0];
        let light = scene[id].light;
        let item = Item {
            source: MeshSource { psurf: part.psurf, influence_at: None },
            bounds,
            style,
            instance: Instance { rows: self.rows(part.world_from_mesh), tint, outline, ids, ..Instance::default() },
            is_outlined: outline.alpha() > 0,
            is_partial: false,
            is_solid: light.is_none() && !is_camera(&scene[figure]),
        };
        let plain = match light {
            Some(light) => glowing(light.color.to_array().into()),
            None if part.is_stand_in => Attribute::from_rgb([0.85, 0.82, 0.74]),
            None => Attribute::default(),
        };
        self.add_item(&item, mesh, |index| scene.attribute(id, index as usize).unwrap_or(&plain));
    }

    fn add_item<'a>(&mut self, item: &Item, mesh: &mut Mesh, attribute: impl Fn(u32) -> &'a Attribute) {
        grow(&mut self.list.bounds, item.bounds);
        let is_in_view = self.frustum.may_see(item.bounds, BLEED_POINTS * f64::from(self.view.pixels_per_point));
        let is_picture = matches!(self.purpose, Purpose::Picture);
        let is_wire = is_picture && item.style == Style::Wireframe;
        let common = Roles { is_partial: item.is_partial, ..Roles::default() };
        let is_outlined = is_picture && is_in_view && item.is_outlined;
        let faces = Roles {
            is_seen: is_in_view && !is_wire,
            casts_shadow: is_picture && self.view.appearance.shadows && item.is_solid && item.style == Style::Shaded,
            is_outlined,
            ..common
        };
        let is_projected = is_picture && item.is_solid && !self.view.backdrop.room.projections.is_empty();
        let edges = Roles { is_seen: is_in_view && is_wire, is_projected, ..common };
        let has_strokes = item.source.influence_at.is_none();
        let strokes = Roles { is_seen: is_in_view && has_strokes, is_outlined: is_outlined && has_strokes, ..common };
        for (primitive, roles) in [(Primitive::Faces, faces), (Primitive::Edges, edges), (Primitive::Strokes, strokes)]
        {
            if roles != common {
                for piece in mesh.pieces(primitive, item.source, self.uploader) {
                    self.add_piece(item, piece, attribute(piece.attribute), roles);
                }
            }
        }
    }

    fn add_piece(&mut self, item: &Item, piece: &Arc<Piece>, attribute: &Attribute, mut roles: Roles) {
        let opacity = attribute.opacity * if item.style == Style::Transparent { TRANSPARENT_OPACITY } else { 1.0 };
        let is_lit = piece.primitive == Primitive::Faces && matches!(self.purpose, Purpose::Picture);
        roles.is_transparent = is_lit && to_byte(opacity) < 255;
        roles.casts_shadow &= opacity > 0.5;
        // Edges are paler than their faces, or dark ones would be lost against the background.
        let paleness = Color::WHITE.with_alpha(if piece.primitive == Primitive::Edges { 70 } else { 0 });
        let instance = Instance {
            diffuse: paleness.over(attribute.diffuse.into()).with_alpha(to_byte(opacity)),
            ambient: attribute.ambient.into(),
            specular: Color::from(attribute.specular).with_alpha(attribute.glossiness as u8),
            ..item.instance
        };
        let texture = attribute.texture.as_ref().filter(|_| is_lit);
        let picture = texture.and_then(|texture| self.pictures.get(texture, self.uploader));
        self.list.add(piece, picture, roles, self.view.camera.depth(item.bounds.center()) as f32, instance);

        let Extents { seen, casting, outlined } = &mut self.extents;
        let extents =
            [(seen, roles.is_seen || roles.is_outlined), (casting, roles.casts_shadow), (outlined, roles.is_outlined)];
        extents.into_iter().filter(|(_, applies)| *applies).for_each(|(extent, _)| grow(extent, item.bounds));
    }

    fn end_figure(&mut self, figure: &Figure) {
        let Extents { seen, casting, outlined } = std::mem::take(&mut self.extents);
        self.list.seen.extend(seen);
        self.list.casters.extend(casting);
        self.list.outlined.extend(outlined);
        let lights = figure.segments().filter_map(|(key, segment)| Some((key, segment.light.as_ref()?)));
        self.list.lamps.extend(lights.map(|(key, light)| Lamp::new(light, figure.segment_frame(key))));
    }

    fn style_of(&self, segment: SegmentId) -> Style {
        match self.purpose {
            Purpose::Pick { ignored } if ignored.contains(&segment) => Style::Hidden,
            _ => self.view.appearance.style_of(segment),
        }
    }

    fn emphasis_of(&self, segment: SegmentId) -> Emphasis {
        let of = |subject: Subject| self.emphases.get(&subject).copied();
        match (of(segment.into()), of(segment.figure.into())) {
            (Some(own), Some(inherited)) => own.over(inherited),
            (own, inherited) => own.or(inherited).unwrap_or_default(),
        }
    }

    fn number(&mut self, pickable: Pickable) -> u32 {
        self.list.pickables.push(pickable);
        self.list.pickables.len() as u32
    }

    /// The eye is taken away in double precision, and only then is the rest rounded.
    fn rows(&self, mut world_from_mesh: DAffine3) -> [[f32; 4]; 3] {
        world_from_mesh.translation -= self.view.camera.eye();
        let columns = world_from_mesh.to_cols_array_2d();
        std::array::from_fn(|row| columns.map(|column| column[row] as f32))
    }
}

/// The look of a light's own marker.
fn glowing(color: Rgb) -> Attribute {
    let mut attribute = Attribute::from_rgb(color);
    attribute.ambient = color;
    attribute
}
