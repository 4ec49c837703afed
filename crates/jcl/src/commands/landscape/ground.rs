//! Standing and scattering figures on a landscape.

use super::landscape;
use crate::commands::figures::check_not_world;
use crate::commands::json::xyz;
use crate::commands::primitives::new_figure_name;
use crate::param::{angle, figure, integer, length, number, point};
use crate::{Blame, Failure, Outcome, Table, Workbench};
use glam::{DAffine3, DVec3};
use pantin_sim::{Human, Puppet, Side};
use pantin_terrain::{Ground, Scatter, Settings};
use peabody::{Figure, FigureId, Name};
use serde_json::json;

/// A figure whose foot is within this many centimetres of the land stands on it.
const STANDING: f64 = 15.0;

pub(super) fn add(table: &mut Table) {
    let help = "Makes one figure of many copies of `model`, on land that lies between two heights in land units and is no \
        steeper than `slope`. They keep between two distances from `center`, and stay on the land as it changes.";
    let parameters = (
        new_figure_name("grove"),
        figure().named("model"),
        landscape(),
        integer("count", 1..=2000_u32).or(30),
        integer("seed", 0..=u32::MAX).or(1),
        number("lowest").or(60.0),
        number("highest").or(2000.0),
        angle("slope").within(0.0..=90.0).or(30.0),
        number("scale").within(0.001..=1000.0).or(1.0),
        point("center").optional(),
        length("nearest").not_negative().optional(),
        length("farthest").not_negative().optional(),
    );
    table.menu("create/scenery").edit("scatter_figure", help, parameters, |bench, values| {
        let (name, model, land, count, seed, lowest, highest, slope, scale, center, nearest, farthest) = values;
        let mut how = Scatter::default();
        (how.count, how.seed, how.heights, how.slope_deg, how.scale) = (count, seed, lowest..=highest, slope, scale);
        how.center = center.unwrap_or_default();
        how.distances = nearest.unwrap_or(0.0)..=farthest.unwrap_or(f64::INFINITY);
        scatter(bench, name, model, land, &how)
    });
    let help = "Sets a figure down on a landscape, at the x and z of a point or else where it is. A human's feet \
        take the slope.";
    let parameters = (figure(), landscape(), point("point").optional());
    table.menu("edit/landscape").edit("stand_on_landscape", help, parameters, stand);
    let help = "Prints the `position` on a landscape that is under or over a point.";
    table.menu("info").query("print_ground", help, (landscape(), point("point")), |bench, (land, point)| {
        bench.print(json!({"position": xyz(under(bench, land, point)?)}));
        Ok(())
    });
}

fn ground(bench: &Workbench, land: FigureId) -> Outcome<Ground> {
    Ground::of(&bench.start_environment()[land]).blame("landscape")
}

fn under(bench: &Workbench, land: FigureId, point: DVec3) -> Outcome<DVec3> {
    let beyond = || Failure::at("point", format!("`{}` does not reach that far", bench.environment()[land].name()));
    ground(bench, land)?.under(point).ok_or_else(beyond)
}

/// A human's is between its toes, and any other figure's is under its root, as low as its shapes go.
fn foot(figure: &Figure) -> DVec3 {
    if let Some(human) = Human::of(figure) {
        let [left, right] = Side::BOTH.map(|side| figure.site_frame(human.toes(side)).translation);
        return left.midpoint(right);
    }
    let shapes = figure.segment_frames().filter_map(|(key, frame)| Some((figure[key].psurf()?, frame)));
    let heights =
        shapes.flat_map(|(psurf, frame)| psurf.nodes().iter().map(move |&node| frame.transform_point3(node).y));
    let root = figure.location().translation;
    root.with_y(heights.reduce(f64::min).unwrap_or(root.y))
}

fn stand(bench: &mut Workbench, (id, land, point): (FigureId, FigureId, Option<DVec3>)) -> Outcome {
    check_not_world(bench, id, "figure")?;
    if id == land {
        return Err(Failure::at("figure", "a landscape cannot stand on itself"));
    }
    let foot = foot(&bench.start_environment()[id]);
    let offset = under(bench, land, point.unwrap_or(foot))? - foot;
    shift_onto(bench, id, offset, &ground(bench, land)?)
}

fn shift_onto(bench: &mut Workbench, id: FigureId, offset: DVec3, ground: &Ground) -> Outcome {
    let shift = |figure: &mut Figure| figure.set_location(DAffine3::from_translation(offset) * figure.location());
    bench.scene_mut().edit_start(|environment| environment.edit(id, shift))?;
    if Human::of(&bench.start_environment()[id]).is_some() {
        bench
            .scene_mut()
            .edit_start(|environment| Puppet::new(environment, id)?.plant_feet(|point| ground.surface_under(point)))?;
    }
    Ok(())
}

/// Those that nothing carries, but for landscapes.
fn free_figures(bench: &Workbench) -> impl Iterator<Item = (FigureId, &Figure)> {
    bench.start_environment().figures().filter(|(_, figure)| figure.attachment().is_none() && !Settings::are_in(figure))
}

pub(super) fn first_buried(bench: &Workbench, land: &Figure) -> Option<Name> {
    let ground = Ground::of(land).ok()?;
    let is_buried = |foot: DVec3| ground.under(foot).is_some_and(|surface| surface.y > foot.y + STANDING);
    free_figures(bench).find(|(_, figure)| is_buried(foot(figure))).map(|(_, figure)| figure.name().clone())
}

/// Runs `reshape`, and brings what stood or was scattered on the land back to its surface.
pub(super) fn carrying_along(
    bench: &mut Workbench,
    land: FigureId,
    reshape: impl FnOnce(&mut Workbench) -> Outcome,
) -> Outcome {
    // A landscape that has lost its land carries nothing, and gets it back.
    let before = ground(bench, land).ok();
    let rests_on = |foot: DVec3| before.as_ref()?.under(foot).filter(|surface| surface.distance(foot) < STANDING);
    let standing: Vec<_> = free_figures(bench).filter_map(|(id, figure)| Some((id, rests_on(foot(figure))?))).collect();
    reshape(bench)?;
    let ground = ground(bench, land)?;
    for (id, was) in standing {
        if let Some(now) = ground.under(was).filter(|&now| !now.abs_diff_eq(was, 1e-6)) {
            shift_onto(bench, id, now - was, &ground)?;
        }
    }
    let mut riders = bench.start_environment().riders(land).to_vec().into_iter();
    riders.try_for_each(|id| Ok(bench.edit_figure(id, |figure| Ok(ground.reseat(figure)))??))
}

fn scatter(bench: &mut Workbench, name: Name, model: FigureId, land: FigureId, how: &Scatter) -> Outcome {
    let grove = ground(bench, land)?.scatter(name, bench.start_environment(), model, how).blame("model")?;
    match grove.loose_segments().len() {
        0 => return Err(Failure::new("no land above the sea has such a height and slope, at such a distance")),
        placed if placed < how.count as usize => bench.warn_at("count", format!("there was room for only {placed}")),
        _ => {}
    }
    let carrier = bench.start_environment()[land].root().map(|root| land.part(root));
    Ok(bench.edit(|environment| {
        let id = environment.add_figure(grove)?;
        carrier.map_or(Ok(()), |site| environment.attach(id, site))
    })?)
}
