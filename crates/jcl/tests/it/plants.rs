use crate::support::{Session, assert_has, assert_near, assert_same};
use glam::DVec3;
use peabody::{Environment, FigureId};

/// A trunk of 100 cm, and two arms of `ARM` at 45 degrees in the plane z = 0. Its stems have next to no width.
const FORK: &str = "#ifndef ARM\n#define ARM 60\n#endif
    lsystem fork; table t { A -> F(100) [ + F(ARM / 2) F(ARM / 2) ] [ - F(ARM / 2) F(ARM / 2) ]; };
    attributes { axiom wi(0.001) A; derivation t; };";

fn with_fork(jcl: &str) -> Session {
    let mut session = Session::new("");
    session.file("fork.lsys", FORK);
    session.ok(r#"read_file("@/fork.lsys");"#);
    session.ok(jcl);
    session
}

fn top(arm: f64) -> f64 {
    100.0 + arm / 2.0_f64.sqrt()
}

#[track_caller]
fn assert_height(session: &mut Session, height: f64) {
    assert_near(&session.query("print_plant(fork);")["height"], &[height], 0.01);
}

fn position(session: &Session, site: &str) -> DVec3 {
    session.environment().site_frame(session.environment().find_site(site).unwrap()).translation
}

fn shape(environment: &Environment, id: FigureId) -> *const pantin_psurf::Psurf {
    std::sync::Arc::as_ptr(environment[id].segments().next().unwrap().1.psurf().unwrap())
}

#[test]
fn a_plant_is_grown_again_where_it_stands_and_each_change_is_undone() {
    let mut session = with_fork("move_figure(fork, trans(30, 0, 0)); set_plant_size(fork, 2);");
    assert_height(&mut session, 2.0 * top(60.0));
    session.ok("set_plant_defines(fork, (ARM, 10));");
    assert_height(&mut session, 2.0 * top(10.0));
    session.assert_at("fork.fork.base", [30.0, 0.0, 0.0]);
    assert_same(&session.replay().state(), &session.state(), "replaying");
    session.ok("undo(); undo();");
    assert_height(&mut session, top(60.0));
    session.file("fork.lsys", FORK.replace("60", "20"));
    session.ok("regrow_plant(fork);");
    assert_height(&mut session, top(20.0));
}

#[test]
fn a_defined_string_stays_a_string() {
    let mut session = Session::new("");
    session.file("a.lsys", "lsystem a; table t {}; attributes { axiom co(TINT) F; derivation t; };");
    session.ok(r#"create_plant(a, "@/a.lsys", (), (), (TINT, "light sea green")); set_plant_seed(a, 2);"#);
    let id = session.environment().find_figure("a").unwrap();
    assert!(session.environment()[id].attribute("light_sea_green").is_some());
    assert_eq!(session.warnings(), [""; 0]);
}

#[test]
fn a_saved_garden_can_be_changed_after_it_has_moved_with_its_grammar() {
    let mut session = with_fork(r#"create_growth_motion(fork, 0, 11); set_time(10); write_scene("@/garden.jcl");"#);
    let mut moved = Session::new("");
    for name in ["garden.jcl", "fork.lsys"] {
        std::fs::rename(session.path(name), moved.path(name)).unwrap();
    }
    moved.ok(r#"read_file("@/garden.jcl");"#);
    assert_height(&mut moved, top(60.0));
    moved.ok("set_plant_size(fork, 3);");
    assert_height(&mut moved, 3.0 * top(60.0));
    assert_eq!(moved.warnings(), [""; 0]);

    assert_has(&session.error("set_plant_size(fork, 3);"), "cannot find `@/fork.lsys`");
    assert_height(&mut session, top(60.0));
    std::fs::remove_file(moved.path("fork.lsys")).unwrap();
    moved.ok(r#"clear_scene(); read_file("@/garden.jcl");"#);
    assert_has(&moved.warnings().concat(), "will not grow");
}

#[test]
fn growth_is_played_and_survives_edits_at_a_later_frame() {
    let mut session = with_fork("set_plant_joints(fork, 2); create_growth_motion(fork, 10, 31);");
    let heights = |session: &mut Session| {
        [0, 10, 15, 20, 30, 40]
            .map(|frame| session.query(&format!("set_time({frame}); print_plant(fork);"))["height"].as_f64().unwrap())
    };
    let before = heights(&mut session);
    assert!(before[..2] == [0.0; 2] && before[1..5].is_sorted_by(|a, b| a < b), "{before:?}");
    assert!(before[4..].iter().all(|own| (own - top(60.0)).abs() < 0.01), "{before:?}");

    session.ok("set_time(20); move_figure(fork, trans(50, 0, 0));");
    assert_near(&heights(&mut session).to_vec().into(), &before, 1e-9);
    session.assert_at("fork.fork.base", [50.0, 0.0, 0.0]);
    session.ok("set_time(20); set_plant_size(fork, 2);");
    assert_near(&heights(&mut session).to_vec().into(), &before.map(|own| 2.0 * own), 1e-9);
}

#[test]
fn a_long_growth_shares_its_stages() {
    let mut session = with_fork("create_growth_motion(fork, 0, 3001);");
    let id = session.environment().find_figure("fork").unwrap();
    let frames = [1499, 1501, 1510].map(|frame| session.scene_mut().environment_at(frame));
    assert!(shape(&frames[0], id) == shape(&frames[1], id) && shape(&frames[1], id) != shape(&frames[2], id));
}

#[test]
fn any_figure_is_a_hull_under_any_name() {
    let roof = "create_box(roof, (900, 5, 900)); move_figure(roof, trans(0, 120, 0));";
    let mut session = with_fork(&format!("{roof} set_plant_hull(fork, roof);"));
    assert_height(&mut session, 120.0);
    assert_near(&session.query("print_psurf(fork.fork);")["max"][0], &[20.0], 0.01);
    // Turned along the roof, an arm goes on for the rest of its 60 cm.
    session.ok("set_plant_hull(fork, roof, 0);");
    assert_near(&session.query("print_psurf(fork.fork);")["max"][0], &[80.0 - 20.0 * 2.0_f64.sqrt()], 0.01);
    session.ok("rename_figure(roof, lid); move_figure(fork, trans(0, 10, 0)); regrow_plant(fork);");
    assert_height(&mut session, 110.0);
    session.ok("clear_plant_hull(fork);");
    assert_height(&mut session, top(60.0));
    assert_has(&session.error("set_plant_hull(fork, fork);"), "its own hull");

    session
        .ok(r#"create_graftal(bush, (), (), 3); set_graftal_leaf_length(bush, 0); set_graftal_thickness(bush, 0.001);
        set_plant_smooth(bush, off); set_plant_hull(bush, lid);"#);
    assert_near(&session.query("print_plant(bush);")["height"], &[120.0], 0.01);
    assert_has(&session.error("set_plant_hull(bush, lid, 1);"), "can prune a graftal");
}

#[test]
fn a_pulled_branch_bends_and_springs_back() {
    let mut session = with_fork("");
    assert_has(&session.error("pull_branch(fork.fork);"), "set_plant_joints");
    session.ok("set_plant_joints(fork, 2);");
    let (tip, other) = (position(&session, "fork.branch_1.tip"), position(&session, "fork.branch_2.tip"));
    let (sin, cos) = 65.0_f64.to_radians().sin_cos();
    let goal = DVec3::new(60.0 * sin * tip.x.signum(), 100.0 + 60.0 * cos, 0.0);
    session.ok(&format!("pull_branch(fork.branch_1); pull_branch(fork.branch_1, ({}, {}, 0));", goal.x, goal.y));
    assert!(position(&session, "fork.branch_1.tip").distance(goal) < 0.05);
    assert_eq!((position(&session, "fork.branch_2.tip"), session.scene().handles().len()), (other, 1));
    session.ok("release_branches(fork);");
    assert!(position(&session, "fork.branch_1.tip").distance(tip) < 1e-9 && session.scene().handles().is_empty());
}

#[test]
fn a_held_branch_goes_with_the_hand() {
    let mut session = with_fork(
        r#"set_plant_joints(fork, 2); create_human(ann); move_figure(fork, trans(20, 0, 35));
        hold_branch(fork.branch_1, ann, "right");"#,
    );
    let gap = |own: &Session| position(own, "fork.branch_1.tip").distance(position(own, "ann.right_palm.palmcenter"));
    assert!(gap(&session) < 0.5, "{}", gap(&session));
    // 20 degrees lower, on the circle that the tip can follow.
    session.ok(r#"move_hand(ann, "right", (-34.378, 125.357, 35));"#);
    assert!(gap(&session) < 0.5 && position(&session, "fork.branch_1.tip").y < 126.0, "{}", gap(&session));
}

#[test]
fn a_graftal_follows_its_settings_and_refuses_bad_ones() {
    let mut session = Session::new(r#"create_graftal(g, "0 -> 1[0]0; 1 -> 11", "0", 2); set_graftal_length(g, 1m);"#);
    // The longest path is as long as is asked, give or take the lengths that the stems draw.
    let plant = session.query("print_plant(g);");
    assert!((70.0..140.0).contains(&plant["height"].as_f64().unwrap()) && plant["file"].is_null(), "{plant}");
    let before = session.state();
    assert_has(&session.error(r#"set_graftal_rules(g, "0 -> 12");"#), "found `2`");
    assert_has(&session.error("set_graftal_steps(g, 60);"), "limit of 50000000 modules");
    assert_same(&session.state(), &before, "after the refusals");
    assert_has(&session.error("create_box(b); set_plant_seed(b, 1);"), "`b` is not a plant");
}
