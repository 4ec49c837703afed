//! Running a study.

use crate::task::{self, Effort, Task};
use crate::{Cause, Population, Settings, Share, Summary, Sweep, Verdict};
use pantin_files::Diagnostic;
use pantin_sim::{Scene, Solver};
use peabody::{Environment, Figure, FigureId};
use rayon::prelude::*;
use std::collections::HashSet;
use std::sync::Arc;

/// How many failures get the long search.
const RECHECKED: usize = 30;

/// Is told what is being done and the share of it that is done. An error stops the work, and is passed on.
pub type Progress<'a> = &'a mut dyn FnMut(&str, f64) -> Result<(), Diagnostic>;

/// A scene's task, and the people who are to try it. A verdict depends on the task and the body alone.
#[derive(Debug)]
pub struct Study {
    pub(crate) scene: Scene,
    pub(crate) task: Task,
    pub(crate) population: Arc<Population>,
}

/// The verdicts of a study.
#[derive(Clone, Debug)]
pub struct Findings {
    pub(crate) population: Arc<Population>,
    /// Nothing for a person who has not been judged.
    pub(crate) verdicts: Vec<Option<Verdict>>,
    /// One copy of each, for all the verdicts to share.
    causes: HashSet<Arc<Cause>>,
    /// Of the failures that were given the long search, those that then passed.
    pub(crate) recheck: Option<Share>,
    pub(crate) sweep: Option<Sweep>,
}

impl Findings {
    pub(crate) fn new(population: Arc<Population>) -> Self {
        Self { verdicts: vec![None; population.len()], population, causes: HashSet::new(), recheck: None, sweep: None }
    }

    pub(crate) fn record(&mut self, index: usize, mut verdict: Verdict) {
        if let Verdict::Excluded(fault) = &mut verdict {
            match self.causes.get(&fault.cause) {
                Some(known) => fault.cause = known.clone(),
                None => _ = self.causes.insert(fault.cause.clone()),
            }
        }
        self.verdicts[index] = Some(verdict);
    }

    /// That of the person at `index`, if it has been judged.
    pub fn verdict(&self, index: usize) -> Option<&Verdict> {
        self.verdicts.get(index)?.as_ref()
    }

    /// The shares, the reasons and the scores.
    pub fn summary(&self) -> Summary {
        Summary::of(self)
    }
}

impl Study {
    /// Takes the task from a scene. Nobody is judged yet.
    pub fn new(scene: &Scene, settings: &Settings, population: Arc<Population>) -> Result<Self, Diagnostic> {
        if population.is_empty() {
            return Err(Diagnostic::error("the population has nobody in it"));
        }
        Ok(Self { task: Task::new(scene, settings)?, scene: scene.clone(), population })
    }

    /// A study with the settings and the population that the scene holds.
    pub fn of(scene: &Scene) -> Result<Self, Diagnostic> {
        let settings = Settings::of(scene.environment())?;
        Self::new(scene, &settings, settings.population.load()?.into())
    }

    /// The human whose task it is.
    pub fn human(&self) -> FigureId {
        self.task.id
    }

    /// Those who are to try it.
    pub fn population(&self) -> &Population {
        &self.population
    }

    /// Whether the task is the whole timeline.
    pub fn is_on_timeline(&self) -> bool {
        self.task.is_on_timeline()
    }

    /// Judges everyone on all cores, rechecks a sample of the failures, and makes the sweep if there is one.
    pub fn run(&self, progress: Progress) -> Result<Findings, Diagnostic> {
        let mut findings = Findings::new(self.population.clone());
        self.judge(0..self.population.len(), &mut findings, progress)?;
        self.conclude(&mut findings, progress)?;
        Ok(findings)
    }

    /// The scene's human with the body of the person at `index`, and that person's verdict.
    ///
    /// It is posed as it was judged; or, for a task on the timeline, as it begins.
    pub fn embody(&self, index: usize) -> (Figure, Verdict) {
        let body = self.population.person(index).body;
        let trial = self.task.trial(&body, self.effort(), &mut Solver::default());
        let mut figure = self.task.dressed(&body);
        if !self.is_on_timeline() {
            self.task.pose(&mut figure, &trial);
        }
        (figure, trial.verdict)
    }

    /// The scene with the person at `index` in it, where that person fails or else scores worst.
    pub(crate) fn tableau(&self, index: usize) -> Environment {
        let body = self.population.person(index).body;
        let mut trial = self.task.trial(&body, self.effort(), &mut Solver::default());
        let mut figure = self.task.dressed(&body);
        self.task.pose(&mut figure, &trial);
        for (_, goal) in trial.environment[self.human()].constraints() {
            match figure.find_constraint(goal.name()) {
                Some(key) => figure.edit_constraint(key, |own| own.clone_from(goal)).ok(),
                None => figure.add_constraint(goal.clone()).map(drop).ok(),
            };
        }
        trial.environment.edit(self.human(), |own| *own = figure).ok();
        trial.environment
    }

    fn effort(&self) -> Effort {
        if self.task.settings.is_thorough { Effort::LONG } else { Effort::USUAL }
    }

    pub(crate) fn judge(
        &self,
        indices: impl ExactSizeIterator<Item = usize>,
        findings: &mut Findings,
        progress: Progress,
    ) -> Result<(), Diagnostic> {
        self.each_verdict(indices, self.effort(), "Judging bodies", progress, |index, own| findings.record(index, own))
    }

    fn each_verdict(
        &self,
        mut indices: impl ExactSizeIterator<Item = usize>,
        effort: Effort,
        label: &str,
        progress: Progress,
        mut take: impl FnMut(usize, Verdict),
    ) -> Result<(), Diagnostic> {
        let is_slow = self.is_on_timeline() || effort.is_long();
        let (count, batch_size) = (indices.len(), rayon::current_num_threads() * if is_slow { 2 } else { 48 });
        while indices.len() > 0 {
            progress(label, 1.0 - indices.len() as f64 / count as f64)?;
            let batch: Vec<_> = indices.by_ref().take(batch_size).collect();
            let judge = |solver: &mut Solver, &index: &usize| {
                self.task.trial(&self.population.person(index).body, effort, solver).verdict
            };
            let verdicts: Vec<_> = batch.par_iter().map_init(Solver::default, judge).collect();
            batch.into_iter().zip(verdicts).for_each(|(index, verdict)| take(index, verdict));
        }
        Ok(())
    }

    /// What follows once everyone is judged. The recheck changes no verdict, so that the sample stays fair.
    pub(crate) fn conclude(&self, findings: &mut Findings, progress: Progress) -> Result<(), Diagnostic> {
        if !self.task.settings.is_thorough {
            let has_failed = |&index: &usize| findings.verdict(index).is_some_and(|own| !own.is_accommodated());
            let sample: Vec<_> = self.population.spread_order().filter(has_failed).take(RECHECKED).collect();
            let mut recheck = Share::default();
            let count = |_, verdict: Verdict| recheck.add(verdict.is_accommodated());
            self.each_verdict(sample.into_iter(), Effort::LONG, "Rechecking failures", progress, count)?;
            findings.recheck = Some(recheck);
        }
        findings.sweep = Sweep::of(self, progress)?;
        Ok(())
    }

    /// The same for two studies whose verdicts must be the same.
    pub(crate) fn fingerprint(&self) -> u32 {
        let mut hasher = crc32fast::Hasher::new();
        self.task.add_to_fingerprint(&mut hasher);
        self.population.add_to_fingerprint(&mut hasher);
        hasher.finalize()
    }
}

impl Settings {
    /// The human whose task a study of `scene` takes, and whether that task is the whole timeline.
    pub fn task_in(&self, scene: &Scene) -> Result<(FigureId, bool), Diagnostic> {
        let id = task::choose_human(scene, self)?;
        Ok((id, task::spans_timeline(scene, self, id)))
    }

    /// Whether bodies may pass through a figure.
    pub fn ignores(figure: &Figure) -> bool {
        task::is_ignored(figure)
    }

    /// Lets bodies pass through a figure, or not.
    pub fn set_ignored(figure: &mut Figure, is_ignored: bool) {
        figure.properties_mut().set_all(task::IGNORED, Vec::from_iter(is_ignored.then(|| true.into())));
    }
}
