//! COLLADA meshes: every instance of geometry in the scene, placed by its nodes, as one surface.

mod geometry;
mod material;

use crate::model::{Material, Model};
use crate::reading::{Reading, path_in_uri};
use crate::xml::{self, Element};
use crate::{Y_UP_FROM_Z_UP, collada::geometry::Geometry};
use glam::{DAffine3, DMat4, DVec3};
use pantin_files::{Diagnostic, FilePath};
use pantin_psurf::PsurfBuilder;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// Nodes may instance one another, so a small file can describe a scene without end.
const MOST_NODES: usize = 1_000_000;
const MOST_ITEMS: usize = 50_000_000;

pub(crate) struct Scene {
    /// In metres, along the file's axes.
    pub(crate) model_m: Model,
    pub(crate) y_up_from_file: DAffine3,
}

pub(crate) fn read(file: &FilePath, reading: &mut Reading<'_>) -> Result<Scene, Diagnostic> {
    xml::read(&file.read_text()?, "COLLADA", |root| {
        let asset = |name| root.child("asset")?.child(name);
        let [metres] = asset("unit").map_or(Ok([1.0]), |unit| unit.numbers_or("meter", [1.0]))?;
        if let Some(unit) = asset("unit").filter(|_| metres <= 0.0) {
            return Err(unit.error_in("meter", "the unit must be longer than zero"));
        }
        let y_up_from_file = match asset("up_axis").map(Element::text) {
            Some("Z_UP") => Y_UP_FROM_Z_UP,
            Some("X_UP") => DAffine3::from_cols(DVec3::Y, DVec3::NEG_X, DVec3::Z, DVec3::ZERO),
            _ => DAffine3::IDENTITY,
        };
        let mut assembly = Assembly { library: Library::of(root), file, reading, parts: Parts::default() };
        assembly.add_scene(root, DAffine3::from_scale(DVec3::splat(metres)))?;
        let Parts { builder, materials, .. } = assembly.parts;
        if builder.face_count() == 0 {
            return Err(root.error("the file has no meshes"));
        }
        let psurf = builder.build().map_err(|cause| root.error(cause))?;
        Ok(Scene { model_m: Model { psurf, materials }, y_up_from_file })
    })
}

/// Elements by kind and id. Ids should be unique in a file, but exporters reuse them across kinds.
struct Library<'a>(HashMap<(&'a str, &'a str), Element<'a>>);

impl<'a> Library<'a> {
    fn of(root: Element<'a>) -> Self {
        Self(
            root.descendants()
                .filter_map(|element| Some(((element.name(), element.attribute("id")?), element)))
                .collect(),
        )
    }

    fn find(&self, kind: &str, url: &str) -> Option<Element<'a>> {
        let id = url.strip_prefix('#').unwrap_or(url);
        self.0.get(&(kind, id)).copied().or_else(|| self.0.get(&(kind, path_in_uri(id).as_str())).copied())
    }

    /// The element that an attribute of `from` refers to.
    fn follow(&self, kind: &str, from: Element<'a>, attribute: &str) -> Result<Element<'a>, Diagnostic> {
        let url = from.required(attribute)?;
        self.find(kind, url).ok_or_else(|| from.error_in(attribute, format!("this file has no <{kind}> `{url}`")))
    }
}

#[derive(Default)]
struct Parts<'a> {
    builder: PsurfBuilder,
    materials: Vec<Option<Material>>,
    index_of_material: HashMap<Option<&'a str>, u32>,
    geometries: HashMap<Option<&'a str>, Geometry<'a>>,
    item_count: usize,
}

struct Assembly<'a, 'r, 'w> {
    library: Library<'a>,
    file: &'r FilePath,
    reading: &'r mut Reading<'w>,
    parts: Parts<'a>,
}

impl<'a> Assembly<'a, '_, '_> {
    fn add_scene(&mut self, root: Element<'a>, metres_from_file: DAffine3) -> Result<(), Diagnostic> {
        let chosen = root.child("scene").and_then(|scene| scene.child("instance_visual_scene")?.attribute("url"));
        let Some(scene) =
            chosen.and_then(|url| self.library.find("visual_scene", url)).or_else(|| root.descendant("visual_scene"))
        else {
            let mut geometries = root.children("library_geometries").flat_map(|library| library.children("geometry"));
            return geometries.try_for_each(|geometry| self.add_geometry(geometry, geometry, metres_from_file));
        };
        let mut pending = vec![(scene, metres_from_file)];
        let mut visited = 0;
        while let Some((node, scene_from_parent)) = pending.pop() {
            let frame =
                node.elements().try_fold(scene_from_parent, |frame, step| transform(step).map(|step| frame * step))?;
            for child in node.elements().rev() {
                visited += 1;
                match child.name() {
                    _ if visited > MOST_NODES => {
                        return Err(child.error(format!("the scene instances itself, or has over {MOST_NODES} nodes")));
                    }
                    "node" => pending.push((child, frame)),
                    "instance_node" => pending.push((self.library.follow("node", child, "url")?, frame)),
                    "instance_geometry" => {
                        self.add_geometry(self.library.follow("geometry", child, "url")?, child, frame)?
                    }
                    "instance_controller" => self.add_skin(child, frame)?,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// A skinned mesh is taken as it was bound.
    fn add_skin(&mut self, instance: Element<'a>, frame: DAffine3) -> Result<(), Diagnostic> {
        let controller = self.library.follow("controller", instance, "url")?;
        let skin = controller.child("morph").map_or_else(|| controller.required_child("skin"), Ok)?;
        let bound = skin.child("bind_shape_matrix").map_or(Ok(DAffine3::IDENTITY), matrix)?;
        self.add_geometry(self.library.follow("geometry", skin, "source")?, instance, frame * bound)
    }

    fn add_geometry(&mut self, element: Element<'a>, instance: Element<'a>, frame: DAffine3) -> Result<(), Diagnostic> {
        let Parts { builder, materials, index_of_material, geometries, item_count } = &mut self.parts;
        let geometry = match geometries.entry(element.attribute("id")) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Geometry::read(element, &self.library, self.reading)?),
        };
        *item_count += geometry.item_count;
        if *item_count > MOST_ITEMS {
            return Err(instance.error(format!("the scene has over {MOST_ITEMS} nodes and corners")));
        }
        let bindings = instance.descendants().filter(|binding| binding.name() == "instance_material");
        let bindings: HashMap<_, _> = bindings.map(|own| (own.attribute("symbol"), own.attribute("target"))).collect();
        let index_of = |symbol: &Option<&'a str>| {
            let url = bindings.get(symbol).copied().unwrap_or(*symbol);
            *index_of_material.entry(url).or_insert_with(|| {
                materials.push(url.and_then(|url| material::read(url, &self.library, self.file, self.reading)));
                materials.len() as u32 - 1
            })
        };
        let indices: Vec<_> = geometry.symbols.iter().map(index_of).collect();
        let first_face = builder.face_count();
        builder.append(&geometry.psurf, frame, 0);
        builder.attributes_mut()[first_face..].iter_mut().for_each(|index| *index = indices[*index as usize]);
        Ok(())
    }
}

/// What a child of a node does to its frame.
fn transform(step: Element<'_>) -> Result<DAffine3, Diagnostic> {
    Ok(match step.name() {
        "matrix" => matrix(step)?,
        "translate" => DAffine3::from_translation(step.content()?.into()),
        "scale" => DAffine3::from_scale(step.content()?.into()),
        "rotate" => {
            let [x, y, z, degrees] = step.content()?;
            let axis = DVec3::new(x, y, z).try_normalize();
            axis.map_or(DAffine3::IDENTITY, |axis| DAffine3::from_axis_angle(axis, degrees.to_radians()))
        }
        _ => DAffine3::IDENTITY,
    })
}

fn matrix(rows: Element<'_>) -> Result<DAffine3, Diagnostic> {
    Ok(DAffine3::from_mat4(DMat4::from_cols_array(&rows.content()?).transpose()))
}
