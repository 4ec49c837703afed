use glam::{DAffine3, DMat3, DVec3};
use pantin_files::Source;
use peabody::syntax::{Dimension, Parser, StatementKind, Unit, Units, Value, Variables};
use peabody::{Axis, xyz};

fn value(text: &str) -> Value {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn expressions_have_the_usual_meaning() {
    for (text, expected) in [
        ("1 + 2 * 3 - 4 / 8", "6.5"),
        ("-2^2 + 2^3^2 + 2^-1", "508.5"),
        ("(1 + 2) * 3 /* nine */ // still", "9"),
        ("0.07m + 5mm", "7.5cm"),
        ("(3in, 1ft, 500g, 1lb, .5, 5., 1E2, 1e-7)", "(7.62cm, 30.48cm, 0.5kg, 0.45359237kg, 0.5, 5, 100, 1e-7)"),
        ("3.141592653589793rad", "180deg"),
        ("1m / 20cm", "5"),
        ("(90°, 45º, −5, 3 – 1, 2 × 3 ÷ 4,\u{feff}\u{200b} 1)", "(90deg, 45deg, -5, 2, 1.5, 1)"),
        ("-0.0000deg", "0deg"),
        ("(1, 2) * 2cm + -(1, 1)", "(1cm, 3cm)"),
        ("sqrt(3cm^2 + 4cm^2) * cos(180deg)", "-5"),
        ("atan2(1m, 100cm)", "45deg"),
        ("R(z) * R(-x) * T(0, 2, 0)", "R(z) * R(-x) * T(y)"),
        ("trans(1, 0, 0) * xyz(0, 0, 90)", "xyz(0deg, 0deg, 90deg) * trans(0cm, 1cm, 0cm)"),
        (r#""C:\new\" + "a ""b""" "#, r#""C:\new\a ""b""""#),
        ("'''a\nb'''", r#""a" + char(10) + "b""#),
        (r#""a.pss" * scale(2)"#, r#""a.pss" * scale(2, 2, 2)"#),
        ("f($, a.b, ((1)), ())", "f($, a.b, ((1)), ())"),
    ] {
        assert_eq!(value(text).to_string(), expected, "{text}");
        assert_eq!(value(expected), value(text), "{text}");
    }
}

#[test]
fn bad_expressions_say_where_and_why() {
    for (text, expected) in [
        ("1cm + 1deg", "1:5: error: `+` cannot join the length `1cm` and the angle `1deg`"),
        ("1 / 0", "1:3: error: this divides by zero"),
        ("1e999", "too large"),
        ("10^400", "not a finite number"),
        ("sqrt(-1)", "not a finite number"),
        ("3yd", "1:2: error: `yd` is not one of the units"),
        ("(3 cm)", "a unit touches its number"),
        ("trans(1deg, 0, 0)", "expected a length, not the angle `1deg`"),
        ("R(0, 0, 0)", "expected an axis"),
        ("2 * width", "no variable is named `width`"),
        ("xyz(0,0,0) * tarns(1,2,3)", "did you mean `trans`?"),
        ("R(x)*R(x)*R(x)*R(x)*R(x)*R(x)*R(x)", "at most 6 axes"),
        (&"(".repeat(100_000), "nested more than 64 deep"),
        (&"-".repeat(100_000), "nested more than 64 deep"),
        (&"2^".repeat(100_000), "nested more than 64 deep"),
    ] {
        let error = text.parse::<Value>().unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
    assert_eq!(value(&["1"; 100_000].join("+")), Value::from(100_000.0));
}

#[test]
fn a_variable_cannot_grow_without_end() {
    for text in ["(a, a)", "(a)", "a + a"] {
        let source = Source::new("t", text);
        let expression = Parser::new(&source).whole_expression().unwrap();
        let mut variables = Variables::default();
        variables.set("a", "text".into());
        let grown = (0..100)
            .try_for_each(|_| expression.evaluate(&source, &variables).map(|value| drop(variables.set("a", value))));
        assert!(grown.unwrap_err().message.contains("over the limit"));
    }
}

#[test]
fn statements_come_one_at_a_time() {
    let source = Source::new("t", "go(a.b, 2);; joint j->rest = 1; stop(");
    let mut parser = Parser::new(&source);
    let StatementKind::Call { arguments, .. } = parser.next_statement().unwrap().unwrap().kind else { panic!() };
    assert_eq!([arguments[0].span.clone(), arguments[1].span.clone()], [3..6, 8..9]);
    assert_eq!(parser.next_statement().unwrap().unwrap().span, 13..31);
    assert!(parser.next_statement().unwrap_err().incomplete);
    assert_eq!(parser.offset(), 31);
}

#[test]
fn unfinished_text_is_told_from_wrong_text() {
    let is_incomplete = |text| Parser::new(&Source::new("t", text)).next_statement().unwrap_err().incomplete;
    for text in ["go", "go(1,\n", "go()", "a = 1 +", "figure f { a = 1;\n", "/* a\n", "a = '''b\n", "connect a"] {
        assert!(is_incomplete(text), "{text}");
    }
    for text in ["go;", "go())", "a = ;", "}", "a = \"b\n", "a.b = 1;", "connect a b", "go() go()"] {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn conversions_check_dimensions_and_counts() {
    let turn = [Axis::turn(DVec3::X)];
    assert_eq!(value("10").to_joint_values(&turn), value("(10deg)").to_joint_values(&turn));
    assert!(value("10cm").to_joint_values(&turn).is_err() && value("(1, 2)").to_joint_values(&turn).is_err());
    assert_eq!(value("((1 + 1), 1m, 3)").to_point(), Ok(DVec3::new(2.0, 100.0, 3.0)));
    assert!(value("10deg").to_number(Dimension::Length).is_err() && value("1kg").to_number(Dimension::Plain).is_err());
    assert_eq!(value("7").to_integer::<u8>(), Ok(7));
    assert!(["-1", "1.5", "1e30"].iter().all(|text| value(text).to_integer::<usize>().is_err()));
}

#[test]
fn every_number_reads_back_exactly_in_every_unit() {
    let mut random = fastrand::Rng::with_seed(1);
    for &unit in Unit::ALL {
        let units = Units::default().with(unit);
        let typed = format!("12.5{}", unit.symbol());
        assert_eq!(value(&typed).in_units(units).to_string(), typed);
        for _ in 0..500 {
            let size = 10_f64.powi(if random.bool() { random.i32(-8..20) } else { random.i32(-320..308) });
            let number = Value::Number((random.f64() - 0.5) * size, unit.dimension());
            assert_eq!(value(&number.in_units(units).to_string()), number);
        }
    }
}

#[test]
fn rotations_read_back_and_then_stay_the_same() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..20_000 {
        let [a, b, c] = [(); 3].map(|()| {
            let near_quarter =
                90.0 * f64::from(random.i32(-2..3)) + (random.f64() - 0.5) * 10_f64.powi(-random.i32(0..18));
            if random.bool() { near_quarter } else { random.f64() * 720.0 - 360.0 }
        });
        let [x, y, z] = [a, b, c].map(f64::to_radians);
        let expected = DMat3::from_rotation_x(x) * DMat3::from_rotation_y(y) * DMat3::from_rotation_z(z);
        assert!(xyz::rotation(DVec3::new(a, b, c)).abs_diff_eq(expected, 1e-14));
        let frame = DAffine3::from_quat(glam::DQuat::from_mat3(&expected).normalize());
        let read = value(&Value::from(frame).to_string()).to_transform().unwrap();
        assert_eq!(read, frame, "{a} {b} {c}");
        let plain = xyz::as_written(frame);
        assert!(plain.abs_diff_eq(frame, 1e-13) && xyz::as_written(plain) == plain, "{a} {b} {c}");
        assert!(!Value::from(plain).to_string().contains("(("), "{a} {b} {c}");
    }
}

#[test]
fn a_rotation_can_be_given_by_its_axes() {
    let quarter_turn = value("xyz((0, 1, 0), (-1, 0, 0), (0, 0, 1))");
    assert_eq!(quarter_turn.to_string(), "xyz(0deg, 0deg, 90deg) * trans(0cm, 0cm, 0cm)");
    for not_a_turn in ["xyz((2, 0, 0), (0, 1, 0), (0, 0, 1))", "xyz((-1, 0, 0), (0, 1, 0), (0, 0, 1))"] {
        assert!(not_a_turn.parse::<Value>().unwrap_err().message.contains("right-handed"));
    }
}
