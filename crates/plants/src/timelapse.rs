//! A plant's growth, as it is played.
//!
//! A timeline keeps its frames and works them out again after an edit. So growth is rounded to one of a fixed number of
//! stages, each made once and then shared, which bounds both the time and the memory however long the motion is.

use crate::Plant;
use crate::plant::Stage;
use pantin_files::Diagnostic;
use peabody::{Environment, FigureId};
use std::sync::OnceLock;

/// The faces of the grown plant, times the number of its stages.
const FACE_BUDGET: usize = 1_000_000;
const FEWEST_STEPS: usize = 8;
const MOST_STEPS: usize = 1000;

/// A plant, and the stages of its growth that have been shown.
#[derive(Debug)]
pub struct Timelapse {
    plant: Plant,
    /// From a seed to fully grown.
    stages: Vec<OnceLock<Result<Stage, Diagnostic>>>,
}

impl Timelapse {
    /// With only the last stage made yet.
    pub fn new(plant: Plant) -> Self {
        let grown = plant.stage(1.0);
        let faces: usize = grown.iter().flat_map(|stage| &stage.surfaces).map(|own| own.face_count()).sum();
        let steps = (FACE_BUDGET / faces.max(1)).clamp(FEWEST_STEPS, MOST_STEPS);
        Self { plant, stages: (0..steps).map(|_| OnceLock::new()).chain([grown.into()]).collect() }
    }

    /// Makes a figure the plant at `growth`, from 0 to 1.
    pub fn show(&self, scene: &mut Environment, id: FigureId, growth: f64) -> Result<(), Diagnostic> {
        let (growth, steps) = (if growth < 1.0 { growth.max(0.0) } else { 1.0 }, (self.stages.len() - 1) as f64);
        let nearest = (growth * steps).round();
        let mut stage = self.stages[nearest as usize].get_or_init(|| self.plant.stage(nearest / steps)).clone()?;
        stage.growth = growth;
        Ok(self.plant.install(scene, id, &stage)?)
    }
}
