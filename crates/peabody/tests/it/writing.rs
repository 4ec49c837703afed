use crate::compare::assert_same;
use crate::random::Random;
use crate::support::{DOOR, Folder, TRIANGLE, assert_at, assert_has, door, read, run, scene, text};
use pantin_files::{FilePath, Finder};
use pantin_psurf::Psurf;
use peabody::syntax::{Unit, Units};
use peabody::{Environment, Geometry, Name, Reader, Writer};
use std::sync::Arc;

#[test]
fn any_scene_reads_back_the_same_and_writes_the_same_text() {
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let (environment, units) = (random.scene(), random.units());
        let write = |environment| Writer::new(environment).units(units).environment_text("t.env".as_ref()).unwrap();
        let written = write(&environment);
        let mut once = Environment::default();
        run(&mut once, &written).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert_same(&once, &environment);
        assert_eq!(write(&once), written, "seed {seed}");
        let mut twice = once.clone();
        run(&mut twice, &written).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert_eq!(write(&twice), written, "seed {seed}");
    }
}

#[test]
fn any_change_to_a_figure_from_a_template_survives() {
    let folder = Folder::with(&[]);
    let (template, path) = (folder.path("f.fig"), folder.path("elsewhere/s.env"));
    let mut references = 0;
    // The last moves a segment by rounding alone.
    for seed in (0..150).chain([540]) {
        let (mut random, mut original) = (Random::new(seed), Environment::default());
        let id = original.add_figure(random.figure(Name::legalize("f"))).unwrap();
        std::fs::write(&template, Writer::new(&original).figure_text(id, &template).unwrap()).unwrap();
        let mut environment = folder.open("f.fig");
        assert_same(&environment, &original);

        let id = environment.find_figure("f").unwrap();
        environment.edit(id, |figure| random.grow(figure, 3)).unwrap();
        if let Some((site, _)) = random.pick(environment[id].sites()).filter(|_| seed % 3 == 0) {
            environment.remove_site(id.part(site)).unwrap();
        }
        let written = text(&environment, &path);
        std::fs::write(&path, &written).unwrap();
        let again = folder.open("elsewhere/s.env");
        assert_same(&again, &environment);
        assert_eq!(text(&again, &path), written, "seed {seed}");
        references += usize::from(written.contains(r#"figure ["../f.fig"] f"#));
    }
    assert!((30..140).contains(&references), "{references}");
}

fn furnished() -> Folder {
    let parts = r#"segment leaf->psurf = "leaf.pss"; attribute oak->texture = "oak.png";"#;
    let scene = r#"figure ["door.fig"] d { postureref ["shut.post"] shut; mesh = "leaf.pss"; }
        figure plate { segment s->psurf = "leaf.pss" * scale(2, 1, 1); } attribute floor->texture = "oak.png";"#;
    let door = format!("{DOOR}{parts}");
    Folder::with(&[
        ("old/s.env", scene),
        ("old/door.fig", &door),
        ("old/leaf.pss", TRIANGLE),
        ("old/oak.png", "oak"),
        ("old/shut.post", ""),
    ])
}

#[test]
fn files_are_named_from_the_folder_saved_to() {
    let folder = furnished();
    let environment = folder.open("old/s.env");
    // Files of the same names must not be taken for them.
    ["new/door.fig", "new/leaf.pss", "new/oak.png"].iter().for_each(|name| folder.write(name, "other"));
    Writer::new(&environment).save_environment(&folder.path("new/s.env")).unwrap();
    let saved = std::fs::read_to_string(folder.path("new/s.env")).unwrap();
    for name in [
        r#"["../old/door.fig"]"#,
        r#"["../old/shut.post"]"#,
        r#""../old/leaf.pss" *"#,
        r#"mesh = "../old/"#,
        "../old/oak.png",
    ] {
        assert_has(&saved, name);
    }
    let moved = folder.open("new/s.env");
    assert_eq!(text(&moved, &folder.path("old/s.env")), text(&environment, &folder.path("old/s.env")));

    let mut finder = Finder::default();
    finder.search_path.push(folder.path("old"));
    assert_has(
        &Writer::new(&environment).finder(&finder).environment_text(&folder.path("far/s.env")).unwrap(),
        r#"["door.fig"]"#,
    );
}

#[test]
fn what_has_changed_or_gone_on_disk_is_saved_in_the_scene() {
    for (file, now) in [("old/door.fig", Some("figure { }")), ("old/leaf.pss", None), ("old/oak.png", Some("ash"))] {
        let folder = furnished();
        let environment = folder.open("old/s.env");
        match now {
            Some(text) => folder.write(file, text),
            None => std::fs::remove_file(folder.path(file)).unwrap(),
        }
        Writer::new(&environment).save_environment(&folder.path("old/s.env")).unwrap();
        assert_same(&folder.open("old/s.env"), &environment);
        assert!(folder.path("old/s.env~").is_file());
    }
}

#[test]
fn a_self_contained_scene_needs_no_other_file() {
    let (folder, far) = (furnished(), Folder::with(&[]));
    let environment = folder.open("old/door.fig");
    Writer::new(&environment).self_contained().save_environment(&far.path("s.env")).unwrap();
    drop(folder);
    assert_same(&far.open("s.env"), &environment);
}

#[test]
fn built_in_figures_are_saved_whole() {
    let (mut finder, mut environment) = (Finder::default(), Environment::default());
    finder.built_in = vec![("a.fig", br#"figure { segment s->psurf = "s.pss"; }"#), ("s.pss", TRIANGLE.as_bytes())];
    Reader::new(&finder).read_file(&mut environment, &FilePath::BuiltIn(finder.built_in[0]), None).unwrap();
    assert_same(
        &scene(&Writer::new(&environment).finder(&finder).environment_text("t".as_ref()).unwrap()),
        &environment,
    );
}

#[test]
fn a_figure_file_stands_alone() {
    let rest =
        "attribute oak->opacity = 0.5; segment d.leaf->attribute = oak; site world.mark->location = trans(1, 2, 3);
        figure d { attachment = world.mark; constraint c { end = leaf.knob; goal = world.mark; } }";
    let (environment, folder) = (scene(&(door("d") + rest)), Folder::with(&[]));
    Writer::new(&environment).save_figure(environment.find_figure("d").unwrap(), &folder.path("e.fig")).unwrap();
    let alone = folder.open("e.fig");
    assert_eq!(alone.attribute(alone.find_segment("e.leaf").unwrap(), 0).unwrap().opacity, 0.5);
    let goal = alone.goal_frame(alone[alone.find_constraint("e.c").unwrap()].reach().unwrap());
    assert_eq!(goal.unwrap().translation.to_array(), [1.0, 2.0, 3.0]);
}

#[test]
fn a_posture_holds_joint_values_alone_in_the_users_units() {
    let (posed, folder) =
        (scene(&(door("d") + "joint d.hinge->displacement = 90; figure d->location = (5, 5, 5);")), Folder::with(&[]));
    let writer = Writer::new(&posed).units(Units::default().with(Unit::RAD));
    writer.save_posture(posed.find_figure("d").unwrap(), &folder.path("p.post")).unwrap();
    assert_has(&std::fs::read_to_string(folder.path("p.post")).unwrap(), "(1.5707963267948966rad)");
    let mut environment = scene(&door("e"));
    read(&mut environment, &folder.path("p.post"), None).unwrap();
    assert_at(&environment, "e.leaf.knob", [0.0, 100.0, -80.0]);
}

#[test]
fn a_file_that_could_not_be_read_is_not_written() {
    let (mut environment, folder) = (Environment::default(), Folder::with(&[("s.env", "old")]));
    environment.properties_mut().set("gap", f64::NAN);
    assert_has(&Writer::new(&environment).save_environment(&folder.path("s.env")).unwrap_err().message, "`gap`");
    assert_eq!(std::fs::read_to_string(folder.path("s.env")).unwrap(), "old");
}

#[test]
fn a_rider_goes_by_its_location_where_its_seat_disagrees() {
    let seated = "site world.mark->location = trans(5, 0, 0);
        figure d { attachment = (world.mark, trans(1, 0, 0)); location = trans(9, 0, 0); }";
    let environment = scene(&(door("d") + seated));
    let seat = environment[environment.find_figure("d").unwrap()].attachment().unwrap().site_from_root;
    assert_eq!(seat.translation.to_array(), [4.0, 0.0, 0.0]);
}

#[test]
fn equal_shapes_are_stored_once_and_shared_after_reading() {
    let mut environment = scene("figure a { segment s { } } figure b { segment s { } } figure c { segment s { } }");
    let segments = ["a.s", "b.s", "c.s"].map(|name| environment.find_segment(name).unwrap());
    for (id, radius) in segments.into_iter().zip([1.0, 1.0, 2.0]) {
        let ball = Some(Geometry::generated(Psurf::sphere(radius, 16).unwrap()));
        environment.edit(id.figure, |figure| figure.segment_mut(id.key).unwrap().geometry = ball).unwrap();
    }
    let written = text(&environment, "t.env".as_ref());
    // Two sets of nodes, and one of faces.
    assert_eq!(written.matches("\nembedded ").count(), 3);
    let again = scene(&written);
    assert_same(&again, &environment);
    let shape = |name| again[again.find_segment(name).unwrap()].psurf().unwrap();
    assert!(Arc::ptr_eq(shape("a.s"), shape("b.s")));

    let (start, rest) = written.split_once("'''\n").unwrap();
    for (damaged, cause) in [(&rest[4..], "this packed shape is damaged"), (&rest[1..], "it is not base64")] {
        assert_has(&run(&mut Environment::default(), &format!("{start}'''\n{damaged}")).unwrap_err(), cause);
    }
}
