//! The list of what collides.

use crate::ui::widgets::{ROW_HEIGHT, Row};
use crate::ui::{Cx, form, menus, widgets};
use egui::{ScrollArea, Ui};
use pantin_jcl::{Argument, Call, Thing};

pub(super) fn show(ui: &mut Ui, cx: &mut Cx<'_>) {
    let collisions = cx.bench.scene().collisions().to_vec();
    ui.horizontal_wrapped(|ui| {
        for command in cx.bench.commands().clone().iter().filter(|command| command.menu().ends_with("collisions")) {
            if let Some([Argument::Boolean(on)]) = form::present_arguments(cx.bench, command, &[]).as_deref_mut() {
                let check = ui.checkbox(on, widgets::title(command.name())).on_hover_ui(|ui| menus::help(ui, command));
                check.changed().then(|| cx.call(Call::new(command.name()).with(*on)));
                continue;
            }
            let button = ui.button(widgets::title(command.name())).on_hover_ui(|ui| menus::help(ui, command));
            button.clicked().then(|| cx.ask(command.name()));
        }
    });
    if collisions.is_empty() {
        ui.weak(if cx.bench.scene().collision_sets().is_empty() {
            "Collisions are not being looked for."
        } else {
            "Nothing collides."
        });
    }
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().auto_shrink(false).show_rows(ui, ROW_HEIGHT, collisions.len(), |ui, rows| {
        for collision in &collisions[rows] {
            let things = collision.segments.map(Thing::Segment);
            let [first, second] = things.map(|thing| thing.name(cx.bench.environment()).unwrap_or_default());
            if Row::new(&format!("{first}  and  {second}")).selected(cx.bench.selection() == things).show(ui).clicked()
            {
                cx.bench.select(things);
            }
        }
    });
}
