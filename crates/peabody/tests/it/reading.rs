use crate::compare::assert_same;
use crate::support::{assert_at, assert_has, door, run, scene};
use glam::DVec3;
use pantin_files::{Finder, Source};
use pantin_psurf::Rgb;
use peabody::constraint::{Goal, Position};
use peabody::syntax::{Parser, Value, Variables};
use peabody::{Environment, LightKind, Reader};

#[test]
fn a_location_is_that_of_the_last_root_whatever_the_order() {
    let (root, location) = ("figure d->root = d.leaf.knob;", "figure d->location = trans(0, 0, 7);");
    for lines in [[root, location], [location, root]] {
        let environment = scene(&format!("{}{} joint d.hinge->displacement = 90;", door("d"), lines.concat()));
        assert_at(&environment, "d.leaf.knob", [0.0, 0.0, 7.0]);
        assert_at(&environment, "d.post.base", [-80.0, -100.0, 7.0]);
    }
}

#[test]
fn a_root_alone_puts_a_new_figure_at_the_origin_and_leaves_an_old_one_be() {
    let root = "figure d->root = leaf.knob;";
    assert_at(&scene(&(door("d") + root)), "d.leaf.knob", [0.0; 3]);
    let mut environment = scene(&door("d"));
    run(&mut environment, root).unwrap();
    assert_at(&environment, "d.leaf.knob", [80.0, 100.0, 0.0]);
}

#[test]
fn an_attached_figure_has_a_world_location_and_then_follows() {
    let tag = "figure tag { segment s { site p { } } attachment = d.leaf.knob; location = trans(0, 100, -90); }";
    let mut environment = scene(&format!("{tag}{} joint d.hinge->displacement = (90deg);", door("d")));
    assert_at(&environment, "tag.s.p", [0.0, 100.0, -90.0]);
    run(&mut environment, "joint d.hinge->displacement = 0;").unwrap();
    assert_at(&environment, "tag.s.p", [90.0, 100.0, 0.0]);
    run(&mut environment, "figure tag->location = trans(1, 2, 3); figure d->location = trans(0, 50, 0);").unwrap();
    assert_at(&environment, "tag.s.p", [1.0, 2.0, 3.0]);
    run(&mut environment, "figure d->location = trans(0, 60, 0);").unwrap();
    assert_at(&environment, "tag.s.p", [1.0, 12.0, 3.0]);
    run(&mut environment, "figure tag->attachment = none; figure d->location = trans(0, 0, 0);").unwrap();
    assert_at(&environment, "tag.s.p", [1.0, 12.0, 3.0]);
}

#[test]
fn names_can_be_used_before_they_are_declared() {
    let environment = scene(
        "constraint hold { end = g.b.tip; goal = world.mark; position = plane(0, 2, 0); start = left; }
        figure g {
            root = a.o;
            joint right { displacement = 1; coupling = follow(left, 1, -2, 5mm); type = T(x); connect a.o to b.tip; }
            joint left { displacement = 200deg; ulimit = 90; type = R(z); }
            segment a { site o { } }
            site b.tip { }
        }
        site world.mark->location = trans(1, 2, 3);",
    );
    assert_at(&environment, "g.b.tip", [-399.5, 0.0, 0.0]);
    let reach = environment[environment.find_constraint("g.hold").unwrap()].reach().unwrap();
    assert_eq!(reach.goal, Goal::Site(environment.find_site("world.mark").unwrap()));
    assert_eq!(reach.position, Some(Position::Plane(DVec3::Y)));
}

#[test]
fn reopening_keeps_what_is_not_mentioned() {
    let mut environment = scene(&(door("d") + "constraint d.shut { end = leaf.knob; goal = (1, 2, 3); weight = 4; }"));
    run(&mut environment, "constraint shut->on = off; joint d.hinge { type = R(y); llimit = -5; }").unwrap();
    let shut = &environment[environment.find_constraint("d.shut").unwrap()];
    assert_eq!(
        (shut.on, shut.weight, environment.goal_frame(shut.reach().unwrap()).unwrap().translation.z),
        (false, 4.0, 3.0)
    );
    let axis = environment[environment.find_joint("d.hinge").unwrap()].axes()[0];
    assert_eq!((axis.lower, axis.upper), (-5.0, 110.0));
}

#[test]
fn a_variable_lasts_until_its_block_ends_and_never_replaces_a_name() {
    let environment = scene(
        "x = 1; red = (1, 0, 0); attribute red->rgb = red;
        figure f {
            segment a { x = x + 1; attribute = red; site p->location = trans(x, 0, 0); }
            segment b { site p->location = trans(x, 0, 0); }
            joint j->type = R(x);
        }",
    );
    assert_at(&environment, "f.a.p", [2.0, 0.0, 0.0]);
    assert_at(&environment, "f.b.p", [1.0, 0.0, 0.0]);
    let red = environment.attribute(environment.find_segment("f.a").unwrap(), 0).unwrap();
    assert_eq!(red.diffuse, Rgb::new(1.0, 0.0, 0.0));
}

#[test]
fn a_tint_and_its_shares_come_in_any_order() {
    for text in [
        "attribute a { rgb = (1, 0.5, 0); ambient = 0.25; diffuse = 0.5; }",
        "attribute a->diffuse = 0.5; attribute a->ambient = 0.25; attribute a->rgb = (1, 0.5, 0);",
        "attribute a { ambient = (0.25, 0.125, 0); diffuse = (0.5, 0.25, 0); }",
    ] {
        let environment = scene(text);
        let (_, a) = environment.shared_attributes().next().unwrap();
        assert_eq!((a.ambient, a.diffuse), (Rgb::new(0.25, 0.125, 0.0), Rgb::new(0.5, 0.25, 0.0)));
    }
}

#[test]
fn behaviors_add_up_and_other_fields_are_replaced_by_later_blocks() {
    let environment = scene(
        "figure f { segment s { } behavior = 1; note = 1; note = 2; tag = 1; } figure f { behavior = 2; tag = 2; }",
    );
    let properties = environment.figures().next().unwrap().1.properties();
    let both = [1.0, 2.0].map(Value::from);
    assert_eq!([properties.all("behavior"), properties.all("note"), properties.all("tag")], [&both, &both, &both[1..]]);
}

#[test]
fn a_light_is_a_figure_or_part_of_one() {
    let environment =
        scene(&(door("d") + "light sun { type = sun; location = trans(0, 3m, 0); } light d.leaf->intensity = 2;"));
    let light = |name| environment[environment.find_segment(name).unwrap()].light.unwrap();
    assert_eq!((light("sun.sun").kind, light("d.leaf").intensity), (LightKind::Sun, 2.0));
    assert_at(&environment, "sun.sun.base", [0.0, 300.0, 0.0]);
}

#[test]
fn a_script_runs_one_statement_with_its_variables() {
    let (mut environment, mut variables) = (scene(&door("d")), Variables::default());
    variables.set("open", Value::angle(90.0));
    let source = Source::new("t", "joint d.hinge->displacement = open;");
    let statement = Parser::new(&source).next_statement().unwrap().unwrap();
    Reader::new(&Finder::default()).run_statement(&mut environment, &statement, &source, None, &variables).unwrap();
    assert_at(&environment, "d.leaf.knob", [0.0, 100.0, -80.0]);
}

#[test]
fn an_error_says_where_and_why_and_changes_nothing() {
    let before = scene(&door("door"));
    for (text, place, cause) in [
        ("joint dor.hinge->rest = 1;", 7, "no figure is named `dor`; did you mean `door`?"),
        ("joint door.hinge->displacement = (1, 2);", 34, "has 1 axis, and needs a value for each, not 2"),
        ("joint door.hinge->displacement = 5cm;", 34, "expected an angle, not the length `5cm`"),
        ("joint door.hinge->llimit = 120;", 28, "the lower limit 120deg is above the upper limit 110deg"),
        ("joint door.hinge->coupling = follow(hinge, 1, 1, 0);", 30, "coupled to itself"),
        (
            "joint door.latch { connect leaf.knob to post.base; }",
            28,
            "closed loop of joints, as these would make: hinge, latch",
        ),
        ("joint door.latch { connect leaf.knob to world.base; }", 41, "`attachment`"),
        ("figure door->attachment = door.leaf.knob;", 27, "attached to itself"),
        ("figure door->location = trans(1e300, 0, 0);", 25, "over the limit"),
        ("figure door { figure other { } }", 15, "inside another"),
        ("figure door { mass = 1 }", 23, "expected `;`"),
        ("figure world { }", 1, "already a segment named `world`"),
        ("segment door.leaf->mass = -1;", 27, "zero or more"),
        ("segment door.leaf->psurf = embedded(gone);", 28, "no block `embedded gone`"),
        ("segment leaf { }", 9, "`FIGURE.leaf`"),
        ("constraint c { end = door.leaf.nob; goal = world.base; }", 22, "did you mean `door.leaf.knob`?"),
        ("constraint c { end = door.leaf.knob; }", 12, "needs `goal`"),
        ("play();", 1, "belongs in a JCL script"),
        ("pantin_version = 99;", 18, "a later release"),
    ] {
        let mut environment = before.clone();
        let error = run(&mut environment, &format!("figure first {{ segment s {{ }} }}\n{text}")).unwrap_err();
        assert!(error.starts_with(&format!("t:2:{place}: error")) && error.contains(cause), "{error}");
        assert_eq!(environment.revision(), before.revision());
        assert_same(&environment, &before);
    }
}

#[test]
fn likely_slips_are_warned_about() {
    for (text, warning) in [
        ("joint door.hinge->displacment = 5;", "`displacment` is kept, with no effect; did you mean `displacement`?"),
        ("figure door { segmnet lock { } }", "did you mean `segment`?"),
        ("joint door.hnge->displacement = 5;", "did you mean `hinge`?"),
        ("figure doro->location = trans(1, 0, 0);", "did you mean `door`?"),
        ("figure door->root = leaf.knb;", "did you mean `leaf.knob`?"),
        ("constraint door.c { end = centerofmass; goal = world.base; }", "the figure has no mass"),
    ] {
        assert_has(&run(&mut scene(&door("door")), text).unwrap().concat(), warning);
    }
}

#[test]
fn damaged_files_never_panic() {
    let (cell, _) = crate::support::open(&crate::support::test_file("format-1/cell.env"));
    let whole = peabody::Writer::new(&cell).self_contained().environment_text("t".as_ref()).unwrap();
    let words: Vec<_> = whole.split_inclusive([' ', '\n', '(', ')', ';', '.']).collect();
    let (mut random, mut opened) = (fastrand::Rng::with_seed(3), 0);
    for _ in 0..1500 {
        let mut damaged = words.clone();
        damaged[random.usize(..words.len())] = if random.bool() { "" } else { words[random.usize(..words.len())] };
        let mut environment = Environment::default();
        if run(&mut environment, &damaged.concat()).is_ok() {
            let mut again = Environment::default();
            run(&mut again, &crate::support::text(&environment, "t".as_ref())).unwrap();
            assert_same(&again, &environment);
            opened += 1;
        }
    }
    assert!((100..1400).contains(&opened), "{opened}");
}

#[test]
fn the_references_examples_open() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/peabody.md"))
        .unwrap()
        .replace('\r', "");
    let examples: Vec<_> = page.split("```peabody\n").skip(1).map(|rest| rest.split_once("```").unwrap().0).collect();
    let folder = crate::support::Folder::with(&[("lamp.fig", examples[0]), ("desk.env", &examples[1..].concat())]);
    let (environment, warnings) = crate::support::open(&folder.path("desk.env"));
    assert_eq!(warnings, [""; 0]);
    assert_at(&environment, "left.arm.tip", [-50.0, 105.0, 40.0]);
}
