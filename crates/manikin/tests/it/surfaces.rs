use crate::{bend, bodies, name, site, straighten};
use glam::DVec3;
use pantin_manikin::Measure::*;
use pantin_manikin::{Body, HandShape, Measure, Sex, Side};
use pantin_psurf::{Bounds, Psurf};
use peabody::Figure;

fn volume(psurf: &Psurf) -> f64 {
    let mesh = psurf.mesh();
    let corners =
        mesh.triangles.iter().map(|own| own.vertices.map(|at| mesh.vertices[at as usize].position.as_dvec3()));
    corners.map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
}

fn posed_skin(human: &Figure) -> Psurf {
    let skin = human.skin().unwrap();
    let mut builder = skin.psurf().to_builder();
    builder.nodes_mut().copy_from_slice(&skin.posed_nodes(human));
    builder.build().unwrap()
}

#[test]
fn every_segment_is_a_closed_solid_and_the_whole_is_light() {
    for body in [&bodies()[0], &bodies()[8]] {
        let human = body.figure(name());
        let mut triangles = 0;
        for (_, segment) in human.segments() {
            let psurf = segment.psurf().unwrap();
            assert!(psurf.is_closed() && volume(psurf) > 0.0, "{}", segment.name());
            assert!(
                psurf.faces().all(|face| human.attribute(&segment.attributes[face.attribute() as usize]).is_some())
            );
            triangles += psurf.mesh().triangles.len();
        }
        assert!(triangles < 25_000, "{triangles}");
        let nodes = |name| {
            let key = human.find_segment(name).unwrap();
            let frame = human.segment_frame(key);
            Bounds::around(human[key].psurf().unwrap().nodes().iter().map(|&node| frame.transform_point3(node)))
                .unwrap()
        };
        assert!(nodes("left_foot").min.y.abs() < 0.01 && nodes("right_toes").min.y.abs() < 0.1);
        assert!((nodes("bottom_head").max.y - body[Stature]).abs() < 0.1);
        assert!((nodes("lower_torso").min.y - site(&human, "lower_torso.seat").y).abs() < 0.01);
    }
}

#[test]
fn the_skin_has_the_height_and_about_the_volume_of_its_body() {
    for body in bodies() {
        let skin = posed_skin(&body.figure(name()));
        let bounds = skin.bounds().unwrap();
        assert!(
            skin.is_closed() && bounds.min.y.abs() < 0.1 && (bounds.max.y - body[Stature]).abs() < 0.2,
            "{bounds:?}"
        );
        // People are about as dense as water, the lean up to 7% denser. Clothes and hair add a little volume.
        let litres_per_kg = volume(&skin) / 1000.0 / body[Mass];
        assert!((0.93..1.1).contains(&litres_per_kg), "{litres_per_kg}");
    }
}

#[test]
fn the_skin_has_the_breadths_and_depths_of_its_body() {
    for body in bodies() {
        let skin = body.figure(name()).skin().unwrap().psurf().clone();
        // The arms are bound raised, clear of these levels.
        let size_at = |height: Measure| {
            let is_near = |node: &DVec3| (node.y - body[height]).abs() < 1.2 && node.x.abs() < 26.0;
            Bounds::around(skin.nodes().iter().copied().filter(is_near)).unwrap().span()
        };
        let (waist, hips, chest) = (size_at(WaistHeight), size_at(ButtockHeight), size_at(ChestHeight));
        let sizes = [
            (waist.x, WaistBreadth),
            (waist.z, WaistDepth),
            (hips.x, HipBreadth),
            (hips.z, ButtockDepth),
            (chest.z, ChestDepth),
        ];
        for (size, measure) in sizes {
            assert!((size - body[measure]).abs() < 1.5, "{measure}: {size} for {}", body[measure]);
        }
    }
}

#[test]
fn the_skin_keeps_its_volume_in_a_squat_and_with_arms_overhead() {
    let standing = Body::percentile(Sex::Male, 50.0).unwrap().figure(name());
    let squat: &[(&str, &[f64])] = &[("hip", &[115.0, 15.0, 0.0]), ("knee", &[130.0]), ("ankle", &[20.0, 0.0, 0.0])];
    let overhead: &[(&str, &[f64])] = &[("clavicle_joint", &[30.0, 0.0]), ("shoulder", &[165.0, 35.0, 40.0])];
    for pose in [squat, overhead] {
        let mut human = standing.clone();
        for (side, (joint, angles)) in Side::BOTH.into_iter().flat_map(|side| pose.iter().map(move |own| (side, own))) {
            bend(&mut human, &format!("{}_{joint}", side.name()), angles);
        }
        let ratio = volume(&posed_skin(&human)) / volume(&posed_skin(&standing));
        assert!((ratio - 1.0).abs() < 0.05, "{pose:?}: {ratio}");
    }
}

#[test]
fn the_oddest_bodies_that_are_accepted_can_be_built() {
    for (index, &measure) in Measure::ALL.iter().enumerate() {
        let sex = Sex::ALL[index % 2];
        let (least, most) = measure.plausible(sex).into_inner();
        for value in [least, most] {
            let alone = Body::new(sex, [(measure, value)]).unwrap();
            let with_middling_stature = alone.with(Stature, 169.0).unwrap_or(alone);
            assert!(with_middling_stature.figure(name()).skin().is_some(), "{measure} {value}");
        }
    }
}

#[test]
fn hand_shapes_bring_the_fingertips_where_they_belong() {
    for body in bodies() {
        let mut human = body.skeleton(name());
        straighten(&mut human);
        let mut gap = |shape: HandShape, from: &str, to: &str| {
            shape.apply(&mut human, Side::Right);
            site(&human, &format!("right_{from}")).distance(site(&human, &format!("right_{to}"))) / body[HandLength]
        };
        assert!(gap(HandShape::Pinch, "thumb2.distal", "finger02.distal") < 0.09);
        assert!(gap(HandShape::Fist, "finger12.distal", "palm.palmcenter") < 0.1);
        // A handle of 3 to 5 cm and half a finger, in a hand of 19 cm.
        assert!((0.2..0.3).contains(&gap(HandShape::Grip, "finger12.distal", "palm.palmcenter")));
        assert!((gap(HandShape::Open, "finger12.distal", "palm.proximal") - 1.0).abs() < 0.005);
        assert_eq!(human.values(human.find_joint("left_finger10").unwrap()), [0.0, 0.0]);
    }
}
