//! Cubic curves and bicubic patches. Their control points are sites, and the shape follows when one is moved.

use super::primitives::{add_figure, new_figure_name};
use crate::formats::name_after;
use crate::param::{choice, figure, integer, length, number, output_file, point, site};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use glam::DVec3;
use pantin_files::{Diagnostic, FilePath};
use pantin_patches::{Basis, MAX_STEPS, MAX_WEIGHT, Patches};
use peabody::{FigureId, Name, SegmentId, SiteId};
use serde_json::json;

pub(super) fn add(table: &mut Table) {
    add_makers(table);
    let mut menu = table.menu("edit/patches");
    let own_steps = steps().current(|bench, id: FigureId| first(bench, id).ok().map(|(_, own)| own.steps()));
    let help = "Chooses how many times curves and patches are halved. Each step gives four times the faces.";
    menu.edit("set_patch_steps", help, (figure(), own_steps), |bench, (id, steps)| {
        change(bench, first(bench, id)?, |patches| patches.set_steps(steps)).blame("steps")
    });
    let own_basis = basis().current(|bench, id: FigureId| first(bench, id).ok().map(|(_, own)| own.basis().name()));
    let help = "Chooses how a figure's control points give its curves and patches.";
    menu.edit("set_patch_basis", help, (figure(), own_basis), |bench, (id, basis)| {
        change(bench, first(bench, id)?, |patches| patches.set_basis(basis)).blame("basis")
    });
    let weight = number("weight").within(1.0 / MAX_WEIGHT..=MAX_WEIGHT);
    let weight = weight.current(|bench, id: SiteId| owner(bench, id).ok().and_then(|((_, own), at)| own.weight(at)));
    let help = "Sets how strongly a control point pulls. Unequal weights make a shape rational.";
    menu.edit("set_control_weight", help, (site(), weight), |bench, (id, weight)| {
        let (shape, index) = owner(bench, id)?;
        change(bench, shape, |patches| patches.set_weight(index, weight)).blame("weight")
    });
    let help = "Writes a figure's control points, curves and patches.";
    table.menu("write").query("write_patches", help, (figure(), output_file(&["patch"])), |bench, (id, path)| {
        let text = first(bench, id)?.1.to_text();
        pantin_files::save(&path, |out| out.write_all(text.as_bytes())).blame("file")?;
        super::files::wrote(bench, &path)
    });
    let help = "Prints a figure's counts of control `points`, curve `spans` and `patches`, and its `steps`.";
    table.menu("info").query("print_patches", help, figure(), |bench, id| {
        let (_, own) = first(bench, id)?;
        let points = own.positions().len();
        bench.print(
            json!({"points": points, "spans": own.span_count(), "patches": own.patch_count(), "steps": own.steps()}),
        );
        Ok(())
    });
}

fn add_makers(table: &mut Table) {
    let mut menu = table.menu("create/scenery");
    let parameters = (new_figure_name("curve"), point("points").list(), basis().or("bezier"), steps().or(4));
    menu.edit("create_curve", "Makes a cubic curve with these control points.", parameters, |bench, values| {
        let (name, points, basis, steps) = values;
        create(bench, name, Patches::curve(basis, &points).blame("points")?, steps)
    });
    let help = "Makes a square dome of patches to start from, with so many control points along each side.";
    let count = integer("points", 4..=31_u32).or(4);
    let parameters =
        (new_figure_name("patch"), basis().or("bezier"), length("size").positive().or(100.0), count, steps().or(3));
    menu.edit("create_patch", help, parameters, |bench, (name, basis, size, count, steps)| {
        let place = |index: u32| f64::from(index) / f64::from(count - 1) - 0.5;
        let dome = |x: f64, z: f64| DVec3::new(x, 0.8 * (0.5 - x * x - z * z), -z) * size;
        let points: Vec<_> = (0..count * count).map(|index| dome(place(index % count), place(index / count))).collect();
        create(bench, name, Patches::surface(basis, count as usize, &points).blame("points")?, steps)
    });
}

fn basis() -> Param<Basis> {
    choice("basis", &Basis::ALL.iter().map(|&basis| (basis.name(), basis)).collect::<Vec<_>>())
}

fn steps() -> Param<u32> {
    integer("steps", 0..=MAX_STEPS)
}

fn create(bench: &mut Workbench, name: Name, mut patches: Patches, steps: u32) -> Outcome {
    patches.set_steps(steps)?;
    add_figure(bench, patches.figure(name).blame("steps")?)
}

pub(crate) fn read_patches(bench: &mut Workbench, file: &FilePath, name: Option<Name>) -> Outcome {
    let name = name.unwrap_or_else(|| name_after(bench, file));
    let patches = Patches::parse(&file.read_text().blame("file")?)?;
    add_figure(bench, patches.figure(name).map_err(|error| error.in_file(file))?)
}

/// A segment, and the patches that it is made of.
type Shape = (SegmentId, Patches);

fn first(bench: &Workbench, id: FigureId) -> Outcome<Shape> {
    let figure = &bench.start_environment()[id];
    let other = || Failure::at("figure", format!("`{}` is not made of curves or patches", figure.name()));
    let key = Patches::segment_in(figure).ok_or_else(other)?;
    Ok((id.part(key), Patches::of(figure, key).blame("figure")?))
}

/// The shape that a site is a control point of, and which point it is.
fn owner(bench: &Workbench, id: SiteId) -> Outcome<(Shape, usize)> {
    let (figure, site) = (&bench.start_environment()[id.figure], &bench.start_environment()[id]);
    let other = || Failure::at("site", format!("`{}` is not a control point", site.name()));
    let index = Patches::index_of(site).ok_or_else(other)?;
    Ok(((id.figure.part(site.segment()), Patches::of(figure, site.segment()).blame("site")?), index))
}

fn change(
    bench: &mut Workbench,
    (id, mut patches): Shape,
    change: impl FnOnce(&mut Patches) -> Result<(), Diagnostic>,
) -> Outcome {
    change(&mut patches)?;
    let reshape = |figure: &mut _| Ok(patches.reshape(figure, id.key));
    super::by_hand::remaking(bench, id.figure, |bench| Ok(bench.edit_and_mend(id.figure, reshape)??))
}

/// For after a site has moved.
pub(super) fn follow_site(bench: &mut Workbench, id: SiteId) -> Outcome {
    if Patches::index_of(&bench.start_environment()[id]).is_none() {
        return Ok(());
    }
    change(bench, owner(bench, id)?.0, |_| Ok(()))
}
