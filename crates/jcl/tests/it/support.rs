use glam::DVec3;
use pantin_jcl::{Capture, Workbench};
use serde_json::Value;
use std::fmt::Write;
use std::ops::{Deref, DerefMut};
use std::path::PathBuf;
use tempfile::TempDir;

/// A door with a knob 80 cm from its hinge, which turns about y from 0 to 110 degrees.
pub(crate) const DOOR: &str = "
    create_figure(door); create_segment(door, leaf); create_site(door.leaf, knob, (80, 0, 0));
    create_joint(hinge, door.door.base, door.leaf.base, R(y)); set_joint_limits(door.hinge, 0, 110);";

/// Two links of 30 cm that lie along x and turn about z.
pub(crate) const ARM: &str = "figure arm {
    segment post { site base->location = trans(0, 0, 0); }
    segment upper { site base->location = trans(0, 0, 0); site end->location = trans(30, 0, 0); }
    segment fore { mass = 2; centerofmass = (30, 0, 0); site base->location = trans(0, 0, 0); site tip->location = trans(30, 0, 0); }
    joint shoulder { connect post.base to upper.base; type = R(z); }
    joint elbow { connect upper.end to fore.base; type = R(z); llimit = (0deg); ulimit = (150deg); }
    root = post.base;
}";

/// A workbench with its output and a folder of its own.
pub(crate) struct Session {
    bench: Workbench,
    pub(crate) output: Capture,
    folder: TempDir,
}

impl Session {
    pub(crate) fn new(jcl: &str) -> Self {
        Self::with(Capture::default(), jcl)
    }

    pub(crate) fn in_window(jcl: &str) -> Self {
        Self::with(Capture::interactive(), jcl)
    }

    fn with(output: Capture, jcl: &str) -> Self {
        let mut session = Self { bench: Workbench::new(output.clone()), output, folder: TempDir::new().unwrap() };
        session.ok(jcl);
        session
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn file(&self, name: &str, text: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).unwrap();
        path
    }

    pub(crate) fn open(&mut self, name: &str, text: &str) {
        let path = self.file(name, text);
        self.bench.read(path).unwrap();
    }

    /// `@` stands for its folder.
    fn expand(&self, jcl: &str) -> String {
        jcl.replace('@', &self.folder.path().to_string_lossy())
    }

    #[track_caller]
    pub(crate) fn ok(&mut self, jcl: &str) {
        if let Err(error) = self.bench.run(&self.expand(jcl)) {
            panic!("{error}");
        }
    }

    /// The error as the user reads it, with `@` for the folder.
    #[track_caller]
    pub(crate) fn error(&mut self, jcl: &str) -> String {
        let error = self.bench.run(&self.expand(jcl)).expect_err(jcl);
        assert_eq!(self.output.take_diagnostics().last(), Some(&error));
        error.to_string().replace(&self.expand("@"), "@")
    }

    pub(crate) fn warnings(&mut self) -> Vec<String> {
        self.output.take_diagnostics().iter().map(|own| own.to_string().replace(&self.expand("@"), "@")).collect()
    }

    /// The one line that `jcl` prints.
    #[track_caller]
    pub(crate) fn query(&mut self, jcl: &str) -> Value {
        self.ok(jcl);
        let [line] = &self.output.take_lines()[..] else { panic!("`{jcl}` must print one line") };
        serde_json::from_str(line).unwrap()
    }

    pub(crate) fn figures(&mut self) -> Value {
        self.query("print_names();")["names"].clone()
    }

    #[track_caller]
    pub(crate) fn assert_at(&mut self, site: &str, expected: [f64; 3]) {
        assert_near(&self.query(&format!("print_site({site});"))["position"], &expected, 1e-9);
    }

    #[track_caller]
    pub(crate) fn at(&mut self, site: &str) -> DVec3 {
        vector(&self.query(&format!("print_site({site});"))["position"])
    }

    #[track_caller]
    pub(crate) fn assert_within(&mut self, site: &str, expected: impl Into<DVec3>, tolerance: f64) {
        let (at, expected) = (self.at(site), expected.into());
        assert!(at.distance(expected) <= tolerance, "{site} is at {at}, not {expected}");
    }

    /// Of its first axis.
    #[track_caller]
    pub(crate) fn angle(&mut self, joint: &str) -> f64 {
        self.query(&format!("print_joint({joint});"))["angles"][0].as_f64().unwrap()
    }

    /// Runs one edit, and checks that it can be undone and done again.
    #[track_caller]
    pub(crate) fn step(&mut self, jcl: &str) {
        let describe = |session: &mut Self| format!("{}{}", session.state(), session.query("print_motions();"));
        let before = describe(self);
        self.ok(jcl);
        let after = describe(self);
        assert!(after != before, "`{jcl}` changed nothing");
        for (command, expected) in [("undo();", before), ("redo();", after)] {
            self.ok(command);
            assert_same(&describe(self), &expected, jcl);
        }
    }

    /// Checks that each statement is refused for that cause, and changes nothing.
    #[track_caller]
    pub(crate) fn refuses(&mut self, cases: &[(&str, &str)]) {
        let before = self.state();
        for (jcl, cause) in cases {
            assert_has(&self.error(jcl), cause);
            assert_same(&self.state(), &before, jcl);
        }
    }

    /// Opens what `write_scene` writes in a new session.
    #[track_caller]
    pub(crate) fn reopen(&mut self) -> Self {
        self.ok(r#"write_scene("@/saved.jcl");"#);
        let mut reopened = Self::new("");
        if let Err(error) = reopened.read(self.path("saved.jcl")) {
            panic!("{error}");
        }
        reopened
    }

    /// Runs what `write_script` writes in a new session.
    pub(crate) fn replay(&mut self) -> Self {
        self.ok(r#"write_script("@/replay.jcl");"#);
        let mut replayed = Self::new("");
        if let Err(error) = replayed.read(self.path("replay.jcl")) {
            panic!("{error}\n{}", self.recorded_script(None));
        }
        replayed
    }

    /// All about the scene, to the last digit.
    pub(crate) fn state(&self) -> String {
        let environment = self.environment();
        let mut text = format!("frame {} of {}\n", self.scene().time(), self.scene().last_frame());
        writeln!(text, "{:?}", environment.shared_attributes().collect::<Vec<_>>()).unwrap();
        let world = environment.world().figure;
        for (_, figure) in environment.figures().chain([(world, &environment[world])]) {
            let (root, attachment, properties) = (figure.root(), figure.attachment(), figure.properties());
            writeln!(text, "{} {:?} {root:?} {attachment:?} {properties:?}", figure.name(), figure.location()).unwrap();
            writeln!(text, "{:?}", figure.attributes().collect::<Vec<_>>()).unwrap();
            for (key, own) in figure.segments() {
                let shape = own.psurf().map(|psurf| (psurf.nodes().len(), psurf.face_count(), psurf.bounds()));
                let fields = (&own.attributes, own.mass, own.center_of_mass, own.inertia, own.light, &own.properties);
                writeln!(text, "{} {:?} {shape:?} {fields:?}", own.name(), figure.segment_frame(key)).unwrap();
            }
            figure.sites().for_each(|(_, site)| writeln!(text, "{site:?}").unwrap());
            figure.joints().for_each(|(key, own)| writeln!(text, "{own:?} {:?}", figure.joint_state(key)).unwrap());
            figure.constraints().for_each(|(_, constraint)| writeln!(text, "{constraint:?}").unwrap());
        }
        text
    }
}

impl Deref for Session {
    type Target = Workbench;
    fn deref(&self) -> &Workbench {
        &self.bench
    }
}

impl DerefMut for Session {
    fn deref_mut(&mut self) -> &mut Workbench {
        &mut self.bench
    }
}

pub(crate) fn vector(value: &Value) -> DVec3 {
    DVec3::from_array(std::array::from_fn(|index| value[index].as_f64().unwrap()))
}

#[track_caller]
pub(crate) fn assert_near(value: &Value, expected: &[f64], tolerance: f64) {
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    let is_near = |(own, expected): (&Value, &f64)| own.as_f64().is_some_and(|own| (own - expected).abs() <= tolerance);
    assert!(items.len() == expected.len() && items.iter().zip(expected).all(is_near), "{value} is not {expected:?}");
}

#[track_caller]
pub(crate) fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}

/// Shows the first line that differs, since a scene has many.
#[track_caller]
pub(crate) fn assert_same(one: &str, other: &str, context: &str) {
    let differing = one.lines().zip(other.lines()).find(|(one, other)| one != other);
    assert!(one == other, "{context}\n{differing:#?}");
}
