//! What an export cannot carry into its format.

use crate::shape::materials;
use crate::{ExportOptions, Format, gltf, picture};
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, Bounds, Psurf, Wrap};
use peabody::{Environment, Figure, FigureId};

/// Rounding matters once it is this share of a shape's size.
const COARSE: f64 = 1e-3;

/// What is lost or changed when `figures` are written in `format`, beyond what that format never holds.
pub fn export_warnings(
    environment: &Environment,
    figures: &[FigureId],
    format: Format,
    options: &ExportOptions,
) -> Vec<Diagnostic> {
    let mut losses = Vec::new();
    for figure in figures.iter().filter_map(|&id| environment.figure(id)) {
        let lists = figure.segments().map(|(_, segment)| &segment.attributes[..]);
        let lists = lists.chain(figure.skin().map(|skin| skin.attributes()));
        let looks = lists.flat_map(|names| materials(environment, figure, names));
        losses.extend(looks.filter_map(|(_, look)| picture_loss(&look, format)));
        losses.extend(shape_losses(figure, format, options));
    }
    losses.sort();
    losses.dedup();
    losses.into_iter().map(Diagnostic::warning).collect()
}

fn picture_loss(look: &Attribute, format: Format) -> Option<String> {
    let texture = look.texture.as_ref()?;
    let loss = match (format, &texture.bytes) {
        (Format::Gltf | Format::Glb, None) => "is left out, since it was not found",
        (Format::Gltf | Format::Glb, Some(bytes))
            if gltf::media_type(bytes).is_none() && !picture::is_readable(bytes) =>
        {
            "is left out: glTF needs PNG or JPEG, and Pantin cannot convert it"
        }
        (Format::Obj, _) if ![[Wrap::Repeat; 2], [Wrap::Clamp; 2]].contains(&look.sampling.wrap) => {
            "will repeat, since OBJ cannot mirror a picture or clamp it one way"
        }
        _ => return None,
    };
    Some(format!("the picture `{}` {loss}", texture.file))
}

fn shape_losses(figure: &Figure, format: Format, options: &ExportOptions) -> Vec<String> {
    let placed = || figure.segment_frames().filter_map(|(key, frame)| Some((&**figure[key].psurf()?, frame)));
    let has_strokes = |psurf: &Psurf| !(psurf.mesh().lines.is_empty() && psurf.mesh().points.is_empty());
    let is_coarse = |bounds: Bounds| {
        let rounding = bounds.min.abs().max(bounds.max.abs()).max_element() * f64::from(f32::EPSILON) / 2.0;
        bounds.extent() > 0.0 && rounding > COARSE * bounds.extent()
    };
    let mut losses = Vec::new();
    match format {
        Format::Stl => {
            let mut boxes = placed().filter_map(|(psurf, frame)| Some(psurf.bounds()?.transformed(frame)));
            if !options.ascii && boxes.any(is_coarse) {
                losses.push("is too far from the origin for the 7 digits of binary STL, and loses its shape; move it nearer, or write OBJ or glTF");
            }
            if placed().any(|(psurf, _)| has_strokes(psurf)) {
                losses.push("has lines or points, which STL leaves out");
            }
        }
        Format::Gltf | Format::Glb if figure.skin().is_some_and(|skin| skin.stretch().is_some()) => {
            losses.push("has an unevenly scaled skin, whose limbs are written with the shape that they first have");
        }
        _ => {}
    }
    losses.into_iter().map(|loss| format!("`{}` {loss}", figure.name())).collect()
}
