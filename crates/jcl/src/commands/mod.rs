//! Pantin's own commands, a file for each group. A menu lists them in the order that they are added here.

mod attributes;
mod bodies;
mod cameras;
mod display;
mod figures;
mod files;
mod joints;
mod json;
mod measures;
mod merge;
mod options;
mod playback;
mod primitives;
mod psurfs;
mod queries;
mod segments;
mod session;
mod windows;

pub(crate) use figures::all_values;

use crate::Table;

pub(crate) fn add_all(table: &mut Table) {
    files::add(table);
    session::add(table);
    cameras::add(table);
    display::add(table);
    windows::add(table);
    bodies::add(table);
    primitives::add(table);
    figures::add(table);
    segments::add(table);
    joints::add(table);
    psurfs::add(table);
    attributes::add(table);
    queries::add(table);
    measures::add(table);
    options::add(table);
    playback::add(table);
}
