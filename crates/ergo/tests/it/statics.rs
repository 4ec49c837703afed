//! Joint torques and the low back.

use crate::*;
use glam::dvec3;
use pantin_ergo::{JointLoad, MainJoint, holding_torques};
use pantin_files::{FilePath, Finder};
use pantin_sim::{HandMode, NamedPosture, Side, Target, TorsoBend};

const CRANE_JOINTS: [&str; 5] = ["slew", "luff", "extend", "swivel", "trim"];
/// Poses in radians and metres, and Pinocchio 3.8's torques, from `benchmarks/peers/gravity_torques.py`.
const PINOCCHIO: [([f64; 5], [f64; 5]); 3] = [
    ([0.0, 0.0, 0.0, 0.0, 0.0], [2.8482799806, 50.9326696328, 15.3304507482, -3.5934647164, 14.5259172119]),
    ([0.7, 0.9, 0.25, -1.3, 0.4], [-1.3879593725, 28.1910420141, 44.4660155661, 2.9031831818, 14.0449117155]),
    ([-2.1, -0.6, -0.1, 2.2, -1.9], [4.2140520077, 18.0400612738, -26.5386366156, 4.5344777705, 0.1944801136]),
];

#[test]
fn a_robots_torques_are_pinocchios() {
    let file = FilePath::from(std::path::Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/crane.urdf")));
    let mut crane = pantin_exchange::import(&file, &Finder::default(), &Default::default(), &mut Vec::new()).unwrap();
    let joints = CRANE_JOINTS.map(|name| crane.find_joint(name).unwrap());
    for (pose, expected) in PINOCCHIO {
        for (index, (joint, value)) in joints.into_iter().zip(pose).enumerate() {
            crane.set_values(joint, &[if index == 2 { 100.0 * value } else { value.to_degrees() }]);
        }
        let mut environment = peabody::Environment::default();
        let id = environment.add_figure(crane.clone()).unwrap();
        let loads = holding_torques(&environment, id);
        for (joint, expected) in joints.into_iter().zip(expected) {
            assert_near(loads.iter().find(|load| load.joint == joint).unwrap().torques[0], expected, 1e-9);
        }
    }
}

/// By virtual work, a holding torque is the rate at which its axis raises the weight.
#[test]
fn every_axis_holds_what_it_would_lift_whichever_way_the_tree_runs() {
    for root in ["lower_torso.base", "left_toes.distal"] {
        let mut figure = crate::postures::at_random(bare_man(), 5);
        let (segment, site) = root.split_once('.').unwrap();
        figure.reroot(figure.find_site(segment, site).unwrap()).unwrap();
        let shop = Shop::with(figure.clone());
        for load in holding_torques(shop.scene.environment(), shop.human) {
            for (axis, &value) in figure.values(load.joint).iter().enumerate() {
                let joules = |change: f64| {
                    let mut moved = figure.clone();
                    moved.set_axis_values([(load.joint, axis, value + change)]);
                    moved.mass() * 9.81 * moved.center_of_mass().unwrap().y / 100.0
                };
                assert_near(load.torques[axis], (joules(0.01) - joules(-0.01)) / 0.02f64.to_radians(), 1e-4);
            }
        }
    }
}

fn load_on(shop: &Shop, joint: MainJoint) -> Option<JointLoad> {
    shop.analysis().torques().into_iter().find(|&(own, _)| own == joint).map(|(_, load)| load)
}

#[test]
fn a_load_in_the_hands_adds_its_lever_at_the_shoulder_and_the_low_back() {
    let mut shop =
        Shop::with(posed(bare_man(), &[("left_shoulder", &[0.0, 0.0, 90.0]), ("right_shoulder", &[0.0, 0.0, 90.0])]));
    let read =
        |shop: &Shop| (load_on(shop, MainJoint::Shoulder(Side::Left)).unwrap(), shop.analysis().low_back().unwrap());
    let (empty_shoulder, empty_back) = read(&shop);
    shop.settings.hand_loads = [10.0, 10.0];
    let (shoulder, back) = read(&shop);
    let ahead_of = |site| (shop.at("h.left_palm.palmcenter").z - shop.at(site).z) / 100.0;
    assert_near(shoulder.torques[2] - empty_shoulder.torques[2], 98.1 * ahead_of("h.left_upper_arm.proximal"), 1e-9);
    let moment = 196.2 * ahead_of("h.l4.proximal");
    assert_near(back.flexion_moment - empty_back.flexion_moment, moment, 1e-9);
    assert_near(back.compression - empty_back.compression, 196.2 + moment / 0.06, 1e-6);
    assert_near(back.shear, 0.0, 1e-9);
}

#[test]
fn a_level_trunk_has_its_weight_as_shear_and_a_one_sided_load_twists_it() {
    let mut figure = posed(bare_man(), &[]);
    figure.set_location(DAffine3::from_rotation_x(90f64.to_radians()));
    let mut shop = Shop::with(figure);
    let back = shop.analysis().low_back().unwrap();
    // de Leva's head, arms and upper trunk are 32.8% of a man, and his middle trunk is 16.3% more.
    let share = back.forward_shear / (9.81 * shop.scene.environment()[shop.human].mass());
    assert!((0.45..0.491).contains(&share), "{share}");
    assert_near(back.compression, back.flexion_moment / 0.06, 1e-6);
    shop.settings.hand_loads = [10.0, 0.0];
    // The left side is pulled forward, which turns the chest to the right.
    assert_near(shop.analysis().low_back().unwrap().twist_moment, -0.981 * shop.at("h.left_palm.palmcenter").x, 1e-9);
}

#[test]
fn leaning_to_the_left_is_a_moment_and_a_shear_to_the_left() {
    let mut shop = Shop::with(bare_man());
    shop.act(|puppet| puppet.bend_torso(&TorsoBend::new(dvec3(0.0, 0.0, 30.0))));
    let back = shop.analysis().low_back().unwrap();
    assert!(back.side_moment > 10.0 && back.side_shear > 0.0, "{back:?}");
}

#[test]
fn the_feet_bear_the_body_and_a_seat_leaves_the_legs_unknown() {
    let mut shop = Shop::with(bare_man());
    let weight = 9.81 * shop.scene.environment()[shop.human].mass();
    let ankles = |shop: &Shop| Side::BOTH.map(|side| load_on(shop, MainJoint::Ankle(side)).unwrap());
    // Each foot is 1.37% of a man.
    ankles(&shop).iter().for_each(|ankle| assert_near(-ankle.force.y, weight * (0.5 - 0.0137), 0.1));
    shop.act(|puppet| puppet.move_foot(Side::Left, Target::Point(dvec3(10.0, 40.0, 25.0))));
    let [lifted, standing] = ankles(&shop);
    assert_near(lifted.force.y, weight * 0.0137, 0.1);
    assert_near(-standing.force.y, weight * (1.0 - 0.0137), 0.1);
    shop.act(|puppet| puppet.take_posture(NamedPosture::Sit));
    assert!(load_on(&shop, MainJoint::Knee(Side::Left)).is_none() && load_on(&shop, MainJoint::LowBack).is_some());
}

#[test]
fn a_held_box_counts_and_a_second_hand_shares_it() {
    let mut shop = Shop::with(bare_man());
    shop.act(|puppet| puppet.take_posture(NamedPosture::Carry));
    let [left, right] = ["h.left_palm.palmcenter", "h.right_palm.palmcenter"].map(|site| shop.at(site));
    let (held, palm) = (
        shop.add_box("box", DVec3::splat(20.0), right.lerp(left, 0.25), Some(12.0)),
        shop.site("h.right_palm.palmcenter"),
    );
    shop.scene.edit(|environment| environment.attach(held, palm)).unwrap();
    assert_eq!(shop.analysis().loads().in_hands, [0.0, 12.0]);
    let on = shop.scene.environment().find_segment("box").unwrap();
    shop.act(|puppet| puppet.set_hand_mode(Side::Left, HandMode::HoldOn(on)));
    let [left, right] = shop.analysis().loads().in_hands;
    assert_near(left, 3.0, 0.05);
    assert_near(right, 9.0, 0.05);
}

#[test]
fn a_body_with_no_mass_has_scores_and_no_loads() {
    let mut figure = bare_man();
    let segments: Vec<_> = figure.segments().map(|(key, _)| key).collect();
    segments.into_iter().for_each(|key| figure.segment_mut(key).unwrap().mass = None);
    let shop = Shop::with(figure);
    assert!(shop.analysis().low_back().is_none() && shop.analysis().torques().is_empty());
    assert_eq!(shop.analysis().reba(Side::Left).score, 1);
}
