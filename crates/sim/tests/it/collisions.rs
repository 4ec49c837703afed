use crate::support::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_sim::CollisionSet;

fn colliding(stage: &Stage) -> Vec<String> {
    let name = |segment| stage.environment().segment_name(segment);
    stage.collisions().iter().map(|found| found.segments.map(name).join(" ")).collect()
}

#[test]
fn overlaps_are_found_among_chosen_figures_and_resting_is_not_one() {
    let mut stage = Stage::default();
    let [a, b, _, _] = [("a", 0.0, 0.0), ("b", 9.0, 0.0), ("c", 18.0, 0.0), ("on_top", 0.0, 10.0)]
        .map(|(name, x, y)| stage.add_box(name, DVec3::splat(10.0), dvec3(x, y, 0.0)));
    stage.settle();
    assert!(stage.collisions().is_empty());
    stage.set_collision_sets(vec![CollisionSet::default()]);
    assert_eq!(colliding(&stage), ["a.a b.b", "b.b c.c"]);
    let mut only = CollisionSet::default();
    only.figures = Some(vec![a]);
    stage.set_collision_sets(vec![only]);
    assert_eq!(colliding(&stage), ["a.a b.b"]);
    stage.edit(|environment| environment.remove_figure(b)).unwrap();
    stage.settle();
    assert!(stage.collisions().is_empty());
}

#[test]
fn a_drag_stops_at_a_thin_wall_that_it_would_have_jumped() {
    let mut stage = Stage::default();
    let mover = stage.add_box("mover", DVec3::splat(10.0), DVec3::ZERO);
    stage.add_box("wall", dvec3(0.2, 100.0, 100.0), dvec3(50.1, 0.0, 0.0));
    stage.set_collision_sets(vec![CollisionSet::default()]);
    stage.set_stops_at_contact(true);
    for (asked, reached) in [(30.0, 30.0), (120.0, 45.0), (130.0, 45.0), (10.0, 10.0)] {
        stage
            .edit(|environment| {
                environment.edit(mover, |own| own.set_location(DAffine3::from_translation(DVec3::X * asked)))
            })
            .unwrap();
        stage.step();
        assert_near(stage.at("mover.mover.base"), (reached, 0.0, 0.0), 0.03);
        assert!(stage.collisions().is_empty());
    }
}
