use glam::DVec3;
use pantin_files::{Diagnostic, Finder, Source};
use peabody::{Environment, Name, Outcome, Reader, Writer};
use std::path::{Path, PathBuf};

pub(crate) const TRIANGLE: &str = "0 0 0\n3 0 0\n0 3 0\n;;\n1 2 3;\n";

/// A post with a leaf that turns about y, and a knob 80 cm out along the leaf's x.
pub(crate) const DOOR: &str = "figure {
    segment post { site base { } site pin->location = trans(0, 100, 0); }
    segment leaf { site eye { } site knob->location = trans(80, 0, 0); }
    joint hinge { connect post.pin to leaf.eye; type = R(y); llimit = 0; ulimit = 110; }
    root = post.base;
}";

pub(crate) fn test_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files").join(name)
}

pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        path
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        std::fs::write(self.path(name), text).unwrap();
    }

    pub(crate) fn open(&self, name: &str) -> Environment {
        open(&self.path(name)).0
    }
}

pub(crate) fn read(environment: &mut Environment, path: &Path, name: Option<&str>) -> Result<Outcome, Diagnostic> {
    Reader::new(&Finder::default()).read_file(environment, &path.into(), name.map(Name::legalize))
}

/// The scene, and the warnings as people see them.
pub(crate) fn open(path: &Path) -> (Environment, Vec<String>) {
    let mut environment = Environment::default();
    let outcome = read(&mut environment, path, None).unwrap_or_else(|error| panic!("{error}"));
    (environment, outcome.warnings.iter().map(ToString::to_string).collect())
}

pub(crate) fn run(environment: &mut Environment, text: &str) -> Result<Vec<String>, String> {
    let outcome = Reader::new(&Finder::default()).read_source(environment, &Source::new("t", text), None);
    outcome.map(|own| own.warnings.iter().map(ToString::to_string).collect()).map_err(|error| error.to_string())
}

/// Reads text that should give no warning.
pub(crate) fn scene(text: &str) -> Environment {
    let mut environment = Environment::default();
    assert_eq!(run(&mut environment, text), Ok(vec![]));
    environment
}

pub(crate) fn door(name: &str) -> String {
    DOOR.replace("figure {", &format!("figure {name} {{"))
}

pub(crate) fn text(environment: &Environment, path: &Path) -> String {
    Writer::new(environment).environment_text(path).unwrap()
}

#[track_caller]
pub(crate) fn assert_at(environment: &Environment, site: &str, expected: [f64; 3]) {
    let position = environment.site_frame(environment.find_site(site).unwrap()).translation;
    assert!(position.abs_diff_eq(DVec3::from(expected), 1e-4), "{site} is at {position}, not {expected:?}");
}

#[track_caller]
pub(crate) fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no `{part}` in:\n{text}");
}

pub(crate) fn figure_names(environment: &Environment) -> String {
    environment.figures().map(|(_, figure)| figure.name().to_string()).collect::<Vec<_>>().join(" ")
}
