use crate::{derive, grammar, parse, try_derive};
use pantin_plants::Variation;

const BUSH: &str = "X -> F - [ [ X ] + X ] + F [ + F X ] - X; F -> F F;";
const TREE: &str = "
    A(l,w) -> wi(w) F(l) [ &(45) B(l*0.6,w*0.707) ] /(137.5) A(l*0.9,w*0.707);
    B(l,w) -> wi(w) F(l) [ -(45) $ C(l*0.6,w*0.707) ] C(l*0.9,w*0.707);
    C(l,w) -> wi(w) F(l) [ +(45) $ B(l*0.6,w*0.707) ] B(l*0.9,w*0.707);";

fn count(rules: &str, axiom: &str, steps: u32) -> usize {
    parse(&grammar(rules, axiom, &steps.to_string())).unwrap().derive(Variation::default()).unwrap().len()
}

#[test]
fn the_bush_has_its_known_lengths() {
    assert_eq!([1, 2, 3, 4, 5, 10].map(|steps| count(BUSH, "X", steps)), [18, 89, 379, 1551, 6263, 6_464_679]);
}

#[test]
fn the_parametric_tree_has_its_known_lengths() {
    for steps in [0, 1, 2, 7, 20] {
        assert_eq!(count(TREE, "A(1,10)", steps), 7 * ((1 << steps) - 1) + 1);
    }
    assert_eq!(
        derive(TREE, "A(1,10)", 1),
        "wi(10) F(1) [ &(45) B(0.6,7.069999999999999) ] /(137.5) A(0.9,7.069999999999999)"
    );
}

#[test]
fn many_steps_at_once_agree_with_one_at_a_time() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..200 {
        let mut modules = || {
            let count = random.usize(..5);
            (0..count).map(|_| ["A ", "B ", "C ", "D(1) ", "D(\"x\",2) "][random.usize(..5)]).collect::<String>()
        };
        let (rules, axiom) = (format!("A -> {}; B -> {}; B -> A;", modules(), modules()), modules() + "A B");
        // A condition that always holds takes the short cut away.
        assert_eq!(derive(&rules, &axiom, 5), derive(&rules.replace("->", ": 1 ->"), &axiom, 5), "{rules}");
    }
}

#[test]
fn the_first_production_that_fits_wins() {
    let rules = "A(x) : x > 1 -> Big; A(x) -> Small; A(x) -> Never; A -> None; A(x, y) : x == y -> ;";
    assert_eq!(derive(rules, "A(2) A(1) A A(3,3) A(3,4) A(1,2,3)", 1), "Big Small None A(3,4) A(1,2,3)");
}

#[test]
fn tables_are_applied_in_turn() {
    let text = "lsystem t const n = 2; table count { A(x) : x < 5 -> B A(x+1); }; table double { B -> B B; };
        attributes { axiom A(3); derivation double(9), count(infinity), double, double(n - 1); };";
    assert_eq!(try_derive(text).unwrap(), "B B B B B B B B A(5)");
    let mut variation = Variation::default();
    variation.more_steps = -1;
    assert_eq!(parse(&grammar("B -> B B;", "B", "3")).unwrap().derive(variation).unwrap().len(), 4);
}

#[test]
fn probabilities_are_weights_and_a_seed_repeats() {
    let text = |extra: &str| {
        format!(
            "lsystem t; table many {{ A -> A A; }}; table pick {{ A -> (1) x -> 3 y -> (0) z; }};
            attributes {{ axiom A; derivation many(14), pick; {extra} }};"
        )
    };
    let word = try_derive(&text("")).unwrap();
    // A quarter of 16384, with a deviation of 55.
    assert!(word.matches('x').count().abs_diff(4096) < 250 && !word.contains('z'));
    assert_eq!(word, try_derive(&text("")).unwrap());
    assert_eq!(try_derive(&text("randomize 7;")), try_derive(&text("randomize 3 + 4;")));
    assert_ne!(word, try_derive(&text("randomize 7;")).unwrap());
    assert_ne!(try_derive(&text("randomize;")), try_derive(&text("randomize;")));
}

#[test]
fn random_numbers_lie_between_0_and_1() {
    for (function, deviation) in [("rand", 12.0_f64.sqrt().recip()), ("gauss", 1.0 / 6.0)] {
        let word = derive(&format!("A -> N({function}()) A;"), "A", 5000);
        let numbers: Vec<f64> = word.split(['(', ')']).filter_map(|part| part.parse().ok()).collect();
        assert!(numbers.len() == 5000 && numbers.iter().all(|&number| number > 0.0 && number < 1.0));
        let spread = (numbers.iter().map(|number| (number - 0.5).powi(2)).sum::<f64>() / 5000.0).sqrt();
        assert!((spread - deviation).abs() < 0.01, "{function}: {spread}");
    }
}

#[test]
fn both_sides_of_a_context_must_match() {
    let rule = "A < B > C -> D;";
    for (word, next) in [("A B E", "A B E"), ("E B C", "E B C"), ("B", "B"), ("A B C", "A D C")] {
        assert_eq!(derive(rule, word, 1), next);
    }
}

#[test]
fn a_context_follows_the_plant_past_branches() {
    let rule = "A < B > C -> D;";
    assert_eq!(derive(rule, "A [ X [ Y ] ] B [ Z ] C", 1), "A [ X [ Y ] ] D [ Z ] C");
    assert_eq!(derive(rule, "A [ [ B C ] ]", 1), "A [ [ D C ] ]");
    for word in ["A [ B ] C", "[ A ] B C", "A B [ C ]"] {
        assert_eq!(derive(rule, word, 1), word);
    }
}

#[test]
fn a_context_gives_its_parameters_and_may_ignore_modules() {
    let rule = "P(a,b) Q(c) < M(d) > R(e) S(f) : a < f -> N(a,b,c,d,e,f);";
    assert_eq!(derive(rule, "P(1,2) Q(3) M(4) R(5) S(6)", 1), "P(1,2) Q(3) N(1,2,3,4,5,6) R(5) S(6)");
    let text = "lsystem t; table t { b < a -> b; b -> a; }; attributes { axiom b + a F(2) a a; derivation t(2); ignore + F; };";
    assert_eq!(try_derive(text).unwrap(), "a + a F(2) b a");
}

#[test]
fn a_right_context_may_hold_a_branch() {
    assert_eq!(derive("S > G [ H ] M -> X;", "S G [ H ] M", 1), "X G [ H ] M");
    // The example of section 1.8 of The Algorithmic Beauty of Plants.
    let word = "A B C [ D E ] [ S G [ H I [ J K ] L ] M N O ]";
    assert_eq!(derive("B C < S > G [ H ] M -> X;", word, 1), word.replace('S', "X"));
    for word in ["S G H M", "S G M", "S G [ I ] M", "S G [ H M ]", "S G [ H ] N", "S G [ ] H M", "S G [ H"] {
        assert_eq!(derive("S > G [ H ] M -> X;", word, 1), word);
    }
    let sum = "A > [ B(x) ] [ B(y) ] B(z) -> A(x + y + z);";
    assert_eq!(derive(sum, "A [ B(1) C ] [ B(2) ] [ D ] B(4)", 1), "A(7) [ B(1) C ] [ B(2) ] [ D ] B(4)");
}

#[test]
fn a_context_that_cannot_match_is_warned_of() {
    for (rule, count) in [("A [ < B", 1), ("B > ]", 1), ("B > F", 1), ("B > [ A ] A", 0)] {
        let text = format!("lsystem t; table t {{ {rule} -> C; }}; attributes {{ axiom B; derivation t; ignore F; }};");
        let (source, mut warnings) = (pantin_files::Source::new("t", text), Vec::new());
        pantin_plants::LSystem::read(source, None, &Default::default(), &[], &mut warnings).unwrap();
        assert_eq!(warnings.iter().filter(|it| it.message.contains("never applies")).count(), count, "{rule}");
    }
}
