use crate::{land, shaped};
use glam::{DAffine3, DVec3, Vec3Swizzles, dvec3};
use pantin_files::{Finder, Source};
use pantin_psurf::Psurf;
use pantin_terrain::{Atmosphere, Ground, Heights, Scatter, Settings};
use peabody::{Environment, Figure, Geometry, Name, Reader, Writer};

fn name() -> Name {
    Name::legalize("a")
}

#[test]
fn a_sheet_has_exactly_the_points_and_triangles_and_faces_up() {
    let figure = land("algorithm carpenter/num_divides 4/sea_level 0").sheet(name()).unwrap();
    let psurf = figure.segments().next().unwrap().1.psurf().unwrap();
    assert_eq!((psurf.nodes().len(), psurf.face_count(), psurf.bounds().unwrap().min.y), (289, 512, 0.0));
    assert!(psurf.faces().all(|face| face.normal().y > 0.0));
}

#[test]
fn a_saved_figure_remembers_its_settings_and_its_grid() {
    let landscape = shaped("seed 7/sky_gradient hsv/width 3276.8/sun 0 0 1", |column, row| column * row);
    let (mut scene, mut again) = (Environment::default(), Environment::default());
    scene.add_figure(landscape.figure(name()).unwrap()).unwrap();
    let saved = Source::new("a.env", Writer::new(&scene).environment_text("a.env".as_ref()).unwrap());
    assert_eq!(Reader::new(&Finder::default()).read_source(&mut again, &saved, None).unwrap().warnings, []);
    let (_, figure) = again.figures().next().unwrap();
    assert_eq!(&Settings::of(figure).unwrap(), landscape.settings());
    assert_eq!(Heights::grid_of(figure).unwrap().as_ref(), Some(landscape.heights()));
    assert!(figure.attribute("land").unwrap().texture.as_ref().unwrap().bytes.is_some());
    assert_eq!(Atmosphere::of(&again).unwrap().to_sun, DVec3::NEG_Z);
}

#[test]
fn copies_stand_on_the_ground_where_height_and_slope_suit_and_follow_it() {
    // The back rises at 13.7 degrees, and the front at 50.7, from a valley across the middle.
    let valley = |lift: i16| move |_, row: i16| lift + if row < 4 { (4 - row) * 1000 } else { (row - 4) * 5000 };
    let mut figure = shaped("width 32768", valley(0)).figure(name()).unwrap();
    figure.set_location(DAffine3::from_translation(dvec3(0.0, 70.0, 0.0)));
    let (mut scene, mut post) = (Environment::default(), Figure::new(name()));
    let segment = post.add_segment(name()).unwrap();
    post.segment_mut(segment).unwrap().geometry =
        Some(Geometry::generated(Psurf::cuboid(dvec3(900.0, 1.0, 900.0)).unwrap()));
    let (post, mut how) = (scene.add_figure(post).unwrap(), Scatter::default());
    (how.count, how.heights) = (100, 1000.0..=3000.0);
    let mut grove = Ground::of(&figure).unwrap().scatter(name(), &scene, post, &how).unwrap();

    let places = |grove: &Figure| -> Vec<_> {
        grove.loose_segments().into_iter().map(|key| grove.segment_frame(key).translation).collect()
    };
    let before = places(&grove);
    assert_eq!(before.len(), 100);
    for (index, place) in before.iter().enumerate() {
        assert!((-12288.0..=-4096.0).contains(&place.z) && (place.y - 70.0 + place.z / 4.096).abs() < 0.1, "{place}");
        assert!(before[..index].iter().all(|other| other.xz().distance(place.xz()) >= 450.0));
    }
    shaped("width 32768", valley(500)).reshape(&mut figure).unwrap();
    Ground::of(&figure).unwrap().reseat(&mut grove).unwrap();
    assert!(places(&grove).iter().zip(before).all(|(now, was)| now.abs_diff_eq(was + DVec3::Y * 500.0, 1e-6)));
}
