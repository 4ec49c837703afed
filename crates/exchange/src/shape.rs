//! Figures' surfaces as they are posed, on their way out to a file.

use crate::Unit;
use glam::DAffine3;
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, Corner, InvalidPsurf, Psurf};
use peabody::{Environment, Figure, FigureId, Kind, ModelError, Name, Skin};
use std::collections::HashSet;

/// A skin that came with normals is smooth but for its sharpest edges.
const SMOOTH_RAD: f64 = 80.0_f64.to_radians();

/// A surface in the world's frame and the unit of the file being written.
pub(crate) struct Shape {
    pub(crate) name: String,
    pub(crate) psurf: Psurf,
    /// One for each attribute index, and at least one. The last serves for any index beyond.
    pub(crate) materials: Vec<(Name, Attribute)>,
}

/// A figure's skin takes the place of the shapes of the segments that move it.
pub(crate) fn shapes(environment: &Environment, figures: &[FigureId], unit: Unit) -> Result<Vec<Shape>, Diagnostic> {
    let file_from_world = unit.cm_from_file().inverse();
    let mut shapes = Vec::new();
    for &id in figures {
        let figure = environment.figure(id).ok_or(ModelError::Deleted(Kind::Figure))?;
        let mut add = |name: String, psurf: &Psurf, world_from_psurf: DAffine3, attributes: &[Name]| {
            let psurf = psurf.transformed(file_from_world * world_from_psurf)?;
            shapes.push(Shape { name, psurf, materials: materials(environment, figure, attributes) });
            Ok::<_, InvalidPsurf>(())
        };
        let mut covered = HashSet::new();
        if let Some(skin) = figure.skin() {
            add(figure.name().to_string(), &posed(skin, figure)?, DAffine3::IDENTITY, skin.attributes())?;
            covered.extend(skin.bones().iter().map(|bone| bone.segment));
        }
        for (key, segment) in figure.segments().filter(|(key, _)| !covered.contains(key)) {
            if let Some(psurf) = segment.psurf().filter(|psurf| !psurf.nodes().is_empty()) {
                let name = format!("{}.{}", figure.name(), segment.name());
                add(name, psurf, figure.segment_frame(key), &segment.attributes)?;
            }
        }
    }
    if shapes.is_empty() {
        return Err(Diagnostic::error("there is nothing to export: no segment has a shape"));
    }
    Ok(shapes)
}

/// One for each name, and at least one.
pub(crate) fn materials(environment: &Environment, figure: &Figure, names: &[Name]) -> Vec<(Name, Attribute)> {
    let shared = |name: &Name| Some(environment.shared_attributes().find(|(own, _)| *own == name)?.1);
    let look = |name: &Name| figure.attribute(name).or_else(|| shared(name)).cloned().unwrap_or_default();
    let plain = names.is_empty().then(|| (Name::legalize("plain"), Attribute::default()));
    names.iter().map(|name| (name.clone(), look(name))).chain(plain).collect()
}

/// Without the normals of the bind pose, so that they are worked out afresh.
fn posed(skin: &Skin, figure: &Figure) -> Result<Psurf, InvalidPsurf> {
    let mut builder = Psurf::builder();
    builder.set_crease_angle_rad(if skin.psurf().has_normals() { SMOOTH_RAD } else { skin.psurf().crease_angle_rad() });
    for node in skin.posed_nodes(figure) {
        builder.add_node(node);
    }
    for face in skin.psurf().faces() {
        builder.add_face_with(face.corners().map(|own| Corner::new(own.node).with_uv(own.uv)), face.attribute());
    }
    builder.build()
}
