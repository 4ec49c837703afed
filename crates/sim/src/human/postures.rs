//! Postures that fit any body, because they are given as anatomical angles and as shares of its own lengths.

use super::anatomy::{BodyJoint, Hinge};
use super::{BalanceMode, Control, Human, Puppet, Side, TorsoBend, Turn};
use crate::{SimError, Target};
use glam::{DAffine3, DMat3, DVec2, DVec3};
use peabody::constraint::{End, Goal, Orientation, Position};
use peabody::{Figure, JointKey, SiteId};

/// A posture that every human knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NamedPosture {
    /// Relaxed, with the arms hanging.
    Stand,
    /// On an unseen seat of the right height, with the hands on the knees.
    Sit,
    /// Down on the balls of the feet.
    Squat,
    /// Upright on both knees.
    Kneel,
    /// Standing, with both hands above the head.
    Overhead,
    /// Standing, with both hands before the waist as if around a box.
    Carry,
}

impl NamedPosture {
    /// Every one, with its name.
    pub const ALL: [(&'static str, Self); 6] = [
        ("stand", Self::Stand),
        ("sit", Self::Sit),
        ("squat", Self::Squat),
        ("kneel", Self::Kneel),
        ("overhead", Self::Overhead),
        ("carry", Self::Carry),
    ];

    /// Flexion of the hips, knees, ankles and spine, in degrees.
    fn flexions(self) -> [f64; 4] {
        match self {
            Self::Sit => [86.0, 86.0, 0.0, 4.0],
            Self::Squat => [115.0, 122.0, 18.0, 22.0],
            Self::Kneel => [2.0, 105.0, 18.0, 0.0],
            Self::Stand | Self::Overhead | Self::Carry => [2.0, 4.0, 2.0, 0.0],
        }
    }
}

pub(super) fn rest_here(figure: &mut Figure, joint: JointKey) {
    let mut state = *figure.joint_state(joint);
    state.rest = Some(state.values);
    figure.set_joint_state(joint, state);
}

impl Puppet<'_> {
    /// Takes a posture on the spot, facing the same way, and lets go of every goal but the gaze.
    pub fn take_posture(&mut self, posture: NamedPosture) -> Result<(), SimError> {
        let spot = self.spot();
        self.edit(|human, figure| human.pose(figure, posture, spot))??;
        self.restring()?;
        let anatomy = self.human.anatomy.clone();
        let chest = self.figure().site_frame(anatomy.chest.site) * DAffine3::from_mat3(anatomy.chest.axes);
        for side in Side::BOTH {
            let shoulder = self.figure().site_frame(anatomy.arms[side].shoulder.site).translation;
            let from_shoulder =
                |share: DVec3| shoulder + chest.matrix3 * share.with_x(share.x * side.sign()) * anatomy.arm_length;
            match posture {
                NamedPosture::Overhead => {
                    self.move_hand(side, Target::Point(from_shoulder(DVec3::new(0.0, 0.93, 0.3))))?
                }
                NamedPosture::Carry => {
                    self.move_hand(side, Target::Point(from_shoulder(DVec3::new(0.02, -0.52, 0.54))))?;
                    self.carry_hand(side)?;
                }
                NamedPosture::Sit => self.set_hand_mode(side, super::HandMode::OnKnee)?,
                NamedPosture::Squat => {
                    self.move_hand(side, Target::Point(from_shoulder(DVec3::new(-0.08, -0.2, 0.72))))?;
                    self.carry_hand(side)?;
                }
                NamedPosture::Stand | NamedPosture::Kneel => {}
            }
        }
        if matches!(posture, NamedPosture::Sit | NamedPosture::Kneel) {
            self.set_balance_mode(BalanceMode::Seated)
        } else {
            Ok(())
        }
    }

    /// Sits on a seat. Its site is under the buttocks, with +z to the front; the feet go on the floor that they are on.
    pub fn sit_on(&mut self, seat: SiteId) -> Result<(), SimError> {
        let (floor, site) = (self.stance().floor, self.frame_of(Target::SiteFrame(seat))?);
        self.take_posture(NamedPosture::Sit)?;
        let (anatomy, figure) = (self.human.anatomy.clone(), self.figure());
        let pelvis = figure.site_frame(anatomy.pelvis.site);
        let hips = Side::BOTH.map(|side| figure.site_frame(anatomy.legs[side].hip.site).translation);
        let flesh = DVec3::Y * 0.55 * super::keep_out::half_breadth(&anatomy);
        let underside = figure.find_site("lower_torso", "seat").map(|own| figure.site_frame(own).translation);
        let underside = underside.unwrap_or(hips[0].midpoint(hips[1]) - flesh);
        let motion = site * DAffine3::from_mat3_translation(self.stance().heading(), underside).inverse();
        let floor = crate::ground_below(
            self.environment,
            motion.transform_point3(self.stance().center()).with_y(site.translation.y - 5.0),
        )
        .unwrap_or(floor);
        self.edit(|_, figure| figure.set_location(motion * figure.location()))?;
        for side in Side::BOTH {
            let mut toes = self.figure().site_frame(self.human.toes(side));
            // Feet reach down a little for the floor, and dangle from a high seat; on a low one they slide forward.
            let rise = (floor - toes.translation.y).max(-4.0);
            toes.translation += DVec3::Y * rise + site.matrix3.z_axis * rise.max(0.0);
            self.move_foot(side, Target::Frame(toes))?;
        }
        let mut reach = self.holding(Control::Pelvis);
        (reach.goal, reach.displacement) = (Goal::Site(seat), site.inverse() * motion * pelvis);
        reach.position = Some(Position::Point);
        self.set(Control::Pelvis, Some(reach))
    }

    /// Makes a hand's goal ride on the chest from where it now is.
    pub(crate) fn carry_hand(&mut self, side: Side) -> Result<(), SimError> {
        let Some(mut reach) = Control::Hand(side).active(self.figure()).copied() else { return Ok(()) };
        self.fix_to(self.id.part(self.figure()[self.human.anatomy.chest.site].segment()), &mut reach)?;
        self.set(Control::Hand(side), Some(reach))
    }

    /// Stands the posture that the joints now have on the ground at `spot`, level, and holds the feet there.
    /// For a posture saved from another body. `spot` is between the toes, and faces +z.
    pub fn stand_at(&mut self, spot: DAffine3) -> Result<(), SimError> {
        self.edit(|human, figure| {
            human.ground(figure, spot, true);
            human.anatomy.joints.iter().for_each(|joint| rest_here(figure, joint.key));
        })?;
        self.restring()
    }

    /// Where it stands: between its toes, on the floor, facing +z.
    pub fn spot(&self) -> DAffine3 {
        let stance = self.stance();
        let toes = stance.feet[0].sole.translation.midpoint(stance.feet[1].sole.translation);
        DAffine3::from_mat3_translation(stance.heading(), toes.with_y(stance.floor))
    }

    /// Holds the feet where they are, and lets go of everything else but the gaze.
    fn restring(&mut self) -> Result<(), SimError> {
        for control in Control::ALL.into_iter().filter(|own| !matches!(own, Control::Gaze | Control::Eyes)) {
            self.set(control, matches!(control, Control::Foot(_)).then(|| self.holding(control)))?;
        }
        self.set_between_feet(DVec2::splat(0.5))
    }

    /// Swaps left and right, in joints and goals, about the plane between the feet.
    pub fn mirror(&mut self) -> Result<(), SimError> {
        let (was, stance) = (self.figure().clone(), self.stance());
        let plane = DAffine3::from_mat3_translation(stance.heading(), stance.center());
        let flip = DAffine3::from_scale(DVec3::new(-1.0, 1.0, 1.0));
        let human = self.human.clone();
        let zero = |site| DAffine3::from_mat3(human.anatomy.zero_site_frame(&was, site).matrix3);
        let mirrored =
            |frame: DAffine3, from, to| plane * flip * plane.inverse() * frame * zero(from).inverse() * flip * zero(to);
        let reaches = Control::ALL.map(|control| {
            let mut reach = *control.mirrored().active(&was)?;
            let goal = self.environment.goal_frame(&reach)?;
            let ends = (reach.end, human.end_of(control));
            reach.end = ends.1;
            reach.hold(match (control, ends) {
                (Control::Heel(_), _) => goal,
                (_, (End::Site(from), End::Site(to))) if reach.orientation == Some(Orientation::Frame) => {
                    mirrored(goal, from, to)
                }
                _ => DAffine3 {
                    translation: (plane * flip * plane.inverse()).transform_point3(goal.translation),
                    ..goal
                },
            });
            Some(reach)
        });
        self.edit(|human, figure| {
            human.anatomy.joints.iter().for_each(|joint| human.mirror_joint(&was, figure, joint));
            let pelvis = human.anatomy.pelvis.site;
            figure.place_by(pelvis, mirrored(was.site_frame(pelvis), pelvis, pelvis));
        })?;
        Control::ALL.into_iter().zip(reaches).try_for_each(|(control, reach)| self.set(control, reach))?;
        let between = super::stance::between_feet(&was);
        self.set_between_feet(between.with_x(1.0 - between.x))
    }
}

impl Human {
    fn pose(&self, figure: &mut Figure, posture: NamedPosture, spot: DAffine3) -> Result<(), SimError> {
        let anatomy = &self.anatomy;
        let [hip, knee, ankle, spine] = posture.flexions();
        let is_finger = |joint: &&BodyJoint| {
            anatomy
                .arms
                .iter()
                .any(|arm| joint.link > arm.wrist.link && anatomy.tree.subtree(arm.wrist.link).contains(&joint.link))
        };
        let posed = || anatomy.joints.iter().filter(|joint| !is_finger(joint));
        let zeros: Vec<_> = posed()
            .flat_map(|joint| {
                figure[joint.key].axes().iter().enumerate().map(|(index, axis)| (joint.key, index, axis.clamp(0.0)))
            })
            .collect();
        figure.set_axis_values(zeros);
        self.bend_spine(figure, &TorsoBend::new(DVec3::X * spine))?;
        self.freeze_spine(figure, false);
        for side in Side::BOTH {
            let (leg, arm) = (&anatomy.legs[side], &anatomy.arms[side]);
            turn(figure, &leg.hip, Turn::Pitch, -hip);
            turn(figure, &leg.ankle, Turn::Pitch, -ankle);
            bend(figure, leg.hinge, knee);
            bend(figure, arm.hinge, 12.0);
            let upper = arm.elbow.center - arm.shoulder.center;
            let raised = (side.sign() * upper.x).atan2(-upper.y).to_degrees();
            turn(figure, &arm.shoulder, Turn::Roll, side.sign() * (8.0 - raised));
            if let Some(ball) = leg.ball.as_ref().filter(|_| posture == NamedPosture::Kneel) {
                turn(figure, ball, Turn::Pitch, -70.0);
            }
        }
        self.ground(figure, spot, posture != NamedPosture::Kneel);
        if posture == NamedPosture::Kneel {
            self.kneel(figure, spot);
        }
        posed().for_each(|joint| rest_here(figure, joint.key));
        Ok(())
    }

    /// Bends the knees until they and the toes touch the floor together.
    fn kneel(&self, figure: &mut Figure, spot: DAffine3) {
        let (leg, kneecap) = (&self.anatomy.legs[0], 0.33 * super::keep_out::half_breadth(&self.anatomy));
        let (mut under, mut over) = (80.0, 135.0);
        for _ in 0..20 {
            let flexion = f64::midpoint(under, over);
            self.anatomy.legs.iter().for_each(|leg| bend(figure, leg.hinge, flexion));
            self.ground(figure, spot, false);
            let knee_height = figure.site_frame(leg.knee.site).translation.y - spot.translation.y;
            *(if knee_height > kneecap { &mut under } else { &mut over }) = flexion;
        }
    }

    /// Puts the lowest sole on the floor at `spot`, with that sole level or else the pelvis.
    pub(crate) fn ground(&self, figure: &mut Figure, spot: DAffine3, by_sole: bool) {
        let pelvis = self.anatomy.pelvis;
        figure.place_by(pelvis.site, DAffine3::from_mat3(spot.matrix3 * pelvis.axes.transpose()));
        let at = |figure: &Figure, site| figure.site_frame(site).translation;
        if by_sole {
            let [left, right] = self.anatomy.legs.each_ref();
            let lower = if at(figure, left.toes).y <= at(figure, right.toes).y { left } else { right };
            let up = figure.site_frame(lower.toes).matrix3 * lower.sole.y_axis;
            let level = DMat3::from_quat(glam::DQuat::from_rotation_arc(up, DVec3::Y));
            figure.set_location(DAffine3::from_mat3(level) * figure.location());
        }
        let toes = Side::BOTH.map(|side| at(figure, self.toes(side)));
        let between = toes[0].midpoint(toes[1]).with_y(toes[0].y.min(toes[1].y));
        figure.set_location(DAffine3::from_translation(spot.translation - between) * figure.location());
    }

    fn mirror_joint(&self, was: &Figure, figure: &mut Figure, joint: &BodyJoint) {
        let name = was[joint.key].name();
        let swapped = Side::BOTH
            .into_iter()
            .find_map(|side| Some(format!("{}{}", side.opposite(), name.strip_prefix(side.name())?)));
        let key = swapped.map_or(Some(joint.key), |name| was.find_joint(&name));
        let Some(other) = self.anatomy.joints.iter().find(|other| Some(other.key) == key) else { return };
        let (source, mut state) = (was.joint_state(other.key), *figure.joint_state(joint.key));
        let mut rest = state.values;
        for (index, direction) in joint.directions.iter().enumerate() {
            // A mirror reverses the sense of every turn but that about its own normal.
            let Some(member) = other.axis_about(direction * DVec3::new(1.0, -1.0, -1.0)) else { continue };
            let axis = was[joint.key].axes()[index];
            state.values[index] = axis.clamp(member.sign * source.values[member.axis]);
            rest[index] = axis.clamp(member.sign * source.rest.unwrap_or(source.values)[member.axis]);
        }
        (state.rest, state.frozen) = (Some(rest), source.frozen);
        figure.set_joint_state(joint.key, state);
    }
}

pub(crate) fn turn(figure: &mut Figure, joint: &BodyJoint, turn: Turn, degrees: f64) {
    if let Some(member) = joint.axis(turn) {
        let value = figure[joint.key].axes()[member.axis].clamp(member.sign * degrees);
        figure.set_axis_values([(joint.key, member.axis, value)]);
    }
}

fn bend(figure: &mut Figure, hinge: Option<Hinge>, degrees: f64) {
    if let Some(Hinge { member, straight }) = hinge {
        let value = figure[member.joint].axes()[member.axis].clamp(straight + member.sign * degrees);
        figure.set_axis_values([(member.joint, member.axis, value)]);
    }
}
