//! Writes OBJ, with a material library and copies of its pictures beside it, all named after it.

use crate::picture;
use crate::shape::Shape;
use pantin_files::{Diagnostic, FilePath, save};
use pantin_psurf::{Alpha, Attribute, Psurf, Texture, Wrap};
use peabody::Name;
use std::collections::HashMap;
use std::io::{self, Write};
use std::path::Path;

pub(crate) fn write(shapes: &[Shape], path: &Path) -> Result<(), Diagnostic> {
    // These would end or split the line that names the file.
    let stem = FilePath::from(path).stem().replace(|c: char| c.is_whitespace() || c.is_control() || c == '\\', "_");
    let mut palette = Palette::default();
    let names: Vec<_> = shapes.iter().map(|shape| palette.add(shape)).collect();
    save(path, |out| {
        writeln!(out, "mtllib {stem}.mtl")?;
        let mut next = Numbers { node: 1, normal: 1, uv: 1 };
        shapes.iter().zip(&names).try_for_each(|(shape, names)| {
            writeln!(out, "o {}", shape.name)?;
            write_surface(&shape.psurf, names, &mut next, out)
        })?;
        // Only once there was room for the mesh, so that the old one keeps its own materials if there is not.
        out.flush()?;
        save_library(&palette, path, &stem).map_err(|error| io::Error::other(error.message))
    })
}

fn save_library(palette: &Palette, path: &Path, stem: &str) -> Result<(), Diagnostic> {
    let pictures = save_pictures(palette, path, stem)?;
    save(&path.with_file_name(format!("{stem}.mtl")), |out| {
        let mut materials = palette.materials.iter().zip(&pictures);
        materials.try_for_each(|((name, attribute), picture)| write_material(name, attribute, picture.as_ref(), out))
    })
}

/// Every material once, under a name of its own.
#[derive(Default)]
struct Palette {
    materials: Vec<(Name, Attribute)>,
    index_of: HashMap<Name, usize>,
}

impl Palette {
    /// Returns what each of the shape's materials is called here.
    fn add(&mut self, shape: &Shape) -> Vec<Name> {
        let name_of = |(wanted, attribute): &(Name, Attribute)| {
            let name =
                wanted.unique(|name| self.index_of.get(name).is_some_and(|&at| self.materials[at].1 != *attribute));
            self.index_of.entry(name.clone()).or_insert_with(|| {
                self.materials.push((name.clone(), attribute.clone()));
                self.materials.len() - 1
            });
            name
        };
        shape.materials.iter().map(name_of).collect()
    }
}

/// A material's picture as the library names it.
#[derive(Clone)]
struct Saved {
    name: String,
    /// Whether it has clear parts, which `map_d` must point out to other programs.
    is_mask: bool,
}

/// Returns each material's picture.
fn save_pictures<'a>(palette: &'a Palette, path: &Path, stem: &str) -> Result<Vec<Option<Saved>>, Diagnostic> {
    let mut saved: Vec<((&Texture, Alpha), Saved)> = Vec::new();
    let mut save_one = |material: &Name, texture: &'a Texture, alpha: Alpha| {
        if let Some((_, earlier)) = saved.iter().find(|(key, _)| *key == (texture, alpha)) {
            return Ok(earlier.clone());
        }
        let Texture { file, bytes: Some(bytes), .. } = texture else {
            return Ok(Saved { name: texture.file.replace(char::is_control, "_"), is_mask: alpha == Alpha::Blended });
        };
        let settled = picture::with_alpha_settled(bytes, alpha);
        let extension = FilePath::from(file).extension().replace(|c: char| !c.is_ascii_alphanumeric(), "");
        let (bytes, extension) = settled.as_ref().map_or((&bytes[..], &*extension), |png| (png, "png"));
        // The number keeps apart materials whose names differ only in letter case.
        let name = format!("{stem}_{}_{material:.40}.{extension}", saved.len() + 1);
        save(&path.with_file_name(&name), |out| out.write_all(bytes))?;
        let picture = Saved { name, is_mask: settled.is_some() && alpha != Alpha::Ignored };
        saved.push(((texture, alpha), picture.clone()));
        Ok(picture)
    };
    let pictures = palette
        .materials
        .iter()
        .map(|(name, look)| look.texture.as_ref().map(|texture| save_one(name, texture, look.sampling.alpha)));
    pictures.map(Option::transpose).collect()
}

fn write_material(name: &Name, attribute: &Attribute, picture: Option<&Saved>, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "newmtl {name}")?;
    for (keyword, colour) in [("Ka", attribute.ambient), ("Kd", attribute.diffuse), ("Ks", attribute.specular)] {
        writeln!(out, "{keyword} {} {} {}", colour.r, colour.g, colour.b)?;
    }
    writeln!(out, "Ns {}\nd {}\nillum 2", attribute.glossiness, attribute.opacity)?;
    if let Some(Saved { name, is_mask }) = picture {
        let options = if attribute.sampling.wrap == [Wrap::Clamp; 2] { "-clamp on " } else { "" };
        writeln!(out, "map_Kd {options}{name}")?;
        if *is_mask {
            writeln!(out, "map_d {options}{name}")?;
        }
    }
    writeln!(out)
}

/// What the next of each kind will be called. OBJ numbers them through the whole file.
struct Numbers {
    node: usize,
    normal: usize,
    uv: usize,
}

fn write_surface(psurf: &Psurf, materials: &[Name], next: &mut Numbers, out: &mut dyn Write) -> io::Result<()> {
    let mesh = psurf.mesh();
    let with_uvs = if psurf.has_uvs() { &mesh.vertices[..] } else { &[] };
    psurf.nodes().iter().try_for_each(|node| writeln!(out, "v {} {} {}", node.x, node.y, node.z))?;
    mesh.vertices.iter().try_for_each(|at| writeln!(out, "vn {} {} {}", at.normal.x, at.normal.y, at.normal.z))?;
    with_uvs.iter().try_for_each(|at| writeln!(out, "vt {} {}", at.uv.x, at.uv.y))?;
    let mut current = None;
    let mut use_material = |attribute: u32, out: &mut dyn Write| {
        let name = materials.get(attribute as usize).or(materials.last());
        name.filter(|&name| current.replace(name) != Some(name)).map_or(Ok(()), |name| writeln!(out, "usemtl {name}"))
    };
    for face in psurf.faces() {
        use_material(face.attribute(), out)?;
        write!(out, "{}", ["p", "l", "f"][face.nodes().len().min(3) - 1])?;
        for (corner, &node) in face.nodes().iter().enumerate() {
            write!(out, " {}", next.node + node as usize)?;
            match face.vertices().get(corner).map(|&vertex| vertex as usize) {
                Some(vertex) if psurf.has_uvs() => write!(out, "/{}/{}", next.uv + vertex, next.normal + vertex)?,
                Some(vertex) => write!(out, "//{}", next.normal + vertex)?,
                None => {}
            }
        }
        writeln!(out)?;
    }
    for line in mesh.lines.iter().filter(|line| line.face.is_none()) {
        use_material(line.attribute, out)?;
        writeln!(out, "l {} {}", next.node + line.nodes[0] as usize, next.node + line.nodes[1] as usize)?;
    }
    next.node += psurf.nodes().len();
    next.normal += mesh.vertices.len();
    next.uv += with_uvs.len();
    Ok(())
}
