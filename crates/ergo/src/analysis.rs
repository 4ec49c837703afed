//! One human at one instant, and where its parts are.

use crate::{Loads, Posture, Settings};
use glam::{DMat3, DVec3};
use pantin_sim::{Footing, Human, Side, SimError};
use peabody::{Environment, Figure, FigureId, SegmentKey, SiteKey};
use std::cell::OnceCell;

/// A human as it now stands. Each result is worked out when it is asked for.
#[derive(Debug)]
pub struct Analysis<'a> {
    pub(crate) environment: &'a Environment,
    pub(crate) id: FigureId,
    pub(crate) figure: &'a Figure,
    pub(crate) human: Human,
    pub(crate) settings: &'a Settings,
    footing: OnceCell<Footing>,
    loads: OnceCell<Loads>,
    posture: OnceCell<Posture>,
}

/// A region of the body that is scored as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BodyPart {
    /// With the pelvis and the clavicles.
    Trunk,
    /// With the head.
    Neck,
    /// From the shoulder to the elbow.
    UpperArm(Side),
    /// From the elbow to the wrist.
    LowerArm(Side),
    /// From the wrist out.
    Hand(Side),
    /// From the hip down.
    Leg(Side),
}

impl std::fmt::Display for BodyPart {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Trunk => f.write_str("trunk"),
            Self::Neck => f.write_str("head or neck"),
            Self::UpperArm(side) => write!(f, "{side} upper arm"),
            Self::LowerArm(side) => write!(f, "{side} lower arm"),
            Self::Hand(side) => write!(f, "{side} hand"),
            Self::Leg(side) => write!(f, "{side} leg"),
        }
    }
}

impl<'a> Analysis<'a> {
    /// Fails if the figure is not a human.
    pub fn new(environment: &'a Environment, id: FigureId, settings: &'a Settings) -> Result<Self, SimError> {
        let figure = environment.figure(id).ok_or(peabody::ModelError::Deleted(peabody::Kind::Figure))?;
        let (footing, loads, posture) = Default::default();
        Ok(Self { environment, id, figure, human: Human::require(figure)?, settings, footing, loads, posture })
    }

    /// What it was made with.
    pub fn settings(&self) -> &'a Settings {
        self.settings
    }

    /// What it carries.
    pub fn loads(&self) -> &Loads {
        self.loads.get_or_init(|| Loads::of(self))
    }

    /// Its angles, as an observer would note them.
    pub fn posture(&self) -> &Posture {
        self.posture.get_or_init(|| Posture::of(self))
    }

    /// The centre of a palm.
    pub fn palm(&self, side: Side) -> DVec3 {
        self.at(self.human.palm(side))
    }

    /// The region that one of its segments is in.
    pub fn part_of(&self, segment: SegmentKey) -> BodyPart {
        let is_beyond = |joint| self.human.tree().carries(joint, segment);
        let limbs = Side::BOTH.into_iter().flat_map(|side| {
            let ([shoulder, elbow, wrist], [hip, ..]) = (self.human.arm(side).joints, self.human.leg(side).joints);
            [
                (wrist, BodyPart::Hand(side)),
                (elbow, BodyPart::LowerArm(side)),
                (shoulder, BodyPart::UpperArm(side)),
                (hip, BodyPart::Leg(side)),
            ]
        });
        let mut parts = limbs.chain(self.human.neck().take(1).map(|joint| (joint, BodyPart::Neck)));
        parts.find(|&(joint, _)| is_beyond(joint)).map_or(BodyPart::Trunk, |(_, part)| part)
    }

    pub(crate) fn footing(&self) -> &Footing {
        self.footing.get_or_init(|| self.human.footing(self.environment, self.figure))
    }

    pub(crate) fn at(&self, site: SiteKey) -> DVec3 {
        self.figure.site_frame(site).translation
    }

    pub(crate) fn segment_of(&self, site: SiteKey) -> SegmentKey {
        self.figure[site].segment()
    }

    pub(crate) fn pelvis(&self) -> SegmentKey {
        self.human.tree().links()[0].segment
    }

    /// Where a site is with every joint at zero, in body axes.
    pub(crate) fn at_zero(&self, site: SiteKey) -> DVec3 {
        let frame = self.human.zero_frame(self.segment_of(site)).unwrap_or_default();
        frame.transform_point3(self.figure[site].location.translation)
    }

    /// Carries what lay on a segment with every joint at zero, in body axes, to where it now is.
    pub(crate) fn world_from_zero(&self, segment: SegmentKey) -> glam::DAffine3 {
        self.figure.segment_frame(segment) * self.human.zero_frame(segment).unwrap_or_default().inverse()
    }

    /// Where a segment's left, up and forward now point.
    pub(crate) fn body_axes(&self, segment: SegmentKey) -> DMat3 {
        let zero = self.human.zero_frame(segment).unwrap_or_default();
        self.figure.segment_frame(segment).matrix3 * zero.matrix3.transpose()
    }
}
