//! Tests of psurfs through their public interface.

mod files;
mod measure;
mod packed;
mod proximity;
mod shape;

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

#[track_caller]
fn assert_near(actual: DVec3, expected: DVec3) {
    assert!(actual.distance(expected) < 1e-7, "{actual} is not {expected}");
}

#[track_caller]
fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-7, "{actual} is not {expected}");
}

fn random_point(random: &mut fastrand::Rng, reach: f64) -> DVec3 {
    (dvec3(random.f64(), random.f64(), random.f64()) * 2.0 - 1.0) * reach
}
