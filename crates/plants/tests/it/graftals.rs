use crate::shapes;
use pantin_plants::{Graftal, Variation};

fn graftal(rules: &str, axiom: &str, steps: u32) -> Graftal {
    let mut graftal = Graftal::default();
    (graftal.rules, graftal.axiom, graftal.steps) = (rules.into(), axiom.into(), steps);
    graftal
}

#[test]
fn words_come_from_rules_with_and_without_context() {
    assert_eq!(graftal("0 → 1[0]0, 1 → 11", "0", 2).word().unwrap(), "11[1[0]0]1[0]0");
    assert_eq!(graftal("0 -> 0; 1 < 0 > * -> 1; * < 1 > 0 -> 0", "1[00]00", 1).word().unwrap(), "0[10]10");
    let error = graftal("0 -> 1;  1 -> 2", "0", 1).word().unwrap_err();
    assert!(error.message.contains("`2`") && error.place.unwrap().column == 10);
}

#[test]
fn thickness_tapers_along_the_longest_path() {
    // The longest path goes out along the branch.
    let mut plant = graftal("", "1[000]0", 0);
    plant.thickness = 8.0;
    let text = shapes(&plant.draw(Variation::default()).unwrap());
    let radii: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("cylinder ")?.split(' ').next()).collect();
    assert_eq!(radii, ["4", "3", "2", "1", "1"]);
    assert_eq!(text.matches("polygon").count(), 4, "two leaves of two halves");
}

#[test]
fn a_branch_leaves_at_its_angle_on_a_side_that_the_seed_picks() {
    let mut plant = graftal("", "1[0]", 0);
    plant.branch_angle_deg = 50.0;
    let branches = [1, 2, 1].map(|seed| {
        let mut variation = Variation::default();
        variation.seed = Some(seed);
        let stems: Vec<_> = plant.draw(variation).unwrap().segments().map(|[from, to]| to - from).collect();
        // The wobble is 3 degrees about each of two axes.
        assert!((stems[0].angle_between(stems[1]).to_degrees() - 50.0).abs() < 4.3);
        stems[1]
    });
    assert!(branches[0] == branches[2] && branches[0] != branches[1]);
}
