//! The ergonomics panel and its plot, driven by their labels, and the pictures in a render.

use crate::panels::{Screen, bench, click, screen_of, set_number};
use crate::program::pantin;
use egui_kittest::kittest::Queryable;
use pantin::Pantin;
use pantin::jcl::Overlay;

fn panel(script: &str) -> Screen {
    let mut screen = screen_of(Pantin::new(), script, [1280.0, 1600.0]);
    click(&mut screen, "Ergo");
    screen
}

#[track_caller]
fn assert_shows(screen: &Screen, text: &str) {
    assert!(screen.query_all_by_label_contains(text).next().is_some(), "nothing says `{text}`");
}

#[test]
fn a_load_typed_in_the_panel_raises_the_scores_and_is_undone() {
    let mut screen = panel("create_human(h); adjust_joint(h.right_shoulder, (0, 0, 100));");
    assert_shows(&screen, "under the action limit");
    set_number(&mut screen, "Right load", "40");
    assert_shows(&screen, "over the action limit");
    click(&mut screen, "RULA: ");
    assert_shows(&screen, "Upper arm: 1");
    assert_shows(&screen, ", 4  at 100°");
    assert_shows(&screen, "Body total: 3");
    click(&mut screen, "Colour the body");
    let views = bench(&mut screen).views();
    assert!(views[views.first()].display.shows(Overlay::Rula));
    click(&mut screen, "Undo set ergonomics");
    assert_shows(&screen, "Body total: 1");
}

#[test]
fn a_lift_is_typed_with_no_human_and_says_when_it_is_out_of_scope() {
    let mut screen = panel("");
    click(&mut screen, "Type a lift");
    // 23 kg × 25/40 × (1 - 0.003 × 45) × (0.82 + 4.5/70) is 11.0 kg.
    assert_shows(&screen, "Lifting index: 0.91");
    click(&mut screen, "Terms");
    set_number(&mut screen, "Origin H", "70");
    assert_shows(&screen, "Out of scope: the hands are more than 63 cm");
    click(&mut screen, "US");
    assert_shows(&screen, "22.0 lb");
}

#[test]
fn what_hides_a_site_is_named_and_a_check_can_be_removed() {
    let mut screen = panel(
        "create_human(h); create_box(wall, (100, 200, 4)); move_figure(wall, (0, 0, 40));
        create_site(world, lamp, (0, 150, 100)); check_sight(world.lamp);",
    );
    click(&mut screen, "Vision: 1 unseen");
    assert_shows(&screen, "Hidden by wall.wall");
    click(&mut screen, "Remove world.lamp");
    assert_shows(&screen, "Vision: –");
}

#[test]
fn the_worst_frame_is_one_click_away() {
    let mut screen = panel(
        "create_human(h); create_joint_motion(h.right_shoulder, 0, 6, (0, 0, 90));
        create_joint_motion(h.right_shoulder, 6, 12, (0, 0, 0)); set_hand_load(h, \"right\", 5);",
    );
    ["Torques: ", "Plot", "Worst: "].into_iter().for_each(|label| click(&mut screen, label));
    assert!((4..=6).contains(&bench(&mut screen).scene().time()));
}

#[test]
fn each_picture_is_in_a_render() {
    let folder = tempfile::tempdir().unwrap();
    let scene = "create_human(h); create_box(wall, (60, 120, 4)); move_figure(wall, (0, 0, 50)); check_clearance(wall);
        check_sight(wall.wall.top); set_view((300, 150, 60), (0, 100, 0)); show_sight_lines(off); show_clearances(off);";
    let overlays = [
        "arm_reach",
        "trunk_reach",
        "view_cones",
        "sight_lines",
        "clearances",
        "torques",
        "low_back",
        "rula",
        "reba",
        "lifting",
    ];
    let shots =
        overlays.map(|name| format!(r#"show_{name}(on); write_image("{name}.png", 200, 200); show_{name}(off);"#));
    let script = format!(r#"{scene} write_image("plain.png", 200, 200); {} show_arm_reach(on);"#, shots.concat());
    std::fs::write(folder.path().join("scene.jcl"), script).unwrap();
    let run =
        pantin(folder.path()).args(["render", "scene.jcl", "-o", "render.png", "--size", "200x200"]).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let open = |name: &str| image::open(folder.path().join(format!("{name}.png"))).unwrap().into_rgb8();
    for name in overlays.into_iter().chain(["render"]) {
        let changed = open(name).pixels().zip(open("plain").pixels()).filter(|(own, plain)| own != plain).count();
        assert!(changed > 30, "{name} changes {changed} pixels");
    }
}
