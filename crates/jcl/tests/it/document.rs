//! Edits go to the start of the scene, whatever frame is shown, and take nothing with them in silence.

use crate::support::{ARM, Session, assert_has};
use serde_json::json;

/// Runs `jcl`, and gives what it warns of.
#[track_caller]
fn warned(session: &mut Session, jcl: &str) -> String {
    session.warnings();
    session.ok(jcl);
    session.warnings().join("\n")
}

fn motion_numbers(session: &mut Session) -> Vec<u64> {
    let motions = session.query("print_motions();")["motions"].take();
    motions.as_array().unwrap().iter().map(|motion| motion["number"].as_u64().unwrap()).collect()
}

#[test]
fn what_is_built_between_two_motions_stays() {
    let mut session = Session::new(
        "create_human(ann); create_box(gone); create_hand_motion(ann, right, 0, 30, (-20, 120, 40)); delete_motion(1);
        create_box(table); delete_figure(gone); create_box(crate); create_figure_motion(crate, 0, 30, (0, 0, 100));",
    );
    for session in [&mut session.reopen(), &mut session] {
        assert_eq!(session.figures(), json!(["ann", "table", "crate"]));
        assert_eq!(motion_numbers(session), [2]);
    }
}

#[test]
fn motions_keep_their_numbers_and_so_does_the_next() {
    let mut session = Session::new("create_box(b);");
    (0..5).for_each(|start| session.ok(&format!("create_figure_motion(b, {start}, 9, (1, 0, 0));")));
    session.ok("delete_motion(1); delete_motion(3); delete_motion(5); mute_motion(4);");
    let mut reopened = session.reopen();
    assert_eq!(reopened.query("print_motions();"), session.query("print_motions();"));
    reopened.ok("duplicate_motion(2);");
    assert_eq!(motion_numbers(&mut reopened), [2, 4, 6]);
}

#[test]
fn a_motion_of_a_fixed_joint_is_refused() {
    let mut session =
        Session::new("create_box(a); create_box(b); create_joint(weld, a.a.top, b.b.base, ()); create_human(h);");
    session.refuses(&[
        ("create_joint_motion(a.weld, 0, 10, ());", "this joint is fixed"),
        ("create_joint_motion(h.solar_plexus, 0, 10, ());", "this joint is fixed"),
    ]);
}

#[test]
fn a_goal_that_was_first_set_during_a_walk_can_be_given_a_motion() {
    for (pose, goal) in
        [("look_at(h, (0, 160, 400));", "h.gaze"), ("move_hand(h, left, (30, 110, 130));", "h.left_hand")]
    {
        let mut session = Session::new(&format!(
            "create_human(h); create_walk_motion(h, 0, 60, (0, 0, 200)); set_time(30); {pose}
            create_goal_motion({goal}, 40, 50, (20, 120, 230)); set_time(70);"
        ));
        let reopened = &mut session.reopen();
        assert_eq!(motion_numbers(reopened), [1, 2]);
        let frame = reopened.environment();
        let reach = frame[frame.find_constraint(goal).unwrap()].reach().unwrap();
        assert_eq!(frame.goal_frame(reach).unwrap().translation.to_array(), [20.0, 120.0, 230.0]);
    }
}

#[test]
fn a_setting_that_a_later_command_replaces_is_warned_of_once() {
    for (scene, setting, remake, name) in [
        ("create_human(h);", "set_mass(h.left_foot, 3);", "set_human_stature(h, 1N0);", "h.left_foot"),
        (
            "create_human(h);",
            "move_site(h.left_foot.heel, (1, 2, 3));",
            "set_human_stature(h, 1N0);",
            "h.left_foot.heel",
        ),
        ("create_graftal(g, (), (), 2);", "scale_psurf(g.g, (2, 2, 2));", "set_plant_size(g, N);", "g.g"),
        ("create_patch(p);", "scale_psurf(p, (2, 2, 2));", "move_site(p.p.p1, (N, 0, 0));", "p.p"),
    ] {
        let mut session = Session::new(&format!("{scene}{setting}")).reopen();
        assert_has(&warned(&mut session, &remake.replace('N', "7")), &format!("set by hand for `{name}` is replaced"));
        assert_eq!(warned(&mut session, &remake.replace('N', "6")), "");
    }
    let mut session =
        Session::new("create_human(h); create_site(h.left_foot, mine); move_site(h.left_foot.mine, (1, 2, 3));");
    assert_eq!(warned(&mut session, "set_human_stature(h, 170);"), "");
}

#[test]
fn an_edit_that_breaks_a_motion_deletes_it_and_says_so() {
    let reaching = "create_end_effector_motion(arm.fore.tip, arm.shoulder, 0, 9, (20, 40, 0));";
    for (motion, edit) in [
        (reaching, "reroot_figure(arm.fore.base);"),
        (reaching, "delete_joint(arm.elbow);"),
        (reaching, "delete_segment(arm.upper);"),
        (reaching, "reconnect_joint(arm.elbow, arm.post.base, arm.fore.base);"),
        ("create_joint_motion(arm.elbow, 0, 9, 20);", "set_joint_type(arm.elbow, R(x) * R(y));"),
        ("create_box(b); create_figure_motion(arm, 0, 9, b.b.top);", "delete_figure(b);"),
    ] {
        let mut session = Session::new(&format!("{ARM}{motion} set_time(5);"));
        let warning = warned(&mut session, edit);
        assert!(warning.contains("motion 1 (`arm`, ") && warning.contains("is deleted"), "{edit}: {warning}");
        assert!(motion_numbers(&mut session.reopen()).is_empty());
        session.ok("undo();");
        assert_eq!(motion_numbers(&mut session), [1]);
    }
}

#[test]
fn an_edit_that_breaks_a_constraint_or_an_attachment_says_so() {
    let scene = format!(
        "{ARM} create_box(b); create_box(tag); attach_figure(tag, b.b.center);
        create_constraint(hold, arm.fore.tip, b.b.top, arm.shoulder);"
    );
    for (edit, expected) in [
        ("delete_site(b.b.top);", "constraint `arm.hold` has lost what its goal was on"),
        ("delete_site(arm.fore.tip);", "constraint `arm.hold` is deleted"),
        ("delete_joint(arm.shoulder);", "constraint `arm.hold` has lost its start joint"),
        ("reroot_figure(arm.fore.base);", "constraint `arm.hold` has a start joint that is no longer between"),
        ("delete_site(b.b.center);", "`tag` was attached to what has gone"),
    ] {
        assert_has(&warned(&mut Session::new(&scene), edit), expected);
    }
    for asked in ["delete_constraint(arm.hold);", "detach_figure(tag);", "delete_figure(arm);", "delete_figure(tag);"] {
        assert_eq!(warned(&mut Session::new(&scene), asked), "");
    }
}

#[test]
fn a_collision_check_goes_with_its_last_figure() {
    let mut session = Session::new(
        "create_box(a); create_box(b); create_box(c); create_box(d); move_figure(c, (100, 0, 0));
        move_figure(d, (200, 0, 0)); check_collisions(a, (c, d));",
    );
    assert_eq!(warned(&mut session, "delete_figure(d);"), "");
    assert_eq!(session.query("print_collisions();")["collisions"], json!([]));
    assert_has(&warned(&mut session, "delete_figure(c);"), "the collision check against `c` is deleted");
    for session in [&mut session.reopen(), &mut session] {
        assert_eq!(session.query("print_collisions();")["collisions"], json!([["a.a", "b.b"]]));
    }
}

#[test]
fn a_scene_that_was_edited_at_a_later_frame_reopens_the_same() {
    for (scene, site) in [
        (
            r#"read_file("robot_arm.fig", robot); create_cone(cart); set_time(79);
            create_constraint(goal, robot.gripper.proximal, (-43, 60, 51)); adjust_joint(robot.wrist_roll, -28);
            key_pose(); attach_figure(robot, cart.cart.center); shift_figure(cart, (32, 0, 108));"#,
            "robot.gripper.tip",
        ),
        (
            "create_human(h, male, 26); create_light(lamp); look_at(h, lamp.lamp.base); set_time(67);
            create_hand_motion(h, right, 7, 9, lamp.lamp.base); bend_torso(h, 23);",
            "h.bottom_head.top",
        ),
        (
            "create_human(h); look_at(h, (0, 110, 35)); take_posture(h, kneel);
            create_hand_motion(h, left, 0, 10, (0, 120, 35));",
            "h.bottom_head.top",
        ),
    ] {
        let mut session = Session::new(scene);
        let mut reopened = session.reopen();
        for go in ["", "set_time(0);", "set_time(8);"] {
            session.ok(go);
            reopened.ok(go);
            reopened.assert_within(site, session.at(site), 1e-6);
        }
    }
}

#[test]
fn a_figure_that_is_carried_is_placed_and_attached_where_it_is_shown() {
    let mut session = Session::new(
        "create_box(cart); create_box(load); move_figure(load, (100, 30, 0));
        create_figure_motion(cart, 0, 11, xyz(0, 90, 0) * trans(100, 0, 0)); set_time(10);
        attach_figure(load, cart.cart.top);",
    );
    session.assert_at("load.load.base", [100.0, 30.0, 0.0]);
    session.ok("shift_figure(load, (0, 0, -7));");
    session.assert_at("load.load.base", [100.0, 30.0, -7.0]);
    // The cart's x has turned to the world's -z.
    session.ok("set_time(0);");
    session.assert_at("load.load.base", [7.0, 30.0, 0.0]);
    assert_eq!(session.warnings(), [""; 0]);
}

#[test]
fn a_motion_that_falls_short_says_so_once() {
    for (motion, expected) in [
        ("create_walk_motion(h, 0, 10, (0, 0, 900m));", "motion 1 (`h`, walk) goes at 270000 cm a second"),
        ("create_hand_motion(h, left, 0, 10, (0, 400, 0));", "motion 1 (`h`, left hand) ends "),
        ("create_torso_motion(h, 0, 10, (0, 170, 0));", "motion 1 (`h`, torso) ends "),
        // The arm is 60 cm long.
        ("create_end_effector_motion(arm.fore.tip, arm.shoulder, 0, 10, (0, 100, 0));", "ends 40.00 cm from its goal"),
    ] {
        let mut session = Session::new(&format!("{ARM} create_human(h); {motion}"));
        assert_has(&warned(&mut session, "set_time(12);"), expected);
        assert_eq!(warned(&mut session, "create_box(b); set_time(0); set_time(11);"), "");
    }
    let mut session = Session::new("create_human(h); create_walk_motion(h, 0, 40, (0, 0, 150));");
    assert_eq!(warned(&mut session, "create_hand_motion(h, left, 40, 50, (20, 120, 190)); set_time(60);"), "");
}

#[test]
fn a_turn_that_a_transform_cannot_hold_is_warned_of() {
    let mut session = Session::new("create_box(b); whole = 360;");
    for goal in ["xyz(0, whole, 0)", "xyz(0, -270, 0) * trans(1, 0, 0)"] {
        assert_has(&warned(&mut session, &format!("create_figure_motion(b, 0, 61, {goal});")), "the short way round");
    }
    assert_eq!(warned(&mut session, "create_figure_motion(b, 70, 80, xyz(0, 170, 0) * trans(300, 0, 0));"), "");
}

#[test]
fn a_sitter_who_reclines_still_follows_the_seat() {
    let moved = |recline: &str| {
        let mut session =
            Session::new(&format!("create_box(s, (45, 45, 40)); create_human(h); sit_on(h, s.s.top); {recline}"));
        let before = session.at("h.lower_torso.seat");
        session.ok("shift_figure(s, (0, 0, 20));");
        session.at("h.lower_torso.seat").z - before.z
    };
    assert!((moved("rotate_pelvis(h, -20);") - 20.0).abs() < 1.0);
}

#[test]
fn building_at_frame_0_works_out_no_frames_on_the_way() {
    let mut session = Session::new("");
    session.commands_mut().menu("info").query("print_saved_frames", "", (), |bench, ()| {
        bench.print(bench.scene().saved_frames().0);
        Ok(())
    });
    let walker = |n| {
        format!(
            "create_human(h{n}); shift_figure(h{n}, ({n}00, 0, 0)); create_walk_motion(h{n}, 0, 90, ({n}00, 0, 300));"
        )
    };
    assert_eq!(session.query(&((1..4).map(walker).collect::<String>() + "print_saved_frames();")), 0);
}

#[test]
fn a_scene_that_release_1_saved_with_a_broken_motion_opens_without_it() {
    let mut session = Session::new("");
    let motions = "create_joint_motion(arm.elbow, 0, 5, 20);
        create_end_effector_motion(arm.upper.end, arm.elbow, 0, 30, (20, 30, 20));
        mute_motion(0);
        create_joint_motion(arm.shoulder, 0, 5, 20);";
    session.open("s.jcl", &format!("/* Saved by Pantin. Saving again replaces this file. */\n{ARM}{motions}"));
    assert_has(&session.warnings().concat(), "warning: this motion is left out: joint `arm.elbow` is not between");
    assert_eq!(motion_numbers(&mut session), [1, 3]);
    assert!(session.scene().motions().all(|(_, motion)| !motion.muted));
    session.file("script.jcl", motions);
    assert_has(&session.error(r#"read_file("@/script.jcl");"#), "is not between");
}

#[test]
fn a_sweep_follows_a_renaming_and_goes_with_a_deletion() {
    let mut session = Session::new(&format!(
        "{ARM} create_box(b); sweep_parameter(b.y, 0, 9); sweep_second_parameter(arm.elbow, 0, 9);"
    ));
    let swept = |session: &Session| {
        let settings = pantin_study::Settings::of(session.environment()).unwrap();
        settings.sweep.into_iter().map(|axis| axis.parameter).collect::<Vec<_>>()
    };
    assert_eq!(warned(&mut session, "rename_figure(b, shelf); rename_joint(arm.elbow, bend);"), "");
    assert_eq!(swept(&session), ["shelf.y", "arm.bend"]);
    assert_has(&warned(&mut session, "delete_figure(shelf);"), "no longer sweeps `shelf.y`");
    assert_eq!(swept(&session), ["arm.bend"]);
}

#[test]
fn a_constraint_that_a_motion_makes_cannot_be_deleted_or_renamed_apart_from_it() {
    let mut session = Session::new("create_human(h); create_posture_motion(h, 0, 30, sit);");
    for frame in [0, 9] {
        session.set_time(frame);
        let edits =
            ["delete_constraint(h.left_heel);", "delete(h.left_heel);", "rename_constraint(h.left_heel, mine);"];
        session.refuses(&edits.map(|edit| (edit, "`h.left_heel` is made by a motion")));
    }
}
