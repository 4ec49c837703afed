use crate::{derive, grammar, parse, try_derive};
use pantin_files::{FilePath, Finder};
use pantin_plants::{LSystem, Variation};

/// Worked out both while reading and while deriving.
fn value(expression: &str) -> String {
    let folded = derive("", &format!("V({})", expression.replace("ONE", "1")), 0);
    assert_eq!(folded, derive(&format!("A(ONE) -> V({expression});"), "A(1)", 1), "{expression}");
    folded[2..folded.len() - 1].to_owned()
}

#[test]
fn operators_bind_as_in_c() {
    let cases = [
        ("ONE + 2 * 3 - 4 / 8", "6.5"),
        ("10 - 4 - ONE", "5"),
        ("2 * (2 + ONE) ** 2", "18"),
        ("2 ^ 3 ^ (ONE + 1)", "512"),
        ("-(ONE + 1) ** 2", "-4"),
        ("2 ** -ONE * 4", "2"),
        ("-7.5 % (ONE + 1)", "-1.5"),
        ("3 - -ONE + +2", "6"),
        ("0 == ONE < 0", "1"),
        ("ONE || 0 && 0", "1"),
        ("!ONE + 3 + !0", "4"),
        ("(ONE <= 1) + (ONE >= 2) + (ONE != 2) + (ONE > 0)", "3"),
        ("!ONE && 1 / 0", "0"),
        ("if(ONE, true, log(0)) + if(!ONE, 1 / 0, false)", "1"),
        (".5e1 + 1. + 2E-1 * 5 * ONE", "7"),
    ];
    cases.into_iter().for_each(|(expression, result)| assert_eq!(value(expression), result, "{expression}"));
}

#[test]
fn functions_and_constants_have_their_values() {
    let cases = [
        ("sin(ONE * M_PI / 6)", 0.5),
        ("cos(ONE * M_PI)", -1.0),
        ("tan(ONE * M_PI_4)", 1.0),
        ("asin(ONE) / M_PI_2", 1.0),
        ("acos(-ONE) / M_PI", 1.0),
        ("atan(ONE) / M_PI", 0.25),
        ("abs(-3 * ONE)", 3.0),
        ("sqrt(8 * ONE) / M_SQRT2", 2.0),
        ("exp(M_LN2 * ONE) + exp(M_LN10)", 12.0),
        ("log(M_E * ONE) + log10(1000)", 4.0),
    ];
    for (expression, result) in cases {
        assert!((value(expression).parse::<f64>().unwrap() - result).abs() < 1e-12, "{expression}");
    }
}

#[test]
fn the_left_operand_decides_how_strings_are_promoted() {
    let cases = [
        (r#"ONE + "2""#, "3"),
        (r#"ONE + "a""#, r#""1a""#),
        (r#""2" + ONE"#, r#""21""#),
        (r#""6" / "4" - ONE"#, "0.5"),
        (r#"ONE * 10 < "9""#, "0"),
        (r#""10" < 9 * ONE"#, "1"),
        (r#""gray" + ONE * 50 == "gray50""#, "1"),
        (r#"ONE ** "3" + sqrt("16")"#, "5"),
        (r#"if(ONE, "a\"b", 2)"#, r#""a\"b""#),
    ];
    cases.into_iter().for_each(|(expression, result)| assert_eq!(value(expression), result, "{expression}"));
    for bad in [r#""a" * 2"#, r#"1 ** "a""#, r#"sin("a")"#, r#"1 - "inf""#] {
        assert!(try_derive(&grammar("", &format!("V({bad})"), "0")).unwrap_err().message.contains("expected a number"));
    }
}

#[test]
fn constants_have_scopes_and_a_random_one_is_drawn_once() {
    let text = "lsystem t; const a = 2; b = a * a; r = rand();
        table one { const a = ::a + 1; c = 7; A(b) -> B(a, ::a, b, ::b, c, r == r); };
        table two { B(p,q,u,v,w,x) -> B(p,q,u,v,w,x) C(a); };
        attributes { axiom A(9); derivation one, two; };";
    assert_eq!(try_derive(text).unwrap(), "B(3,2,9,4,7,1) C(2)");
}

#[test]
fn marks_are_modules_without_spaces() {
    assert_eq!(derive("- -> +&&; } -> ||;", "F[-F]{.}~%$^\\\n/", 1), "F [ + & & F ] { . | | ~ % $ ^ \\ /");
}

#[test]
fn printing_shows_folded_constants_and_reads_back() {
    assert!(parse(&grammar("A -> F(sqrt(2*2)*rand());", "A", "1")).unwrap().to_string().contains("A -> F(2*rand());"));
    let text = r#"lsystem t; const r = rand(); hull h { sphere r -1 0 0 scale 1 2 3 };
        table t { L(a) < A(x) > - : !(x < -2) -> (1) A(-x * (a - -1)) S("q" + x) -> (3) A(r); };
        attributes { axiom L(2) A(1) -; derivation t(3), t, t(0); tropism tx, 0, -tz; ignore F; randomize 4; };"#;
    let printed = parse(text).unwrap().to_string();
    assert_eq!(parse(&printed).unwrap().to_string(), printed);
    assert_eq!(try_derive(&printed), try_derive(text));
}

#[test]
fn the_preprocessor_works_as_c_s_does() {
    let folder = tempfile::tempdir().unwrap();
    let main = "#include \"parts.h\"\n#include <parts.h>\n\
        #if N > 2 && defined(FAST) && !defined SLOW && !UNKNOWN\n#define W yes\n#elif 1\n#define W maybe\n#else\n it's \"skipped\n#endif\n\
        #define SELF SELF X\n#define GONE 1\n#undef GONE\n#ifdef GONE\n#error no\n#endif\n\
        lsystem t; table t {}; attributes { derivation t; /* a\ncomment */ // another\n\
        axiom W TWICE(TWICE(F(SQUARE(N,1)))) SELF GONE TWICE NAMED(leaf, 2); };";
    let parts = "#ifndef PARTS\n#define PARTS\n#define TWICE(m) m \\\n m\n#define SQUARE(a, b) ((a)*(a)>=b)+a\n\
        #define NAMED(a, b) a ## b(#a)\n#endif";
    std::fs::write(folder.path().join("main.lsys"), main).unwrap();
    std::fs::write(folder.path().join("parts.h"), parts).unwrap();
    let file = FilePath::from(folder.path().join("main.lsys"));
    let word = |defines: &[&str]| {
        let defines: Vec<_> = defines.iter().map(|&own| own.to_owned()).collect();
        let system =
            LSystem::read(file.read_text().unwrap(), Some(&file), &Finder::default(), &defines, &mut Vec::new());
        system.unwrap().derive(Variation::default()).unwrap().to_string()
    };
    assert_eq!(word(&["N=3", "FAST"]), "yes F(4) F(4) F(4) F(4) SELF X GONE TWICE leaf2(\"leaf\")");
    assert!(word(&["N=3"]).starts_with("maybe "));
}

#[test]
fn errors_have_their_place_and_cause() {
    let cases = [
        ("A(len) -> F(lenn);", 13, "len"),
        ("A -> F(1 2);", 10, "expected `)`"),
        ("A -> F(tx);", 8, "tropism"),
        ("A -> F(sin(1, 2));", 8, "takes 1"),
        ("A -> co(\"red);", 9, "closing quote"),
        ("A -> (-1) B;", 6, "probability"),
        ("A B -> C;", 1, "one module"),
        ("A -> F(1 / (rand() < 0));", 1, "1 / 0 is not a finite number"),
        ("A -> F(1e999);", 8, "too large"),
        ("#iff 1", 2, "unknown directive"),
        ("#if 1", 2, "#endif"),
    ];
    for (line, column, cause) in cases {
        let error = try_derive(&grammar(&format!("\n{line}\n"), "A", "1")).unwrap_err();
        let place = error.place.as_ref().unwrap();
        assert!((place.line, place.column) == (2, column) && error.message.contains(cause), "{error}");
    }
    assert!(parse("lsystem t; attributes { axiom A; };").unwrap_err().message.contains("derivation"));
}
