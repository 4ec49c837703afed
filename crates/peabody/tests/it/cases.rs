//! Files that break other tools, and files that earlier releases saved.

use crate::compare::assert_same;
use crate::support::{Folder, assert_at, assert_has, figure_names, open, read, test_file, text};
use glam::DVec3;
use peabody::{Environment, Writer};

#[test]
fn transforms_and_axes_multiply_as_in_jack() {
    let (environment, warnings) = open(&test_file("cases/arm.fig"));
    assert_eq!(warnings, [""; 0]);
    assert_at(&environment, "arm.hand.tip", [-45.1053, 59.3030, 25.3340]);
    let tip = environment.site_frame(environment.find_site("arm.hand.tip").unwrap());
    assert!(tip.z_axis.abs_diff_eq(DVec3::new(-0.26251, -0.69430, 0.67010), 1e-5));
}

#[test]
fn a_scene_saved_by_jack_opens_and_loses_nothing() {
    let (environment, warnings) = open(&test_file("cases/saved scene.env"));
    assert_eq!(warnings.len(), 3, "{warnings:#?}");
    ["lamp.fig", "not here.pss", "parked.post"].iter().zip(&warnings).for_each(|(name, own)| assert_has(own, name));
    assert_at(&environment, "switch.plinth.base", [68.8279, 3.0863, -41.9757]);

    let path = Folder::with(&[]);
    Writer::new(&environment).save_environment(&path.path("copy.env")).unwrap();
    let saved = std::fs::read_to_string(path.path("copy.env")).unwrap();
    for kept in [
        "LOADS = ((0, -2.5, 0), (1, 0, -8));",
        r#"behavior = ("foot", "left", "release");"#,
        r#"behavior = ("neck", "centered", 0);"#,
        r#"figure ["../elsewhere/lamp.fig"] lamp"#,
        "joint neck->displacement = (5deg);",
        r#"psurf = "not here.pss" * scale(0.5, 0.5, 0.5);"#,
        r#"postureref ["parked.post"] parked;"#,
        "jointcouple spine->displacement = (0, 0, 0);",
        "attachment = switch.plinth.base;",
    ] {
        assert_has(&saved, kept);
    }
    assert_same(&path.open("copy.env"), &environment);
}

#[test]
fn reading_a_file_twice_changes_nothing() {
    for name in ["cases/arm.fig", "cases/saved scene.env", "cases/ell.pss", "format-1/cell.env", "format-1/arm.fig"] {
        let path = test_file(name);
        let (mut environment, _) = open(&path);
        let first = environment.clone();
        read(&mut environment, &path, None).unwrap();
        assert_same(&environment, &first);
        assert_eq!(text(&environment, &path), text(&first, &path));
    }
}

#[test]
fn a_lone_psurf_becomes_a_figure() {
    let (environment, _) = open(&test_file("cases/ell.pss"));
    assert_at(&environment, "ell.ell.base", [0.0; 3]);
    let psurf = environment[environment.find_segment("ell.ell").unwrap()].psurf().unwrap();
    assert_eq!((psurf.nodes().len(), psurf.face_count()), (16, 12));
}

/// These files are never regenerated: every release must open them.
#[test]
fn files_of_format_1_open() {
    let (mut environment, warnings) = open(&test_file("format-1/cell.env"));
    assert_eq!((figure_names(&environment), warnings), ("arm crate sun".to_owned(), vec![]));
    assert_at(&environment, "arm.boom.tip", [100.0, 20.0, -50.0]);
    let (arm, crate_) = (environment.find_figure("arm").unwrap(), environment.find_segment("crate").unwrap());
    assert_eq!(environment[arm].constraints().len(), 4);
    assert_eq!(environment[arm].skin().unwrap().weights()[1].weights, [0.75, 0.25, 0.0, 0.0]);
    assert_eq!(environment[crate_].psurf().unwrap().face_count(), 1);
    let texture = environment.attribute(crate_, 0).unwrap().texture.as_ref().unwrap();
    assert_eq!(texture.bytes.as_deref(), Some(&b"picture"[..]));
    assert_eq!(environment[environment.find_segment("sun").unwrap()].light.unwrap().intensity, 0.8);

    read(&mut environment, &test_file("format-1/rest.post"), None).unwrap();
    assert_at(&environment, "arm.boom.tip", [150.0, 20.0, 0.0]);
    let mut alone = Environment::default();
    read(&mut alone, &test_file("format-1/arm.fig"), None).unwrap();
    assert_at(&alone, "arm.boom.tip", [50.0, 20.0, 0.0]);
}
