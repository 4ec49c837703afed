//! Expected values come from the bases' polynomials and from the geometry of circles.

use glam::{DAffine3, DVec3, dvec3};
use pantin_files::{Finder, Source};
use pantin_patches::{Basis, Patches};
use peabody::{Environment, Name, Reader, Writer};

const VASE: &str = include_str!("../../../../figures/vase.patch");

fn parse(text: &str) -> Patches {
    Patches::parse(&Source::new("test.patch", text)).unwrap()
}

fn blend(basis: Basis, t: f64) -> [f64; 4] {
    let (s, t2, t3) = (1.0 - t, t * t, t * t * t);
    match basis {
        Basis::Bezier => [s * s * s, 3.0 * s * s * t, 3.0 * s * t2, t3],
        Basis::BSpline => [s * s * s, 3.0 * t3 - 6.0 * t2 + 4.0, 3.0 * (t + t2 - t3) + 1.0, t3].map(|own| own / 6.0),
        _ => [2.0 * t2 - t3 - t, 3.0 * t3 - 5.0 * t2 + 2.0, 4.0 * t2 - 3.0 * t3 + t, t3 - t2].map(|own| own / 2.0),
    }
}

fn bumpy() -> Vec<DVec3> {
    (0..16).map(|index| dvec3(f64::from(index % 4), f64::from(index / 4), f64::from(index * index % 7) / 4.0)).collect()
}

#[test]
fn curves_follow_their_polynomials() {
    let points = [dvec3(0.0, 0.0, 1.0), dvec3(1.0, 5.0, 0.0), dvec3(4.0, 3.0, -2.0), dvec3(9.0, -1.0, 3.0)];
    for &basis in Basis::ALL {
        let psurf = Patches::curve(basis, &points).unwrap().psurf().unwrap();
        assert_eq!((psurf.nodes().len(), psurf.mesh().lines.len()), (9, 8));
        for (step, node) in psurf.nodes().iter().enumerate() {
            let wanted: DVec3 = blend(basis, step as f64 / 8.0).iter().zip(points).map(|(share, at)| at * *share).sum();
            assert!(node.abs_diff_eq(wanted, 1e-12), "{basis:?} {step}");
        }
    }
}

#[test]
fn rational_patches_follow_their_polynomials_and_have_their_normals() {
    let (points, weight) = (bumpy(), |index: usize| 1.0 + (index % 3) as f64 / 4.0);
    for &basis in Basis::ALL {
        let mut patches = Patches::surface(basis, 4, &points).unwrap();
        (0..16).for_each(|index| patches.set_weight(index, weight(index)).unwrap());
        let at = |u: f64, v: f64| {
            let share = |index: usize| blend(basis, u)[index % 4] * blend(basis, v)[index / 4] * weight(index);
            (0..16).map(|index| points[index] * share(index)).sum::<DVec3>() / (0..16).map(share).sum::<f64>()
        };
        let psurf = patches.psurf().unwrap();
        assert_eq!((psurf.nodes().len(), psurf.face_count()), (81, 64));
        for corner in psurf.faces().flat_map(|face| face.corners()) {
            let mut places = (0..81).map(|index| (f64::from(index % 9) / 8.0, f64::from(index / 9) / 8.0));
            let (u, v) =
                places.find(|&(u, v)| at(u, v).abs_diff_eq(psurf.nodes()[corner.node as usize], 1e-9)).unwrap();
            let normal = (at(u + 1e-6, v) - at(u - 1e-6, v)).cross(at(u, v + 1e-6) - at(u, v - 1e-6)).normalize();
            assert!(corner.normal.unwrap().as_dvec3().abs_diff_eq(normal, 1e-5), "{basis:?} at {u}, {v}");
        }
        assert!(psurf.faces().all(|face| face.normal().z > 0.0));
    }
}

#[test]
fn a_rational_curve_is_exactly_a_half_circle() {
    let third = 1.0 / 3.0;
    let text = format!("point 1 0 0 point 1 2 0 {third} point -1 2 0 {third} point -1 0 0 curve 1 2 3 4 steps 6");
    let psurf = parse(&text).psurf().unwrap();
    assert_eq!(psurf.nodes().len(), 65);
    assert!(psurf.nodes().iter().all(|node| (node.length() - 1.0).abs() < 1e-12));
}

#[test]
fn thirty_six_patches_become_2304_in_three_steps_and_close_up() {
    let mut vase = parse(VASE);
    vase.set_steps(3).unwrap();
    let psurf = vase.psurf().unwrap();
    assert_eq!((vase.patch_count(), psurf.face_count()), (36, 2304));
    assert_eq!(psurf.nodes().len() + psurf.face_count(), psurf.edges().len() + 2, "Euler's count for a closed shape");
    for face in psurf.faces() {
        assert!(face.corners().all(|corner| corner.normal.unwrap().as_dvec3().dot(face.normal()) > 0.8));
    }
    let lowest = psurf.faces().min_by(|a, b| a.center().y.total_cmp(&b.center().y)).unwrap();
    assert!(lowest.normal().y < -0.9, "it faces outward");
}

#[test]
fn both_teapot_forms_are_read_and_stood_upright() {
    let points: String = bumpy().iter().map(|point| format!("{},{},{}\n", point.x, point.y, point.z)).collect();
    let numbered = parse(&format!("1\n1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16\n16\n{points}"));
    assert_eq!(numbered, parse(&format!("1\n3 3\n{}", points.replace(',', " "))));
    assert_eq!(numbered.positions().nth(5), Some(dvec3(1.0, 1.0, -1.0)));
    assert_eq!(parse(&format!("2\n3 3\n{points}3 3\n{points}")).positions().len(), 16);
}

#[test]
fn text_and_saved_figures_give_back_the_same_patches() {
    let vase = parse(VASE);
    assert_eq!(parse(&vase.to_text()), vase);
    let (mut scene, mut again) = (Environment::default(), Environment::default());
    scene.add_figure(vase.figure(Name::legalize("vase")).unwrap()).unwrap();
    let saved = Source::new("a.env", Writer::new(&scene).environment_text("a.env".as_ref()).unwrap());
    Reader::new(&Finder::default()).read_source(&mut again, &saved, None).unwrap();
    let (_, figure) = again.figures().next().unwrap();
    assert_eq!(Patches::of(figure, Patches::segment_in(figure).unwrap()).unwrap(), vase);
}

#[test]
fn the_shape_follows_a_site() {
    let mut figure = Patches::surface(Basis::Bezier, 4, &bumpy()).unwrap().figure(Name::legalize("a")).unwrap();
    let (segment, site) = (Patches::segment_in(&figure).unwrap(), figure.find_site("a", "p16").unwrap());
    figure.rename_site(site, Name::legalize("tip")).unwrap();
    figure.site_mut(site).unwrap().location = DAffine3::from_translation(dvec3(3.0, 3.0, 50.0));
    Patches::of(&figure, segment).unwrap().reshape(&mut figure, segment).unwrap();
    assert_eq!(figure[segment].psurf().unwrap().bounds().unwrap().max.z, 50.0);
}

#[test]
fn faults_have_a_place_and_a_cause() {
    let four = "point 0 0 0\npoint 1 0 0\npoint 2 1 0\npoint 3 0 0\n";
    for (text, wanted) in [
        (format!("{four}curve 1 2 3 5"), "5:13: error: there is no point 5"),
        (format!("{four}curve 0 1 2 3"), "5:7: error: there is no point 0"),
        (format!("{four}curve 1 2 3 4 1"), "5:1: error: the basis `bezier` needs 4, 7, 10"),
        (format!("{four}patch 1 2 3 4"), "5:1: error: a patch has 16 points, not 4"),
        (format!("{four}surface 0"), "5:1: error: the basis `bezier` needs"),
        (format!("{four}surface 4 1 2 3 4 1"), "5 points do not make rows of 4"),
        (four.to_owned(), "there is no curve"),
        ("point 0 nan 0".to_owned(), "1:9: error: expected a number"),
        ("point 0 0 0 0".to_owned(), "a weight must be"),
        ("piont 0 0 0".to_owned(), "did you mean `point`?"),
        ("steps 40".to_owned(), "from 0 to 8 steps"),
        ("point 0 1,5 2".to_owned(), "1:7: error: write decimals with a point"),
        ("pantin_patches 2".to_owned(), "up to version 1"),
        ("4000000000000\n3 3\n0 0 0".to_owned(), "expected a number, not the end of the file"),
    ] {
        let error = Patches::parse(&Source::new("test.patch", text)).unwrap_err().to_string();
        assert!(error.contains(wanted), "{error}");
    }
    let unequal = parse("basis Catmull-Rom point 0 0 0 900 point 1 0 0 point 2 1 0 point 3 0 0 900 curve 1 2 3 4");
    assert!(unequal.psurf().unwrap_err().message.contains("infinity"));
}

#[test]
fn no_mutation_panics_or_gives_nodes_that_are_not_finite() {
    let numbered = format!("1\n{}\n16\n", (1..=16).map(|own| own.to_string()).collect::<Vec<_>>().join(","));
    let points: String = bumpy().iter().map(|own| format!("{} {} {}\n", own.x, own.y, own.z)).collect();
    let texts = [VASE.to_owned(), numbered + &points, format!("1\n3 3\n{points}")];
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(8), 0);
    for text in texts.iter().cycle().take(900) {
        let mut text = text.clone().into_bytes();
        for _ in 0..random.u8(1..4) {
            let (at, byte) = (random.usize(..text.len()), random.choice(*b"00199-.e \n#,\xff").unwrap());
            if random.bool() { text[at] = byte } else { text.insert(at, byte) }
        }
        let Ok(mut patches) = Patches::parse(&Source::new("a", pantin_files::decode_text(&text))) else { continue };
        patches.set_steps(1).unwrap();
        assert!(patches.psurf().iter().flat_map(|psurf| psurf.nodes()).all(|node| node.is_finite()));
        accepted += 1;
    }
    assert!((50..850).contains(&accepted), "{accepted}");
    assert!(Patches::parse(&Source::new("a", " ".repeat(9 << 20))).unwrap_err().message.contains("up to 8 MiB"));
}
