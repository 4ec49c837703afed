//! What one moment of the task asks of one body, and whether a posture gives it.

use super::hull::{Part, Piece};
use super::tailor::{end_site, is_seated};
use crate::{CauseKind, Fault, Settings};
use glam::DVec3;
use pantin_psurf::{Bounds, Ray};
use pantin_sim::{Bumper, Capsule, Control, Human, Miss, Side};
use peabody::constraint::Objective;
use peabody::{Constraint, ConstraintKey, Environment, FigureId, SegmentId};

/// Flesh and clothes give this much, in centimetres.
const SQUEEZE: f64 = 0.3;
/// Nothing farther than this from the pelvis can be touched.
const WITHIN_REACH: f64 = 200.0;
/// From the centre of the palm to past the wrist.
const HAND: f64 = 9.0;
/// A seat, or the ground under kneeling legs, is no farther than this below the pelvis.
const SEAT_BELOW: f64 = 60.0;
/// Added to the badness of a miss with an obstacle in between.
pub(super) const WALLED_OFF: f64 = 100.0;

/// A posture's first fault, and how far it is from passing on all counts.
#[derive(Clone, Debug)]
pub(super) struct Shortfall {
    pub(super) fault: Fault,
    pub(super) badness: f64,
}

#[derive(Debug)]
pub(super) struct Demands<'a> {
    pub(super) id: FigureId,
    pub(super) human: Human,
    pub(super) settings: &'a Settings,
    goals: Vec<ConstraintKey>,
    pub(super) bumpers: Vec<(Bumper, Part)>,
}

/// Whether a constraint is part of the task. Those that only shape the posture, such as an elbow's, are not.
pub(super) fn is_goal(environment: &Environment, id: FigureId, constraint: &Constraint) -> bool {
    let Some(reach) = constraint.reach().filter(|_| constraint.on) else { return false };
    match Control::named(constraint.name()) {
        None => true,
        Some(Control::Hand(_)) => reach.goal.figure() != Some(id),
        Some(Control::Foot(_)) => !is_seated(&environment[id]) || reach.goal.figure().is_some(),
        Some(_) => false,
    }
}

/// Whether a figure is `carrier`, or rides on it however indirectly.
pub(super) fn goes_with(environment: &Environment, figure: FigureId, carrier: FigureId) -> bool {
    environment.with_carriers(figure).any(|own| own == carrier)
}

impl<'a> Demands<'a> {
    pub(super) fn new(
        environment: &Environment,
        id: FigureId,
        human: Human,
        hull: &[Piece],
        settings: &'a Settings,
    ) -> Self {
        let goals = environment[id].constraints().filter(|(_, own)| is_goal(environment, id, own));
        let mut demands = Self { id, human, settings, goals: goals.map(|(key, _)| key).collect(), bumpers: Vec::new() };
        let pelvis = end_site(&demands.human, Control::Pelvis).map(|site| environment[id].site_frame(site).translation);
        let pelvis = pelvis.unwrap_or_default();
        let margins = pantin_ergo::obstacles(environment);
        for (other, figure) in environment.figures().filter(|&(other, _)| !goes_with(environment, other, id)) {
            let margin = margins.iter().find(|own| own.figure == other).map(|own| own.margin);
            if margin.is_none() && (super::is_ignored(figure) || Human::of(figure).is_some()) {
                continue;
            }
            for (key, frame) in figure.segment_frames() {
                let bounds = figure[key].psurf().and_then(|own| own.bounds()).map(|own| own.transformed(frame));
                if bounds.is_some_and(|own| own.distance(Bounds { min: pelvis, max: pelvis }) < WITHIN_REACH) {
                    demands.add_obstacle(environment, other.part(key), margin.unwrap_or(0.0), hull, pelvis);
                }
            }
        }
        demands
    }

    fn add_obstacle(
        &mut self,
        environment: &Environment,
        obstacle: SegmentId,
        margin: f64,
        hull: &[Piece],
        pelvis: DVec3,
    ) {
        let (figure, Some(psurf)) = (&environment[self.id], environment[obstacle].psurf()) else { return };
        let local = environment.segment_frame(obstacle).inverse();
        let below = || psurf.cast_ray(Ray::new(local.transform_point3(pelvis), local.transform_vector3(DVec3::NEG_Y)));
        let is_seat = is_seated(figure) && below().is_some_and(|hit| hit.distance < SEAT_BELOW);
        // How far each hand's goal is outside the obstacle.
        let goal_gaps = Side::BOTH.map(|side| {
            let goal = local.transform_point3(environment.goal_frame(Control::Hand(side).active(figure)?)?.translation);
            let distance = psurf.nearest_to_point(goal)?.point.distance(goal);
            Some(if psurf.contains(goal) { -distance } else { distance })
        });
        let kept_clear = figure.constraints().filter_map(|(_, own)| match &own.objective {
            Objective::KeepClear(clear) if own.on && clear.obstacles.contains(&obstacle) => Some(clear),
            _ => None,
        });
        for piece in hull {
            let asked = kept_clear.clone().filter(|clear| clear.segments.contains(&piece.segment));
            let margin = asked.map(|clear| clear.clearance).fold(margin, f64::max);
            let margin = match piece.part {
                Part::Trunk | Part::Leg if is_seat => continue,
                Part::Foot => 0.0,
                // A hand that is sent into a thing, or onto it, must be let get there.
                Part::Arm(side, from_palm) => match goal_gaps[side] {
                    Some(gap) if gap < -SQUEEZE && from_palm < HAND - gap => continue,
                    Some(gap) if gap < margin + 0.5 * HAND && from_palm < 2.0 * (HAND + margin) => 0.0,
                    _ => margin,
                },
                _ => margin,
            };
            self.bumpers.push((
                Bumper::new(
                    piece.segment,
                    Capsule { radii: piece.capsule.radii.map(|own| own + margin), ..piece.capsule },
                    obstacle,
                ),
                piece.part,
            ));
        }
    }

    /// Each bumper's gap, or infinity where that is over `most`.
    pub(super) fn gaps(&self, environment: &Environment, most: f64) -> Vec<f64> {
        self.bumpers.iter().map(|(own, _)| own.gap(environment, self.id, most).unwrap_or(f64::INFINITY)).collect()
    }

    /// Whether an obstacle lies between a goal and its end.
    fn is_walled_off(&self, environment: &Environment, goal: ConstraintKey) -> bool {
        let (figure, Some(reach)) = (&environment[self.id], environment[self.id][goal].reach()) else { return false };
        let Some((end, goal)) = figure.end_frame(reach.end).zip(environment.goal_frame(reach)) else { return false };
        self.bumpers.chunk_by(|a, b| a.0.obstacle == b.0.obstacle).map(|group| group[0].0.obstacle).any(|obstacle| {
            let local = environment.segment_frame(obstacle).inverse();
            let [from, to] = [end, goal].map(|own| local.transform_point3(own.translation));
            let hit = environment[obstacle].psurf().and_then(|own| own.cast_ray(Ray::new(from, to - from)));
            hit.is_some_and(|hit| hit.distance < from.distance(to) - SQUEEZE)
        })
    }

    /// Nothing if the posture passes. `gaps` are those of this posture.
    pub(super) fn judge(&self, environment: &Environment, gaps: &[f64]) -> Option<Shortfall> {
        let (figure, mut found) = (&environment[self.id], None::<Shortfall>);
        let mut note = |kind, text: &dyn Fn() -> String, amount: f64, badness: f64| {
            found.get_or_insert_with(|| Shortfall { fault: Fault::new(kind, text(), amount), badness: 0.0 }).badness +=
                badness;
        };
        let deepest = gaps.iter().zip(&self.bumpers).min_by(|a, b| a.0.total_cmp(b.0));
        if let Some((gap, (bumper, part))) = deepest.filter(|(gap, _)| **gap < -SQUEEZE) {
            let text = || format!("{} is not clear of {}", part.name(), environment[bumper.obstacle.figure].name());
            // A clean miss tells the user more than a posture that goes through things.
            note(CauseKind::Clearance, &text, -gap, 1000.0 - gap);
        }
        for &key in &self.goals {
            let Some(miss) = Miss::of(environment, self.id.part(key)) else { continue };
            let name =
                || Control::named(figure[key].name()).map_or(figure[key].name().to_string(), |own| own.to_string());
            if miss.distance > self.settings.tolerance {
                // A hand under a shelf may be near its goal, and is no nearer to getting there.
                let badness = miss.distance + if self.is_walled_off(environment, key) { WALLED_OFF } else { 0.0 };
                note(CauseKind::Reach, &|| format!("{} misses its goal", name()), miss.distance, badness);
            }
            if miss.angle > self.settings.angle_tolerance {
                note(CauseKind::Turn, &|| format!("{} cannot turn to its goal", name()), miss.angle, 0.1 * miss.angle);
            }
        }
        if let Some(balance) = self.human.balance(environment, self.id).filter(|own| !own.is_balanced) {
            let outside = -balance.margin.unwrap_or(0.0);
            note(CauseKind::Balance, &|| "is off balance".into(), outside, 100.0 + outside);
        }
        if !figure.is_within_limits() {
            note(CauseKind::Limits, &|| "a joint is past its limit".into(), 0.0, 100.0);
        }
        found
    }
}
