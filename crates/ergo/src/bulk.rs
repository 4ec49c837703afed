//! A stand-in for the flesh of a human that has no geometry: chains of balls along its bones.

use crate::{Analysis, BodyPart};
use glam::DVec3;
use pantin_sim::Side;
use peabody::{Figure, SegmentKey, SiteKey};

/// A trunk is this much broader than it is deep.
const TRUNK_ASPECT: f64 = 1.33;
/// Bounds the work on a figure whose proportions are no human's.
const MOST_BALLS_ON_A_BONE: f64 = 12.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ball {
    pub(crate) segment: SegmentKey,
    pub(crate) part: BodyPart,
    pub(crate) center: DVec3,
    pub(crate) radius: f64,
}

/// With each centre in its segment's frame.
struct Balls(Vec<Ball>);

impl Analysis<'_> {
    /// Its balls in the world, or nothing if it has a shape of its own.
    pub(crate) fn bulk(&self) -> Option<Vec<Ball>> {
        // A helmet or a pair of boots on a bare skeleton is not its shape.
        let has_shape =
            |figure: &Figure| figure[self.segment_of(self.human.leg(Side::Left).centers[0])].psurf().is_some();
        let balls = self.figure.derived(|figure| (!has_shape(figure)).then(|| Balls::of(self)));
        let placed = |ball: &Ball| Ball {
            center: self.figure.segment_frame(ball.segment).transform_point3(ball.center),
            ..*ball
        };
        Some(Option::as_ref(&balls)?.0.iter().map(placed).collect())
    }
}

impl Balls {
    fn of(body: &Analysis) -> Self {
        let (mut balls, breadth) = (Self(Vec::with_capacity(128)), body.human.half_breadth());
        for side in Side::BOTH {
            let ([shoulder, elbow, wrist], [hip, knee, ankle]) =
                (body.human.arm(side).centers, body.human.leg(side).centers);
            let at = |site| body.at_zero(site);
            let fingertip = at(wrist) + (at(wrist) - at(elbow)) * 0.66;
            let [heel, toes] =
                [body.human.heel(side), body.human.toes(side)].map(|site| at(site) + DVec3::Y * 0.2 * breadth);
            let mut bone = |on: SiteKey, part, ends: [DVec3; 2], girths: [f64; 2]| {
                balls.add_chain(body, body.segment_of(on), part, ends, girths.map(|girth| girth * breadth));
            };
            bone(shoulder, BodyPart::UpperArm(side), [at(shoulder), at(elbow)], [0.38, 0.28]);
            bone(elbow, BodyPart::LowerArm(side), [at(elbow), at(wrist)], [0.29, 0.17]);
            bone(wrist, BodyPart::Hand(side), [at(wrist), fingertip], [0.19, 0.13]);
            bone(hip, BodyPart::Leg(side), [at(hip), at(knee)], [0.58, 0.38]);
            bone(knee, BodyPart::Leg(side), [at(knee), at(ankle)], [0.4, 0.24]);
            bone(ankle, BodyPart::Leg(side), [heel.lerp(toes, 0.08), heel.lerp(toes, 0.92)], [0.2, 0.2]);
        }
        balls.add_trunk_and_head(body, breadth);
        balls
    }

    fn add_trunk_and_head(&mut self, body: &Analysis, breadth: f64) {
        let [left, right] = Side::BOTH.map(|side| body.at_zero(body.human.leg(side).centers[0]));
        let (hips, shoulders, tree) = (left.midpoint(right), body.shoulders_at_zero(), body.human.tree());
        let vertebra = |joint| {
            let segment = tree.links()[tree.index_beyond(joint)?].segment;
            Some((segment, body.at_zero(body.figure[joint].sites()?[0]).y))
        };
        let spine: Vec<_> = body.human.spine().filter_map(vertebra).collect();
        // The share of the way up, the fullness, and how far forward the middle is.
        for (share, fullness, forward) in [
            (0.05, 1.0, -0.05),
            (0.22, 0.97, 0.05),
            (0.4, 0.95, 0.12),
            (0.58, 0.97, 0.16),
            (0.75, 1.0, 0.14),
            (0.92, 0.8, 0.0),
        ] {
            let center = hips.lerp(shoulders, share) + DVec3::Z * forward * breadth;
            let segment = spine.iter().rfind(|&&(_, height)| height < center.y).map_or(body.pelvis(), |own| own.0);
            let radius = fullness * breadth / TRUNK_ASPECT;
            let aside = DVec3::X * (breadth - radius);
            self.add_chain(body, segment, BodyPart::Trunk, [center - aside, center + aside], [radius; 2]);
        }
        let (sight, skull) = (body.human.sight(), 0.175 * hips.distance(shoulders));
        let behind_eyes = body.at_zero(sight) - DVec3::Z * 0.75 * skull;
        let ends = [behind_eyes + DVec3::Y * 0.22 * skull, behind_eyes - DVec3::Y * 0.4 * skull];
        self.add_chain(body, body.segment_of(sight), BodyPart::Neck, ends, [skull, 0.9 * skull]);
    }

    /// The balls are no farther apart than their radius, which leaves grooves of an eighth of it at most.
    fn add_chain(&mut self, body: &Analysis, segment: SegmentKey, part: BodyPart, ends: [DVec3; 2], radii: [f64; 2]) {
        let segment_from_zero = body.human.zero_frame(segment).unwrap_or_default().inverse();
        let [from, to] = ends.map(|end| segment_from_zero.transform_point3(end));
        let gaps = (from.distance(to) / radii[0].midpoint(radii[1]).max(0.1)).ceil().clamp(1.0, MOST_BALLS_ON_A_BONE);
        self.0.extend((0..=gaps as usize).map(|index| index as f64 / gaps).map(|along| Ball {
            segment,
            part,
            center: from.lerp(to, along),
            radius: radii[0] + (radii[1] - radii[0]) * along,
        }));
    }
}
