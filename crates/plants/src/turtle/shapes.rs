//! Polygons, spheres, macros and library objects, and how they look.

use super::{Recording, Turtle};
use crate::FIGURE_FROM_TURTLE;
use crate::drawing::{Item, Macro, Shape};
use crate::limits::MAX_DEFINITIONS;
use crate::value::{Fault, Value, fault};
use glam::{DAffine3, DVec3};
use pantin_psurf::Psurf;

fn check_definitions(count: usize, what: &str) -> Result<(), Fault> {
    if count < MAX_DEFINITIONS { Ok(()) } else { Err(fault(format!("the {what} pass the limit of {MAX_DEFINITIONS}"))) }
}

impl Turtle<'_> {
    /// Returns its index.
    pub(super) fn add(&mut self, shape: Shape, size: usize) -> Result<u32, Fault> {
        self.drawing.spend(size)?;
        let items = self.recording.as_mut().map_or(&mut self.drawing.items, |open| &mut open.items);
        items.push(Item { shape, look: self.state.look, bearer: self.state.bearer });
        Ok(items.len() as u32 - 1)
    }

    pub(super) fn open_polygon(&mut self) -> Result<(), Fault> {
        self.polygons.push(Vec::new());
        self.drawing.spend(1)
    }

    pub(super) fn add_vertex(&mut self) -> Result<(), Fault> {
        match self.polygons.last_mut() {
            Some(corners) => corners.push(self.state.frame.translation),
            None => self.warn("a vertex outside `{ }` is not drawn"),
        }
        self.drawing.spend(1)
    }

    pub(super) fn close_polygon(&mut self) -> Result<(), Fault> {
        let Some(corners) = self.polygons.pop() else {
            self.warn("a `}` has no polygon to close");
            return Ok(());
        };
        self.add_polygon(corners)
    }

    pub(super) fn add_given_polygon(&mut self, values: &[Value], usage: &str) -> Result<(), Fault> {
        if values.len() < 9 || !values.len().is_multiple_of(3) {
            return Err(fault(usage));
        }
        self.drawing.spend(values.len() / 3)?;
        self.add_polygon(values.chunks(3).map(|corner| self.point(corner)).collect::<Result<_, _>>()?)
    }

    /// Grammars often mark a corner twice, or come back to the first.
    fn add_polygon(&mut self, mut corners: Vec<DVec3>) -> Result<(), Fault> {
        let slack = 1e-9 * corners.iter().map(|corner| corner.distance(corners[0])).fold(0.0, f64::max);
        corners.dedup_by(|a, b| a.distance(*b) <= slack);
        if corners.len() > 1 && corners[0].distance(corners[corners.len() - 1]) <= slack {
            corners.pop();
        }
        if corners.len() >= 3 { self.add(Shape::Polygon(corners.into()), 0).map(drop) } else { Ok(()) }
    }

    pub(super) fn add_sphere(&mut self, values: &[Value]) -> Result<(), Fault> {
        self.add(Shape::Sphere { center: self.state.frame.translation, radius: self.size_or(values, 0)? }, 1).map(drop)
    }

    pub(super) fn start_macro(&mut self, values: &[Value]) -> Result<(), Fault> {
        let name = self.name(values, "sm")?;
        if let Some(open) = &self.recording {
            return Err(fault(format!("the macro `{name}` starts inside `{}`, and macros do not nest", open.name)));
        }
        check_definitions(self.drawing.macros.len(), "macros")?;
        let (size_before, branches) = (self.drawing.size, std::mem::take(&mut self.branches));
        self.recording = Some(Recording { name, items: Vec::new(), size_before, state: self.state, branches });
        let state = &mut self.state;
        (state.frame, state.bearer, state.hull, state.has_tropism) = (DAffine3::IDENTITY, None, None, false);
        Ok(())
    }

    pub(super) fn end_macro(&mut self) -> Result<(), Fault> {
        let Some(Recording { name, items, size_before, state, branches }) = self.recording.take() else {
            self.warn("an `em` has no macro to end");
            return Ok(());
        };
        (self.state, self.branches) = (state, branches);
        self.macros.insert(name.clone(), self.drawing.macros.len());
        self.drawing.macros.push(Macro { name, size: (self.drawing.size - size_before).max(items.len()), items });
        Ok(())
    }

    fn scaled_frame(&self, values: &[Value]) -> Result<Box<DAffine3>, Fault> {
        Ok(Box::new(self.state.frame * DAffine3::from_scale(DVec3::splat(self.size_or(values, 1)?))))
    }

    pub(super) fn use_macro(&mut self, values: &[Value]) -> Result<(), Fault> {
        let name = self.name(values, "xm")?;
        let Some(&index) = self.macros.get(&name) else {
            self.warn_of_name(&name, &format!("the macro `{name}` is used before any `sm` defines it"), |own| own);
            return Ok(());
        };
        let (shape, size) = (Shape::Macro(index, self.scaled_frame(values)?), 1 + self.drawing.macros[index].size);
        let Some(open) = &mut self.recording else { return self.add(shape, size).map(drop) };
        self.drawing.spend(size)?;
        for part in self.drawing.parts(&Item { shape, look: self.state.look, bearer: None }) {
            super::moves::within_reach(farthest(&part.shape))?;
            open.items.push(part);
        }
        Ok(())
    }

    pub(super) fn use_library(&mut self, values: &[Value]) -> Result<(), Fault> {
        let name = self.name(values, "lib")?;
        if !self.drawing.library.contains_key(&name) {
            check_definitions(self.drawing.library.len(), "library objects")?;
            let surface = self.load_object(&name)?;
            self.drawing.library.insert(name.clone(), surface);
        }
        let index = self.drawing.library.get_index_of(&name).unwrap_or_default();
        let faces = self.drawing.library[index].as_ref().map_or(0, Psurf::face_count);
        self.add(Shape::Object(index, self.scaled_frame(values)?), 1 + faces).map(drop)
    }

    /// Turned so that its y lies along the heading.
    fn load_object(&mut self, name: &str) -> Result<Option<Psurf>, Fault> {
        let Some(file) = self.surroundings.finder.find(&format!("{name}.pss"), self.surroundings.file.as_ref()) else {
            self.warn_of_name(
                name,
                &format!("there is no `{name}.pss`, so only rayshade can show this object"),
                |own| own,
            );
            return Ok(None);
        };
        let upright = Psurf::load(&file, &mut self.warnings)?;
        Ok(Some(upright.transformed(DAffine3::from_mat3(FIGURE_FROM_TURTLE.transpose())).map_err(fault)?))
    }

    pub(super) fn set_texture(&mut self, values: &[Value]) -> Result<(), Fault> {
        let text = if values.is_empty() { String::new() } else { self.name(values, "texture")? };
        let index = (!text.is_empty()).then(|| self.drawing.textures.insert_full(text).0);
        check_definitions(index.unwrap_or(0), "textures")?;
        self.state.look.texture = index.map_or(0, |index| index as u16 + 1);
        Ok(())
    }

    pub(super) fn set_color(&mut self, values: &[Value]) -> Result<(), Fault> {
        let color = match *values {
            [name] => match self.colors.get(&name.0.to_bits()) {
                Some(&known) => known,
                None => self.look_up_color(name)?,
            },
            [_, _, _] => {
                let rgb = self.point(values)?.to_array().map(|part| (part * 255.0).round() as u8);
                Some(self.drawing.add_color(rgb, None)?)
            }
            _ => return Err(fault("`co` takes a colour's name, or red, green and blue from 0 to 1")),
        };
        self.state.look.color = color.unwrap_or(self.state.look.color);
        Ok(())
    }

    fn look_up_color(&mut self, value: Value) -> Result<Option<u16>, Fault> {
        let (name, known) = (self.name(&[value], "co")?, &self.surroundings.colors);
        let own_name = Some(&*name).filter(|name| !name.starts_with('#'));
        let color = known.find(&name).map(|rgb| self.drawing.add_color(rgb, own_name)).transpose()?;
        if color.is_none() {
            self.warn_of_name(&name, &format!("there is no colour `{name}`"), |own| own.suggest(&name, known.names()));
        }
        if value.is_string() {
            self.colors.insert(value.0.to_bits(), color);
        }
        Ok(color)
    }
}

/// Macros that use macros multiply their scales, which could otherwise grow without end.
fn farthest(shape: &Shape) -> DVec3 {
    match shape {
        Shape::Stem(stem) => stem.from.abs().max(stem.to.abs()) + stem.radii[0],
        Shape::Sphere { center, radius } => center.abs() + radius,
        Shape::Polygon(corners) => corners.iter().fold(DVec3::ZERO, |most, corner| most.max(corner.abs())),
        Shape::Macro(_, frame) | Shape::Object(_, frame) => frame.translation.abs() + frame.x_axis.abs(),
        Shape::Unborn => DVec3::ZERO,
    }
}
