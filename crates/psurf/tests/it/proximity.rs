use crate::{assert_close, assert_near, ell, parse, random_point};
use glam::{DAffine3, DQuat, DVec3, dvec3};
use pantin_psurf::{Item, Psurf};
use parry3d_f64::math::Pose;
use parry3d_f64::shape::Triangle;

const HERE: DAffine3 = DAffine3::IDENTITY;

fn at(x: f64, y: f64, z: f64) -> DAffine3 {
    DAffine3::from_translation(dvec3(x, y, z))
}

fn cube(side: f64) -> Psurf {
    Psurf::cuboid(DVec3::splat(side)).unwrap()
}

fn random_frame(random: &mut fastrand::Rng, reach: f64) -> DAffine3 {
    DAffine3::from_rotation_translation(DQuat::from_scaled_axis(random_point(random, 3.0)), random_point(random, reach))
}

fn triangles(psurf: &Psurf, frame: DAffine3) -> Vec<Triangle> {
    let mesh = psurf.mesh();
    let place = |vertex: u32| frame.transform_point3(psurf.nodes()[mesh.vertices[vertex as usize].node as usize]);
    mesh.triangles.iter().map(|triangle| Triangle::from(triangle.vertices.map(place))).collect()
}

#[test]
fn a_shape_in_the_notch_is_clear_of_the_ell() {
    let (ell, cube) = (ell(), cube(0.2));
    let (ell, cube) = (ell.placed(HERE), cube.placed(at(1.3, 1.5, 0.25)));
    let found = ell.proximity(cube).unwrap();
    assert_close(found.distance, 0.2);
    assert_near(found.direction.unwrap(), DVec3::X);
    assert_eq!(found.items[0], Item::Face(5));
    assert!(!ell.intersects(cube) && ell.proximity_within(cube, 0.19).is_none() && ell.clearance(cube, 0.19).is_none());
    assert_close(cube.clearance(ell, 0.21).unwrap().distance, 0.2);
}

#[test]
fn the_closest_items_are_named() {
    let cube = cube(2.0);
    let items = |other: &str| cube.placed(HERE).proximity(parse(other).placed(HERE)).unwrap().items;
    assert_eq!(items("9 9 9 2 2 2;; 1 2;"), [Item::Node(7), Item::Node(1)]);
    assert_eq!(items("0 0 3;; 1;"), [Item::Face(5), Item::Node(0)], "a face's diagonal is not an edge");
    let [Item::Edge(edge), Item::Edge(0)] = items("0 3 0 3 0 0; 1 2;") else { panic!("two edges are nearest") };
    let edge = cube.edges()[edge as usize];
    assert_eq!([edge.tail.min(edge.head), edge.tail.max(edge.head)], [3, 7]);
    assert_eq!(cube.placed(HERE).proximity(Psurf::default().placed(HERE)), None);
}

#[test]
fn touching_crossing_and_enclosing_are_distance_zero() {
    let (large, small) = (cube(10.0), cube(2.0));
    for x in [6.0, 5.0, 1.0] {
        let (large, small) = (large.placed(HERE), small.placed(at(x, 0.0, 0.0)));
        for (first, second) in [(large, small), (small, large)] {
            let found = first.proximity(second).unwrap();
            assert!(first.intersects(second) && found.distance == 0.0 && found.direction.is_none(), "{found:?}");
            assert_near(found.points[0], found.points[1]);
        }
    }
    let mut lidless = large.to_builder();
    lidless.remove_faces(|face| face == 3);
    assert_close(lidless.build().unwrap().placed(HERE).proximity(small.placed(HERE)).unwrap().distance, 4.0);
    // Only the ell's second part is inside.
    assert!(large.placed(at(8.0, 0.0, 0.0)).intersects(ell().placed(HERE)));
}

#[test]
fn distances_agree_with_parry_on_every_pair_of_triangles() {
    let shapes = [ell(), Psurf::cone(1.0, 3.0, 7).unwrap(), Psurf::sphere(1.5, 8).unwrap()];
    let (mut apart, mut crossing) = (0, 0);
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let [a, b] = [(); 2].map(|()| (&shapes[random.usize(..3)], random_frame(&mut random, 2.0)));
        let (ours, theirs) = (triangles(a.0, a.1), triangles(b.0, b.1));
        let gap = |p, q| parry3d_f64::query::distance(&Pose::IDENTITY, p, &Pose::IDENTITY, q).unwrap().distance;
        let expected = ours.iter().flat_map(|p| theirs.iter().map(move |q| gap(p, q))).fold(f64::MAX, f64::min);
        let (a, b) = (a.0.placed(a.1), b.0.placed(b.1));
        let (found, signed) = (a.proximity(b).unwrap(), a.clearance(b, f64::INFINITY).unwrap());
        assert!((found.distance - expected).abs() < 1e-6, "seed {seed}: {found:?} is not {expected}");
        assert!((signed.distance.max(0.0) - expected).abs() < 1e-6, "seed {seed}: {signed:?} is not {expected}");
        assert_eq!(a.intersects(b), signed.distance < 0.0, "seed {seed}");
        assert_close(found.points[0].distance(found.points[1]), found.distance);
        assert_near(signed.points[1] - signed.points[0], signed.direction * signed.distance);
        *(if found.distance > 0.0 { &mut apart } else { &mut crossing }) += 1;
    }
    assert!(apart > 30 && crossing > 30, "{apart} apart, {crossing} crossing");
}

#[test]
fn clearance_falls_steadily_through_contact() {
    let frame = random_frame(&mut fastrand::Rng::with_seed(1), 50.0);
    let ell = ell().transformed(DAffine3::from_scale(dvec3(10.0, 10.0, 40.0))).unwrap();
    let slab = Psurf::cuboid(dvec3(20.0, 60.0, 60.0)).unwrap();
    // Both have a wall at x = 10. The small shape sinks into it until it is wholly inside.
    for (wall, small) in [(&ell, cube(1.0)), (&slab, cube(1.0)), (&ell, Psurf::sphere(0.5, 32).unwrap())] {
        for gap in [0.5, 0.01, 0.0, -0.01, -0.3, -0.7, -1.0, -2.0] {
            let (wall, small) = (wall.placed(frame), small.placed(frame * at(10.5 + gap, 15.0, 7.0)));
            for (found, side) in [(wall.clearance(small, 1.0), 1.0), (small.clearance(wall, 1.0), -1.0)] {
                let found = found.unwrap();
                assert!((found.distance - gap).abs() < 1e-6, "{gap}: {found:?}");
                assert!(found.direction.distance(frame.matrix3.x_axis * side) < 1e-4, "{gap}: {found:?}");
            }
        }
    }
}

#[test]
fn following_the_direction_leads_out_of_any_overlap() {
    let (ell, ball) = (ell(), Psurf::sphere(0.3, 12).unwrap());
    for seed in 0..200 {
        let mut frame = at(1.0, 1.0, 0.25) * random_frame(&mut fastrand::Rng::with_seed(seed), 0.7);
        for _ in 0..8 {
            if let Some(found) = ell.placed(HERE).clearance(ball.placed(frame), 0.0) {
                frame.translation += found.direction * (1e-3 - found.distance);
            }
        }
        assert!(!ell.placed(HERE).intersects(ball.placed(frame)), "seed {seed}");
    }
}

#[test]
fn a_finely_meshed_dented_ball_pushes_out_as_a_ball_would() {
    let mut dented = Psurf::sphere(10.0, 64).unwrap().to_builder();
    dented.nodes_mut()[0] *= 0.5;
    let (dented, small) = (dented.build().unwrap(), Psurf::sphere(4.0, 32).unwrap());
    for seed in 0..20 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (direction, depth) = ((random_point(&mut random, 1.0) + DVec3::Y).normalize(), 0.3 + 6.0 * random.f64());
        let frame = DAffine3::from_translation(direction * (14.0 - depth));
        let found = dented.placed(HERE).clearance(small.placed(frame), 0.0).unwrap();
        assert!((found.distance + depth).abs() < 0.1 && found.direction.dot(direction) > 0.95, "{depth}: {found:?}");
    }
}
