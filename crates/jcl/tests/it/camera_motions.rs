use crate::support::*;

const FILM: &str =
    "create_camera((0, 100, 400), (0, 100, 0)); create_camera_motion(0, 21, (300, 300, 0), (0, 100, 0));";

#[test]
fn the_view_follows_a_camera_that_stays_level_and_on_its_target() {
    let mut session = Session::new(FILM);
    assert_near(&session.query("print_view();")["eye"], &[0.0, 100.0, 400.0], 1e-9);
    session.ok("set_time(10);");
    assert_near(&session.query("print_view();")["eye"], &[150.0, 200.0, 200.0], 1e-9);
    let camera = session.query("print_site(camera.camera.base);");
    assert_near(&camera["x"], &[0.8, 0.0, -0.6], 1e-9);
    assert_near(&camera["z"], &[150.0, 100.0, 200.0].map(|part| part / 72_500f64.sqrt()), 1e-9);
}

#[test]
fn a_camera_motion_is_saved_under_any_name() {
    for (rename, name) in [("", "camera"), ("rename_figure(camera, crane);", "crane")] {
        let mut session = Session::new(&format!("{FILM} {rename} write_scene(\"@/film.jcl\");"));
        session.ok("clear_scene(); read_file(\"@/film.jcl\"); set_time(20);");
        session.assert_at(&format!("{name}.camera.base"), [300.0, 300.0, 0.0]);
    }
}
