//! `pantin study`, the tutorial and the Study panel.

use crate::command_line::outcome;
use crate::panels::{Screen, screen_of};
use crate::program::{eventually, pantin};
use egui::{Event, Modifiers, PointerButton};
use egui_kittest::kittest::Queryable;
use pantin::jcl::Call;
use serde_json::Value;
use std::fs;
use std::path::Path;

const HOOK: &str = r#"create_human(ada); move_hand(ada, "right", (-12, 200, 20)); sample_population(30);"#;

#[track_caller]
fn study(folder: &Path, arguments: &[&str]) -> Value {
    let output = pantin(folder).arg("study").args(arguments).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn the_tutorial_ends_with_the_shares_that_it_says() {
    let folder = tempfile::tempdir().unwrap();
    let tutorial = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/tutorial.md")).unwrap();
    let script = tutorial.split("```jcl\n").nth(1).and_then(|rest| rest.split("```").next()).unwrap();
    fs::write(folder.path().join("shelf.jcl"), script).unwrap();
    let result = study(folder.path(), &["shelf.jcl", "-o", "shelf.html"]);
    let claim = tutorial.split("**this shelf suits ").nth(1).and_then(|rest| rest.split("**").next()).unwrap();
    let claimed: Vec<f64> = claim.split([' ', '%']).filter_map(|word| word.parse().ok()).collect();
    for (sex, claimed) in [("female", claimed[0]), ("male", claimed[1])] {
        assert!((result[sex]["percent"].as_f64().unwrap() - claimed).abs() < 1.5, "{claim}, but {result}");
    }
    assert_eq!([&result["bodies"], &result["recheck"]["passed"]], [1000, 0]);
    assert!(fs::read_to_string(folder.path().join("shelf.html")).unwrap().contains("data:image/jpeg;base64,/9j/"));
}

#[test]
fn merged_shards_give_the_same_reports_byte_for_byte() {
    let folder = tempfile::tempdir().unwrap();
    let run = |arguments: &str| {
        study(folder.path(), &[&["-e", HOOK], &arguments.split(' ').collect::<Vec<_>>()[..]].concat())
    };
    let whole = run("-o whole.csv -o whole.json");
    assert_eq!([&run("--shard 1/2 -o 1.jsonl")["bodies"], &run("--shard 2/2 -o 2.jsonl")["bodies"]], [15, 15]);
    assert_eq!(run("--merge 2.jsonl 1.jsonl -o merged.csv -o merged.json"), whole);
    for extension in ["csv", "json"] {
        let [whole, merged] =
            ["whole", "merged"].map(|own| fs::read(folder.path().join(own).with_extension(extension)).unwrap());
        assert!(whole == merged && whole.len() > 1000);
    }
}

#[test]
fn bad_usage_and_bad_input_have_their_own_status() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("crew.csv"), "sex,stature (cm)\nf,160\nm,tall\n").unwrap();
    let cases = [
        ("--shard 0/2 -o part", 2, "the first part is 1"),
        ("--shard 1/2 -o part.html", 2, "reports come from --merge"),
        ("-o report.pdf", 2, "must end in .html, .csv or .json"),
        ("--sweep ada.y", 2, "shelf.y=120..200:9"),
        ("--sweep eve.y=1..2", 1, "`eve.y` is neither"),
        ("--population crew.csv", 1, "crew.csv:3:3: error: column `stature (cm)` needs a number"),
        ("-o nowhere/report.csv", 1, "no such folder"),
    ];
    for (arguments, status, message) in cases {
        let output = pantin(folder.path()).args(["study", "-e", HOOK]).args(arguments.split(' ')).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(status) && said.contains(message), "{arguments}: {said}");
    }
}

#[test]
#[ignore = "reads ../shared/samples"]
fn the_survey_and_the_built_in_model_give_much_the_same_share() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/samples/ansur2");
    let survey = study(&folder, &["-e", HOOK, "--population", "ANSUR II FEMALE Public.csv"]);
    let model = study(&folder, &["-e", HOOK, "--sample", "4000"]);
    let [survey_share, model_share] = [&survey, &model].map(|own| own["female"]["percent"].as_f64().unwrap());
    assert!(survey["bodies"] == 1986 && (20.0..80.0).contains(&survey_share), "{survey}");
    assert!((survey_share - model_share).abs() < 4.0, "{survey_share} and {model_share}");
}

#[track_caller]
fn wait_for(screen: &mut Screen, label: &str) {
    eventually(label, || {
        screen.step();
        screen.query_all_by_label_contains(label).next().map(drop)
    });
}

/// The panel keeps asking to be drawn while it works, so the screen never comes to rest.
fn click(screen: &mut Screen, label: &str) {
    // The lowest, since a menu has the same name as the tab.
    screen.query_all_by_label(label).max_by(|a, b| a.rect().top().total_cmp(&b.rect().top())).unwrap().click();
    screen.run_steps(4);
}

fn stature(screen: &mut Screen) -> String {
    let environment = screen.state_mut().bench().environment();
    let body = environment[environment.find_figure("ada").unwrap()].properties().block("body", "").unwrap();
    body.get("stature").unwrap().to_string()
}

#[test]
fn the_panel_follows_a_drag_and_a_click_puts_a_person_in_the_scene() {
    let mut screen = screen_of(pantin::Pantin::new(), HOOK, [1280.0, 2000.0]);
    click(&mut screen, "Study");
    wait_for(&mut screen, "failures passed");
    screen.get_by_label_contains("right hand misses its goal");

    let (before, plot) = (stature(&mut screen), screen.get_by_label("Stature and mass").rect());
    for step in 0..20 {
        let pos = plot.center() + egui::vec2(8.0 * step as f32 - 80.0, 15.0);
        screen.event(Event::PointerMoved(pos));
        for pressed in [true, false] {
            screen.event(Event::PointerButton {
                pos,
                button: PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
        }
        screen.run_steps(4);
        if stature(&mut screen) != before {
            break;
        }
    }
    assert_ne!(stature(&mut screen), before);

    let bench = screen.state_mut().bench();
    bench.begin_drag();
    let lower = pantin::sim::Target::Point(glam::dvec3(-12.0, 120.0, 30.0));
    bench.preview(&Call::new("move_hand").with("ada").with("right").with(lower)).unwrap();
    wait_for(&mut screen, "Women 100%");
    screen.state_mut().bench().cancel_drag();
    wait_for(&mut screen, "right hand misses its goal");

    click(&mut screen, "Allow tiptoe");
    assert_eq!(screen.state_mut().bench().undo_label(), Some("allow tiptoe"));
}

#[test]
fn a_tables_doubts_are_told_once_and_an_outsider_stops_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let crew = "Name,Sex,Height in cm,Bulk\nAnn,F,148,70\nBea,F,150,75\nEd,M,135,48\nTotal,,433,193\n";
    fs::write(folder.path().join("crew.csv"), crew).unwrap();
    for source in [["--population", "crew.csv"], ["-e", r#"read_population("crew.csv");"#]] {
        let (status, output, errors) = outcome(pantin(folder.path()).args(["study", "-e", HOOK]).args(source));
        let result: Value = serde_json::from_str(&output).unwrap();
        assert_eq!([&result["bodies"], &result["accommodated"], &result["outside_model"]], [2, 0, 1]);
        assert!(status == 0 && errors.matches("warning:").count() == 3, "{errors}");
        for told in [
            "crew.csv:1:23: warning: column `Bulk` is not understood, and was left out; no column gives `mass`",
            "crew.csv:4:6: warning: `Ed` is outside the model",
            "crew.csv:5:1: warning: this row is a total",
        ] {
            assert!(errors.contains(told), "{errors}");
        }
    }
    let script = format!("{HOOK} read_population({:?});", folder.path().join("crew.csv"));
    let mut screen = screen_of(pantin::Pantin::new(), &script, [1280.0, 2000.0]);
    click(&mut screen, "Study");
    wait_for(&mut screen, "One more person is outside the model");
    wait_for(&mut screen, "`Height in cm` as stature in cm");
}
