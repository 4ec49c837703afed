//! The docs and the example scenes, against the program.

use crate::program::{Running, pantin};
use glam::{DVec3, dvec3};
use std::path::{Path, PathBuf};
use tempfile::tempdir;

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder).read_dir().unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    let found: Vec<_> = paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect();
    assert!(!found.is_empty(), "{folder}");
    found
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = files("docs", "md").into_iter().chain(files(".", "md"));
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap().replace("\r\n", "\n")))
}

#[track_caller]
fn run_quietly(source: &Path, script: &str, then: &str) {
    let folder = tempdir().unwrap();
    std::fs::write(folder.path().join("script.jcl"), script).unwrap();
    let output = pantin(folder.path()).args(["run", "script.jcl", "-e", then]).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !errors.contains("warning:"), "{}: {errors}", source.display());
}

#[test]
fn every_script_in_the_docs_runs() {
    let mut count = 0;
    for (path, text) in pages() {
        for block in text.split("```jcl\n").skip(1) {
            run_quietly(&path, block.split("```").next().unwrap(), "");
            count += 1;
        }
    }
    assert!(count >= 5);
}

#[test]
fn every_scene_is_built_in_and_plays_to_its_end() {
    for path in files("scenes", "jcl") {
        let name = path.file_name().unwrap().to_str().unwrap();
        run_quietly(&path, &format!("read_file(\"{name}\");"), "last_frame();");
    }
}

#[test]
fn every_link_in_the_docs_leads_somewhere() {
    let anchor = |line: &str| {
        let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.replace(|letter: char| !letter.is_alphanumeric() && !"-_".contains(letter), "")
    };
    for (path, text) in pages() {
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_section = || {
                let page = std::fs::read_to_string(&target).unwrap();
                page.lines().any(|line| line.starts_with('#') && anchor(line) == section)
            };
            assert!(target.exists() && (section.is_empty() || has_section()), "{}: {link}", path.display());
        }
    }
}

#[test]
fn the_demo_can_be_posed_as_it_opens() {
    let folder = tempdir().unwrap();
    let pantin = Running::start(pantin(folder.path()).args(["run", "demo.jcl", "-"]));
    pantin.send("move_hand(human, left, (30, 140, 30)); move_foot(human, right, (-15, 10, 30));");
    assert!(pantin.position("human.left_palm.palmcenter").distance(dvec3(30.0, 140.0, 30.0)) < 0.1);
    assert!(pantin.position("human.right_toes.distal").distance(dvec3(-15.0, 10.0, 30.0)) < 0.1);
}

#[test]
fn the_demo_takes_the_box_from_the_pallet_to_the_shelf_between_two_hands() {
    let folder = tempdir().unwrap();
    let pantin = Running::start(pantin(folder.path()).args(["run", "demo.jcl", "-"]));
    let (pallet, shelf) = (pantin.position("pallet.pallet.top"), pantin.position("shelf.shelf.level3"));
    let is_on = |surface: DVec3, half: DVec3| (pantin.position("box.box.base") - surface).abs().cmplt(half).all();
    assert!(is_on(pallet, dvec3(40.0, 0.1, 60.0)));
    for frame in (110..320).step_by(10) {
        pantin.send(&format!("set_time({frame});"));
        for side in ["left", "right"] {
            let palm = pantin.position(&format!("human.{side}_palm.palmcenter"));
            assert!(palm.distance(pantin.position(&format!("box.box.{side}_grip"))) < 1.0, "{side} hand at {frame}");
        }
        assert!(pantin.ask("print_site(box.box.base);")["y"][1].as_f64() > Some(0.998), "the box tips at {frame}");
        assert_eq!(pantin.ask("print_figure(human);")["within_limits"], true);
    }
    pantin.send("last_frame();");
    assert!(is_on(shelf, dvec3(32.0, 0.1, 9.5)));
}
