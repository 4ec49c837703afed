//! Scenes for the ray tracer rayshade.

use super::{numbers, points};
use crate::drawing::{Drawing, Item, Shape};
use crate::limbs::Limbs;
use crate::{Finish, Stems, View};
use glam::{DAffine3, UVec2};
use pantin_files::{Diagnostic, save};
use peabody::Name;
use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;

struct Scene<'a> {
    drawing: &'a Drawing,
    finish: Finish,
    /// Each starts with `s_`, so that none is a keyword.
    surfaces: Vec<String>,
    macros: Vec<Name>,
    objects: Vec<Name>,
}

impl Drawing {
    /// Writes the view to `path`, the shapes to `path.def`, and each macro beside them to `name.ray.def`.
    ///
    /// A library object is included from `name.ray.lib`, which the user provides and which must define `name`.
    pub fn save_rayshade(&self, path: &Path, view: &View, size: UVec2, finish: Finish) -> Result<(), Diagnostic> {
        let own_name = path.file_name().unwrap_or_default().to_string_lossy();
        let objects: Vec<_> = self.library.keys().map(|name| Name::legalize(name)).collect();
        // Some systems take `Leaf` and `leaf` for one file.
        let mut taken: HashSet<_> = objects.iter().map(|name| name.to_lowercase()).collect();
        taken.insert(own_name.to_lowercase().trim_end_matches(".ray").to_owned());
        let macros = self.macros.iter().map(|own| {
            let name = Name::legalize(&own.name).unique(|name| taken.contains(&name.to_lowercase()));
            taken.insert(name.to_lowercase());
            name
        });
        let (macros, surfaces) = (macros.collect(), self.palette().keys().map(|name| format!("s_{name}")).collect());
        let scene = Scene { drawing: self, finish, surfaces, macros, objects };
        for (name, own) in scene.macros.iter().zip(&self.macros) {
            save(&path.with_file_name(format!("{name}.ray.def")), |out| {
                writeln!(out, "name {name} list")?;
                scene.write_items(&own.items, out)?;
                writeln!(out, "end")
            })?;
        }
        save(&path.with_added_extension("def"), |out| scene.write_shapes(out))?;
        save(path, |out| scene.write_options(&own_name, view, size, out))
    }
}

impl Scene<'_> {
    fn write_options(&self, own_name: &str, view: &View, size: UVec2, out: &mut dyn Write) -> io::Result<()> {
        for (word, point) in [("eyep", view.eye), ("lookp", view.lookat), ("up", view.up), ("light 1 point", view.eye)]
        {
            writeln!(out, "{word} {}", points(&[point]))?;
        }
        writeln!(out, "fov {}\nscreen {} {}", numbers([view.field_of_view_deg]), size.x, size.y)?;
        for (name, rgb) in self.surfaces.iter().zip(self.drawing.palette().values()) {
            writeln!(
                out,
                "surface {name} ambient {} diffuse {}",
                numbers(rgb.scaled(0.25).to_array()),
                numbers(rgb.to_array())
            )?;
        }
        writeln!(out, "applysurf {}", self.surfaces[0])?;
        writeln!(out, "#include \"{own_name}.def\"")
    }

    fn write_shapes(&self, out: &mut dyn Write) -> io::Result<()> {
        self.objects.iter().try_for_each(|name| writeln!(out, "#include \"{name}.ray.lib\""))?;
        self.macros.iter().try_for_each(|name| writeln!(out, "#include \"{name}.ray.def\""))?;
        self.write_items(&self.drawing.items, out)?;
        if self.finish.shows_hulls {
            let hulls = self.drawing.surfaces(&[], &Limbs::rigid(&[]), self.finish, DAffine3::IDENTITY);
            writeln!(out, "surface hull_glass diffuse 0.2 0.25 0.3 transp 0.75")?;
            for face in hulls.map_err(io::Error::other)?[0].faces() {
                writeln!(out, "poly hull_glass {}", points(&face.positions().collect::<Vec<_>>()))?;
            }
        }
        Ok(())
    }

    fn write_items(&self, items: &[Item], out: &mut dyn Write) -> io::Result<()> {
        for item in items {
            let surface = if item.look.color == 0 { "" } else { &self.surfaces[usize::from(item.look.color)] };
            let mut line = |word: &str, rest: String| {
                let parts = [word, surface, &rest, self.drawing.texture(item.look)];
                writeln!(out, "{}", parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" "))
            };
            let ball = |radius: f64, center| format!("{} {}", numbers([radius]), points(&[center]));
            let instance =
                |name: &Name, frame: &DAffine3| format!("{name} transform {}", numbers(frame.to_cols_array()));
            match &item.shape {
                Shape::Stem(stem) if stem.length() > 0.0 && stem.radii[0] > 0.0 => {
                    if matches!(self.finish.stems, Stems::Jointed | Stems::Smooth) && item.bearer.is_some() {
                        line("sphere", ball(stem.radii[0], stem.from))?;
                    }
                    line("cone", format!("{} {}", ball(stem.radii[0], stem.from), ball(stem.radii[1], stem.to)))
                }
                Shape::Sphere { center, radius } if *radius > 0.0 => line("sphere", ball(*radius, *center)),
                Shape::Polygon(corners) => line("poly", points(corners)),
                Shape::Macro(index, frame) => line("object", instance(&self.macros[*index], frame)),
                Shape::Object(index, frame) => line("object", instance(&self.objects[*index], frame)),
                _ => Ok(()),
            }?;
        }
        Ok(())
    }
}
