use crate::{grid_bytes, land, settings, shaped};
use pantin_terrain::{Heights, Landscape};

fn at(landscape: &Landscape, column: usize, row: usize) -> f64 {
    landscape.heights().values()[row * landscape.heights().side() + column].into()
}

/// How far the middle of each of the last level's squares was displaced.
fn displacements(lines: &str) -> Vec<f64> {
    let land = land(&format!("algorithm carpenter/plains 0/{lines}"));
    let middles = || (1..land.heights().side()).step_by(2);
    let displacement = |x, z| {
        let corners = [(x - 1, z - 1), (x + 1, z - 1), (x - 1, z + 1), (x + 1, z + 1)].map(|(x, z)| at(&land, x, z));
        at(&land, x, z) - corners.iter().sum::<f64>() / 4.0
    };
    middles().flat_map(|x| middles().map(move |z| displacement(x, z))).collect()
}

fn moment(values: &[f64], power: i32) -> f64 {
    values.iter().map(|value| value.powi(power)).sum::<f64>() / values.len() as f64
}

#[test]
fn points_and_triangles_are_counted_as_the_rules_say() {
    for (algorithm, level, points, triangles) in [
        ("carpenter", 1, 9, 8),
        ("carpenter", 2, 25, 32),
        ("carpenter", 8, 66_049, 131_072),
        ("carpenter", 11, 4_198_401, 8_388_608),
        ("miller", 1, 4, 2),
        ("miller", 3, 64, 98),
        ("miller", 8, 65_536, 130_050),
    ] {
        let land = land(&format!("algorithm {algorithm}/num_divides {level}"));
        assert_eq!((land.heights().point_count(), land.heights().triangle_count()), (points, triangles));
    }
}

#[test]
fn a_higher_level_refines_the_same_land() {
    let [coarse, fine] = [4, 7].map(|level| land(&format!("algorithm carpenter/num_divides {level}/coast 0.3")));
    (0..17 * 17).for_each(|n| assert_eq!(at(&coarse, n % 17, n / 17), at(&fine, n % 17 * 8, n / 17 * 8)));

    let [coarse, fine, other] = [(5, 1), (8, 1), (8, 2)].map(|(n, seed)| land(&format!("num_divides {n}/seed {seed}")));
    let distance = |to: &Landscape| {
        let gaps = (0..32 * 32).map(|n| at(&coarse, n % 32, n / 32) - at(to, n % 32 * 8 + 4, n / 32 * 8 + 4));
        moment(&gaps.collect::<Vec<_>>(), 2).sqrt()
    };
    assert!(distance(&fine) * 4.0 < distance(&other), "{} {}", distance(&fine), distance(&other));
}

#[test]
fn miller_weighs_nine_three_three_one() {
    // So high an H leaves nothing of the displacements.
    let [old, new] = [2, 3].map(|level| land(&format!("h_factor 10/num_divides {level}")));
    let wanted = (9.0 * at(&old, 1, 2) + 3.0 * at(&old, 2, 2) + 3.0 * at(&old, 1, 1) + at(&old, 2, 1)) / 16.0;
    assert!((at(&new, 3, 4) - wanted).abs() < 0.01);
    assert!((at(&old, 1, 2) - wanted).abs() > 100.0);
}

#[test]
fn each_noise_has_the_kurtosis_of_its_distribution() {
    for (noise, kurtosis) in [("uniform", 1.8), ("gaussian", 3.0), ("sinusoidal", 2.194)] {
        let values = displacements(&format!("num_divides 9/noise {noise}"));
        assert!((moment(&values, 4) / moment(&values, 2).powi(2) - kurtosis).abs() < 0.06, "{noise}");
        assert!(moment(&values, 1).abs() < 0.02 * moment(&values, 2).sqrt(), "{noise}");
    }
}

#[test]
fn h_sets_how_displacements_shrink_and_the_ratio_scales_the_land() {
    let size = |level| moment(&displacements(&format!("h_factor 0.7/num_divides {level}")), 2).sqrt();
    assert!(((size(8) / size(9)).log2() - 0.7).abs() < 0.03);
    let [tall, low] = [1, 4].map(|ratio| land(&format!("num_divides 5/hwratio {ratio}")));
    assert!(
        tall.heights().values().iter().zip(low.heights().values()).all(|(tall, low)| (tall - 4.0 * low).abs() < 0.1)
    );
}

#[test]
fn a_grid_keeps_its_points_at_any_level() {
    let height = |column, row| 300 * column - 1000 * row;
    let [thinned, fine] = [2, 5].map(|level| shaped(&format!("num_divides {level}"), height));
    assert_eq!((thinned.heights().side(), at(&thinned, 1, 3), at(&fine, 8, 24)), (5, -5400.0, -5400.0));
    assert_ne!(at(&fine, 2, 0), 150.0, "new points are displaced");
    assert_eq!(shaped("", height).heights().to_grid_bytes().unwrap(), grid_bytes(3, height));

    let corners = Heights::from_grid_bytes(&grid_bytes(0, height)).unwrap();
    assert!(Landscape::new(settings("algorithm miller"), Some(corners.clone())).is_err());
    assert_eq!(
        at(&Landscape::new(settings("algorithm carpenter/num_divides 2"), Some(corners)).unwrap(), 4, 4),
        -700.0
    );
}

#[test]
fn a_coast_sinks_every_edge() {
    let island = land("num_divides 6/coast 0.5");
    assert!((0..64).all(|n| [(0, n), (n, 0), (63, n), (n, 63)].iter().all(|&(x, z)| at(&island, x, z) < 0.0)));
    assert!(island.heights().range()[1] > 1000.0);
}
