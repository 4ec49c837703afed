use crate::support::{Session, assert_has, assert_near};

const ARCH: &str = "create_curve(arch, ((0, 0, 0), (0, 40, 0), (40, 40, 0), (40, 0, 0)));";

#[test]
fn the_vase_has_36_patches_and_2304_faces() {
    let mut session = Session::new(r#"read_file("vase.patch");"#);
    assert_eq!(session.query("print_patches(vase);")["patches"], 36);
    assert_eq!(session.query("set_patch_steps(vase, 3); print_psurf(vase.vase);")["faces"], 2304);
    assert_eq!(session.query("set_patch_steps(vase, 1); print_psurf(vase.vase);")["faces"], 144);
}

#[test]
fn a_curve_follows_its_points_weights_and_basis_and_is_saved_with_them() {
    // Halfway along, Bézier's points weigh 1:3:3:1 and a B-spline's 1:23:23:1.
    let top = |session: &mut Session, jcl: &str, wanted: f64| {
        assert_near(&session.query(&format!("{jcl} print_psurf(arch.arch);"))["max"][1], &[wanted], 1e-9);
    };
    let mut session = Session::new(ARCH);
    top(&mut session, "", 30.0);
    top(&mut session, "move_site(arch.arch.p2, (0, 80, 0)); place_site(arch.arch.p3, (40, 80, 0));", 60.0);
    top(&mut session, "set_patch_basis(arch, bspline);", 80.0 * 46.0 / 48.0);
    top(&mut session, "undo(); set_control_weight(arch.arch.p2, 3); set_control_weight(arch.arch.p3, 3);", 72.0);
    session.ok(r#"write_scene("@/a.jcl"); write_patches(arch, "@/arch.patch");"#);
    for file in ["a.jcl", "arch.patch"] {
        let mut again = Session::new("");
        again.read(session.path(file)).unwrap();
        top(&mut again, "set_patch_steps(arch, 1);", 72.0);
    }
}

#[test]
fn faults_are_told_and_change_nothing() {
    let mut session = Session::new(&format!("{ARCH} create_patch(p, bspline, 100, 5); create_box(b);"));
    let before = session.state();
    assert_has(
        &session.error("set_patch_basis(p, bezier);"),
        "needs 4, 7, 10 or so on points in each direction, not 5",
    );
    assert_has(&session.error("set_control_weight(arch.arch.base, 2);"), "not a control point");
    assert_has(&session.error("set_patch_steps(b, 2);"), "not made of curves or patches");
    assert_eq!(session.state(), before);
}
