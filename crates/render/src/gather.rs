//! The walk over an environment that fills a draw list, and uploads whatever the device lacks.

use crate::color::to_byte;
use crate::cut::Cut;
use crate::draw_list::{DrawList, Pickable, Roles};
use crate::emphasis::{Emphases, Emphasis};
use crate::frustum::Frustum;
use crate::layout::{Bone, Instance};
use crate::lighting::Lamp;
use crate::mesh::{Mesh, MeshSource, Piece, Primitive};
use crate::parts::{Part, is_camera};
use crate::pictures::Pictures;
use crate::skin::{SkinMesh, bone_motion, influence};
use crate::upload::Uploader;
use crate::{Color, Style, View};
use glam::{DAffine3, DVec3};
use pantin_psurf::{Attribute, Bounds, Rgb};
use peabody::{Environment, Figure, FigureId, SegmentId, Skin, SkinMotions};
use std::sync::Arc;

const TRANSPARENT_OPACITY: f64 = 0.25;
/// Points and outlines reach this far past their bounds.
pub(crate) const BLEED_POINTS: f64 = 4.0;

#[derive(Clone, Copy)]
pub(crate) enum Purpose<'a> {
    Picture,
    Pick { ignored: &'a [SegmentId] },
}

/// Boxes round parts of the figure being walked.
#[derive(Default)]
struct Extents {
    seen: Option<Bounds>,
    casting: Option<Bounds>,
    outlined: Option<Bounds>,
}

pub(crate) fn grow(extent: &mut Option<Bounds>, bounds: Bounds) {
    *extent = Some(extent.map_or(bounds, |extent| extent.union(bounds)));
}

/// One mesh, at one place, in one style.
struct Item<'a> {
    source: MeshSource<'a>,
    bounds: Bounds,
    style: Style,
    /// Its place, emphasis and numbers, but not yet its colours.
    instance: Instance,
    /// Round the part of it that has an outline.
    outlined: Option<Bounds>,
    is_partial: bool,
    /// Whether it is a thing, and not the sign of a light or a camera.
    is_thing: bool,
    is_shadowless: bool,
}

pub(crate) struct Walk<'a> {
    scene: &'a Environment,
    view: &'a View,
    frustum: &'a Frustum,
    purpose: Purpose<'a>,
    emphases: Emphases,
    uploader: &'a mut Uploader,
    pictures: &'a mut Pictures,
    pub(crate) list: DrawList,
    extents: Extents,
}

impl<'w> Walk<'w> {
    pub(crate) fn new(
        scene: &'w Environment,
        view: &'w View,
        frustum: &'w Frustum,
        purpose: Purpose<'w>,
        uploader: &'w mut Uploader,
        pictures: &'w mut Pictures,
    ) -> Self {
        let (emphases, list, extents) = (Emphases::new(&view.highlights), DrawList::default(), Extents::default());
        Self { scene, view, frustum, purpose, emphases, uploader, pictures, list, extents }
    }

    pub(crate) fn add_part(&mut self, figure: FigureId, part: &Part, mesh: &mut Mesh) {
        let (id, scene) = (figure.part(part.segment), self.scene);
        let style = self.style_of(id);
        let Some(bounds) = part.bounds().filter(|_| style != Style::Hidden) else { return };
        let Emphasis { tint, outline } = self.emphases.of(id);
        let ids = [self.number(Pickable { segment: id, has_faces: !part.is_stand_in }), 0];
        let light = scene[id].light;
        let origin = part.psurf.single_precision_origin();
        let rows = self.rows(part.world_from_mesh * DAffine3::from_translation(origin));
        let item = Item {
            source: MeshSource { psurf: part.psurf, origin, influence_at: None },
            bounds,
            style,
            instance: Instance { rows, tint, outline, ids, ..Instance::default() },
            outlined: (outline.alpha() > 0).then_some(bounds),
            is_partial: false,
            is_thing: light.is_none() && !is_camera(&scene[figure]),
            is_shadowless: self.view.appearance.shadowless.contains(&figure),
        };
        let plain = match light {
            Some(light) => glowing(light.color.to_array().into()),
            None if part.is_stand_in => Attribute::from_rgb([0.85, 0.82, 0.74]),
            None => Attribute::default(),
        };
        self.add_item(&item, mesh, |index| scene.attribute(id, index as usize).unwrap_or(&plain));
    }

    /// A skin is drawn once in each style that its segments have, and the shader leaves out the rest.
    pub(crate) fn add_skin(&mut self, id: FigureId, skin: &Skin, held: &mut SkinMesh) {
        let (scene, figure) = (self.scene, &self.scene[id]);
        let SkinMotions { bones: motions, world_from_blend, .. } = skin.motions(figure);
        let origin = world_from_blend.inverse().transform_point3(figure.location().translation);
        let rows = self.rows(world_from_blend * DAffine3::from_translation(origin));
        let first_bone = self.list.bones.len() as u32;
        let (mut bounds, mut outlined, mut styles) = (None, None, Vec::new());
        for (index, (bone, blend_from_skin)) in skin.bones().iter().zip(motions).enumerate() {
            let segment = id.part(bone.segment);
            let (style, Emphasis { tint, outline }) = (self.style_of(segment), self.emphases.of(segment));
            let id = if style == Style::Hidden { 0 } else { self.number(Pickable { segment, has_faces: false }) };
            let motion = bone_motion(blend_from_skin, origin);
            self.list.bones.push(Bone { tint, outline, id, style: style as u32, ..motion });
            if !styles.contains(&style) {
                styles.push(style);
            }
            if let Some(moved) = held.reach(index, world_from_blend * blend_from_skin) {
                grow(&mut bounds, moved);
                if outline.alpha() > 0 {
                    grow(&mut outlined, moved);
                }
            }
        }

        let Some(bounds) = bounds else { return };
        let plain = Attribute::default();
        let attribute = |index: u32| {
            let name = skin.attributes().get(index as usize).or(skin.attributes().last())?;
            figure.attribute(name).or_else(|| Some(scene.shared_attributes().find(|shared| shared.0 == name)?.1))
        };
        for &style in styles.iter().filter(|&&style| style != Style::Hidden) {
            let item = Item {
                source: MeshSource {
                    psurf: skin.psurf(),
                    origin: DVec3::ZERO,
                    influence_at: Some(&|node| influence(skin, node)),
                },
                bounds,
                style,
                instance: Instance { rows, ids: [first_bone, style as u32], ..Instance::default() },
                outlined,
                is_partial: styles.len() > 1,
                is_thing: true,
                is_shadowless: self.view.appearance.shadowless.contains(&id),
            };
            self.add_item(&item, &mut held.mesh, |index| attribute(index).unwrap_or(&plain));
        }
    }

    fn add_item<'a>(&mut self, item: &Item, mesh: &mut Mesh, attribute: impl Fn(u32) -> &'a Attribute) {
        grow(&mut self.list.bounds, item.bounds);
        let is_in_view = self.frustum.may_see(item.bounds, BLEED_POINTS * f64::from(self.view.pixels_per_point));
        let is_picture = matches!(self.purpose, Purpose::Picture);
        let is_wire = is_picture && item.style == Style::Wireframe;
        let common = Roles { is_partial: item.is_partial, ..Roles::default() };
        let is_outlined = is_picture && is_in_view && item.outlined.is_some();
        let faces = Roles {
            is_seen: is_in_view && !is_wire,
            casts_shadow: is_picture && self.view.appearance.shadows && item.is_thing && item.style == Style::Shaded,
            is_outlined,
            hides_its_inside: is_picture && is_in_view && !is_wire && self.hides_its_inside(item, mesh, &attribute),
            ..common
        };
        let is_projected = is_picture && item.is_thing && !self.view.backdrop.room.projections.is_empty();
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

    /// Faces have two sides, unless they are a closed, opaque, uncut surface that is seen from outside.
    fn hides_its_inside<'a>(&mut self, item: &Item, mesh: &mut Mesh, attribute: impl Fn(u32) -> &'a Attribute) -> bool {
        let View { camera, appearance, .. } = self.view;
        let is_cut = item.is_partial || !appearance.clip_planes.is_empty();
        let eye = Bounds { min: camera.eye(), max: camera.eye() };
        let is_outside = match camera.near {
            Some(near) => item.bounds.corners().iter().all(|&corner| camera.depth(corner) > near),
            None => item.bounds.distance(eye) > 1.0,
        };
        let pieces = mesh.pieces(Primitive::Faces, item.source, self.uploader);
        let is_opaque = pieces.iter().map(|piece| attribute(piece.attribute)).all(|attribute| {
            let picture = self.pictures.get(attribute, self.uploader);
            attribute.opacity >= 1.0 && picture.is_none_or(|picture| Cut::of(attribute, picture) == Cut::Nothing)
        });
        !is_cut && is_outside && is_opaque && mesh.is_solid(item.source.psurf)
    }

    fn add_piece(&mut self, item: &Item, piece: &Arc<Piece>, attribute: &Attribute, mut roles: Roles) {
        let opacity = attribute.opacity * if item.style == Style::Transparent { TRANSPARENT_OPACITY } else { 1.0 };
        let is_lit = piece.primitive == Primitive::Faces && matches!(self.purpose, Purpose::Picture);
        roles.is_transparent = is_lit && to_byte(opacity) < 255;
        roles.casts_shadow &= opacity > 0.5 && !item.is_shadowless;
        // Edges are paler than their faces, or dark ones would be lost against the background.
        let paleness = Color::WHITE.with_alpha(if piece.primitive == Primitive::Edges { 70 } else { 0 });
        let instance = Instance {
            diffuse: paleness.over(attribute.diffuse.into()).with_alpha(to_byte(opacity)),
            ambient: attribute.ambient.into(),
            specular: Color::from(attribute.specular).with_alpha(attribute.glossiness as u8),
            ..item.instance
        };
        let picture = if is_lit { self.pictures.get(attribute, self.uploader) } else { None };
        let depth = self.view.camera.depth(item.bounds.center()) as f32;
        let cut = picture.map_or(Cut::Nothing, |picture| Cut::of(attribute, picture));
        for (cut, roles) in cut.layers(roles) {
            let instance = Instance { ambient: instance.ambient.with_alpha(cut.code()), ..instance };
            self.list.add(piece, picture, roles, depth, instance);
        }

        if roles.is_seen || roles.is_outlined {
            grow(&mut self.extents.seen, item.bounds);
        }
        if roles.casts_shadow {
            grow(&mut self.extents.casting, item.bounds);
        }
        if let Some(outlined) = item.outlined.filter(|_| roles.is_outlined) {
            grow(&mut self.extents.outlined, outlined);
        }
    }

    pub(crate) fn end_figure(&mut self, figure: &Figure) {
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
