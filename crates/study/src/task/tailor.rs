//! Puts another body in the place of the scene's human.
//!
//! Standing, the tips of the toes stay on their line and the stance widens with the hips. Seated, the buttocks stay on
//! their spot and the feet move with the length of the thighs. Goals in the world stay, and those on the body scale.

use glam::{DAffine3, DVec3};
use pantin_files::Diagnostic;
use pantin_manikin::{Body, Measure};
use pantin_sim::{Control, Human, Side, ground_below};
use peabody::constraint::{End, Goal, Reach};
use peabody::{Environment, Figure, FigureId, JointKey, JointState, SiteKey};

/// How far a seated person stretches a foot down to the floor before letting it dangle, in centimetres.
const STRETCH: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
enum Support {
    Feet,
    Knees,
    /// The site under the buttocks, and where it belongs.
    Seat(SiteKey, DAffine3),
}

#[derive(Debug)]
pub(super) struct Tailor {
    id: FigureId,
    model: Body,
    /// The joints that the user has posed or frozen.
    habits: Vec<(JointKey, JointState)>,
    support: Support,
    toes: [SiteKey; 2],
    footprints: [DAffine3; 2],
    pelvis: SiteKey,
}

impl Tailor {
    /// `bare` is the scene's human with no geometry.
    pub(super) fn new(environment: &Environment, id: FigureId, bare: &Figure) -> Result<Self, Diagnostic> {
        let (human, model) = (Human::require(bare)?, Body::of(bare)?);
        let mut usual = bare.clone();
        model.resize(&mut usual)?;
        let is_habit = |key: JointKey, own: &JointState| {
            let rests = own.rest.iter().flatten().zip(usual.joint_state(key).rest.unwrap_or_default());
            own.frozen || rests.into_iter().any(|(own, usual)| (own - usual).abs() > 1e-6)
        };
        let states = bare.joints().map(|(key, _)| (key, *bare.joint_state(key)));
        let goal_of = |control: Control| environment.goal_frame(control.active(bare)?);
        let toes = Side::BOTH.map(|side| human.toes(side));
        let pelvis = end_site(&human, Control::Pelvis).unwrap_or(toes[0]);
        let at = |segment| bare.find_segment(segment).map_or(DVec3::ZERO, |key| bare.segment_frame(key).translation);
        let thigh = (at("left_lower_leg") - at("left_upper_leg")).normalize_or_zero();
        let support =
            match (goal_of(Control::Pelvis).filter(|_| is_seated(bare)), bare.find_site("lower_torso", "seat")) {
                (Some(goal), Some(seat)) if thigh.y > -0.8 => {
                    Support::Seat(seat, goal * bare[pelvis].location.inverse() * bare[seat].location)
                }
                (Some(_), _) => Support::Knees,
                (None, _) => Support::Feet,
            };
        Ok(Self {
            id,
            habits: states.filter(|(key, own)| is_habit(*key, own)).collect(),
            model,
            support,
            toes,
            footprints: Side::BOTH.map(|side| goal_of(Control::Foot(side)).unwrap_or(bare.site_frame(toes[side]))),
            pelvis,
        })
    }

    /// Resizes `figure`, which is the scene's human with or without geometry, and leaves it at rest in its place.
    pub(super) fn fit(&self, environment: &Environment, figure: &mut Figure, body: &Body) {
        let hip_offset = |figure: &Figure| {
            figure.find_site("lower_torso", "left_hip").map_or(0.0, |site| figure[site].location.translation.x)
        };
        let old_offset = hip_offset(figure);
        // It was tried on the same figure when the tailor was made.
        body.resize(figure).ok();
        self.habits.iter().for_each(|&(key, state)| figure.set_joint_state(key, state));
        relax(figure);

        let left = (self.footprints[0].matrix3.x_axis + self.footprints[1].matrix3.x_axis).with_y(0.0);
        let widening = left.normalize_or(DVec3::X) * (hip_offset(figure) - old_offset);
        let mut feet = self.footprints;
        if let Support::Seat(site, seat) = self.support {
            figure.place_by(site, seat);
            let thigh = |body: &Body| body[Measure::HipHeight] - body[Measure::KneeHeight];
            for side in Side::BOTH {
                let toes = &mut feet[side].translation;
                let ground = ground_below(environment, *toes + DVec3::Y).unwrap_or(toes.y);
                let hanging = figure.site_frame(self.toes[side]).translation.y - STRETCH;
                let forward = left.normalize_or(DVec3::X).cross(DVec3::Y);
                *toes = (*toes + forward * (thigh(body) - thigh(&self.model))).with_y(ground.max(hanging));
            }
        }
        for side in Side::BOTH {
            if Control::Foot(side).active(figure).is_some_and(|reach| matches!(reach.goal, Goal::Held(_))) {
                feet[side].translation += widening * side.sign();
                edit_goal(figure, Control::Foot(side), |reach| reach.hold(feet[side]));
            }
        }
        if !matches!(self.support, Support::Seat(..)) {
            let lower = usize::from(feet[1].translation.y < feet[0].translation.y - 0.01);
            figure.place_by(self.toes[lower], feet[lower]);
        }
        if !matches!(self.support, Support::Feet) {
            let at = figure.site_frame(self.pelvis).translation;
            edit_goal(figure, Control::Pelvis, |reach| {
                let was = environment.goal_frame(reach).unwrap_or_default();
                reach.displacement *= DAffine3::from_translation(was.inverse().transform_point3(at));
            });
        }
        self.scale_own_goals(environment, figure, body[Measure::Stature] / self.model[Measure::Stature]);
    }

    fn scale_own_goals(&self, environment: &Environment, figure: &mut Figure, scale: f64) {
        for side in Side::BOTH {
            edit_goal(figure, Control::Hand(side), |reach| {
                if reach.goal.figure() == Some(self.id) {
                    reach.displacement.translation *= scale;
                }
            });
        }
        let floor = self.footprints[0].translation.y.min(self.footprints[1].translation.y);
        edit_goal(figure, Control::CenterOfMass, |reach| {
            let mut goal = environment.goal_frame(reach).unwrap_or_default();
            goal.translation.y = floor + (goal.translation.y - floor) * scale;
            reach.hold(goal);
        });
    }

    /// The numbers that decide where bodies are put, whichever body the scene's human has.
    pub(super) fn landmarks(&self) -> Vec<f64> {
        let [left, right] = self.footprints;
        let span = left.translation - right.translation;
        let widening = left.matrix3.x_axis.midpoint(right.matrix3.x_axis) * 0.64 * self.model[Measure::PelvisBreadth];
        let mut points = vec![left.translation.midpoint(right.translation), span - widening];
        points.extend([left.matrix3.z_axis * 100.0, right.matrix3.z_axis * 100.0]);
        if let Support::Seat(_, seat) = self.support {
            points.extend([seat.translation, seat.matrix3.z_axis * 100.0]);
        }
        let habits =
            self.habits.iter().flat_map(|(_, own)| if own.frozen { own.values } else { own.rest.unwrap_or_default() });
        points.into_iter().flat_map(|point| point.to_array()).chain(habits).collect()
    }
}

pub(super) fn end_site(human: &Human, control: Control) -> Option<SiteKey> {
    if let End::Site(site) = human.end_of(control) { Some(site) } else { None }
}

/// Whether it sits or kneels.
pub(super) fn is_seated(figure: &Figure) -> bool {
    Control::Pelvis.active(figure).is_some_and(|reach| reach.position.is_some())
}

/// Puts every joint that is not frozen at rest.
pub(super) fn relax(figure: &mut Figure) {
    for key in figure.joints().map(|(key, _)| key).collect::<Vec<_>>() {
        let state = *figure.joint_state(key);
        if let Some(mut rest) = state.rest.filter(|_| !state.frozen) {
            rest.iter_mut().zip(figure[key].axes()).for_each(|(value, axis)| *value = axis.clamp(*value));
            figure.set_values(key, &rest);
        }
    }
}

/// Gives `figure` the joint values of another with the same keys. Its root stays.
pub(super) fn copy_joints(from: &Figure, figure: &mut Figure) {
    let values = from
        .joints()
        .flat_map(|(key, _)| from.values(key).iter().enumerate().map(move |(axis, &own)| (key, axis, own)));
    figure.set_axis_values(values);
}

fn edit_goal(figure: &mut Figure, control: Control, edit: impl FnOnce(&mut Reach)) {
    if let Some(key) = control.key(figure).filter(|&key| figure[key].on) {
        figure.edit_constraint(key, |constraint| constraint.reach_mut().map(edit)).ok();
    }
}
