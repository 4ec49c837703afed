//! Looks for a posture that meets the demands.
//!
//! The solver finds the nearest one, so much depends on where it starts. A body starts from the posture of a typical
//! body of about its size. If that fails, it comes at the goal afresh as a person does: hand up first, and then in.

use super::demands::{Demands, Shortfall, WALLED_OFF};
use super::tailor::{copy_joints, end_site, is_seated, relax};
use crate::{CauseKind, Fault};
use glam::{DAffine3, DVec3};
use pantin_ergo::Analysis;
use pantin_sim::{Control, Puppet, Side, Solver, Target};
use peabody::{ConstraintKey, Environment, Figure, SiteId};

/// How high a heel rises, over the length of the sole.
const TIPTOE: f64 = 0.33;
/// The share of the sole that then leaves the ground.
const HEEL_TO_BALL: f64 = 0.77;
/// Bumpers with a wider gap than this are left out of a solve that starts near its end, in centimetres.
const NEARBY: f64 = 5.0;
/// A start with a limb deeper than this in an obstacle may come out on the wrong side.
const SUNK: f64 = 1.0;
/// A goal that is missed by less than this beyond the tolerance is worth more effort.
const NEAR_MISS: f64 = 2.0;
/// A bumper this near is pressing on its obstacle.
const TOUCHING: f64 = 0.1;

/// How hard to look.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// Fresh approaches, where the first start fails.
    approaches: u64,
    /// Whether those are made even for a body that seems simply too short.
    is_stubborn: bool,
    /// A solve ends at a step this short, in radians or metres, or after so many.
    resting_step: f64,
    most_steps: usize,
}

impl Effort {
    pub(crate) const USUAL: Self = Self { approaches: 2, is_stubborn: false, resting_step: 0.015, most_steps: 20 };
    pub(super) const PILOT: Self = Self { approaches: 12, is_stubborn: true, resting_step: 2e-3, most_steps: 60 };
    pub(crate) const LONG: Self = Self { approaches: 12, is_stubborn: true, resting_step: 1e-3, most_steps: 80 };

    pub(crate) fn is_long(self) -> bool {
        self.is_stubborn
    }
}

#[derive(Clone, Copy)]
enum Start<'a> {
    Like(&'a Figure),
    /// From rest, by way of points that the seed picks.
    Approach(u64),
}

/// A posture, and what is wrong with it.
#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub(super) environment: Environment,
    pub(super) shortfall: Option<Shortfall>,
    pub(super) on_tiptoe: bool,
    is_touching: bool,
}

impl Attempt {
    fn badness(&self) -> f64 {
        self.shortfall.as_ref().map_or(0.0, |own| own.badness)
    }

    fn or(self, other: Self) -> Self {
        if other.badness() < self.badness() { other } else { self }
    }

    /// By how much a goal is missed, if that is what is wrong and nothing lies in between.
    fn clean_miss(&self) -> Option<f64> {
        let is_clean = |own: &&Shortfall| own.fault.cause.kind == CauseKind::Reach && own.badness < WALLED_OFF;
        self.shortfall.as_ref().filter(is_clean).map(|own| own.fault.amount.into())
    }

    /// Whether it is stretched out towards a goal, freely or far in vain, so that no other start will do.
    fn is_simply_short(&self, near_miss: f64) -> bool {
        self.clean_miss().is_some_and(|miss| !self.is_touching || miss > near_miss)
    }
}

pub(super) struct Search<'a> {
    pub(super) demands: &'a Demands<'a>,
    pub(super) effort: Effort,
    /// What must be seen meanwhile.
    pub(super) sight: Option<(SiteId, &'a pantin_ergo::Settings)>,
    pub(super) solver: &'a mut Solver,
}

impl Search<'_> {
    /// The first posture that passes, or else the best. It has its heels down if it can. `examples` are postures to
    /// start from, the likeliest first; with none, it starts as it stands.
    pub(super) fn run(&mut self, environment: &Environment, examples: &[&Figure], allows_tiptoe: bool) -> Attempt {
        let (id, mut environment) = (self.demands.id, environment.clone());
        if let Some((site, _)) = self.sight {
            Puppet::new(&mut environment, id).and_then(|mut own| own.look_at(Target::Site(site))).ok();
        }
        let figure = environment[id].clone();
        let has_free_heels =
            !is_seated(&figure) && Side::BOTH.iter().all(|&own| Control::Heel(own).active(&figure).is_none());
        let shoulder = figure.find_segment("left_upper_arm").map(|key| figure.segment_frame(key).translation.y);
        let is_high = self.hand_goals(&environment).any(|(_, _, goal)| Some(goal.translation.y) > shoulder);
        if has_free_heels && is_high {
            self.set_heels(&mut environment, 0.0);
        }
        let own = [&figure];
        let examples = if examples.is_empty() { &own } else { examples };
        let flat = self.try_starts(&environment, examples);
        let Some(shortfall) = &flat.shortfall else { return flat };
        if !(allows_tiptoe && has_free_heels && (is_high || shortfall.fault.cause.kind == CauseKind::Sight)) {
            return flat;
        }
        self.set_heels(&mut environment, TIPTOE);
        let raised =
            Attempt { on_tiptoe: true, ..self.try_starts(&environment, &[examples[0], &flat.environment[id]]) };
        flat.or(raised)
    }

    fn try_starts(&mut self, environment: &Environment, examples: &[&Figure]) -> Attempt {
        let mut best = self.attempt(environment, Start::Like(examples[0]));
        let has_hand_goal = self.hand_goals(environment).next().is_some();
        let approaches = (0..if has_hand_goal { self.effort.approaches } else { 0 }).map(Start::Approach);
        for start in examples[1..].iter().map(|own| Start::Like(own)).chain(approaches) {
            if best.shortfall.is_none() || best.is_simply_short(self.near_miss()) && !self.effort.is_stubborn {
                break;
            }
            best = best.or(self.attempt(environment, start));
        }
        best
    }

    fn set_heels(&self, environment: &mut Environment, share: f64) {
        let (human, figure) = (&self.demands.human, &environment[self.demands.id]);
        let at = |control| end_site(human, control).map_or(DVec3::ZERO, |site| figure.site_frame(site).translation);
        let height = share * at(Control::Heel(Side::Left)).distance(at(Control::Foot(Side::Left)));
        if let Ok(mut puppet) = Puppet::new(environment, self.demands.id) {
            Side::BOTH.into_iter().try_for_each(|side| puppet.move_heel(side, height)).ok();
        }
        // Ankles that still preferred their old angle would have the knees bend and give the height away.
        let degrees = (share / HEEL_TO_BALL).asin().to_degrees();
        let point_toes = |figure: &mut Figure| {
            for name in ["left_ankle", "right_ankle", "left_toes", "right_toes"] {
                let Some(key) = figure.find_joint(name) else { continue };
                let (mut state, axis) = (*figure.joint_state(key), figure[key].axes().len().saturating_sub(1));
                state.rest.iter_mut().for_each(|rest| rest[axis] -= degrees);
                figure.set_joint_state(key, state);
            }
        };
        environment.edit(self.demands.id, point_toes).ok();
    }

    fn hand_goals<'e>(
        &self,
        environment: &'e Environment,
    ) -> impl Iterator<Item = (Side, ConstraintKey, DAffine3)> + use<'e> {
        let id = self.demands.id;
        Side::BOTH.into_iter().filter_map(move |side| {
            let reach = Control::Hand(side).active(&environment[id])?;
            let is_carried = reach.goal.figure().is_some_and(|on| super::demands::goes_with(environment, on, id));
            Some((side, Control::Hand(side).key(&environment[id])?, environment.goal_frame(reach)?))
                .filter(|_| !is_carried)
        })
    }

    fn attempt(&mut self, environment: &Environment, start: Start) -> Attempt {
        let (id, mut environment) = (self.demands.id, environment.clone());
        let hands: Vec<_> = self.hand_goals(&environment).collect();
        environment.edit(id, |figure| self.take_start(figure, start, &hands)).ok();
        let mut gaps = self.demands.gaps(&environment, NEARBY);
        if let (Start::Like(example), Some(&(side, ..))) = (start, hands.first())
            && gaps.iter().any(|gap| *gap < -SUNK)
        {
            // The example's angles put a shorter arm through the board that its own cleared. The feet soon come back.
            let forearm =
                |figure: &Figure| Some(figure.segment_frame(figure.find_segment(&format!("{side}_lower_arm"))?));
            let wrist = |figure: &Figure| figure.site_frame(self.demands.human.palm(side)).translation;
            let middle = |figure: &Figure| wrist(figure).midpoint(forearm(figure).unwrap_or_default().translation);
            let shift = DAffine3::from_translation(middle(example) - middle(&environment[id]));
            environment.edit(id, |figure| figure.set_location(shift * figure.location())).ok();
            gaps = self.demands.gaps(&environment, NEARBY);
        }
        self.solver.load(&environment, id);
        let mut is_added = vec![false; self.demands.bumpers.len()];
        match start {
            Start::Like(_) => self.add_bumpers(&environment, &gaps, &mut is_added),
            Start::Approach(seed) => self.approach(&environment, &hands, seed, &mut is_added),
        }
        let rough = self.settle(environment, self.effort, &mut is_added);
        if !self.effort.is_long() && rough.shortfall.is_some() && rough.badness() < self.near_miss() {
            return self.settle(rough.environment, Effort::PILOT, &mut is_added);
        }
        rough
    }

    fn near_miss(&self) -> f64 {
        self.demands.settings.tolerance + NEAR_MISS
    }

    /// Solves what is loaded, again whenever it runs into something that was left out, and judges the result.
    fn settle(&mut self, mut environment: Environment, effort: Effort, is_added: &mut [bool]) -> Attempt {
        let gaps = loop {
            self.solver.solve_roughly(effort.resting_step, effort.most_steps);
            environment.edit(self.demands.id, |figure| self.solver.store(figure)).ok();
            let gaps = self.demands.gaps(&environment, TOUCHING);
            if gaps.iter().zip(&*is_added).all(|(gap, is_added)| *gap >= 0.0 || *is_added) {
                break gaps;
            }
            self.add_bumpers(&environment, &self.demands.gaps(&environment, NEARBY), is_added);
        };
        let shortfall = self.demands.judge(&environment, &gaps).or_else(|| self.judge_sight(&environment));
        Attempt { environment, shortfall, on_tiptoe: false, is_touching: gaps.iter().any(|gap| gap.is_finite()) }
    }

    /// Poses the joints, and leaves the body where it was: on its seat, or on its lower foot.
    fn take_start(&self, figure: &mut Figure, start: Start, hands: &[(Side, ConstraintKey, DAffine3)]) {
        let human = &self.demands.human;
        let height = |side| figure.site_frame(human.toes(side)).translation.y;
        let lower = if height(Side::Right) < height(Side::Left) - 0.01 { Side::Right } else { Side::Left };
        let seat = end_site(human, Control::Pelvis).filter(|_| is_seated(figure));
        let anchor = seat.unwrap_or(human.toes(lower));
        let mut frame = figure.site_frame(anchor);
        match start {
            Start::Like(example) => {
                frame.matrix3 = example.site_frame(anchor).matrix3;
                copy_joints(example, figure);
            }
            Start::Approach(seed) => {
                relax(figure);
                let mut random = fastrand::Rng::with_seed(seed);
                for (side, ..) in hands.iter().filter(|_| seed > 1) {
                    stir(figure, *side, &mut random);
                }
            }
        }
        figure.place_by(anchor, frame);
    }

    /// Brings each hand up near the body, then over its goal. Odd seeds pass through things on the first leg, which
    /// gets a hand out from under a table.
    fn approach(
        &mut self,
        environment: &Environment,
        hands: &[(Side, ConstraintKey, DAffine3)],
        seed: u64,
        is_added: &mut [bool],
    ) {
        let mut random = fastrand::Rng::with_seed(!seed);
        let mut between =
            |usual: f64, least: f64, most: f64| if seed < 2 { usual } else { least + (most - least) * random.f64() };
        let (along, rise, aside) = (between(0.35, 0.1, 0.8), between(10.0, -10.0, 30.0), between(0.0, -15.0, 25.0));
        let everything = vec![0.0; is_added.len()];
        for leg in 0..2 {
            if leg == 1 || seed.is_multiple_of(2) {
                self.add_bumpers(environment, &everything, is_added);
            }
            for &(side, key, goal) in hands {
                let palm = environment[self.demands.id].site_frame(self.demands.human.palm(side));
                let hip = environment[self.demands.id].find_segment(["left_upper_leg", "right_upper_leg"][side]);
                let hip = hip.map_or(palm, |key| environment[self.demands.id].segment_frame(key));
                let out = hip.matrix3.x_axis * side.sign() * (8.0 + aside);
                let near = (hip.translation + out).lerp(goal.translation, along).with_y(goal.translation.y + rise);
                let translation = if leg == 0 { near } else { goal.translation + DVec3::Y * 0.5 * rise };
                self.solver.set_goal(key, DAffine3 { translation, ..goal });
            }
            self.solver.solve_roughly(0.03, 25);
        }
        hands.iter().for_each(|&(_, key, goal)| self.solver.set_goal(key, goal));
    }

    fn add_bumpers(&mut self, environment: &Environment, gaps: &[f64], is_added: &mut [bool]) {
        let all = self.demands.bumpers.iter().zip(gaps).zip(is_added);
        let new = all.filter_map(|(((bumper, _), gap), is_added)| {
            (gap.is_finite() && !std::mem::replace(is_added, true)).then_some(*bumper)
        });
        self.solver.add_bumpers(environment, self.demands.id, &new.collect::<Vec<_>>());
    }

    fn judge_sight(&self, environment: &Environment) -> Option<Shortfall> {
        let (site, settings) = self.sight?;
        let sight = Analysis::new(environment, self.demands.id, settings).ok()?.sight_of(site);
        let name = environment.site_name(site);
        let text = match sight.hidden_by {
            _ if sight.is_visible() => return None,
            Some(hider) => format!("{name} is hidden by {}", environment[hider.figure].name()),
            None => format!("{name} is out of view"),
        };
        // Less than any miss of a goal, so that the reason given is the sight line where all else can be met.
        Some(Shortfall { fault: Fault::new(CauseKind::Sight, text, 0.0), badness: f64::MIN_POSITIVE })
    }
}

/// Puts an arm's joints anywhere in the middle of their ranges.
fn stir(figure: &mut Figure, side: Side, random: &mut fastrand::Rng) {
    for joint in ["shoulder", "elbow", "wrist"] {
        let Some(key) = figure.find_joint(&format!("{side}_{joint}")) else { continue };
        let anywhere = |axis: &peabody::Axis| {
            let (lower, upper) = (axis.lower.max(-180.0), axis.upper.min(180.0));
            lower + (upper - lower) * (0.1 + 0.8 * random.f64())
        };
        let values: Vec<_> = figure[key].axes().iter().map(anywhere).collect();
        if !figure.joint_state(key).frozen {
            figure.set_values(key, &values);
        }
    }
}
