//! Other people's meshes. Distinct nodes, areas and volumes were computed from the raw files with NumPy.

use crate::*;

#[test]
#[ignore = "reads ../shared/samples"]
fn every_sample_mesh_opens_right() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/samples/meshes");
    // Nodes, faces, lines, points and warnings; then area and volume.
    let expected = [
        ("angle_block.STL", [352, 704, 0, 0, 0], 9.387337951492954, Some(1.145522542530532)),
        ("kinova_ring_small.STL", [226, 452, 0, 0, 0], 0.008573034396159496, Some(8.112389606908582e-6)),
        ("triangle_with_two_solids.stl", [6, 2, 0, 0, 0], 2.5, None),
        ("box_mat_with_spaces.obj", [8, 6, 0, 0, 1], 6.0, Some(1.0)),
        ("box_without_lineending.obj", [8, 6, 0, 0, 0], 6.0, Some(1.0)),
        ("concave_polygon.obj", [64, 1, 0, 0, 1], 0.24549669, None),
        ("cube_with_vertexcolors.obj", [8, 12, 0, 0, 0], 6.0, Some(1.0)),
        ("negative_indices.obj", [8, 6, 0, 0, 0], 24.0, Some(8.0)),
        ("testmixed.obj", [8, 48, 18, 24, 0], 6.0, Some(1.0)),
    ];
    for (name, counts, area, volume) in expected {
        let (figure, warnings) = open(&folder.join(name));
        let (psurf, mesh) = (shape(&figure), shape(&figure).mesh());
        assert_eq!(
            [psurf.nodes().len(), psurf.face_count(), mesh.lines.len(), mesh.points.len(), warnings.len()],
            counts,
            "{name}"
        );
        let areas = mesh.triangles.iter().map(|triangle| {
            let [a, b, c] = triangle.vertices.map(|at| psurf.nodes()[mesh.vertices[at as usize].node as usize]);
            (b - a).cross(c - a).length() / 2.0
        });
        let found = [Some(areas.sum()), psurf.mass_properties(1.0).map(|solid| solid.volume)];
        let agrees = |(found, expected): (Option<f64>, Option<f64>)| {
            found.zip(expected).map_or(found == expected, |(found, expected)| (found / expected - 1.0).abs() < 1e-6)
        };
        assert!(found.into_iter().zip([Some(area), volume]).all(agrees), "{name}: {found:?}");
    }
}
