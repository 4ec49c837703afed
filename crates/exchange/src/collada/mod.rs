//! COLLADA meshes: every instance of geometry in the scene, placed by its nodes, as one surface.

mod controller;
mod geometry;
mod material;
mod source;
mod transform;

use crate::model::{Material, Model};
use crate::reading::{Reading, path_in_uri};
use crate::xml::{self, Dialect, Element};
use crate::{Y_UP_FROM_Z_UP, collada::geometry::Geometry};
use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, FilePath};
use pantin_psurf::PsurfBuilder;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// What is harmless is credit, the author's cameras and lights, a surface's finish, and what is found by its id.
const COLLADA: Dialect = Dialect {
    root: "COLLADA",
    harmless_elements: "extra asset contributor created modified keywords revision subject title coverage \
        library_cameras library_lights instance_camera instance_light evaluate_scene \
        library_controllers library_effects library_geometries library_images library_materials library_nodes \
        library_visual_scenes library_physics_* instance_physics_scene library_animation_clips \
        source input param technique technique_common bind_material bind bind_vertex_input newparam image annotate \
        technique_hint effect/profile_* reflective reflectivity index_of_refraction transparency ambient/texture \
        minfilter mipfilter mip_* max_anisotropy border_color wrap_p format format_hint size viewport_ratio vcount ph \
        skeleton joints vertex_weights",
    harmless_attributes: "id sid name version base schemaLocation count type layer set semantic source symbol target \
        texcoord platform format height width depth mip slice face mips_generate input/offset",
    allows_decimal_commas: true,
};

/// Nodes may instance one another, so a small file can describe a scene without end.
const MOST_NODES: usize = 1_000_000;
const MOST_ITEMS: usize = 50_000_000;
const MOST_DANGLING: usize = 10;

pub(crate) struct Scene {
    /// In metres, along the file's axes.
    pub(crate) model_m: Model,
    pub(crate) y_up_from_file: DAffine3,
}

pub(crate) fn read(file: &FilePath, reading: &mut Reading<'_>) -> Result<Scene, Diagnostic> {
    xml::read(&file.read_text()?, &COLLADA, reading, |root, reading| {
        let (metres, y_up_from_file) = unit_and_up_axis(root)?;
        let library = Library::of(root);
        let mut assembly = Assembly { library, file, reading, parts: Parts::default(), dangling: Vec::new() };
        assembly.add_scene(root, DAffine3::from_scale(DVec3::splat(metres)))?;
        let Assembly { parts: Parts { builder, materials, .. }, dangling, .. } = assembly;
        if builder.face_count() == 0 {
            return Err(dangling.into_iter().next().unwrap_or_else(|| root.error("the file has no meshes")));
        }
        dangling.into_iter().for_each(|fault| reading.warn(fault));
        let psurf = builder.build().map_err(|cause| root.error(cause))?;
        Ok(Scene { model_m: Model { psurf, materials }, y_up_from_file })
    })
}

/// The unit in metres, and the turn that stands the file upright.
fn unit_and_up_axis(root: Element<'_>) -> Result<(f64, DAffine3), Diagnostic> {
    let asset = |name| root.child("asset")?.child(name);
    let [metres] = asset("unit").map_or(Ok([1.0]), |unit| unit.numbers_or("meter", [1.0]))?;
    if let Some(unit) = asset("unit").filter(|_| metres <= 0.0) {
        return Err(unit.error_in("meter", "the unit must be longer than zero"));
    }
    let up = asset("up_axis").map_or("Y_UP", Element::text);
    let y_up_from_file = match (&*up.to_uppercase(), asset("up_axis")) {
        ("Z_UP", _) => Y_UP_FROM_Z_UP,
        ("X_UP", _) => DAffine3::from_cols(DVec3::Y, DVec3::NEG_X, DVec3::Z, DVec3::ZERO),
        ("Y_UP" | "", _) | (_, None) => DAffine3::IDENTITY,
        (_, Some(element)) => {
            element.leave_out(format!("the up axis `{up:.20}`"));
            DAffine3::IDENTITY
        }
    };
    let placed = root.descendants().filter(|element| matches!(element.name(), "visual_scene" | "node" | "geometry"));
    for part in placed.flat_map(|element| element.peek_children("asset")).flat_map(Element::elements) {
        let differs = match part.name() {
            "unit" => part.numbers_or("meter", [1.0]) != Ok([metres]),
            "up_axis" => !part.text().eq_ignore_ascii_case(up),
            _ => false,
        };
        if differs {
            part.leave_out(format!("the <{}> of a part of the file", part.name()));
        }
    }
    Ok((metres, y_up_from_file))
}

/// Elements by kind and id. Ids should be unique in a file, but exporters reuse them across kinds.
struct Library<'a>(HashMap<(&'a str, &'a str), Element<'a>>);

impl<'a> Library<'a> {
    fn of(root: Element<'a>) -> Self {
        Self(root.descendants().filter_map(|element| Some(((element.name(), element.peek("id")?), element))).collect())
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
    geometries: HashMap<Element<'a>, Geometry<'a>>,
    item_count: usize,
}

struct Assembly<'a, 'r, 'w> {
    library: Library<'a>,
    file: &'r FilePath,
    reading: &'r mut Reading<'w>,
    parts: Parts<'a>,
    /// Instances of what the file does not have. Other programs show the rest.
    dangling: Vec<Diagnostic>,
}

impl<'a> Assembly<'a, '_, '_> {
    fn add_scene(&mut self, root: Element<'a>, metres_from_file: DAffine3) -> Result<(), Diagnostic> {
        let chosen = root.child("scene").and_then(|scene| scene.child("instance_visual_scene")?.attribute("url"));
        let Some(scene) =
            chosen.and_then(|url| self.library.find("visual_scene", url)).or_else(|| root.descendant("visual_scene"))
        else {
            let mut geometries =
                root.children("library_geometries").flat_map(|library| library.peek_children("geometry"));
            return geometries.try_for_each(|geometry| self.add_geometry(geometry, geometry, metres_from_file, &[]));
        };
        let (mut pending, mut instances, mut frames) = (vec![(scene, metres_from_file)], Vec::new(), HashMap::new());
        let mut visited = 0;
        while let Some((node, scene_from_parent)) = pending.pop() {
            let frame = scene_from_parent * transform::parent_from(node)?;
            frames.insert(node, frame);
            for child in node.elements().rev() {
                visited += 1;
                match child.name() {
                    _ if visited > MOST_NODES => {
                        return Err(child.error(format!("the scene instances itself, or has over {MOST_NODES} nodes")));
                    }
                    "node" => pending.push((child, frame)),
                    "instance_node" => pending.extend(self.instanced("node", child).map(|node| (node, frame))),
                    "instance_geometry" | "instance_controller" => instances.push((child, frame)),
                    _ => {}
                }
            }
        }
        // Only now, since a skin may come before its joints.
        for (instance, frame) in instances {
            if instance.name() == "instance_geometry" {
                let Some(geometry) = self.instanced("geometry", instance) else { continue };
                self.add_geometry(geometry, instance, frame, &[])?;
            } else if let Some(controller) = self.instanced("controller", instance) {
                let stage = controller::Stage { library: &self.library, scene, frames: &frames };
                let (geometry, places) = stage.deform(controller, instance, frame)?;
                self.add_geometry(geometry, instance, frame, &places)?;
            }
        }
        Ok(())
    }

    fn instanced(&mut self, kind: &str, instance: Element<'a>) -> Option<Element<'a>> {
        let found = self.library.follow(kind, instance, "url");
        found.map_err(|fault| self.dangling.extend((self.dangling.len() < MOST_DANGLING).then_some(fault))).ok()
    }

    /// It is placed by `frame`, unless there are `places`, one for each of its vertices.
    fn add_geometry(
        &mut self,
        element: Element<'a>,
        instance: Element<'a>,
        frame: DAffine3,
        places: &[DAffine3],
    ) -> Result<(), Diagnostic> {
        let Parts { builder, materials, index_of_material, geometries, item_count } = &mut self.parts;
        let geometry = match geometries.entry(element) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Geometry::read(element, &self.library, self.reading)?),
        };
        *item_count += geometry.item_count;
        if *item_count > MOST_ITEMS {
            return Err(instance.error(format!("the scene has over {MOST_ITEMS} nodes and corners")));
        }
        geometry.check_picture_coordinates(instance);
        let bindings = instance.descendants().filter(|binding| binding.name() == "instance_material");
        let bindings: HashMap<_, _> = bindings.map(|own| (own.attribute("symbol"), own.attribute("target"))).collect();
        if let Some(url) = bindings.values().flatten().filter(|url| self.library.find("material", url).is_none()).min()
        {
            instance.leave_out(format!("the material `{url:.40}`, which is not in the file"));
        }
        let index_of = |symbol: &Option<&'a str>| {
            let url = bindings.get(symbol).copied().unwrap_or(*symbol);
            *index_of_material.entry(url).or_insert_with(|| {
                materials.push(url.and_then(|url| material::read(url, &self.library, self.file, self.reading)));
                materials.len() as u32 - 1
            })
        };
        let indices: Vec<_> = geometry.symbols.iter().map(index_of).collect();
        let first_face = builder.face_count();
        match places {
            [] => builder.append(&geometry.psurf, frame, 0),
            _ => controller::append_deformed(builder, &geometry.psurf, places),
        }
        builder.attributes_mut()[first_face..].iter_mut().for_each(|index| *index = indices[*index as usize]);
        Ok(())
    }
}
