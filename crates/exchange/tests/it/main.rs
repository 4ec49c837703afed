//! Tests of importing and exporting, on files that the tests write.

mod bvh;
mod collada;
mod export;
mod gltf;
mod habits;
mod meshes;
mod pictures;
mod robot_shapes;
mod samples;
mod takes;
mod unread;
mod urdf;

use glam::DVec3;
use pantin_exchange::{ImportOptions, Imported, import, import_with_motion};
use pantin_files::{Diagnostic, FilePath, Finder};
use pantin_psurf::{Attribute, Psurf};
use peabody::Figure;
use std::path::{Path, PathBuf};

/// A temporary folder of files.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, content).unwrap();
        path
    }
}

/// One of the small files in `models`.
fn model(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/models").join(name)
}

fn model_text(name: &str) -> String {
    std::fs::read_to_string(model(name)).unwrap()
}

/// A glTF file of `models`, with values set at paths of keys and indices.
fn model_json(name: &str, changes: &[(&str, serde_json::Value)]) -> String {
    let mut file: serde_json::Value = serde_json::from_str(&model_text(name)).unwrap();
    for (path, value) in changes {
        let place = path.split('/').fold(&mut file, |within, key| match key.parse::<usize>() {
            Ok(index) => &mut within[index],
            Err(_) => &mut within[key],
        });
        *place = value.clone();
    }
    file.to_string()
}

/// Writes a figure alone, and returns the warnings.
fn write_alone(figure: &Figure, path: &Path) -> Vec<String> {
    let (mut scene, options) = (peabody::Environment::default(), Default::default());
    let ids = [scene.add_figure(figure.clone()).unwrap()];
    pantin_exchange::export(&scene, &ids, path, &options).unwrap();
    let format = pantin_exchange::Format::of(&FilePath::from(path).extension()).unwrap();
    pantin_exchange::export_warnings(&scene, &ids, format, &options)
        .into_iter()
        .map(|warning| warning.message)
        .collect()
}

/// The nodes of its skin and of all its shapes, in the world.
fn world_nodes(figure: &Figure) -> Vec<DVec3> {
    let shapes = figure.segment_frames().filter_map(|(key, frame)| Some((figure[key].psurf()?, frame)));
    let rigid = shapes.flat_map(|(psurf, frame)| psurf.nodes().iter().map(move |&node| frame.transform_point3(node)));
    figure.skin().iter().flat_map(|skin| skin.posed_nodes(figure)).chain(rigid).collect()
}

/// In any order.
#[track_caller]
fn assert_nodes(figure: &Figure, expected: &[[i32; 3]]) {
    let nodes = world_nodes(figure);
    let is_there = |point: &[i32; 3]| nodes.iter().any(|node| node.distance(point.map(f64::from).into()) < 1e-3);
    assert!(nodes.len() == expected.len() && expected.iter().all(is_there), "{nodes:?} is not {expected:?}");
}

fn try_open(path: &Path, options: &ImportOptions) -> Result<(Figure, Vec<String>), Diagnostic> {
    let mut warnings = Vec::new();
    let figure = import(&FilePath::from(path), &Finder::default(), options, &mut warnings)?;
    Ok((figure, warnings.into_iter().map(|warning| warning.message).collect()))
}

fn open(path: &Path) -> (Figure, Vec<String>) {
    try_open(path, &ImportOptions::default()).unwrap_or_else(|error| panic!("{error}"))
}

/// Opens a file with its motions, which should give no warnings.
#[track_caller]
fn open_moving(path: &Path) -> Imported {
    let mut warnings = Vec::new();
    let imported = import_with_motion(&path.into(), &Finder::default(), &ImportOptions::default(), &mut warnings);
    assert_eq!(warnings, []);
    imported.unwrap_or_else(|error| panic!("{error}"))
}

/// The figure at a place between the samples of its first motion.
fn posed(imported: &Imported, position: f64) -> Figure {
    let mut figure = imported.figure.clone();
    imported.clips[0].1.pose(&mut figure, position);
    figure
}

fn base(figure: &Figure, segment: &str) -> DVec3 {
    figure.segment_frame(figure.find_segment(segment).expect(segment)).translation
}

/// Swaps words and numbers of a text for awkward ones, from a fixed seed. Whatever opens must play finitely.
fn survives_mutation(name: &'static str, whole: &str) {
    const AWKWARD: [&str; 14] = [
        "0",
        "1",
        "2",
        "3",
        "7",
        "-1",
        "0.5",
        "1e14",
        "1e-300",
        "99999999999",
        "18446744073709551615",
        "null",
        "}",
        "",
    ];
    let words: Vec<_> = whole.split(|c: char| !c.is_alphanumeric() && c != '.').filter(|own| !own.is_empty()).collect();
    let (mut rng, mut opened) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..3000 {
        let mut text = whole.to_owned();
        let mut chosen = rng.choose_multiple(words.iter(), 2);
        chosen.truncate(rng.usize(1..=2));
        chosen.sort_by_key(|word| std::cmp::Reverse(word.as_ptr()));
        for word in chosen {
            let at = word.as_ptr().addr() - whole.as_ptr().addr();
            text.replace_range(at..at + word.len(), rng.choice(AWKWARD).unwrap());
        }
        let file = FilePath::BuiltIn((name, text.clone().into_bytes().leak()));
        match import_with_motion(&file, &Finder::default(), &ImportOptions::default(), &mut Vec::new()) {
            Err(error) => assert!(error.place.is_some(), "{error} in {text}"),
            Ok(Imported { mut figure, clips, .. }) => {
                clips.iter().for_each(|(_, clip)| clip.pose(&mut figure, 0.5));
                assert!(figure.segment_frames().all(|(_, frame)| frame.is_finite()), "{text}");
                assert!(
                    figure.skin().iter().flat_map(|skin| skin.posed_nodes(&figure)).all(DVec3::is_finite),
                    "{text}"
                );
                opened += 1;
            }
        }
    }
    assert!(opened > 100, "only {opened} opened");
}

/// Opens a file that should give no warnings.
#[track_caller]
fn open_text(name: &str, content: impl AsRef<[u8]>) -> Figure {
    let (figure, warnings) = open(&Folder::new().write(name, content));
    assert_eq!(warnings, [""; 0]);
    figure
}

#[track_caller]
fn assert_refused(name: &str, content: impl AsRef<[u8]>, wanted: &str) {
    let error = try_open(&Folder::new().write(name, content), &ImportOptions::default()).unwrap_err().to_string();
    assert!(error.contains(name) && error.contains(wanted), "`{wanted}` is not in: {error}");
}

/// Cuts a file short at every byte, and drops every byte. Whatever opens must be fit to draw.
fn survives_damage(name: &'static str, whole: &[u8]) {
    for at in 0..whole.len() {
        for damaged in [whole[..at].to_vec(), [&whole[..at], &whole[at + 1..]].concat()] {
            let file = FilePath::BuiltIn((name, damaged.leak()));
            match import(&file, &Finder::default(), &ImportOptions::default(), &mut Vec::new()) {
                Err(error) => assert!(error.place.is_some(), "byte {at}: {error}"),
                Ok(figure) => {
                    let mut meshes =
                        figure.segments().filter_map(|(_, segment)| segment.psurf()).map(|psurf| psurf.mesh());
                    assert!(meshes.all(|mesh| mesh.vertices.iter().all(|own| own.normal.is_normalized())), "byte {at}");
                }
            }
        }
    }
}

/// The first segment's surface.
fn shape(figure: &Figure) -> &Psurf {
    figure.segments().next().unwrap().1.psurf().unwrap()
}

/// The look of a face of the first segment.
fn look(figure: &Figure, face: usize) -> &Attribute {
    let index = shape(figure).face(face).unwrap().attribute() as usize;
    figure.attribute(&figure.segments().next().unwrap().1.attributes[index]).unwrap()
}

fn volume(figure: &Figure) -> f64 {
    shape(figure).mass_properties(1.0).unwrap().volume
}

#[track_caller]
fn assert_near(actual: DVec3, expected: impl Into<DVec3>) {
    assert_within(actual, expected, 1e-9);
}

#[track_caller]
fn assert_within(actual: DVec3, expected: impl Into<DVec3>, tolerance: f64) {
    let expected = expected.into();
    assert!(actual.distance(expected) < tolerance, "{actual} is not {expected}");
}

/// A binary STL of the tetrahedron on the origin and the three points at `size` along the axes.
fn binary_tetrahedron(header: &str, size: f32) -> Vec<u8> {
    let [o, x, y, z] = [[-0.0; 3], [size, 0.0, 0.0], [0.0, size, 0.0], [0.0, 0.0, size]];
    let mut bytes = format!("{header:80}").into_bytes();
    bytes.extend(4_u32.to_le_bytes());
    for [a, b, c] in [[o, y, x], [[0.0, 6e-17, 0.0], x, z], [o, z, y], [x, y, z]] {
        bytes.extend([[f32::NAN; 3], a, b, c].as_flattened().iter().flat_map(|number| number.to_le_bytes()));
        bytes.extend([0, 0]);
    }
    bytes
}
