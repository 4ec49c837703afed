use crate::support::{Session, assert_has, assert_near};
use serde_json::json;

#[track_caller]
fn assert_stands_tall(session: &mut Session, name: &str, stature: f64) {
    let mut height = |site| session.query(&format!("print_site({name}.{site});"))["position"][1].clone();
    assert_near(&height("bottom_head.top"), &[stature], 1.0);
    assert_near(&height("left_foot.heel"), &[0.0], 0.1);
}

#[test]
fn a_human_is_made_to_any_measurements() {
    let mut session = Session::new(
        r#"create_human_by_size(bob, "male", 1.9m, 100kg);
        create_human_by_measurements(ann, "female", ((stature, 160), ("sitting_height", 880mm)));"#,
    );
    assert_stands_tall(&mut session, "bob", 190.0);
    assert_near(&session.query("print_figure(bob);")["mass"], &[100.0], 1e-6);
    let ann = session.query("print_body(ann);");
    assert_eq!(
        (&ann["given"], &ann["measurements"]["sitting_height"]),
        (&json!(["stature", "sitting_height"]), &json!(88.0))
    );
    assert_has(&session.error(r#"create_human_by_size(tom, "male", 180, 8000);"#), "1:40: error");
    assert_has(&session.error(r#"create_human_by_measurements(tom, "male", (statur, 180));"#), "`stature`");
}

#[test]
fn a_human_is_read_from_a_row_of_a_table() {
    let mut session = Session::new("");
    session.file("people.csv", "subjectid,Gender,stature,weightkg\n10037,Female,1560,657\n10038,Female,1665,534\n");
    session.ok(r#"create_human_from_table(ann, "@/people.csv", 10038);"#);
    assert_stands_tall(&mut session, "ann", 166.5);
    session.ok(r#"create_human_from_table(first, "@/people.csv");"#);
    assert_stands_tall(&mut session, "first", 156.0);
    assert_has(&session.error(r#"create_human_from_table(eve, "@/people.csv", 7);"#), "7");
}

#[test]
fn a_resized_human_keeps_its_feet_on_the_floor() {
    let mut session = Session::new("create_human(ann); set_human_stature(ann, 180);");
    assert_stands_tall(&mut session, "ann", 180.0);
    session.ok(r#"set_measurement(ann, "stature", 1.5m); set_human_mass(ann, 45);"#);
    assert_stands_tall(&mut session, "ann", 150.0);
    assert_near(&session.query("print_figure(ann);")["mass"], &[45.0], 1e-6);
    let body = session.query(r#"resize_human(ann, "male", 95); print_body(ann);"#);
    assert_eq!(body["sex"], "male");
    assert_near(&body["percentiles"]["stature"], &[95.0], 0.01);
}

#[test]
fn a_fist_brings_the_fingertips_to_the_palm() {
    let mut session = Session::new("create_human(ann);");
    let mut gap_in = |shape: &str| {
        session.ok(&format!("set_hand_shape(ann, left, {shape});"));
        let environment = session.environment();
        let at = |site| environment.site_frame(environment.find_site(site).unwrap()).translation;
        at("ann.left_finger12.distal").distance(at("ann.left_palm.palmcenter"))
    };
    assert!(gap_in("fist") < 0.5 * gap_in("open"));
}

#[test]
fn a_resized_human_still_holds_its_goal() {
    let mut session = Session::new("create_human(ann); move_hand(ann, left, (20, 120, 45));");
    for stature in [185, 152] {
        let palm = session.query(&format!("set_human_stature(ann, {stature}); print_site(ann.left_palm.palmcenter);"));
        assert_near(&palm["position"], &[20.0, 120.0, 45.0], 0.1);
        let top = session.query("print_site(ann.bottom_head.top);");
        assert_near(&top["position"][1], &[stature.into()], 4.0);
        assert_near(&session.query("print_site(ann.right_foot.heel);")["position"][1], &[0.0], 0.1);
    }
}

#[test]
fn painting_a_human_paints_its_skin_too() {
    let session = Session::new("create_human(ann); set_color(ann, (0, 0, 1));");
    let (_, ann) = session.environment().figures().next().unwrap();
    let skin = ann.skin().unwrap();
    let color =
        |face: pantin_psurf::Face| ann.attribute(&skin.attributes()[face.attribute() as usize]).unwrap().diffuse;
    assert!(skin.psurf().faces().all(|face| color(face).to_array() == [0.0, 0.0, 1.0]));
}
