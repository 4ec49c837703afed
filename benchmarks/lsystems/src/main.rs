//! Derives two grammars with each crate, on one thread: `cargo run --release`.
//!
//! Each run is a process of its own, so that its peak memory is its own and no run inherits another's warm pages. The
//! crates take turns, so that a busy machine slows them alike. Times include reading the rules.

use pantin_files::Source;
use pantin_plants::{LSystem, Variation};
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

const ROUNDS: usize = 5;

struct Grammar {
    name: &'static str,
    axiom: &'static str,
    rules: &'static [&'static str],
    steps: usize,
    modules: usize,
}

const PLAIN: Grammar = Grammar {
    name: "plain",
    axiom: "X",
    rules: &["X -> F - [ [ X ] + X ] + F [ + F X ] - X", "F -> F F"],
    steps: 10,
    modules: 6_464_679,
};

const PARAMETRIC: Grammar = Grammar {
    name: "parametric",
    axiom: "A(1,10)",
    rules: &[
        "A(l,w) -> wi(w) F(l) [ &(45) B(l*0.6,w*0.707) ] /(137.5) A(l*0.9,w*0.707)",
        "B(l,w) -> wi(w) F(l) [ -(45) $ C(l*0.6,w*0.707) ] C(l*0.9,w*0.707)",
        "C(l,w) -> wi(w) F(l) [ +(45) $ B(l*0.6,w*0.707) ] B(l*0.9,w*0.707)",
    ],
    steps: 20,
    modules: 7 * ((1 << 20) - 1) + 1,
};

/// Returns the number of modules in the last word.
type Deriver = fn(&Grammar) -> usize;

const CASES: [(&Grammar, &str, Deriver); 7] = [
    (&PLAIN, "pantin", pantin),
    (&PLAIN, "pantin, a step at a time", pantin_by_steps),
    (&PLAIN, "symbios", symbios),
    (&PLAIN, "lindenmayer, string", |grammar| black_box(lindenmayer(grammar).string(grammar.steps)).len()),
    (&PLAIN, "lindenmayer, iterator", |grammar| lindenmayer(grammar).builder(grammar.steps).map(black_box).count()),
    (&PARAMETRIC, "pantin", pantin),
    (&PARAMETRIC, "symbios", symbios),
];

/// A production with a parameter, though it never matches, keeps the table from being expanded all at once.
fn pantin_by_steps(grammar: &Grammar) -> usize {
    let rules = [grammar.rules, &["Unused(x) -> "]].concat().leak();
    pantin(&Grammar { rules, ..*grammar })
}

fn pantin(grammar: &Grammar) -> usize {
    let (rules, Grammar { axiom, steps, .. }) = (grammar.rules.join(";"), grammar);
    let text = format!("lsystem a; table rules {{ {rules}; }}; attributes {{ axiom {axiom}; derivation rules({steps}); }};");
    let system = LSystem::parse(Source::new(grammar.name, text)).unwrap();
    black_box(system.derive(Variation::default()).unwrap()).len()
}

fn symbios(grammar: &Grammar) -> usize {
    let mut system = symbios::System::new();
    (system.max_capacity, system.state.max_capacity) = (50_000_000, 50_000_000);
    grammar.rules.iter().for_each(|rule| system.add_rule(rule).unwrap());
    system.set_axiom(grammar.axiom).unwrap();
    system.derive(grammar.steps).unwrap();
    black_box(&system).state.len()
}

fn lindenmayer(grammar: &Grammar) -> lindenmayer::LSystem {
    let rule = |text: &&str| (text.chars().next().unwrap(), text.split_once("->").unwrap().1.replace(' ', ""));
    lindenmayer::LSystem::new(grammar.axiom.into(), &grammar.rules.iter().map(rule).collect::<Vec<_>>())
}

/// Linux alone reports it this way.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}

/// Seconds and peak megabytes.
fn run_apart(case: usize) -> [f64; 2] {
    let output = Command::new(std::env::current_exe().unwrap()).arg(case.to_string()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let numbers = String::from_utf8(output.stdout).unwrap();
    numbers.split_whitespace().map(|number| number.parse().unwrap()).collect::<Vec<_>>().try_into().unwrap()
}

fn main() {
    if let Some(case) = std::env::args().nth(1) {
        let ((grammar, _, derive), start) = (CASES[case.parse::<usize>().unwrap()], Instant::now());
        assert_eq!(derive(grammar), grammar.modules);
        return println!("{} {}", start.elapsed().as_secs_f64(), peak_megabytes().unwrap_or(f64::NAN));
    }
    let mut runs = CASES.map(|_| Vec::new());
    for _ in 0..ROUNDS {
        runs.iter_mut().enumerate().for_each(|(case, runs)| runs.push(run_apart(case)));
    }
    println!("| Grammar | Crate | Million modules a second, median of {ROUNDS} | Peak MB |\n| --- | --- | --- | --- |");
    for ((grammar, name, _), mut runs) in CASES.into_iter().zip(runs) {
        runs.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let [seconds, megabytes] = runs[ROUNDS / 2];
        println!("| {} | {name} | {:.1} | {megabytes:.0} |", grammar.name, grammar.modules as f64 / seconds / 1e6);
    }
}
