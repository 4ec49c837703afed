//! A link's `<visual>` or `<collision>` elements, as one surface.

use super::{origin, packages};
use crate::model::{Look, Material, Model};
use crate::reading::Reading;
use crate::xml::Element;
use crate::{CM_PER_M, Format, Y_UP_FROM_Z_UP, collada, gltf, obj, stl};
use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, FilePath};
use pantin_psurf::{Psurf, Rgb};
use std::collections::HashMap;
use std::rc::Rc;

const SIDES: u32 = 32;

/// A mesh file, in metres.
#[derive(Clone)]
struct Mesh {
    model: Rc<Model>,
    /// Turns the up axis that the file declares onto z.
    link_from_up_axis: DAffine3,
}

pub(super) struct Shapes<'a, 'r, 'w> {
    file: &'r FilePath,
    pub(super) reading: &'r mut Reading<'w>,
    materials: HashMap<&'a str, Material>,
    /// By name as written; nothing for one that could not be read.
    meshes: HashMap<&'a str, Option<Mesh>>,
    pub(super) follows_up_axis: bool,
}

impl<'a, 'r, 'w> Shapes<'a, 'r, 'w> {
    pub(super) fn new(
        robot: Element<'a>,
        file: &'r FilePath,
        reading: &'r mut Reading<'w>,
    ) -> Result<Self, Diagnostic> {
        let mut shapes =
            Self { file, reading, materials: HashMap::new(), meshes: HashMap::new(), follows_up_axis: false };
        // A material that one link defines may be named by any other.
        let visuals = robot.children("link").flat_map(|link| link.children("visual"));
        for element in robot.children("material").chain(visuals.filter_map(|visual| visual.child("material"))) {
            if let Some(name) =
                element.attribute("name").filter(|name| !name.is_empty() && !shapes.materials.contains_key(name))
                && let Some(material) = shapes.material(element)?
            {
                shapes.materials.insert(name, material);
            }
        }
        Ok(shapes)
    }

    /// The same, with the meshes read so far, telling its faults to another `reading`.
    pub(super) fn telling<'q, 'v>(&self, reading: &'q mut Reading<'v>) -> Shapes<'a, 'q, 'v>
    where
        'r: 'q,
    {
        let (materials, meshes) = (self.materials.clone(), self.meshes.clone());
        Shapes { file: self.file, reading, materials, meshes, follows_up_axis: self.follows_up_axis }
    }

    /// Whether following the up axes of the meshes read so far would turn any.
    pub(super) fn has_other_up_axis(&self) -> bool {
        self.meshes.values().flatten().any(|mesh| mesh.link_from_up_axis != DAffine3::IDENTITY)
    }

    pub(super) fn of_link(&mut self, link: Element<'a>, kind: &'static str) -> Result<Option<Model>, Diagnostic> {
        let (mut builder, mut materials) = (Psurf::builder(), Vec::new());
        for visual in link.children(kind) {
            let Some(shape) = visual.child("geometry").and_then(|geometry| geometry.elements().next()) else {
                continue;
            };
            let Some((model, metres_from_model)) = self.shape(shape)? else { continue };
            let link_from_model = origin(visual)? * DAffine3::from_scale(DVec3::splat(CM_PER_M)) * metres_from_model;
            builder.append(&model.psurf, link_from_model, materials.len() as u32);
            let given = visual.child("material").map(|element| self.material(element)).transpose()?.flatten();
            // As in ROS, a mesh's own materials come first.
            materials.extend(model.materials.iter().map(|own| own.clone().or_else(|| given.clone())));
        }
        let psurf = builder.build().map_err(|cause| link.error(cause))?;
        Ok((psurf.face_count() > 0).then_some(Model { psurf, materials }))
    }

    fn shape(&mut self, shape: Element<'a>) -> Result<Option<(Rc<Model>, DAffine3)>, Diagnostic> {
        let size = |name| shape.numbers(name).map(|[size]| size);
        let z_axis_from_y = Y_UP_FROM_Z_UP.inverse();
        let (psurf, frame) = match shape.name() {
            "box" => (Psurf::cuboid(shape.numbers("size")?.into()), DAffine3::IDENTITY),
            "sphere" => (Psurf::sphere(size("radius")?, SIDES), z_axis_from_y),
            "cylinder" => (Psurf::cylinder(size("radius")?, size("length")?, SIDES), z_axis_from_y),
            "capsule" => (Psurf::capsule(size("radius")?, size("length")?, SIDES), z_axis_from_y),
            "mesh" => {
                let scale =
                    shape.numbers("scale").map(|[even]| [even; 3]).or_else(|_| shape.numbers_or("scale", [1.0; 3]))?;
                let Some(mesh) = self.mesh(shape)? else { return Ok(None) };
                let turn = if self.follows_up_axis { mesh.link_from_up_axis } else { DAffine3::IDENTITY };
                return Ok(Some((mesh.model, DAffine3::from_scale(scale.into()) * turn)));
            }
            other => {
                shape.leave_out_whole(format!("the shape <{other:.40}>"));
                return Ok(None);
            }
        };
        Ok(Some((Rc::new(Model::plain(psurf.map_err(|cause| shape.error(cause))?)), frame)))
    }

    fn mesh(&mut self, mesh: Element<'a>) -> Result<Option<Mesh>, Diagnostic> {
        let name = mesh.required("filename")?;
        if !self.meshes.contains_key(name) {
            let model = self.read_mesh(name).map_err(|fault| {
                self.reading.warn(if fault.place.is_some() { fault } else { mesh.error_in("filename", fault.message) });
            });
            self.meshes.insert(name, model.ok());
        }
        Ok(self.meshes[name].clone())
    }

    fn read_mesh(&mut self, name: &str) -> Result<Mesh, Diagnostic> {
        let found = packages::find(name, self.file, self.reading.finder);
        let file = found.ok_or_else(|| Diagnostic::error(format!("cannot find the mesh `{name}`")))?;
        let mut link_from_up_axis = DAffine3::IDENTITY;
        let model = match Format::of(&file.extension()) {
            // Robot viewers show none of the colours that some STL files have.
            Some(Format::Stl) => stl::read(&file, self.reading)?.without_materials()?,
            Some(Format::Obj) => obj::read(&file, self.reading)?,
            Some(Format::Collada) => {
                let scene = collada::read(&file, self.reading)?;
                link_from_up_axis = Y_UP_FROM_Z_UP.inverse() * scene.y_up_from_file;
                scene.model_m
            }
            Some(Format::Gltf | Format::Glb) => {
                link_from_up_axis = Y_UP_FROM_Z_UP.inverse();
                gltf::read_model_m(&file, self.reading)?
            }
            _ => {
                return Err(Diagnostic::error(format!(
                    "cannot read the mesh `{name}`: it is not STL, OBJ, COLLADA or glTF"
                )));
            }
        };
        Ok(Mesh { model: Rc::new(Model { psurf: without_strays(model.psurf)?, ..model }), link_from_up_axis })
    }

    /// What the element defines, or else the material that it names.
    fn material(&mut self, element: Element<'a>) -> Result<Option<Material>, Diagnostic> {
        let name = element.attribute("name").filter(|name| !name.is_empty());
        let mut look = Look::default();
        if let Some(colour) = element.child("color").filter(|colour| colour.attribute("rgba").is_some()) {
            let [r, g, b, opacity] =
                colour.numbers("rgba").map(|[r, g, b]| [r, g, b, 1.0]).or_else(|_| colour.numbers("rgba"))?;
            (look.diffuse, look.opacity) = (Some(Rgb::new(r, g, b)), Some(opacity));
        }
        if let Some(picture) =
            element.child("texture").and_then(|texture| texture.attribute("filename")).filter(|name| !name.is_empty())
        {
            let found = packages::find(picture, self.file, self.reading.finder);
            look.texture = Some(self.reading.texture(picture, found, |cause| element.error(cause)));
        }
        if look.diffuse.is_none() && look.texture.is_none() {
            return Ok(name.and_then(|name| self.materials.get(name)).cloned());
        }
        Ok(Some(look.named(name.unwrap_or("material"))))
    }
}

/// Modellers leave loose edges and vertices in robots' meshes, since robot viewers draw only faces.
fn without_strays(psurf: Psurf) -> Result<Psurf, Diagnostic> {
    let mut builder = psurf.to_builder();
    let is_thin: Vec<_> = psurf.faces().map(|face| face.nodes().len() < 3).collect();
    builder.remove_faces(|face| is_thin[face]);
    builder.remove_unused_nodes();
    Ok(builder.build()?)
}
