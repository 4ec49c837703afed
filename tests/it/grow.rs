//! `pantin grow`, and the panel for plants.

use crate::command_line::{outcome, succeed, without_drivers};
use crate::panels::{Screen, click, screen_of};
use crate::program::pantin;
use egui_kittest::kittest::Queryable;
use pantin_plants::Recipe;
use std::fs;
use std::process::Command;
use tempfile::{TempDir, tempdir};

const ELL: &str = "#ifndef N\n#define N 1\n#endif
    lsystem ell; hull ball { sphere 2 0 0 0 }; table t { A -> F(2 * 5) A; };
    attributes { axiom co(\"red\") A tu(90) F(4); derivation t(N); };";

fn folder() -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("ell.lsys"), ELL).unwrap();
    folder
}

fn grow(folder: &TempDir, arguments: &str) -> Command {
    let mut command = pantin(folder.path());
    command.arg("grow").args(arguments.split(' '));
    command
}

#[test]
fn text_needs_no_window_and_no_gpu() {
    let folder = folder();
    let text = |arguments| succeed(without_drivers(&mut grow(&folder, arguments)));
    let stats = "{\"modules\":7,\"segments\":4,\"min\":[0.0,0.0,0.0],\"max\":[4.0,0.0,30.0]}\n";
    assert_eq!([text("--stats -DN=3 ell.lsys"), text("ell.lsys -d no -e -D N=3 --stats")], [stats; 2]);
    assert_eq!(text("-d no -p -DN ell.lsys"), "co(\"red\") F(10) A tu(90) F(4)\n");
    assert!(text("-d no -l ell.lsys").contains("A -> F(10) A;"));
    assert_eq!(text("-d example ell.lsys"), "color red 1 0 0\ncylinder 1 0 0 0 0 0 10\ncylinder 1 0 0 10 4 0 10\n");
    let bounds = "min -1 -1 0\nmax 4 1 11\neye -1, 2, -3;\nlookat 0, 0, 5;\nup 1, 0, 0;\nfov 30;\n";
    assert_eq!(text("-d bbox -E 9 9 9 -E -1 2 -3 -L 0 0 5 -U 1 0 0 -f 30 ell.lsys"), bounds);
    let mut graftal = grow(&folder, "--steps 2 -d no -p --graftal");
    assert_eq!(succeed(graftal.arg("0 -> 1[0]0; 1 -> 11")), "11[1[0]0]1[0]0\n");
    let piped = succeed(grow(&folder, "-DN=3 --stats").stdin(fs::File::open(folder.path().join("ell.lsys")).unwrap()));
    assert_eq!(piped, stats);
}

#[test]
fn a_flat_picture_has_standard_output_to_itself() {
    let folder = folder();
    let ppm = without_drivers(&mut grow(&folder, "-d flat -R 30 20 -p ell.lsys")).output().unwrap().stdout;
    let pixels = ppm.strip_prefix(b"P6\n30 20\n255\n").unwrap();
    assert!(pixels.len() == 30 * 20 * 3 && pixels.chunks(3).any(|own| own[0] > 200 && own[1] == 0));
    for arguments in ["-R 30 20 -O a.ppm ell.lsys", "-d flat -R 30 20 -O a.png ell.lsys"] {
        succeed(without_drivers(&mut grow(&folder, arguments)));
    }
    assert_eq!(fs::read(folder.path().join("a.ppm")).unwrap(), ppm);
    assert_eq!(image::open(folder.path().join("a.png")).unwrap().into_rgb8().as_raw(), pixels);
}

#[test]
fn a_shaded_picture_is_seen_from_where_the_flat_one_is() {
    let folder = folder();
    let [flat, shaded] = ["flat", "shaded"].map(|driver| {
        succeed(&mut grow(
            &folder,
            &format!("-d {driver} -R 160 90 -E 8 30 14 -L 0 0 4 -U 0.3 0 1 -f 60 -O a.png ell.lsys"),
        ));
        let picture = image::open(folder.path().join("a.png")).unwrap().into_rgb8();
        picture.pixels().map(|own| own[0] / 2 > own[1]).collect::<Vec<_>>()
    });
    let count = |keep: fn(bool, bool) -> bool| flat.iter().zip(&shaded).filter(|own| keep(*own.0, *own.1)).count();
    assert!(count(|a, b| a && b) > 300 && count(|a, b| a != b) < 80, "{}", count(|a, b| a != b));
}

#[test]
fn the_extension_chooses_the_format_and_the_plant_stands_up() {
    let folder = folder();
    let shape = |arguments: &str, file: &str| {
        succeed(without_drivers(&mut grow(&folder, &format!("{arguments}-O {file} ell.lsys"))));
        let script =
            format!("read_file(\"{file}\", a); write_file(\"b.pss\"); read_file(\"b.pss\", b); print_psurf(b.b);");
        serde_json::from_str::<serde_json::Value>(&succeed(pantin(folder.path()).args(["run", "-e", &script]))).unwrap()
    };
    for file in ["a.pss", "a.obj"] {
        assert!((shape("", file)["max"][1].as_f64().unwrap() - 11.0).abs() < 1e-5, "{file}");
    }
    let faces = |arguments| shape(arguments, "a.pss")["faces"].as_u64().unwrap();
    // Two prisms of eight sides and two ends.
    assert!(faces("") == 20 && faces("-c ") > 20 && faces("-c -c ") == 20);
    assert_eq!(shape("-s ", "a.pss")["min"][1], -2.0);
    succeed(&mut grow(&folder, "-d rayshade ell.lsys"));
    assert!(["default.ray", "default.ray.def"].iter().all(|name| folder.path().join(name).exists()));
}

#[test]
fn colours_are_added_from_the_working_folder_or_the_environment() {
    let folder = folder();
    fs::write(folder.path().join("colors.def"), "255 51 0 red\n").unwrap();
    fs::write(folder.path().join("mine.def"), "0 0 255 red\n").unwrap();
    let mut command = grow(&folder, "-d example ell.lsys");
    assert!(succeed(command.env_remove("COLORFILE")).starts_with("color red 1 0.2 0\n"));
    assert!(succeed(command.env("COLORFILE", "mine.def")).starts_with("color red 0 0 1\n"));
}

#[test]
fn faults_have_their_place_and_status() {
    let folder = folder();
    fs::write(folder.path().join("twice.lsys"), ELL.replace("F(2 * 5) A", "A A")).unwrap();
    fs::write(folder.path().join("stray.lsys"), ELL.replace("tu(90)", "]")).unwrap();
    let cases = [
        ("--stats -DN=60 twice.lsys", 1, "twice.lsys:5:"),
        ("--stats -DN=60 twice.lsys", 1, "limit of 50000000 modules"),
        ("--stats stray.lsys", 0, "no branch to close"),
        ("--stats gone/oak.lsys", 1, "cannot read `gone/oak.lsys`"),
        ("-O a.xyz ell.lsys", 1, "must end in"),
        ("-v -d no ell.lsys", 0, "ell has 5 modules"),
        ("ell.lsys", 1, "display"),
        ("-d plotter ell.lsys", 2, "x11wire"),
        ("-f nan ell.lsys", 2, "finite"),
    ];
    for (arguments, status, cause) in cases {
        let (own, _, errors) = outcome(&mut grow(&folder, arguments));
        assert!(own == status && errors.contains(cause), "{arguments}: {own} {errors}");
    }
    assert_eq!(outcome(&mut grow(&folder, "-q --stats stray.lsys")).2, "");
}

#[test]
fn the_panel_adds_a_plant_and_shows_a_drag_that_is_then_one_step() {
    let mut screen = screen_of(pantin::Pantin::new(), "", [1280.0, 1000.0]);
    let recipe = |screen: &mut Screen| {
        let environment = screen.state_mut().bench().environment();
        Recipe::of(&environment[environment.find_figure("grass").unwrap()]).unwrap()
    };
    ["Scenery", "Grass", "Another"].into_iter().for_each(|label| click(&mut screen, label));
    assert_eq!(recipe(&mut screen).variation.seed, Some(2));

    let slider = screen.get_by_label("Growth slider").rect();
    screen.hover_at(slider.right_center() - egui::vec2(4.0, 0.0));
    screen.drag_at(slider.right_center() - egui::vec2(4.0, 0.0));
    screen.run();
    for (point, least, most) in [(slider.left_center(), 0.0, 0.1), (slider.center(), 0.4, 0.6)] {
        screen.hover_at(point);
        screen.run();
        assert!((least..most).contains(&recipe(&mut screen).growth));
    }
    screen.drop_at(slider.center());
    screen.run();
    screen.state_mut().bench().run("undo();").unwrap();
    assert_eq!((recipe(&mut screen).growth, recipe(&mut screen).variation.seed), (1.0, Some(2)));
}

#[test]
#[cfg(target_os = "linux")]
fn the_window_opens_and_closes_with_nothing_to_save() {
    let desktop = crate::desktop::Desktop::new();
    fs::write(desktop.folder().join("ell.lsys"), ELL).unwrap();
    let mut pantin = crate::program::Running::start(desktop.pantin().args(["grow", "-d", "x11wire", "ell.lsys"]));
    desktop.window("^Pantin").keys("ctrl+q");
    assert!(pantin.exit().success());
}
