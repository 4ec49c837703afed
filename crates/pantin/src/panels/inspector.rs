//! The selection's values, in the user's units. Each control runs a command of the table.

use super::outliner::icon_of;
use crate::ui::{Cx, form, icons, menus, theme, widgets};
use egui::{Label, RichText, Ui, vec2};
use pantin_jcl::{Argument, Call, Kind, Looks, Style, Thing};
use pantin_sim::{Handle, HandleKind, Miss};
use peabody::syntax::Dimension;

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>) {
    let Some(&thing) = cx.bench.selection().last() else {
        ui.weak("Click something in a view or in the list above.");
        ui.weak("Double-click a limb for its joint.");
        return;
    };
    let (environment, handle) = (cx.bench.environment(), cx.selected_handle());
    ui.horizontal(|ui| {
        let icon = if handle.is_some() { icons::Icon::Target } else { icon_of(environment, thing) };
        let place = ui.allocate_space(vec2(16.0, 20.0)).1.center();
        icons::paint(ui.painter(), icon, place, 7.0, theme::SELECTED);
        let name = handle.as_ref().map(|handle| handle.label.clone()).or(form::describe(environment, thing));
        ui.add(Label::new(RichText::new(name.unwrap_or_default()).strong()).truncate());
    });
    if let Some(handle) = handle {
        return goal(ui, cx, handle);
    }
    controls(ui, cx, thing);
    ui.add_space(4.0);
    facts(ui, cx, thing);
    ui.add_space(4.0);
    more_commands(ui, cx, thing);
}

fn goal(ui: &mut Ui, cx: &mut Cx<'_>, handle: Handle) {
    let aim = handle.goal.filter(|_| handle.on);
    let mut value = Argument::from(aim.map_or(handle.dragged, |goal| goal.translation));
    if let Some(control) = form::edit(ui, cx.bench, "Goal", &Kind::Point, &[], &mut value)
        && let Argument::Vector(point) = value
        && let Some(call) = crate::viewport::goal_call(&handle, point)
    {
        cx.adjust(&control, call);
    }
    show_miss(ui, cx, handle.miss);
}

fn show_miss(ui: &mut Ui, cx: &Cx<'_>, miss: Option<Miss>) {
    let Some(miss) = miss else { return };
    let [distance, angle] = [(miss.distance, Dimension::Length), (miss.angle, Dimension::Angle)]
        .map(|(value, dimension)| form::quantity(value, dimension, cx.bench.units()));
    form::fact(ui, "Missed by", format!("{distance}, {angle}"));
}

fn controls(ui: &mut Ui, cx: &mut Cx<'_>, thing: Thing) {
    let table = cx.bench.commands().clone();
    let light = thing
        .segment(cx.bench.environment())
        .into_iter()
        .chain(crate::picture::lights(cx.bench.environment()).filter(|_| matches!(thing, Thing::Figure(_))));
    let light = { light }.find(|own| own.figure == thing.figure() && cx.bench.environment()[*own].light.is_some());
    let own: &[_] = match thing {
        Thing::Figure(_) => &[("rename_figure", "Name"), ("move_figure", "")],
        Thing::Segment(_) => &[("rename_segment", "Name"), ("set_mass", "Mass")],
        Thing::Site(_) => &[("rename_site", "Name"), ("move_site", ""), ("trace_site", "Trace its path")],
        Thing::Joint(_) => &[("rename_joint", "Name"), ("adjust_joint", "Values"), ("freeze_joint", "Frozen")],
        Thing::Constraint(_) => &[("rename_constraint", "Name"), ("set_constraint_status", "On")],
        Thing::Node(..) => &[("move_node", "Position")],
        _ => &[],
    };
    let leading: Vec<Argument> =
        if let Thing::Node(on, _) = thing { vec![on.into(), thing.into()] } else { vec![thing.into()] };
    for (name, label) in own {
        table.get(name).map(|command| form::controls(ui, cx, command, &leading, label));
    }
    if let Thing::Constraint(id) = thing {
        match cx.bench.scene().handles().into_iter().find(|own| own.kind == HandleKind::Constraint(id)) {
            Some(handle) => goal(ui, cx, handle),
            None => show_miss(ui, cx, Miss::of(cx.bench.environment(), id)),
        }
    }
    // The displacement is seldom wanted and takes much room, so it comes last.
    let mut others: Vec<_> =
        table.iter().filter(|command| own.iter().all(|(name, _)| *name != command.name())).collect();
    others.sort_by_key(|command| (!command.name().starts_with("set_constraint_"), command.menu()));
    for command in others {
        let leading = match (command.parameters().first().map(|first| &first.kind), thing, light) {
            (Some(Kind::Light), _, Some(light)) => light.into(),
            (Some(Kind::Constraint), Thing::Constraint(_), _) => thing.into(),
            _ => continue,
        };
        form::controls(ui, cx, command, &[leading], &super::human::label(command));
    }
    if let Thing::Figure(_) | Thing::Segment(_) = thing {
        style(ui, cx, thing);
    }
}

fn style(ui: &mut Ui, cx: &mut Cx<'_>, thing: Thing) {
    let looks = Looks::of(cx.bench.environment());
    let figure = looks.figure_styles.iter().find(|(id, _)| Thing::Figure(*id) == thing).map(|own| own.1);
    let style = figure.or(looks.segment_styles.iter().find(|(id, _)| Thing::Segment(*id) == thing).map(|own| own.1));
    let words = Kind::Choice(["default"].into_iter().chain(Style::WORDS.iter().map(|own| own.0)).collect());
    let mut word = Argument::from(style.map_or("default", Style::word));
    if form::edit(ui, cx.bench, "Style", &words, &[], &mut word).is_some() {
        cx.call(Call::new("set_style").with(thing).with(word));
    }
}

fn facts(ui: &mut Ui, cx: &Cx<'_>, thing: Thing) -> Option<()> {
    let (environment, units) = (cx.bench.environment(), cx.bench.units());
    let psurf = thing.segment(environment).and_then(|on| environment[on].psurf());
    let length = |value| form::quantity(value, Dimension::Length, units);
    match thing {
        Thing::Figure(id) => {
            let own = &environment[id];
            form::fact(ui, "Segments, joints", format!("{}, {}", own.segments().len(), own.joints().len()));
            form::fact(ui, "Mass", form::quantity(own.mass(), Dimension::Mass, units));
            form::fact(ui, "Attached to", environment.site_name(own.attachment()?.site));
        }
        Thing::Segment(_) => {
            form::fact(ui, "Nodes, faces", format!("{}, {}", psurf?.nodes().len(), psurf?.face_count()));
            form::fact(ui, "Size", psurf?.bounds()?.span().to_array().map(length).join(" × "));
        }
        Thing::Joint(id) => {
            let [first, second] = environment[id].sites()?.map(|site| environment.site_name(id.figure.part(site)));
            let shown = |axis: &peabody::Axis, limit: f64| {
                let dimension = form::dimension_of(axis);
                if limit.is_finite() { form::quantity(limit, dimension, units) } else { "any".into() }
            };
            for (index, axis) in environment[id].axes().iter().enumerate() {
                let limits = format!("{} to {}", shown(axis, axis.lower), shown(axis, axis.upper));
                form::fact(ui, &format!("{}. Limits", index + 1), limits);
            }
            form::fact(ui, "From", first);
            form::fact(ui, "To", second);
        }
        Thing::Constraint(_) => {}
        _ => form::fact(ui, "In the world", thing.frame(environment)?.translation.to_array().map(length).join(", ")),
    }
    Some(())
}

/// Every command whose first argument is a thing of this kind.
fn more_commands(ui: &mut Ui, cx: &mut Cx<'_>, thing: Thing) {
    let takes_it = |kind: &Kind| match thing {
        Thing::Figure(_) | Thing::Segment(_) if matches!(kind.item(), Kind::Thing) => true,
        Thing::Figure(_) => matches!(kind, Kind::Figure),
        Thing::Site(_) => matches!(kind, Kind::Site),
        Thing::Joint(_) => matches!(kind, Kind::Joint),
        Thing::Constraint(_) => matches!(kind, Kind::Constraint),
        _ => matches!(kind, Kind::Segment | Kind::Shape),
    };
    let table = cx.bench.commands().clone();
    let commands =
        table.iter().filter(|command| command.parameters().first().is_some_and(|first| takes_it(&first.kind)));
    let items: Vec<_> = commands.cloned().map(pantin_jcl::MenuItem::Command).collect();
    ui.menu_button(widgets::title("more commands…"), |ui| menus::items(ui, cx, &items));
}
