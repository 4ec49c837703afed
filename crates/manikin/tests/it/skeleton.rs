use crate::{bend, bodies, name, site, straighten};
use glam::{DAffine3, DMat3, DVec3};
use pantin_manikin::{Body, Measure, Sex};

#[test]
fn a_new_human_stands_on_the_floor_in_balance() {
    for body in bodies() {
        let human = body.skeleton(name());
        assert_eq!(human.location(), DAffine3::IDENTITY);
        assert!((site(&human, "bottom_head.top").y - body[Measure::Stature]).abs() < 0.1);
        for sole in ["left_foot.heel", "left_foot.distal", "left_toes.distal", "right_foot.heel", "right_toes.distal"] {
            assert!(site(&human, sole).y.abs() < 1e-9, "{sole}");
        }
        let middle = site(&human, "left_foot.heel").midpoint(site(&human, "right_toes.distal"));
        let center = human.center_of_mass().unwrap();
        assert!(middle.length() < 0.01 && center.with_y(0.0).length() < 0.5, "{middle} {center}");
        assert!((0.53..0.59).contains(&(center.y / body[Measure::Stature])), "{center}");
        assert!((human.mass() - body[Measure::Mass]).abs() < 1e-9);
        assert!(human.is_within_limits());
        assert!(site(&human, "left_palm.palmcenter").x > body[Measure::HipBreadth] / 2.0 + 2.0);
    }
}

#[test]
fn at_zero_every_site_has_the_axes_of_the_world_but_eyes_look_ahead() {
    let mut human = Body::percentile(Sex::Male, 50.0).unwrap().skeleton(name());
    straighten(&mut human);
    assert_eq!((human.segments().len(), human.joints().len()), (69, 68));
    for (key, own) in human.sites() {
        let ahead = if &**own.name() == "sight" { -1.0 } else { 1.0 };
        assert_eq!(human.site_frame(key).matrix3, DMat3::from_diagonal(DVec3::new(ahead, 1.0, ahead)));
    }
}

#[test]
fn positive_angles_flex_abduct_and_turn_inward_on_both_sides() {
    let mut upright = Body::percentile(Sex::Female, 50.0).unwrap().skeleton(name());
    straighten(&mut upright);
    for (side, out) in [("left", DVec3::X), ("right", DVec3::NEG_X)] {
        let cases: [(&str, &[f64], &str, DVec3); 14] = [
            ("clavicle_joint", &[10.0, 0.0], "clavicle.distal", DVec3::Y),
            ("clavicle_joint", &[0.0, 10.0], "clavicle.distal", DVec3::Z),
            ("shoulder", &[10.0, 0.0, 0.0], "palm.distal", DVec3::Z),
            ("shoulder", &[0.0, 10.0, 0.0], "palm.distal", out),
            ("shoulder", &[0.0, 0.0, 10.0], "thumb2.distal", -out),
            ("elbow", &[10.0], "palm.distal", DVec3::Z),
            ("wrist", &[10.0, 0.0, 0.0], "thumb2.distal", -out),
            ("wrist", &[0.0, 10.0, 0.0], "palm.distal", -out),
            ("finger11", &[10.0], "finger12.distal", -out),
            ("hip", &[10.0, 0.0, 0.0], "foot.heel", DVec3::Z),
            ("hip", &[0.0, 10.0, 0.0], "foot.heel", out),
            ("hip", &[0.0, 0.0, 10.0], "toes.distal", -out),
            ("knee", &[10.0], "foot.heel", DVec3::NEG_Z),
            ("ankle", &[10.0, 0.0, 0.0], "toes.distal", DVec3::Y),
        ];
        for (joint, angles, end, toward) in cases {
            let (mut human, end) = (upright.clone(), format!("{side}_{end}"));
            bend(&mut human, &format!("{side}_{joint}"), angles);
            let moved = (site(&human, &end) - site(&upright, &end)).normalize();
            assert!(moved.dot(toward) > 0.8, "{side} {joint} {angles:?}: {moved}");
        }
    }
}

#[test]
fn the_spine_shares_out_the_range_of_the_whole_back() {
    let human = Body::percentile(Sex::Male, 50.0).unwrap().skeleton(name());
    let spine: Vec<_> =
        human.joints().filter(|(_, own)| own.name().starts_with("spine") || &**own.name() == "waist").collect();
    assert_eq!(spine.len(), 17);
    assert!(["spinel5l4", "spinel1t12", "spinet2t1"].iter().all(|joint| human.find_joint(joint).is_some()));
    for (axis, lower, upper) in [(2, -25.0, 80.0), (1, -35.0, 35.0), (0, -45.0, 45.0)] {
        let axes = spine.iter().map(|(_, joint)| joint.axes()[axis]);
        let sums = axes.fold((0.0, 0.0), |sums, axis| (sums.0 + axis.lower, sums.1 + axis.upper));
        assert!((sums.0 - lower).abs() < 1e-9 && (sums.1 - upper).abs() < 1e-9, "{sums:?}");
    }
}
