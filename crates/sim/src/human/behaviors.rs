//! How each part of a human behaves when it is not being moved, and the `behavior` and `support` fields that say so.

use super::stance::Stance;
use super::{Control, Human, Puppet, Side};
use crate::SimError;
use glam::{DAffine3, DMat3, DVec2, DVec3};
use peabody::constraint::{Goal, Orientation, Position, Reach};
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, Figure, SegmentId, SiteId};

/// The root moves to a foot that bears more than this share of the weight.
const ROOT_FOOT_SHARE: f64 = 0.6;
/// The root moves to the pelvis when the centre of mass is lower than this share of the leg's length.
const ROOT_PELVIS_HEIGHT: f64 = 0.7;

/// What a hand does.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum HandMode {
    /// The arm hangs.
    Release,
    /// It rests on the hip.
    OnHip,
    /// It rests on the knee.
    OnKnee,
    /// It stays where it is in the world.
    Hold,
    /// It stays where it is on a segment.
    HoldOn(SegmentId),
    /// It goes to a site, and follows it.
    AtSite(SiteId),
}

/// What a foot does.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum FootMode {
    /// It goes wherever the leg takes it.
    Release,
    /// It stays flat in its place, but may swivel on its toes.
    Pivot,
    /// It stays where it is in the world.
    Hold,
    /// It stays where it is on a segment.
    HoldOn(SegmentId),
}

/// What the torso does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TorsoMode {
    /// It bends as the goals need.
    Free,
    /// The chest stays upright.
    Vertical,
    /// The chest stays turned as it is in the world.
    Hold,
}

/// What the pelvis does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PelvisMode {
    /// It stays turned as it is in the world.
    Hold,
    /// It faces the way the feet do.
    FollowFeet,
}

/// How the weight is carried.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum BalanceMode {
    /// Over a point that moves with the feet: x from the left foot (0) to the right (1), and y from the heels (0) to
    /// the toes (1). With none given, they stay as they are.
    BetweenFeet(Option<DVec2>),
    /// Over the point where it now is, whatever the feet do.
    Hold,
    /// At the height where it now is.
    HoldElevation,
    /// At whatever height is comfortable.
    ReleaseElevation,
    /// On a seat: the pelvis stays where it is.
    Seated,
}

impl Puppet<'_> {
    /// Sets what a hand does.
    pub fn set_hand_mode(&mut self, side: Side, mode: HandMode) -> Result<(), SimError> {
        let control = Control::Hand(side);
        let mut reach = self.holding(control);
        match mode {
            HandMode::Release => return self.release(control).and_then(|()| self.release(Control::Elbow(side))),
            HandMode::AtSite(site) => return self.move_hand(side, crate::Target::Site(site)),
            HandMode::Hold => {}
            HandMode::HoldOn(segment) => self.fix_to(segment, &mut reach)?,
            HandMode::OnHip | HandMode::OnKnee => self.rest_hand(side, mode, &mut reach),
        }
        self.set(control, Some(reach))
    }

    fn rest_hand(&self, side: Side, mode: HandMode, reach: &mut Reach) {
        let (anatomy, figure) = (&self.human.anatomy, self.figure());
        let (leg, arm, out) = (&anatomy.legs[side], &anatomy.arms[side], DVec3::X * side.sign());
        let breadth = super::keep_out::half_breadth(anatomy);
        let (link, at, fingers, facing) = match mode {
            HandMode::OnHip => {
                let crest = leg.hip.center.with_x(0.0) + DVec3::new(0.0, 0.2 * anatomy.trunk_length, 0.15 * breadth);
                let middle = DVec3::X * anatomy.legs[0].hip.center.midpoint(anatomy.legs[1].hip.center).x;
                (0, crest + middle + out * 1.02 * breadth, DVec3::new(0.0, -0.7, 0.7) - out * 0.25, -out)
            }
            _ => (
                leg.hip.link,
                leg.knee.center.lerp(leg.hip.center, 0.2) + DVec3::Z * 0.45 * breadth,
                DVec3::NEG_Y,
                DVec3::NEG_Z,
            ),
        };
        // At zero the palm faces the thigh if the arm hangs, and the floor if it is held out.
        let along = (anatomy.zero_point(figure, arm.palm) - arm.elbow.center).normalize_or(DVec3::NEG_Y);
        let axes = |fingers: DVec3, facing: DVec3| {
            let across = fingers.cross(facing).normalize_or(DVec3::Z);
            DMat3::from_cols(fingers.normalize(), across.cross(fingers.normalize()), across)
        };
        let turn = axes(fingers, facing) * axes(along, DVec3::NEG_Y - out).transpose();
        let palm = anatomy.zero_site_frame(figure, arm.palm);
        reach.goal = Goal::Segment(self.id.part(anatomy.tree.links()[link].segment));
        reach.displacement =
            anatomy.zero_frame(link).inverse() * DAffine3::from_mat3_translation(turn * palm.matrix3, at);
        // The place matters; the turn of the wrist only as far as is comfortable.
        reach.position_share = 0.95;
    }

    /// Sets what a foot does.
    pub fn set_foot_mode(&mut self, side: Side, mode: FootMode) -> Result<(), SimError> {
        let control = Control::Foot(side);
        let mut reach = self.holding(control);
        let up = self.human.anatomy.legs[side].sole.y_axis;
        match mode {
            FootMode::Release => return self.release(control),
            FootMode::Pivot => reach.orientation = Some(Orientation::Direction { end: up, goal: up }),
            FootMode::Hold => {}
            FootMode::HoldOn(segment) => self.fix_to(segment, &mut reach)?,
        }
        self.set(control, Some(reach))
    }

    pub(crate) fn fix_to(&self, segment: SegmentId, reach: &mut Reach) -> Result<(), SimError> {
        self.environment.segment(segment).ok_or(peabody::ModelError::Deleted(peabody::Kind::Segment))?;
        let goal = self.environment.goal_frame(reach).unwrap_or_default();
        (reach.goal, reach.displacement) =
            (Goal::Segment(segment), self.environment.segment_frame(segment).inverse() * goal);
        Ok(())
    }

    /// Sets what the torso does. Any mode thaws a spine that was bent.
    pub fn set_torso_mode(&mut self, mode: TorsoMode) -> Result<(), SimError> {
        let mut reach = self.holding(Control::Torso);
        if mode == TorsoMode::Vertical {
            reach.hold(DAffine3::from_translation(self.environment.goal_frame(&reach).unwrap_or_default().translation));
            reach.orientation =
                Some(Orientation::Direction { end: self.human.anatomy.chest.axes.y_axis, goal: DVec3::Y });
        }
        self.edit(|human, figure| human.freeze_spine(figure, false))?;
        self.set(Control::Torso, (mode != TorsoMode::Free).then_some(reach))
    }

    /// Sets what the pelvis does. A seated figure's stays on its seat.
    pub fn set_pelvis_mode(&mut self, mode: PelvisMode) -> Result<(), SimError> {
        match (mode, self.stance().is_seated) {
            (PelvisMode::Hold, _) => {
                self.turn_pelvis_to(self.figure().site_frame(self.human.anatomy.pelvis.site).matrix3)
            }
            (PelvisMode::FollowFeet, true) => self.rotate_pelvis(DVec3::ZERO),
            (PelvisMode::FollowFeet, false) => self.release(Control::Pelvis),
        }
    }

    /// Sets how the weight is carried.
    pub fn set_balance_mode(&mut self, mode: BalanceMode) -> Result<(), SimError> {
        let control = Control::CenterOfMass;
        let position = control.active(self.figure()).and_then(|reach| reach.position);
        let mut holds_place = matches!(position, Some(Position::Point | Position::Line(_)));
        let mut holds_height = matches!(position, Some(Position::Point | Position::Plane(_)));
        match mode {
            BalanceMode::Seated => {
                let mut reach = self.holding(Control::Pelvis);
                reach.position = Some(Position::Point);
                return self.set(Control::Pelvis, Some(reach));
            }
            BalanceMode::BetweenFeet(between) => {
                holds_place = false;
                between.map(|between| self.set_between_feet(between)).transpose()?;
            }
            BalanceMode::Hold => holds_place = true,
            BalanceMode::HoldElevation => holds_height = true,
            BalanceMode::ReleaseElevation => holds_height = false,
        }
        if self.stance().is_seated && matches!(mode, BalanceMode::BetweenFeet(_) | BalanceMode::Hold) {
            self.release(Control::Pelvis)?;
        }
        let mut reach = self.holding(control);
        let center = crate::riders::loaded_center_of_mass(self.environment, self.id);
        reach.hold(DAffine3::from_translation(center.unwrap_or_default()));
        reach.position = match (holds_place, holds_height) {
            (true, true) => Some(Position::Point),
            (true, false) => Some(Position::Line(DVec3::Y)),
            (false, true) => Some(Position::Plane(DVec3::Y)),
            (false, false) => None,
        };
        self.set(control, reach.position.map(|_| reach))
    }

    /// Whether it steps when its weight or pelvis is dragged too far. It does by default.
    pub fn set_stepping(&mut self, steps: bool) -> Result<(), SimError> {
        self.edit(|_, figure| {
            let others = figure.properties().all("behavior").iter().filter(|entry| word(entry, 0) != "step").cloned();
            let entries = others.chain((!steps).then(|| Value::from_iter(["step", "off"]))).collect();
            figure.properties_mut().set_all("behavior", entries);
        })
    }

    /// Whether its root moves to whichever part bears its weight. It does by default.
    pub fn set_automatic_root(&mut self, automatic: bool) -> Result<(), SimError> {
        let support = (!automatic).then(|| Value::from("fixed"));
        self.edit(|_, figure| figure.properties_mut().set_all("support", support.into_iter().collect()))
    }

    /// Acts on one `behavior` entry. Those that are not understood are kept, and do nothing.
    fn honour(&mut self, entry: &Value) -> Result<(), SimError> {
        let side = Side::BOTH.into_iter().find(|side| side.name() == word(entry, 1));
        let says = |part: &str| (1..3).any(|index| word(entry, index).contains(part));
        let number = |index| entry.items().get(index).and_then(|own: &Value| own.to_number(Dimension::Plain).ok());
        match (word(entry, 0).as_str(), side) {
            ("foot", Some(side)) if says("release") => self.set_foot_mode(side, FootMode::Release),
            ("foot", Some(side)) if says("pivot") => self.set_foot_mode(side, FootMode::Pivot),
            ("hand" | "arm", Some(side)) if says("hip") => self.set_hand_mode(side, HandMode::OnHip),
            ("hand" | "arm", Some(side)) if says("knee") => self.set_hand_mode(side, HandMode::OnKnee),
            ("hand" | "arm", Some(side)) if says("hold") => self.set_hand_mode(side, HandMode::Hold),
            ("torso", _) if says("vertical") => self.set_torso_mode(TorsoMode::Vertical),
            ("torso", _) if says("hold") => self.set_torso_mode(TorsoMode::Hold),
            ("pelvis", _) if says("hold") => self.set_pelvis_mode(PelvisMode::Hold),
            ("balance", _) if says("seated") => self.set_balance_mode(BalanceMode::Seated),
            ("balance", _) if says("release") => self.set_balance_mode(BalanceMode::ReleaseElevation),
            ("balance", _) if says("elevation") => self.set_balance_mode(BalanceMode::HoldElevation),
            ("balance", _) if says("hold") => self.set_balance_mode(BalanceMode::Hold),
            ("balance", _) if says("feet") => {
                let [x, z] = [2, 3].map(|index| number(index).unwrap_or(0.5));
                self.set_balance_mode(BalanceMode::BetweenFeet(Some(DVec2::new(x, z))))
            }
            _ => Ok(()),
        }
    }

    /// Turns the `behavior` entries of a figure that has no controls yet into controls. From then on those rule.
    pub(super) fn honour_behaviors(&mut self) -> Result<(), SimError> {
        self.figure().properties().all("behavior").to_vec().iter().try_for_each(|entry| self.honour(entry))
    }
}

pub(super) fn word(entry: &Value, index: usize) -> String {
    entry.items().get(index).and_then(Value::as_str).unwrap_or_default().to_lowercase()
}

impl Human {
    /// Plants the feet and records the rest posture, where that has not been done. Says whether this is the first time.
    pub(super) fn prepare(&self, figure: &mut Figure) -> bool {
        let is_new = Side::BOTH.iter().all(|&side| Control::Foot(side).key(figure).is_none());
        Side::BOTH.into_iter().for_each(|side| self.edit_control(figure, Control::Foot(side), |_| {}));
        for joint in &self.anatomy.joints {
            if figure.joint_state(joint.key).rest.is_none() {
                super::postures::rest_here(figure, joint.key);
            }
        }
        is_new
    }

    /// Moves the root to the part that bears the weight, unless the user has fixed it or put it somewhere else.
    pub(super) fn choose_root(&self, environment: &Environment, figure: &mut Figure) {
        let (pelvis, toes) = (self.anatomy.pelvis.site, Side::BOTH.map(|side| self.toes(side)));
        let support = figure.properties().get("support").map(|value| word(value, 0)).unwrap_or_default();
        let is_on_support = |root| toes.contains(&root) || figure[root].segment() == figure[pelvis].segment();
        if support == "fixed" || !figure.root().is_none_or(is_on_support) {
            return;
        }
        let stance = Stance::actual(self, environment, figure);
        let center = figure.center_of_mass().unwrap_or(figure.site_frame(pelvis).translation);
        let is_low = center.y - stance.floor < ROOT_PELVIS_HEIGHT * self.anatomy.leg_length;
        let shares = [stance.left_share(center), 1.0 - stance.left_share(center)];
        let bearing =
            Side::BOTH.into_iter().find(|&side| shares[side] > ROOT_FOOT_SHARE && stance.feet[side].support > 0.5);
        let named = Side::BOTH.into_iter().find(|side| support.contains(side.name()));
        let root = if stance.is_seated || is_low || support.contains("torso") {
            Some(pelvis)
        } else {
            named.or(bearing).map(|side| toes[side])
        };
        root.map(|root| figure.reroot(root));
    }
}
