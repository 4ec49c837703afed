use crate::studio::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_render::{DisplayMode, scene_bounds};
use peabody::{Figure, Geometry, SegmentId};

/// Three segments of 40 cm, end to end along x from -60.
fn chain(studio: &mut Studio) -> [SegmentId; 3] {
    let mut figure = Figure::new(name("chain"));
    let mut previous = None;
    let keys = ["a", "b", "c"].map(|own| {
        let key = figure.add_segment(name(own)).unwrap();
        let [near, far] = [("near", 0.0), ("far", 40.0)]
            .map(|(site, x)| figure.add_site(key, name(site), DAffine3::from_translation(DVec3::X * x)).unwrap());
        if let Some(end) = previous.replace(far) {
            let joint = figure.add_joint(name(own)).unwrap();
            figure.connect(joint, end, near).unwrap();
        }
        key
    });
    figure.set_location(DAffine3::from_translation(DVec3::X * -60.0));
    let id = studio.scene.add_figure(figure).unwrap();
    keys.map(|key| id.part(key))
}

fn edit(studio: &mut Studio, id: SegmentId, edit: impl FnOnce(&mut peabody::Segment)) {
    studio.scene.edit(id.figure, |figure| edit(figure.segment_mut(id.key).unwrap())).unwrap();
}

#[test]
fn segments_with_no_geometry_are_bones_however_they_are_rooted() {
    let mut studio = Studio::new();
    let ids = chain(&mut studio);
    let shot = studio.shoot();
    for (id, x) in ids.into_iter().zip([-45.0, -5.0, 35.0]) {
        let hit = studio.pick(DVec3::X * x).unwrap();
        assert_eq!((hit.segment, hit.face), (id, None));
        assert_ne!(shot.at(DVec3::X * x), BLACK);
    }
    assert!((scene_bounds(&studio.scene).unwrap().max.x - 60.0).abs() < 1e-6);
    studio.scene.try_edit(ids[0].figure, |chain| chain.reroot(chain.find_site("c", "far").unwrap())).unwrap();
    assert!(studio.shoot().image == shot.image);
}

#[test]
fn massless_frames_of_a_figure_with_geometry_show_only_in_its_skeleton() {
    let mut studio = Studio::new();
    let [body, heavy, helper] = chain(&mut studio);
    edit(&mut studio, body, |body| body.geometry = Some(Geometry::generated(cube(20.0))));
    edit(&mut studio, heavy, |heavy| heavy.mass = Some(2.0));
    let places = [dvec3(-66.0, 8.0, 0.0), DVec3::X * -5.0, DVec3::X * 35.0];
    assert_eq!(places.map(|at| studio.segment_at(at)), [Some(body), Some(heavy), None]);
    studio.view.appearance.mode = DisplayMode::Skeleton;
    assert_eq!(places.map(|at| studio.segment_at(at)), [None, Some(heavy), Some(helper)]);
}

#[test]
fn a_lone_segment_is_a_marker_but_the_camera_is_not_in_its_own_view() {
    let mut studio = Studio::new();
    let marker = studio.add_bare("marker", DVec3::ZERO, |_| {});
    let camera = studio.add_bare("camera", studio.view.camera.eye(), |_| {});
    assert_eq!(studio.segment_at(DVec3::ZERO), Some(marker));
    assert!(scene_bounds(&studio.scene).unwrap().max.z < 10.0);
    studio.view.camera.world_from_camera.translation.z += 50.0;
    assert_eq!(studio.segment_at(DVec3::ZERO), Some(camera));
}
