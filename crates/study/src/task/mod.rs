//! The scene's task, made ready to be given to any body.

mod demands;
mod describe;
mod hull;
mod search;
mod stops;
mod tailor;

pub(crate) use search::Effort;

use crate::{Fault, Scores, Settings, Verdict};
use demands::Demands;
use pantin_ergo::Analysis;
use pantin_files::Diagnostic;
use pantin_manikin::{Body, Measure, Sex};
use pantin_sim::{Control, Human, Puppet, Scene, Side, Solver};
use peabody::constraint::End;
use peabody::{Environment, Figure, FigureId, SiteId};
use search::Search;
use std::sync::OnceLock;
use stops::Stop;
use tailor::Tailor;

/// A figure with this field is no obstacle.
pub(crate) const IGNORED: &str = "study_ignores";
/// The typical bodies that are solved with care, for the others to start from.
const PILOTS: [(Sex, f64); 4] = [(Sex::Female, 10.0), (Sex::Female, 65.0), (Sex::Male, 35.0), (Sex::Male, 90.0)];
/// Between stops, the scores are taken at every so many frames.
const SCORED_EVERY: usize = 5;

pub(crate) fn is_ignored(figure: &Figure) -> bool {
    figure.properties().get(IGNORED).is_some_and(|own| own.to_bool() == Ok(true))
}

#[derive(Debug)]
pub(crate) struct Task {
    pub(crate) id: FigureId,
    pub(crate) settings: Settings,
    /// As the task begins, with the scene's own human.
    pub(crate) environment: Environment,
    /// That human with no geometry.
    bare: Figure,
    tailor: Tailor,
    /// For a task on the timeline: the scene at frame 0, and where a body is judged.
    timeline: Option<(Scene, Vec<Stop>)>,
    sights: Vec<SiteId>,
    ergonomics: pantin_ergo::Settings,
    pilots: [(Body, OnceLock<Figure>); 4],
}

/// A body's go at the task.
pub(crate) struct Trial {
    pub(crate) verdict: Verdict,
    /// Where it fails, or else where it scores worst.
    pub(crate) environment: Environment,
}

/// Whose task a scene holds.
pub(crate) fn choose_human(scene: &Scene, settings: &Settings) -> Result<FigureId, Diagnostic> {
    let environment = scene.environment();
    let humans = environment.figures().filter(|(_, figure)| Human::of(figure).is_some());
    let has_task = |&(id, figure): &(FigureId, &Figure)| {
        moves(scene, id) || Side::BOTH.iter().any(|&side| Control::Hand(side).active(figure).is_some())
    };
    let found = humans.clone().find(has_task).or(humans.clone().next()).map(|(id, _)| id);
    let none = "the scene has no human to take the task from: make one with `create_human`, and give it a goal";
    settings.human.filter(|&id| environment.figure(id).is_some()).or(found).ok_or_else(|| Diagnostic::error(none))
}

fn moves(scene: &Scene, id: FigureId) -> bool {
    scene.motions().any(|(_, motion)| !motion.muted && motion.figure() == id)
}

/// Whether the task of the human `id` is the whole timeline.
pub(crate) fn spans_timeline(scene: &Scene, settings: &Settings, id: FigureId) -> bool {
    settings.whole_timeline.unwrap_or_else(|| moves(scene, id)) && scene.last_frame() > 0
}

impl Task {
    pub(crate) fn new(scene: &Scene, settings: &Settings) -> Result<Self, Diagnostic> {
        let id = choose_human(scene, settings)?;
        let is_on_timeline = spans_timeline(scene, settings, id);
        let mut environment = if is_on_timeline { scene.starting_environment() } else { scene.environment().clone() };
        Puppet::new(&mut environment, id)?;
        let bare = without_geometry(&environment[id])?;
        let timeline = is_on_timeline.then(|| {
            let mut scene = scene.clone();
            scene.set_collision_sets(Vec::new());
            scene.set_time(0);
            let stops = stops::find(&mut scene.clone(), id);
            (scene, stops)
        });
        let [a, b, c, d] = PILOTS.map(|(sex, rank)| Body::percentile(sex, rank).map(|body| (body, OnceLock::new())));
        Ok(Self {
            id,
            settings: settings.clone(),
            tailor: Tailor::new(&environment, id, &bare)?,
            timeline,
            sights: pantin_ergo::sight_targets(&environment),
            ergonomics: pantin_ergo::Settings::of(&bare)?,
            pilots: [a?, b?, c?, d?],
            bare,
            environment,
        })
    }

    pub(crate) fn is_on_timeline(&self) -> bool {
        self.timeline.is_some()
    }

    fn fitted(&self, model: &Figure, body: &Body) -> Figure {
        let mut figure = model.clone();
        self.tailor.fit(&self.environment, &mut figure, body);
        figure
    }

    /// The scene's human, geometry and all, with another body, at rest where the task begins.
    pub(crate) fn dressed(&self, body: &Body) -> Figure {
        self.fitted(&self.environment[self.id], body)
    }

    /// Gives `figure`, which is [`dressed`](Self::dressed), the posture of a trial.
    pub(crate) fn pose(&self, figure: &mut Figure, trial: &Trial) {
        let posed = &trial.environment[self.id];
        tailor::copy_joints(posed, figure);
        posed.root().into_iter().for_each(|root| figure.place_by(root, posed.location()));
    }

    fn with(&self, figure: Figure) -> Environment {
        let mut environment = self.environment.clone();
        environment.edit(self.id, |own| *own = figure).ok();
        environment
    }

    fn demands(&self, environment: &Environment, hull: &[hull::Piece]) -> Demands<'_> {
        let human = Human::of(&environment[self.id]).expect("a resized human has the names that it had");
        Demands::new(environment, self.id, human, hull, &self.settings)
    }

    /// The postures of the pilots that are nearest in stature, the nearest first.
    fn examples(&self, body: &Body, count: usize) -> Vec<&Figure> {
        let mut pilots = self.pilots.each_ref();
        let gap = |own: &Body| (own[Measure::Stature] - body[Measure::Stature]).abs();
        pilots.sort_by(|a, b| gap(&a.0).total_cmp(&gap(&b.0)));
        let solve = |body: &Body| {
            let environment = self.with(self.fitted(&self.bare, body));
            let demands = self.demands(&environment, &hull::pieces(&environment[self.id], body));
            let mut search =
                Search { demands: &demands, effort: Effort::PILOT, sight: None, solver: &mut Solver::default() };
            search.run(&environment, &[], self.settings.allows_tiptoe).environment[self.id].clone()
        };
        pilots[..count].iter().map(|(body, posture)| posture.get_or_init(|| solve(body))).collect()
    }

    pub(crate) fn trial(&self, body: &Body, effort: Effort, solver: &mut Solver) -> Trial {
        let figure = self.fitted(&self.bare, body);
        let mut going = Going {
            task: self,
            hull: hull::pieces(&figure, body),
            effort,
            solver,
            unseen: self.sights.iter().map(|&site| (site, None)).collect(),
            scores: Scores::default(),
            on_tiptoe: false,
            hardest: None,
        };
        let Some((scene, stops)) = &self.timeline else {
            let mut examples = self.examples(body, if effort.is_long() { PILOTS.len() } else { 2 });
            // The user may have found a way that the search does not.
            examples.extend(effort.is_long().then_some(&self.bare));
            return going.stop(&self.with(figure), &examples, None).unwrap_or_else(|| going.finish());
        };
        let (mut scene, mut next) = (scene.clone(), 0);
        scene.edit(|environment| environment.edit(self.id, |own| *own = figure)).ok();
        for stop in stops {
            for frame in (next..stop.frame).step_by(SCORED_EVERY) {
                going.score(scene.environment_at(frame));
            }
            next = stop.frame + 1;
            if let Some(failed) = going.stop(&stop.environment(&mut scene, self.id), &[], Some(stop.frame)) {
                return failed;
            }
        }
        going.finish()
    }
}

/// A trial that is under way.
struct Going<'a> {
    task: &'a Task,
    hull: Vec<hull::Piece>,
    effort: Effort,
    solver: &'a mut Solver,
    /// What it has yet to see, with its last failure to.
    unseen: Vec<(SiteId, Option<Trial>)>,
    scores: Scores,
    on_tiptoe: bool,
    /// The posture with the worst scores so far.
    hardest: Option<(Scores, Environment)>,
}

impl Going<'_> {
    /// Meets the demands of one moment, and looks at what it can from there. Gives the trial if it fails.
    fn stop(&mut self, environment: &Environment, examples: &[&Figure], frame: Option<u32>) -> Option<Trial> {
        let (task, demands) = (self.task, self.task.demands(environment, &self.hull));
        let look = |going: &mut Self, sight: Option<SiteId>, examples: &[&Figure]| {
            let sight = sight.map(|site| (site, &task.ergonomics));
            let mut search = Search { demands: &demands, effort: going.effort, sight, solver: going.solver };
            let attempt = search.run(environment, examples, task.settings.allows_tiptoe);
            if let Some(shortfall) = attempt.shortfall {
                let verdict = Verdict::Excluded(Fault { frame, ..shortfall.fault });
                return Err(Box::new(Trial { verdict, environment: attempt.environment }));
            }
            let figure = attempt.environment[task.id].clone();
            going.on_tiptoe |= attempt.on_tiptoe;
            going.score(attempt.environment);
            Ok(figure)
        };
        let working = match look(self, None, examples) {
            Ok(figure) => figure,
            Err(failed) => return Some(*failed),
        };
        for (site, _) in std::mem::take(&mut self.unseen) {
            if let Err(failed) = look(self, Some(site), &[&working]) {
                self.unseen.push((site, Some(*failed)));
            }
        }
        None
    }

    fn score(&mut self, environment: Environment) {
        let Ok(analysis) = Analysis::new(&environment, self.task.id, &self.task.ergonomics) else { return };
        let worse = |score: &dyn Fn(Side) -> u8| score(Side::Left).max(score(Side::Right));
        let scores = Scores {
            rula: worse(&|side| analysis.rula(side).score),
            reba: worse(&|side| analysis.reba(side).score),
            compression: analysis.low_back().map_or(0, |own| own.compression.round() as u32),
        };
        self.scores = self.scores.worst(scores);
        let rank = |own: Scores| (own.reba, own.rula, own.compression);
        if self.hardest.as_ref().is_none_or(|(worst, _)| rank(scores) > rank(*worst)) {
            self.hardest = Some((scores, environment));
        }
    }

    fn finish(self) -> Trial {
        self.unseen.into_iter().find_map(|(_, failed)| failed).unwrap_or_else(|| {
            let (_, environment) = self.hardest.unwrap_or_default();
            Trial { verdict: Verdict::Accommodated { scores: self.scores, on_tiptoe: self.on_tiptoe }, environment }
        })
    }
}

fn without_geometry(human: &Figure) -> Result<Figure, Diagnostic> {
    let is_on_node = |own: &peabody::Constraint| own.reach().is_some_and(|reach| matches!(reach.end, End::Node(..)));
    if let Some((_, constraint)) = human.constraints().find(|(_, own)| own.on && is_on_node(own)) {
        let name = constraint.name();
        return Err(Diagnostic::error(format!(
            "a study needs the end of constraint `{name}` to be a site, not a node"
        )));
    }
    let mut bare = human.clone();
    bare.set_skin(None)?;
    for (key, _) in human.segments() {
        bare.segment_mut(key)?.geometry = None;
    }
    Ok(bare)
}
