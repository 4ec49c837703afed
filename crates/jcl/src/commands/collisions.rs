//! Choosing what is checked for collisions, and listing them.

use crate::Table;
use crate::param::{boolean, figure};
use pantin_sim::CollisionSet;
use serde_json::json;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("options/collisions");
    let help = "Checks figures against others at every step, and highlights what overlaps. A list that is left out \
        means every figure. With `within_figures`, a figure in both lists is checked against itself.";
    let some = |name| figure().named(name).list().optional().map(|list| list.filter(|ids| !ids.is_empty()));
    let parameters = (some("figures"), some("others"), boolean("within_figures").optional());
    menu.edit("check_collisions", help, parameters, |bench, (figures, others, within_figures)| {
        let mut set = CollisionSet::default();
        (set.figures, set.others, set.within_figures) = (figures, others, within_figures.unwrap_or(false));
        let mut sets = bench.scene().collision_sets().to_vec();
        if !sets.contains(&set) {
            sets.push(set);
            bench.scene_mut().set_collision_sets(sets);
        }
        Ok(())
    });
    menu.edit("clear_collision_checks", "Checks nothing for collisions.", (), |bench, ()| {
        bench.scene_mut().set_collision_sets(Vec::new());
        Ok(())
    });
    let help = "Makes a drag stop where it would cause a collision. If nothing is being checked, everything then is.";
    let stops = boolean("stops").current(|bench, ()| bench.scene().stops_at_contact());
    menu.edit("stop_at_contact", help, stops, |bench, stops| {
        if stops && bench.scene().collision_sets().is_empty() {
            bench.scene_mut().set_collision_sets(vec![CollisionSet::default()]);
        }
        bench.scene_mut().set_stops_at_contact(stops);
        Ok(())
    });
    let help = "Prints the `collisions`, each a pair of segments that overlap: among the figures being checked, or \
        between all figures if none is.";
    table.menu("info").query("print_collisions", help, (), |bench, ()| {
        let mut scene = bench.scene().clone();
        if scene.collision_sets().is_empty() {
            scene.set_collision_sets(vec![CollisionSet::default()]);
        }
        let name = |segment| scene.environment().segment_name(segment);
        let pairs: Vec<_> = scene.collisions().iter().map(|collision| collision.segments.map(name)).collect();
        bench.print(json!({"collisions": pairs}));
        Ok(())
    });
}
