//! Meshes' primitives, gathered into one psurf.

use super::data::Data;
use super::materials::texture_use;
use super::schema::{Mesh, Node, Primitive, TextureTransform, item};
use crate::gltf::mode;
use crate::model::{Material, turn_normal};
use glam::{DAffine3, DMat2, DVec2, DVec3};
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, Corner, PsurfBuilder, Rgb};
use std::borrow::Cow;
use std::collections::HashMap;

/// Colours on vertices are kept as attributes of faces, in this many steps a channel.
const COLOR_STEPS: f64 = 31.0;
const NUMBERS_FOR_A_CORNER: usize = 4;

#[derive(Default)]
pub(super) struct Surface {
    pub(super) builder: PsurfBuilder,
    /// One for each attribute index.
    pub(super) materials: Vec<Material>,
    attributes: HashMap<(Option<usize>, Option<[u8; 3]>), u32>,
}

/// A primitive's accessor for a meaning such as `NORMAL`, which must have an item for each of its `count` vertices.
pub(super) fn per_vertex<'a, const N: usize>(
    primitive: &Primitive,
    meaning: &str,
    count: usize,
    data: &'a Data<'_>,
) -> Result<Option<&'a [[f64; N]]>, Diagnostic> {
    let Some(&index) = primitive.attributes.get(meaning) else { return Ok(None) };
    let items = data.items(index)?;
    let uneven = || format!("accessor {index} has {} items, for {count} positions", items.len());
    if items.len() == count { Ok(Some(items)) } else { Err(Diagnostic::error(uneven())) }
}

pub(super) fn positions<'a>(primitive: &Primitive, data: &'a Data<'_>) -> Result<&'a [[f64; 3]], Diagnostic> {
    primitive.attributes.get("POSITION").map_or(Ok(&[]), |&index| data.items(index))
}

/// How much of each morph target a node shows when nothing is animated.
pub(super) fn morph_weights<'a>(node: &'a Node, mesh: &'a Mesh) -> &'a [f64] {
    node.weights.as_ref().unwrap_or(&mesh.weights)
}

/// Positions or normals, with each target's added by its weight.
fn morphed<'a>(
    base: &'a [[f64; 3]],
    meaning: &str,
    primitive: &Primitive,
    weights: &[f64],
    data: &Data<'_>,
) -> Result<Cow<'a, [[f64; 3]]>, Diagnostic> {
    let mut sums = Cow::Borrowed(base);
    for (target, &weight) in primitive.targets.iter().zip(weights).filter(|&(_, &weight)| weight != 0.0) {
        let Some(&accessor) = target.get(meaning) else { continue };
        data.spend(3 * base.len())?;
        for (sum, &shift) in sums.to_mut().iter_mut().zip(data.items::<3>(accessor)?) {
            *sum = (DVec3::from(*sum) + DVec3::from(shift) * weight).into();
        }
    }
    Ok(sums)
}

/// No more than what adding a primitive counts against the file's limit, known without unpacking it.
pub(super) fn least_cost(primitive: &Primitive, data: &Data<'_>) -> usize {
    let count = |index: Option<usize>| Some(data.root.accessors.get(index?)?.count);
    let vertices = count(primitive.attributes.get("POSITION").copied()).filter(|&own| own > 0);
    vertices.map_or(0, |own| count(primitive.indices).unwrap_or(own).saturating_mul(NUMBERS_FOR_A_CORNER))
}

impl Surface {
    /// Adds a node for each vertex that is used. `place` is asked once for each, in the order of the nodes.
    pub(super) fn add(
        &mut self,
        primitive: &Primitive,
        weights: &[f64],
        data: &Data<'_>,
        materials: &[Material],
        mut place: impl FnMut(usize) -> Result<DAffine3, Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let positions = morphed(positions(primitive, data)?, "POSITION", primitive, weights, data)?;
        let count = positions.len();
        let material = primitive.material.map(|index| item(&data.root.materials, "material", index)).transpose()?;
        let picture = material.and_then(texture_use);
        let normals = per_vertex::<3>(primitive, "NORMAL", count, data)?;
        let normals = normals.map(|normals| morphed(normals, "NORMAL", primitive, weights, data)).transpose()?;
        let set = picture.map_or(0, |picture| picture.extensions.transform.tex_coord.unwrap_or(picture.tex_coord));
        let uvs = per_vertex(primitive, &format!("TEXCOORD_{set}"), count, data)?;
        if material.is_some_and(|material| matches!(&*material.alpha_mode, "BLEND" | "MASK"))
            && has_clear_vertices(primitive, data)
        {
            data.leave_out("transparency on vertices");
        }
        let colors = colors(primitive, count, data)?;
        let mut corners: HashMap<usize, (Corner, bool)> = HashMap::new();
        let mut face = Vec::new();
        let (indices, size) = if count == 0 { (Vec::new(), 1) } else { faces(primitive, count, data)? };
        for vertices in indices.chunks_exact(size) {
            face.clear();
            let mut is_mirrored = false;
            for &vertex in vertices {
                if let std::collections::hash_map::Entry::Vacant(entry) = corners.entry(vertex) {
                    let frame = place(vertex)?;
                    let mut corner =
                        Corner::new(self.builder.add_node(frame.transform_point3(positions[vertex].into())));
                    corner.normal =
                        normals.as_ref().and_then(|normals| turn_normal(frame.matrix3, normals[vertex].into()));
                    let transform = picture.map(|own| &own.extensions.transform);
                    corner.uv = uvs.map(|uvs| from_bottom(uvs[vertex].into(), transform)).unwrap_or_default();
                    entry.insert((corner, frame.matrix3.determinant() < 0.0));
                }
                face.push(corners[&vertex].0);
                is_mirrored = corners[&vertex].1;
            }
            if is_mirrored {
                face.reverse();
            }
            let mean = |colors: &Vec<DVec3>| vertices.iter().map(|&own| colors[own]).sum::<DVec3>() / size as f64;
            let attribute = self.attribute(primitive.material, colors.as_ref().map(mean), materials);
            self.builder.add_face_with(face.iter().copied(), attribute);
        }
        // Without normals, the format asks for flat faces.
        self.builder.set_crease_angle_rad(0.0);
        Ok(())
    }

    fn attribute(&mut self, material: Option<usize>, tint: Option<DVec3>, materials: &[Material]) -> u32 {
        let steps =
            tint.map(|tint| Rgb::from_linear(tint.into()).to_array().map(|own| (own * COLOR_STEPS).round() as u8));
        *self.attributes.entry((material, steps)).or_insert_with(|| {
            let plain = if steps.is_some() { Attribute::from_rgb(Rgb::WHITE) } else { Attribute::default() };
            let mut own =
                material.map_or(Material { name: "plain".into(), attribute: plain }, |own| materials[own].clone());
            if let Some(steps @ [red, green, blue]) = steps {
                let tint = DVec3::from(Rgb::from(steps.map(|step| f64::from(step) / COLOR_STEPS)).to_linear());
                own.attribute.diffuse =
                    Rgb::from_linear((tint * DVec3::from(own.attribute.diffuse.to_linear())).into());
                own.attribute.ambient = Attribute::from_rgb(own.attribute.diffuse).ambient;
                own.name = format!("{}_{red}_{green}_{blue}", own.name);
            }
            self.materials.push(own);
            self.materials.len() as u32 - 1
        })
    }
}

/// glTF measures down from a picture's top.
fn from_bottom(uv: DVec2, transform: Option<&TextureTransform>) -> glam::Vec2 {
    let moved = |own: &TextureTransform| {
        DMat2::from_scale_angle(own.scale.unwrap_or([1.0; 2]).into(), -own.rotation) * uv + DVec2::from(own.offset)
    };
    let uv = transform.map_or(uv, moved);
    DVec2::new(uv.x, 1.0 - uv.y).as_vec2()
}

fn colors(primitive: &Primitive, count: usize, data: &Data<'_>) -> Result<Option<Vec<DVec3>>, Diagnostic> {
    let Some(&index) = primitive.attributes.get("COLOR_0") else { return Ok(None) };
    data.spend(count)?;
    let color = |parts: &[f64]| DVec3::from_slice(parts).clamp(DVec3::ZERO, DVec3::ONE);
    Ok(match data.width(index)? {
        4 => per_vertex::<4>(primitive, "COLOR_0", count, data)?.map(|all| all.iter().map(|own| color(own)).collect()),
        _ => per_vertex::<3>(primitive, "COLOR_0", count, data)?.map(|all| all.iter().map(|own| color(own)).collect()),
    })
}

fn has_clear_vertices(primitive: &Primitive, data: &Data<'_>) -> bool {
    let colors = primitive.attributes.get("COLOR_0").and_then(|&index| data.items::<4>(index).ok());
    colors.is_some_and(|colors| colors.iter().any(|color| color[3] < 0.99))
}

/// The vertices of each face one after another, and how many a face has.
fn faces(primitive: &Primitive, count: usize, data: &Data<'_>) -> Result<(Vec<usize>, usize), Diagnostic> {
    let given = primitive.indices.map(|index| data.numbers(index, 1)).transpose()?;
    data.spend(NUMBERS_FOR_A_CORNER * given.map_or(count, <[f64]>::len))?;
    if let Some(wrong) = given.into_iter().flatten().find(|&&index| !(0.0..count as f64).contains(&index)) {
        return Err(Diagnostic::error(format!("a mesh uses vertex {wrong}, and has {count}, counted from 0")));
    }
    let mut all: Vec<_> =
        given.map_or_else(|| (0..count).collect(), |own| own.iter().map(|&own| own as usize).collect());
    let triangles = |all: &[usize], corners: fn(usize) -> [usize; 3]| {
        let each = (0..all.len().saturating_sub(2)).map(|first| corners(first).map(|corner| all[corner]));
        (each.filter(|[a, b, c]| a != b && b != c && c != a).flatten().collect(), 3)
    };
    Ok(match primitive.mode.unwrap_or(mode::TRIANGLES) {
        mode::POINTS => (all, 1),
        mode::LINES => (all, 2),
        mode::TRIANGLES => (all, 3),
        mode::TRIANGLE_STRIP => triangles(&all, |i| [i, i + 1 + i % 2, i + 2 - i % 2]),
        mode::TRIANGLE_FAN => triangles(&all, |i| [0, i + 1, i + 2]),
        kind @ (mode::LINE_LOOP | mode::LINE_STRIP) => {
            all.extend(all.first().copied().filter(|_| kind == mode::LINE_LOOP));
            (all.windows(2).flatten().copied().collect(), 2)
        }
        other => return Err(Diagnostic::error(format!("{other} is not a mode of a primitive"))),
    })
}
