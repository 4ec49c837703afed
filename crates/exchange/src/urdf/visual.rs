//! Gives each link its surface.

use super::shapes::Shapes;
use super::up_axis::fits_clearly_better;
use super::{Links, collision};
use crate::model::Model;
use crate::reading::Reading;
use crate::xml::Element;
use pantin_files::{Diagnostic, FilePath};
use peabody::{Figure, SegmentKey};

/// A robot with no visuals at all is given its collision shapes.
pub(super) fn add_shapes<'a>(
    robot: Element<'a>,
    links: &Links<'a>,
    figure: &mut Figure,
    file: &FilePath,
    reading: &mut Reading<'_>,
) -> Result<(), Diagnostic> {
    let has_visuals = robot.children("link").any(|link| link.child("visual").is_some());
    let kind = if has_visuals { "visual" } else { "collision" };
    let mut shapes = Shapes::new(robot, file, reading)?;
    let mut models = of_links(&mut shapes, robot, links, kind)?;
    if shapes.has_other_up_axis() {
        shapes.follows_up_axis = true;
        let turned = of_links(&mut shapes, robot, links, kind)?;
        shapes.follows_up_axis = fits_clearly_better(&turned, &models, figure);
        if shapes.follows_up_axis {
            models = turned;
            shapes.reading.warn(
                robot.error("the meshes fit the joints only if their up axis is followed, so it is; RViz ignores it"),
            );
        }
    }
    if has_visuals {
        models = collision::reconcile(models, &mut shapes, robot, links)?;
    }
    models.into_iter().try_for_each(|(segment, model)| Ok(model.clothe(figure, segment)?))
}

fn of_links<'a>(
    shapes: &mut Shapes<'a, '_, '_>,
    robot: Element<'a>,
    links: &Links<'a>,
    kind: &'static str,
) -> Result<Vec<(SegmentKey, Model)>, Diagnostic> {
    let mut models = Vec::new();
    for link in robot.children("link") {
        let segment = links[link.required("name")?].segment;
        models.extend(shapes.of_link(link, kind)?.map(|model| (segment, model)));
    }
    Ok(models)
}
