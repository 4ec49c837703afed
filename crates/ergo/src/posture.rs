//! The angles that an observer would note.
//!
//! They are measured between the body's parts and never read from its joints, whose axes differ from figure to figure.

use crate::Analysis;
use glam::{DMat3, DQuat, DVec3, EulerRot};
use pantin_sim::Side;

/// A knee whose centre is lower than this share of the shank's length is on the ground.
const KNEELING_HEIGHT: f64 = 0.4;

/// How the trunk or the neck is bent, in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Bend {
    /// Forward.
    pub flexion: f64,
    /// To the left.
    pub side: f64,
    /// To the left.
    pub twist: f64,
}

/// One arm's angles, in degrees. Those of the shoulder and the upper arm are against the chest.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ArmPosture {
    /// Of the upper arm from hanging, forward or sideways. It is negative when the arm goes mainly backward.
    pub elevation: f64,
    /// Of the upper arm, outward from the plane of symmetry.
    pub abduction: f64,
    /// Of the upper arm about its length, inward.
    pub rotation: f64,
    /// How much the slope from the middle of the chest to the shoulder has risen.
    pub shoulder_raise: f64,
    /// Of the elbow, from straight.
    pub elbow: f64,
    /// Of the wrist as seen from the shoulder, outward from the plane of symmetry.
    pub outward: f64,
    /// Whether the palm is on the other side of the body.
    pub is_across_midline: bool,
    /// Of the hand, towards its palm.
    pub wrist_flexion: f64,
    /// Of the hand, towards its thumb.
    pub wrist_deviation: f64,
    /// Of the forearm, from thumb up to palm down.
    pub pronation: f64,
    /// What the hand bears, in kilograms.
    pub load: f64,
}

/// What bears the body's weight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// Both feet, with the weight over them.
    #[default]
    BothFeet,
    /// One foot, with the weight over it.
    OneFoot,
    /// The weight is not over the feet.
    Unbalanced,
    /// A seat.
    Seated,
    /// One knee or both.
    Kneeling,
}

impl Support {
    /// In a word or two.
    pub fn name(self) -> &'static str {
        ["both feet", "one foot", "unbalanced", "seated", "kneeling"][self as usize]
    }
}

/// All that RULA and REBA read from a body.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Posture {
    /// The line from the hips to the shoulders against the vertical, and the chest's twist against the pelvis.
    pub trunk: Bend,
    /// The head against the chest.
    pub neck: Bend,
    /// Left and right.
    pub arms: [ArmPosture; 2],
    /// Left and right, in degrees from straight.
    pub knees: [f64; 2],
    /// What bears the weight.
    pub support: Support,
}

impl Posture {
    pub(crate) fn of(body: &Analysis) -> Self {
        let chest = body.body_axes(body.segment_of(body.human.chest()));
        let head = body.body_axes(body.segment_of(body.human.sight()));
        let (flexion, roll, twist) = (chest.transpose() * head).to_euler(EulerRot::XZY);
        Self {
            trunk: trunk(body, chest),
            neck: Bend { flexion: degrees(flexion), side: degrees(-roll), twist: degrees(twist) },
            arms: Side::BOTH.map(|side| arm(body, side)),
            knees: Side::BOTH.map(|side| hinge(body.human.leg(side).centers.map(|site| body.at(site)))),
            support: support(body),
        }
    }
}

/// Rounded, so that a joint set to exactly 20° does not fall on either side of a threshold by chance.
fn degrees(radians: f64) -> f64 {
    (radians.to_degrees() * 1e9).round() / 1e9 + 0.0
}

fn hinge([above, middle, below]: [DVec3; 3]) -> f64 {
    let (upper, lower) = (middle - above, below - middle);
    degrees(upper.cross(lower).length().atan2(upper.dot(lower)))
}

/// The angle by which a direction leaves the plane square to `normal`.
fn out_of_plane(direction: DVec3, normal: DVec3) -> f64 {
    direction.normalize_or_zero().dot(normal).clamp(-1.0, 1.0).asin()
}

fn trunk(body: &Analysis, chest: DMat3) -> Bend {
    let hips = Side::BOTH.map(|side| body.human.leg(side).centers[0]);
    let at_zero = body.shoulders_at_zero() - body.at_zero(hips[0]).midpoint(body.at_zero(hips[1]));
    // The point on the chest, and not the shoulders themselves, which move with a reach or a shrug.
    let top = body.world_from_zero(body.segment_of(body.human.chest())).transform_point3(body.shoulders_at_zero());
    let (line, pelvis) = (top - body.at(hips[0]).midpoint(body.at(hips[1])), body.body_axes(body.pelvis()));
    let left = pelvis.x_axis.with_y(0.0).normalize_or(pelvis.y_axis);
    let pitch = |line: DVec3, forward: DVec3| line.dot(forward).atan2(line.y);
    let turn = DQuat::from_mat3(&(pelvis.transpose() * chest));
    Bend {
        flexion: degrees(pitch(line, left.cross(DVec3::Y)) - pitch(at_zero, DVec3::Z)),
        side: degrees(out_of_plane(line, left)),
        twist: degrees(2.0 * (turn.y * turn.w.signum()).atan2(turn.w.abs())),
    }
}

fn arm(body: &Analysis, side: Side) -> ArmPosture {
    let (limb, outward) = (body.human.arm(side), DVec3::X * side.sign());
    let zero_from_world = body.world_from_zero(body.segment_of(body.human.chest())).inverse();
    let [shoulder, elbow, wrist] = limb.centers.map(|site| zero_from_world.transform_point3(body.at(site)));
    let at_zero = limb.centers.map(|site| body.at_zero(site));
    let (middle, upper) = (body.shoulders_at_zero(), (elbow - shoulder).normalize_or(DVec3::NEG_Y));
    let turned = |index: usize| zero_from_world.matrix3 * body.body_axes(body.segment_of(limb.centers[index]));

    let is_backward = upper.y < 0.0 && -upper.z > upper.x.abs();
    let elevation = upper.with_y(0.0).length().atan2(-upper.y) * if is_backward { -1.0 } else { 1.0 };
    let bend_axis_at_zero = limb.bend_axis.unwrap_or(DVec3::NEG_X);
    let bend_axis = turned(0) * bend_axis_at_zero;
    let unrotated = DQuat::from_rotation_arc(DVec3::NEG_Y, upper) * DVec3::NEG_X;
    let rotation = unrotated.cross(bend_axis).dot(upper).atan2(unrotated.dot(bend_axis));

    let forearm_at_zero = at_zero[2] - at_zero[1];
    let thumbward = knuckle_line(body, side).unwrap_or(bend_axis_at_zero.cross(forearm_at_zero));
    let hand = turned(2) * hand_axes(forearm_at_zero, thumbward);
    let neutral_hand = hand_axes(wrist - elbow, bend_axis.cross(wrist - elbow));
    let (pronation, extension, deviation) = (neutral_hand.transpose() * hand).to_euler(EulerRot::XYZ);

    let slope = |shoulder: DVec3| out_of_plane(shoulder - middle, DVec3::Y);
    ArmPosture {
        elevation: degrees(elevation),
        abduction: degrees(out_of_plane(upper, outward)),
        rotation: degrees(rotation * side.sign()),
        shoulder_raise: degrees(slope(shoulder) - slope(at_zero[0])),
        elbow: hinge([shoulder, elbow, wrist]),
        outward: degrees(out_of_plane(wrist - shoulder, outward)),
        is_across_midline: (zero_from_world.transform_point3(body.palm(side)) - middle).dot(outward) < 0.0,
        wrist_flexion: degrees(-extension * side.sign()),
        wrist_deviation: degrees(deviation),
        pronation: degrees(pronation * side.sign()),
        load: body.loads().in_hands[side],
    }
}

/// Along the hand, towards the thumb, and square to both.
fn hand_axes(along: DVec3, thumbward: DVec3) -> DMat3 {
    let along = along.normalize_or(DVec3::NEG_Y);
    let thumbward = thumbward.reject_from_normalized(along).normalize_or(along.any_orthonormal_vector());
    DMat3::from_cols(along, thumbward, along.cross(thumbward))
}

/// From the little finger's knuckle to the index finger's, with every joint at zero.
fn knuckle_line(body: &Analysis, side: Side) -> Option<DVec3> {
    let names = [["left_finger00", "left_finger30"], ["right_finger00", "right_finger30"]][side];
    let [index, little] = names.map(|name| Some(body.at_zero(body.figure[body.figure.find_joint(name)?].sites()?[0])));
    Some(index? - little?)
}

fn support(body: &Analysis) -> Support {
    let footing = body.footing();
    let is_kneeling = Side::BOTH.into_iter().any(|side| {
        let [hip, knee, ankle] = body.human.leg(side).centers.map(|site| body.at(site));
        let is_down = knee.y - footing.floor < KNEELING_HEIGHT * knee.distance(ankle);
        is_down && hinge([hip, knee, ankle]) > 60.0 && hip.y > knee.y
    });
    let is_balanced = || body.human.balance(body.environment, body.id).is_none_or(|balance| balance.is_balanced);
    match footing.bearing {
        _ if is_kneeling => Support::Kneeling,
        _ if footing.is_seated => Support::Seated,
        [true, true] if is_balanced() => Support::BothFeet,
        [true, false] | [false, true] if is_balanced() => Support::OneFoot,
        _ => Support::Unbalanced,
    }
}

impl Analysis<'_> {
    /// Midway between the shoulders with every joint at zero, in body axes.
    pub(crate) fn shoulders_at_zero(&self) -> DVec3 {
        let [left, right] = Side::BOTH.map(|side| self.at_zero(self.human.arm(side).centers[0]));
        left.midpoint(right)
    }
}
