use crate::support::{DOOR, Folder, TRIANGLE, assert_at, assert_has, door, figure_names, open, read};
use peabody::Environment;
use std::sync::Arc;

#[test]
fn a_figure_is_named_after_its_file_and_reopened_by_it_alone() {
    let folder = Folder::with(&[("a/3 door.fig", DOOR), ("b/3 door.fig", DOOR), ("world.pss", TRIANGLE)]);
    let mut environment = Environment::default();
    for file in ["a/3 door.fig", "b/3 door.fig", "world.pss", "b/../a/3 door.fig", "b/3 door.fig", "world.pss"] {
        assert_eq!(read(&mut environment, &folder.path(file), None).unwrap().figures.len(), 1);
    }
    read(&mut environment, &folder.path("a/3 door.fig"), Some("back")).unwrap();
    assert_eq!(figure_names(&environment), "_3_door _3_door2 world2 back");
    assert_has(
        &read(&mut environment, &folder.path("world.pss"), Some("back")).unwrap_err().message,
        "already a figure",
    );
}

#[test]
fn copies_share_their_structure_and_shapes_but_not_their_poses_or_goals() {
    let parts =
        r#"segment leaf->psurf = "PARTS\leaf.PSS" * scale(2); constraint shut { end = leaf.knob; goal = post.pin; }"#;
    let scene = r#"figure ["door.fig"] a { joint hinge->displacement = 90; } figure ["door.fig"] b { } figure ["door.fig"] c { n = 1; }"#;
    let folder =
        Folder::with(&[("door.fig", &format!("{DOOR}{parts}")), ("parts/leaf.pss", TRIANGLE), ("s.env", scene)]);
    let environment = folder.open("s.env");
    let [a, b, c] = ["a", "b", "c"].map(|name| environment.find_figure(name).unwrap());
    assert_eq!(environment[a].structure_revision(), environment[b].structure_revision());
    let [one, other] =
        ["a.leaf", "c.leaf"].map(|name| environment[environment.find_segment(name).unwrap()].psurf().unwrap());
    assert!(Arc::ptr_eq(one, other) && one.nodes()[1].x == 6.0);
    assert_at(&environment, "a.leaf.knob", [0.0, 100.0, -80.0]);
    assert_at(&environment, "b.leaf.knob", [80.0, 100.0, 0.0]);
    for id in [a, b, c] {
        assert_eq!(environment[id].constraints().next().unwrap().1.reach().unwrap().goal.figure(), Some(id));
    }
}

#[test]
fn a_template_can_be_named_inside_or_based_on_another() {
    let named = door("old") + "figure old->root = old.post.pin; joint old.hinge->displacement = 90;";
    let tall = r#"figure ["named.fig"] { site leaf.knob->location = trans(10, 0, 0); }"#;
    let folder = Folder::with(&[("named.fig", &named), ("tall.fig", tall)]);
    assert_at(&folder.open("named.fig"), "old.leaf.knob", [0.0, 0.0, -80.0]);
    assert_at(&folder.open("tall.fig"), "tall.leaf.knob", [0.0, 0.0, -10.0]);
}

#[test]
fn a_template_cannot_include_itself() {
    let folder = Folder::with(&[("a.fig", r#"figure ["b.fig"] { }"#), ("b.fig", r#"figure ["A.FIG"] { }"#)]);
    let error = read(&mut Environment::default(), &folder.path("a.fig"), None).unwrap_err().to_string();
    assert_has(&error, "b.fig:1:9: error: a figure file cannot include itself: a.fig, b.fig, a.fig");
}

#[test]
fn a_placeholder_saves_only_what_was_said_of_it() {
    let scene = r#"figure ["door.fig"] d { joint hinge->displacement = (90deg); site post.pin->location = trans(0, 0, 0); }
        figure ["door.fig"] e { } figure d->root = d.leaf.knob; figure e->attachment = d.post.base;"#;
    let folder = Folder::with(&[("s.env", scene)]);
    let (environment, warnings) = open(&folder.path("s.env"));
    assert_eq!(warnings.len(), 1, "{warnings:?}");
    peabody::Writer::new(&environment).save_environment(&folder.path("s.env")).unwrap();
    folder.write("door.fig", DOOR);
    assert_at(&folder.open("s.env"), "d.post.base", [-80.0, 0.0, 0.0]);
}

#[test]
fn a_posture_finds_its_figure_or_says_why_not() {
    let posture = "figure { joint hinge->displacement = (90deg); }";
    let other = "figure old { joint hinge->displacement = 180; joint tail->displacement = 1; }";
    let folder = Folder::with(&[("door.fig", DOOR), ("open.post", posture), ("other.post", other)]);
    let mut environment = folder.open("door.fig");
    read(&mut environment, &folder.path("open.post"), None).unwrap();
    assert_at(&environment, "door.leaf.knob", [0.0, 100.0, -80.0]);
    read(&mut environment, &folder.path("door.fig"), Some("back")).unwrap();
    assert_has(&read(&mut environment, &folder.path("open.post"), None).unwrap_err().message, "both `door` and `back`");
    let outcome = read(&mut environment, &folder.path("other.post"), Some("back")).unwrap();
    assert_has(&outcome.warnings[0].message, "no joint named `tail`");
    assert_at(&environment, "back.leaf.knob", [-80.0, 100.0, 0.0]);
    assert_eq!(environment.find_joint("back.tail"), None);
}

#[test]
fn every_copy_shades_the_templates_tint() {
    let scene = ["a", "b"].map(|name| format!(r#"figure ["t.fig"] {name} {{ attribute paint->diffuse = 0.5; }}"#));
    let folder =
        Folder::with(&[("t.fig", "figure { attribute paint->rgb = (0.5, 0, 0); }"), ("s.env", &scene.concat())]);
    let reds: Vec<_> =
        folder.open("s.env").figures().map(|(_, own)| own.attribute("paint").unwrap().diffuse.r).collect();
    assert_eq!(reds, [0.25, 0.25]);
}
