//! The lifts of a scene's job, as `lift NAME { }` blocks.
//!
//! A typed lift is kept in the environment. A measured one is kept in its human, as two frames, so that it follows
//! every change to the motions.

use super::{Hands, Lift, Units};
use crate::settings::{self, choice, number_within};
use crate::{Grip, Settings};
use pantin_files::Diagnostic;
use pantin_sim::Scene;
use pantin_sim::timeline::MAX_FRAME;
use peabody::syntax::Dimension::{self, Angle, Length, Mass, Plain};
use peabody::syntax::Value;
use peabody::{Environment, FigureId, Name, Properties};
use std::ops::RangeInclusive;

const BLOCK: &str = "lift";
const UNITS_FIELD: &str = "lifting_units";

impl Units {
    /// Those that a scene's job is rated with.
    pub fn of(environment: &Environment) -> Self {
        let chosen = || environment.properties().block(settings::BLOCK, "")?.get(UNITS_FIELD)?.as_str();
        if chosen() == Some(Self::Us.name()) { Self::Us } else { Self::Metric }
    }

    /// Makes them the scene's.
    pub fn store(self, environment: &mut Environment) {
        settings::store(
            environment.properties_mut(),
            UNITS_FIELD,
            (self != Self::default()).then(|| self.name().into()),
        );
    }
}

/// Where a saved lift's hands are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LiftPlaces {
    /// As its fields say.
    Typed,
    /// Where this human has them at the frames of its fields.
    Measured(FigureId),
}

/// A lift as the scene keeps it: fields with names, which [`SavedLift::FIELDS`] lists.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedLift {
    name: Name,
    places: LiftPlaces,
    fields: Properties,
}

/// The lifts of a scene: the typed ones, then each human's.
pub fn saved_lifts(environment: &Environment) -> Vec<SavedLift> {
    let humans = environment.figures().map(|(id, figure)| (LiftPlaces::Measured(id), figure.properties()));
    let owners = std::iter::once((LiftPlaces::Typed, environment.properties())).chain(humans);
    let lifts = owners.flat_map(|(places, properties)| {
        let blocks = properties.blocks().filter(|(kind, ..)| &***kind == BLOCK);
        blocks.map(move |(_, name, block)| SavedLift {
            name: Name::legalize(name),
            places,
            fields: block.properties.clone(),
        })
    });
    lifts.collect()
}

/// Removes the lift of that name, and says whether there was one.
pub fn remove_lift(environment: &mut Environment, name: &str) -> bool {
    let found: Vec<_> = saved_lifts(environment).into_iter().filter(|lift| &*lift.name == name).collect();
    for lift in &found {
        lift.edit_owner(environment, |properties| drop(properties.remove_block(BLOCK, name))).ok();
    }
    !found.is_empty()
}

impl SavedLift {
    /// Every field's name.
    pub const FIELDS: [&'static str; 14] = [
        "load",
        "heaviest_load",
        "h",
        "v",
        "a",
        "destination_h",
        "destination_v",
        "destination_a",
        "origin_frame",
        "destination_frame",
        "lifts_per_minute",
        "hours",
        "coupling",
        "control",
    ];

    /// A lift whose fields all have their defaults.
    pub fn new(name: Name, places: LiftPlaces) -> Self {
        Self { name, places, fields: Properties::default() }
    }

    /// Its name, which no other lift in the scene has.
    pub fn name(&self) -> &Name {
        &self.name
    }

    /// Whether it is typed or measured.
    pub fn places(&self) -> LiftPlaces {
        self.places
    }

    /// What a field that is a number measures, and its range.
    pub fn range_of(field: &str) -> Option<(Dimension, RangeInclusive<f64>)> {
        Some(match field.trim_start_matches("destination_") {
            "load" | "heaviest_load" => (Mass, 0.0..=1000.0),
            "h" => (Length, 0.0..=1000.0),
            "v" => (Length, -1000.0..=1000.0),
            "a" => (Angle, -180.0..=180.0),
            "origin_frame" | "frame" => (Plain, 0.0..=f64::from(MAX_FRAME)),
            "lifts_per_minute" => (Plain, 0.0..=60.0),
            "hours" => (Plain, 0.0..=24.0),
            _ => return None,
        })
    }

    /// Changes a field.
    pub fn set(&mut self, field: &str, value: &Value) -> Result<(), Diagnostic> {
        if !Self::FIELDS.contains(&field) {
            return Err(Diagnostic::error(format!("a lift has no field `{field}`")).suggest(field, Self::FIELDS));
        }
        let is_place = matches!(field.trim_start_matches("destination_"), "h" | "v" | "a");
        match self.places {
            LiftPlaces::Typed if field.ends_with("frame") => {
                return Err(Diagnostic::error(format!("`{}` is typed, and has no frames", self.name)));
            }
            LiftPlaces::Measured(_) if is_place => {
                return Err(Diagnostic::error(format!(
                    "`{field}` of `{}` is measured, and cannot be typed",
                    self.name
                )));
            }
            _ => {}
        }
        if field.ends_with("frame") {
            value.to_integer::<u32>()?;
        }
        let checked = match Self::range_of(field) {
            Some((dimension, range)) => Value::Number(number_within(field, value, dimension, range)?, dimension),
            None if field == "coupling" => Grip::NAMES[choice(field, value, &Grip::NAMES)?].into(),
            None => if value.to_bool()? { "on" } else { "off" }.into(),
        };
        self.fields.set(field, checked);
        Ok(())
    }

    /// A field that is a number, if it was given.
    pub fn number(&self, field: &str) -> Option<f64> {
        self.fields.get(field)?.to_number(Self::range_of(field)?.0).ok()
    }

    /// A warning for each field that a file gave it and that a lift does not have.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let unknown = self.fields.fields().map(|(field, _)| &**field).filter(|field| !Self::FIELDS.contains(field));
        let warning =
            |field| Diagnostic::warning(format!("the field `{field}` of the lift `{}` has no effect", self.name));
        unknown.map(|field| warning(field).suggest(field, Self::FIELDS)).collect()
    }

    /// The two frames of a measured lift.
    pub fn frames(&self) -> [u32; 2] {
        ["origin_frame", "destination_frame"].map(|field| self.number(field).unwrap_or(0.0) as u32)
    }

    /// Puts it in the scene, in the place of any lift of its name.
    pub fn store(&self, environment: &mut Environment) -> Result<(), Diagnostic> {
        if saved_lifts(environment).iter().any(|old| old.name == self.name && old.places != self.places) {
            remove_lift(environment, &self.name);
        }
        self.edit_owner(environment, |properties| properties.block_mut(BLOCK, &self.name).clone_from(&self.fields))
    }

    /// Its terms, as the scene now gives them. Fails on a value that a file got wrong.
    pub fn lift(&self, scene: &mut Scene) -> Result<Lift, Diagnostic> {
        let blame = |error: Diagnostic| Diagnostic::error(format!("in the lift `{}`: {}", self.name, error.message));
        self.terms(scene).map_err(blame)
    }

    fn terms(&self, scene: &mut Scene) -> Result<Lift, Diagnostic> {
        let mut checked = Self::new(self.name.clone(), self.places);
        let given = Self::FIELDS.into_iter().filter_map(|field| Some((field, self.fields.get(field)?)));
        given.clone().try_for_each(|(field, value)| checked.set(field, value))?;
        let mut lift = match self.places {
            LiftPlaces::Measured(human) => {
                let figure = scene.environment().figure(human);
                let settings = figure.map_or(Ok(Settings::default()), Settings::of)?;
                Lift::measure(scene, human, self.frames(), &settings)?
            }
            LiftPlaces::Typed => {
                let [h, v, a] = ["h", "v", "a"].map(|field| self.number(field).unwrap_or(0.0));
                let or = |field, at_origin| self.number(field).unwrap_or(at_origin);
                let end = Hands::new(or("destination_h", h), or("destination_v", v), or("destination_a", a));
                Lift { destination: Some(end), ..Lift::new(0.0, Hands::new(h, v, a), (end.vertical - v).abs()) }
            }
        };
        for (field, value) in given {
            let number = self.number(field).unwrap_or_default();
            match field {
                "load" => lift.load = number,
                "heaviest_load" => lift.heaviest_load = number,
                "lifts_per_minute" => lift.lifts_per_minute = number,
                "hours" => lift.hours = number,
                "coupling" => lift.coupling = Grip::ALL[choice(field, value, &Grip::NAMES)?],
                "control" if !value.to_bool()? => lift.destination = None,
                _ => {}
            }
        }
        Ok(lift)
    }

    fn edit_owner(&self, environment: &mut Environment, edit: impl FnOnce(&mut Properties)) -> Result<(), Diagnostic> {
        match self.places {
            LiftPlaces::Typed => edit(environment.properties_mut()),
            LiftPlaces::Measured(human) => environment.edit(human, |figure| edit(figure.properties_mut()))?,
        }
        Ok(())
    }
}
