//! Tests of psurfs through their public interface.

mod files;

use glam::{DVec3, dvec3};
use pantin_files::Source;
use pantin_psurf::Psurf;

fn parse(text: &str) -> Psurf {
    Psurf::parse(&Source::new("test.pss", text)).unwrap()
}

/// An L-shaped prism half a centimetre thick, and a tetrahedron beside it.
fn ell() -> Psurf {
    parse(include_str!("ell.pss"))
}

fn random_point(random: &mut fastrand::Rng, reach: f64) -> DVec3 {
    (dvec3(random.f64(), random.f64(), random.f64()) * 2.0 - 1.0) * reach
}
