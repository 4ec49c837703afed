//! Reading a word as commands to a turtle.
//!
//! The turtle's frame has its left along x, its up along y and its heading along z, and starts as the identity.

mod command;
mod moves;
mod setup;
mod shapes;

use crate::drawing::{Drawing, Item, Look};
use crate::expression::{Expr, Machine};
use crate::hull::Obstacle;
use crate::limits::MAX_BRANCH_DEPTH;
use crate::system::Spot;
use crate::value::{Fault, Value, fault};
use crate::{Colors, LSystem, Word};
use command::Command;
use glam::{DAffine3, DVec3};
use pantin_files::{Diagnostic, FilePath, Finder};
use std::collections::HashMap;

/// What a turtle meets outside its grammar.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Surroundings {
    /// What `co` knows.
    pub colors: Colors,
    /// Finds `name.pss` for `lib("name")`.
    pub finder: Finder,
    /// The grammar's file, beside which those are looked for first.
    pub file: Option<FilePath>,
    /// A hull that is always active.
    pub obstacle: Option<Obstacle>,
}

/// Given by a module, or worked out wherever the turtle is from the file's attributes.
#[derive(Clone, Copy, Debug)]
enum Field<'a, T> {
    Fixed(T),
    Varying(&'a [Expr]),
}

/// What `[` saves.
#[derive(Clone, Copy, Debug)]
struct State<'a> {
    frame: DAffine3,
    radius: f64,
    look: Look,
    bearer: Option<u32>,
    is_branch: bool,
    has_tropism: bool,
    tropism: Field<'a, DVec3>,
    weight: Field<'a, f64>,
    /// An index into the drawing's, with its reflectance.
    hull: Option<(usize, f64)>,
    prunes: bool,
}

/// A macro between `sm` and `em`, with what it interrupted.
struct Recording<'a> {
    name: String,
    items: Vec<Item>,
    size_before: usize,
    state: State<'a>,
    branches: Vec<State<'a>>,
}

/// What has opened within the part of a branch that is being skipped.
#[derive(Default)]
struct Cut {
    branches: usize,
    polygons: usize,
}

struct Turtle<'a> {
    system: &'a LSystem,
    surroundings: &'a Surroundings,
    machine: Machine,
    drawing: Drawing,
    step: f64,
    /// Pitch, turn and roll: about the frame's x, y and z.
    angles_deg: [f64; 3],
    state: State<'a>,
    branches: Vec<State<'a>>,
    polygons: Vec<Vec<DVec3>>,
    recording: Option<Recording<'a>>,
    cut: Option<Cut>,
    macros: HashMap<String, usize>,
    /// By the bits of the value that names them.
    colors: HashMap<u64, Option<u16>>,
    /// Where the module being read is first written.
    spot: Spot,
    warnings: Vec<Diagnostic>,
}

impl Word<'_> {
    /// Has a turtle read it.
    pub fn draw(&self, surroundings: &Surroundings, warnings: &mut Vec<Diagnostic>) -> Result<Drawing, Diagnostic> {
        let mut turtle = Turtle::new(self.system, self.machine.clone(), surroundings)?;
        let commands: Vec<_> = self.system.symbols.iter().map(|(own, &spot)| (Command::of(&own.name), spot)).collect();
        let read = self.modules().try_for_each(|(symbol, values)| {
            let (Some(command), spot) = commands[usize::from(symbol)] else { return Ok(()) };
            turtle.spot = spot;
            if turtle.cut.is_some() { turtle.skip(command) } else { turtle.obey(command, values) }
        });
        let read = read.and_then(|()| turtle.finish());
        warnings.append(&mut turtle.warnings);
        read.map_err(self.system.blame(turtle.spot)).map(|()| turtle.drawing)
    }
}

impl Turtle<'_> {
    fn obey(&mut self, command: Command, values: &[Value]) -> Result<(), Fault> {
        match command {
            Command::Draw | Command::Move => {
                let length = self.number_or(values, 0, self.step)?;
                self.advance(length, command == Command::Draw)?;
            }
            Command::Rotate(axis, sign) => {
                let angle = self.number_or(values, 0, self.angles_deg[axis])?;
                self.rotate(axis, angle * f64::from(sign));
            }
            Command::Reverse => self.rotate(1, 180.0),
            Command::Upright => self.aim(DVec3::Z),
            Command::RollLevel => self.roll_level(),
            Command::Push => self.push()?,
            Command::Pop => self.pop(),
            Command::Cut => self.cut = Some(Cut::default()),
            Command::Width => self.state.radius = self.size_or(values, 0)?,
            Command::OpenPolygon => self.open_polygon()?,
            Command::Vertex => self.add_vertex()?,
            Command::ClosePolygon => self.close_polygon()?,
            Command::Polygon => self.add_given_polygon(values, "`poly` takes x, y and z for three or more corners")?,
            Command::Triangle => {
                self.add_given_polygon(values.get(..9).unwrap_or_default(), "`tri` takes nine numbers")?
            }
            Command::Sphere => self.add_sphere(values)?,
            Command::StartMacro => self.start_macro(values)?,
            Command::EndMacro => self.end_macro()?,
            Command::UseMacro => self.use_macro(values)?,
            Command::Library => self.use_library(values)?,
            Command::Texture => self.set_texture(values)?,
            Command::Color => self.set_color(values)?,
            Command::Tropism => self.set_tropism(values)?,
            Command::Weight => {
                (self.state.weight, self.state.has_tropism) = (Field::Fixed(self.number_or(values, 0, 0.5)?), true);
            }
            Command::ActivateHull => self.activate_hull(values)?,
            Command::DeactivateHull => self.state.hull = None,
            Command::CutAtHull => self.state.prunes = self.number_or(values, 0, 1.0)? != 0.0,
        }
        Ok(())
    }

    fn skip(&mut self, command: Command) -> Result<(), Fault> {
        let cut = self.cut.get_or_insert_default();
        match command {
            Command::Push => cut.branches += 1,
            Command::Pop if cut.branches > 0 => cut.branches -= 1,
            Command::Pop => {
                self.cut = None;
                self.pop();
            }
            Command::OpenPolygon => cut.polygons += 1,
            Command::ClosePolygon if cut.polygons > 0 => cut.polygons -= 1,
            // What was opened before the cut must not swallow the rest of the plant.
            Command::ClosePolygon => self.close_polygon()?,
            Command::EndMacro if self.recording.is_some() => {
                self.cut = None;
                self.end_macro()?;
            }
            _ => {}
        }
        Ok(())
    }

    fn push(&mut self) -> Result<(), Fault> {
        if self.branches.len() >= MAX_BRANCH_DEPTH {
            return Err(fault(format!("branches are nested past the limit of {MAX_BRANCH_DEPTH}")));
        }
        self.branches.push(self.state);
        self.state.is_branch = true;
        Ok(())
    }

    fn pop(&mut self) {
        match self.branches.pop() {
            Some(state) => self.state = state,
            None => self.warn("a `]` has no branch to close"),
        }
    }

    fn finish(&mut self) -> Result<(), Fault> {
        self.spot = self.system.axiom_spot;
        if !self.polygons.is_empty() {
            self.warn("a `{` has no `}`, so its polygon is not drawn");
        }
        self.recording.as_ref().map_or(Ok(()), |open| Err(fault(format!("the macro `{}` has no `em`", open.name))))
    }

    fn number_or(&self, values: &[Value], index: usize, default: f64) -> Result<f64, Fault> {
        match values.get(index) {
            Some(&value) if value.is_string() => self.machine.strings.number(value),
            given => Ok(given.map_or(default, |value| value.0)),
        }
    }

    /// A radius or a scale, which is 1 unless given.
    fn size_or(&self, values: &[Value], index: usize) -> Result<f64, Fault> {
        let size = self.number_or(values, index, 1.0)?.abs();
        moves::within_reach(DVec3::splat(size)).map(|_| size)
    }

    fn point(&self, values: &[Value]) -> Result<DVec3, Fault> {
        let part = |index| self.number_or(values, index, 0.0);
        moves::within_reach(DVec3::new(part(0)?, part(1)?, part(2)?))
    }

    fn name(&self, values: &[Value], command: &str) -> Result<String, Fault> {
        let name = values.first().ok_or_else(|| fault(format!("`{command}` takes a string")))?;
        Ok(self.machine.strings.text(*name).into_owned())
    }

    fn warn(&mut self, message: &str) {
        self.warn_at(self.spot, message, |warning| warning);
    }

    fn warn_of_name(&mut self, name: &str, message: &str, finish: impl FnOnce(Diagnostic) -> Diagnostic) {
        self.warn_at(self.system.string_spots.get(name).copied().unwrap_or(self.spot), message, finish);
    }

    fn warn_at(&mut self, spot: Spot, message: &str, finish: impl FnOnce(Diagnostic) -> Diagnostic) {
        if self.warnings.len() < crate::MAX_WARNINGS
            && !self.warnings.iter().any(|own| own.message.starts_with(message))
        {
            self.warnings.push(spot.blame(&self.system.sources, finish(Diagnostic::warning(message))));
        }
    }
}
