//! A human with the standard names and nothing else in common with ours.

use crate::support::*;
use glam::{DAffine3, DQuat, DVec3, dvec3};
use pantin_manikin::Sex;
use pantin_sim::timeline::Walk;
use pantin_sim::{Human, NamedPosture, Side, Target};
use peabody::{Axis, Figure};

/// The same body, with every segment's and joint's frames turned, every other joint connected backwards, knees whose
/// zero is bent, no rest angles, and the root at a toe.
fn stranger() -> Figure {
    let mut figure = skeleton(Sex::Male, 50.0);
    let random = &mut fastrand::Rng::with_seed(3);
    let mut turn =
        || DAffine3::from_quat(DQuat::from_scaled_axis(DVec3::from_array([(); 3].map(|()| 4.0 * random.f64() - 2.0))));
    figure.reroot(figure.find_site("left_toes", "distal").unwrap()).unwrap();
    let ours = figure.clone();
    for (key, segment) in ours.segments() {
        let turn = turn();
        segment.sites().for_each(|site| figure.site_mut(site).unwrap().location = turn * ours[site].location);
        figure.segment_mut(key).unwrap().center_of_mass = Some(turn.transform_point3(segment.mass_center()));
    }
    for (index, (key, joint)) in ours.joints().enumerate() {
        let (turn, mut sites, mut axes, mut values) =
            (turn(), joint.sites().unwrap(), joint.axes().to_vec(), ours.values(key).to_vec());
        if joint.name().ends_with("knee") {
            figure.site_mut(sites[0]).unwrap().location *= axes[0].displacement(15.0);
            (axes[0], values[0]) = (axes[0].limited(axes[0].lower - 15.0, axes[0].upper - 15.0), values[0] - 15.0);
        }
        // New sites, since the old ones may serve other joints too.
        sites = sites.map(|site| {
            let (segment, location) = (figure[site].segment(), figure[site].location * turn);
            figure.add_site(segment, peabody::Name::legalize(&format!("for_{}", joint.name())), location).unwrap()
        });
        let sign = if index % 2 == 0 { 1.0 } else { -1.0 };
        axes.iter_mut().for_each(|axis| {
            *axis = Axis::turn(turn.matrix3.transpose() * axis.direction * sign).limited(axis.lower, axis.upper)
        });
        if sign < 0.0 {
            sites.reverse();
            axes.reverse();
            values.reverse();
        }
        figure.connect(key, sites[0], sites[1]).unwrap();
        figure.set_axes(key, &axes).unwrap();
        figure.set_joint_state(key, Default::default());
        figure.set_values(key, &values);
    }
    figure
}

const SITES: [&str; 5] = [
    "h.bottom_head.top",
    "h.left_lower_arm.proximal",
    "h.right_palm.palmcenter",
    "h.left_lower_leg.proximal",
    "h.right_foot.heel",
];

#[test]
fn other_frames_give_the_same_postures() {
    let (mut ours, mut theirs) = (Stage::with_human(), Stage::with(stranger()));
    let goals = [point(20.0, 115.0, 35.0), point(15.0, 120.0, 85.0), point(20.0, 35.0, 40.0), point(20.0, 195.0, 20.0)];
    for goal in goals {
        for stage in [&mut ours, &mut theirs] {
            stage.act(|puppet| puppet.move_hand(Side::Left, goal).and(puppet.look_at(goal)));
        }
        SITES.into_iter().for_each(|site| assert_near(theirs.at(site), ours.at(site), 4.0));
        assert_near(theirs.at("h.left_palm.palmcenter"), ours.at("h.left_palm.palmcenter"), 0.05);
        assert!(theirs.balance().is_balanced && theirs.figure("h").is_within_limits());
    }
    for (_, posture) in NamedPosture::ALL {
        [&mut ours, &mut theirs].into_iter().for_each(|stage| stage.act(|puppet| puppet.take_posture(posture)));
        SITES.into_iter().for_each(|site| assert_near(theirs.at(site), ours.at(site), 4.0));
    }
}

#[test]
fn one_with_its_arms_out_at_zero_and_no_masses_reaches_and_walks() {
    let mut figure = stranger();
    let segments: Vec<_> = figure.segments().map(|(key, _)| key).collect();
    segments.into_iter().for_each(|key| figure.segment_mut(key).unwrap().mass = None);
    for side in Side::BOTH {
        let shoulder = figure.find_joint(&format!("{side}_shoulder")).unwrap();
        let on_clavicle = figure.find_site(&format!("{side}_clavicle"), &format!("for_{side}_shoulder")).unwrap();
        let about = figure.site_frame(on_clavicle).matrix3.transpose() * DVec3::Z;
        figure.site_mut(on_clavicle).unwrap().location *=
            DAffine3::from_axis_angle(about, side.sign() * std::f64::consts::FRAC_PI_2);
        let axes: Vec<_> = figure[shoulder].axes().iter().map(|axis| axis.limited(-130.0, 130.0)).collect();
        figure.set_axes(shoulder, &axes).unwrap();
    }
    let mut stage = Stage::with(figure);
    assert!(stage.at("h.left_palm.palmcenter").y > 135.0);
    stage.act(|puppet| puppet.take_posture(NamedPosture::Stand));
    assert!(stage.at("h.left_palm.palmcenter").y < 90.0);
    let goal = dvec3(20.0, 60.0, 45.0);
    stage.act(|puppet| puppet.move_hand(Side::Left, Target::Point(goal)));
    assert_near(stage.at("h.left_palm.palmcenter"), goal, 0.05);
    stage.play(0, 90, Walk::new(stage.id("h"), vec![dvec3(0.0, 0.0, 250.0)], None).unwrap());
    for frame in 20..=90 {
        stage.set_time(frame);
        assert!(stage.at("h.bottom_head.top").y > 165.0, "{frame}");
    }
    assert_near(stage.feet().iter().sum::<DVec3>() / 4.0, (0.0, 0.0, 250.0), 0.1);
}

#[test]
fn behavior_and_support_fields_are_honoured() {
    let mut stage = Stage::with(stranger());
    stage.read(r#"figure h { support = "fixed"; behavior = ("torso", "vertical"); behavior = ("hand", "right", "hold"); behavior = ("neck", "centered", 0); }"#);
    let (hand, neck, root) =
        (stage.at("h.right_palm.palmcenter"), stage.frame("h.upper_torso.proximal").matrix3, stage.figure("h").root());
    let trunk = (stage.at("h.left_upper_arm.proximal") - stage.at("h.left_upper_leg.proximal")).with_x(0.0).normalize();
    stage.act(|puppet| puppet.move_foot(Side::Left, point(12.0, 12.0, 20.0)));
    assert_near(stage.at("h.right_palm.palmcenter"), hand, 0.05);
    assert_near(stage.frame("h.upper_torso.proximal").matrix3 * neck.transpose() * trunk, DVec3::Y, 0.005);
    assert_eq!(stage.figure("h").root(), root);
}

#[test]
fn what_is_not_a_human_is_told_what_it_lacks() {
    let error = Human::require(Stage::reading(PLANAR_ARM).figure("arm")).unwrap_err();
    assert_eq!(error.to_string(), "`arm` is not a human: it has no `lower_torso`");
}
