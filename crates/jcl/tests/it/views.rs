use crate::support::{DOOR, Session, assert_has, assert_near};
use glam::{DVec2, DVec3};
use pantin_jcl::{Call, Looks, Placement, Style};

/// Where a site falls in the first view, from -1 to 1 across and up.
fn seen_at(session: &Session, site: &str, aspect: f64) -> DVec2 {
    let camera = session.camera(session.views().first(), aspect);
    let point = session.environment().site_frame(session.environment().find_site(site).unwrap()).translation;
    let local = camera.world_from_camera().inverse().transform_point3(point);
    assert!(local.z < 0.0);
    local.truncate() / (-local.z * (camera.field_of_view_deg / 2.0).to_radians().tan() * DVec2::new(aspect, 1.0))
}

fn names(session: &Session) -> Vec<String> {
    session.views().iter().map(|(_, view)| view.name().to_string()).collect()
}

#[test]
fn an_unset_view_frames_the_scene_at_any_aspect() {
    let session =
        Session::new("create_box(a); create_box(b); move_figure(b, (50m, 0, 0)); create_light(l, (0, 1e6, 0));");
    for aspect in [0.5, 2.0] {
        let reach = ["a.a.top", "b.b.base"].map(|site| seen_at(&session, site, aspect).abs().max_element());
        assert!(reach.iter().all(|own| (0.75..1.0).contains(own)), "{reach:?}");
    }
}

#[test]
fn a_watched_view_holds_still_through_drags_and_small_moves() {
    let mut session = Session::in_window("create_box(a); create_box(b);");
    let before = session.query("print_view();");
    session.ok("move_figure(b, (5, 0, 0));");
    session.begin_drag();
    session.preview(&Call::new("move_figure").with("b").with(DVec3::X * 500.0)).unwrap();
    assert_eq!(session.query("print_view();"), before);
    session.commit_drag().unwrap();
    assert_eq!(session.query("print_view();"), before);
    assert_ne!(session.query("create_box(c); print_view();"), before);
    session.ok("move_figure(c, (0, 400, 0));");
    assert!(seen_at(&session, "c.c.top", 16.0 / 9.0).abs().max_element() < 1.0);
}

#[test]
fn a_set_view_stays_and_moves_about_its_pivot() {
    let mut session = Session::new("set_view((0, 10, 100), (0, 10, 0)); create_box(a);");
    let mut eye_after = |jcl: &str| session.query(&format!("{jcl} print_view();"))["eye"].clone();
    assert_near(&eye_after(""), &[0.0, 10.0, 100.0], 1e-9);
    assert_near(&eye_after("orbit_view(90);"), &[100.0, 10.0, 0.0], 1e-9);
    assert_near(&eye_after("zoom_view(2); pan_view(5, 1);"), &[50.0, 11.0, -5.0], 1e-9);
    assert_near(&eye_after("view_top();"), &[0.0, 61.0, -5.0], 1e-9);
    assert_near(&session.query("set_view((0, 9, 0), (0, 0, 0)); print_view();")["up"], &[0.0, 0.0, -1.0], 1e-9);
}

#[test]
fn a_figure_named_camera_sets_the_view() {
    let mut session = Session::new(
        "figure camera { segment camera { vrpd = 200; site base->location = trans(0, 0, 0); }
            root = camera.base; location = xyz(0, 90deg, 0) * trans(200, 50, 0); }",
    );
    assert_near(&session.query("print_view();")["pivot"], &[0.0, 50.0, 0.0], 1e-9);
}

#[test]
fn a_camera_rides_on_a_site_and_stays_when_that_goes() {
    let mut session = Session::new(DOOR);
    session.ok("attach_camera(door.leaf.knob); adjust_joint(door.hinge, 90);");
    assert_near(&session.query("print_view();")["eye"], &[0.0, 0.0, -80.0], 1e-9);
    assert_near(&session.query("delete_figure(door); print_view();")["eye"], &[0.0, 0.0, -80.0], 1e-9);
    assert_eq!(session.views().iter().next().unwrap().1.placement(), Placement::Set);
}

#[test]
fn windows_split_and_close_but_the_last_stays() {
    let mut session = Session::new(r#"four_views(); create_window("side view"); split_view("stacked", low);"#);
    assert_eq!(names(&session), ["main", "top", "front", "right", "side_view", "low"]);
    let panes = session.views().windows().next().unwrap().1.layout.panes();
    assert_eq!((panes[1].min, panes[1].max), (DVec2::new(0.5, 0.0), DVec2::new(1.0, 0.5)));
    assert_eq!(session.query("print_view(top);")["projection"], "orthographic");
    session.ok("close_view(top); rename_view(plan, front); close_window();");
    assert_eq!(names(&session), ["main", "plan", "right"]);
    assert_has(&session.error("close_window();"), "the last window");
    assert_has(&session.error("single_view(plan); close_view();"), "the last view");
}

#[test]
fn a_frozen_view_keeps_its_scene() {
    let session = Session::new("create_box(a); freeze_view(); delete_figure(a);");
    let frozen = session.views().iter().next().unwrap().1.frozen.as_ref().unwrap();
    assert!(frozen.find_figure("a").is_some());
}

#[test]
fn revealing_keeps_other_styles() {
    let mut session = Session::new(DOOR);
    session
        .ok(r#"hide((door, door.door)); set_style(door.leaf, "wireframe"); trace_site(door.leaf.knob); reveal_all();"#);
    let (looks, leaf) = (Looks::of(session.environment()), session.environment().find_segment("door.leaf").unwrap());
    assert_eq!((looks.figure_styles, looks.segment_styles), (vec![], vec![(leaf, Style::Wireframe)]));
    assert_eq!(looks.traced_sites, [session.environment().find_site("door.leaf.knob").unwrap()]);
}
