use crate::studio::*;
use glam::{DVec3, dvec2, dvec3};
use pantin_psurf::Psurf;
use pantin_render::{Camera, Probe, Projection};
use std::task::Poll;

#[test]
fn the_notch_of_the_ell_is_empty() {
    let mut studio = Studio::new();
    let ell = studio.add(parsed(include_str!("ell.pss")), DVec3::ZERO, RED);
    studio.view.camera.projection = Projection::Orthographic { height: 5.0 };
    let shot = studio.shoot();
    assert_eq!((shot.at(dvec3(1.4, 1.4, 0.0)), studio.pick(dvec3(1.4, 1.4, 0.0))), (BLACK, None));
    for point in [dvec3(1.8, 0.7, 0.5), dvec3(0.7, 1.8, 0.5), dvec3(0.2, 0.2, 0.5)] {
        let hit = studio.pick(point).unwrap();
        assert_eq!((hue(shot.at(point)), hit.segment, hit.face), (RED, ell, Some(1)));
    }

    let hit = studio.pick(dvec3(1.8, 0.9, 0.5)).unwrap();
    let edge = &studio.scene[ell].psurf().unwrap().edges()[hit.edge.unwrap()];
    assert_eq!((hit.node, edge.tail.min(edge.head), edge.tail.max(edge.head)), (Some(8), 8, 9));
    assert_eq!(hit.normal, Some(DVec3::Z));
}

#[test]
fn each_face_of_a_smooth_ball_is_found_at_its_middle() {
    let mut studio = Studio::new();
    let (ball, at) = (Psurf::sphere(30.0, 16).unwrap(), dvec3(500.0, 40.0, -70.0));
    studio.add(ball.clone(), at, RED);
    studio.view.camera = Camera::looking_at(at + dvec3(60.0, 70.0, 120.0), at);
    let to_eye = (studio.view.camera.eye() - at).normalize();
    let facing: Vec<_> = ball.faces().filter(|face| face.normal().dot(to_eye) > 0.4).collect();
    assert!(facing.len() > 25);
    for face in facing {
        let hit = studio.pick(at + face.center()).unwrap();
        assert_eq!(hit.face, Some(face.index()));
        assert!(hit.point.distance(at + face.center()) < 0.01, "{} for {}", hit.point, at + face.center());
    }
}

#[test]
fn everything_at_a_pixel_is_listed_front_to_back() {
    let mut studio = Studio::new();
    let [middle, back, front] = [0.0, -50.0, 50.0].map(|z| studio.add(cube(20.0), DVec3::Z * z, RED));
    studio.add(cube(20.0), DVec3::X * 30.0, RED);
    let mut probe = studio.probe(DVec3::ZERO);
    let hits = renderer().pick_all(&studio.scene, &studio.view, probe.clone()).unwrap();
    let found: Vec<_> = hits.iter().map(|hit| (hit.segment, hit.depth.round())).collect();
    assert_eq!(found, [(front, 240.0), (middle, 290.0), (back, 340.0)]);
    probe.ignored = vec![front];
    assert_eq!(renderer().pick(&studio.scene, &studio.view, probe).unwrap().unwrap().segment, middle);
}

#[test]
fn a_request_answers_for_the_scene_as_it_was() {
    let mut studio = Studio::new();
    let ids = [-40.0, 40.0].map(|x| studio.add(cube(20.0), DVec3::X * x, RED));
    let request = |x| renderer().request_pick(&studio.scene, &studio.view, studio.probe(DVec3::X * x)).unwrap();
    let requests = [-40.0, 40.0].map(request);
    studio.scene.remove_figure(ids[0].figure).unwrap();
    studio.shoot();
    for (request, id) in requests.iter().zip(ids) {
        let hit = loop {
            if let Poll::Ready(hit) = request.poll() {
                break hit.unwrap().unwrap();
            }
        };
        assert_eq!((hit.segment, hit.face.is_some()), (id, true));
    }
}

#[test]
fn lines_and_points_are_drawn_and_picked_within_a_radius() {
    let mut studio = Studio::new();
    studio.add(parsed("-50 0 0  50 0 0  0 40 0  -50 -40 0  50 -40 0; 4 5; 1 2; 3; ;;"), DVec3::ZERO, GREEN);
    let shot = studio.shoot();
    for (point, face, node) in
        [(dvec3(30.0, 0.0, 0.0), Some(0), 1), (DVec3::Y * 40.0, Some(1), 2), (dvec3(-9.0, -40.0, 0.0), None, 3)]
    {
        assert_eq!(hue(shot.near(point)), GREEN);
        let beside = point + DVec3::Y * 5.0;
        assert_eq!((shot.at(beside), studio.pick(beside)), (BLACK, None));
        let hit = renderer().pick(&studio.scene, &studio.view, studio.probe(beside).within(6)).unwrap().unwrap();
        assert_eq!((hit.face, hit.node), (face, Some(node)));
    }
}

#[test]
fn nothing_is_picked_outside_the_view() {
    let mut studio = Studio::new();
    studio.add(cube(400.0), DVec3::ZERO, RED);
    let pick = |pixel| renderer().pick(&studio.scene, &studio.view, Probe::new(SIZE, pixel)).unwrap();
    assert!(pick(dvec2(199.5, 0.5)).is_some());
    assert_eq!([dvec2(200.5, 0.5), dvec2(5.0, -1.0), dvec2(f64::NAN, 5.0)].map(pick), [None; 3]);
}
