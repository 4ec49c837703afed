//! `pantin terrain`, and the Scenery tab.

use crate::command_line::{outcome, succeed, without_drivers};
use crate::panels::{bench, click, screen};
use crate::program::{numbers, pantin};
use egui::{Event, Modifiers, PointerButton, Role};
use egui_kittest::kittest::Queryable;
use glam::DVec3;
use image::AnimationDecoder;
use serde_json::{Value, json};
use std::fs;
use std::io::BufReader;
use std::path::Path;
use std::process::Command;
use tempfile::tempdir;

fn terrain(folder: &Path, arguments: &str) -> Command {
    let mut command = pantin(folder);
    without_drivers(&mut command).arg("terrain").args(arguments.split(' '));
    command
}

fn stats(folder: &Path, arguments: &str) -> Value {
    serde_json::from_str(&succeed(terrain(folder, arguments).arg("--stats"))).unwrap()
}

#[test]
fn stats_count_points_and_triangles_and_every_export_holds_them() {
    let folder = tempdir().unwrap();
    let path = |name| folder.path().join(name);
    let miller = stats(folder.path(), "--algorithm miller --level 6 --seed 3");
    assert_eq!(json!([miller["points"], miller["triangles"]]), json!([4096, 7938]));
    let outputs =
        "-o a.obj -o a.gltf -o a.glb -o a.dxf -o a.r16 -o a.grid -o a.png -o a.land --heights h.png --size 64x48";
    let own = stats(folder.path(), &format!("--algorithm carpenter --level 4 --seed 3 {outputs}"));
    assert_eq!(json!([own["points"], own["triangles"]]), json!([289, 512]));
    let lines =
        |name, start| fs::read_to_string(path(name)).unwrap().lines().filter(|own| own.starts_with(start)).count();
    assert_eq!([lines("a.obj", "v "), lines("a.obj", "f "), lines("a.dxf", "3DFACE")], [289, 512, 512]);
    for file in ["a.gltf", "a.glb"] {
        succeed(pantin(folder.path()).args(["convert", file, "back.obj"]));
        assert_eq!(lines("back.obj", "f "), 512);
    }
    assert_eq!(["a.r16", "a.grid"].map(|name| path(name).metadata().unwrap().len()), [578, 580]);
    assert_eq!(image::open(path("h.png")).unwrap().as_luma16().unwrap().dimensions(), (17, 17));
    assert_eq!(image::image_dimensions(path("a.png")).unwrap(), (64, 48));
    assert_eq!(stats(folder.path(), "a.land -o b.png"), own);
    assert_eq!(fs::read(path("a.png")).unwrap(), fs::read(path("b.png")).unwrap());
}

#[test]
fn saved_defaults_keep_all_but_the_seed() {
    let folder = tempdir().unwrap();
    succeed(&mut terrain(folder.path(), "--algorithm carpenter --level 2 --seed 9 --save-defaults"));
    let own = stats(folder.path(), "--noise gaussian");
    assert_eq!(json!([own["points"], own["seed"]]), json!([25, 1]));
    assert_eq!(stats(folder.path(), "--factory --level 2")["points"], 16);
    let jcl = "create_landscape(a, miller, 3); restore_landscape_defaults(a); print_landscape(a);
        set_landscape_algorithm(a, miller); save_landscape_defaults(a);";
    assert!(succeed(pantin(folder.path()).args(["run", "-e", jcl])).starts_with(r#"{"points":81,"#));
    assert_eq!(stats(folder.path(), "--seed 1")["points"], 64);
}

#[test]
fn a_script_gives_numbered_frames_or_a_film() {
    let folder = tempdir().unwrap();
    fs::write(
        folder.path().join("dawn.txt"),
        "sun 0.8 0.4 -0.2\rbrightness 16\r*\rbrightness 60\r*\rbrightness 120\r*\r",
    )
    .unwrap();
    succeed(&mut terrain(folder.path(), "--level 4 --size 48x32 --script dawn.txt -o dawn###.png -o dawn.gif"));
    let light = [0, 1, 2].map(|frame| {
        let picture = image::open(folder.path().join(format!("dawn00{frame}.png"))).unwrap();
        picture.into_luma8().iter().map(|&level| u32::from(level)).sum::<u32>()
    });
    assert!(light[0] < light[1] && light[1] < light[2], "{light:?}");
    let film =
        image::codecs::gif::GifDecoder::new(BufReader::new(fs::File::open(folder.path().join("dawn.gif")).unwrap()));
    assert_eq!(film.unwrap().into_frames().count(), 3);
}

#[test]
fn bad_input_and_bad_usage_have_their_own_statuses() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("bad.land"), "seed 1\nhwratio 99\n").unwrap();
    for (arguments, status, message) in [
        ("bad.land", 1, "bad.land:2:9: error: `hwratio` must be from 0.25 to 25"),
        ("--level 2 -o a.mp4", 1, "needs a --script"),
        ("--level 2 -o a.xyz", 1, "a.xyz"),
        ("--level 15", 2, "15"),
        ("--set sea=1", 2, "no setting `sea`"),
    ] {
        let (own, output, errors) = outcome(&mut terrain(folder.path(), arguments));
        assert!(own == status && output.is_empty() && errors.contains(message), "{arguments}: {own} {errors}");
    }
}

#[test]
fn a_slider_previews_the_land_and_is_one_step_to_undo() {
    let mut screen = screen("create_landscape(land, miller, 3);");
    click(&mut screen, "Scenery");
    let top = |screen: &mut _| {
        let environment = bench(screen).environment();
        environment[environment.find_segment("land.land").unwrap()].psurf().unwrap().bounds().unwrap().max.y
    };
    let (before, rail) = (top(&mut screen), screen.get_by_role_and_label(Role::Slider, "Flatness").rect());
    let press = |pos, pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    let (from, to) = (rail.center(), rail.right_center());
    for event in [Event::PointerMoved(from), press(from, true), Event::PointerMoved(to)] {
        screen.event(event);
        screen.step();
    }
    let previewed = top(&mut screen);
    assert!(
        bench(&mut screen).is_dragging() && (previewed * 25.0 - before).abs() < 0.1,
        "from {before} to {previewed}"
    );
    screen.event(press(to, false));
    screen.run();
    bench(&mut screen).run("undo();").unwrap();
    assert_eq!(top(&mut screen), before);
}

#[test]
fn the_example_has_a_walker_who_ends_on_the_island() {
    let folder = tempdir().unwrap();
    let jcl = "set_time(150); print_site(walker.left_toes.distal); print_ground(island, (3m, 0, 1.2m));";
    let (status, output, errors) = outcome(pantin(folder.path()).args(["run", "landscape.jcl", "-e", jcl]));
    assert_eq!((status, &*errors), (0, ""));
    let position = |line| DVec3::from(numbers(&serde_json::from_str::<Value>(line).unwrap()["position"]));
    let [toes, ground] = output.lines().map(position).collect::<Vec<_>>()[..] else { panic!("{output}") };
    assert!(toes.distance(ground) < 25.0 && (toes.y - ground.y).abs() < 4.0, "{toes} is not at {ground}");
}
