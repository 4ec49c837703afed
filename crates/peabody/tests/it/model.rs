use crate::random::Random;
use crate::support::{door, run, scene, text};
use glam::{DAffine3, DVec3};
use pantin_psurf::Psurf;
use peabody::constraint::Goal;
use peabody::{Environment, Geometry, SegmentId};

fn frames(environment: &Environment) -> Vec<(SegmentId, DAffine3)> {
    environment
        .figures()
        .flat_map(|(id, figure)| figure.segment_frames().map(move |(key, frame)| (id.part(key), frame)))
        .collect()
}

#[track_caller]
fn assert_still(environment: &Environment, before: &[(SegmentId, DAffine3)]) {
    for &(id, frame) in before.iter().filter(|(id, _)| environment.segment(*id).is_some()) {
        assert!(environment.segment_frame(id).abs_diff_eq(frame, 1e-8), "{} moved", environment.segment_name(id));
    }
}

#[test]
fn rerooting_at_any_site_moves_nothing() {
    for seed in 0..100 {
        let mut environment = Random::new(seed).scene();
        let before = frames(&environment);
        let sites = environment.figures().flat_map(|(id, figure)| figure.sites().map(move |(key, _)| id.part(key)));
        for site in sites.collect::<Vec<_>>() {
            environment.try_edit(site.figure, |figure| figure.reroot(site.key)).unwrap();
            assert_still(&environment, &before);
        }
    }
}

#[test]
fn frames_kept_up_to_date_equal_fresh_ones() {
    for seed in 0..100 {
        let mut random = Random::new(seed);
        let mut environment = random.scene();
        for step in 0..20 {
            frames(&environment);
            let id = random.pick(environment.figures()).unwrap().0;
            let Some((joint, _)) = random.pick(environment[id].joints()) else { continue };
            let site = random.pick(environment[id].sites().map(|(key, _)| key));
            let change = |figure: &mut peabody::Figure| match (step % 3, site) {
                (0, Some(site)) => figure.place_by(site, random.frame()),
                (1, _) => figure.set_values(joint, &[random.number(), random.number()]),
                _ => figure.set_axis_values((0..6).map(|axis| (joint, axis, random.number()))),
            };
            environment.edit(id, change).unwrap();
        }
        let mut fresh = Environment::default();
        run(&mut fresh, &text(&environment, "t".as_ref())).unwrap();
        crate::compare::assert_same(&fresh, &environment);
        for (attachment, rider) in environment.figures().filter_map(|(_, own)| Some((own.attachment()?, own))) {
            let seat = environment.site_frame(attachment.site) * attachment.site_from_root;
            assert!(seat.abs_diff_eq(rider.location(), 1e-8));
        }
    }
}

#[test]
fn deletions_move_nothing_and_leave_a_scene_that_saves() {
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let mut environment = random.scene();
        let before = frames(&environment);
        for step in 0..7 {
            let (id, figure) = random.pick(environment.figures()).unwrap();
            let removed = match step % 3 {
                _ if step == 4 => Some(environment.remove_figure(id)),
                0 => {
                    random.pick(figure.segments()).map(|(key, _)| id.part(key)).map(|id| environment.remove_segment(id))
                }
                1 => random.pick(figure.sites()).map(|(key, _)| id.part(key)).map(|id| environment.remove_site(id)),
                _ => random.pick(figure.joints()).map(|(key, _)| id.part(key)).map(|id| environment.remove_joint(id)),
            };
            removed.transpose().unwrap();
            assert_still(&environment, &before);
        }
        let mut again = Environment::default();
        run(&mut again, &text(&environment, "t".as_ref())).unwrap();
        crate::compare::assert_same(&again, &environment);
    }
}

#[test]
fn a_goal_outlives_its_site_and_a_waiting_constraint_outlives_other_deletions() {
    let mut environment = scene(&(door("d") + &door("e") + "constraint d.c { end = leaf.knob; goal = e.post.pin; }"));
    run(
        &mut environment,
        r#"segment d.post->psurf = "gone.pss"; constraint d.w { end = leaf.knob; goal = face(post, 1); }"#,
    )
    .unwrap();
    environment.remove_figure(environment.find_figure("e").unwrap()).unwrap();
    let goal = environment[environment.find_constraint("d.c").unwrap()].reach().unwrap().goal;
    assert_eq!(goal, Goal::Held(DAffine3::from_translation(DVec3::Y * 100.0)));
    assert!(environment.find_constraint("d.w").is_some());
}

#[test]
fn mass_acts_at_the_centroid_of_the_current_shape() {
    let mut environment = scene("figure f { segment s->mass = 2; }");
    let id = environment.find_segment("f.s").unwrap();
    for x in [3.0, 5.0] {
        let cube = Psurf::cuboid(DVec3::ONE).unwrap().transformed(DAffine3::from_translation(DVec3::X * x)).unwrap();
        let geometry = Some(Geometry::generated(cube));
        environment.edit(id.figure, |figure| figure.segment_mut(id.key).unwrap().geometry = geometry).unwrap();
        assert!(environment[id.figure].center_of_mass().unwrap().abs_diff_eq(DVec3::X * x, 1e-12));
    }
}

#[test]
fn an_edge_goal_can_be_any_edge_of_a_face() {
    let environment = scene(
        "figure f { segment s { psurf = embedded(t); site p { } } constraint c { end = s.p; goal = edge(s, 2); } }
        embedded t->psurf = '''0 0 0  4 0 0  0 2 0 ;; 1 2 3;''';",
    );
    let reach = environment[environment.find_constraint("f.c").unwrap()].reach().unwrap();
    assert_eq!(environment.goal_frame(reach).unwrap().translation, DVec3::new(2.0, 1.0, 0.0));
}

#[test]
fn what_changed_is_found_among_many_figures() {
    let (mut environment, name) =
        (Environment::default(), |number: usize| peabody::Name::legalize(&format!("f{number}")));
    let ids: Vec<_> =
        (0..200).map(|number| environment.add_figure(peabody::Figure::new(name(number))).unwrap()).collect();
    let before = environment.clone();
    environment.edit(ids[3], |figure| figure.set_location(DAffine3::from_translation(DVec3::X))).unwrap();
    environment.edit(ids[70], |_| ()).unwrap();
    environment.remove_figure(ids[63]).unwrap();
    environment.rename_figure(ids[199], name(63)).unwrap();
    let added = environment.add_figure(peabody::Figure::new(name(199))).unwrap();
    assert_eq!(environment.changed_since(&before).collect::<Vec<_>>(), [ids[3], ids[63], ids[199], added]);
    assert_eq!([environment.find_figure("f63"), before.find_figure("f63")], [Some(ids[199]), Some(ids[63])]);
    assert_eq!((environment.figures().len(), environment.figures().count()), (200, 200));
    assert!(environment.figure(ids[63]).is_none() && environment.figures().last().unwrap().0 == added);
}
