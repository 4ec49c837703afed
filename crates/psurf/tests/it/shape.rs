use crate::{assert_close, assert_near, ell, parse};
use glam::{DAffine3, DMat3, DQuat, DVec3, Vec2, Vec3, dvec3};
use pantin_psurf::{Corner, InvalidPsurf, Psurf};
use std::f64::consts::{PI, TAU};

fn volume(psurf: &Psurf) -> f64 {
    psurf.mass_properties(1.0).unwrap().volume
}

#[test]
fn the_ell_has_its_edges_and_its_volume() {
    let ell = ell();
    assert_eq!(ell.edges().len(), 24);
    assert_close(volume(&ell), 2.0);
    assert!(ell.is_closed() && !ell.is_convex());
    for (index, edge) in ell.edges().iter().enumerate() {
        let runs = |face: Option<u32>, from, to| {
            let face = ell.face(face.unwrap() as usize).unwrap();
            let nodes = face.nodes();
            assert!(face.edges().any(|own| own as usize == index));
            (0..nodes.len()).any(|at| nodes[at] == from && nodes[(at + 1) % nodes.len()] == to)
        };
        assert!(runs(edge.left, edge.tail, edge.head) && runs(edge.right, edge.head, edge.tail), "{edge:?}");
    }
    assert_eq!((ell.faces_at(0), ell.edges_at(0).len()), (&[0, 2, 7][..], 3));
    assert_near(ell.node_normal(0), DVec3::NEG_ONE.normalize());
}

#[test]
fn concave_faces_are_covered_exactly_and_outward() {
    let ell = ell();
    let mesh = ell.mesh();
    for face in 0..2 {
        let normal = if face == 0 { Vec3::NEG_Z } else { Vec3::Z };
        let areas = mesh.triangles.iter().filter(|triangle| triangle.face == face).map(|triangle| {
            let [a, b, c] = triangle.vertices.map(|vertex| mesh.vertices[vertex as usize]);
            assert_eq!((a.normal, triangle.attribute), (normal, face));
            (b.position - a.position).cross(c.position - a.position).dot(normal) / 2.0
        });
        let areas: Vec<_> = areas.collect();
        assert!(areas.iter().all(|&area| area >= 0.0) && areas.iter().sum::<f32>() == 3.0, "{areas:?}");
    }
}

#[test]
fn short_faces_and_loose_edges_are_drawn_as_lines_and_points() {
    let psurf = parse("0 0 0 1 0 0 0 1 0 5 5 5; 2 1, 1 4; 1 2 3; 3 4; 4;");
    let mesh = psurf.mesh();
    assert_eq!(
        mesh.lines.iter().map(|line| (line.nodes, line.face)).collect::<Vec<_>>(),
        [([2, 3], Some(1)), ([0, 3], None)]
    );
    assert_eq!((mesh.triangles.len(), mesh.points[0].node, psurf.edges().len()), (1, 3, 5));
    assert_eq!((psurf.edges()[0].left, psurf.edges()[0].right), (None, Some(0)));
    assert_eq!(psurf.mass_properties(1.0), None);
}

#[test]
fn the_crease_angle_smooths_a_cylinder_but_not_its_rim() {
    let cylinder = Psurf::cylinder(1.0, 2.0, 16).unwrap();
    for vertex in &cylinder.mesh().vertices {
        let [radial, axial] = [vertex.position.with_y(0.0), Vec3::Y * vertex.position.y];
        assert!(vertex.normal.distance(radial).min(vertex.normal.distance(axial)) < 1e-5, "{vertex:?}");
    }
    let mut flat = cylinder.to_builder();
    flat.set_crease_angle_rad(0.1);
    assert_eq!(flat.build().unwrap().mesh().vertices.len(), 16 * 6);
}

#[test]
fn primitives_are_closed_outward_and_of_the_right_size() {
    let polygon = |radius: f64, sides: f64| sides / 2.0 * radius * radius * (TAU / sides).sin();
    for (psurf, expected, tolerance) in [
        (Psurf::cuboid(dvec3(1.0, 2.0, 3.0)), 6.0, 1e-12),
        (Psurf::cylinder(2.0, 3.0, 7), polygon(2.0, 7.0) * 3.0, 1e-12),
        (Psurf::cone(2.0, 3.0, 7), polygon(2.0, 7.0), 1e-12),
        (Psurf::sphere(2.0, 64), 4.0 / 3.0 * PI * 8.0, 0.005),
        (Psurf::capsule(1.0, 5.0, 64), 4.0 / 3.0 * PI + 5.0 * PI, 0.005),
    ] {
        let psurf = psurf.unwrap();
        assert!((volume(&psurf) / expected - 1.0).abs() < tolerance, "{} is not {expected}", volume(&psurf));
        assert!(psurf.is_convex() && psurf.faces().all(|face| face.normal().dot(face.center()) > 0.0));
        assert_eq!(psurf.nodes().len() + psurf.face_count(), psurf.edges().len() + 2);
    }
    assert_eq!(Psurf::sphere(f64::NAN, 8), Err(InvalidPsurf::BadSize));
    assert!(Psurf::cone(0.0, 0.0, 0).unwrap().mesh().triangles.is_empty());
}

#[test]
fn a_far_turned_box_has_the_textbook_inertia() {
    let turn = DMat3::from_quat(DQuat::from_scaled_axis(dvec3(0.3, -0.8, 0.5)));
    let center = dvec3(1e5, -2e5, 3.0);
    let cuboid = Psurf::cuboid(dvec3(1.0, 2.0, 3.0)).unwrap();
    let found =
        cuboid.transformed(DAffine3::from_mat3_translation(turn, center)).unwrap().mass_properties(2.0).unwrap();
    assert_close(found.mass, 12.0);
    assert_near(found.center_of_mass, center);
    assert!(found.inertia.abs_diff_eq(turn * DMat3::from_diagonal(dvec3(13.0, 10.0, 5.0)) * turn.transpose(), 1e-7));
}

#[test]
fn cavities_count_and_careless_winding_does_not() {
    let nodes = "0 0 0 6 0 0 0 6 0 0 0 6;;";
    let outward = format!("{nodes} 1 3 2; 1 2 4; 1 4 3; 2 3 4;;");
    for faces in ["1 2 3; 1 4 2; 1 3 4; 2 4 3;", "1 2 3; 1 2 4; 1 4 3; 2 3 4;"] {
        let found = parse(&format!("{nodes}{faces}")).mass_properties(1.0).unwrap();
        assert_close(found.volume, 36.0);
        assert_near(found.center_of_mass, DVec3::splat(1.5));
    }
    let hollow = parse(&format!("{outward} 1 1 1 2 1 1 1 2 1 1 1 2;; 1 2 3; 1 4 2; 1 3 4; 2 4 3;"));
    assert_close(volume(&hollow), 36.0 - 1.0 / 6.0);
    assert!(hollow.contains(DVec3::splat(0.5)) && !hollow.contains(DVec3::splat(1.2)));
    assert_eq!(parse(&format!("{nodes} 1 3 2; 1 2 4; 1 4 3;")).mass_properties(1.0), None);
}

#[test]
fn mirroring_keeps_faces_and_normals_outward() {
    let mut builder = Psurf::builder();
    let corners = DVec3::AXES
        .map(|at| Corner::new(builder.add_node(at)).with_normal(Vec3::ONE).with_uv(Vec2::splat(at.x as f32)));
    builder.add_face_with(corners, 0);
    let mirrored = builder.build().unwrap().transformed(DAffine3::from_scale(dvec3(-2.0, 1.0, 1.0))).unwrap();
    let (face, expected) = (mirrored.face(0).unwrap(), dvec3(-1.0, 2.0, 2.0) / 3.0);
    assert_near(face.normal(), expected);
    for corner in face.corners() {
        assert_near(corner.normal.unwrap().as_dvec3(), expected);
        assert_eq!(corner.uv == Vec2::ONE, corner.node == 0);
    }
    assert!(matches!(mirrored.transformed(DAffine3::from_scale(DVec3::INFINITY)), Err(InvalidPsurf::OutOfRange(_))));
}

#[test]
fn deleting_renumbers_what_is_left() {
    let mut builder =
        parse("0 0 0 1 0 0 2 0 0 3 0 0; 1 2 3 4; 1 2 3; 2 3 4 [attribute 2] {pantin.uvs 1 2 3 4 5 6};; 9 9 9;; 1;")
            .to_builder();
    builder.remove_nodes(|node| node == 0);
    let expected = "1 0 0 2 0 0 3 0 0; 2 3; 1 2 3 [attribute 2] {pantin.uvs 1 2 3 4 5 6};;";
    assert_eq!(builder.clone().build().unwrap(), parse(&format!("{expected} 9 9 9;; 1;")));
    builder.remove_faces(|face| face == 1);
    builder.remove_unused_nodes();
    assert_eq!(builder.build().unwrap(), parse(expected));
}

#[test]
fn a_face_across_csurfs_joins_them_and_a_bad_one_is_refused() {
    let with_face = |nodes: &[u32]| {
        let mut builder = ell().to_builder();
        builder.add_face(nodes, 0);
        builder.build()
    };
    assert_eq!(with_face(&[0, 1, 15]).unwrap().csurfs().count(), 1);
    assert_eq!(with_face(&[0, 1, 16]), Err(InvalidPsurf::NoSuchNode(16)));
    assert_eq!(with_face(&[]), Err(InvalidPsurf::EmptyFace));
}

/// A 1 m cube whose top and front are cut across x into strips, at places that the other faces know nothing of.
fn cube_in_strips(top: &[f64], front: &[f64], lid_height: f64) -> Psurf {
    let cube = Psurf::cuboid(DVec3::splat(100.0)).unwrap();
    let mut builder = Psurf::builder();
    for face in cube.faces() {
        let (is_top, is_front) = (face.normal().y > 0.5, face.normal().z > 0.5);
        let cuts = [
            &[-50.0][..],
            if is_top {
                top
            } else if is_front {
                front
            } else {
                &[]
            },
            &[50.0],
        ]
        .concat();
        for strip in cuts.windows(2) {
            let corners = face.positions().map(|at| at.with_x(at.x.clamp(strip[0], strip[1])));
            let lifted = corners.map(|at| if is_top && at.x.abs() < 50.0 { at.with_y(lid_height) } else { at });
            let nodes: Vec<_> = lifted.map(|at| builder.add_node(at)).collect();
            builder.add_face(&nodes, 0);
        }
    }
    builder.build().unwrap()
}

#[test]
fn t_junctions_leave_a_solid_closed_but_a_slit_does_not() {
    for (top, front) in [(&[0.0][..], &[][..]), (&[-30.0, 1.0, 20.0], &[-10.0, 1.0, 5.0, 40.0])] {
        let cube = cube_in_strips(top, front, 50.0);
        assert!(cube.is_closed() && cube.contains(DVec3::new(0.0, -10.0, 0.0)));
        assert!((cube.mass_properties(1.0).unwrap().volume - 1e6).abs() < 1e-6);
        assert!(!cube_in_strips(top, front, 50.05).is_closed());
    }
}
