//! Files as editors and other systems save them, and as accidents leave them.

use crate::samples::{BINARIES, Desk, TEXTS};
use fastrand::Rng;
use std::fs;

fn ways_of_saving(text: &str) -> [(&'static str, Vec<u8>); 8] {
    let marked = format!("\u{feff}{text}");
    let tabbed = text.split('"').enumerate().map(|(at, part)| part.replace(' ', if at % 2 == 0 { "\t" } else { " " }));
    [
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16 LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16 BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows-1252", text.chars().map(|letter| u8::try_from(letter).unwrap()).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", tabbed.collect::<Vec<_>>().join("\"").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

#[track_caller]
fn read_quietly(desk: &mut Desk, name: &str, jcl: &str) -> String {
    desk.bench.run("clear_scene();").unwrap();
    let outcome = desk.read(name, jcl);
    assert_eq!((outcome, desk.output.take_diagnostics()), (Ok(()), vec![]), "{name}");
    desk.contents()
}

#[test]
fn every_way_of_saving_a_text_gives_the_same_scene() {
    let mut desk = Desk::new();
    for (name, jcl) in TEXTS {
        let (text, clean) = (fs::read_to_string(desk.path(name)).unwrap(), read_quietly(&mut desk, name, jcl));
        for (way, bytes) in ways_of_saving(&text) {
            fs::write(desk.path(name), bytes).unwrap();
            assert!(read_quietly(&mut desk, name, jcl) == clean, "{name} with {way}");
        }
    }
}

#[test]
fn an_extension_may_be_in_capitals() {
    let mut desk = Desk::new();
    for (name, jcl) in TEXTS.iter().chain(BINARIES) {
        let clean = read_quietly(&mut desk, name, jcl);
        let (stem, extension) = name.split_once('.').unwrap();
        let loud = format!("{stem}.{}", extension.to_uppercase());
        fs::rename(desk.path(name), desk.path(&loud)).unwrap();
        assert!(read_quietly(&mut desk, &loud, jcl).eq_ignore_ascii_case(&clean), "{loud}");
    }
}

#[test]
fn a_gltf_integer_may_have_a_decimal_point() {
    let mut desk = Desk::new();
    let clean = read_quietly(&mut desk, "door.gltf", "read_file(@);");
    let text = fs::read_to_string(desk.path("door.gltf")).unwrap();
    assert!(text.contains("5126"));
    fs::write(desk.path("door.gltf"), text.replace("5126", "5126.0")).unwrap();
    assert_eq!(read_quietly(&mut desk, "door.gltf", "read_file(@);"), clean);
}

#[test]
fn a_saved_scene_names_its_own_folders_files_so_that_it_can_be_moved() {
    let mut desk = Desk::new();
    fs::create_dir(desk.path("parts")).unwrap();
    for name in ["wood.png", "sprig.lsys", "angles.inc"] {
        fs::rename(desk.path(name), desk.path("parts").join(name)).unwrap();
    }
    let jcl =
        r#"create_attribute(a); set_texture(a, "parts/wood.png"); read_file("parts/sprig.lsys"); write_scene(@);"#;
    desk.read("moved.jcl", jcl).unwrap();
    let saved = fs::read_to_string(desk.path("moved.jcl")).unwrap();
    assert!(saved.contains(r#""parts/wood.png""#) && saved.contains(r#""parts/sprig.lsys""#), "{saved:.2000}");
}

/// Changes a word or a few bytes.
fn mutated(whole: &[u8], rng: &mut Rng) -> Vec<u8> {
    const AWKWARD: &str = "0 1 2 3 -1 0.5 1e-300 1e12 1e308 4294967295 18446744073709551615 nan é \0 \" ; } () ";
    let words: Vec<_> = whole.split(|byte| !byte.is_ascii_alphanumeric()).filter(|own| !own.is_empty()).collect();
    let word = *rng.choice(&words).unwrap();
    let at = rng.usize(..whole.len());
    let word_start = word.as_ptr().addr() - whole.as_ptr().addr();
    let word_span = word_start..word_start + word.len();
    let (span, new): (_, &[u8]) = match rng.u8(..8) {
        0 => (at..at + 1, &[0xff][..]),
        1 => (at..whole.len().min(at + rng.usize(1..40)), &[][..]),
        2 => (at..whole.len().min(at + 4), &[0, 0, 0x80, 0x7f][..]),
        3 | 4 => (word_span, words[rng.usize(..words.len())]),
        _ => (word_span, rng.choice(AWKWARD.split(' ').collect::<Vec<_>>()).unwrap().as_bytes()),
    };
    [&whole[..span.start], new, &whole[span.end..]].concat()
}

#[test]
fn a_damaged_file_changes_nothing_or_gives_a_scene_that_can_be_saved_and_opened() {
    let rounds = std::env::var("PANTIN_RANDOM_ROUNDS").map_or(40, |rounds| 10 * rounds.parse::<u64>().unwrap());
    let (mut desk, mut refused, mut opened) = (Desk::new(), 0, 0);
    for (name, jcl) in TEXTS.iter().chain(BINARIES) {
        let whole = fs::read(desk.path(name)).unwrap();
        for seed in 0..rounds {
            // Shown only if the test fails, which it may do by a panic.
            println!("{name}, seed {seed}");
            fs::write(desk.path(name), mutated(&whole, &mut Rng::with_seed(seed))).unwrap();
            desk.bench.run("clear_scene(); create_box(earlier);").unwrap();
            desk.output.take_lines();
            let before = desk.contents();
            if desk.read(name, jcl).is_err() {
                desk.output.take_lines();
                assert_eq!(desk.contents(), before);
                refused += 1;
            } else {
                desk.read("again.jcl", "set_time(2); write_scene(@); clear_scene(); read_file(@);").unwrap();
                opened += 1;
            }
        }
        fs::write(desk.path(name), whole).unwrap();
    }
    assert!(opened * 10 > refused && refused > opened / 10, "{opened} opened and {refused} were refused");
}
