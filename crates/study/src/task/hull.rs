//! A body's bulk as capsules, sized from its own breadths, depths and girths.
//!
//! It follows the skin to a centimetre or two, and costs a thousandth as much to build. Fingers are left out, since
//! they curl out of the way.

use glam::{DVec3, dvec3};
use pantin_manikin::Body;
use pantin_manikin::Measure::*;
use pantin_sim::{Capsule, Side};
use peabody::{Figure, SegmentKey};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Part {
    Trunk,
    Head,
    /// With how far along the arm it is from the centre of the palm.
    Arm(Side, f64),
    Leg,
    Foot,
}

impl Part {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Trunk => "trunk",
            Self::Head => "head",
            Self::Arm(side, _) => ["left arm", "right arm"][side],
            Self::Leg => "leg",
            Self::Foot => "foot",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub(super) part: Part,
    pub(super) segment: SegmentKey,
    pub(super) capsule: Capsule,
}

/// Every segment has the world's axes when its joints are at zero, and its origin at the joint that it hangs from.
pub(super) fn pieces(figure: &Figure, body: &Body) -> Vec<Piece> {
    let mut hull = Hull { figure, pieces: Vec::with_capacity(64) };
    hull.add_trunk(body);
    for side in Side::BOTH {
        hull.add_arm(body, side);
        hull.add_leg(body, side);
    }
    hull.pieces
}

fn radius(girth: f64) -> f64 {
    girth / std::f64::consts::TAU
}

struct Hull<'a> {
    figure: &'a Figure,
    pieces: Vec<Piece>,
}

impl Hull<'_> {
    fn add(&mut self, segment: &str, pieces: impl IntoIterator<Item = (Part, Capsule)>) {
        if let Some(segment) = self.figure.find_segment(segment) {
            self.pieces.extend(pieces.into_iter().map(|(part, capsule)| Piece { part, segment, capsule }));
        }
    }

    fn bone(&self, segment: &str) -> DVec3 {
        self.figure.find_site(segment, "distal").map_or(DVec3::ZERO, |site| self.figure[site].location.translation)
    }

    fn add_trunk(&mut self, body: &Body) {
        let scale = body[Stature] / 175.0;
        let (waist, chest) = (body[WaistDepth], body[ChestDepth]);
        // The segment, the breadth and depth there, and how far the skin of the back is behind its origin.
        let levels = [
            ("lower_torso", body[HipBreadth], body[ButtockDepth], 0.55 * body[ButtockDepth]),
            ("l3", body[WaistBreadth], waist, 1.8 * scale + 0.245 * waist),
            ("t12", body[WaistBreadth].midpoint(body[ChestBreadth]), 0.93 * waist.midpoint(chest), 0.29 * chest),
            ("t9", body[ChestBreadth] + 2.0, chest, 0.24 * chest),
            ("t4", 0.75 * body[ShoulderBreadth], 0.66 * chest, 0.2 * chest),
        ];
        for (segment, breadth, depth, back) in levels {
            let (radius, aside) = (0.5 * depth, 0.5 * (breadth - depth).max(0.0));
            self.add(segment, [-aside, aside].map(|x| (Part::Trunk, rod([dvec3(x, 0.0, radius - back); 2], radius))));
        }
        let (length, crown) = (body[HeadLength], 1.12 * body[HeadHeight]);
        let skull = 0.5 * body[HeadBreadth] + 0.5;
        let [back, front] = [-1.0, 1.0].map(|way| dvec3(0.0, crown - skull, 0.5 + way * (0.5 * length - skull)));
        let face = rod([dvec3(0.0, -0.08 * length, 0.22 * length); 2], 0.3 * length);
        self.add("bottom_head", [(Part::Head, rod([back, front], skull)), (Part::Head, face)]);
        self.add("neck", [(Part::Head, rod([self.bone("neck") * 0.5; 2], radius(body[NeckGirth])))]);
    }

    fn add_arm(&mut self, body: &Body, side: Side) {
        let [upper, lower, palm] = ["upper_arm", "lower_arm", "palm"].map(|own| format!("{side}_{own}"));
        let (biceps, forearm) = (0.92 * radius(body[BicepsGirth]), 0.9 * radius(body[ForearmGirth]));
        let (to_palm, hand) = (0.52 * body[PalmLength], 0.06 * body[HandLength]);
        let (upper_bone, lower_bone) = (self.bone(&upper), self.bone(&lower));
        let bones = [
            (upper, upper_bone, [1.1 * biceps, forearm], to_palm + lower_bone.length()),
            (lower, lower_bone, [forearm, 0.82 * radius(body[WristGirth])], to_palm),
            (palm, DVec3::NEG_Y * 0.8 * body[PalmLength], [1.3 * hand, hand], to_palm - 0.8 * body[PalmLength]),
        ];
        for (segment, bone, radii, beyond) in bones {
            let part = |own: Capsule| Part::Arm(side, own.ends[1].distance(bone) + beyond);
            self.add(&segment, string(bone, radii).map(|own| (part(own), own)));
        }
    }

    fn add_leg(&mut self, body: &Body, side: Side) {
        let [thigh, knee, calf, ankle] =
            [ThighGirth, LowerThighGirth, CalfGirth, AnkleGirth].map(|own| radius(body[own]));
        for (segment, radii) in [("upper_leg", [thigh, 0.93 * knee]), ("lower_leg", [calf, ankle])] {
            let segment = format!("{side}_{segment}");
            self.add(&segment, string(self.bone(&segment), radii).map(|own| (Part::Leg, own)));
        }
        // These ride a little above the sole, which touches the ground by right.
        let (foot, toes) = (format!("{side}_foot"), format!("{side}_toes"));
        let (ball, tip) = (self.bone(&foot), self.bone(&toes));
        let heel = ball.with_z(-0.12 * body[FootLength]);
        self.add(&foot, [(Part::Foot, rod([heel, heel.lerp(ball, 0.6)].map(|own| own + DVec3::Y * 4.5), 3.0))]);
        self.add(&toes, [(Part::Foot, rod([tip + dvec3(0.0, 2.5, -1.0); 2], 1.5))]);
    }
}

fn rod(ends: [DVec3; 2], radius: f64) -> Capsule {
    Capsule { ends, radii: [radius; 2] }
}

/// Capsules along a bone from end to end, tapering between two radii.
fn string(bone: DVec3, [first, last]: [f64; 2]) -> impl Iterator<Item = Capsule> {
    let count = (bone.length() / (1.4 * (first + last))).ceil().clamp(1.0, 8.0);
    let spans = (0..count as usize).map(move |index| [index, index + 1].map(|end| end as f64 / count));
    spans.map(move |span| Capsule { ends: span.map(|at| bone * at), radii: span.map(|at| first + at * (last - first)) })
}
