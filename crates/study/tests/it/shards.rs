use crate::support::{Workplace, quietly};
use glam::{DVec3, dvec3};
use pantin_files::Source;
use pantin_study::{Findings, Population, Study};

fn shards(study: &Study, count: usize) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("part.jsonl");
    let write = |number| {
        study.run_shard(format!("{number}/{count}").parse().unwrap(), &path, &mut quietly).unwrap();
        std::fs::read_to_string(&path).unwrap()
    };
    (1..=count).map(write).collect()
}

fn merge(study: &Study, texts: &[&str]) -> Result<Findings, String> {
    study
        .merge(texts.iter().map(|&text| Ok(Source::new("part", text))), &mut quietly)
        .map_err(|error| error.to_string())
}

#[test]
fn merged_shards_are_the_whole_study_on_any_number_of_threads() {
    let mut workplace = Workplace::reaching(dvec3(-15.0, 178.0, 42.0));
    workplace.add_box("shelf", dvec3(0.0, 172.0, 50.0), dvec3(100.0, 2.0, 40.0), DVec3::ZERO);
    let study = || workplace.study(Population::sample(50, 2));
    let whole =
        rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| study().run(&mut quietly)).unwrap();
    let parts = shards(&study(), 3);
    let merged = merge(&study(), &[&parts[2], &parts[0].replace('\n', "\r\n"), &parts[1]]).unwrap();
    assert!((1..50).contains(&whole.summary().overall().count));
    assert_eq!(merged.summary(), whole.summary());
}

#[test]
fn wrong_shards_are_refused() {
    let workplace = Workplace::reaching(dvec3(-15.0, 120.0, 40.0));
    let study = workplace.study(Population::sample(6, 1));
    let (own, thirds) = (shards(&study, 2), shards(&study, 3));
    let moved = shards(&Workplace::reaching(dvec3(-15.0, 120.5, 40.0)).study(Population::sample(6, 1)), 2);
    let others = shards(&workplace.study(Population::sample(6, 2)), 2);
    let cut: String = own[1].split_inclusive('\n').take(3).collect();
    let cases = [
        (&*own[0], "shard 1/2 is given twice"),
        (&thirds[1], "one of 3 shards"),
        (&moved[1], "another scene"),
        (&others[1], "another scene"),
        (&cut, "ends before its last verdict"),
        (&own[1].replace("\"person\":4", "\"person\":5"), "part:3:1: error: this should be the verdict of person 4"),
        (&own[1].repeat(2), "more verdicts than people"),
        ("{}", "not a file that `--shard` wrote"),
        ("", "not a file that `--shard` wrote"),
    ];
    for (second, expected) in cases {
        let error = merge(&study, &[&own[0], second]).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
    assert!(merge(&study, &[&own[0]]).unwrap_err().contains("shard 2/2 is missing"));
}

#[test]
fn a_damaged_shard_is_read_or_refused() {
    let study = Workplace::reaching(dvec3(-15.0, 120.0, 40.0)).study(Population::sample(4, 1));
    let (text, mut random, mut refused) = (shards(&study, 1).remove(0), fastrand::Rng::with_seed(5), 0);
    for _ in 0..400 {
        let (mut damaged, at) = (text.clone(), random.usize(..text.len()));
        let scrap = random.choice(["", "9", "-", "1e999", "99999999999999999999", "\n", "null", "[", "\""]).unwrap();
        damaged.replace_range(at..(at + random.usize(..4)).min(text.len()), scrap);
        match merge(&study, &[&damaged]) {
            Ok(findings) => assert_eq!(findings.summary().overall().total, 4),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 300, "{refused}");
}
