//! Placing, posing, copying and naming whole figures.

use super::primitives::add_figure;
use crate::param::{figure, lengths, name, number, site, transform};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use glam::DAffine3;
use pantin_sim::timeline::Channel;
use peabody::{Figure, FigureId, JointKey, Name, SiteId};

pub(super) fn add(table: &mut Table) {
    let copy_name = name().current(|bench, id: FigureId| {
        let environment = bench.environment();
        environment.unique_figure_name(environment[id].name())
    });
    let help = "Makes a copy of a figure, in the same place and attached to nothing.";
    table.menu("create").edit("copy_figure", help, (figure(), copy_name), copy_figure).shortcut("Shift+D");
    add_placing(table);

    let mut menu = table.menu("edit/figure");
    let help = "Puts each joint at its rest values, or else as near zero as its limits allow.";
    menu.edit("reset_posture", help, figure(), |bench, id| {
        Ok(bench.scene_mut().pose(&[Channel::Whole(id)], |environment| environment.edit(id, reset_posture))?)
    });
    let help = "Places a figure's root and sets every axis, oldest joint first, leaving its goals alone. A recorded \
        drag may end with it.";
    let values = number("values").list().current(|bench, id: FigureId| all_values(&bench.environment()[id]));
    menu.edit("set_posture", help, (figure(), location(), values), set_posture);
    let old_name = name().current(|bench, id: FigureId| bench.environment()[id].name().clone());
    menu.edit("rename_figure", "Renames a figure.", (figure(), old_name), |bench, (id, name)| {
        let old = bench.start_environment()[id].name().clone();
        bench.edit(|environment| environment.rename_figure(id, name.clone()))?;
        super::plants::follow_rename(bench, &old, &name)
    });
    menu.edit("delete_figure", "Deletes a figure. What was attached to it stays.", figure(), |bench, id| {
        Ok(bench.edit(|environment| environment.remove_figure(id))?)
    });
}

fn add_placing(table: &mut Table) {
    let mut menu = table.menu("edit/figure");
    menu.edit("move_figure", "Places a figure's root site.", (figure(), location()), |bench, (id, location)| {
        bench.place(id, |figure| figure.set_location(location))
    });
    let frame = transform("transform").current(|bench, id: SiteId| bench.environment().site_frame(id));
    let help = "Moves a whole figure so that any of its sites is at a frame.";
    menu.edit("place_figure", help, (site(), frame), |bench, (site, frame)| place_by(bench, site, frame));
    let help = "Moves a whole figure so that one of its sites lies on another site.";
    menu.edit("snap_figure", help, (site(), site().named("target")), |bench, (site, target)| {
        place_by(bench, site, bench.environment().site_frame(target))
    });
    menu.edit("shift_figure", "Moves a figure by so much.", (figure(), lengths("offset")), |bench, (id, offset)| {
        bench.place(id, |figure| figure.set_location(DAffine3::from_translation(offset) * figure.location()))
    });
    menu.edit("reroot_figure", "Makes a site its figure's root. Nothing moves.", site(), |bench, site| {
        check_not_world(bench, site.figure, "site")?;
        bench.edit_figure(site.figure, |figure| figure.reroot(site.key))
    });
    let help = "Makes a figure follow a site from where it now is.";
    menu.edit("attach_figure", help, (figure(), site()), |bench, (id, site)| {
        bench.scene_mut().attach(id, site).blame("site")
    });
    menu.edit("detach_figure", "Leaves a figure where it is, following nothing.", figure(), |bench, id| {
        Ok(bench.edit(|environment| environment.detach(id))?)
    });
}

fn location() -> Param<DAffine3> {
    transform("transform").current(|bench, id: FigureId| bench.environment()[id].location())
}

pub(super) fn check_not_world(bench: &Workbench, figure: FigureId, parameter: &'static str) -> Outcome {
    if figure == bench.start_environment().world().figure {
        return Err(Failure::at(parameter, "this needs a part of a figure, not of the world"));
    }
    Ok(())
}

fn axes_in_order(figure: &Figure) -> impl Iterator<Item = (JointKey, usize)> {
    figure.joints().flat_map(|(key, joint)| (0..joint.axes().len()).map(move |axis| (key, axis)))
}

/// As `set_posture` takes them.
pub(crate) fn all_values(figure: &Figure) -> Vec<f64> {
    axes_in_order(figure).map(|(joint, axis)| figure.values(joint)[axis]).collect()
}

fn place_by(bench: &mut Workbench, site: SiteId, frame: DAffine3) -> Outcome {
    check_not_world(bench, site.figure, "site")?;
    Ok(bench.scene_mut().place(site.figure, |figure| figure.place_by(site.key, frame))?)
}

fn copy_figure(bench: &mut Workbench, (id, name): (FigureId, Name)) -> Outcome {
    add_figure(bench, bench.environment()[id].clone().renamed(name))
}

pub(super) fn reset_posture(figure: &mut Figure) {
    let rest = |(joint, axis): (JointKey, usize)| {
        let value = figure.joint_state(joint).rest.unwrap_or_default()[axis];
        (joint, axis, figure[joint].axes()[axis].clamp(value))
    };
    let values: Vec<_> = axes_in_order(figure).map(rest).collect();
    figure.set_axis_values(values);
}

fn set_posture(bench: &mut Workbench, (id, location, values): (FigureId, DAffine3, Vec<f64>)) -> Outcome {
    let figure = &bench.start_environment()[id];
    let axes: Vec<_> = axes_in_order(figure).collect();
    if axes.len() != values.len() {
        let (name, wanted, given) = (figure.name(), axes.len(), values.len());
        let message = format!("`{name}` has {wanted} axes, and needs a value for each, not {given}");
        return Err(Failure::at("values", message));
    }
    Ok(bench.scene_mut().keep_posture(id, |figure| {
        figure.set_axis_values(axes.into_iter().zip(values).map(|((joint, axis), value)| (joint, axis, value)));
        figure.set_location(location);
    })?)
}
