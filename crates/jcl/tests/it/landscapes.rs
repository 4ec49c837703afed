//! The land here is mostly a plane from a grid file, so that its height is known everywhere.

use crate::support::{Session, assert_has, assert_near};
use glam::DVec3;
use pantin_jcl::Call;
use serde_json::json;

/// A land unit is then a centimetre.
const LAND: &str = "create_landscape(land, carpenter, 2, 1, ((width, 32768), (detail, 1), (sea_level, -9000)));";

/// Makes the land `lift` high in the middle, rising by 1 in 8 towards +x and by 1 in 16 towards +z.
fn tilt(session: &mut Session, lift: i16) {
    let heights = (0..25).map(|index| lift + 1024 * (index % 5 - 2) + 512 * (index / 5 - 2));
    session
        .file(&format!("{lift}.grid"), [2].into_iter().chain(heights).flat_map(i16::to_be_bytes).collect::<Vec<_>>());
    session.ok(&format!(r#"open_landscape_grid(land, "@/{lift}.grid");"#));
}

fn slope(lift: i16, more: &str) -> Session {
    let mut session = Session::new(LAND);
    tilt(&mut session, lift);
    session.ok(more);
    session
}

fn position(session: &Session, site: &str) -> DVec3 {
    session.environment().site_frame(session.environment().find_site(site).unwrap()).translation
}

fn clearance(point: DVec3, lift: i16) -> f64 {
    point.y - (f64::from(lift) + point.x / 8.0 + point.z / 16.0)
}

fn toe_clearances(session: &Session, lift: i16) -> [f64; 2] {
    ["h.left_toes.distal", "h.right_toes.distal"].map(|site| clearance(position(session, site), lift))
}

#[test]
fn counts_follow_the_level_and_the_algorithm() {
    let mut session = Session::new("create_landscape(land, carpenter, 3);");
    let counts = |session: &mut Session| {
        let (own, shape) = (session.query("print_landscape(land);"), session.query("print_psurf(land.land);"));
        assert_eq!((&own["points"], &own["triangles"]), (&shape["nodes"], &shape["faces"]));
        json!([own["points"], own["triangles"]])
    };
    assert_eq!(counts(&mut session), json!([81, 128]));
    session.ok("set_landscape(land, ((algorithm, miller), (num_divides, 4)));");
    assert_eq!(counts(&mut session), json!([256, 450]));
    assert_has(&session.error("set_landscape(land, (hwration, 2));"), "did you mean `hwratio`?");
    assert_has(&session.error("set_landscape(land, (num_divides, 12));"), "up to 11");
    assert_has(&session.error("create_box(b); set_landscape_seed(b, 2);"), "`b` is not a landscape");
    assert_eq!(counts(&mut session), json!([256, 450]));
}

#[test]
fn a_human_takes_the_slope_and_stays_on_the_land_as_it_changes() {
    let mut session = slope(700, "create_human(h); create_box(b); create_box(kite); move_figure(kite, (0, 5000, 0));");
    session.ok("stand_on_landscape(h, land, (800, 0, -1600)); stand_on_landscape(b, land, (80, 0, 160));");
    for lift in [700, -300] {
        tilt(&mut session, lift);
        let toes = toe_clearances(&session, lift);
        assert!(toes.iter().all(|own| own.abs() < 0.3), "{toes:?}");
        assert_eq!(session.query("print_balance(h);")["balanced"], true);
        session.assert_at("b.b.base", [80.0, f64::from(lift) + 20.0, 160.0]);
        session.assert_at("kite.kite.base", [0.0, 5000.0, 0.0]);
    }
    assert_has(&session.error("stand_on_landscape(h, land, (1e5, 0, 0));"), "does not reach that far");
}

#[test]
fn a_human_stays_upright_on_a_slope_that_no_ankle_could_follow() {
    let steep = "move_figure(land, xyz(-35deg, 0, 0)); create_human(h);";
    let mut session = slope(0, steep);
    let eyes = position(&session, "h.bottom_head.sight");
    session.ok("stand_on_landscape(h, land, (0, 0, 0));");
    let after = position(&session, "h.bottom_head.sight");
    assert!((after.y - eyes.y).abs() < 15.0, "from {eyes} to {after}");
}

#[test]
fn a_human_walks_uphill_on_the_land_and_not_on_what_grows_there() {
    let mut session = slope(-40, "create_human(h); stand_on_landscape(h, land); create_box(tuft, (30, 14, 30));");
    session
        .ok("scatter_figure(grass, tuft, land, 300, 1, -9000, 9000, 30, 1, (300, 0, 0), 0, 250); delete_figure(tuft);");
    session.ok("create_walk_motion(h, 0, 150, (600, 0, 0));");
    for frame in (0..=150).step_by(5) {
        session.ok(&format!("set_time({frame});"));
        let [left, right] = toe_clearances(&session, -40);
        assert!((-1.5..4.0).contains(&left.min(right)), "frame {frame}: {left}, {right}");
    }
    assert!((position(&session, "h.left_toes.distal").x - 600.0).abs() < 30.0);
}

#[test]
fn a_dragged_setting_ends_as_its_command_would() {
    let start = "create_landscape(land, miller, 8, 1, (detail, 0)); create_box(b); stand_on_landscape(b, land);";
    let (mut session, typed) = (Session::new(start), Session::new(&format!("{start} set_landscape_hwratio(land, 3);")));
    let (id, _) = session.environment().figures().next().unwrap();
    session.begin_drag();
    for ratio in [2.0, 3.0] {
        session.preview(&Call::new("set_landscape_hwratio").with(id).with(ratio)).unwrap();
    }
    assert_eq!(session.query("print_psurf(land.land);")["nodes"], 128 * 128);
    session.commit_drag().unwrap();
    assert_eq!(session.query("print_psurf(land.land);")["nodes"], 256 * 256);
    assert_eq!(position(&session, "b.b.base"), position(&typed, "b.b.base"));
}

#[test]
fn a_saved_scene_keeps_the_land_its_grid_and_its_grove() {
    let mut session = slope(0, "create_cone(fir, 100, 300, 5); scatter_figure(wood, fir, land, 20, 1, 500, 1000);");
    session.ok(r#"set_landscape_sky_top(land, (1, 0, 0)); write_scene("@/a.jcl"); write_landscape(land, "@/a.land");"#);
    let mut again = Session::new("");
    again.read(session.path("a.jcl")).unwrap();
    again.ok(r#"set_landscape_snow_threshold(land, 99); undo(); write_landscape(land, "@/a.land");"#);
    assert_eq!(std::fs::read(again.path("a.land")).unwrap(), std::fs::read(session.path("a.land")).unwrap());
    again.ok("set_landscape_snow_threshold(land, 99);");
    assert_near(&again.query("print_ground(land, (80, 0, 160));")["position"], &[80.0, 20.0, 160.0], 1e-6);
    tilt(&mut again, 2000);
    let (_, wood) = again.environment().figures().find(|(_, own)| &**own.name() == "wood").unwrap();
    let roots: Vec<_> = wood.loose_segments().into_iter().map(|key| wood.segment_frame(key).translation).collect();
    assert_eq!(roots.len(), 20);
    assert!(
        roots.iter().all(|&root| (2490.0..3000.0).contains(&root.y) && (-9.0..0.0).contains(&clearance(root, 2000)))
    );
}

#[test]
fn parameter_files_and_factory_defaults_change_a_landscape_in_the_scene() {
    let mut session = Session::new("create_landscape(land, miller, 3, 7);");
    let first = session.query("print_landscape(land);");
    session.file("flat.land", "num_divides 3\nseed 7\nhwratio 4\n");
    let flat = session.query(r#"read_landscape_settings(land, "@/flat.land"); print_landscape(land);"#);
    assert_near(&flat["max"], &[first["max"].as_f64().unwrap() / 4.0], 0.01);
    assert_eq!(session.query(r#"read_file("@/flat.land"); print_landscape(flat);"#), flat);
    assert_eq!(session.query("restore_landscape_defaults(land, factory); print_landscape(land);"), first);
    session.ok(r#"write_heights(land, "@/a.r16", 5);"#);
    assert_eq!(session.path("a.r16").metadata().unwrap().len(), 2 * 32 * 32);
}

#[test]
fn the_camera_can_take_the_landscapes_own_view() {
    let view = "set_landscape(land, ((zoffset, 616), (yoffset, -2000), (zoom, 250), (image_width, 200), (image_height, 100)));";
    let seen = Session::new(LAND).query(&format!("{view} view_landscape(land); print_view();"));
    assert_near(&seen["eye"], &[0.0, 2000.0, 17000.0], 1e-6);
    assert_near(&seen["field_of_view"], &[90.0], 1e-9);
}
