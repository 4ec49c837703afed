//! One `<geometry>`: arrays of numbers, and primitives whose corners are runs of indices into them.

use super::Library;
use crate::reading::{Reading, number_or_zero, parse_number};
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
}

impl<'a> Geometry<'a> {
    pub(super) fn read(
        element: Element<'a>,
        library: &Library<'a>,
        reading: &mut Reading<'_>,
    ) -> Result<Self, Diagnostic> {
        let (mut builder, mut symbols) = (Psurf::builder(), Vec::new());
        if let Some(mesh) = element.child("mesh") {
            let mut arrays = Arrays { mesh, library, read: HashMap::new() };
            let vertices = mesh.required_child("vertices")?;
            let positions =
                input(vertices, "POSITION").ok_or_else(|| vertices.error("these vertices have no POSITION"))?;
            for position in arrays.vectors(positions, parse_number)? {
                builder.add_node(position);
            }
            for primitive in mesh.elements().filter(|child| PRIMITIVES.contains(&child.name())) {
                let layout = Layout::of(primitive, vertices, &mut arrays)?;
                add_primitive(primitive, &layout, &arrays, symbols.len() as u32, &mut builder)?;
                symbols.push(primitive.attribute("material"));
            }
            if let Some(hole) = mesh.descendant("h") {
                reading.warn(hole.error("holes in polygons are filled"));
            }
        } else {
            reading.warn(element.error("this geometry is not a mesh, and is left out"));
        }
        let psurf = builder.build().map_err(|cause| element.error(cause))?;
        let item_count = psurf.nodes().len() + psurf.faces().map(|face| face.nodes().len()).sum::<usize>();
        Ok(Self { psurf, symbols, item_count })
    }
}

fn input<'a>(of: Element<'a>, semantic: &str) -> Option<Element<'a>> {
    of.children("input").find(|input| input.attribute("semantic") == Some(semantic))
}

/// A count or an offset. No honest one is larger, and sums of these cannot overflow.
fn small_number(element: Element<'_>, name: &str, default: u16) -> Result<usize, Diagnostic> {
    let number = element.attribute(name).map_or(Ok(default), |text| text.trim().parse());
    number.map(usize::from).map_err(|_| element.error_in(name, "expected a small whole number"))
}

fn indices(list: Element<'_>) -> Result<Vec<u32>, Diagnostic> {
    list.words()
        .map(|word| word.parse().map_err(|_| list.error(format!("expected an index, found `{word:.40}`"))))
        .collect()
}

/// A mesh's normals and texture coordinates, each read once however many primitives use it.
struct Arrays<'a, 'l> {
    mesh: Element<'a>,
    library: &'l Library<'a>,
    read: HashMap<&'a str, Vec<DVec3>>,
}

impl<'a> Arrays<'a, '_> {
    /// Pairs are given a zero third part.
    fn vectors(&self, input: Element<'a>, parse: fn(&str) -> Result<f64, String>) -> Result<Vec<DVec3>, Diagnostic> {
        // Exporters reuse an id in several meshes, and mean the nearest.
        let id = input.required("source")?.strip_prefix('#');
        let own = self.mesh.children("source").find(|source| source.attribute("id") == id);
        let source = own.map_or_else(|| self.library.follow("source", input, "source"), Ok)?;
        let array = source.required_child("float_array")?;
        let numbers = array.words().map(parse).collect::<Result<Vec<_>, _>>().map_err(|cause| array.error(cause))?;
        let accessor = source.descendant("accessor").unwrap_or(array);
        let (offset, stride) = (small_number(accessor, "offset", 0)?, small_number(accessor, "stride", 3)?);
        let items = numbers.get(offset..).unwrap_or_default().chunks_exact(stride.max(1));
        Ok(items.map(|item| [0, 1, 2].map(|part| item.get(part).copied().unwrap_or(0.0)).into()).collect())
    }

    fn load(&mut self, input: Element<'a>) -> Result<&'a str, Diagnostic> {
        let url = input.required("source")?;
        if !self.read.contains_key(url) {
            let vectors = self.vectors(input, |word| Ok(number_or_zero(word)))?;
            self.read.insert(url, vectors);
        }
        Ok(url)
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
        let indices = indices(list)?;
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
                for size in indices(primitive.required_child("vcount")?)? {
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
