use crate::support::{DOOR, Session, assert_has, assert_near};
use serde_json::json;

#[test]
fn the_arm_is_where_the_cases_say_whatever_its_root() {
    let mut session = Session::new("");
    session.open("arm.fig", include_str!("arm.fig"));
    for jcl in ["", "reroot_figure(arm.hand.tip);"] {
        let tip = session.query(&format!("{jcl} print_site(\"arm.hand.tip\");"));
        assert_near(&tip["position"], &[-45.1053, 59.3030, 25.3340], 1e-4);
        assert_near(&tip["z"], &[-0.26251, -0.69430, 0.67010], 1e-5);
    }
    session.ok("move_figure(arm, xyz(0, 90deg, 0) * trans(1m, 0, 0));");
    session.assert_at("arm.hand.tip", [100.0, 0.0, 0.0]);
}

#[test]
fn a_variable_does_not_hide_a_figure_but_can_name_one() {
    let mut session = Session::new("crate = 20; create_box(crate, (crate, crate, crate)); it = crate.crate.top;");
    session.assert_at("it", [0.0, 20.0, 0.0]);
    assert_eq!(session.replay().figures(), json!(["crate"]));
}

#[test]
fn a_figure_is_placed_by_any_site_and_carries_what_is_attached() {
    let mut session = Session::new(DOOR);
    session.ok(
        "create_box(tag, (2, 2, 2)); snap_figure(tag.tag.top, door.leaf.knob); attach_figure(tag, door.leaf.knob);",
    );
    session.ok("adjust_joint(door.hinge, 90); place_figure(door.leaf.knob, xyz(0, 90, 0) * trans(0, 100, 0));");
    session.assert_at("door.door.base", [0.0, 100.0, 80.0]);
    session.assert_at("tag.tag.base", [0.0, 98.0, 0.0]);
    session.ok("detach_figure(tag); shift_figure(door, (5, 0, 0));");
    session.assert_at("tag.tag.base", [0.0, 98.0, 0.0]);
}

#[test]
fn a_joint_between_two_figures_makes_them_one() {
    let mut session = Session::new(DOOR);
    session.ok("adjust_joint(door.hinge, 90); set_color(door.leaf, red); create_box(tag);
        attach_figure(tag, door.leaf.base); create_box(post, (10, 200, 10));
        create_joint(hinge, post.post.top, door.door.base, T(y)); adjust_joint(post.hinge, 5cm);");
    assert_eq!(session.figures(), json!(["tag", "post"]));
    session.assert_at("post.leaf.knob", [0.0, 205.0, -80.0]);
    session.assert_at("tag.tag.base", [0.0, 205.0, 0.0]);
    assert_eq!(
        session.query("print_joint_path(post.leaf, post.post);")["joints"],
        json!(["post.hinge2", "post.hinge"])
    );
    assert_eq!(session.query("print_joint(post.hinge2);")["ulimit"], json!([110.0]));
    assert_eq!(session.query("print_attribute(post.leaf_paint);")["diffuse"], json!([0.8, 0.15, 0.12]));
}

#[test]
fn parts_are_renamed_reconnected_and_deleted() {
    let mut session = Session::new(DOOR);
    session.ok("rename_figure(door, gate); rename_segment(gate.leaf, bar); rename_site(gate.bar.knob, end);
        rename_joint(gate.hinge, pin); reconnect_joint(gate.pin, gate.door.base, gate.bar.end);");
    session.assert_at("gate.bar.base", [-80.0, 0.0, 0.0]);
    session.ok("set_joint_type(gate.pin, R(y) * T(x)); adjust_joint(gate.pin, (90, 1m));");
    assert_eq!(session.query("print_joint(gate.pin);")["ulimit"], json!([110.0, null]));
    session.assert_at("gate.bar.base", [100.0, 0.0, 80.0]);
    session.ok("delete((gate.pin, gate.bar.end));");
    session.assert_at("gate.bar.base", [100.0, 0.0, 80.0]);
    let figure = session.query("print_figure(gate);");
    assert_eq!([&figure["segments"], &figure["joints"], &figure["dofs"]], [2, 0, 0]);
}

#[test]
fn moving_the_root_site_leaves_its_figure_still() {
    let mut session = Session::new("create_box(a); place_site(a.a.base, (7, 8, 9));");
    session.assert_at("a.a.base", [7.0, 8.0, 9.0]);
    session.assert_at("a.a.top", [0.0, 30.0, 0.0]);
}

#[test]
fn a_coupled_joint_follows_and_a_posture_resets_to_rest() {
    let mut session = Session::new(DOOR);
    session.ok("create_segment(door, flap); create_joint(fold, door.leaf.knob, door.flap.base, R(y));
        couple_joint(door.fold, door.hinge, -2); set_joint_rest(door.hinge, 20); reset_posture(door);");
    assert_eq!(session.query("adjust_joint(door.fold, 5); print_joint(door.fold);")["angles"], json!([-40.0]));
    assert_has(&session.warnings()[0], "follows another joint");
}

#[test]
fn masses_add_up_about_their_centres() {
    let mut session = Session::new(DOOR);
    session.ok("set_mass(door.door, 1kg); set_mass(door.leaf, 3000g); set_center_of_mass(door.leaf, (40, 0, 0));");
    let figure = session.query("print_figure(door);");
    assert_eq!((&figure["mass"], &figure["center_of_mass"]), (&json!(4.0), &json!([30.0, 0.0, 0.0])));
}

#[test]
fn attributes_are_shared_or_a_figures_own() {
    let mut session = Session::new(
        "create_box(a); create_box(b); create_attribute(steel, (0.1, 0.2, 0.3));
        set_color(b, blue); set_attributes(a, steel); set_opacity(steel, 0.5);",
    );
    let segment = session.environment().find_segment("a").unwrap();
    assert_eq!(session.environment().attribute(segment, 0).map(|own| (own.diffuse.b, own.opacity)), Some((0.3, 0.5)));
    assert_has(&session.error("set_attributes(a, b.b_paint);"), "belongs to another figure");
    session.file("not.png", "text");
    assert_has(&session.error(r#"set_texture(steel, "@/not.png");"#), "not a PNG");
}
