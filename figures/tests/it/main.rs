//! The built-in figures are all embedded, open cleanly, and have the sizes and sites that scenes rely on.

use glam::{DVec3, dvec3};
use pantin_figures::FILES;
use pantin_files::Finder;
use peabody::{Environment, Figure, Reader};

fn open(name: &str) -> Figure {
    let mut finder = Finder::default();
    finder.built_in.extend(FILES);
    let file = FILES.iter().find(|file| file.0 == name).unwrap();
    let mut scene = Environment::default();
    let outcome = Reader::new(&finder).read_file(&mut scene, &pantin_files::FilePath::BuiltIn(*file), None).unwrap();
    assert!(outcome.warnings.is_empty(), "{name}: {:?}", outcome.warnings);
    scene[outcome.figures[0]].clone()
}

fn extremes(figure: &Figure) -> (DVec3, DVec3) {
    let nodes = figure.segment_frames().flat_map(|(key, frame)| {
        figure[key].psurf().unwrap().nodes().iter().map(move |&node| frame.transform_point3(node))
    });
    nodes.fold((DVec3::MAX, DVec3::MIN), |(min, max), node| (min.min(node), max.max(node)))
}

fn site(figure: &Figure, segment: &str, site: &str) -> DVec3 {
    figure.site_frame(figure.find_site(segment, site).unwrap()).translation
}

#[test]
fn the_list_matches_the_folder() {
    let entries = std::fs::read_dir(env!("CARGO_MANIFEST_DIR")).unwrap().map(|entry| entry.unwrap().path());
    let is_code =
        |extension: &std::ffi::OsStr| ["rs", "toml", "md", "lock", "orig"].iter().any(|code| extension == *code);
    let data = entries.filter(|path| path.extension().is_some_and(|extension| !is_code(extension)));
    let mut names: Vec<_> = data.map(|path| path.file_name().unwrap().to_string_lossy().into_owned()).collect();
    names.sort();
    assert_eq!(names, FILES.iter().map(|file| file.0).collect::<Vec<_>>());
}

#[test]
fn every_figure_opens_and_stands_on_its_base() {
    for (name, _) in FILES.iter().filter(|file| file.0.ends_with(".fig")) {
        let figure = open(name);
        assert_eq!(&**figure[figure.root().unwrap()].name(), "base", "{name}");
        assert_eq!((figure.location().translation, extremes(&figure).0.y), (DVec3::ZERO, 0.0), "{name}");
        assert!(figure.is_within_limits(), "{name}");
        for (_, segment) in figure.segments() {
            let psurf = segment.psurf().unwrap();
            assert!(psurf.is_closed() && segment.mass.unwrap() > 0.0, "{name}: {}", segment.name());
            assert!(psurf.faces().all(|face| (face.attribute() as usize) < segment.attributes.len()), "{name}");
        }
    }
}

#[test]
fn surfaces_are_where_their_sites_say() {
    for (name, top) in [("workbench", 90.0), ("box", 24.0), ("pallet", 14.4)] {
        let figure = open(&format!("{name}.fig"));
        assert_eq!((extremes(&figure).1.y, site(&figure, name, "top").y), (top, top));
    }
    let carton = open("box.fig");
    let (min, max) = extremes(&carton);
    assert!((max - min).abs_diff_eq(dvec3(36.0, 24.0, 26.0), 0.01));
    assert_eq!(["right_grip", "left_grip"].map(|grip| site(&carton, "box", grip).x), [min.x, max.x]);
    assert_eq!(site(&open("chair.fig"), "chair", "seat").y, 45.0);
}

#[test]
fn the_robot_stands_straight_at_zero_and_its_fingers_move_together() {
    let mut robot = open("robot_arm.fig");
    let joints: Vec<_> = robot.joints().map(|(key, _)| key).collect();
    joints.iter().for_each(|&joint| robot.set_values(joint, &[0.0]));
    assert!(site(&robot, "gripper", "tip").abs_diff_eq(DVec3::Y * 76.0, 1e-9));
    robot.set_values(robot.find_joint("grip").unwrap(), &[3.0]);
    let [left, right] = ["left_finger", "right_finger"].map(|finger| site(&robot, finger, "proximal").x);
    assert!((left - 3.0).abs() < 1e-9 && (right + 3.0).abs() < 1e-9, "{left} {right}");
}
