//! A small file of every kind that is read.
//!
//! Those in `files/format-1` are as the first release wrote them, and must never be written again.

use pantin_jcl::{Capture, Workbench};
use std::fs;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// Each file with the JCL that reads it, where `@` stands for its name.
pub(crate) const TEXTS: &[(&str, &str)] = &[
    ("scene.jcl", READ),
    ("script.jcl", READ),
    ("scenery.jcl", r#"read_file(@); regrow_plant(sprig); set_patch_steps(sheet, 2);"#),
    ("human.jcl", READ),
    ("cell.env", READ),
    ("door.fig", READ),
    ("ajar.post", r#"read_file("door.fig"); read_posture(door, @);"#),
    ("leaf.pss", READ),
    ("door.obj", READ),
    ("door.mtl", r#"read_file("door.obj");"#),
    ("facet.stl", READ),
    ("plate.dae", READ),
    ("crank.urdf", READ),
    ("door.bvh", READ),
    ("door.gltf", READ),
    ("sprig.lsys", READ),
    ("angles.inc", r#"read_file("sprig.lsys");"#),
    ("sheet.patch", READ),
    ("hills.land", READ),
    ("crew.csv", r#"create_human_from_table(h, @, "René"); print_body(h); delete(h);"#),
];
pub(crate) const BINARIES: &[(&str, &str)] = &[
    ("block.pssb", READ),
    ("door.stl", READ),
    ("door.glb", READ),
    ("hills.grid", r#"read_file("hills.land"); open_landscape_grid(hills, @);"#),
];
const READ: &str = "read_file(@);";

/// A copy of them all, in a folder with a space and an accent in its name.
pub(crate) fn folder() -> TempDir {
    let folder = tempfile::Builder::new().prefix("Mes pièces ").tempdir().unwrap();
    for part in ["format-1", "others"] {
        for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/files").join(part).read_dir().unwrap() {
            let entry = entry.unwrap();
            fs::write(folder.path().join(entry.file_name()), fs::read(entry.path()).unwrap()).unwrap();
        }
    }
    folder
}

/// A workbench beside a copy of the samples.
pub(crate) struct Desk {
    pub(crate) bench: Workbench,
    pub(crate) output: Capture,
    folder: TempDir,
}

impl Desk {
    pub(crate) fn new() -> Self {
        let output = Capture::default();
        Self { bench: Workbench::new(output.clone()), output, folder: folder() }
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Runs a sample's JCL as a script in the folder.
    pub(crate) fn read(&mut self, name: &str, jcl: &str) -> Result<(), pantin_files::Diagnostic> {
        let script = self.path("reader.jcl");
        fs::write(&script, jcl.replace('@', &format!("\"{name}\""))).unwrap();
        self.bench.read(script)
    }

    /// The figures with all their shapes and pictures, the motions, and what was printed.
    pub(crate) fn contents(&mut self) -> String {
        self.bench.run("print_motions();").unwrap();
        let figures = peabody::Writer::new(self.bench.environment()).self_contained();
        figures.environment_text(&self.path("all.env")).unwrap() + &self.output.take_lines().concat()
    }
}
