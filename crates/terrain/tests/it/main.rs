//! Landscapes, from outside the crate.

mod figures;
mod files;
mod pictures;
mod shape;

use pantin_files::Source;
use pantin_terrain::{Heights, Landscape, Script, Settings};

/// From lines of a parameter file, parted by `/`.
fn settings(lines: &str) -> Settings {
    let (mut settings, mut warnings) = (Settings::default(), Vec::new());
    Script::parse(&Source::new("test", lines.replace('/', "\n")), &mut warnings).unwrap().apply(&mut settings);
    assert_eq!(warnings, []);
    settings
}

fn land(lines: &str) -> Landscape {
    Landscape::new(settings(lines), None).unwrap()
}

fn grid_bytes(level: i16, height: impl Fn(i16, i16) -> i16) -> Vec<u8> {
    let side = (1 << level) + 1;
    let heights = (0..side * side).map(|index| height(index % side, index / side));
    [level].into_iter().chain(heights).flat_map(i16::to_be_bytes).collect()
}

/// Land of level 3 with these heights, by column and row.
fn shaped(lines: &str, height: impl Fn(i16, i16) -> i16) -> Landscape {
    let grid = Heights::from_grid_bytes(&grid_bytes(3, height)).unwrap();
    Landscape::new(settings(&format!("algorithm carpenter/num_divides 3/{lines}")), Some(grid)).unwrap()
}
