//! Pantin's own commands, a file for each group. A menu lists them in the order that they are added here.

mod attributes;
mod bodies;
mod by_hand;
mod camera_motions;
mod cameras;
mod collisions;
mod constraints;
mod display;
mod ergonomics;
mod figures;
mod files;
mod human;
mod joints;
mod json;
mod landscape;
mod measures;
mod merge;
mod motions;
mod options;
mod patches;
mod plants;
mod playback;
mod primitives;
mod psurfs;
mod queries;
pub(crate) mod recordings;
mod segments;
mod session;
mod solver;
mod study;
mod timeline;
mod windows;

pub(crate) use figures::all_values;
pub(crate) use landscape::read_landscape;
pub(crate) use patches::read_patches;
pub(crate) use plants::read_plant;
pub(crate) use study::mend_sweep;

use crate::Table;
use peabody::syntax::Value;

pub(crate) fn add_all(table: &mut Table) {
    files::add(table);
    session::add(table);
    cameras::add(table);
    display::add(table);
    windows::add(table);
    human::add(table);
    bodies::add(table);
    primitives::add(table);
    landscape::add(table);
    patches::add(table);
    figures::add(table);
    plants::add(table);
    segments::add(table);
    joints::add(table);
    psurfs::add(table);
    attributes::add(table);
    queries::add(table);
    measures::add(table);
    constraints::add(table);
    solver::add(table);
    options::add(table);
    collisions::add(table);
    playback::add(table);
    motions::add(table);
    camera_motions::add(table);
    plants::add_motion(table);
    recordings::add(table);
    timeline::add(table);
    ergonomics::add(table);
    study::add(table);
}

/// The items of a list of pairs that each start with a name. A single pair needs no brackets round it.
fn named_pairs(all: &Value) -> &[Value] {
    let all = all.unwrapped();
    let is_one_pair = all.items().first().is_some_and(|first| first.as_str().is_some());
    if is_one_pair { std::slice::from_ref(all) } else { all.items() }
}
