use crate::studio::*;
use glam::{DAffine3, DVec3, dvec3};
use image::{ImageFormat, RgbaImage};
use pantin_psurf::{Corner, Psurf, Texture};
use pantin_render::{Camera, Color, Style};
use peabody::{Light, LightKind};
use std::io::Cursor;

fn lamp(studio: &mut Studio, kind: LightKind, at: DVec3, color: [f64; 3]) {
    let mut light = Light::default();
    (light.kind, light.color) = (kind, color.into());
    let id = studio.add_bare("lamp", at, |segment| segment.light = Some(light));
    studio
        .scene
        .edit(id.figure, |lamp| lamp.set_location(Camera::looking_at(at, DVec3::ZERO).world_from_camera))
        .unwrap();
}

#[test]
fn shadows_fall_where_the_light_says_and_follow_the_scene() {
    // The ball is at a height of 50. The point light is twice as high, so its shadow lies twice as far out.
    for (kind, from) in [(LightKind::Sun, dvec3(-100.0, 100.0, 0.0)), (LightKind::Point, dvec3(-50.0, 100.0, 0.0))] {
        for has_slab in [false, true] {
            let mut studio = Studio::new();
            (studio.view.backdrop.top, studio.view.backdrop.bottom) = (Color::WHITE, Color::WHITE);
            studio.view.camera = Camera::looking_at(dvec3(0.0, 250.0, 100.0), DVec3::ZERO);
            lamp(&mut studio, kind, from, [1.0; 3]);
            let ball = studio.add(Psurf::sphere(10.0, 16).unwrap(), DVec3::Y * 50.0, RED);
            if has_slab {
                studio.add(Psurf::cuboid(dvec3(160.0, 2.0, 100.0)).unwrap(), DVec3::ZERO, GREEN);
            }
            let is_shaded = |studio: &Studio| {
                let [under, beside] = [0.0, 35.0].map(|z| studio.shoot().at(dvec3(50.0, 0.0, z))[1]);
                under.saturating_add(40) < beside
            };
            assert!(is_shaded(&studio), "{kind:?} {has_slab}");
            studio.view.appearance.segment_styles.insert(ball, Style::Hidden);
            assert!(!is_shaded(&studio));
            studio.view.appearance.segment_styles.clear();
            assert!(is_shaded(&studio));
            studio
                .scene
                .edit(ball.figure, |ball| ball.set_location(DAffine3::from_translation(dvec3(-20.0, 20.0, 0.0))))
                .unwrap();
            assert!(!is_shaded(&studio));
        }
    }
}

#[test]
fn a_figure_far_away_does_not_blur_the_shadows_near_by() {
    let mut studio = Studio::new();
    (studio.view.backdrop.top, studio.view.backdrop.bottom) = (Color::WHITE, Color::WHITE);
    studio.view.camera = Camera::looking_at(dvec3(0.0, 250.0, 100.0), DVec3::ZERO);
    studio.add(cube(20.0), DVec3::Y * 30.0, RED);
    let alone = studio.shoot();
    assert!(alone.count(|pixel| (100..220).contains(&pixel[1])) > 100);
    studio.add(cube(20.0), DVec3::X * 50_000.0, RED);
    assert!(studio.shoot().image == alone.image);
}

#[test]
fn a_lit_face_does_not_shadow_itself() {
    let mut studio = Studio::new();
    studio.add(Psurf::sphere(60.0, 48).unwrap(), DVec3::ZERO, RED);
    let with = studio.shoot().image;
    studio.view.appearance.shadows = false;
    let without = studio.shoot().image;
    assert!(with.iter().zip(without.iter()).all(|(a, b)| a.abs_diff(*b) <= 6));
}

#[test]
fn the_scenes_lights_replace_the_key_and_add_up() {
    let mut studio = Studio::new();
    studio.add(Psurf::sphere(40.0, 32).unwrap(), DVec3::ZERO, [1.0; 3]);
    let key_lit = studio.shoot().at(DVec3::Y * 30.0);
    lamp(&mut studio, LightKind::Point, DVec3::X * -500.0, RED);
    lamp(&mut studio, LightKind::Sun, DVec3::X * 500.0, BLUE);
    let shot = studio.shoot();
    let [left, right] = [-35.0, 35.0].map(|x| shot.at(DVec3::X * x));
    assert!(left[0] > 230 && left[2] < 170 && right[2] > 230 && right[0] < 170, "{left:?} {right:?}");
    assert!(shot.at(DVec3::Y * 30.0)[1] + 50 < key_lit[1]);
}

#[test]
fn a_texture_lies_the_right_way_up_and_a_broken_one_is_told_once() {
    let texels = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [255, 255, 255, 0]];
    let mut png = Cursor::new(Vec::new());
    let picture = RgbaImage::from_fn(16, 16, |x, y| texels[(x / 8 + y / 8 * 2) as usize].into());
    picture.write_to(&mut png, ImageFormat::Png).unwrap();
    let mut plate = Psurf::builder();
    let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)]
        .map(|(u, v)| Corner::new(plate.add_node(dvec3(u, v, 0.0) * 40.0)).with_uv([u as f32, v as f32].into()));
    plate.add_face_with(corners, 0);
    let mut studio = Studio::new();
    let id = studio.add(plate.build().unwrap(), DVec3::ZERO, [1.0; 3]);

    studio.paint(id, |paint| paint.texture = Some(Texture::new("good.png", Some(png.get_ref()[..].into()))));
    let shot = studio.shoot();
    let seen = [(10.0, 30.0), (30.0, 30.0), (10.0, 10.0), (30.0, 10.0)].map(|(x, y)| hue(shot.at(dvec3(x, y, 0.0))));
    assert_eq!(seen, [RED, GREEN, BLUE, [0.0; 3]]);

    studio.paint(id, |paint| paint.texture = Some(Texture::new("cut.png", Some(png.get_ref()[..40].into()))));
    for _ in 0..2 {
        assert_eq!(hue(studio.shoot().at(dvec3(30.0, 10.0, 0.0))), [1.0; 3]);
    }
    let warnings = renderer().take_warnings();
    assert!(warnings.len() == 1 && warnings[0].contains("`cut.png`"), "{warnings:?}");
}

#[test]
fn edges_are_antialiased() {
    let mut studio = Studio::new();
    studio.add(parsed("-80 -60 0  80 -53 0  0 60 0 ;; 1 2 3;"), DVec3::ZERO, RED);
    let shot = studio.shoot();
    let full = f64::from(shot.at(DVec3::ZERO)[0]);
    for share in [0.25, 0.5, 0.75] {
        assert!(shot.count(|pixel| (f64::from(pixel[0]) - full * share).abs() < 4.0) > 20, "{share}");
    }
}
