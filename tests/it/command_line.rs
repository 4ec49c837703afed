use crate::program::{Running, numbers, pantin};
use image::AnimationDecoder;
use std::fs;
use std::io::BufReader;
use std::process::{Command, Stdio};
use tempfile::tempdir;

const HINGE: &str = "figure door {
    segment post { site base->location = trans(0, 0, 0); }
    segment leaf { psurf = \"leaf.pss\"; site base->location = trans(0, 0, 0); site tip->location = trans(50, 0, 0); }
    joint hinge { connect post.base to leaf.base; type = R(y); }
    root = post.base;
}";

/// The exit status, standard output and standard error.
pub(crate) fn outcome(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[track_caller]
pub(crate) fn succeed(command: &mut Command) -> String {
    let (status, output, errors) = outcome(command);
    assert_eq!(status, 0, "{errors}");
    output
}

pub(crate) fn without_drivers(command: &mut Command) -> &mut Command {
    command.env("WGPU_BACKEND", "vulkan").envs(["VK_DRIVER_FILES", "VK_ICD_FILENAMES"].map(|name| (name, "none.json")))
}

fn folder_with_door() -> tempfile::TempDir {
    let folder = tempdir().unwrap();
    succeed(pantin(folder.path()).args(["run", "-e", r#"create_box(b, (100, 60, 4)); write_psurf(b.b, "leaf.pss");"#]));
    fs::write(folder.path().join("door.env"), HINGE).unwrap();
    fs::write(folder.path().join("swing.jcl"), "create_joint_motion(door.hinge, 0, 6, (90));").unwrap();
    folder
}

#[test]
fn files_come_before_each_text_and_need_no_gpu() {
    let folder = folder_with_door();
    let texts = ["-e", "adjust_joint(door.hinge, (90));", "door.env", "-e", "print_site(door.leaf.tip);"];
    let output = succeed(without_drivers(&mut pantin(folder.path())).arg("run").args(texts));
    let tip: [f64; 3] = numbers(&serde_json::from_str::<serde_json::Value>(&output).unwrap()["position"]);
    assert!(glam::DVec3::from(tip).distance(glam::dvec3(0.0, 0.0, -50.0)) < 1e-9, "{output}");
}

#[test]
fn the_first_error_ends_a_run_with_its_place() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("bad.jcl"), "print_value(1);\n  create_humen(h);\nprint_value(2);").unwrap();
    let (status, output, errors) = outcome(pantin(folder.path()).args(["run", "bad.jcl", "-e", "print_value(3);"]));
    assert_eq!((status, output.lines().count()), (1, 1));
    assert!(errors.starts_with("bad.jcl:2:3: error:") && errors.contains("`create_human`"), "{errors}");
    assert_eq!(errors.matches("error:").count(), 1);
}

#[test]
fn bad_usage_is_status_2_and_bad_input_status_1() {
    let folder = tempdir().unwrap();
    let cases: [(&[&str], _, _); 9] = [
        (&["--nonsense"], 2, "--nonsense"),
        (&["render"], 2, "--output"),
        (&["render", "-o", "a.txt"], 2, ".png"),
        (&["render", "-o", "a.png", "--size", "0x10"], 2, "1280x720"),
        (&["render", "-o", "a.png", "--frames", "9..3"], 2, "0..59"),
        (&["convert", "a.obj"], 2, "OUT"),
        (&["run", "absent.jcl"], 1, "absent.jcl"),
        (&["run", "-e", "create_human($);"], 1, "no window"),
        (&["convert", "absent.obj", "a.stl"], 1, "absent.obj"),
    ];
    for (arguments, wanted, cause) in cases {
        let (status, output, errors) = outcome(pantin(folder.path()).args(arguments));
        assert!(status == wanted && output.is_empty() && errors.contains(cause), "{arguments:?}: {status} {errors}");
    }
}

#[test]
fn help_gives_examples_that_run_and_the_version_is_the_packages() {
    let folder = tempdir().unwrap();
    let ask = |words: &[&str]| succeed(pantin(folder.path()).args(words));
    assert_eq!(ask(&["--version"]), format!("pantin {}\n", env!("CARGO_PKG_VERSION")));
    for mode in ["render", "convert"] {
        assert!(ask(&[mode, "--help"]).contains(&format!("Examples:\n  pantin {mode} ")));
    }
    let help = ask(&["--help"]) + &ask(&["run", "--help"]);
    let scripts: Vec<_> =
        help.lines().filter_map(|line| line.strip_prefix("  pantin run -e \"")?.split('"').next()).collect();
    assert!(scripts.len() > 1 && scripts.iter().all(|jcl| !ask(&["run", "-e", jcl]).is_empty()), "{help}");
}

#[test]
fn each_shell_is_told_the_options_and_bash_completes_them() {
    let folder = tempdir().unwrap();
    for shell in ["zsh", "fish", "powershell", "bash"] {
        let script = succeed(pantin(folder.path()).args(["completions", shell]));
        assert!(script.contains("output-unit"), "{script}");
        fs::write(folder.path().join("complete"), script).unwrap();
    }
    if cfg!(target_os = "linux") {
        let tab = "source complete; COMP_WORDS=(pantin render --fr); COMP_CWORD=2; _pantin pantin --fr render; echo $COMPREPLY";
        assert_eq!(succeed(Command::new("bash").args(["-c", tab]).current_dir(&folder)), "--frames\n");
    }
}

#[test]
fn an_example_is_the_built_in_one_whatever_the_working_folder_holds() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("demo.jcl"), "create_box(impostor);").unwrap();
    let names =
        succeed(pantin(folder.path()).args(["run", "-e", "create_box(old); open_example(demo); print_names();"]));
    assert!(!names.contains("impostor") && !names.contains("old") && !names.contains("[]"), "{names}");
}

#[test]
fn standard_input_is_answered_as_it_arrives_and_keeps_its_turn() {
    let folder = tempdir().unwrap();
    let mut running = Running::start(pantin(folder.path()).args(["run", "-", "-e", "print_value(a + 1);"]));
    running.send("a = 20; print_value(");
    assert_eq!(running.ask("a * 2);")["value"], 40.0);
    drop(running.process.0.stdin.take());
    assert_eq!(running.next_result()["value"], 21.0);
    assert!(running.exit().success());
}

#[test]
fn quit_ends_a_stream_that_is_still_open() {
    let folder = tempdir().unwrap();
    let mut running = Running::start(pantin(folder.path()).args(["run", "-"]));
    running.send("create_box(b); quit(); nonsense();");
    assert!(running.exit().success());
}

#[test]
fn closed_pipes_are_no_fault_and_files_are_still_written() {
    let folder = tempdir().unwrap();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let run = |jcl| {
        let [output, errors] = [(); 2].map(|()| Stdio::from(writer.try_clone().unwrap()));
        pantin(folder.path()).args(["run", "-e", "print_value(1);", "-e", jcl]).stdout(output).stderr(errors).status()
    };
    assert_eq!(run(r#"write_environment("a.env");"#).unwrap().code(), Some(0));
    assert!(folder.path().join("a.env").exists());
    assert_eq!(run("nonsense();").unwrap().code(), Some(1));
}

#[cfg(target_os = "linux")]
#[test]
fn a_missing_display_or_adapter_is_explained() {
    let folder = tempdir().unwrap();
    let (status, _, errors) = outcome(&mut pantin(folder.path()));
    assert!(status == 1 && errors.contains("no display") && errors.contains("pantin render"), "{errors}");
    let (status, _, errors) = outcome(without_drivers(&mut pantin(folder.path())).args(["render", "-o", "a.png"]));
    assert!(status == 1 && errors.contains("mesa-vulkan-drivers"), "{errors}");
}

#[test]
fn a_render_shows_a_thing_where_print_pixel_and_print_pick_say() {
    let folder = tempdir().unwrap();
    let scene = "create_box(a, (20, 20, 20)); create_box(b, (20, 20, 20)); move_figure(b, trans(80, 40, 0));
        set_color(b, (0, 1, 0)); print_pixel(b.b.base);";
    let output = succeed(pantin(folder.path()).args(["render", "-e", scene, "-o", "a.png", "--size", "300x200"]));
    let [x, y] = numbers(&serde_json::from_str::<serde_json::Value>(&output).unwrap()["pixel"]);
    let picture = image::open(folder.path().join("a.png")).unwrap().into_rgb8();
    let [red, green, blue] = picture[(x as u32, y as u32 - 3)].0;
    assert!(picture.dimensions() == (300, 200) && green / 2 > red.max(blue), "{red} {green} {blue}");
    let picks = format!("print_pick({x}, {y} - 3); print_pick(1, 1);");
    let output =
        succeed(pantin(folder.path()).args(["render", "-e", scene, "-e", &picks, "-o", "a.png", "--size", "300x200"]));
    assert!(output.ends_with("{\"segment\":\"b.b\"}\n{\"segment\":null}\n"), "{output}");
}

#[test]
fn the_demo_renders_and_shows_its_goals_only_on_request() {
    let folder = tempdir().unwrap();
    let render = |more: &[&str]| {
        let (status, _, errors) =
            outcome(pantin(folder.path()).args(["render", "-o", "a.png", "--size", "320x180"]).args(more));
        assert_eq!((status, &*errors), (0, ""));
        image::open(folder.path().join("a.png")).unwrap()
    };
    assert_ne!(render(&[]), render(&["--goals"]));
}

#[test]
fn part_of_a_film_is_the_same_as_that_part_of_the_whole() {
    let folder = folder_with_door();
    let render = |more: &[&str]| {
        succeed(pantin(folder.path()).args(["render", "door.env", "swing.jcl", "--size", "96x64"]).args(more))
    };
    render(&["-o", "all.png", "--frames", "0..5"]);
    render(&["-o", "part##.png", "--frames", "3..4"]);
    render(&["-o", "film.gif", "--frames", "0..5"]);
    let picture = |name: &str| image::open(folder.path().join(name)).unwrap();
    assert_eq!(picture("part04.png"), picture("all_0004.png"));
    assert_ne!(picture("all_0000.png"), picture("all_0005.png"));
    let film =
        image::codecs::gif::GifDecoder::new(BufReader::new(fs::File::open(folder.path().join("film.gif")).unwrap()));
    let delays: Vec<_> =
        film.unwrap().into_frames().map(|frame| std::time::Duration::from(frame.unwrap().delay())).collect();
    assert_eq!((delays.len(), delays.iter().sum::<std::time::Duration>().as_millis()), (6, 200));
}

#[test]
fn a_script_can_film_its_view_and_stays_at_its_frame() {
    let folder = folder_with_door();
    let jcl = r#"set_time(2); write_film("f#.png", 4, 5, 64); write_film("f.gif", (), (), 32); print_time();"#;
    let output = succeed(pantin(folder.path()).args(["run", "door.env", "swing.jcl", "-e", jcl]));
    let [fourth, fifth, film] =
        ["f4.png", "f5.png", "f.gif"].map(|name| image::open(folder.path().join(name)).unwrap());
    assert!(fourth != fifth && (fourth.width(), fourth.height(), film.width()) == (64, 36, 32));
    assert!(output.starts_with(r#"{"frame":2,"#), "{output}");
}

#[test]
fn an_mp4_without_ffmpeg_says_what_is_missing() {
    let folder = tempdir().unwrap();
    let (status, _, errors) =
        outcome(pantin(folder.path()).env("PATH", "").args(["render", "-e", "create_box(b);", "-o", "a.mp4"]));
    assert!(status == 1 && errors.contains("`ffmpeg`"), "{errors}");
}

#[test]
fn convert_keeps_a_shape_and_applies_its_unit() {
    let folder = tempdir().unwrap();
    fs::write(
        folder.path().join("t.obj"),
        "v 0 0 0\nv 60 0 0\nv 0 10 0\nv 0 0 10\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n",
    )
    .unwrap();
    succeed(pantin(folder.path()).args(["convert", "t.obj", "t.pss", "--unit", "mm"]));
    let output = succeed(pantin(folder.path()).args(["run", "t.pss", "-e", "print_psurf(t.t);"]));
    let volume = serde_json::from_str::<serde_json::Value>(&output).unwrap()["volume"].as_f64().unwrap();
    assert!((volume - 1.0).abs() < 1e-9, "{output}");
}
