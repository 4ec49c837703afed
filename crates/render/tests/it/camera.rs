use crate::studio::*;
use glam::{DAffine3, DVec2, DVec3, UVec2, dvec2, dvec3};
use pantin_psurf::Bounds;
use pantin_render::{Camera, Projection, RenderError};

const LENSES: [Projection; 2] =
    [Projection::Perspective { field_of_view_deg: 40.0 }, Projection::Orthographic { height: 160.0 }];

#[test]
fn a_right_angle_lens_puts_a_point_at_45_degrees_on_the_edge() {
    let camera = Camera::new(DAffine3::IDENTITY, Projection::Perspective { field_of_view_deg: 90.0 });
    let point = dvec3(5.0, 10.0, -10.0);
    assert!(camera.project(point, SIZE).unwrap().abs_diff_eq(dvec2(140.0, 0.0), 1e-9));
    assert!(camera.ray(dvec2(140.0, 0.0), SIZE).direction.abs_diff_eq(point / 15.0, 1e-9));
    assert!(camera.unproject(dvec2(140.0, 0.0), 10.0, SIZE).abs_diff_eq(point, 1e-9));
    assert!((camera.pixel_size_at(point, SIZE) - 0.125).abs() < 1e-9);
    assert_eq!(camera.project(-point, SIZE), None);
}

#[test]
fn framing_shows_every_corner_and_wastes_little() {
    let bounds = Bounds { min: dvec3(100.0, 0.0, -30.0), max: dvec3(400.0, 90.0, 30.0) };
    for (projection, size) in LENSES.into_iter().flat_map(|lens| [(lens, SIZE), (lens, UVec2::new(90, 300))]) {
        let mut camera = Camera::looking_at(dvec3(1.0, 1.0, 2.0), DVec3::ZERO);
        camera.projection = projection;
        let camera = camera.framing(bounds, size);
        let offsets = bounds.corners().map(|at| (camera.project(at, size).unwrap() / size.as_dvec2() - 0.5).abs());
        let farthest = offsets.into_iter().fold(DVec2::ZERO, DVec2::max).max_element();
        assert!((0.4..0.5).contains(&farthest), "{farthest}");
    }
}

#[test]
fn straight_down_with_a_near_plane_of_zero_shows_the_nearer_thing() {
    let mut studio = Studio::new();
    let top = studio.add(cube(20.0), DVec3::Y * 10.01, RED);
    studio.add(cube(20.0), DVec3::Y * 10.0, GREEN);
    studio.add(cube(20.0), dvec3(0.0, 10.0, -50.0), BLUE);
    for projection in LENSES {
        studio.view.camera = Camera::looking_at(DVec3::Y * 300.0, DVec3::ZERO);
        (studio.view.camera.projection, studio.view.camera.near) = (projection, Some(0.0));
        let shot = studio.shoot();
        assert_eq!(hue(shot.at(DVec3::ZERO)), RED);
        assert!(shot.image[(100, 36)][2] > 20, "-z is up");
        assert_eq!(studio.segment_at(DVec3::ZERO), Some(top));
    }
}

#[test]
fn near_and_far_clip_pictures_and_picks() {
    let mut studio = Studio::new();
    let ids =
        [(100.0, RED), (0.0, GREEN), (-100.0, BLUE)].map(|(z, color)| studio.add(cube(20.0), DVec3::Z * z, color));
    for projection in LENSES {
        studio.view.camera.projection = projection;
        for (near, far, color, id) in [
            (None, Some(195.0), RED, Some(ids[0])),
            (Some(250.0), None, GREEN, Some(ids[1])),
            (Some(300.0), None, GREEN, Some(ids[1])),
            (Some(320.0), Some(380.0), [0.0; 3], None),
        ] {
            (studio.view.camera.near, studio.view.camera.far) = (near, far);
            assert_eq!((hue(studio.shoot().at(DVec3::ZERO)), studio.segment_at(DVec3::ZERO)), (color, id), "{near:?}");
        }
    }
}

#[test]
fn a_thousand_kilometres_from_the_origin_the_picture_is_the_same() {
    let [near, far] = [0.0, 1e8].map(|offset| {
        let mut studio = Studio::new();
        let at = dvec3(offset, 1.0, -offset);
        studio.add(cube(2.0), at, RED);
        studio.view.camera = Camera::looking_at(at + dvec3(3.0, 2.0, 5.0), at);
        studio.shoot().image
    });
    assert!(near.pixels().filter(|pixel| pixel[0] > 20).count() > 3000);
    assert!(near.iter().zip(far.iter()).filter(|(a, b)| a.abs_diff(**b) > 8).count() < 20);
}

#[test]
fn a_camera_that_can_show_nothing_is_refused() {
    let mut studio = Studio::new();
    let good = Camera::default();
    let mut inverted = good;
    (inverted.near, inverted.far) = (Some(10.0), Some(5.0));
    let lost = Camera::new(DAffine3::from_translation(DVec3::NAN), good.projection);
    let flat = Camera::new(DAffine3::IDENTITY, Projection::Orthographic { height: 0.0 });
    for camera in [inverted, lost, flat] {
        studio.view.camera = camera;
        let result = renderer().render_to_image(&studio.scene, &studio.view, SIZE);
        assert!(matches!(result, Err(RenderError::BadCamera(_))), "{camera:?}");
    }
}

#[test]
fn a_mesh_whose_nodes_are_far_from_its_origin_keeps_its_shape() {
    let far = DVec3::new(50_000_025.0, 10.0, -500_000_005.0);
    let part = pantin_psurf::Psurf::cuboid(DVec3::new(30.0, 20.0, 10.0)).unwrap();
    let pictures = [DVec3::ZERO, far].map(|offset| {
        let mut studio = Studio::new();
        studio.add(part.transformed(glam::DAffine3::from_translation(offset)).unwrap(), DVec3::ZERO, RED);
        studio.view.camera = Camera::looking_at(offset + DVec3::new(40.0, 30.0, 60.0), offset);
        studio.view.appearance.shadows = false;
        studio.shoot().image
    });
    assert!(pictures[0].pixels().filter(|pixel| pixel[0] > 20).count() > 1000 && pictures[0] == pictures[1]);
}
