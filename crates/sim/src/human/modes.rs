//! Reading back which behaviours are in force.

use super::behaviors::word;
use super::stance::Stance;
use super::{BalanceMode, Control, FootMode, HandMode, Human, PelvisMode, Side, TorsoMode};
use glam::{DVec2, DVec3, EulerRot};
use peabody::constraint::{Goal, Orientation, Position};
use peabody::{Environment, Figure, FigureId};

impl Human {
    /// What a hand of the figure `id` is doing. One with a goal in the world counts as held.
    pub fn hand_mode(&self, figure: &Figure, id: FigureId, side: Side) -> HandMode {
        let is_on = |link: usize, goal| goal == Goal::Segment(id.part(self.anatomy.tree.links()[link].segment));
        match Control::Hand(side).active(figure).map(|reach| reach.goal) {
            None => HandMode::Release,
            Some(goal) if is_on(0, goal) => HandMode::OnHip,
            Some(goal) if is_on(self.anatomy.legs[side].hip.link, goal) => HandMode::OnKnee,
            Some(Goal::Segment(on)) => HandMode::HoldOn(on),
            Some(Goal::Site(at)) => HandMode::AtSite(at),
            Some(_) => HandMode::Hold,
        }
    }

    /// What a foot is doing.
    pub fn foot_mode(&self, figure: &Figure, side: Side) -> FootMode {
        match Control::Foot(side).active(figure).map(|reach| (reach.goal, reach.orientation)) {
            None if Control::Foot(side).key(figure).is_some() => FootMode::Release,
            Some((Goal::Segment(on), _)) => FootMode::HoldOn(on),
            Some((_, Some(Orientation::Direction { .. }))) => FootMode::Pivot,
            _ => FootMode::Hold,
        }
    }

    /// What the torso is doing, unless it is frozen in a bend.
    pub fn torso_mode(&self, figure: &Figure) -> Option<TorsoMode> {
        match Control::Torso.active(figure).map(|reach| reach.orientation) {
            None => self.spine().any(|joint| !figure.joint_state(joint).frozen).then_some(TorsoMode::Free),
            Some(Some(Orientation::Direction { .. })) => Some(TorsoMode::Vertical),
            Some(_) => Some(TorsoMode::Hold),
        }
    }

    /// What the pelvis is doing.
    pub fn pelvis_mode(&self, figure: &Figure) -> PelvisMode {
        Control::Pelvis.active(figure).map_or(PelvisMode::FollowFeet, |_| PelvisMode::Hold)
    }

    /// How the weight is carried. Where both its place and its height are held, that is [`BalanceMode::Hold`].
    pub fn balance_mode(&self, figure: &Figure) -> BalanceMode {
        match Control::CenterOfMass.active(figure).and_then(|reach| reach.position) {
            _ if super::stance::has_seat(figure) => BalanceMode::Seated,
            None => BalanceMode::BetweenFeet(None),
            Some(Position::Plane(_)) => BalanceMode::HoldElevation,
            Some(_) => BalanceMode::Hold,
        }
    }

    /// The two parameters of [`BalanceMode::BetweenFeet`].
    pub fn between_feet(&self, figure: &Figure) -> DVec2 {
        super::stance::between_feet(figure)
    }

    /// Whether it steps when its weight or its pelvis is dragged too far.
    pub fn steps(&self, figure: &Figure) -> bool {
        !figure.properties().all("behavior").iter().any(|entry| word(entry, 0) == "step" && word(entry, 1) == "off")
    }

    /// Whether its root moves to whichever part bears its weight.
    pub fn has_automatic_root(&self, figure: &Figure) -> bool {
        figure.properties().get("support").is_none_or(|support| word(support, 0) != "fixed")
    }

    /// The pelvis's pitch, yaw and roll in degrees, as [`Puppet::rotate_pelvis`](crate::Puppet::rotate_pelvis) takes them.
    pub fn pelvis_angles(&self, environment: &Environment, figure: &Figure) -> DVec3 {
        let pelvis = self.anatomy.pelvis;
        let turn = Stance::wanted(self, environment, figure).heading().transpose()
            * figure.site_frame(pelvis.site).matrix3
            * pelvis.axes;
        let (yaw, pitch, roll) = turn.to_euler(EulerRot::YXZ);
        DVec3::new(pitch, yaw, roll).map(f64::to_degrees)
    }
}
