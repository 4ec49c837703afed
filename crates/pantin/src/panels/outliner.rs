//! The scene as a tree. Only the rows that are open are listed, and only those in sight are drawn.

use crate::ui::icons::{self, Icon};
use crate::ui::widgets::{ROW_HEIGHT, Row};
use crate::ui::{Cx, theme};
use egui::{Rect, Role, ScrollArea, Sense, TextEdit, Ui, WidgetInfo, pos2, vec2};
use pantin_jcl::{Call, Looks, Style, Thing};
use pantin_sim::Human;
use peabody::{Environment, FigureId};
use std::collections::HashSet;

const INDENT: f32 = 14.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Node {
    Thing(Thing),
    Segments(FigureId),
    Joints(FigureId),
    Goals(FigureId),
}

impl Node {
    fn children(self, environment: &Environment) -> Vec<Self> {
        let things = |things: &mut dyn Iterator<Item = Thing>| things.map(Self::Thing).collect();
        match self {
            Self::Thing(Thing::Figure(id)) => {
                let own = &environment[id];
                let groups = [(Self::Segments(id), own.segments().len()), (Self::Joints(id), own.joints().len())];
                let groups = groups.into_iter().chain([(Self::Goals(id), own.constraints().len())]);
                groups.filter(|(_, count)| *count > 0).map(|(group, _)| group).collect()
            }
            Self::Thing(Thing::Segment(id)) => {
                things(&mut environment[id].sites().map(|key| Thing::Site(id.figure.part(key))))
            }
            Self::Thing(_) => Vec::new(),
            Self::Segments(id) => things(&mut environment[id].segments().map(|(key, _)| Thing::Segment(id.part(key)))),
            Self::Joints(id) => things(&mut environment[id].joints().map(|(key, _)| Thing::Joint(id.part(key)))),
            Self::Goals(id) => {
                things(&mut environment[id].constraints().map(|(key, _)| Thing::Constraint(id.part(key))))
            }
        }
    }

    fn name(self, environment: &Environment) -> String {
        match self {
            Self::Thing(thing) => thing.name(environment).unwrap_or_default(),
            Self::Segments(_) => "Segments".into(),
            Self::Joints(_) => "Joints".into(),
            Self::Goals(_) => "Goals".into(),
        }
    }

    fn icon(self, environment: &Environment) -> Icon {
        match self {
            Self::Thing(thing) => icon_of(environment, thing),
            _ => Icon::Folder,
        }
    }
}

pub(super) fn icon_of(environment: &Environment, thing: Thing) -> Icon {
    match thing {
        Thing::Figure(id) if Human::of(&environment[id]).is_some() => Icon::Human,
        Thing::Figure(id) if environment[id].segments().any(|(_, own)| own.light.is_some()) => Icon::Light,
        Thing::Figure(id) if environment[id].segments().any(|(_, own)| own.pivot_distance.is_some()) => Icon::Camera,
        Thing::Figure(_) => Icon::Cube,
        Thing::Segment(_) => Icon::Bone,
        Thing::Site(_) => Icon::Site,
        Thing::Joint(_) => Icon::Joint,
        Thing::Constraint(_) => Icon::Target,
        _ => Icon::Mesh,
    }
}

#[derive(Default)]
pub(super) struct Outliner {
    filter: String,
    open: HashSet<Node>,
    /// The last selection that it was scrolled to.
    revealed: Option<Thing>,
}

impl Outliner {
    pub(super) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>) {
        ui.add(TextEdit::singleline(&mut self.filter).hint_text("Search the scene").desired_width(f32::INFINITY));
        let rows = self.rows(cx.bench.environment());
        if rows.is_empty() {
            ui.weak(if self.filter.is_empty() {
                "Nothing here yet. Use Create, or drop a file."
            } else {
                "Nothing matches."
            });
        }
        let looks = Looks::of(cx.bench.environment());
        let figures = looks.figure_styles.iter().map(|&(id, style)| (Thing::Figure(id), style));
        let styles = figures.chain(looks.segment_styles.iter().map(|&(id, style)| (Thing::Segment(id), style)));
        let hidden: HashSet<_> = styles.filter(|(_, style)| *style == Style::Hidden).map(|(thing, _)| thing).collect();
        ui.spacing_mut().item_spacing.y = 0.0;
        let selected = cx.bench.selection().last().copied();
        let is_new = std::mem::replace(&mut self.revealed, selected) != selected;
        let row_of = |thing| rows.iter().position(|(node, _)| *node == Node::Thing(thing));
        let wanted = selected.filter(|_| is_new).and_then(|own| row_of(own).or(row_of(Thing::Figure(own.figure()))));
        let area = ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0);
        area.show_rows(ui, ROW_HEIGHT, rows.len(), |ui, seen| {
            if let Some(index) = wanted {
                let top = ui.cursor().top() + (index as f32 - seen.start as f32) * ROW_HEIGHT;
                let row = Rect::from_x_y_ranges(ui.max_rect().x_range(), top..=top + ROW_HEIGHT);
                ui.scroll_to_rect_animation(row, None, egui::style::ScrollAnimation::none());
            }
            rows[seen].iter().for_each(|&(node, depth)| self.row(ui, cx, node, depth, &hidden));
        });
    }

    /// With a filter, what matches it, with no tree.
    fn rows(&self, environment: &Environment) -> Vec<(Node, u8)> {
        let filter = self.filter.trim().to_lowercase();
        let mut pending: Vec<_> = environment.figures().map(|(id, _)| (Node::Thing(Thing::Figure(id)), 0)).collect();
        pending.reverse();
        let mut rows = Vec::new();
        while let Some((node, depth)) = pending.pop() {
            if filter.is_empty() {
                rows.push((node, depth));
            } else if matches!(node, Node::Thing(_)) && node.name(environment).to_lowercase().contains(&filter) {
                rows.push((node, 0));
            }
            if self.open.contains(&node) || !filter.is_empty() {
                pending.extend(node.children(environment).into_iter().rev().map(|child| (child, depth + 1)));
            }
        }
        rows
    }

    fn row(&mut self, ui: &mut Ui, cx: &mut Cx<'_>, node: Node, depth: u8, hidden: &HashSet<Thing>) {
        let (environment, is_tree) = (cx.bench.environment(), self.filter.trim().is_empty());
        let thing = if let Node::Thing(thing) = node { Some(thing) } else { None };
        let (name, has_children) = (node.name(environment), is_tree && !node.children(environment).is_empty());
        let shown = name.rsplit('.').next().filter(|_| is_tree).unwrap_or(&name);
        let is_selected = thing.is_some_and(|thing| cx.bench.selection().contains(&thing));
        let indent = f32::from(depth) * INDENT;
        let row = Row::new(shown)
            .icon(node.icon(environment))
            .indent(indent + INDENT)
            .trailing("       ")
            .selected(is_selected)
            .show(ui);
        let small_button = |x: f32, icon, label: String| {
            let rect = Rect::from_center_size(pos2(x, row.rect.center().y), vec2(18.0, ROW_HEIGHT));
            let button = ui.interact(rect, row.id.with(x.to_bits()), Sense::CLICK);
            button.widget_info(|| WidgetInfo::labeled(Role::Button, true, &label));
            icons::paint(
                ui.painter(),
                icon,
                rect.center(),
                6.0,
                if button.hovered() || is_selected { egui::Color32::WHITE } else { theme::FAINT },
            );
            button.on_hover_text(label).clicked()
        };
        let is_open = self.open.contains(&node);
        let (icon, verb) = if is_open { (Icon::Expanded, "Collapse") } else { (Icon::Collapsed, "Expand") };
        let is_toggled = has_children && small_button(row.rect.left() + indent + 9.0, icon, format!("{verb} {name}"));
        if is_toggled || (row.clicked() && thing.is_none()) {
            _ = if is_open { self.open.remove(&node) } else { self.open.insert(node) };
        }
        let Some(thing) = thing else { return };
        let (icon, verb, style) =
            if hidden.contains(&thing) { (Icon::EyeShut, "Show", "default") } else { (Icon::Eye, "Hide", "hidden") };
        if matches!(thing, Thing::Figure(_) | Thing::Segment(_))
            && small_button(row.rect.right() - 20.0, icon, format!("{verb} {name}"))
        {
            cx.call(Call::new("set_style").with(thing).with(style));
        }
        if row.clicked() && cx.bench.question().is_some_and(|question| question.pick.is_some()) {
            cx.later(move |bench| drop(bench.answer_pick(thing)));
        } else if row.clicked() {
            cx.select(Some(thing), ui.input(|input| input.modifiers.shift || input.modifiers.command));
        }
    }
}
