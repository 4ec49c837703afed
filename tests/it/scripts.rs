//! `./run` and `./test`, on a make-believe system whose programs only say how they were called.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

/// All that a script says and calls, in order. Only `libvulkan1` and `xdotool` are missing.
fn transcript(script: &str, arguments: &[&str], user: u32, display: Option<&str>) -> String {
    let folder = tempfile::tempdir().unwrap();
    let says = r#"printf '[%s]' "${0##*/}" "$@" >&2; echo >&2"#;
    let query = "case $4 in libvulkan1 | xdotool) exit 1 ;; esac; echo install ok installed";
    let programs = [("cargo", says), ("apt-get", says), ("dpkg-query", query), ("uname", "echo Linux")];
    for (name, body) in programs.into_iter().chain([("id", &*format!("echo {user}"))]) {
        let path = folder.path().join(name);
        // Written by a child, so that no other test's child can inherit it open, which would stop it from running.
        let write =
            Command::new("sh").args(["-c", r#"printf '#!/bin/sh\n%s\n' "$1" >"$0""#]).arg(&path).arg(body).status();
        assert!(write.unwrap().success());
        fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
    }
    for name in ["dirname", "env", "grep"] {
        let real = ["/usr/bin", "/bin"].iter().map(|own| Path::new(own).join(name)).find(|own| own.exists());
        symlink(real.unwrap(), folder.path().join(name)).unwrap();
    }
    let mut command = Command::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(script));
    command.args(arguments).current_dir(&folder).env_clear().env("PATH", folder.path());
    let output = command.envs(display.map(|display| ("DISPLAY", display))).output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && output.stdout.is_empty(), "{said}");
    said
}

#[test]
fn run_announces_what_it_installs_and_passes_its_arguments_on() {
    let said = transcript("run", &["a b.jcl", "-"], 0, Some("make-believe"));
    assert!(said.starts_with("pantin: installing missing system packages with apt-get: libvulkan1\n"), "{said}");
    assert!(said.contains("[--no-install-recommends][libvulkan1]\n") && said.ends_with("[--][a b.jcl][-]\n"), "{said}");
}

#[test]
fn run_names_what_it_may_not_install_and_renders_where_there_is_no_display() {
    let said = transcript("run", &[], 1000, None);
    assert!(said.contains("sudo apt-get install libvulkan1\n") && !said.contains("[apt-get]"), "{said}");
    assert!(said.contains("[--][render][-o][pantin-demo.png]\n") && said.ends_with("/pantin-demo.png\n"), "{said}");
}

#[test]
fn test_installs_what_the_tests_need() {
    let said = transcript("test", &["--", "--include-ignored"], 0, None);
    assert!(said.contains("[libvulkan1][xdotool]\n"), "{said}");
    assert!(said.ends_with("[cargo][test][--workspace][--locked][--][--include-ignored]\n"), "{said}");
}
