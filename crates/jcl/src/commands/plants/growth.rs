//! Growth as a motion on the timeline.

use super::{change, growth, plant, recipe_in};
use crate::commands::motions::{end, start, velocity_control, weight, weight_function};
use crate::{Table, Workbench};
use glam::DAffine3;
use pantin_files::{Diagnostic, Finder};
use pantin_plants::{Recipe, Timelapse};
use pantin_psurf::Psurf;
use pantin_sim::timeline::{Action, Channel, Drive, Progress, Record, Run, Span};
use peabody::{Environment, FigureId, Revision};
use std::sync::{Arc, Mutex, PoisonError, Weak};

const COMMAND: &str = "create_growth_motion";

pub(super) fn add(table: &mut Table) {
    let help = "Grows a plant, from however far it has grown at `start`. If this is its first such motion and it has \
        that growth already, it is made a seed to begin with.";
    let pacing = (weight().optional(), weight_function().optional(), velocity_control().optional());
    let parameters = (plant(), start(), end(), growth().or(1.0), pacing.0, pacing.1, pacing.2);
    table.menu("motion/create").edit(COMMAND, help, parameters, |bench, values| {
        let (id, start, end, goal, weight, function, velocity) = values;
        if recipe_in(bench.start_environment(), id)?.growth == goal && !is_animated(bench, id) {
            change(bench, id, |recipe| {
                recipe.growth = 0.0;
                Ok(())
            })?;
        }
        let action = Growth { id, goal, finder: bench.finder().clone(), kept: Mutex::default() };
        // A scene whose grammar has gone missing must still open, with its plant as it was saved.
        if let Err(fault) = action.timelapse(bench.start_environment()) {
            bench.warn_at("plant", format!("the plant will not grow: {}", fault.message));
        }
        bench.add_motion(start, end, action, (weight, function, velocity))
    });
}

fn is_animated(bench: &Workbench, id: FigureId) -> bool {
    let mut own = bench.scene().motions().filter(|(_, motion)| motion.figure() == id);
    own.any(|(_, motion)| motion.action().record(bench.start_environment()).command == COMMAND)
}

/// All that decides a plant's shape, but for its growth.
#[derive(Debug)]
struct Causes {
    recipe: Recipe,
    /// That of its first segment, which is another once its file has been read again.
    surface: Weak<Psurf>,
    /// Where it stands, and the state of its hull, if it has one.
    hull: Option<(DAffine3, Revision)>,
}

impl PartialEq for Causes {
    fn eq(&self, other: &Self) -> bool {
        self.recipe == other.recipe && self.surface.ptr_eq(&other.surface) && self.hull == other.hull
    }
}

#[derive(Debug)]
struct Growth {
    id: FigureId,
    goal: f64,
    finder: Finder,
    kept: Mutex<Option<(Causes, Arc<Timelapse>)>>,
}

impl Growth {
    /// With how far the plant has grown.
    fn timelapse(&self, environment: &Environment) -> Result<(f64, Arc<Timelapse>), Diagnostic> {
        let figure = &environment[self.id];
        let mut recipe = Recipe::of(figure).ok_or_else(|| Diagnostic::error("it is no longer a plant"))?;
        let growth = std::mem::replace(&mut recipe.growth, 1.0);
        let hull = recipe.hull.as_ref().and_then(|(name, _)| environment.find_figure(name));
        let hull = hull.map(|hull| (figure.location(), environment[hull].revision()));
        let surface = figure.segments().find_map(|(_, own)| own.psurf()).map(Arc::downgrade).unwrap_or_default();
        let causes = Causes { recipe, surface, hull };
        let mut kept = self.kept.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, timelapse)) = kept.as_ref().filter(|(own, _)| *own == causes) {
            return Ok((growth, timelapse.clone()));
        }
        let plant = causes.recipe.grow_as(environment, self.id, &self.finder, &mut Vec::new())?;
        Ok((growth, kept.insert((causes, Arc::new(Timelapse::new(plant)))).1.clone()))
    }
}

impl Action for Growth {
    fn figure(&self) -> FigureId {
        self.id
    }

    fn part(&self, _: &Environment) -> String {
        "growth".into()
    }

    fn describe(&self, _: &Environment) -> String {
        format!("to {:.0}%", self.goal * 100.0)
    }

    /// None, so that a plant that is moved or bent at a later frame stays so.
    fn channels(&self) -> Vec<Channel> {
        Vec::new()
    }

    fn exists(&self, environment: &Environment) -> bool {
        environment.figure(self.id).is_some()
    }

    fn record(&self, environment: &Environment) -> Record {
        Record::new(COMMAND, vec![environment[self.id].name().into()], vec![self.goal.into()])
    }

    fn preaction(&self, environment: &Environment, _: Span) -> Box<dyn Run> {
        let begun = self.timelapse(environment).ok();
        Box::new(begun.map(|(from, timelapse)| Growing { id: self.id, from, to: self.goal, timelapse }))
    }
}

#[derive(Debug)]
struct Growing {
    id: FigureId,
    from: f64,
    to: f64,
    timelapse: Arc<Timelapse>,
}

impl Run for Growing {
    fn apply(&self, drive: &mut Drive, progress: Progress) {
        let growth = self.from * (1.0 - progress.share) + self.to * progress.share;
        drive.edit(|environment| self.timelapse.show(environment, self.id, growth).ok());
    }
}
