//! Counts this thread's allocations.

use crate::support::*;
use glam::{DAffine3, dvec3};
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
