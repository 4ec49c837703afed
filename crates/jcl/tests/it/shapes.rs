use crate::support::{Session, assert_has, assert_near};
use serde_json::json;

#[test]
fn the_ell_has_the_counts_in_the_cases_and_an_empty_notch() {
    let mut session = Session::new("");
    session.open("ell.pss", include_str!("ell.pss"));
    let ell = session.query("print_psurf(ell.ell);");
    assert_eq!([&ell["nodes"], &ell["edges"], &ell["faces"]], [16, 24, 12]);
    assert_near(&ell["volume"], &[2.0], 1e-12);
    assert_eq!(session.query("print_ray_hit((1.4, 1.4, 9), (0, 0, -1));"), json!({"segment": null}));
}

#[test]
fn a_box_of_water_has_the_textbook_inertia() {
    let mut session = Session::new("create_box(a, (10, 20, 30)); set_density(a);");
    let segment = session.query("print_segment(a);");
    assert_near(&segment["mass"], &[6.0], 1e-12);
    // m (b² + c²) / 12
    assert_near(&segment["inertia"][0], &[650.0, 0.0, 0.0], 1e-9);
    assert_near(&session.query("set_mass(a, 12); print_segment(a);")["inertia"][2], &[0.0, 0.0, 500.0], 1e-9);
    assert_near(&session.query("print_inertia(a, 500);")["inertia"][1], &[0.0, 250.0, 0.0], 1e-9);
}

#[test]
fn distances_are_in_the_world() {
    let mut session =
        Session::new("create_box(a, (2, 2, 2)); copy_figure(a, b); move_figure(b, xyz(0, 45, 0) * trans(10, 0, 0));");
    let corner = 10.0 - 2_f64.sqrt();
    let between = session.query("print_distance(a, b.a);");
    assert_near(&between["distance"], &[corner - 1.0], 1e-9);
    assert_near(&between["point2"][0], &[corner], 1e-9);
    assert_near(&session.query("print_point_distance(b, (0, 1, 0));")["point"], &[corner, 1.0, 0.0], 1e-9);

    let hit = session.query("print_ray_hit((10, 50, 0), (0, -7, 0));");
    assert_eq!(hit["segment"], "b.a");
    assert_near(&hit["distance"], &[48.0], 1e-9);
    let top = &hit["face"];
    for (query, distance) in [
        (format!("print_point_to_face(b, {top}, (10, 5, 0));"), 3.0),
        (format!("print_line_to_face(b, {top}, (0, 6, 0), (1, 0, 0));"), 4.0),
        (format!("print_plane_to_face(b, {top}, (0, 0, 0), (1, 0, 0));"), corner),
    ] {
        assert_near(&session.query(&query)["distance"], &[distance], 1e-9);
    }
    let edge = session.query(&format!("print_face(b, {top});"))["edges"][0].clone();
    assert_near(&session.query(&format!("print_point_to_edge(b, {edge}, (10, 2, 0));"))["distance"], &[1.0], 1e-9);
    let line = format!("print_line_to_edge(b, {edge}, (10, 0, 0), (0, 1, 0));");
    assert_near(&session.query(&line)["distance"], &[1.0], 1e-9);
}

#[test]
fn a_shape_is_built_and_edited_a_node_at_a_time() {
    let mut session = Session::new(
        "create_figure(t); add_node(t, (0, 0, 0)); add_node(t, (6, 0, 0)); add_node(t, (0, 6, 0)); add_node(t, (0, 0, 6));
        add_face(t, (1, 3, 2)); add_face(t, (1, 2, 4)); add_face(t, (1, 4, 3)); add_face(t, (2, 3, 4));",
    );
    let mut volume_after = |jcl: &str| session.query(&format!("{jcl} print_psurf(t);"))["volume"].clone();
    assert_near(&volume_after(""), &[36.0], 1e-9);
    assert_near(&volume_after("move_node(t, 4, (0, 0, 12));"), &[72.0], 1e-9);
    assert_near(&volume_after("scale_psurf(t, (-2, 1, 1)); transform_psurf(t, trans(1, 0, 0));"), &[144.0], 1e-9);
    assert_eq!(session.query("print_node(t, 2);")["position"], json!([-11.0, 0.0, 0.0]));
    assert_has(&session.error("delete_node(t, (1, 5));"), "`t.t` has no node 5: it has 4");
    let rest = session.query("delete_node(t, 4); print_psurf(t);");
    assert_eq!((&rest["faces"], &rest["closed"]), (&json!(1), &json!(false)));
    assert_has(&session.error("set_density(t);"), "encloses no volume");
}
