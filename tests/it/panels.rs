//! Menus and panels, driven by their labels.

use egui::{Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use pantin::jcl::{Quit, Workbench};
use pantin::{Interface, Pantin};

pub(crate) type Screen = Harness<'static, Interface>;

pub(crate) const ARM: &str = "figure arm {
    segment post { site base->location = trans(0, 0, 0); }
    segment boom { site base->location = trans(0, 0, 0); site tip->location = trans(50, 0, 0); }
    joint swing { connect post.base to boom.base; type = R(z); llimit = (-30deg); ulimit = (60deg); }
    root = post.base;
}";

pub(crate) fn screen_of(program: Pantin, script: &str, size: [f32; 2]) -> Screen {
    let mut interface = program.into_interface();
    interface.bench().run(script).unwrap();
    let mut screen = Harness::builder()
        .with_size(size)
        .with_max_steps(20)
        .build_ui_state(|ui, own: &mut Interface| own.show(ui), interface);
    screen.run();
    screen
}

pub(crate) fn screen(script: &str) -> Screen {
    screen_of(Pantin::new(), script, [1280.0, 1000.0])
}

pub(crate) fn bench(screen: &mut Screen) -> &mut Workbench {
    screen.state_mut().bench()
}

#[track_caller]
pub(crate) fn click(screen: &mut Screen, label: &str) {
    let exact = screen.query_all_by_label(label).last();
    exact
        .or_else(|| screen.query_all_by_label_contains(label).last())
        .unwrap_or_else(|| panic!("nothing is labelled {label}"))
        .click();
    screen.run();
}

fn press(screen: &mut Screen, key: Key) {
    screen.key_press(key);
    screen.run();
}

fn type_text(screen: &mut Screen, text: &str) {
    screen.event(egui::Event::Text(text.into()));
    screen.run();
}

fn enter(screen: &mut Screen, text: &str) {
    type_text(screen, text);
    press(screen, Key::Enter);
}

pub(crate) fn set_number(screen: &mut Screen, label: &str, text: &str) {
    screen.get_by_role_and_label(Role::SpinButton, label).click();
    screen.run();
    enter(screen, text);
}

fn position(screen: &mut Screen, site: &str) -> glam::DVec3 {
    let environment = bench(screen).environment();
    environment.site_frame(environment.find_site(site).unwrap()).translation
}

fn figure_names(screen: &mut Screen) -> Vec<String> {
    bench(screen).environment().figures().map(|(_, figure)| figure.name().to_string()).collect()
}

fn spans(screen: &mut Screen) -> Vec<(u32, u32, bool)> {
    bench(screen).scene().motions().map(|(_, own)| (own.span.start(), own.span.end(), own.muted)).collect()
}

#[test]
fn a_menu_command_asks_for_its_arguments_and_escape_changes_nothing() {
    let mut screen = screen("create_box(crate); create_box(pallet);");
    for is_cancelled in [true, false] {
        ["Edit", "Figure", "Rename figure…"].into_iter().for_each(|label| click(&mut screen, label));
        enter(&mut screen, "pal");
        if is_cancelled {
            press(&mut screen, Key::Escape);
            assert!(bench(&mut screen).question().is_none() && figure_names(&mut screen) == ["crate", "pallet"]);
        }
    }
    enter(&mut screen, "skid");
    assert_eq!(figure_names(&mut screen), ["crate", "skid"]);
    click(&mut screen, "Undo rename figure");
    assert_eq!(figure_names(&mut screen), ["crate", "pallet"]);
}

#[test]
fn the_palette_finds_a_command_and_the_selection_fills_it() {
    let mut screen = screen("create_box(crate); create_box(pallet);");
    click(&mut screen, "crate");
    press(&mut screen, Key::F3);
    enter(&mut screen, "delete fig");
    assert_eq!(figure_names(&mut screen), ["pallet"]);
}

#[test]
fn the_typed_line_completes_remembers_and_logs() {
    let mut screen = screen("create_box(crate);");
    press(&mut screen, Key::Colon);
    for part in ["shift_fi", "cr"] {
        type_text(&mut screen, part);
        press(&mut screen, Key::Tab);
    }
    enter(&mut screen, ", (7, 0, 0))");
    press(&mut screen, Key::ArrowUp);
    press(&mut screen, Key::Enter);
    assert_eq!(position(&mut screen, "crate.crate.base").x, 14.0);
    enter(&mut screen, "shift_figure(crat, (1, 0, 0))");
    click(&mut screen, "did you mean `crate`");
    assert_eq!(screen.query_all_by_label_contains("shift_figure(crate, (7, 0, 0));").count(), 2);
}

#[test]
fn a_key_can_be_bound_anew() {
    let mut screen =
        screen(r#"create_box(crate); bind_key("Ctrl+K", "shift_figure(crate, (0, 0, 3))"); unbind_key("Ctrl+Z");"#);
    for key in [Key::K, Key::Z] {
        screen.key_press_modifiers(Modifiers::COMMAND, key);
        screen.run();
    }
    assert_eq!(position(&mut screen, "crate.crate.base").z, 3.0);
}

#[test]
fn the_inspector_edits_in_the_users_units() {
    let mut screen = screen(r#"create_box(crate); set_units("in");"#);
    click(&mut screen, "crate");
    set_number(&mut screen, "Position Y", "10");
    assert!((position(&mut screen, "crate.crate.base").y - 25.4).abs() < 1e-9);
}

#[test]
fn a_slider_keeps_to_a_joints_limits_and_its_drag_is_one_step() {
    let mut screen = screen(ARM);
    ["Expand arm", "Joints", "swing"].into_iter().for_each(|label| click(&mut screen, label));
    let slider = screen.get_by_label("1. Turn Z slider").rect();
    screen.drag_at(slider.center());
    for beyond in [10.0, 20.0, 200.0] {
        screen.hover_at(slider.center() + egui::vec2(beyond, 0.0));
        screen.run();
    }
    screen.drop_at(slider.center() + egui::vec2(200.0, 0.0));
    screen.run();
    assert!((position(&mut screen, "arm.boom.tip").x - 25.0).abs() < 1e-9);
    click(&mut screen, "Undo adjust joint");
    assert_eq!(position(&mut screen, "arm.boom.tip").x, 50.0);
}

#[test]
fn a_move_takes_an_axis_and_a_typed_amount() {
    let mut screen = screen("create_box(crate); select(crate);");
    [Key::G, Key::Z].into_iter().for_each(|key| press(&mut screen, key));
    enter(&mut screen, "-12.5");
    assert_eq!(position(&mut screen, "crate.crate.base"), glam::dvec3(0.0, 0.0, -12.5));
    press(&mut screen, Key::G);
    type_text(&mut screen, "5");
    assert_eq!(position(&mut screen, "crate.crate.base").x, 5.0);
    press(&mut screen, Key::Escape);
    assert_eq!(position(&mut screen, "crate.crate.base").x, 0.0);
}

#[test]
fn the_outliner_hides_and_searches() {
    let mut screen = screen(ARM);
    click(&mut screen, "Hide arm");
    assert!(screen.query_by_label("Show arm").is_some());
    screen.get_by(|node| node.placeholder() == Some("Search the scene")).click();
    screen.run();
    type_text(&mut screen, "TIP");
    click(&mut screen, "arm.boom.tip");
    assert!(matches!(bench(&mut screen).selection(), [pantin::jcl::Thing::Site(_)]));
}

#[test]
fn the_file_dialog_offers_the_built_in_figures() {
    let mut screen = screen("");
    ["File", "Read file…", "Built in", "box.fig", "Open"].into_iter().for_each(|label| click(&mut screen, label));
    assert_eq!(figure_names(&mut screen), ["box"]);
}

#[test]
fn a_dropped_file_is_read() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            Err("only its path is needed".into())
        }
    }
    let (folder, mut screen) = (tempfile::tempdir().unwrap(), screen(""));
    let path = folder.path().join("an arm.env");
    std::fs::write(&path, ARM).unwrap();
    screen.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    screen.run();
    assert_eq!(figure_names(&mut screen), ["arm"]);
}

#[test]
fn saving_asks_before_it_replaces_what_another_has_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("work.jcl");
    let mut screen = screen(&format!("create_box(old); write_scene({path:?}); create_box(ours);"));
    let text = |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap();
    std::fs::write(&path, "/* theirs */").unwrap();
    screen.key_press_modifiers(Modifiers::COMMAND, Key::S);
    screen.run();
    click(&mut screen, "Cancel");
    assert!(text("work.jcl") == "/* theirs */" && bench(&mut screen).is_unsaved());
    ["File", "Quit", "Save", "Replace"].into_iter().for_each(|label| click(&mut screen, label));
    assert!(text("work.jcl").contains("figure ours") && text("work.theirs.jcl") == "/* theirs */");
    assert!(bench(&mut screen).quit_request() == Some(Quit::User) && !bench(&mut screen).is_unsaved());
}

#[test]
fn closing_asks_about_unsaved_work_and_saving_warns_before_it_replaces() {
    let (folder, mut screen) = (tempfile::tempdir().unwrap(), screen("create_box(crate);"));
    let path = folder.path().join("work.jcl");
    std::fs::write(&path, "/* precious */").unwrap();
    ["File", "Quit", "Cancel"].into_iter().for_each(|label| click(&mut screen, label));
    assert_eq!(bench(&mut screen).quit_request(), None);
    ["File", "Quit", "Save"].into_iter().for_each(|label| click(&mut screen, label));
    enter(&mut screen, folder.path().join("work").to_str().unwrap());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "/* precious */");
    click(&mut screen, "Replace");
    assert!(bench(&mut screen).quit_request() == Some(Quit::User) && !bench(&mut screen).is_unsaved());
    let mut reopened = Workbench::new(());
    reopened.read(path).unwrap();
    assert!(reopened.environment().find_figure("crate").is_some());
}

#[test]
fn a_bar_is_stretched_muted_duplicated_and_deleted() {
    let mut screen = screen(&format!("{ARM} create_joint_motion(arm.swing, 0, 20, (40));"));
    let bar = screen.get_by_label("Motion 1").rect();
    let (end, further) = (bar.right_center() - egui::vec2(2.0, 0.0), egui::vec2(bar.width() / 2.0, 0.0));
    screen.drag_at(end);
    screen.hover_at(end + further);
    screen.drop_at(end + further);
    screen.run();
    assert_eq!(spans(&mut screen), [(0, 30, false)]);
    screen.get_by_label("Motion 1").click_secondary();
    screen.run();
    ["Velocity control", "Decelerate"].into_iter().for_each(|label| click(&mut screen, label));
    set_number(&mut screen, "Weight", "3");
    press(&mut screen, Key::Escape);
    let edited = bench(&mut screen).scene().motions().next().map(|(_, own)| (own.velocity_control, own.weight));
    assert_eq!(edited, Some((pantin::sim::timeline::VelocityControl::Decelerate, 3.0)));
    for choice in ["Duplicate", "Mute", "Delete"] {
        screen.get_by_label("Motion 1").click_secondary();
        screen.run();
        click(&mut screen, choice);
        assert_eq!(spans(&mut screen)[0].2, choice == "Mute");
    }
    assert_eq!(spans(&mut screen), [(30, 60, false)]);
}

#[test]
fn the_transport_steps_loops_and_sets_the_range_while_a_meter_follows() {
    let mut screen = screen(&format!("{ARM} create_joint_motion(arm.swing, 0, 20, (40)); meter_joint(arm.swing);"));
    ["Last frame", "Previous frame", "Loop"].into_iter().for_each(|label| click(&mut screen, label));
    assert_eq!(bench(&mut screen).scene().time(), 19);
    assert!(screen.query_by_label("40.0°").is_some());
    set_number(&mut screen, "Start", "5");
    set_number(&mut screen, "Speed", "0.5");
    click(&mut screen, "Play");
    let playback = bench(&mut screen).playback();
    assert!(playback.playing && playback.looping && playback.speed == 0.5 && playback.range == Some(5..=20));
    click(&mut screen, "Remove the meter of arm.swing");
    assert!(bench(&mut screen).meters().is_empty());
}

#[test]
fn the_human_panel_sizes_and_poses() {
    let mut screen = screen("create_human(h);");
    let eyes = |screen: &mut Screen| position(screen, "h.bottom_head.sight").y;
    click(&mut screen, "Human");
    let before = eyes(&mut screen);
    set_number(&mut screen, "Stature", "180");
    let tall = eyes(&mut screen);
    assert!((before + 12.0..175.0).contains(&tall), "{before} {tall}");
    click(&mut screen, "Squat");
    assert!(eyes(&mut screen) < tall - 40.0);
}

#[test]
fn collisions_are_listed_and_a_click_selects_the_pair() {
    let mut screen = screen("create_box(a); create_box(b); move_figure(b, trans(5, 5, 5)); check_collisions();");
    ["Collisions (1)", "a.a  and  b.b"].into_iter().for_each(|label| click(&mut screen, label));
    assert_eq!(bench(&mut screen).selection().len(), 2);
}

#[test]
fn a_checkbox_shows_what_is_so_and_changes_it() {
    let mut screen = screen(&format!("{ARM} create_constraint(hold, arm.boom.tip, (0, 50, 0)); select(arm.hold);"));
    let is_ticked = |screen: &Screen, label| {
        screen.get_by_role_and_label(Role::CheckBox, label).accesskit_node().toggled() == Some(true.into())
    };
    click(&mut screen, "Collisions");
    assert!(is_ticked(&screen, "On") && !is_ticked(&screen, "Stop at contact"));
    ["On", "Stop at contact"].into_iter().for_each(|label| click(&mut screen, label));
    assert!(!is_ticked(&screen, "On") && bench(&mut screen).scene().stops_at_contact());
    assert!(!bench(&mut screen).scene().handles()[0].on);
}

#[test]
fn a_goal_is_offered_where_it_is_and_can_be_set_or_named() {
    let mut screen = screen("create_human(h); create_box(b); move_figure(b, (30, 120, 30));");
    let hanging = position(&mut screen, "h.left_palm.palmcenter");
    for (site, expected) in [(None, hanging.with_y(100.0)), (Some("b.b.base"), glam::dvec3(30.0, 120.0, 30.0))] {
        ["Search commands", "Move hand", "left"].into_iter().for_each(|label| {
            click(&mut screen, label);
            (label == "Search commands").then(|| type_text(&mut screen, "move hand"));
        });
        match site {
            Some(site) => type_text(&mut screen, site),
            None => set_number(&mut screen, "Goal Y", "100"),
        }
        click(&mut screen, "OK");
        assert!(position(&mut screen, "h.left_palm.palmcenter").distance(expected) < 0.1);
    }
}

#[test]
fn a_walk_follows_the_points_that_are_clicked() {
    let mut screen = screen("create_human(h); set_view((0, 500, 1), (0, 0, 0)); create_path_walk_motion(h, 0, 60, $);");
    for at in [egui::pos2(480.0, 520.0), egui::pos2(640.0, 560.0)] {
        screen.drag_at(at);
        screen.drop_at(at);
        screen.run();
    }
    assert_eq!(spans(&mut screen).len(), 1, "each preview replaces the last");
    click(&mut screen, "OK");
    assert_eq!(bench(&mut screen).messages().iter().filter(|own| own.text.starts_with("Made")).count(), 1);
    click(&mut screen, "Last frame");
    let end = position(&mut screen, "h.lower_torso.proximal");
    assert!(end.x > 40.0 && end.z > 40.0, "{end}");
}

#[test]
fn the_outliner_scrolls_to_what_is_selected() {
    let mut screen = screen(&(0..60).map(|index| format!("create_figure(f{index});")).collect::<String>());
    assert!(screen.query_by_label("Hide f50").is_none());
    bench(&mut screen).run("select(f50.f50.base);").unwrap();
    screen.run();
    assert!(screen.query_by_label("Hide f50").is_some());
}

#[test]
fn the_commands_that_the_generated_reference_lacks_are_in_the_manual() {
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs")).unwrap();
    let manual: String = pages.filter_map(|page| std::fs::read_to_string(page.unwrap().path()).ok()).collect();
    let standard = pantin::jcl::Table::standard();
    for command in Pantin::new().into_interface().bench().commands().iter() {
        assert!(standard.get(command.name()).is_some() || manual.contains(&command.signature()), "{command:?}");
    }
}

#[test]
fn a_pose_is_keyed_from_the_timeline() {
    let mut screen = screen(&format!("{ARM} select(arm.swing);"));
    set_number(&mut screen, "Frame", "20");
    set_number(&mut screen, "1. Turn Z", "60");
    click(&mut screen, "Key pose");
    assert!(spans(&mut screen) == [(0, 20, false)] && position(&mut screen, "arm.boom.tip").y > 43.0);
    click(&mut screen, "First frame");
    assert_eq!(position(&mut screen, "arm.boom.tip").x, 50.0);
}

#[test]
fn a_trial_pose_is_named_over_the_view_and_is_discarded_or_keyed_from_there() {
    let mut screen =
        screen(&format!("{ARM} create_joint_motion(arm.swing, 0, 10, 0); select(arm.swing); set_time(20);"));
    for (verdict, motions, is_raised) in [("Discard", 1, false), ("Key", 2, true)] {
        set_number(&mut screen, "1. Turn Z", "60");
        assert!(screen.query_by_label("Trial pose at frame 20").is_some());
        click(&mut screen, verdict);
        assert!(screen.query_by_label("Trial pose at frame 20").is_none());
        assert_eq!((spans(&mut screen).len(), position(&mut screen, "arm.boom.tip").y > 43.0), (motions, is_raised));
    }
}

#[test]
fn a_views_options_are_set_from_its_header() {
    let mut screen = screen("");
    ["View options", "Wireframe", "Skeleton", "Joint axes", "Frozen"]
        .into_iter()
        .for_each(|label| click(&mut screen, label));
    let views = bench(&mut screen).views();
    let view = &views[views.first()];
    assert_eq!((view.display.style.word(), view.display.bodies.word()), ("wireframe", "skeleton"));
    assert!(view.display.shows(pantin::jcl::Overlay::JointAxes) && view.frozen.is_some());
}

#[test]
fn an_example_opens_from_the_menu_and_undo_works_from_the_empty_typed_line() {
    let mut screen = screen("create_box(mine);");
    ["File", "Open example", "Demo"].into_iter().for_each(|label| click(&mut screen, label));
    assert!(figure_names(&mut screen).first().is_some_and(|name| name != "mine"));
    press(&mut screen, Key::Colon);
    screen.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    screen.run();
    assert_eq!(figure_names(&mut screen), ["mine"]);
}

#[test]
fn every_control_of_the_human_panel_fits_a_sidebar_that_keeps_its_width() {
    let mut screen = screen_of(Pantin::new(), "create_human(h);", [1280.0, 5000.0]);
    let left = screen.get_by_label("Inspector").rect().left();
    let sections = ["Human", "Measurements", "Balance", "Gaze", "Trunk", "Foot", "Hand"];
    sections.into_iter().for_each(|label| click(&mut screen, label));
    assert_eq!(screen.get_by_label("Inspector").rect().left(), left);
    for control in screen.query_all_by(|node| matches!(node.role(), Role::Button | Role::SpinButton | Role::ComboBox)) {
        assert!(control.rect().right() <= 1272.0 && control.accesskit_node().label().is_some(), "{control:?}");
    }
    ["Left hand", "On hips"].into_iter().for_each(|label| click(&mut screen, label));
    assert!(position(&mut screen, "h.left_palm.palmcenter").y > 88.0);
}

#[test]
fn the_example_adds_a_panel_a_motion_a_menu_and_a_per_frame_function() {
    let mut screen = screen_of(crate::example::program(), "create_box(b); hover(b, 10); select(b);", [1280.0, 720.0]);
    ["Toys", "Hop"].into_iter().for_each(|label| click(&mut screen, label));
    set_number(&mut screen, "Frame", "10");
    assert!((position(&mut screen, "b.b.base").y - 40.0).abs() < 0.1);

    screen.get_all_by_label("Toys").next().unwrap().click();
    screen.run();
    click(&mut screen, "Circle once");
    let bench = bench(&mut screen);
    let backward = |bench: &Workbench| bench.camera(bench.views().first(), 1.0).orientation * glam::DVec3::Z;
    let before = backward(bench);
    bench.tick(std::time::Duration::from_secs(2));
    assert!((backward(bench) + before).with_y(0.0).length() < 1e-9);
}

#[test]
fn a_window_of_any_size_lays_out() {
    for size in [[1.0, 1.0], [320.0, 240.0], [600.0, 360.0], [3000.0, 100.0]] {
        let mut screen = screen_of(Pantin::new(), "create_human(h); select(h); four_views();", size);
        press(&mut screen, Key::F3);
        assert!(screen.query_by(|node| node.placeholder() == Some("Search commands")).is_some());
    }
}
