//! One `<geometry>`: arrays of numbers, and primitives whose corners are runs of indices into them.

use super::Library;
use super::source::{Source, indices, input, positions, small_number};
use crate::reading::{Reading, number_or_zero};
use crate::xml::Element;
use glam::DVec3;
use pantin_files::Diagnostic;
use pantin_psurf::{Corner, Psurf, PsurfBuilder};
use std::collections::HashMap;

const PRIMITIVES: [&str; 7] = ["triangles", "polylist", "polygons", "trifans", "tristrips", "lines", "linestrips"];

pub(super) struct Geometry<'a> {
    pub(super) psurf: Psurf,
    /// The material symbol that each attribute index stands for.
    pub(super) symbols: Vec<Option<&'a str>>,
    /// Nodes and corners: what each instance costs.
    pub(super) item_count: usize,
    /// The sets of texture coordinates that it has beyond each primitive's first, which is the one read.
    later_sets: Vec<&'a str>,
}

impl<'a> Geometry<'a> {
    pub(super) fn read(
        element: Element<'a>,
        library: &Library<'a>,
        reading: &mut Reading<'_>,
    ) -> Result<Self, Diagnostic> {
        let (mut builder, mut symbols, mut later_sets) = (Psurf::builder(), Vec::new(), Vec::new());
        if let Some(mesh) = element.child("mesh") {
            let mut arrays = Arrays { mesh, library, read: HashMap::new() };
            let vertices = mesh.required_child("vertices")?;
            for position in positions(mesh, library)? {
                builder.add_node(position);
            }
            for primitive in mesh.elements().filter(|child| PRIMITIVES.contains(&child.name())) {
                let layout = Layout::of(primitive, vertices, &mut arrays)?;
                add_primitive(primitive, &layout, &arrays, symbols.len() as u32, &mut builder)?;
                symbols.push(primitive.attribute("material"));
                let sets = primitive.children("input").filter(|input| input.attribute("semantic") == Some("TEXCOORD"));
                later_sets.extend(sets.skip(1).filter_map(|input| input.attribute("set")));
                if let Some(colours) = input(primitive, "COLOR").or(input(vertices, "COLOR")) {
                    arrays.note_colours(colours);
                }
            }
            if let Some(hole) = mesh.descendant("h") {
                reading.warn(hole.error("holes in polygons are filled"));
            }
        } else {
            element.leave_out_whole("geometry that is not a mesh");
        }
        let psurf = builder.build().map_err(|cause| element.error(cause))?;
        let item_count = psurf.nodes().len() + psurf.faces().map(|face| face.nodes().len()).sum::<usize>();
        Ok(Self { psurf, symbols, item_count, later_sets })
    }

    /// Notes an instance that lays its pictures by none of the coordinates that were read.
    pub(super) fn check_picture_coordinates(&self, instance: Element<'_>) {
        let is_later = |input: Element<'_>| input.peek("input_set").is_some_and(|set| self.later_sets.contains(&set));
        for binding in instance.descendants().filter(|binding| binding.name() == "instance_material") {
            let mut inputs = binding.peek_children("bind_vertex_input").peekable();
            if inputs.peek().is_some() && inputs.all(is_later) {
                binding.leave_out("a later set of texture coordinates");
            }
        }
    }
}

/// A mesh's normals and texture coordinates, each read once however many primitives use it.
struct Arrays<'a, 'l> {
    mesh: Element<'a>,
    library: &'l Library<'a>,
    read: HashMap<&'a str, Vec<DVec3>>,
}

impl<'a> Arrays<'a, '_> {
    fn load(&mut self, input: Element<'a>) -> Result<&'a str, Diagnostic> {
        let url = input.required("source")?;
        if !self.read.contains_key(url) {
            let vectors = Source::of(input, self.mesh, self.library)?.vectors(number_or_zero)?;
            self.read.insert(url, vectors);
        }
        Ok(url)
    }

    /// Modellers add a layer of white to meshes that nobody has painted.
    fn note_colours(&mut self, input: Element<'a>) {
        let is_white = |colours: &Vec<DVec3>| colours.iter().all(|colour| colour.min_element() > 0.99);
        if !self.load(input).is_ok_and(|url| is_white(&self.read[url])) {
            input.leave_out("colours on vertices");
        }
    }
}

/// Which index in a corner's run picks from which array.
struct Layout<'a> {
    run_length: usize,
    node: usize,
    normal: Option<(usize, &'a str)>,
    uv: Option<(usize, &'a str)>,
}

impl<'a> Layout<'a> {
    fn of(primitive: Element<'a>, vertices: Element<'a>, arrays: &mut Arrays<'a, '_>) -> Result<Self, Diagnostic> {
        let offset = |input| small_number(input, "offset", 0);
        let node = input(primitive, "VERTEX").map_or(Ok(0), offset)?;
        let mut pick = |semantic| match (input(primitive, semantic), input(vertices, semantic)) {
            (Some(own), _) => Ok(Some((offset(own)?, arrays.load(own)?))),
            (None, Some(shared)) => Ok(Some((node, arrays.load(shared)?))),
            (None, None) => Ok::<_, Diagnostic>(None),
        };
        let last = primitive.children("input").try_fold(0, |last, input| offset(input).map(|own| own.max(last)))?;
        Ok(Self { run_length: last + 1, node, normal: pick("NORMAL")?, uv: pick("TEXCOORD")? })
    }

    fn corners(
        &self,
        list: Element<'_>,
        arrays: &Arrays<'_, '_>,
        node_count: usize,
    ) -> Result<Vec<Corner>, Diagnostic> {
        let indices = indices::<u32>(list)?;
        if indices.len() % self.run_length != 0 {
            return Err(list.error(format!(
                "{} indices do not make corners of {} each",
                indices.len(),
                self.run_length
            )));
        }
        let [normals, uvs] = [self.normal, self.uv].map(|pick| pick.map(|(offset, url)| (offset, &arrays.read[url])));
        let corner = |run: &[u32]| {
            let pick = |from: Option<(usize, &Vec<DVec3>)>| {
                from.and_then(|(offset, array)| array.get(run[offset] as usize).copied())
            };
            let node = run[self.node];
            if node as usize >= node_count {
                return Err(list.error(format!("there is no vertex {node}; the mesh has {node_count}")));
            }
            let [normal, uv] = [normals, uvs].map(|from| pick(from).unwrap_or_default().as_vec3());
            Ok(Corner::new(node).with_normal(normal).with_uv(uv.truncate()))
        };
        indices.chunks(self.run_length).map(corner).collect()
    }
}

fn add_primitive(
    primitive: Element<'_>,
    layout: &Layout<'_>,
    arrays: &Arrays<'_, '_>,
    attribute: u32,
    builder: &mut PsurfBuilder,
) -> Result<(), Diagnostic> {
    let node_count = builder.nodes().len();
    let mut add = |face: &[Corner]| {
        if !face.is_empty() {
            builder.add_face_with(face.iter().copied(), attribute);
        }
    };
    for list in primitive.descendants().filter(|list| list.name() == "p") {
        let corners = layout.corners(list, arrays, node_count)?;
        let uneven =
            || list.error(format!("{} corners do not make up the faces of this <{}>", corners.len(), primitive.name()));
        match primitive.name() {
            "triangles" if corners.len() % 3 != 0 => return Err(uneven()),
            "triangles" => corners.chunks(3).for_each(&mut add),
            "lines" => corners.chunks(2).for_each(&mut add),
            "linestrips" => corners.windows(2).for_each(&mut add),
            "trifans" => corners.windows(2).skip(1).for_each(|rim| add(&[corners[0], rim[0], rim[1]])),
            "tristrips" => {
                corners.windows(3).enumerate().for_each(|(at, own)| add(&[own[at % 2], own[1 - at % 2], own[2]]))
            }
            "polylist" => {
                let mut rest = &corners[..];
                for size in indices::<u32>(primitive.required_child("vcount")?)? {
                    add(rest.split_off(..size as usize).ok_or_else(uneven)?);
                }
                if !rest.is_empty() {
                    return Err(uneven());
                }
            }
            _ => add(&corners),
        }
    }
    Ok(())
}
