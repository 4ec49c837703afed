//! graphtal's output drivers, apart from those that need a window.

mod flat;
mod rayshade;
mod text;

use crate::value::Plain;
use glam::DVec3;

/// With spaces between, and rounded to nine decimals to hide what the last turns left over.
fn numbers(all: impl IntoIterator<Item = f64>) -> String {
    let tidy = |number: f64| if number.abs() < 1e6 { (number * 1e9).round() / 1e9 } else { number };
    all.into_iter().map(|number| Plain(tidy(number)).to_string()).collect::<Vec<_>>().join(" ")
}

fn points(all: &[DVec3]) -> String {
    numbers(all.iter().flat_map(|point| point.to_array()))
}
