//! Editing a segment's shape. An edited shape is saved with the scene; the file that it came from is left alone.

use super::by_hand::{self, Setting};
use super::figures::check_not_world;
use crate::param::{angle, face, input_file, integer, node, point, segment, shape, transform, vector};
use crate::{Blame, Failure, Outcome, Table, Workbench};
use glam::{DAffine3, DVec3};
use pantin_files::FilePath;
use pantin_psurf::{Psurf, PsurfBuilder};
use peabody::{Geometry, SegmentId};
use std::sync::Arc;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("edit/psurf");
    let parameters = (segment(), input_file(&["pss", "pssb"]), vector("scale").or(DVec3::ONE));
    menu.edit("set_psurf", "Gives a segment the shape in a psurf file.", parameters, set_psurf);
    let parameters = (segment(), shape().named("model"));
    menu.edit("copy_psurf", "Gives a segment the shape of another.", parameters, |bench, (id, model)| {
        set_geometry(bench, id, bench.environment()[model].geometry.clone())
    });
    menu.edit("delete_psurf", "Takes a segment's shape away.", segment(), |bench, id| set_geometry(bench, id, None));
    let help = "Moves and turns a shape within its segment. The sites stay.";
    menu.edit("transform_psurf", help, (shape(), transform("transform")), transform_psurf);
    let help = "Stretches a shape along its segment's axes; a negative factor mirrors it. The sites stay.";
    menu.edit("scale_psurf", help, (shape(), vector("factors").or(DVec3::ONE)), |bench, (id, factors)| {
        transform_psurf(bench, (id, scaling(factors).blame("factors")?))
    });
    let crease = angle("angle").within(0.0..=180.0);
    let crease = crease.current(|bench, id: SegmentId| psurf_of(bench, id).crease_angle_rad().to_degrees());
    let help = "Shades faces that meet at less than an angle as one smooth surface.";
    menu.edit("set_crease_angle", help, (shape(), crease), |bench, (id, angle)| {
        rebuild(bench, id, |builder| builder.set_crease_angle_rad(angle.to_radians()))
    });
    add_items(table);
}

fn add_items(table: &mut Table) {
    let mut menu = table.menu("edit/psurf");
    let help = "Adds a node at a point in the segment's frame. It gets the next number.";
    menu.edit("add_node", help, (segment(), point("point")), |bench, (id, point)| {
        rebuild(bench, id, |builder| builder.add_node(point))
    });
    let place = point("point").current(|bench, (id, node): (SegmentId, usize)| psurf_of(bench, id).nodes()[node]);
    let help = "Moves a node to a point in its segment's frame.";
    menu.edit("move_node", help, (shape(), node(), place), |bench, (id, node, point)| {
        rebuild(bench, id, |builder| builder.nodes_mut()[node] = point)
    });
    let help = "Deletes nodes, with the faces that use them. Later nodes get lower numbers.";
    menu.edit("delete_node", help, (shape(), node().list()), |bench, (id, nodes)| {
        rebuild(bench, id, |builder| builder.remove_nodes(|index| nodes.contains(&index)))
    });
    let attribute = || integer("attribute", 0..=u32::from(u16::MAX));
    let help = "Adds a face whose nodes run counter-clockwise as seen from outside.";
    let parameters = (shape(), node().map(|node| node as u32).list().named("nodes"), attribute().or(0));
    menu.edit("add_face", help, parameters, |bench, (id, nodes, attribute)| {
        rebuild(bench, id, |builder| builder.add_face(&nodes, attribute)).blame("nodes")
    });
    menu.edit("delete_face", "Deletes faces. Their nodes stay.", (shape(), face().list()), |bench, (id, faces)| {
        rebuild(bench, id, |builder| builder.remove_faces(|index| faces.contains(&index)))
    });
    let help = "Chooses which of its segment's attributes faces have, counting from 0.";
    menu.edit("set_face_attribute", help, (shape(), face().list(), attribute()), |bench, (id, faces, attribute)| {
        rebuild(bench, id, |builder| faces.into_iter().for_each(|face| builder.attributes_mut()[face] = attribute))
    });
}

/// An empty one, for a segment with none.
pub(super) fn psurf_of(bench: &Workbench, id: SegmentId) -> Arc<Psurf> {
    bench.environment()[id].psurf().cloned().unwrap_or_default()
}

fn set_geometry(bench: &mut Workbench, id: SegmentId, geometry: Option<Geometry>) -> Outcome {
    check_not_world(bench, id.figure, "segment")?;
    let set = |figure: &mut peabody::Figure| figure.segment_mut(id.key).map(|segment| segment.geometry = geometry);
    bench.edit_and_mend(id.figure, set)?;
    by_hand::note(bench, Setting::Shape(id))
}

fn rebuild<T>(bench: &mut Workbench, id: SegmentId, edit: impl FnOnce(&mut PsurfBuilder) -> T) -> Outcome {
    let mut builder = psurf_of(bench, id).to_builder();
    edit(&mut builder);
    set_geometry(bench, id, Some(Geometry::generated(builder.build()?)))
}

fn transform_psurf(bench: &mut Workbench, (id, new_from_old): (SegmentId, DAffine3)) -> Outcome {
    set_geometry(bench, id, Some(Geometry::generated(psurf_of(bench, id).transformed(new_from_old)?)))
}

fn scaling(factors: DVec3) -> Outcome<DAffine3> {
    if factors.abs().min_element() == 0.0 {
        return Err(Failure::new("a scale of 0 would flatten the shape"));
    }
    Ok(DAffine3::from_scale(factors))
}

fn set_psurf(bench: &mut Workbench, (id, file, scale): (SegmentId, FilePath, DVec3)) -> Outcome {
    let mut warnings = Vec::new();
    let psurf = Psurf::load(&file, &mut warnings).blame("file")?;
    bench.report_all(warnings);
    let mut geometry = Geometry::generated(psurf.transformed(scaling(scale).blame("scale")?)?);
    (geometry.file_name, geometry.found_at, geometry.scale) = (Some(file.to_string()), Some(file), scale);
    set_geometry(bench, id, Some(geometry))
}
