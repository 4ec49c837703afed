use crate::{ell, parse, random_point};
use glam::{Vec2, dvec3};
use pantin_files::{FilePath, Source};
use pantin_psurf::{Corner, Psurf};
use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};

fn random_psurf(random: &mut fastrand::Rng) -> Psurf {
    let mut builder = Psurf::builder();
    if random.bool() {
        builder.set_crease_angle_rad(random.f64() * 3.0);
    }
    for _ in 0..random.u32(0..4) {
        builder.start_csurf();
        let first = builder.nodes().len() as u32;
        let nodes = first..first + random.u32(1..9);
        for _ in nodes.clone() {
            let reach = 10_f64.powi(random.i32(-20..12));
            builder.add_node(random_point(random, reach));
        }
        for _ in 0..random.u32(0..3) {
            builder.add_edge(random.u32(nodes.clone()), random.u32(nodes.clone()));
        }
        for _ in 0..random.u32(0..6) {
            let mut corners: Vec<_> = (0..random.u32(1..7)).map(|_| Corner::new(random.u32(nodes.clone()))).collect();
            for corner in &mut corners {
                corner.normal = (random.u8(..8) == 0).then(|| random_point(random, 1.0).as_vec3());
                corner.uv = if random.u8(..8) == 0 { Vec2::new(random.f32(), -random.f32()) } else { Vec2::ZERO };
            }
            builder.add_face_with(corners, random.u32(0..3));
        }
    }
    builder.build().unwrap()
}

fn load(path: &Path) -> (Psurf, Vec<String>) {
    let mut warnings = Vec::new();
    let psurf = Psurf::load(&FilePath::from(path), &mut warnings).unwrap();
    (psurf, warnings.into_iter().map(|warning| warning.message).collect())
}

fn set_age(path: &Path, seconds: u64) {
    let file = fs::File::options().write(true).open(path).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(seconds)).unwrap();
}

#[test]
fn each_csurf_numbers_its_own_nodes_and_attributes_carry_over() {
    let ell = ell();
    assert_eq!((ell.nodes().len(), ell.face_count()), (16, 12));
    assert_eq!(
        ell.csurfs().map(|csurf| (csurf.nodes, csurf.faces)).collect::<Vec<_>>(),
        [(0..12, 0..8), (12..16, 8..12)]
    );
    assert_eq!(ell.face(8).unwrap().nodes(), [12, 14, 13]);
    assert_eq!(ell.faces().map(|face| face.attribute()).collect::<Vec<_>>(), [0, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0]);
    assert_eq!(ell.bounds().unwrap().max, dvec3(8.0, 2.0, 1.0));
}

#[test]
fn every_way_of_closing_and_separating_reads_alike() {
    let plain = parse("0 0 0 1 0 0 0 .5 0;;1 2 3;");
    assert_eq!(plain.nodes()[2], dvec3(0.0, 0.5, 0.0));
    for text in [
        "0 0 0, 1 0 0, 0 5e-1 0,; ; 1 2 3;;",
        "0,0,0 +1.,0,0 0,0.5,0\n;;\n1,2,3;\n;;\n",
        "{é}0{a}0 0\u{a0}1 0 0\t0 .5 0;{none};1 2 3[Attribute 0]{pantin.later 1};{end}",
    ] {
        assert_eq!(parse(text), plain, "{text}");
    }
}

#[test]
fn errors_name_the_place_and_the_cause() {
    for (text, wanted) in [
        ("0 0 0\n1 0;;", "2:4: error: expected a node's z coordinate, found `;`"),
        ("0 0 0;;\n1 2;", "2:3: error: there is no node 2; this surface's nodes are numbered 1 to 1"),
        ("0 0 0;;0;", "1:8: error: there is no node 0"),
        ("0 0 0;;1;; 1 1 1;;2;", "1:19: error: there is no node 2"),
        ("0 0 0;;1 1\n", "1:11: error: expected a node number or the `;` that ends the face, found the end"),
        ("0 0 0", "1:6: error: expected a coordinate or the `;` that ends the nodes"),
        ("0 0 0;\n1 1 1;", "2:6: error: expected an edge's second node"),
        ("0 nan 0;;", "1:3: error: expected a coordinate within"),
        ("0 1e999 0;;", "1:3: error: expected a coordinate within"),
        ("0,5 1,5 2,5;;", "1:1: error: a comma splits"),
        ("0 0 0 { open", "1:7: error: this comment has no closing"),
        ("0 0 0;;1 [attribute -1];", "1:21: error: expected an attribute number"),
        ("0 0 0;;1 {pantin.uvs 1 inf};", "1:18: error: expected 2 finite numbers"),
        ("{pantin.version 2}", "1:9: error: this file needs a newer release"),
    ] {
        let error = Psurf::parse(&Source::new("a", text)).unwrap_err().to_string();
        assert!(error.starts_with(&format!("a:{wanted}")), "{text}: {error}");
    }
}

#[test]
fn writing_then_reading_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for seed in 0..300 {
        let psurf = random_psurf(&mut fastrand::Rng::with_seed(seed));
        assert_eq!(parse(&psurf.to_text()), psurf, "seed {seed}");
        assert!(psurf.mesh().vertices.iter().all(|vertex| vertex.normal.is_normalized()), "seed {seed}");
        if seed < 20 {
            let path = folder.path().join("a.pssb");
            psurf.save(&path).unwrap();
            assert_eq!(load(&path), (psurf, vec![]), "seed {seed}");
        }
    }
}

#[test]
fn a_reader_that_skips_comments_sees_the_same_shape() {
    let sphere = Psurf::sphere(2.0, 8).unwrap();
    let plain = parse(&sphere.to_text().replace("{pantin.", "{"));
    assert!(sphere.has_uvs() && !plain.has_uvs());
    assert_eq!(plain.nodes(), sphere.nodes());
    assert!(plain.faces().map(|face| face.nodes()).eq(sphere.faces().map(|face| face.nodes())));
}

#[test]
fn the_binary_form_stands_in_only_while_it_is_current() {
    let folder = tempfile::tempdir().unwrap();
    let (text, binary) = (folder.path().join("a.pss"), folder.path().join("a.pssb"));
    ell().save(&text).unwrap();
    assert_eq!(load(&text), (ell(), vec![]));
    assert_eq!(folder.path().read_dir().unwrap().count(), 1, "opening writes nothing");

    let other = parse("1 2 3;;1;");
    other.save(&binary).unwrap();
    assert_eq!(load(&text), (other, vec![]));

    set_age(&binary, 100);
    let (psurf, warnings) = load(&text);
    assert!(psurf == ell() && warnings[0].contains("out of date"), "{warnings:?}");

    fs::write(&text, "7 7 7;;").unwrap();
    set_age(&text, 200);
    let (psurf, warnings) = load(&text);
    assert!(psurf == parse("7 7 7;;") && warnings[0].contains("out of date"), "{warnings:?}");
}

#[test]
fn an_empty_file_is_a_warning() {
    let file = tempfile::NamedTempFile::new().unwrap();
    assert_eq!(load(file.path()), (Psurf::default(), vec!["the file is empty".to_owned()]));
}

#[test]
fn a_damaged_binary_form_is_never_trusted() {
    let folder = tempfile::tempdir().unwrap();
    let (text, binary) = (folder.path().join("a.pss"), folder.path().join("a.pssb"));
    let psurf = parse("0 0 0 1 0 0 0 1 0; 1 2; 1 2 3;; 5 5 5;; 1;");
    psurf.save(&text).unwrap();
    psurf.save(&binary).unwrap();
    let whole = fs::read(&binary).unwrap();
    for at in 0..whole.len() {
        let mut flipped = whole.clone();
        flipped[at] ^= 0x40;
        for bytes in [&flipped[..], &whole[..at]] {
            fs::write(&binary, bytes).unwrap();
            let (loaded, warnings) = load(&text);
            assert!(loaded == psurf && warnings.len() == 1, "byte {at}: {warnings:?}");
        }
        // With its checksum put right, it is either refused or a psurf that can be used.
        let (body, checksum) = flipped.split_last_chunk_mut::<4>().unwrap();
        *checksum = crc32fast::hash(body).to_le_bytes();
        fs::write(&binary, flipped).unwrap();
        if let Ok(loaded) = Psurf::load(&FilePath::from(&binary), &mut Vec::new()) {
            assert_eq!(parse(&loaded.to_text()), loaded, "byte {at}");
        }
    }
}
