use crate::studio::*;
use glam::{DVec3, dvec3};
use pantin_render::{Camera, Color, Target};

#[test]
fn lines_and_markers_have_their_size_in_pixels_at_any_depth_and_scale() {
    for (depth, scale) in [(10.0, 1.0), (5000.0, 1.0), (300.0, 2.0)] {
        let mut studio = Studio::new();
        (studio.view.camera, studio.view.pixels_per_point) = (Camera::default(), scale);
        let marks = &mut studio.view.overlay.in_scene;
        marks.line(dvec3(-1.0, 0.25, -1.0) * depth, dvec3(1.0, 0.25, -1.0) * depth, 3.0, Color::rgb(255, 0, 0));
        marks.marker(DVec3::Z * -depth, 20.0, Color::rgb(0, 255, 0));
        let image = studio.shoot().image;
        let area = |part: usize| image.pixels().map(|pixel| f32::from(pixel[part]) / 255.0).sum::<f32>();
        assert!((area(0) / 200.0 - 3.0 * scale).abs() < 0.1, "{}", area(0));
        assert!((area(1) / (314.16 * scale * scale) - 1.0).abs() < 0.03, "{}", area(1));
    }
}

#[test]
fn a_dashed_line_has_gaps_and_a_line_from_behind_the_eye_is_drawn() {
    let mut studio = Studio::new();
    studio.view.overlay.on_top.dashed_line(DVec3::X * -50.0, DVec3::X * 50.0, 4.0, Color::WHITE);
    let shot = studio.shoot();
    let lit: Vec<_> = (-50..50).map(|x| shot.at(DVec3::X * f64::from(x))[0] > 128).collect();
    assert_eq!(lit.windows(2).filter(|pair| pair[0] && !pair[1]).count(), 10);

    let mut studio = Studio::new();
    studio.view.camera = Camera::default();
    studio.view.overlay.on_top.line(dvec3(10.0, -10.0, 100.0), dvec3(10.0, -10.0, -100.0), 4.0, Color::WHITE);
    let shot = studio.shoot();
    assert_eq!([-30.0, -90.0].map(|z| shot.at(dvec3(10.0, -10.0, z))), [[255; 3]; 2]);
    assert_eq!(shot.at(dvec3(-10.0, 10.0, -60.0)), BLACK);
}

#[test]
fn figures_hide_marks_in_the_scene_but_not_those_on_top() {
    let mut studio = Studio::new();
    studio.add(cube(60.0), DVec3::ZERO, BLUE);
    let overlay = &mut studio.view.overlay;
    overlay.in_scene.line(dvec3(-80.0, 10.0, -500.0), dvec3(80.0, 10.0, -500.0), 4.0, Color::rgb(255, 0, 0));
    overlay.in_scene.line(dvec3(-80.0, 20.0, 30.0), dvec3(80.0, 20.0, 30.0), 4.0, Color::rgb(255, 0, 0));
    overlay.on_top.marker(DVec3::Z * -50.0, 8.0, Color::rgb(0, 255, 0));
    overlay.on_top.marker(DVec3::NAN, 8.0, Color::WHITE);
    let corners = [dvec3(50.0, -70.0, 0.0), dvec3(90.0, -70.0, 0.0), dvec3(70.0, -30.0, 0.0)];
    overlay.in_scene.triangle(corners, Color::rgba(200, 0, 0, 128));
    let shot = studio.shoot();
    let seen = [(0.0, 10.0), (50.0, 10.0), (0.0, 20.0), (0.0, 0.0)].map(|(x, y)| hue(shot.at(dvec3(x, y, 0.0))));
    assert_eq!(seen, [BLUE, RED, RED, GREEN]);
    assert_eq!(shot.at(dvec3(70.0, -55.0, 0.0)), [100, 0, 0]);
}

#[test]
fn the_floor_grid_has_lines_and_axes_and_follows_the_camera() {
    let mut studio = Studio::new();
    studio.view.backdrop.floor_grid = true;
    let mut target = Target::new(renderer().gpu(), SIZE);
    for eye in [dvec3(0.0, 200.0, 0.0), dvec3(-43.0, 180.0, 60.0)] {
        studio.view.camera = Camera::looking_at(eye, eye.with_y(0.0).with_z(0.0));
        let shot = studio.shoot();
        let [on_x, on_z] = [DVec3::X, DVec3::Z].map(|axis| shot.near(axis * 25.0));
        assert!(on_x[0] > on_x[2] + 30 && on_z[2] > on_z[0] + 30, "{on_x:?} {on_z:?}");
        assert_ne!(shot.near(dvec3(20.0, 0.0, 15.0)), BLACK);
        assert_eq!(shot.at(dvec3(25.0, 0.0, 15.0)), BLACK);

        renderer().render(&studio.scene, &studio.view, &mut target).unwrap();
        assert!(target.read().unwrap() == shot.image, "a target that was used before gives the same picture");
    }
}
