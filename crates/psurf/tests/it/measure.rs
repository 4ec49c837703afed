use crate::{assert_close, assert_near, ell};
use glam::{DVec3, dvec3};
use pantin_psurf::{EdgePart, FacePart, FacePoint, Item, Plane, Ray, nearest_on_edge};

#[track_caller]
fn check(found: FacePoint, distance: f64, point: DVec3, part: FacePart) {
    assert_close(found.distance, distance);
    assert_near(found.point, point);
    assert_eq!(found.part, part);
}

#[test]
fn points_lines_and_planes_against_a_concave_face() {
    let ell = ell();
    // At z = 0.5, through (2, 1), (1, 1), (1, 2), (0, 2), (0, 0) and (2, 0).
    let top = ell.face(1).unwrap();
    check(top.nearest_to_point(dvec3(0.5, 0.5, 2.5)), 2.0, dvec3(0.5, 0.5, 0.5), FacePart::Interior);
    check(top.nearest_to_point(dvec3(1.6, 1.3, 0.9)), 0.5, dvec3(1.6, 1.0, 0.5), FacePart::Side(0));
    check(top.nearest_to_point(dvec3(-3.0, -4.0, 0.5)), 5.0, dvec3(0.0, 0.0, 0.5), FacePart::Corner(4));

    let upright = |x, y| Ray::new(dvec3(x, y, 2.5), DVec3::Z * 2.0);
    check(top.nearest_to_line(upright(0.5, 1.5)), 0.0, dvec3(0.5, 1.5, 0.5), FacePart::Interior);
    check(top.nearest_to_line(upright(1.2, 1.5)), 0.2, dvec3(1.0, 1.5, 0.5), FacePart::Side(1));
    assert_eq!((top.meet_line(upright(0.5, 1.5)), top.meet_line(upright(1.4, 1.4))), (Some(-1.0), None));

    let beyond = Plane::new(dvec3(5.0, -4.0, 0.0), dvec3(3.0, -4.0, 0.0));
    check(top.nearest_to_plane(beyond), 5.0, dvec3(2.0, 0.0, 0.5), FacePart::Corner(5));
    check(top.nearest_to_plane(Plane::new(DVec3::X * 1.5, DVec3::X)), 0.0, dvec3(1.5, 1.0, 0.5), FacePart::Side(0));
}

#[test]
fn points_and_lines_against_an_edge() {
    let edge = [DVec3::ZERO, DVec3::X * 2.0];
    for (x, part, distance) in [(-4.0, EdgePart::Tail, 5.0), (0.5, EdgePart::Interior, 3.0), (6.0, EdgePart::Head, 5.0)]
    {
        let line = Ray::new(dvec3(x, 3.0, 7.0), DVec3::Z);
        for found in [nearest_on_edge(dvec3(x, 3.0, 0.0), edge), line.nearest_on_edge(edge)] {
            assert_eq!((found.part, found.distance, found.point), (part, distance, DVec3::X * x.clamp(0.0, 2.0)));
        }
    }
    assert_eq!(Ray::new(DVec3::Y, DVec3::X).nearest_on_edge(edge).distance, 1.0);
}

#[test]
fn lines_meet_planes_and_have_common_normals() {
    let (floor, along_x) = (Plane::new(DVec3::ZERO, DVec3::Y * 3.0), Ray::new(DVec3::Y, DVec3::X * 2.0));
    assert_eq!(floor.meet_line(Ray::new(DVec3::Y, dvec3(1.0, 1.0, 0.0))), Some(DVec3::NEG_X));
    assert_eq!(floor.meet_line(along_x), None);
    let skew = along_x.common_normal(Ray::new(dvec3(4.0, 3.0, 9.0), DVec3::Z));
    assert_eq!(
        (skew.points, skew.normal, skew.is_parallel),
        ([dvec3(4.0, 1.0, 0.0), dvec3(4.0, 3.0, 0.0)], DVec3::Y, false)
    );
    let parallel = along_x.common_normal(Ray::new(dvec3(7.0, 1.0, 2.0), DVec3::NEG_X));
    assert_eq!(
        (parallel.points, parallel.normal, parallel.is_parallel),
        ([DVec3::Y, dvec3(0.0, 1.0, 2.0)], DVec3::Z, true)
    );
}

#[test]
fn rays_hit_the_first_face_and_pass_through_the_notch() {
    let ell = ell();
    let down = |x, y| ell.cast_ray(Ray::new(dvec3(x, y, 3.0), DVec3::Z * -7.0));
    assert_eq!(down(1.4, 1.4), None);
    for (x, y) in [(0.5, 0.5), (0.0, 0.0), (1.0, 1.5)] {
        let hit = down(x, y).unwrap();
        assert_eq!((hit.face, hit.distance, hit.normal), (1, 2.5, DVec3::Z));
    }
    let from_inside = ell.cast_ray(Ray::new(dvec3(0.5, 0.5, 0.25), DVec3::X)).unwrap();
    assert_eq!((from_inside.face, from_inside.distance), (3, 1.5));
    assert_eq!(ell.cast_ray(Ray::new(DVec3::ZERO, DVec3::ZERO)), None);
    assert!(ell.contains(dvec3(0.5, 1.5, 0.25)) && !ell.contains(dvec3(1.4, 1.4, 0.25)));
    assert_eq!(ell.nearest_to_point(dvec3(9.0, 0.0, 0.0)).unwrap().item, Item::Node(13));
}
