use crate::studio::*;
use glam::{DVec3, dvec3};
use image::{ImageFormat, RgbaImage};
use pantin_psurf::{Alpha, Corner, Psurf, Texture, Wrap};
use peabody::SegmentId;
use std::io::Cursor;

/// Plates 60 cm wide at each depth, with `repeats` of a picture that is red on its left and blue with `alpha` on its right.
fn plates(studio: &mut Studio, depths: &[f64], repeats: f32, alpha: u8) -> SegmentId {
    let mut png = Cursor::new(Vec::new());
    let picture = RgbaImage::from_fn(8, 8, |x, _| if x < 4 { [255, 0, 0, 255] } else { [0, 0, 255, alpha] }.into());
    picture.write_to(&mut png, ImageFormat::Png).unwrap();
    let mut builder = Psurf::builder();
    for (&depth, shift) in depths.iter().zip([0.0, 0.5]) {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(u, v)| {
            let node = builder.add_node(dvec3(u * 60.0, v * 60.0, depth));
            Corner::new(node).with_uv([u as f32 * repeats + shift, v as f32].into())
        });
        builder.add_face_with(corners, 0);
    }
    let id = studio.add(builder.build().unwrap(), DVec3::ZERO, [1.0; 3]);
    studio.paint(id, |paint| paint.texture = Some(Texture::new("halves.png", Some(png.get_ref()[..].into()))));
    id
}

#[test]
fn alpha_is_ignored_cut_off_or_blended() {
    let mut studio = Studio::new();
    let id = plates(&mut studio, &[0.0], 1.0, 100);
    let alphas = [Alpha::Ignored, Alpha::Cutoff(0.1), Alpha::Cutoff(0.5), Alpha::Blended];
    let [solid, over_cutoff, under_cutoff, blended] = alphas.map(|alpha| {
        studio.paint(id, |paint| paint.sampling.alpha = alpha);
        let shot = studio.shoot();
        assert_eq!(hue(shot.at(dvec3(15.0, 30.0, 0.0))), RED);
        shot.at(dvec3(45.0, 30.0, 0.0))
    });
    assert_eq!((hue(solid), over_cutoff, under_cutoff), (BLUE, solid, BLACK));
    assert!((f64::from(blended[2]) / f64::from(solid[2]) - 100.0 / 255.0).abs() < 0.02, "{blended:?} of {solid:?}");
}

#[test]
fn the_solid_part_of_a_blended_picture_hides_later_faces_behind_it() {
    let mut studio = Studio::new();
    let id = plates(&mut studio, &[0.0, -10.0], 1.0, 100);
    studio.paint(id, |paint| paint.sampling.alpha = Alpha::Blended);
    let shot = studio.shoot();
    assert_eq!([15.0, 45.0].map(|x| hue(shot.at(dvec3(x, 30.0, 0.0)))), [RED, [1.0, 0.0, 1.0]]);
}

#[test]
fn a_picture_repeats_clamps_or_mirrors() {
    let mut studio = Studio::new();
    let id = plates(&mut studio, &[0.0], 3.0, 255);
    for (wrap, stripes) in [
        (Wrap::Repeat, [RED, BLUE, RED, BLUE, RED, BLUE]),
        (Wrap::Clamp, [RED, BLUE, BLUE, BLUE, BLUE, BLUE]),
        (Wrap::Mirror, [RED, BLUE, BLUE, RED, RED, BLUE]),
    ] {
        studio.paint(id, |paint| paint.sampling.wrap = [wrap, Wrap::Repeat]);
        let shot = studio.shoot();
        assert_eq!([5.0, 15.0, 25.0, 35.0, 45.0, 55.0].map(|x| hue(shot.at(dvec3(x, 30.0, 0.0)))), stripes, "{wrap:?}");
    }
}

#[test]
fn a_pixelated_picture_has_sharp_edges() {
    let mut studio = Studio::new();
    let id = plates(&mut studio, &[0.0], 1.0, 255);
    for (is_pixelated, expected) in [(false, [1.0, 0.0, 1.0]), (true, RED)] {
        studio.paint(id, |paint| paint.sampling.is_pixelated = is_pixelated);
        assert_eq!(hue(studio.shoot().at(dvec3(28.5, 30.0, 0.0))), expected);
    }
}
