use crate::{bend, name, site};
use glam::{DAffine3, DVec3};
use pantin_files::Finder;
use pantin_manikin::{Body, Measure, Sex};
use pantin_psurf::Psurf;
use peabody::syntax::Value;
use peabody::{Environment, Figure, Geometry, Name, Reader, Writer};

fn small_and_large() -> [Body; 2] {
    [Body::percentile(Sex::Female, 5.0).unwrap(), Body::sample(Sex::Male, 2, 0)]
}

#[test]
fn a_resized_human_is_the_one_that_would_have_been_built() {
    let [small, large] = small_and_large();
    let (mut human, built) = (small.figure(name()), large.figure(name()));
    assert_eq!(Body::of(&human).as_ref(), Ok(&small));
    large.resize(&mut human).unwrap();
    assert_eq!(Body::of(&human), Ok(large));
    assert!(built.sites().all(|(key, own)| (human[key].name(), human[key].location) == (own.name(), own.location)));
    assert!(built.segments().all(|(key, own)| human[key].psurf() == own.psurf() && human[key].mass == own.mass));
    assert!(built.joints().all(|(key, _)| human.joint_state(key).rest == built.joint_state(key).rest));
    assert!(human.skin() == built.skin());
}

#[test]
fn resizing_keeps_what_the_user_did() {
    let [small, large] = small_and_large();
    let mut environment = Environment::default();
    let id = environment.add_figure(small.figure(name())).unwrap();
    environment.remove_segment(id.part(environment[id].find_segment("left_finger32").unwrap())).unwrap();
    let mut human = environment[id].clone();
    let (palm, watch_frame) = (human.find_segment("right_palm").unwrap(), DAffine3::from_translation(DVec3::X));
    let watch = human.add_site(palm, Name::legalize("watch"), watch_frame).unwrap();
    let mitten = Some(Geometry::generated(Psurf::cuboid(DVec3::ONE).unwrap()));
    human.segment_mut(palm).unwrap().geometry = mitten.clone();
    bend(&mut human, "left_elbow", &[77.0]);
    human.set_location(DAffine3::from_translation(DVec3::Z * 50.0));

    large.resize(&mut human).unwrap();
    assert_eq!((human[watch].location, &human[palm].geometry), (watch_frame, &mitten));
    assert_eq!(human.values(human.find_joint("left_elbow").unwrap()), [77.0]);
    assert!(site(&human, "bottom_head.top").distance(DVec3::new(0.0, large[Measure::Stature], 50.0)) < 1.0);
    assert!(human.find_segment("left_finger32").is_none());
    assert!(human.skin().unwrap().posed_nodes(&human).iter().all(|node| node.is_finite()));
}

#[test]
fn a_skeleton_stays_bare_and_other_figures_are_refused() {
    let [small, large] = small_and_large();
    let mut human = small.skeleton(name());
    large.resize(&mut human).unwrap();
    assert!(human.skin().is_none() && human.segments().all(|(_, segment)| segment.geometry.is_none()));
    let refusal = large.resize(&mut Figure::new(Name::legalize("robot"))).unwrap_err();
    assert_eq!(refusal.message, "`robot` was not built from body measurements");
    human.properties_mut().block_mut("body", "").set("stature", Value::length(5.0));
    assert!(Body::of(&human).unwrap_err().message.starts_with("in the body of `human`: `stature` of 5 cm"));
}

#[test]
fn a_saved_human_keeps_its_body_and_can_still_be_resized() {
    let [small, large] = small_and_large();
    let (folder, finder) = (tempfile::tempdir().unwrap(), Finder::default());
    let path = folder.path().join("scene.env");
    let (mut saved, mut opened) = (Environment::default(), Environment::default());
    let before = saved.add_figure(large.figure(name())).unwrap();
    Writer::new(&saved).save_environment(&path).unwrap();
    let file = finder.find(path.to_str().unwrap(), None).unwrap();
    assert_eq!(Reader::new(&finder).read_file(&mut opened, &file, None).unwrap().warnings, []);

    let mut human = opened.figures().next().unwrap().1.clone();
    let (skin, original) = (human.skin().unwrap(), saved[before].skin().unwrap());
    assert!(skin.psurf() == original.psurf() && skin.weights() == original.weights());
    assert_eq!(Body::of(&human), Ok(large));
    small.resize(&mut human).unwrap();
    let built = small.figure(name());
    assert!(human.skin().unwrap().psurf() == built.skin().unwrap().psurf());
    assert!(human.segments().zip(built.segments()).all(|((_, own), (_, other))| own.psurf() == other.psurf()));
}
