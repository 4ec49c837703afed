//! The two forms that Newell's teapot is passed round in. Both start with a count of Bézier patches, and have z up.
//!
//! In one, each patch is 16 numbers of points, and a count and a list of the points follow. In the other, `.bpt`, each
//! patch is its degrees, `3 3`, and then its own 16 points. Those that coincide become one, so that seams stay shut.

use crate::model::{ControlPoint, Net, index_of};
use crate::words::Words;
use crate::{Basis, Patches};
use glam::DVec3;
use pantin_files::Diagnostic;
use std::collections::HashMap;

pub(crate) fn read(words: &mut Words) -> Result<Patches, Diagnostic> {
    let count: usize = words.whole()?;
    let mut patches = Patches::empty();
    let nets =
        if words.left_on_line() == 2 { with_own_points } else { with_numbers }(words, count, &mut patches.points)?;
    if !words.is_at_end() {
        words.take("the end of the file", |_| None::<()>)?;
    }
    patches.nets = nets.into_iter().map(|indices| Net::new(Basis::Bezier, 4, indices)).collect::<Result<_, _>>()?;
    Ok(patches)
}

type Nets = Result<Vec<Vec<usize>>, Diagnostic>;

fn point(words: &mut Words) -> Result<ControlPoint, Diagnostic> {
    let DVec3 { x, y, z } = words.position()?;
    // Adding zero turns -0 into 0, so that the two are one point.
    ControlPoint::new(DVec3::new(x, z, -y) + 0.0, 1.0).map_err(|error| error.or_at(words.here()))
}

fn with_own_points(words: &mut Words, count: usize, points: &mut Vec<ControlPoint>) -> Nets {
    let mut known = HashMap::new();
    let mut index = |words: &mut Words| {
        let point = point(words)?;
        Ok(*known.entry(point.position.to_array().map(f64::to_bits)).or_insert_with(|| {
            points.push(point);
            points.len() - 1
        }))
    };
    let patch = |_| {
        (0..2).try_for_each(|_| words.take("the degree 3", |word| (word == "3").then_some(())))?;
        (0..16).map(|_| index(words)).collect()
    };
    (0..count).map(patch).collect()
}

fn with_numbers(words: &mut Words, count: usize, points: &mut Vec<ControlPoint>) -> Nets {
    let numbers = (0..count.saturating_mul(16)).map(|_| Ok((words.whole()?, words.here())));
    let numbers = numbers.collect::<Result<Vec<_>, Diagnostic>>()?;
    let point_count: usize = words.whole()?;
    *points = (0..point_count).map(|_| point(words)).collect::<Result<_, _>>()?;
    let index = |&(number, place)| index_of(number, point_count).map_err(|error| error.or_at(place));
    numbers.chunks(16).map(|patch| patch.iter().map(index).collect()).collect()
}
