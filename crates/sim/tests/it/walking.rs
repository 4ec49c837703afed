use crate::support::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_manikin::Sex;
use pantin_sim::timeline::{Grasp, Walk};
use pantin_sim::{Side, ground_below};

/// Plays a walk, and checks every frame. Gives the highest that the toes were over the heel, and the heel over the toes.
fn walk(stage: &mut Stage, frames: u32, points: &[DVec3], facing: Option<DVec3>) -> [f64; 2] {
    let start = stage.last_frame();
    stage.play(start, start + frames, Walk::new(stage.id("h"), points.to_vec(), facing).unwrap());
    stage.set_time(start);
    let (mut feet, mut values, mut pitches) = (stage.feet(), stage.values(), [0.0f64; 2]);
    for frame in start + 1..=start + frames + 1 {
        stage.set_time(frame);
        let now = stage.feet();
        let height = |point: DVec3| point.y - ground_below(stage.environment(), point + DVec3::Y * 30.0).unwrap();
        let is_planted = |site: usize| height(now[site]).abs() < 0.1 && now[site].distance(feet[site]) < 0.1;
        assert!((0..4).any(is_planted), "no foot stands still at frame {frame}: {feet:?} {now:?}");
        assert!(now[..2].iter().all(|&toes| height(toes) > -0.3), "toes are in the ground at frame {frame}");
        assert!(stage.figure("h").is_within_limits());
        stage.assert_smooth(&values, 25.0);
        pitches = [pitches[0].max(now[0].y - now[2].y), pitches[1].max(now[2].y - now[0].y)];
        (feet, values) = (now, stage.values());
    }
    assert_near((feet.iter().sum::<DVec3>() / 4.0).with_y(0.0), points[points.len() - 1], 1.5);
    assert!(stage.balance().is_balanced);
    pitches
}

#[test]
fn any_body_walks_heel_and_toe_with_its_arms_swinging() {
    for (sex, percentile) in [(Sex::Female, 1.0), (Sex::Male, 99.0)] {
        let mut stage = Stage::with(skeleton(sex, percentile));
        let [strike, push] = walk(&mut stage, 120, &[dvec3(0.0, 0.0, 450.0)], None);
        assert!(strike > 4.0 && push > 8.0, "{strike} {push}");
        let together = (30..90).map(|frame| {
            stage.set_time(frame);
            let lead = |site: &str| stage.at(&format!("h.left_{site}")).z - stage.at(&format!("h.right_{site}")).z;
            lead("palm.palmcenter") * lead("toes.distal") / 60.0
        });
        assert!(together.sum::<f64>() < -300.0, "each arm swings against its own leg");
    }
}

#[test]
fn it_turns_follows_a_path_and_shuffles() {
    let mut stage = Stage::with_human();
    walk(&mut stage, 150, &[dvec3(0.0, 0.0, -200.0)], Some(dvec3(100.0, 0.0, -200.0)));
    assert_near(stage.frame("h.lower_torso.proximal").z_axis, DVec3::X, 0.05);
    walk(
        &mut stage,
        200,
        &[dvec3(150.0, 0.0, -200.0), dvec3(250.0, 0.0, -80.0), dvec3(150.0, 0.0, 50.0), dvec3(0.0, 0.0, 50.0)],
        None,
    );
    walk(&mut stage, 90, &[dvec3(30.0, 0.0, 70.0)], None);
    walk(&mut stage, 60, &[dvec3(30.0, 0.0, 70.0)], Some(dvec3(30.0, 0.0, 500.0)));
}

#[test]
fn feet_find_steps_and_slopes() {
    let mut stage = Stage::with_human();
    for step in 1..=4 {
        let (front, top) = (70.0 + 30.0 * f64::from(step), 17.0 * f64::from(step));
        stage.add_box(
            &format!("step{step}"),
            dvec3(100.0, top, 300.0 - front),
            dvec3(0.0, top / 2.0, (300.0 + front) / 2.0),
        );
    }
    walk(&mut stage, 150, &[dvec3(0.0, 0.0, 250.0)], None);
    assert_close(stage.feet()[0].y, 68.0, 0.05);
    walk(&mut stage, 240, &[DVec3::ZERO], None);

    let mut stage = Stage::with_human();
    stage.add_box("ramp", dvec3(200.0, 0.01, 600.0), DVec3::ZERO);
    let tilt = DAffine3::from_translation(DVec3::Z * 50.0)
        * DAffine3::from_rotation_x(-0.2)
        * DAffine3::from_translation(DVec3::Z * 300.0);
    stage.change("ramp", |figure| figure.set_location(tilt));
    walk(&mut stage, 130, &[dvec3(0.0, 0.0, 350.0)], None);
    assert_near(stage.frame("h.left_toes.distal").y_axis, tilt.y_axis, 0.01);
}

#[test]
fn the_hands_carry_meanwhile() {
    let mut stage = Stage::with_human();
    let carton = stage.add_box("box", DVec3::splat(30.0), dvec3(0.0, 105.0, 35.0));
    stage.act(|puppet| {
        Side::BOTH.into_iter().try_for_each(|side| puppet.move_hand(side, point(15.0 * side.sign(), 105.0, 35.0)))
    });
    stage.play(0, 2, Grasp::taking(stage.id("h"), Grasp::HANDS[2].1, carton).unwrap());
    walk(&mut stage, 120, &[dvec3(250.0, 0.0, 0.0)], None);
    assert_near(stage.at("box.box.base"), (285.0, 105.0, 0.0), 0.5);
    assert_close(stage.at("h.left_palm.palmcenter").distance(stage.at("box.box.base")), 15.0, 0.1);
}
