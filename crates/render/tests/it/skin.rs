use crate::studio::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_manikin::{Body, Sex};
use pantin_psurf::Psurf;
use pantin_render::{Camera, DisplayMode, Highlight, Style, scene_bounds};
use peabody::{Axis, Figure, SegmentId, Skin, SkinBone, SkinWeights};

/// A tube of radius 10 from x = -60 to 60, whose right half turns about `axis`, blended over the middle 20 cm.
fn tube(studio: &mut Studio, axis: DVec3, angle: f64) -> [SegmentId; 2] {
    let mut figure = Figure::new(name("tube"));
    let keys = ["upper", "lower"].map(|own| figure.add_segment(name(own)).unwrap());
    let [first, second] = keys.map(|key| figure.add_site(key, name("end"), DAffine3::IDENTITY).unwrap());
    let hinge = figure.add_joint(name("hinge")).unwrap();
    figure.connect(hinge, first, second).unwrap();
    figure.set_axes(hinge, &[Axis::turn(axis)]).unwrap();
    figure.set_values(hinge, &[angle]);

    let (mut builder, mut weights) = (Psurf::builder(), Vec::new());
    for (ring, side) in (0..61).flat_map(|ring| (0..24).map(move |side| (ring, side))) {
        let (x, (sine, cosine)) = (f64::from(ring) * 2.0 - 60.0, (f64::from(side) * 15.0).to_radians().sin_cos());
        let node = builder.add_node(dvec3(x, 10.0 * cosine, 10.0 * sine));
        let share = (x as f32 / 20.0 + 0.5).clamp(0.0, 1.0);
        weights.push(SkinWeights::new([(0, 1.0 - share), (1, share)]));
        let next = ring * 24 + (side + 1) % 24;
        if ring < 60 {
            builder.add_face(&[node, next, next + 24, node + 24], 0);
        }
    }
    let bones = keys.map(|key| SkinBone::new(key, DAffine3::IDENTITY)).to_vec();
    figure.set_skin(Some(Skin::new(builder.build().unwrap(), bones, weights, vec![]).unwrap().into())).unwrap();
    let id = studio.scene.add_figure(figure).unwrap();
    keys.map(|key| id.part(key))
}

#[test]
fn a_skin_keeps_its_girth_where_it_bends_or_twists() {
    // Blended matrices would leave 7.1, 2.6 and 0.9 of the radius.
    for (axis, angle) in [(DVec3::Z, 90.0), (DVec3::Z, -150.0), (DVec3::X, 170.0)] {
        let mut studio = Studio::new();
        tube(&mut studio, axis, angle);
        let outward = if axis == DVec3::Z {
            (DVec3::NEG_X + DVec3::X.rotate_z(angle.to_radians())).normalize() * -1.0
        } else {
            DVec3::Y
        };
        let shot = studio.shoot();
        assert_ne!(shot.at(outward * 9.0), BLACK, "{angle}");
        assert_eq!((studio.pick(outward * 9.7).is_some(), studio.pick(outward * 13.0)), (true, None), "{angle}");
    }
}

#[test]
fn picks_highlights_and_styles_follow_the_heaviest_segment() {
    let mut studio = Studio::new();
    let [upper, lower] = tube(&mut studio, DVec3::Z, 90.0);
    let places = [DVec3::X * -40.0, DVec3::Y * 40.0];
    assert_eq!(places.map(|at| studio.segment_at(at)), [Some(upper), Some(lower)]);
    assert_eq!(studio.pick(DVec3::X * 40.0), None);

    let plain = studio.shoot();
    studio.view.highlights.push(Highlight::hover(lower));
    let hovered = studio.shoot();
    assert_eq!(places.map(|at| hovered.at(at) == plain.at(at)), [true, false]);
    let rims = [dvec3(-40.0, 10.5, 0.0), dvec3(10.5, 40.0, 0.0)];
    assert_eq!(rims.map(|at| hovered.near(at)[0] > 250), [false, true]);

    studio.view.appearance.segment_styles.insert(upper, Style::Hidden);
    let halved = studio.shoot();
    assert_eq!(places.map(|at| (halved.at(at) != BLACK, studio.segment_at(at))), [(false, None), (true, Some(lower))]);
}

#[test]
fn a_human_is_picked_in_every_mode_and_wears_its_skin_by_default() {
    let mut studio = Studio::new();
    let human = Body::percentile(Sex::Female, 50.0).unwrap().figure(name("ann"));
    let [knee, ankle] =
        ["proximal", "distal"].map(|own| human.site_frame(human.find_site("left_lower_leg", own).unwrap()));
    let on_shin = knee.translation.lerp(ankle.translation, 0.3);
    let shin = human.find_segment("left_lower_leg").unwrap();
    let shin = studio.scene.add_figure(human).unwrap().part(shin);
    studio.view.camera = Camera::looking_at(DVec3::Z, DVec3::ZERO).framing(scene_bounds(&studio.scene).unwrap(), SIZE);
    let default = studio.shoot().image;
    let areas = [DisplayMode::Skin, DisplayMode::Segments, DisplayMode::Skeleton].map(|mode| {
        studio.view.appearance.figure_modes.insert(shin.figure, mode);
        let (shot, hit) = (studio.shoot(), studio.pick(on_shin).unwrap());
        assert_eq!((hit.segment, hit.face.is_some()), (shin, mode == DisplayMode::Segments));
        assert_eq!(shot.image == default, mode == DisplayMode::Skin);
        shot.count(|pixel| pixel != BLACK)
    });
    assert!(areas[2] * 2 < areas[0].min(areas[1]), "{areas:?}");
}

#[test]
fn a_stretched_skin_is_drawn_wider_along_the_rigs_axis_however_a_limb_turns() {
    let mut studio = Studio::new();
    let [upper, lower] = tube(&mut studio, DVec3::Z, 90.0);
    let skin = Skin::clone(studio.scene[upper.figure].skin().unwrap()).with_stretch(Some(dvec3(1.5, 1.0, 1.0)));
    studio.scene.edit(upper.figure, |figure| figure.set_skin(Some(skin.unwrap().into()))).unwrap().unwrap();
    let places = [(-88.0, 0.0), (-40.0, 12.0), (14.0, 40.0), (17.0, 40.0), (0.0, 63.0)];
    assert_eq!(places.map(|(x, y)| studio.segment_at(dvec3(x, y, 0.0))), [Some(upper), None, Some(lower), None, None]);
}
