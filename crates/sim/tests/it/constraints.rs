//! Each kind of constraint, against answers worked out by geometry.

use crate::support::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_sim::{Miss, Target};
use peabody::constraint::{End, Goal, KeepClear, Objective, Orientation, Position, Reach};
use peabody::{Constraint, Geometry};

fn flyer(goal: DAffine3, adjust: impl FnOnce(&mut Reach)) -> DAffine3 {
    let mut stage = Stage::reading(FLYER);
    let id = stage.constrain("fly.body.tip", Target::Frame(goal), |own| adjust(own.reach_mut().unwrap()));
    assert!(Miss::of(stage.environment(), id).unwrap().is_met());
    stage.frame("fly.body.tip")
}

#[test]
fn a_two_link_arm_obeys_the_law_of_cosines() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.constrain("arm.hand.tip", point(24.0, 32.0, 0.0), |_| {});
    assert_close(stage.angle("arm.elbow"), ((1600.0 - 900.0 - 400.0) / 1200.0f64).acos().to_degrees(), 1e-5);
    assert_near(stage.at("arm.hand.tip"), (24.0, 32.0, 0.0), 1e-6);
}

#[test]
fn lines_and_planes_are_met_at_their_nearest_points() {
    let goal =
        DAffine3::from_translation(dvec3(10.0, 20.0, 30.0)) * DAffine3::from_rotation_z(std::f64::consts::FRAC_PI_2);
    let only = |position| move |reach: &mut Reach| (reach.position, reach.orientation) = (Some(position), None);
    assert_near(flyer(goal, only(Position::Line(DVec3::X))).translation, (10.0, 0.0, 30.0), 1e-5);
    assert_near(flyer(goal, only(Position::Plane(DVec3::X))).translation, (0.0, 20.0, 0.0), 1e-5);
}

#[test]
fn each_orientation_is_met() {
    let goal = peabody::xyz::transform(dvec3(20.0, 50.0, -70.0), dvec3(30.0, 40.0, 0.0));
    let turned = |orientation| flyer(goal, |reach| reach.orientation = Some(orientation));
    assert!(turned(Orientation::Frame).abs_diff_eq(goal, 1e-6));
    assert_near(turned(Orientation::Direction { end: DVec3::X, goal: DVec3::Z }).x_axis, goal.z_axis, 1e-6);
    assert_close(
        turned(Orientation::PlaneDirection { end: DVec3::X, normal: DVec3::Y }).x_axis.dot(goal.y_axis),
        0.0,
        1e-6,
    );
    for (orientation, axis) in [(Orientation::Aim { end: DVec3::Y }, DVec3::Y), (Orientation::View, DVec3::NEG_Z)] {
        let goal = DAffine3::from_translation(goal.translation);
        let end = flyer(goal, |reach| (reach.position, reach.orientation) = (None, Some(orientation)));
        assert_near(end.matrix3 * axis, (goal.translation - end.translation).normalize(), 1e-6);
        assert!(orientation != Orientation::View || end.x_axis.y.abs() < 1e-6);
    }
}

#[test]
fn an_end_stays_on_its_node_edge_or_face_as_the_shape_moves() {
    let mut stage = Stage::reading(FLYER);
    let block = stage.add_box("block", DVec3::splat(20.0), dvec3(50.0, 5.0, 0.0));
    let on = stage.environment().find_segment("block").unwrap();
    let psurf = stage.environment()[on].psurf().unwrap().clone();
    let top = psurf.faces().position(|face| face.normal().y > 0.9).unwrap();
    let corner = psurf.nodes().iter().position(|node| *node == DVec3::splat(10.0)).unwrap();
    let middle =
        |edge: &pantin_psurf::Edge| psurf.nodes()[edge.tail as usize].midpoint(psurf.nodes()[edge.head as usize]);
    let upright = psurf.edges().iter().position(|edge| middle(edge) == dvec3(-10.0, 0.0, 10.0)).unwrap();
    let cases = [
        (Goal::Face(on, top), Position::Face, (40.0, 15.0, 0.0)),
        (Goal::Edge(on, upright), Position::Edge, (40.0, 0.0, 10.0)),
        (Goal::Node(on, corner), Position::Point, (60.0, 15.0, 10.0)),
    ];
    for (goal, position, expected) in cases {
        let mut stage = stage.clone();
        let ask = |own: &mut Constraint| {
            own.reach_mut().map(|reach| (reach.goal, reach.position) = (goal, Some(position))).unwrap()
        };
        stage.constrain("fly.body.tip", point(0.0, 0.0, 0.0), ask);
        assert_near(stage.at("fly.body.tip"), expected, 1e-4);
        stage
            .edit(|environment| {
                environment.edit(block, |own| own.set_location(DAffine3::from_translation(dvec3(150.0, 5.0, 0.0))))
            })
            .unwrap();
        stage.settle();
        assert_near(stage.at("fly.body.tip"), DVec3::from(expected) + DVec3::X * 100.0, 1e-4);
    }
}

#[test]
fn weights_share_a_conflict_and_a_priority_wins_it() {
    let mut stage = Stage::reading(FLYER);
    stage.constrain("fly.body.tip", point(0.0, 0.0, 0.0), |_| {});
    stage.constrain("fly.body.tip", point(40.0, 0.0, 0.0), |own| own.weight = 3.0);
    assert_near(stage.at("fly.body.tip"), (30.0, 0.0, 0.0), 1e-4);
    let first = stage.constrain("fly.body.tip", point(0.0, 25.0, 0.0), |own| {
        (own.priority, own.reach_mut().unwrap().position) = (1, Some(Position::Plane(DVec3::Y)));
    });
    assert_near(stage.at("fly.body.tip"), (30.0, 25.0, 0.0), 1e-3);
    stage.change("fly", |figure| figure.edit_constraint(first.key, |own| own.on = false).unwrap());
    assert_near(stage.at("fly.body.tip"), (30.0, 0.0, 0.0), 1e-4);
}

#[test]
fn start_joints_frozen_joints_and_stiffness_choose_what_moves() {
    let start = Stage::reading(PLANAR_ARM);
    let elbow = start.environment().find_joint("arm.elbow").unwrap().key;
    let mut stage = start.clone();
    stage.constrain("arm.hand.tip", point(30.0, 50.0, 0.0), |own| own.start_joint = Some(elbow));
    assert_eq!(stage.angle("arm.shoulder"), 0.0);
    assert_close(stage.angle("arm.elbow"), 90.0, 1e-4);

    let mut stage = start.clone();
    stage.read("joint arm.elbow->frozen = 1;");
    stage.constrain("arm.hand.tip", point(0.0, 10.0, 0.0), |_| {});
    assert_eq!(stage.angle("arm.elbow"), 0.0);
    assert_close(stage.angle("arm.shoulder"), 90.0, 1e-4);

    let mut stage = start;
    stage.read("joint arm.shoulder->stiffness = (4); joint arm.elbow->frozen = 1;");
    stage.constrain("arm.hand.tip", Target::Frame(DAffine3::from_rotation_z(0.1)), |own| {
        own.reach_mut().unwrap().position = None
    });
    assert_close(stage.angle("arm.wrist") / stage.angle("arm.shoulder"), 4.0, 0.5);
}

#[test]
fn a_coupled_joint_follows_and_keeps_its_own_limits() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.read("joint arm.elbow { coupling = (follow(shoulder, 1, 2, 0)); ulimit = (120); }");
    let (one, two) = (25f64.to_radians(), 75f64.to_radians());
    let goal = stage.constrain(
        "arm.hand.tip",
        point(30.0 * one.cos() + 20.0 * two.cos(), 30.0 * one.sin() + 20.0 * two.sin(), 0.0),
        |_| {},
    );
    assert_close(stage.angle("arm.shoulder"), 25.0, 1e-5);
    stage.move_goal(goal, dvec3(-20.0, 20.0, 0.0));
    stage.settle();
    assert_close(stage.angle("arm.elbow"), 120.0, 1e-9);
    assert_close(stage.angle("arm.shoulder"), 60.0, 1e-9);
}

#[test]
fn springs_settle_what_a_goal_leaves_free() {
    let mut stage = Stage::reading(PLANAR_ARM);
    let (arm, elbow) = (stage.id("arm"), stage.environment().find_joint("arm.elbow").unwrap().key);
    let on_plane = |own: &mut Constraint| own.reach_mut().unwrap().position = Some(Position::Plane(DVec3::Y));
    stage.constrain("arm.hand.tip", point(0.0, 10.0, 0.0), on_plane);
    for (objective, expected) in [
        (Objective::RestAngle { joint: elbow, values: vec![40.0] }, 40.0),
        (Objective::LimitSpring { joint: elbow, exponent: 1.0 }, 85.0),
    ] {
        let mut stage = stage.clone();
        stage.add_constraint(arm, objective, |_| {});
        assert_close(stage.angle("arm.elbow"), expected, 1e-3);
        assert_close(stage.at("arm.hand.tip").y, 10.0, 1e-4);
    }
}

#[test]
fn the_centre_of_mass_is_a_goal_and_a_base_can_float() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.read("segment arm.upper { mass = 3; centerofmass = (15, 0, 0); } segment arm.hand->mass = 1;");
    let goal = dvec3(10.0, 15.0, 40.0);
    let id = stage.add_constraint(
        stage.id("arm"),
        Objective::Reach(Reach::new(End::CenterOfMass, Target::Point(goal).goal())),
        |_| {},
    );
    assert_near(stage.figure("arm").center_of_mass().unwrap(), goal.with_z(0.0), 1e-3);
    assert_close(Miss::of(stage.environment(), id).unwrap().distance, 40.0, 1e-6);
    stage.change("arm", |figure| pantin_sim::set_floating_base(figure, true));
    assert_near(stage.figure("arm").center_of_mass().unwrap(), goal, 1e-5);
}

#[test]
fn a_goal_on_a_moving_figure_is_followed_whichever_was_made_first() {
    let mut stage = Stage::reading(&format!("{PLANAR_ARM}\n{FLYER}"));
    stage.constrain("arm.hand.tip", Target::Site(stage.site("fly.body.tip")), |_| {});
    stage.constrain("fly.body.tip", point(-20.0, 25.0, 0.0), |_| {});
    assert_near(stage.at("arm.hand.tip"), (-20.0, 25.0, 0.0), 1e-5);
    assert!(stage.is_settled());
}

#[test]
fn a_goal_on_the_same_figure_closes_a_loop() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.read(
        "figure arm { segment base { site other->location = trans(40, 0, 0); }
            segment crank { site near->location = trans(0, 0, 0); site far->location = trans(0, 25, 0); }
            joint crank { connect base.other to crank.near; type = R(z); } }",
    );
    stage.constrain("arm.hand.tip", Target::Site(stage.site("arm.crank.far")), |_| {});
    stage.constrain("arm.crank.far", point(25.0, 20.0, 0.0), |_| {});
    assert_near(stage.at("arm.crank.far"), (25.0, 20.0, 0.0), 1e-5);
    assert_near(stage.at("arm.hand.tip"), (25.0, 20.0, 0.0), 1e-5);
}

#[test]
fn keep_clear_stops_a_segment_short_of_an_obstacle() {
    let mut stage = Stage::reading(FLYER);
    let body = stage.environment().find_segment("fly.body").unwrap();
    let ball = Geometry::generated(pantin_psurf::Psurf::sphere(5.0, 24).unwrap());
    stage.change("fly", |figure| figure.segment_mut(body.key).unwrap().geometry = Some(ball));
    stage.add_box("wall", dvec3(2.0, 400.0, 400.0), dvec3(41.0, 0.0, 0.0));
    let wall = stage.environment().find_segment("wall").unwrap();
    let clear = stage.add_constraint(
        body.figure,
        Objective::KeepClear(KeepClear::new(vec![body.key], vec![wall], 3.0)),
        |_| {},
    );
    let goal = stage.constrain("fly.body.tip", point(90.0, 12.0, 0.0), |_| {});
    assert_near(stage.at("fly.body.tip"), (32.0, 12.0, 0.0), 0.2);
    assert!(Miss::of(stage.environment(), clear).unwrap().distance < 0.05);
    stage.move_goal(goal, dvec3(10.0, 0.0, 0.0));
    stage.settle();
    assert_near(stage.at("fly.body.tip"), (10.0, 0.0, 0.0), 1e-4);
}

#[test]
fn only_what_moved_is_solved_again() {
    let mut stage = Stage::reading(&format!("{PLANAR_ARM}\n{FLYER}"));
    stage.constrain("arm.hand.tip", point(500.0, 500.0, 0.0), |_| {});
    let goal = stage.constrain("fly.body.tip", point(1.0, 2.0, 3.0), |_| {});
    let (arm, whole) = (stage.figure("arm").revision(), stage.revision());
    assert!(!stage.step());
    assert_eq!(stage.revision(), whole);
    stage.move_goal(goal, DVec3::ZERO);
    stage.settle();
    assert_eq!(stage.figure("arm").revision(), arm);
}

#[test]
fn the_pace_limits_a_step_but_not_a_settle() {
    let mut stage = Stage::reading(FLYER);
    let goal = stage.constrain("fly.body.tip", point(0.0, 0.0, 0.0), |_| {});
    let mut pace = stage.pace();
    pace.step_factor = Some(4.0);
    stage.set_pace(pace);
    stage.move_goal(goal, dvec3(30.0, 0.0, 0.0));
    let mut settled = stage.clone();
    settled.settle();
    assert_near(settled.at("fly.body.tip"), (30.0, 0.0, 0.0), 1e-6);
    assert!(stage.step());
    assert_near(stage.at("fly.body.tip"), (4.0, 0.0, 0.0), 0.01);
    assert!((0..50).any(|_| !stage.step()));
    assert_near(stage.at("fly.body.tip"), (30.0, 0.0, 0.0), 1e-5);
}

#[test]
fn reach_restarts_round_a_limit_and_says_what_it_missed() {
    let mut stage = Stage::reading(PLANAR_ARM);
    stage.read(
        "joint arm.shoulder { llimit = (-170); ulimit = (170); displacement = (160); } joint arm.elbow->ulimit = (20);",
    );
    let (tip, shoulder) = (stage.site("arm.hand.tip"), stage.environment().find_joint("arm.shoulder").unwrap());
    let behind = 49.5 * dvec3((-130f64).to_radians().cos(), (-130f64).to_radians().sin(), 0.0);
    let mut again = stage.clone();
    for stage in [&mut stage, &mut again] {
        assert!(
            stage
                .edit(|environment| pantin_sim::reach(environment, tip, shoulder, Target::Point(behind)))
                .unwrap()
                .is_met()
        );
    }
    assert_near(stage.at("arm.hand.tip"), behind, 1e-5);
    assert_eq!((stage.values(), stage.figure("arm").constraints().len()), (again.values(), 0));
    let miss = stage.edit(|environment| pantin_sim::reach(environment, tip, shoulder, point(0.0, 80.0, 0.0))).unwrap();
    assert_close(miss.distance, 30.0, 1e-4);
}
