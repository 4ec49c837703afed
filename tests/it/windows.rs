//! Real windows, with a real mouse and keyboard.

use crate::desktop::{Desktop, SIZE, to};
use crate::panels::{self, ARM, Screen};
use crate::program::{Running, eventually, numbers};
use egui_kittest::kittest::Queryable;
use glam::{DVec2, DVec3, dvec2};

const PALM: &str = "h.left_palm.palmcenter";
/// What the test harness puts round its contents.
const TWIN_MARGIN: f32 = 8.0;
const BOXES: &str = "create_box(a, (20, 20, 20)); create_box(b, (20, 20, 20)); move_figure(b, trans(80, 0, 0));
    set_mass(b.b, 7); view_front(); frame_scene(); zoom_view(0.6);";

/// A window's twin, which can say where a label is.
fn twin(script: &str) -> Screen {
    panels::screen_of(pantin::Pantin::new(), script, SIZE.map(|side| side + 2.0 * TWIN_MARGIN))
}

fn middle_of(screen: &Screen, label: &str) -> DVec2 {
    let at = screen.query_all_by_label_contains(label).last().unwrap().rect().center() - egui::Vec2::splat(TWIN_MARGIN);
    dvec2(at.x.into(), at.y.into())
}

#[track_caller]
fn wait_until_under(pantin: &Running, site: &str, pointer: DVec2) {
    eventually(&format!("{site} to come under the pointer"), || {
        (pantin.pixel(site).distance(pointer) < 2.0).then_some(())
    });
}

#[track_caller]
fn wait_until_at(pantin: &Running, site: &str, place: DVec3) {
    eventually(&format!("{site} to be at {place}"), || (pantin.position(site).distance(place) < 1e-6).then_some(()));
}

#[test]
fn a_dragged_hand_and_foot_end_under_the_pointer_and_undo_takes_each_back() {
    let desktop = Desktop::new();
    let (mut pantin, window) = desktop.open(&format!("create_human(h); print_pixel({PALM});"), 1);
    let palm = DVec2::from(numbers(&pantin.next_result()["pixel"]));
    let (at_rest, planted) = (pantin.position(PALM), pantin.position("h.right_toes.distal"));
    let raised = palm + dvec2(40.0, -90.0);
    window.drag(palm, raised);
    wait_until_under(&pantin, PALM, raised);

    let toes = pantin.pixel("h.left_toes.distal");
    let lifted = toes + dvec2(15.0, -30.0);
    window.act(&format!("{} mousedown 1 {}", to(toes), to(lifted)));
    wait_until_under(&pantin, "h.left_toes.distal", lifted);
    window.act("mouseup 1");
    assert!(pantin.position("h.right_toes.distal").distance(planted) < 0.1);

    pantin.send(r#"write_script("replay.jcl");"#);
    let dragged = pantin.position(PALM);
    let replay = Running::start(crate::program::pantin(desktop.folder()).args(["run", "replay.jcl", "-"]));
    assert!(replay.position(PALM).distance(dragged) < 1e-4);
    window.keys("ctrl+z ctrl+z");
    wait_until_at(&pantin, PALM, at_rest);
    pantin.send("quit();");
    assert!(pantin.exit().success());
}

#[test]
fn pixels_are_physical_and_a_hidden_hand_can_be_dragged() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open("create_human(h); view_left();", 2);
    let palm = pantin.pixel(PALM);
    let in_front = pantin.ask(&format!("print_pick({}, {});", palm.x, palm.y))["segment"].clone();
    assert!(in_front.as_str().unwrap().starts_with("h.right_"), "{in_front}");
    // Raised, the right hand's handle is out of the way.
    pantin.send(r#"move_hand(h, "right", (-20, 130, 30));"#);
    let palm = pantin.pixel(PALM);
    window.drag(palm, palm + dvec2(120.0, -100.0));
    wait_until_under(&pantin, PALM, palm + dvec2(120.0, -100.0));
}

#[test]
fn the_mouse_orbits_pans_and_zooms_to_the_pointer_and_an_error_leaves_the_window_open() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open(BOXES, 1);
    pantin.send("nonsense();");
    pantin.message_with("<stdin>:1:1: error");
    let (a, b) = (pantin.pixel("a.a.base"), pantin.pixel("b.b.base"));
    let (empty, step) = (dvec2(300.0, 80.0), dvec2(30.0, 20.0));
    window.act(&format!("{} mousedown 3 {} mouseup 3", to(empty), to(empty + step)));
    wait_until_under(&pantin, "a.a.base", a + step);
    window.act(&format!("{} click 4", to(a + step)));
    eventually("the zoom", || (pantin.pixel("b.b.base").x > b.x + step.x + 20.0).then_some(()));
    assert!(pantin.pixel("a.a.base").distance(a + step) < 4.0);
    // A quarter turn brings one box behind the other.
    window.drag(empty, empty + dvec2(225.0, 0.0));
    eventually("the orbit", || ((pantin.pixel("a.a.base").x - pantin.pixel("b.b.base").x).abs() < 2.0).then_some(()));
}

#[test]
fn a_menu_command_is_completed_by_picking() {
    let desktop = Desktop::new();
    let ((pantin, window), mut twin) = (desktop.open(BOXES, 1), twin(BOXES));
    let on_b = pantin.pixel("b.b.base") - dvec2(0.0, 10.0);
    for label in ["Info", "Print figure…"] {
        let at = middle_of(&twin, label);
        window.act(&to(at));
        pantin.wait_for_frame();
        window.click(at);
        // A menu is measured in one frame, and shown in the next.
        (0..2).for_each(|_| pantin.wait_for_frame());
        panels::click(&mut twin, label);
    }
    window.click(on_b);
    assert_eq!(pantin.next_result()["mass"], 7.0);
}

#[test]
fn tab_reaches_what_is_behind_and_a_picked_face_can_be_moved() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open(&format!("{BOXES} view_left(); select_none();"), 1);
    let on_both = pantin.pixel("b.b.base") - dvec2(0.0, 10.0);
    window.act(&to(on_both));
    window.keys("Tab");
    pantin.position("a.a.base");
    window.click(on_both);
    window.keys("g y 4 Return");
    wait_until_at(&pantin, "b.b.base", DVec3::new(80.0, 4.0, 0.0));

    pantin.send("select_none(); set_picking(face); view_front();");
    window.click(pantin.pixel("a.a.base") - dvec2(0.0, 10.0));
    window.keys("g z 5 Return");
    let volume = || pantin.ask("print_psurf(a.a);")["volume"].as_f64().unwrap();
    eventually("the box to deepen", || ((volume() - 20.0 * 20.0 * 25.0).abs() < 1e-6).then_some(()));
}

#[test]
fn a_gizmo_arrow_moves_along_its_axis_and_snaps() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open(BOXES, 1);
    let (a, b) = (pantin.pixel("a.a.base"), pantin.pixel("b.b.base"));
    let (arrow, one_cm) = (a + dvec2(60.0, 0.0), (b - a) / 80.0);
    window.click(a - dvec2(0.0, 10.0));
    window.drag(arrow, arrow + one_cm * 30.0 + dvec2(0.0, 50.0));
    wait_until_under(&pantin, "a.a.base", a + one_cm * 30.0);
    assert!(pantin.position("a.a.base").with_x(0.0).length() < 1e-9);
    pantin.send(r#"undo(); snap_to("sites");"#);
    pantin.position("a.a.base");
    window.drag(arrow, b + dvec2(9.0, 7.0));
    wait_until_at(&pantin, "a.a.base", DVec3::X * 80.0);
}

#[test]
fn a_joint_turns_on_its_arc_and_stops_at_its_limit() {
    let desktop = Desktop::new();
    let (pantin, window) =
        desktop.open(&format!("{ARM} view_front(); frame_scene(); zoom_view(0.4); select(arm.swing);"), 1);
    let center = pantin.pixel("arm.boom.base");
    window.drag(center + dvec2(78.0, 0.0), center + dvec2(0.0, -90.0));
    wait_until_at(&pantin, "arm.boom.tip", DVec3::new(25.0, 25.0 * 3f64.sqrt(), 0.0));
}

#[test]
fn a_bar_slides_and_the_timeline_plays_by_the_clock() {
    let (desktop, script) = (Desktop::new(), format!("{ARM} create_joint_motion(arm.swing, 0, 20, (60));"));
    let ((pantin, window), twin) = (desktop.open(&script, 1), twin(&script));
    let (bar, width) = (middle_of(&twin, "Motion 1"), twin.get_by_label("Motion 1").rect().width());
    let wait_for = |key: &str, frame: u32| {
        eventually(&format!("{key} to be {frame}"), || (pantin.ask("print_time();")[key] == frame).then_some(()))
    };
    wait_for("last_frame", 20);
    pantin.wait_for_frame();
    window.drag(bar, bar + dvec2(f64::from(width) / 2.0, 0.0));
    wait_for("last_frame", 30);
    window.click(bar - dvec2(0.0, 20.0));
    wait_for("frame", 10);
    window.keys("space");
    window.act("windowminimize --sync @");
    wait_for("frame", 30);
    window.keys("ctrl+z");
    wait_for("last_frame", 20);
    let before = pantin.pixel("arm.boom.base");
    window.act("windowsize @ 1400 900");
    eventually("the view to grow", || (pantin.pixel("arm.boom.base").y > before.y + 50.0).then_some(()));
}

#[test]
fn a_second_window_drags_the_same_scene_and_can_close_mid_drag() {
    let desktop = Desktop::new();
    let (pantin, _first) = desktop.open(&format!(r#"{BOXES} create_window("side"); select(a);"#), 1);
    let second = desktop.window("^side");
    let start = pantin.pixel("a.a.base");
    second.act("mousemove --window @ 400 300");
    second.keys("g y 5 Return");
    wait_until_at(&pantin, "a.a.base", DVec3::Y * 5.0);
    assert!(pantin.pixel("a.a.base").y < start.y - 5.0);

    // Framed, the box's origin is in the middle of the window from side to side, and so is its upward arrow.
    pantin.send("view_top(); frame_things(a); select(a);");
    pantin.position("a.a.base");
    second.act("mousemove --window @ 450 280 mousedown 1 mousemove --window @ 520 280");
    eventually("the drag", || (pantin.position("a.a.base").x > 1.0).then_some(()));
    second.act("key alt+F4");
    eventually("the window to close", || desktop.find("^side").is_none().then_some(()));
    wait_until_at(&pantin, "a.a.base", DVec3::Y * 5.0);
    pantin.send("undo();");
    assert_eq!(pantin.position("a.a.base"), DVec3::ZERO);
}

#[test]
fn unsaved_work_holds_the_window_open_and_is_offered_back_after_a_crash() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open("", 1);
    pantin.send("create_box(kept); move_figure(kept, trans(1, 2, 3));");
    eventually("the title's mark", || window.title().contains('*').then_some(()));
    window.keys("alt+F4");
    let recovery = desktop.folder().join("pantin/recovery");
    let copies = || {
        recovery
            .read_dir()
            .into_iter()
            .flatten()
            .filter(|own| own.as_ref().unwrap().path().join("scene.jcl").exists())
            .count()
    };
    eventually("the autosave", || (copies() == 1).then_some(()));
    assert_eq!(pantin.position("kept.kept.base").z, 3.0);
    drop(pantin);
    eventually("the window to go", || desktop.find("^Pantin").is_none().then_some(()));

    let (mut pantin, window) = desktop.open("print_time();", 1);
    pantin.next_result();
    window.click(dvec2(f64::from(SIZE[0]) - 205.0, 13.0));
    eventually("the recovery", || window.title().contains('*').then_some(()));
    wait_until_at(&pantin, "kept.kept.base", DVec3::new(1.0, 2.0, 3.0));
    pantin.send("quit();");
    assert!(pantin.exit().success() && copies() == 0);
}

#[test]
fn long_work_can_be_cancelled_and_the_startup_script_runs_first() {
    let desktop = Desktop::new();
    std::fs::create_dir(desktop.folder().join("pantin")).unwrap();
    std::fs::write(desktop.folder().join("pantin/startup.jcl"), "create_box(a);").unwrap();
    std::fs::write(desktop.folder().join("inner.jcl"), "x = 1;".repeat(20_000)).unwrap();
    let long = format!("shift_figure(a, (5, 0, 0)); print_time(); {}", r#"read_file("inner.jcl");"#.repeat(50_000));
    let (pantin, window) = desktop.open(&long, 1);
    pantin.next_result();
    window.keys("Escape");
    pantin.message_with("ancelled");
    assert_eq!(pantin.position("a.a.base"), DVec3::ZERO);
}

#[test]
fn an_idle_window_sleeps_even_with_the_pointer_on_a_figure_and_a_field_in_use() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open("create_human(h); four_views();", 1);
    window.act(&to(pantin.pixel("h.upper_torso.proximal")));
    window.keys("colon p r");
    let status = format!("/proc/{}/status", pantin.process.0.id());
    let wakings = || {
        std::fs::read_to_string(&status)
            .unwrap()
            .lines()
            .filter(|line| line.contains("ctxt_switches"))
            .collect::<String>()
    };
    eventually("a second in which the event loop does not wake", || {
        let before = wakings();
        std::thread::sleep(std::time::Duration::from_secs(1));
        (wakings() == before).then_some(())
    });
    let drawing = pantin.ask("print_drawing();");
    assert!(drawing["idle_seconds"].as_f64() >= Some(1.0) && drawing["pictures"].as_u64() >= Some(4), "{drawing}");
}

#[test]
fn a_stream_waits_for_a_dollar_to_be_answered_and_its_edits_wait_for_a_drag() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open(BOXES, 1);
    let b = pantin.pixel("b.b.base");
    pantin.send("shift_figure($, (0, 0, 9)); print_site(b.b.base);");
    // The stream is held up, so there is no asking it whether the prompt is open yet.
    eventually("the pick", || {
        window.click(b - dvec2(9.0, 20.0));
        window.title().contains('*').then_some(())
    });
    assert_eq!(numbers::<3>(&pantin.next_result()["position"])[2], 9.0);

    pantin.send("select(a);");
    let arrow = pantin.pixel("a.a.base") + dvec2(60.0, 0.0);
    window.act(&format!("{} mousedown 1 {}", to(arrow), to(arrow + dvec2(40.0, 0.0))));
    let dragged = eventually("the drag", || Some(pantin.position("a.a.base")).filter(|at| at.x > 1.0));
    pantin.send("shift_figure(a, (0, 5, 0));");
    window.act("mouseup 1");
    assert_eq!(pantin.position("a.a.base"), dragged.with_y(5.0));
}

#[test]
fn a_click_on_a_patch_shows_its_control_points_and_dragging_one_reshapes_it() {
    let desktop = Desktop::new();
    let (pantin, window) = desktop.open("create_patch(p); view_front(); frame_scene(); zoom_view(0.5);", 1);
    let top = || numbers::<3>(&pantin.ask("print_psurf(p.p);")["max"])[1];
    let (before, point) = (top(), pantin.pixel("p.p.p6"));
    window.click(pantin.pixel("p.p.base").lerp(point.with_x(pantin.pixel("p.p.base").x), 0.6));
    let raised = point + dvec2(-20.0, -120.0);
    window.drag(point, raised);
    wait_until_under(&pantin, "p.p.p6", raised);
    assert!(top() > before + 3.0);
    window.keys("ctrl+z");
    eventually("the patch to go back", || (top() == before).then_some(()));
}

#[test]
fn a_file_that_fails_at_the_start_shows_in_the_exit_status() {
    let desktop = Desktop::new();
    for (start, status) in [("nonsense();", 1), ("create_box(a);", 0)] {
        let (mut pantin, _window) = desktop.open(start, 1);
        pantin.send("typo(); quit();");
        assert_eq!(pantin.exit().code(), Some(status));
    }
}
