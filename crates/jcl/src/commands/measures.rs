//! Queries about shapes. Nodes, edges and faces count from 1, as in psurf files.

use super::json::{joined, matrix, xyz};
use super::psurfs::psurf_of;
use crate::param::{edge, face, node, number, point, shape, vector};
use crate::{Failure, Outcome, Table, Workbench};
use glam::{DAffine3, DVec3};
use pantin_psurf::{Face, FacePoint, Item, MassProperties, Plane, Psurf, Ray, RayHit, nearest_on_edge};
use peabody::SegmentId;
use serde_json::{Value, json};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("info/psurf");
    let help = "Prints a shape's counts of `nodes`, `edges` and `faces`, its `volume`, `area`, whether it is `closed`, \
        and in its segment's frame its `min` and `max`.";
    menu.query("print_psurf", help, shape(), print_psurf);
    let help = "Prints the `volume`, `mass`, `center_of_mass` and `inertia` of a closed shape filled at a density in \
        kg/m³, in its segment's frame.";
    menu.query("print_inertia", help, (shape(), number("density").positive().or(1000.0)), print_inertia);
    let help = "Prints a node's `position`, its `local` position in its segment, and its `edges` and `faces`.";
    menu.query("print_node", help, (shape(), node()), print_node);
    let help = "Prints an edge's `tail` and `head` nodes, its `left` and `right` faces, and its `length`.";
    menu.query("print_edge", help, (shape(), edge()), print_edge);
    let help = "Prints a face's `nodes`, `edges`, `center`, `normal`, `area` and `attribute`.";
    menu.query("print_face", help, (shape(), face()), print_face);
    add_distances(table);
}

fn add_distances(table: &mut Table) {
    let mut menu = table.menu("info/distance");
    let help = "Prints the `distance` between two shapes, their closest points `point1` and `point2`, and the `item1` \
        and `item2` that hold those.";
    menu.query("print_distance", help, (shape().named("first"), shape().named("second")), print_distance);
    let help = "Prints the `distance` from a point to a shape's surface, the nearest `point`, its `item`, and whether \
        the given one is `inside`.";
    menu.query("print_point_distance", help, (shape(), point("point")), print_point_distance);
    let help = |from, to| format!("Prints the `distance` from {from} to {to}, and the nearest `point` of that.");
    let parameters = (shape(), face(), point("point"));
    menu.query("print_point_to_face", &help("a point", "a face"), parameters, |bench, (id, face, point)| {
        measure_face(bench, id, face, |face, local| face.nearest_to_point(local.transform_point3(point)))
    });
    let parameters = (shape(), face(), point("point"), vector("direction"));
    menu.query("print_line_to_face", &help("a line", "a face"), parameters, |bench, (id, face, point, direction)| {
        let line = Ray::new(point, unit("direction", direction)?);
        measure_face(bench, id, face, |face, local| face.nearest_to_line(moved(line, local)))
    });
    let parameters = (shape(), face(), point("point"), vector("normal"));
    menu.query("print_plane_to_face", &help("a plane", "a face"), parameters, |bench, (id, face, point, normal)| {
        let normal = unit("normal", normal)?;
        measure_face(bench, id, face, |face, local| {
            face.nearest_to_plane(Plane::new(local.transform_point3(point), local.transform_vector3(normal)))
        })
    });
    let parameters = (shape(), edge(), point("point"));
    menu.query("print_point_to_edge", &help("a point", "an edge"), parameters, |bench, (id, edge, point)| {
        let nearest = nearest_on_edge(point, ends(bench, id, edge));
        print_nearest(bench, nearest.distance, nearest.point)
    });
    let parameters = (shape(), edge(), point("point"), vector("direction"));
    menu.query("print_line_to_edge", &help("a line", "an edge"), parameters, |bench, (id, edge, point, direction)| {
        let nearest = Ray::new(point, unit("direction", direction)?).nearest_on_edge(ends(bench, id, edge));
        print_nearest(bench, nearest.distance, nearest.point)
    });
    let help =
        "Prints the first `segment` that a ray meets, or `null`, with the `face`, `distance`, `point` and `normal`.";
    menu.query("print_ray_hit", help, (point("origin"), vector("direction"), shape().optional()), print_ray_hit);
}

/// A direction at unit length.
pub(super) fn unit(parameter: &'static str, direction: DVec3) -> Outcome<DVec3> {
    direction.try_normalize().ok_or_else(|| Failure::at(parameter, "a direction cannot be (0, 0, 0)"))
}

pub(super) fn solid(bench: &Workbench, id: SegmentId, kg_per_m3: f64) -> Outcome<MassProperties> {
    psurf_of(bench, id).mass_properties(kg_per_m3 / 1e6).ok_or_else(|| {
        Failure::at("segment", format!("the shape of `{}` encloses no volume", bench.environment().segment_name(id)))
    })
}

fn numbered(indices: impl IntoIterator<Item = u32>) -> Value {
    indices.into_iter().map(|index| index + 1).collect()
}

pub(super) fn item(item: Item) -> Value {
    match item {
        Item::Node(index) => json!({"kind": "node", "number": index + 1}),
        Item::Edge(index) => json!({"kind": "edge", "number": index + 1}),
        Item::Face(index) => json!({"kind": "face", "number": index + 1}),
    }
}

fn moved(ray: Ray, new_from_old: DAffine3) -> Ray {
    Ray::new(new_from_old.transform_point3(ray.origin), new_from_old.transform_vector3(ray.direction))
}

/// An edge's tail and head in the world.
fn ends(bench: &Workbench, id: SegmentId, index: usize) -> [DVec3; 2] {
    let (psurf, frame) = (psurf_of(bench, id), bench.environment().segment_frame(id));
    let edge = psurf.edges()[index];
    [edge.tail, edge.head].map(|node| frame.transform_point3(psurf.nodes()[node as usize]))
}

fn face_of(psurf: &Psurf, index: usize) -> Outcome<Face<'_>> {
    psurf.face(index).ok_or_else(|| Failure::at("face", "there is no such face"))
}

fn print_psurf(bench: &mut Workbench, id: SegmentId) -> Outcome {
    let psurf = psurf_of(bench, id);
    bench.print(json!({
        "nodes": psurf.nodes().len(),
        "edges": psurf.edges().len(),
        "faces": psurf.face_count(),
        "volume": psurf.mass_properties(1.0).map_or(0.0, |solid| solid.volume),
        "min": psurf.bounds().map(|bounds| xyz(bounds.min)),
        "max": psurf.bounds().map(|bounds| xyz(bounds.max)),
        "area": psurf.faces().fold(0.0, |sum, face| sum + face.area()),
        "closed": psurf.is_closed(),
    }));
    Ok(())
}

fn print_inertia(bench: &mut Workbench, (id, kg_per_m3): (SegmentId, f64)) -> Outcome {
    let MassProperties { volume, mass, center_of_mass: center, inertia, .. } = solid(bench, id, kg_per_m3)?;
    bench.print(json!({"volume": volume, "mass": mass, "center_of_mass": xyz(center), "inertia": matrix(inertia)}));
    Ok(())
}

fn print_node(bench: &mut Workbench, (id, node): (SegmentId, usize)) -> Outcome {
    let psurf = psurf_of(bench, id);
    bench.print(json!({
        "position": xyz(bench.environment().segment_frame(id).transform_point3(psurf.nodes()[node])),
        "local": xyz(psurf.nodes()[node]),
        "edges": numbered(psurf.edges_at(node).iter().copied()),
        "faces": numbered(psurf.faces_at(node).iter().copied()),
    }));
    Ok(())
}

fn print_edge(bench: &mut Workbench, (id, index): (SegmentId, usize)) -> Outcome {
    let (edge, [tail, head]) = (psurf_of(bench, id).edges()[index], ends(bench, id, index));
    bench.print(json!({
        "tail": edge.tail + 1,
        "head": edge.head + 1,
        "left": edge.left.map(|face| face + 1),
        "right": edge.right.map(|face| face + 1),
        "length": tail.distance(head),
    }));
    Ok(())
}

fn print_face(bench: &mut Workbench, (id, index): (SegmentId, usize)) -> Outcome {
    let (psurf, frame) = (psurf_of(bench, id), bench.environment().segment_frame(id));
    let face = face_of(&psurf, index)?;
    bench.print(json!({
        "nodes": numbered(face.nodes().iter().copied()),
        "edges": numbered(face.edges()),
        "center": xyz(frame.transform_point3(face.center())),
        "normal": xyz(frame.transform_vector3(face.normal())),
        "area": face.area(),
        "attribute": face.attribute(),
    }));
    Ok(())
}

fn print_distance(bench: &mut Workbench, (first, second): (SegmentId, SegmentId)) -> Outcome {
    let [one, two] = [first, second].map(|id| (psurf_of(bench, id), bench.environment().segment_frame(id)));
    let nearest = one.0.placed(one.1).proximity(two.0.placed(two.1));
    let nearest = nearest.ok_or_else(|| Failure::new("one of the shapes has no faces or edges"))?;
    bench.print(json!({
        "distance": nearest.distance,
        "point1": xyz(nearest.points[0]),
        "point2": xyz(nearest.points[1]),
        "item1": item(nearest.items[0]),
        "item2": item(nearest.items[1]),
    }));
    Ok(())
}

fn print_point_distance(bench: &mut Workbench, (id, point): (SegmentId, DVec3)) -> Outcome {
    let (psurf, frame) = (psurf_of(bench, id), bench.environment().segment_frame(id));
    let local = frame.inverse().transform_point3(point);
    let nearest = psurf.nearest_to_point(local);
    let nearest = nearest.ok_or_else(|| Failure::at("segment", "the shape has no faces or edges"))?;
    bench.print(json!({
        "distance": nearest.point.distance(local),
        "point": xyz(frame.transform_point3(nearest.point)),
        "item": item(nearest.item),
        "inside": psurf.contains(local),
    }));
    Ok(())
}

fn print_nearest(bench: &mut Workbench, distance: f64, point: DVec3) -> Outcome {
    bench.print(json!({"distance": distance, "point": xyz(point)}));
    Ok(())
}

/// `measure` gets the face, and the transform from the world into its segment's frame.
fn measure_face(
    bench: &mut Workbench,
    id: SegmentId,
    index: usize,
    measure: impl FnOnce(Face, DAffine3) -> FacePoint,
) -> Outcome {
    let (psurf, frame) = (psurf_of(bench, id), bench.environment().segment_frame(id));
    let nearest = measure(face_of(&psurf, index)?, frame.inverse());
    print_nearest(bench, nearest.distance, frame.transform_point3(nearest.point))
}

fn print_ray_hit(bench: &mut Workbench, (origin, direction, only): (DVec3, DVec3, Option<SegmentId>)) -> Outcome {
    let (ray, environment) = (Ray::new(origin, unit("direction", direction)?), bench.environment());
    let segments = environment.figures().flat_map(|(id, figure)| figure.segments().map(move |(key, _)| id.part(key)));
    let cast = |id| -> Option<(SegmentId, RayHit)> {
        Some((id, environment.segment(id)?.psurf()?.cast_ray(moved(ray, environment.segment_frame(id).inverse()))?))
    };
    let hits = segments.filter(|&id| only.is_none_or(|only| only == id)).filter_map(cast);
    let first = hits.min_by(|(_, one), (_, other)| one.distance.total_cmp(&other.distance));
    let details = first.map(|(id, RayHit { face, distance, normal, .. })| {
        let normal = environment.segment_frame(id).transform_vector3(normal);
        json!({"face": face + 1, "distance": distance, "point": xyz(ray.at(distance)), "normal": xyz(normal)})
    });
    let segment = json!({"segment": first.map(|(id, _)| environment.segment_name(id))});
    bench.print(joined(segment, details.unwrap_or_default()));
    Ok(())
}
