//! What every subcommand promises of the files that it writes.

use crate::command_line::outcome;
use crate::program::pantin;
use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};

fn project() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    for (name, text) in [
        ("task.jcl", "create_human(ada); move_hand(ada, right, (-15, 120, 35));"),
        ("crew.jcl", r#"read_file("task.jcl"); read_population("crew.csv");"#),
        ("crew.csv", "Name,Sex,Height (cm),Weight (kg)\nAnn,F,152,58\n"),
        ("wood.jcl", r#"create_attribute(t); set_texture(t, "wood_0001.png");"#),
        ("part.obj", "mtllib shared.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"),
        ("shared.mtl", "newmtl red\nKd 1 0 0\n"),
        ("hills.land", "seed 5"),
        ("stem.lsys", "#include \"stem.inc\"\n"),
        ("stem.inc", "lsystem s; table t {}; attributes { axiom F; derivation t; };"),
        ("shard.json", ""),
        ("locked.csv", ""),
        ("locked.png", ""),
    ] {
        fs::write(at(name), text).unwrap();
    }
    image::RgbImage::new(2, 2).save(at("wood_0001.png")).unwrap();
    symlink("crew.csv", at("link.csv")).unwrap();
    for name in ["locked.csv", "locked.png"] {
        fs::set_permissions(at(name), fs::Permissions::from_mode(0o444)).unwrap();
    }
    folder
}

fn contents(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    files.map(|path| (path.clone(), fs::read(path).unwrap())).collect()
}

#[test]
fn a_bad_output_is_refused_before_the_work() {
    let folder = project();
    let before = contents(folder.path());
    for (arguments, cause) in [
        ("study task.jcl --population crew.csv -o crew.csv", "would replace the input `crew.csv`"),
        ("study task.jcl --population crew.csv -o r.json -o ./link.csv", "would replace the input `crew.csv`"),
        ("study crew.jcl -o crew.csv", "would replace the input `crew.csv`"),
        ("study task.jcl --shard 1/2 -o task.jcl", "would replace the input `task.jcl`"),
        ("study task.jcl --merge shard.json -o shard.json", "would replace the input `shard.json`"),
        ("study task.jcl --sample 4000 -o locked.csv -o r.json", "it is read-only"),
        ("render wood.jcl -o wood_0001.png", "would replace the input"),
        ("render wood.jcl -o wood.png --frames 0..2", "would replace the input"),
        ("render -o nowhere/a.gif", "there is no such folder"),
        ("convert part.obj ./part.obj", "would replace the input `part.obj`"),
        ("terrain hills.land --level 2 -o a.png -o hills.land", "would replace the input `hills.land`"),
        ("terrain --level 2 -o a.png -o locked.png", "it is read-only"),
        ("terrain --level 2 -o a.png --heights ./a.png", "both --output and --heights"),
        ("grow -d example -O stem.lsys stem.lsys", "would replace the input `stem.lsys`"),
        ("grow -d example -O stem.inc stem.lsys", "would replace the input `stem.inc`"),
    ] {
        let (status, output, errors) = outcome(pantin(folder.path()).args(arguments.split(' ')));
        assert!(status == 1 && output.is_empty() && errors.contains(cause), "{arguments}: {errors}");
        assert!(contents(folder.path()) == before, "{arguments}");
    }
}

#[test]
fn a_side_file_replaces_no_input() {
    let folder = project();
    let (status, _, errors) = outcome(pantin(folder.path()).args(["convert", "part.obj", "shared.obj"]));
    assert!(status == 1 && errors.contains("would replace the input `shared.mtl`"), "{errors}");
    assert_eq!(fs::read_to_string(folder.path().join("shared.mtl")).unwrap(), "newmtl red\nKd 1 0 0\n");
}

#[test]
fn an_output_that_fails_does_not_lose_the_others() {
    let folder = project();
    for (arguments, full, kept) in
        [("study crew.jcl", "full.csv", "r.json"), ("terrain --level 2", "full.r16", "a.r16")]
    {
        symlink("/dev/full", folder.path().join(full)).unwrap();
        let (status, _, errors) =
            outcome(pantin(folder.path()).args(arguments.split(' ')).args(["-o", full, "-o", kept]));
        assert!(status == 1 && errors.contains(&format!("cannot write `{full}`")), "{errors}");
        assert!(folder.path().join(kept).is_file());
    }
}
