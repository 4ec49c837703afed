use crate::{draw, try_draw};
use glam::{DAffine3, DVec3, dvec3};
use pantin_files::Finder;
use pantin_plants::{Finish, Graftal, Origin, Plant, Recipe, Response, Stems, Timelapse};
use pantin_psurf::{Bounds, Psurf};
use peabody::{Environment, Figure, Geometry, Name, Reader, Writer};
use std::f64::consts::PI;

fn finder() -> Finder {
    let mut finder = Finder::default();
    finder.built_in.extend(pantin_figures::FILES);
    finder.built_in.push(("fork.lsys", FORK.as_bytes()));
    finder
}

const FORK: &str = "lsystem fork; table t { A(l) -> wi(l / 20) F(l) [ + A(l * 0.6) ] [ - A(l * 0.6) ]; };
    attributes { axiom A(100); derivation t(4); };";

fn recipe(file: &str) -> Recipe {
    Recipe::new(Origin::File(file.into()))
}

fn grow(recipe: &Recipe) -> Plant {
    let mut warnings = Vec::new();
    let plant = recipe.grow(&finder(), &mut warnings).unwrap();
    assert_eq!(warnings, []);
    plant
}

fn figure(plant: &Plant) -> Figure {
    plant.figure(Name::legalize("plant")).unwrap()
}

fn bounds(figure: &Figure) -> Option<Bounds> {
    Bounds::around(figure.segment_frames().flat_map(|(key, frame)| {
        figure[key].psurf().unwrap().nodes().iter().map(move |&node| frame.transform_point3(node))
    }))
}

fn surface(axiom: &str, stems: Stems) -> Psurf {
    let mut finish = Finish::default();
    finish.stems = stems;
    let figure = figure(&Plant::new(try_draw("", axiom, "coneres 64;").unwrap().0, finish));
    Psurf::clone(figure.segments().next().unwrap().1.psurf().unwrap())
}

#[test]
fn a_plant_stands_up_in_the_workbench() {
    let ball = bounds(&figure(&Plant::new(draw("f(30) &(90) f(20) tu(90) f(10) s"), Finish::default()))).unwrap();
    assert!(ball.center().abs_diff_eq(dvec3(10.0, 30.0, -20.0), 1e-9));
}

#[test]
fn stems_are_closed_solids() {
    for (stems, volume) in [(Stems::Cylinders, PI * 4.0 * 10.0), (Stems::Smooth, PI * 4.0 * 10.0 / 3.0)] {
        let psurf = surface(if stems == Stems::Smooth { "wi(2) F wi(0) F" } else { "wi(2) F" }, stems);
        assert!((psurf.mass_properties(1.0).unwrap().volume / volume - 1.0).abs() < 0.002, "{stems:?}");
    }
    assert!(surface("F tu F [ tu F ] F", Stems::Smooth).is_closed());
    assert_eq!(surface("F F s", Stems::Lines).mesh().lines.len(), 2);
}

#[test]
fn a_smooth_branch_through_points_of_a_circle_is_a_torus() {
    let (radius, turn) = (50.0, 30.0_f64);
    let chord = 2.0 * radius * (turn.to_radians() / 2.0).sin();
    let psurf = surface(&format!("wi(4) tu(15) {}", format!("F({chord}) tu({turn}) ").repeat(8)), Stems::Smooth);
    let center = DVec3::X * radius;
    let mut checked = 0;
    // The first and last stems have only one neighbour to bend them.
    for vertex in psurf.mesh().vertices.iter().filter(|own| own.position.y > 30.0) {
        let position = vertex.position.as_dvec3();
        let outward = position - center - (position - center).with_z(0.0).normalize() * radius;
        // Straight stems would be out by 1.7.
        assert!((outward.length() - 4.0).abs() < 0.15 && outward.angle_between(vertex.normal.as_dvec3()) < 0.05);
        checked += 1;
    }
    assert!(checked > 64 * 5);
}

#[test]
fn every_built_in_plant_grows_cleanly_from_the_ground() {
    let names: Vec<_> =
        pantin_figures::FILES.iter().map(|file| file.0).filter(|name| name.ends_with(".lsys")).collect();
    assert!(names.len() >= 8);
    for name in names {
        let Bounds { min, max } = bounds(&figure(&grow(&recipe(name)))).unwrap();
        assert!((-0.02 * max.y..1.0).contains(&min.y) && (30.0..1200.0).contains(&max.y), "{name}: {min} to {max}");
    }
}

#[test]
fn a_jointed_plant_looks_the_same_until_a_branch_is_bent() {
    let mut jointed = recipe("fork.lsys");
    jointed.joints = 2;
    let (rigid, mut figure) = (figure(&grow(&recipe("fork.lsys"))), figure(&grow(&jointed)));
    assert_eq!((figure.joints().len(), bounds(&figure)), (2, bounds(&rigid)));
    let site = |figure: &Figure, segment, site| figure.site_frame(figure.find_site(segment, site).unwrap()).translation;
    let (base, tip, other) =
        (site(&figure, "branch_1", "base"), site(&figure, "branch_1", "tip"), site(&figure, "branch_2", "tip"));
    assert!(base.abs_diff_eq(DVec3::Y * 100.0, 1e-9) && tip.distance(base) > 100.0);
    figure.set_values(figure.find_joint("branch_1").unwrap(), &[0.0, 20.0]);
    let bent = site(&figure, "branch_1", "tip");
    assert!(((bent - base).angle_between(tip - base).to_degrees() - 20.0).abs() < 1e-6);
    assert_eq!(site(&figure, "branch_2", "tip"), other);
}

#[test]
fn replacing_keeps_the_pose_while_the_joints_stay() {
    let (mut scene, mut recipe) = (Environment::default(), recipe("fork.lsys"));
    recipe.joints = 6;
    let id = scene.add_figure(figure(&grow(&recipe))).unwrap();
    let joint = scene[id].find_joint("branch_1").unwrap();
    scene.edit(id, |figure| figure.set_values(joint, &[5.0, 0.0])).unwrap();
    recipe.size = 2.0;
    grow(&recipe).replace(&mut scene, id).unwrap();
    assert_eq!(scene[id].values(joint), [5.0, 0.0]);
    recipe.joints = 0;
    grow(&recipe).replace(&mut scene, id).unwrap();
    assert_eq!((scene[id].segments().len(), scene[id].sites().count()), (1, 1));
    assert_eq!(bounds(&scene[id]), bounds(&figure(&grow(&recipe))));
}

#[test]
fn growth_is_gradual_and_ends_with_the_whole_plant() {
    let plant = grow(&recipe("fork.lsys"));
    let mut scene = Environment::default();
    let id = scene.add_figure(figure(&plant)).unwrap();
    let (full, timelapse) = (bounds(&scene[id]).unwrap().max.y, Timelapse::new(plant));
    let heights = (0..=100).map(|percent| {
        timelapse.show(&mut scene, id, f64::from(percent) / 100.0).unwrap();
        bounds(&scene[id]).map_or(0.0, |bounds| bounds.max.y)
    });
    let heights: Vec<_> = heights.collect();
    assert_eq!((heights[0], heights[100]), (0.0, full));
    assert!(heights.windows(2).all(|pair| (0.0..0.03 * full).contains(&(pair[1] - pair[0]))), "{heights:?}");
}

#[test]
fn a_figure_of_the_scene_is_a_hull() {
    let mut roof = Figure::new(Name::legalize("roof"));
    let slab = roof.add_segment(Name::legalize("slab")).unwrap();
    roof.segment_mut(slab).unwrap().geometry =
        Some(Geometry::generated(Psurf::cuboid(dvec3(900.0, 10.0, 900.0)).unwrap()));
    let base = roof.add_site(slab, Name::legalize("base"), DAffine3::IDENTITY).unwrap();
    roof.reroot(base).unwrap();
    roof.set_location(DAffine3::from_translation(DVec3::Y * 305.0));
    let mut scene = Environment::default();
    scene.add_figure(roof).unwrap();
    let mut seedling = figure(&grow(&recipe("fork.lsys")));
    seedling.set_location(DAffine3::from_translation(DVec3::Y * 50.0));
    let id = scene.add_figure(seedling).unwrap();
    let [pruned, turned] = [Response::Prune, Response::Reflect(0.0)].map(|response| {
        let mut recipe = recipe("fork.lsys");
        (recipe.size, recipe.hull) = (2.0, Some(("roof".into(), response)));
        let plant = recipe.grow_as(&scene, id, &finder(), &mut Vec::new());
        bounds(&figure(&plant.unwrap())).unwrap()
    });
    // The roof is 250 above the root, and the stems that meet it have a radius of 6.
    assert!([pruned, turned].iter().all(|own| (250.0..=256.01).contains(&own.max.y)), "{pruned:?} {turned:?}");
    assert!(pruned.max.x < 60.0 && turned.max.x > 120.0);
}

#[test]
fn a_recipe_is_saved_with_its_figure() {
    let (mut tree, mut graftal) = (recipe("fork.lsys"), Graftal::default());
    (tree.defines, tree.size, tree.joints, tree.growth) = (vec!["A_=\"b\"".into(), "C".into()], 0.3, 3, 0.8);
    (tree.hull, tree.variation.more_steps) = (Some(("wall".into(), Response::Reflect(0.25))), -1);
    graftal.steps = 2;
    for mut recipe in [tree, Recipe::new(Origin::Graftal(graftal))] {
        (recipe.variation.seed, recipe.smooth) = (Some(4_000_000_000), Some(false));
        let (mut scene, finder, folder) = (Environment::default(), finder(), tempfile::tempdir().unwrap());
        scene.add_figure(figure(&recipe.grow(&finder, &mut Vec::new()).unwrap())).unwrap();
        let path = folder.path().join("garden.env");
        Writer::new(&scene).save_environment(&path).unwrap();
        let mut again = Environment::default();
        let outcome = Reader::new(&finder).read_file(&mut again, &path.into(), None).unwrap();
        assert_eq!((Recipe::of(&again[outcome.figures[0]]), outcome.warnings), (Some(recipe), Vec::new()));
    }
}
