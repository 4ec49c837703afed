//! Reach, vision and clearance.

use crate::postures::at_random;
use crate::*;
use glam::dvec3;
use pantin_ergo::Reaching;
use pantin_sim::{NamedPosture, Side, Target};

fn whole_man() -> Figure {
    man().figure(Name::legalize("h"))
}

#[test]
fn the_arms_envelope_holds_every_posture_of_the_arm_and_touches_the_longest() {
    let envelope = Shop::with(posed(bare_man(), &[])).analysis().envelope(Side::Right, Reaching::Arm);
    let mut margins: Vec<f64> = (0..300)
        .map(|seed| {
            let random = at_random(bare_man(), seed);
            let values = |name| (name, random.values(random.find_joint(name).unwrap()));
            let figure = posed(bare_man(), &["right_clavicle_joint", "right_shoulder", "right_elbow"].map(values));
            envelope.margin(Shop::with(figure).at("h.right_palm.palmcenter"))
        })
        .collect();
    margins.sort_by(f64::total_cmp);
    assert!((-1.5..1.5).contains(&margins[0]), "{:?}", &margins[..5]);
    let raised = posed(bare_man(), &[("right_clavicle_joint", &[0.0, 45.0]), ("right_shoulder", &[0.0, 135.0, 0.0])]);
    assert_near(envelope.bounds().max.y, Shop::with(raised).at("h.right_palm.palmcenter").y, 1.0);
    assert!(envelope.margin(dvec3(35.0, 140.0, -35.0)) < 0.0, "behind the other shoulder");
}

#[test]
fn the_envelope_with_the_trunk_is_what_the_solver_reaches_from_the_waist() {
    let shop = Shop::with(bare_man());
    let envelope = shop.analysis().envelope(Side::Left, Reaching::Trunk);
    for way in [dvec3(0.0, -0.3, 1.0), dvec3(1.0, 0.0, 0.2), dvec3(0.0, 1.0, 0.1), dvec3(-0.6, -0.4, 1.0)]
        .map(DVec3::normalize)
    {
        let edge = envelope.margin(envelope.center() + way) + 1.0;
        let misses = [-4.0, 6.0].map(|beyond| {
            let (mut environment, goal) = (shop.scene.environment().clone(), envelope.center() + way * (edge + beyond));
            let (palm, waist) = (shop.site("h.left_palm.palmcenter"), environment.find_joint("h.waist").unwrap());
            pantin_sim::reach(&mut environment, palm, waist, Target::Point(goal)).unwrap();
            environment.site_frame(palm).translation.distance(goal)
        });
        assert!(misses[0] < 0.1 && misses[1] > 0.5, "{way}: {misses:?}");
    }
}

#[test]
fn a_site_is_hidden_only_by_what_blocks_both_eyes() {
    for figure in [bare_man(), whole_man()] {
        let mut shop = Shop::with(figure);
        let eye = shop.at("h.bottom_head.sight");
        shop.add_box("dial", DVec3::splat(10.0), eye + dvec3(0.0, -50.0, 50.0), None);
        let dial = shop.site("dial.dial.base");
        shop.add_box("wire", dvec3(1.0, 60.0, 1.0), eye + dvec3(1.6, -25.0, 25.0), None);
        let sight = shop.analysis().sight_of(dial);
        assert!(sight.is_visible());
        assert_near(sight.angle, 45.0, 0.01);
        assert_eq!(
            shop.analysis().sight_of_point(shop.at("dial.dial.base")).hidden_by,
            shop.scene.environment().find_segment("dial")
        );

        let pane = shop.add_box("pane", dvec3(40.0, 60.0, 1.0), eye + dvec3(0.0, -30.0, 30.0), None);
        let hidden_by = shop.analysis().sight_of(dial).hidden_by.unwrap();
        assert_ne!(hidden_by.figure, dial.figure);
        let glaze = |figure: &mut Figure| {
            figure.attribute_mut(Name::legalize("glass")).opacity = 0.2;
            figure.segment_mut(figure.find_segment("pane").unwrap()).unwrap().attributes =
                vec![Name::legalize("glass")];
        };
        shop.scene.edit(|environment| environment.edit(pane, glaze)).unwrap();
        assert!(shop.analysis().sight_of(dial).is_visible());

        let behind = shop.analysis().sight_of_point(dvec3(0.0, 60.0, -40.0));
        assert!(!behind.in_view && behind.hidden_by.is_some_and(|segment| segment.figure == shop.human));
    }
}

#[test]
fn the_gap_to_a_ceiling_is_its_height_over_the_head() {
    let mut shop = Shop::with(whole_man());
    let top = shop.at("h.bottom_head.top").y;
    for gap in [12.0, -3.0] {
        let ceiling =
            shop.add_box(&format!("at{}", gap as u8), dvec3(200.0, 40.0, 200.0), DVec3::Y * (top + gap + 20.0), None);
        let found = shop.analysis().clearance(ceiling).unwrap();
        assert_near(found.distance, gap, 0.3);
        assert_eq!(&**shop.scene.environment()[shop.human][found.segment].name(), "bottom_head");
    }
}

#[test]
fn a_skeletons_balls_stand_within_four_centimetres_of_its_shape() {
    for body in [man(), Body::percentile(Sex::Female, 5.0).unwrap()] {
        for posture in [NamedPosture::Stand, NamedPosture::Squat, NamedPosture::Carry] {
            for way in [DVec3::X, DVec3::Y, DVec3::Z, DVec3::NEG_Z] {
                let [bare, whole] = [Body::skeleton, Body::figure].map(|build| {
                    let mut shop = Shop::with(build(&body, Name::legalize("h")));
                    shop.act(|puppet| puppet.take_posture(posture));
                    let wall = shop.add_box("wall", DVec3::splat(500.0), way * 450.0, None);
                    shop.analysis().clearance(wall).unwrap().distance
                });
                assert!((bare - whole).abs() < 4.0, "{posture:?} {way}: {bare} against {whole}");
            }
        }
    }
}

#[test]
fn hands_can_be_let_touch_and_what_they_hold_is_no_obstacle() {
    let mut shop = Shop::with(whole_man());
    shop.act(|puppet| puppet.move_hand(Side::Left, Target::Point(dvec3(20.0, 120.0, 45.0))));
    let knob = shop.add_box("knob", DVec3::splat(3.0), dvec3(20.0, 120.0, 45.0), None);
    assert!(shop.analysis().clearance(knob).unwrap().distance <= 0.0);
    shop.settings.hands_may_touch = true;
    assert!(shop.analysis().clearance(knob).unwrap().distance > 0.0);
    let palm = shop.site("h.left_palm.palmcenter");
    shop.scene.edit(|environment| environment.attach(knob, palm)).unwrap();
    assert_eq!(shop.analysis().clearance(knob), None);
}
