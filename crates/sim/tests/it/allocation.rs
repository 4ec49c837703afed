//! Counts this thread's allocations.

use crate::support::*;
use glam::{DAffine3, DVec3, dvec3};
use pantin_sim::timeline::Walk;
use pantin_sim::{Control, Side, Solver};

#[test]
fn a_step_allocates_nothing() {
    let mut stage = Stage::with_human();
    stage.act(|puppet| puppet.move_hand(Side::Left, point(20.0, 110.0, 40.0)));
    let (mut solver, hand) = (Solver::default(), Control::Hand(Side::Left).key(stage.figure("h")).unwrap());
    solver.load(stage.environment(), stage.id("h"));
    let mut moved = 0.0;
    let counted = allocation_counter::measure(|| {
        // Down across the body, so that limits and the limbs' keep-outs come and go.
        for frame in (0..100).map(f64::from) {
            solver.set_goal(
                hand,
                DAffine3::from_translation(dvec3(20.0 - frame / 2.0, 110.0 - frame, 40.0 - frame / 3.0)),
            );
            moved += solver.step();
        }
    });
    assert_eq!(counted.count_total, 0);
    assert!(moved > 1.0);
}

#[test]
fn an_idle_scene_allocates_nothing() {
    let mut stage = Stage::with_human();
    stage.act(|puppet| puppet.move_hand(Side::Left, point(20.0, 110.0, 400.0)));
    assert_eq!(allocation_counter::measure(|| assert!(!stage.step())).count_total, 0);
}

#[test]
fn an_edit_takes_no_more_memory_in_a_large_scene() {
    let bytes_among = |boxes: usize| {
        let mut stage = Stage::with_human();
        (0..boxes).for_each(|number| _ = stage.add_box(&format!("b{number}"), DVec3::ONE, DVec3::ZERO));
        let edit = || {
            let _to_undo = stage.clone();
            stage.add_box("last", DVec3::ONE, DVec3::ZERO);
            stage.change("b0", |figure| figure.set_location(DAffine3::from_translation(DVec3::X)));
            stage.settle();
        };
        allocation_counter::measure(edit).bytes_total
    };
    // Fifty times the figures.
    assert!(bytes_among(5000) < 2 * bytes_among(100));
}

#[test]
fn a_walker_that_rides_on_another_human_is_solved_about_as_often_as_one_that_does_not() {
    let allocations = |is_attached: bool| {
        let mut stage = Stage::with_human();
        let (walker, twin) = (stage.id("h"), stage.figure("h").clone().renamed(peabody::Name::legalize("twin")));
        stage.edit(|environment| environment.add_figure(twin)).unwrap();
        stage
            .change("h", |figure| figure.set_location(DAffine3::from_translation(DVec3::X * 60.0) * figure.location()));
        let back = stage.site("twin.t2.distal");
        is_attached.then(|| stage.attach(walker, back).unwrap());
        stage.play(0, 50, Walk::new(walker, vec![dvec3(-17.0, 0.0, 82.0)], None).unwrap());
        allocation_counter::measure(|| stage.set_time(60)).count_total
    };
    assert!(allocations(true) < 3 * allocations(false));
}
