//! Raising a heel as far as its leg needs, seen from the side.

use crate::Side;
use crate::human::Anatomy;
use glam::{DAffine3, DMat3, DVec3};
use peabody::Figure;

/// The most of its length that a leg spans while its foot is behind it, which leaves the knee well bent.
const LONGEST: f64 = 0.985;
/// The most that the shank leans forward over the foot, in radians.
const MOST_FLEXION: f64 = 0.36;
/// The most that the foot tips up about its ball, in radians.
const STEEPEST: f64 = 1.0;

/// Points are in the sole's frame, with the foot flat.
#[derive(Clone, Copy, Debug)]
pub(super) struct LegShape {
    ankle: DVec3,
    ball: DVec3,
    heel: DVec3,
    length: f64,
    /// In the frame of the pelvis's site.
    hip: DVec3,
}

impl LegShape {
    pub(super) fn new(anatomy: &Anatomy, figure: &Figure, side: Side) -> Self {
        let leg = &anatomy.legs[side];
        let zero = |site| anatomy.zero_site_frame(figure, site);
        let sole_from_body = (zero(leg.toes) * DAffine3::from_mat3(leg.sole)).inverse();
        Self {
            ankle: sole_from_body.transform_point3(leg.ankle.center),
            ball: leg.ball.as_ref().map_or(DVec3::ZERO, |ball| sole_from_body.transform_point3(ball.center)),
            heel: leg.heel_offset,
            length: leg.hip.center.distance(leg.knee.center) + leg.knee.center.distance(leg.ankle.center),
            hip: zero(anatomy.pelvis.site).inverse().transform_point3(leg.hip.center),
        }
    }

    /// The least heel height that lets the leg reach from `pelvis` to `sole` without locking or overbending.
    pub(super) fn needed_heel(&self, pelvis: DAffine3, sole: DAffine3) -> f64 {
        let hip = (sole.inverse() * pelvis).transform_point3(self.hip);
        let tipped = |point: DVec3, pitch| self.ball + DMat3::from_rotation_x(pitch) * (point - self.ball);
        let strains = |pitch: f64| {
            let leg = hip - tipped(self.ankle, pitch);
            let (lean, span) = (leg.z.atan2(leg.y), leg.length() / self.length);
            // A foot that is ahead gains nothing from its heel, so its leg may be as long as it likes.
            span > LONGEST + (0.15 - lean).max(0.0) || lean + span.min(1.0).acos() - pitch > MOST_FLEXION
        };
        let (mut under, mut over) = (0.0, if strains(0.0) { STEEPEST } else { 0.0 });
        for _ in 0..24 {
            let pitch = f64::midpoint(under, over);
            *(if strains(pitch) { &mut under } else { &mut over }) = pitch;
        }
        tipped(self.heel, over).y.max(0.0)
    }
}
