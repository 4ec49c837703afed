//! Joints: their values, types, limits and connections.

use super::figures::check_not_world;
use super::merge::merge_figures;
use crate::param::{boolean, integer, joint, joint_values, name, number, site, transform, value};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use pantin_sim::timeline::Channel;
use peabody::syntax::Value;
use peabody::{Axis, Coupling, JointId, JointState, MAX_AXES, Name, SiteId};

pub(super) fn add(table: &mut Table) {
    let help = "Connects two sites; the side away from the root moves to meet the other. A second figure becomes part \
        of the first. The type is such as `R(x) * R(z)` or `T(y)`, or `()` for a fixed joint.";
    let turn = Value::Axes(vec![Axis::turn(glam::DVec3::Z)]);
    let parameters = (name(), site().named("first"), site().named("second"), value("type").or(turn));
    table.menu("create").edit("create_joint", help, parameters, create_joint);
    add_values(table);
    add_couplings(table);
    add_structure(table);
}

pub(super) fn angles() -> Param<Vec<f64>> {
    joint_values("angles").current(|bench, id: JointId| bench.environment()[id.figure].values(id.key).to_vec())
}

/// Offers a number for each axis, if each has one.
fn each_axis(name: &'static str, number: fn(&Axis) -> f64) -> Param<Vec<f64>> {
    joint_values(name).current(move |bench, id: JointId| {
        let numbers: Vec<_> = bench.environment()[id].axes().iter().map(number).collect();
        numbers.iter().all(|number| number.is_finite()).then_some(numbers)
    })
}

fn add_values(table: &mut Table) {
    let mut menu = table.menu("edit/joint");
    let help = "Sets a joint's angles, or lengths where it slides. A value past a limit stops there, with a warning.";
    menu.edit("adjust_joint", help, (joint(), angles()), adjust_joint);
    let parameters = (joint(), each_axis("lower", |axis| axis.lower), each_axis("upper", |axis| axis.upper));
    let help = "Sets a joint's limits, and brings it inside them.";
    menu.edit("set_joint_limits", help, parameters, |bench, (id, lower, upper)| {
        edit_axes(bench, id, |index, axis| *axis = axis.limited(lower[index], upper[index])).blame("upper")
    });
    menu.edit("clear_joint_limits", "Lets a joint take any values.", joint(), |bench, id| {
        edit_axes(bench, id, |_, axis| *axis = axis.limited(f64::NEG_INFINITY, f64::INFINITY))
    });
    let help = "Sets the values that a joint is comfortable at.";
    menu.edit("set_joint_rest", help, (joint(), angles()), |bench, (id, values)| {
        let mut rest = [0.0; MAX_AXES];
        rest[..values.len()].copy_from_slice(&values);
        edit_state(bench, id, |state| state.rest = Some(rest))
    });
    let help = "Sets how reluctantly the solver moves each of a joint's axes, next to others. It starts as 1.";
    let stiffness = each_axis("stiffness", |axis| axis.stiffness.unwrap_or(1.0));
    menu.edit("set_joint_stiffness", help, (joint(), stiffness), |bench, (id, stiffness)| {
        if stiffness.iter().any(|&own| own <= 0.0) {
            return Err(Failure::at("stiffness", "a stiffness must be above 0"));
        }
        edit_axes(bench, id, |index, axis| axis.stiffness = Some(stiffness[index]))
    });
    let frozen = boolean("frozen")
        .or(true)
        .current(|bench, id: JointId| bench.environment()[id.figure].joint_state(id.key).frozen);
    let help = "Makes the solver leave a joint alone, or frees it.";
    menu.edit("freeze_joint", help, (joint(), frozen), |bench, (id, frozen)| {
        edit_state(bench, id, |state| state.frozen = frozen)
    });
}

fn add_couplings(table: &mut Table) {
    let mut menu = table.menu("edit/joint");
    let help = "Makes one axis of a joint take `ratio * leader + offset`. The leader is an axis in the same figure.";
    let axis = |name| integer(name, 1..=MAX_AXES as u32).or(1).map(|number| number as usize - 1);
    let (ratio, offset) = (number("ratio").or(1.0), number("offset").or(0.0));
    let parameters = (joint(), joint().named("leader"), ratio, offset, axis("axis"), axis("leader_axis"));
    menu.edit("couple_joint", help, parameters, |bench, (id, leader, ratio, offset, own_axis, leader_axis)| {
        if leader.figure != id.figure {
            return Err(Failure::at("leader", "the leader must be in the same figure"));
        }
        let mut axes = bench.environment()[id].axes().to_vec();
        let axis = axes.get_mut(own_axis).ok_or_else(|| Failure::at("axis", "the joint has no such axis"))?;
        axis.coupling = Some(Coupling::new(leader.key, leader_axis, ratio, offset));
        set_axes(bench, id, &axes).blame("leader")
    });
    menu.edit("uncouple_joint", "Makes a joint follow no other.", joint(), |bench, id| {
        edit_axes(bench, id, |_, axis| axis.coupling = None)
    });
}

fn add_structure(table: &mut Table) {
    let mut menu = table.menu("edit/joint");
    let own_type = value("type").current(|bench, id: JointId| Value::Axes(bench.environment()[id].axes().to_vec()));
    let help = "Gives a joint other axes, such as `R(x) * T(y)`, or `()` for none. Those that stay keep their limits.";
    menu.edit("set_joint_type", help, (joint(), own_type), |bench, (id, value)| set_type(bench, id, &value));
    let help = "For a joint with no axes, sets the second site's frame in the first's.";
    let displacement = transform("transform").current(|bench, id: JointId| bench.environment()[id].fixed_displacement);
    menu.edit("set_fixed_joint", help, (joint(), displacement), |bench, (id, displacement)| {
        if !bench.environment()[id].axes().is_empty() {
            return Err(Failure::at("joint", "this joint has axes; `adjust_joint` sets them"));
        }
        bench.edit_figure(id.figure, |figure| figure.joint_mut(id.key).map(|own| own.fixed_displacement = displacement))
    });
    let end = |name, index: usize| {
        let now = move |bench: &Workbench, id: JointId| Some(id.figure.part(bench.environment()[id].sites()?[index]));
        site().named(name).current(now)
    };
    let help = "Makes a joint connect two other sites of its figure.";
    menu.edit("reconnect_joint", help, (joint(), end("first", 0), end("second", 1)), |bench, (id, first, second)| {
        if first.figure != id.figure || second.figure != id.figure {
            let stranger = if first.figure == id.figure { "second" } else { "first" };
            return Err(Failure::at(stranger, "the site must be in the joint's figure"));
        }
        bench.edit_figure(id.figure, |figure| figure.connect(id.key, first.key, second.key)).blame("second")
    });
    let old_name = name().current(|bench, id: JointId| bench.environment()[id].name().clone());
    menu.edit("rename_joint", "Renames a joint.", (joint(), old_name), |bench, (id, name)| {
        bench.edit_figure(id.figure, |figure| figure.rename_joint(id.key, name))
    });
    let help = "Deletes a joint. What hung from it stays in the figure, held rigidly.";
    menu.edit("delete_joint", help, joint(), |bench, id| Ok(bench.edit(|environment| environment.remove_joint(id))?));
}

fn adjust_joint(bench: &mut Workbench, (id, wanted): (JointId, Vec<f64>)) -> Outcome {
    let environment = bench.start_environment();
    let (name, axes) = (environment.joint_name(id), environment[id].axes().to_vec());
    let allowed: Vec<_> = axes.iter().zip(&wanted).map(|(axis, &value)| axis.clamp(value)).collect();
    let turn = |figure: &mut peabody::Figure| {
        figure.set_values(id.key, &allowed);
        figure.values(id.key).to_vec()
    };
    let reached = bench.pose(Channel::Joint(id), |environment| environment.edit(id.figure, turn))?;
    if let Some(first) = reached.iter().zip(&wanted).position(|(reached, wanted)| reached != wanted) {
        let why = if axes[first].coupling.is_some() { "follows another joint, and is" } else { "stops at its limits," };
        let reached = Value::joint_values(&axes, &reached);
        bench.warn_at("angles", format!("`{name}` {why} at {}", reached.in_units(bench.units())));
    }
    Ok(())
}

fn edit_state(bench: &mut Workbench, id: JointId, edit: impl FnOnce(&mut JointState)) -> Outcome {
    bench.change_figure(id.figure, |figure| {
        let mut state = *figure.joint_state(id.key);
        edit(&mut state);
        figure.set_joint_state(id.key, state);
    })
}

fn edit_axes(bench: &mut Workbench, id: JointId, edit: impl Fn(usize, &mut Axis)) -> Outcome {
    let mut axes = bench.start_environment()[id].axes().to_vec();
    axes.iter_mut().enumerate().for_each(|(index, axis)| edit(index, axis));
    set_axes(bench, id, &axes)
}

fn set_axes(bench: &mut Workbench, id: JointId, axes: &[Axis]) -> Outcome {
    let change = |figure: &mut peabody::Figure| {
        figure.set_axes(id.key, axes)?;
        let inside: Vec<_> = axes.iter().zip(figure.values(id.key)).map(|(axis, &value)| axis.clamp(value)).collect();
        figure.set_values(id.key, &inside);
        Ok(())
    };
    bench.edit_and_mend(id.figure, change)
}

fn set_type(bench: &mut Workbench, id: JointId, value: &Value) -> Outcome {
    let wanted = match value.unwrapped() {
        Value::Axes(axes) => &axes[..],
        Value::List(items) if items.is_empty() => &[],
        _ => return Err(value.mismatch("axes such as `R(x) * T(y)`")).blame("type"),
    };
    let had = bench.start_environment()[id].axes();
    let kept = |(index, axis): (usize, &Axis)| {
        *had.get(index).filter(|own| (own.kind, own.direction) == (axis.kind, axis.direction)).unwrap_or(axis)
    };
    let axes: Vec<_> = wanted.iter().enumerate().map(kept).collect();
    set_axes(bench, id, &axes).blame("type")
}

fn create_joint(bench: &mut Workbench, (name, first, second, value): (Name, SiteId, SiteId, Value)) -> Outcome {
    check_not_world(bench, first.figure, "first")?;
    check_not_world(bench, second.figure, "second")?;
    let key = bench.edit_figure(first.figure, |figure| figure.add_joint(name))?;
    let second = if second.figure == first.figure {
        second.key
    } else {
        bench.edit(|environment| merge_figures(environment, first.figure, second.figure)).blame("second")?[&second.key]
    };
    bench.edit_figure(first.figure, |figure| figure.connect(key, first.key, second)).blame("second")?;
    set_type(bench, first.figure.part(key), &value)
}
