use crate::{grammar, parse, try_derive, try_draw};
use pantin_files::{FilePath, Finder, Source};
use pantin_plants::{Finish, LSystem, Plant, Surroundings, Variation};

#[track_caller]
fn assert_refused(text: &str, limit: &str) {
    let error = parse(text).and_then(|system| system.derive(Variation::default()).map(drop)).unwrap_err();
    assert!(error.message.contains(limit) && error.place.is_some(), "{error}");
}

#[test]
fn doubling_sixty_times_names_the_limit() {
    assert_refused(&grammar("A -> A A;", "A", "60"), "limit of 50000000 modules");
    assert_refused(&grammar("A : 1 -> A A A A A A A A A A A A A A A A;", "A", "60"), "limit of 50000000 modules");
    assert_refused(&grammar("A(s) -> A(s + s);", "A(\"ab\")", "60"), "limit of 16777216 bytes");
}

#[test]
fn endless_derivations_stop() {
    assert_refused(&grammar("A -> A;", "A", "infinity"), "limit of 10000 steps");
    assert_refused(&grammar("A -> A;", "A", "1e30"), "limit of 10000 steps");
    assert_eq!(try_derive(&grammar("A -> A;", "A", "10000")).unwrap(), "A");
}

#[test]
fn deep_nesting_is_refused() {
    for deep in ["(".repeat(50_000), "-".repeat(50_000), "rand()+".repeat(50_000), "2^".repeat(50_000)] {
        assert_refused(&grammar("", &format!("F({deep}1)"), "1"), "limit of 100 deep");
    }
    assert_refused(&format!("#define M(a) a\n{}{}", "M(".repeat(500), ")".repeat(500)), "limit of 100");
    let doubling: String = (0..40).map(|level| format!("#define M{} M{level} M{level}\n", level + 1)).collect();
    assert_refused(&(doubling + "M40"), "limit of 2000000 tokens");

    let own = ("self.lsys", &b"#include \"self.lsys\"\n"[..]);
    let (file, mut finder) = (FilePath::BuiltIn(own), Finder::default());
    finder.built_in.push(own);
    let error = LSystem::read(file.read_text().unwrap(), Some(&file), &finder, &[], &mut Vec::new()).unwrap_err();
    assert!(error.message.contains("limit of 100 deep"), "{error}");
}

#[test]
fn a_turtle_cannot_leave_the_finite() {
    for axiom in ["F(1e308) F(1e308)", "wi(1e300) F", "sm(1) F em sm(2) xm(1,1e15) em"] {
        assert!(try_draw("", axiom, "").unwrap_err().message.contains("limit of 1e15"), "{axiom}");
    }
}

#[test]
fn damaged_text_never_panics() {
    let text = r##"#define J(a) (a*rand())
        lsystem t; const k = 2; hull h { sphere 9 0 0 0 scale 1 2 1 cone 1 0 0 3 2 0 0 8 };
        table t { A(x) > B : x < 9 -> (1) F(x) [ +(J(9)) A(x+k) % B ] -> { . f . ^ f . } xm("m", x) s; B -> $ wi(0) F(0) | B; };
        attributes { axiom sm("m") co("#102030") F em ah("h", 0) cb(0) t(1,0,0) A(1) B; derivation t(4); weight tz; smooth; };"##;
    let pieces: Vec<_> = text.split_inclusive([' ', '(', ')', ',', '\n']).collect();
    let (mut random, mut grown) = (fastrand::Rng::with_seed(9), 0);
    for _ in 0..3000 {
        let mut damaged = pieces.clone();
        for _ in 0..random.usize(1..3) {
            let piece = pieces[random.usize(..pieces.len())];
            damaged[random.usize(..pieces.len())] = random.choice([piece, piece, "", "é", "0", "-"]).unwrap();
        }
        let figure = LSystem::parse(Source::new("damaged", damaged.concat())).and_then(|system| {
            let drawing = system.derive(Variation::default())?.draw(&Surroundings::default(), &mut Vec::new())?;
            let mut finish = Finish::default();
            finish.stems = pantin_plants::Stems::Smooth;
            Plant::new(drawing, finish).figure(peabody::Name::legalize("plant"))
        });
        grown += usize::from(figure.is_ok());
    }
    assert!((50..2950).contains(&grown), "{grown}");
}
