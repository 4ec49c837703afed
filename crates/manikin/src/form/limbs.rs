//! The arm and the leg.

use super::radius;
use crate::Body;
use crate::Measure::*;
use crate::landmarks::Landmarks;
use crate::loft::{Hoop, Loft, mix};
use glam::{DVec3, dvec3};

/// A hoop round `center` with the girth of a circle of `radius`, and `aspect` times as deep as it is wide.
fn oval(center: DVec3, radius: f64, aspect: f64) -> Hoop {
    let half_width = 2.0 * radius / (1.0 + aspect);
    Hoop::level(center, half_width, half_width * aspect)
}

pub(super) fn arm(body: &Body, at: &Landmarks) -> Loft {
    // The survey measures the biceps and the forearm flexed.
    let (biceps, forearm) = (0.92 * radius(body[BicepsGirth]), 0.94 * radius(body[ForearmGirth]));
    let (wrist, hand) = (radius(body[WristGirth]), body[HandBreadth]);
    let deltoid = 1.1 * biceps;
    let outward = (body[OuterShoulderBreadth] / 2.0 - at.shoulder.x - deltoid).clamp(0.0, 2.5) * 0.6;
    let palm = |along: f64| at.wrist - DVec3::Y * along * body[PalmLength];
    let lower = |along: f64| at.elbow.lerp(at.wrist, along);
    let upper = |along: f64, out: f64, forward: f64| {
        at.shoulder.lerp(at.elbow, along) + dvec3(out * outward, 0.0, forward * biceps)
    };
    Loft::upright([
        Hoop::level(palm(1.0), 0.115 * hand, 0.48 * hand).shaped(3.2, 0.0),
        Hoop::level(palm(0.75), 0.15 * hand, 0.5 * hand).shaped(3.2, 0.0),
        Hoop::level(palm(0.3) - DVec3::X * 0.02 * hand, 0.2 * hand, 0.45 * hand).shaped(2.6, 0.0),
        oval(at.wrist, wrist, 1.45),
        oval(lower(0.88), 1.02 * wrist, 1.35),
        oval(lower(0.6), mix(wrist, forearm, 0.5), 1.2),
        oval(lower(0.24), forearm, 1.1),
        oval(at.elbow, 0.9 * forearm, 1.0),
        oval(upper(0.85, 0.1, 0.0), mix(0.9 * forearm, biceps, 0.35), 1.08),
        oval(upper(0.56, 0.4, 0.0), biceps, 1.18),
        oval(upper(0.38, 0.7, -0.02), 1.02 * biceps, 1.14),
        oval(upper(0.15, 1.0, 0.0), deltoid, 1.1),
        oval(upper(0.0, 0.7, 0.0), 0.97 * deltoid, 1.1),
    ])
}

pub(super) fn leg(body: &Body, at: &Landmarks) -> Loft {
    let [thigh, knee, calf, ankle] = [ThighGirth, LowerThighGirth, CalfGirth, AnkleGirth].map(|own| radius(body[own]));
    let lower = |along: f64, forward: f64| at.ankle.lerp(at.knee, along) + DVec3::Z * forward;
    let fork = (body[CrotchHeight] - 4.0 * at.scale).min(at.hip.y - 5.0);
    let upper = |along: f64| at.knee.lerp(at.hip, along * (fork - at.knee.y) / (at.hip.y - at.knee.y));
    // The thighs share the breadth of the hips, and make up their girth in depth.
    let half = (0.25 * body[HipBreadth]).min(thigh);
    let top_x = body[HipBreadth] / 2.0 - half;
    let middle = mix(knee, thigh, 0.66);
    Loft::upright([
        oval(at.ankle, 1.08 * ankle, 1.15),
        oval(lower(0.13, -0.3), ankle, 1.2),
        oval(lower(0.4, -0.1 * calf), mix(ankle, calf, 0.48), 1.05),
        oval(lower(0.68, -0.17 * calf), calf, 1.03),
        oval(lower(0.87, -0.06 * calf), 0.89 * calf.midpoint(knee), 1.03),
        oval(lower(1.0, 0.05 * knee), 0.93 * knee, 1.06),
        oval(upper(0.18) + DVec3::Z * 0.06 * knee, knee, 1.08),
        oval(upper(0.58).with_x(mix(at.hip.x, top_x, 0.5)) + DVec3::Z * 0.07 * thigh, middle, 1.12),
        Hoop::level(upper(1.0).with_x(top_x), half, (2.0 * thigh - half).min(0.46 * body[ButtockDepth])),
        Hoop::level(dvec3(top_x, at.hip.y, -0.05 * body[ButtockDepth]), half, 0.48 * body[ButtockDepth]),
    ])
}
