//! A turtle as the file's attributes and hulls have it start.

use super::{Field, State, Surroundings, Turtle};
use crate::LSystem;
use crate::drawing::{Drawing, Look};
use crate::expression::{Expr, Machine};
use crate::hull::Hull;
use crate::system::{Clause, Setting};
use crate::value::{Fault, fault};
use glam::{DAffine3, DVec3};
use pantin_files::Diagnostic;
use std::collections::HashMap;

impl<'a> Turtle<'a> {
    pub(super) fn new(
        system: &'a LSystem,
        machine: Machine,
        surroundings: &'a Surroundings,
    ) -> Result<Self, Diagnostic> {
        let state = State {
            frame: DAffine3::IDENTITY,
            radius: 1.0,
            look: Look::default(),
            bearer: None,
            is_branch: false,
            has_tropism: false,
            tropism: Field::Fixed(DVec3::NEG_Z),
            weight: Field::Fixed(0.5),
            hull: None,
            prunes: false,
        };
        let mut turtle = Self {
            system,
            surroundings,
            machine,
            drawing: Drawing::new(),
            step: 10.0,
            angles_deg: [45.0; 3],
            state,
            branches: Vec::new(),
            polygons: Vec::new(),
            recording: None,
            cut: None,
            macros: HashMap::new(),
            colors: HashMap::new(),
            spot: system.axiom_spot,
            warnings: Vec::new(),
        };
        for clause in &system.settings {
            turtle.set(clause).map_err(system.blame(clause.spot))?;
        }
        for clauses in system.hulls.values() {
            let mut hull = Hull::default();
            for clause in clauses {
                let added = turtle.numbers(&clause.arguments).and_then(|numbers| hull.add(clause.keyword, &numbers));
                added.map_err(system.blame(clause.spot))?;
            }
            turtle.drawing.hulls.push(hull);
        }
        Ok(turtle)
    }

    fn numbers(&mut self, arguments: &[Expr]) -> Result<Vec<f64>, Fault> {
        arguments.iter().map(|argument| self.machine.number(argument, &[])).collect()
    }

    fn set(&mut self, clause: &'a Clause<Setting>) -> Result<(), Fault> {
        let is_field = matches!(clause.keyword, Setting::Tropism | Setting::Weight);
        let numbers = if is_field { Vec::new() } else { self.numbers(&clause.arguments)? };
        let (first, point) = (numbers.first().copied().unwrap_or(1.0), numbers.get(..3).map(DVec3::from_slice));
        let sides = || match first {
            1.0..=1024.0 => Ok((first as u32).max(3)),
            _ => Err(fault(format!("`{}` must be from 1 to 1024", clause.keyword.word()))),
        };
        self.state.has_tropism |= is_field;
        match clause.keyword {
            Setting::Pitch => self.angles_deg[0] = first,
            Setting::Turn => self.angles_deg[1] = first,
            Setting::Roll => self.angles_deg[2] = first,
            Setting::Angle => self.angles_deg = [first; 3],
            Setting::Forward => self.step = first,
            Setting::Tropism => self.state.tropism = Field::Varying(&clause.arguments),
            Setting::Weight => self.state.weight = Field::Varying(&clause.arguments),
            Setting::Eye => self.drawing.viewpoint.eye = point,
            Setting::Lookat => self.drawing.viewpoint.lookat = point,
            Setting::Up => self.drawing.viewpoint.up = point,
            Setting::Fov => self.drawing.viewpoint.field_of_view_deg = Some(first),
            Setting::Coneres => self.drawing.cone_sides = sides()?,
            Setting::Sphereres => self.drawing.sphere_sides = sides()?,
            Setting::Smooth => self.drawing.is_smooth = first != 0.0,
            Setting::Randomize => {}
        }
        Ok(())
    }
}
