use crate::studio::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_psurf::{Bounds, Psurf, PsurfBuilder};
use pantin_render::{Camera, ClipPlane, Color, Highlight, Style, Wall};

#[test]
fn each_style_shows_and_picks_what_it_should() {
    let mut studio = Studio::new();
    let front = studio.add(cube(60.0), DVec3::ZERO, RED);
    let back = studio.add(cube(20.0), DVec3::Z * -100.0, BLUE);
    for (style, color, picked) in [
        (Style::Shaded, RED, front),
        (Style::Wireframe, BLUE, front),
        (Style::Transparent, [1.0, 0.0, 1.0], front),
        (Style::Hidden, BLUE, back),
    ] {
        studio.view.appearance.segment_styles.insert(front, style);
        let shot = studio.shoot();
        assert_eq!((hue(shot.at(DVec3::ZERO)), studio.segment_at(DVec3::ZERO)), (color, Some(picked)), "{style:?}");
        assert_eq!(shot.near(DVec3::X * 30.0)[0] > 20, style != Style::Hidden, "{style:?}");
    }
}

#[test]
fn a_segments_style_outranks_its_figures_which_outranks_the_views() {
    let mut studio = Studio::new();
    let id = studio.add(cube(60.0), DVec3::ZERO, RED);
    studio.view.appearance.style = Style::Hidden;
    assert_eq!(studio.shoot().count(|pixel| pixel != BLACK), 0);
    studio.view.appearance.figure_styles.insert(id.figure, Style::Wireframe);
    let lit = studio.shoot().count(|pixel| pixel != BLACK);
    assert!((230..500).contains(&lit), "four edges of 60 pixels, and no diagonals: {lit}");
    studio.view.appearance.segment_styles.insert(id, Style::Shaded);
    assert_eq!(studio.shoot().count(|pixel| pixel != BLACK), 3600);
}

#[test]
fn transparent_copies_blend_far_to_near() {
    let [red_in_front, blue_in_front] = [50.0, -50.0].map(|z| {
        let mut studio = Studio::new();
        let shape = std::sync::Arc::new(cube(20.0));
        for (z, color) in [(z, RED), (0.0, BLUE)] {
            let id = studio.add(shape.clone(), DVec3::Z * z, color);
            studio.paint(id, |paint| paint.opacity = 0.5);
        }
        studio.shoot().at(DVec3::ZERO)
    });
    assert!(red_in_front[0] > 2 * red_in_front[2] && blue_in_front[2] > 2 * blue_in_front[0]);
}

#[test]
fn a_clip_plane_opens_a_solid() {
    let mut studio = Studio::new();
    studio.add(cube(60.0), DVec3::ZERO, RED);
    let planes = [(DVec3::ZERO, DVec3::Z * 3.0), (DVec3::X * 10.0, DVec3::X)];
    studio.view.appearance.clip_planes = planes.map(|(point, normal)| ClipPlane { point, normal }).to_vec();
    let shot = studio.shoot();
    assert_eq!((hue(shot.at(DVec3::X * 8.0)), shot.at(DVec3::X * 12.0)), (RED, BLACK));
    assert!((studio.pick(DVec3::ZERO).unwrap().point.z + 30.0).abs() < 1e-3);
    assert_eq!(studio.pick(DVec3::X * 12.0), None);
}

#[test]
fn faces_are_lit_alike_from_either_side() {
    let [front, back] = ["1 2 3 4", "4 3 2 1"].map(|face| {
        let mut studio = Studio::new();
        studio.add(parsed(&format!("-9 -9 0  9 -9 0  9 9 0  -9 9 0 ;; {face};")), DVec3::ZERO, RED);
        assert_eq!(studio.pick(DVec3::ZERO).unwrap().normal, Some(DVec3::Z));
        studio.shoot().at(DVec3::ZERO)
    });
    assert!(front[0] > 100 && front == back, "{front:?} {back:?}");
}

#[test]
fn a_solid_is_seen_from_inside_and_when_wound_inside_out() {
    let mut studio = Studio::new();
    studio.add(cube(1000.0), DVec3::ZERO, RED);
    studio.view.camera = Camera::looking_at(DVec3::Z * 300.0, DVec3::ZERO);
    assert_eq!(hue(studio.shoot().at(DVec3::ZERO)), RED);

    let (small, mut both) = (cube(40.0), PsurfBuilder::default());
    small.nodes().iter().for_each(|&node| _ = both.add_node(node));
    small.faces().for_each(|face| _ = both.add_face(&face.nodes().iter().rev().copied().collect::<Vec<_>>(), 0));
    both.append(&cube(60.0), DAffine3::from_translation(DVec3::X * 60.0), 0);
    let mut studio = Studio::new();
    studio.add(both.build().unwrap(), DVec3::ZERO, RED);
    studio.add(cube(10.0), DVec3::ZERO, GREEN);
    assert_eq!(hue(studio.shoot().at(DVec3::ZERO)), RED);
}

#[test]
fn highlights_tint_and_outline_only_their_subject() {
    let mut studio = Studio::new();
    let [left, right] = [-50.0, 50.0].map(|x| studio.add(cube(40.0), DVec3::X * x, BLUE));
    studio.add(cube(10.0), dvec3(70.0, 0.0, 100.0), BLUE);
    let plain = studio.shoot();
    studio.view.highlights =
        vec![Highlight::collision(left.figure), Highlight::new(right, None, Some(Color::rgb(0, 255, 0)))];
    let shot = studio.shoot();
    assert!(shot.at(DVec3::X * -50.0)[0] > 100);
    assert_eq!(shot.at(DVec3::X * 50.0), plain.at(DVec3::X * 50.0));
    assert!(shot.near(DVec3::X * 30.0)[1] > 200 && shot.near(DVec3::X * 70.0)[1] > 200);
    assert_eq!(shot.at(DVec3::X * -28.5), BLACK);
}

#[test]
fn walls_carry_grids_and_projections() {
    let mut studio = Studio::new();
    studio.add(Psurf::cuboid(dvec3(20.0, 20.0, 20.0)).unwrap(), dvec3(10.0, 40.0, 20.0), RED);
    studio.view.camera = Camera::looking_at(dvec3(200.0, 160.0, 220.0), DVec3::Y * 30.0);
    studio.view.appearance.shadows = false;
    let room = &mut studio.view.backdrop.room;
    room.bounds = Bounds { min: dvec3(-60.0, 0.0, -60.0), max: dvec3(60.0, 90.0, 60.0) };
    (room.projections, room.grids, room.minor_spacing) = (vec![Wall::Left, Wall::Floor], vec![Wall::Back], 40.0);
    let shot = studio.shoot();
    for corner in [dvec3(-60.0, 50.0, 30.0), dvec3(20.0, 0.0, 30.0)] {
        assert!(shot.near(corner)[0] > shot.near(corner)[2] + 20, "{corner}");
    }
    assert_ne!(shot.near(dvec3(40.0, 60.0, -60.0)), BLACK);
    assert_eq!(shot.near(dvec3(20.0, 60.0, -60.0)), BLACK);

    studio.view.backdrop.room.minor_spacing = 0.0;
    assert_eq!(studio.shoot().near(dvec3(40.0, 60.0, -60.0)), BLACK);
}
