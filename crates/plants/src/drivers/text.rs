//! The `example` and `bbox` drivers.

use super::{numbers, points};
use crate::View;
use crate::drawing::{Drawing, Look, Shape};
use crate::value::quote;
use std::io::{self, Write};

impl Drawing {
    /// Writes a line for each shape, with macros expanded, and for each change of colour or texture.
    pub fn write_shapes(&self, out: &mut dyn Write) -> io::Result<()> {
        let (palette, mut look) = (self.palette(), Look::default());
        for item in self.flattened() {
            if let Some((name, rgb)) =
                palette.get_index(item.look.color.into()).filter(|_| item.look.color != look.color)
            {
                writeln!(out, "color {name} {}", numbers(rgb.to_array()))?;
            }
            if item.look.texture != look.texture {
                writeln!(out, "texture {}", quote(self.texture(item.look)))?;
            }
            look = item.look;
            match item.shape {
                Shape::Stem(stem) => {
                    writeln!(out, "cylinder {} {}", numbers([stem.radii[0]]), points(&[stem.from, stem.to]))
                }
                Shape::Sphere { center, radius } => writeln!(out, "sphere {} {}", numbers([radius]), points(&[center])),
                Shape::Polygon(corners) => writeln!(out, "polygon {}", points(&corners)),
                Shape::Object(index, frame) => {
                    let name = self.library.get_index(index).map_or("", |(name, _)| name);
                    writeln!(out, "library {} {}", quote(name), numbers(frame.to_cols_array()))
                }
                Shape::Macro(..) | Shape::Unborn => Ok(()),
            }?;
        }
        Ok(())
    }

    pub(super) fn texture(&self, look: Look) -> &str {
        usize::from(look.texture).checked_sub(1).map_or("", |index| &self.textures[index])
    }

    /// Writes the corners of its box, and then a view as the attributes that give it.
    pub fn write_bounds(&self, view: &View, out: &mut dyn Write) -> io::Result<()> {
        match self.bounds() {
            Some(bounds) => writeln!(out, "min {}\nmax {}", points(&[bounds.min]), points(&[bounds.max]))?,
            None => writeln!(out, "nothing is drawn")?,
        }
        for (word, point) in [("eye", view.eye), ("lookat", view.lookat), ("up", view.up)] {
            writeln!(out, "{word} {};", points(&[point]).replace(' ', ", "))?;
        }
        writeln!(out, "fov {};", numbers([view.field_of_view_deg]))
    }
}
