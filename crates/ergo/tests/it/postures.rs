//! The angles that are read from a body.

use crate::*;
use glam::{DQuat, EulerRot, dvec3};
use pantin_ergo::{Metric, Posture, Reaching, Support};
use pantin_sim::{NamedPosture, Side, Target, TorsoBend};
use peabody::Axis;

fn posture(angles: &[(&str, &[f64])]) -> Posture {
    *Shop::with(posed(bare_man(), angles)).analysis().posture()
}

#[test]
fn a_body_with_its_joints_at_zero_is_neutral() {
    assert_eq!(posture(&[]), Posture::default());
}

#[test]
fn each_joint_of_either_arm_is_read_back() {
    for side in Side::BOTH {
        let arm = |joints: &[(&str, &[f64])]| {
            let names: Vec<_> = joints.iter().map(|(name, _)| format!("{side}_{name}")).collect();
            posture(&names.iter().zip(joints).map(|(name, own)| (&**name, own.1)).collect::<Vec<_>>()).arms[side]
        };
        let bent = arm(&[("shoulder", &[25.0, 0.0, 45.0]), ("elbow", &[70.0]), ("wrist", &[-12.0, 33.0, 65.0])]);
        assert_eq!([bent.elevation, bent.abduction, bent.rotation, bent.elbow], [45.0, 0.0, 25.0, 70.0]);
        assert_eq!([bent.wrist_deviation, bent.wrist_flexion, bent.pronation], [-12.0, 33.0, 65.0]);
        let out = arm(&[("shoulder", &[0.0, 70.0, 0.0])]);
        assert_eq!([out.elevation, out.abduction, out.outward, out.rotation], [70.0, 70.0, 70.0, 0.0]);
        assert_eq!(arm(&[("shoulder", &[0.0, 0.0, -35.0])]).elevation, -35.0);
        assert_eq!(arm(&[("shoulder", &[0.0, 0.0, 170.0])]).elevation, 170.0);
        assert_near(arm(&[("clavicle_joint", &[0.0, 25.0])]).shoulder_raise, 25.0, 3.0);
        assert!(arm(&[("shoulder", &[70.0, 0.0, 20.0]), ("elbow", &[90.0])]).is_across_midline);
    }
}

#[test]
fn the_neck_the_trunk_and_the_knees_are_read_back() {
    let found = posture(&[("base_of_neck", &[20.0, -8.0, 15.0]), ("left_knee", &[50.0])]);
    assert_eq!([found.neck.twist, found.neck.side, found.neck.flexion, found.knees[0]], [20.0, -8.0, 15.0, 50.0]);
    let mut leaning = posed(bare_man(), &[]);
    leaning.set_location(DAffine3::from_rotation_y(2.0) * DAffine3::from_rotation_x(40f64.to_radians()));
    let trunk = Shop::with(leaning).analysis().posture().trunk;
    assert_eq!([trunk.flexion, trunk.side, trunk.twist], [40.0, 0.0, 0.0]);
    let mut shop = Shop::with(bare_man());
    shop.act(|puppet| puppet.bend_torso(&TorsoBend::new(dvec3(0.0, 30.0, 0.0))));
    assert_near(shop.analysis().posture().trunk.twist, 30.0, 0.01);
    assert!(posture(&[("waist", &[0.0, 20.0, 0.0])]).trunk.side > 15.0);
}

#[test]
fn what_bears_the_weight_is_told() {
    let mut shop = Shop::with(bare_man());
    for (named, support) in [
        (NamedPosture::Sit, Support::Seated),
        (NamedPosture::Kneel, Support::Kneeling),
        (NamedPosture::Squat, Support::BothFeet),
        (NamedPosture::Stand, Support::BothFeet),
    ] {
        shop.act(|puppet| puppet.take_posture(named));
        assert_eq!(shop.analysis().posture().support, support);
    }
    let mut shop = Shop::with(bare_man());
    shop.act(|puppet| puppet.move_foot(Side::Left, Target::Point(dvec3(10.0, 40.0, 25.0))));
    assert_eq!(shop.analysis().posture().support, Support::OneFoot);
}

/// Anywhere inside its limits.
pub(crate) fn at_random(mut figure: Figure, seed: u64) -> Figure {
    let mut random = fastrand::Rng::with_seed(seed);
    let axes = figure
        .joints()
        .flat_map(|(key, joint)| joint.axes().iter().enumerate().map(move |(at, axis)| (key, at, *axis)));
    let values: Vec<_> =
        axes.map(|(key, at, axis)| (key, at, axis.lower + random.f64() * (axis.upper - axis.lower))).collect();
    figure.set_axis_values(values);
    figure
}

/// The same body in the same pose, with every segment's frame turned, every joint connected from its far end, and its
/// root at a heel.
fn with_other_frames(ours: &Figure) -> Figure {
    let mut figure = ours.clone();
    figure.reroot(figure.find_site("right_foot", "heel").unwrap()).unwrap();
    for (index, (key, segment)) in ours.segments().enumerate() {
        let turn = DAffine3::from_quat(DQuat::from_euler(EulerRot::ZYX, index as f64, 1.0, 0.3 * index as f64));
        figure.segment_mut(key).unwrap().center_of_mass = Some(turn.transform_point3(segment.mass_center()));
        for site in segment.sites() {
            figure.site_mut(site).unwrap().location = turn * ours[site].location;
        }
    }
    for (key, joint) in ours.joints().filter(|(_, joint)| !joint.axes().is_empty()) {
        let [near, far] = joint.sites().unwrap();
        let axes: Vec<_> =
            joint.axes().iter().rev().map(|own| Axis::turn(-own.direction).limited(own.lower, own.upper)).collect();
        figure.connect(key, far, near).unwrap();
        figure.set_axes(key, &axes).unwrap();
        figure.set_values(key, &ours.values(key).iter().rev().copied().collect::<Vec<_>>());
    }
    let heel = ours.find_site("right_foot", "heel").unwrap();
    figure.place_by(heel, ours.site_frame(heel));
    figure
}

/// The same again, whose arms point sideways when its joints are at zero.
fn with_arms_out_at_zero(ours: &Figure) -> Figure {
    let mut figure = ours.clone();
    for side in Side::BOTH {
        let key = figure.find_joint(&format!("{side}_shoulder")).unwrap();
        let out = DAffine3::from_rotation_z(side.sign() * 90f64.to_radians());
        let (x, y, z) = (out.inverse() * ours[key].displacement(ours.values(key))).matrix3.to_euler(EulerRot::XYZ);
        figure.site_mut(ours[key].sites().unwrap()[0]).unwrap().location *= out;
        figure.set_axes(key, &[DVec3::Z, DVec3::Y, DVec3::X].map(Axis::turn)).unwrap();
        figure.set_values(key, &[z, y, x].map(f64::to_degrees));
    }
    figure
}

fn numbers(shop: &Shop) -> Vec<f64> {
    let (analysis, posture) = (shop.analysis(), *shop.analysis().posture());
    let bends = [posture.trunk, posture.neck].into_iter().flat_map(|bend| [bend.flexion, bend.side, bend.twist]);
    let arms = posture.arms.into_iter().flat_map(|arm| {
        [
            arm.elevation.abs(),
            arm.abduction,
            arm.shoulder_raise,
            arm.elbow,
            arm.wrist_flexion,
            arm.wrist_deviation,
            arm.pronation,
        ]
    });
    let torques =
        [Metric::ShoulderTorque, Metric::LowBackTorque, Metric::NeckTorque].map(|own| analysis.metric(own).unwrap());
    bends.chain(arms).chain(posture.knees).chain(torques).collect()
}

#[test]
fn a_figures_own_axes_and_zero_pose_do_not_matter() {
    for seed in 0..20 {
        let figure = at_random(bare_man(), seed);
        let ours = numbers(&Shop::with(figure.clone()));
        // Where no frame is upright, up is taken along the trunk, which leans by under 2°.
        for (theirs, tolerance) in [(with_other_frames(&figure), 3.0), (with_arms_out_at_zero(&figure), 1e-6)] {
            numbers(&Shop::with(theirs))
                .into_iter()
                .zip(&ours)
                .for_each(|(found, &own)| assert_near(found, own, tolerance));
        }
    }
    let shops = [Shop::with(bare_man()), Shop::with(with_other_frames(&bare_man()))];
    for reaching in Reaching::ALL {
        let [ours, theirs] = shops.each_ref().map(|shop| shop.analysis().envelope(Side::Left, reaching).bounds());
        assert!(ours.min.abs_diff_eq(theirs.min, 2.0) && ours.max.abs_diff_eq(theirs.max, 2.0), "{ours:?} {theirs:?}");
    }
}
