//! The controls that float over the views.

use super::lens::Lens;
use super::{Level, Snap, Tool};
use crate::ui::icons::{self, Icon};
use crate::ui::{Cx, menus, theme, widgets};
use egui::{Align2, Area, Color32, CursorIcon, Frame, Id, Popup, Rect, Response, Role, Sense, SetOpenCommand, Stroke};
use egui::{Ui, WidgetInfo, vec2};
use glam::DVec3;
use pantin_jcl::{Call, Layout, Placement, Projection, Split};

/// The commands that a right click offers first, while something is selected.
const ON_SELECTION: [&str; 5] = ["grab", "turn", "frame_selection", "hide", "delete"];

fn plate() -> Frame {
    Frame::new().fill(theme::SCRIM).corner_radius(5).inner_margin(2)
}

fn floating(ui: &Ui, id: Id, pivot: Align2, at: egui::Pos2, add: impl FnOnce(&mut Ui)) {
    Area::new(id).pivot(pivot).fixed_pos(at).fade_in(false).show(ui.ctx(), add);
}

pub(super) fn pane_header(ui: &Ui, cx: &mut Cx<'_>, lens: &Lens, is_shared: bool) {
    if lens.rect().width() < 200.0 || lens.rect().height() < 50.0 {
        return;
    }
    let view = &cx.bench.views()[lens.view];
    let is_flat = cx.bench.camera(lens.view, 1.0).projection == Projection::Orthographic;
    let state = match view.placement() {
        _ if view.frozen.is_some() => "frozen",
        Placement::Attached(_) => "attached",
        _ if is_flat => "orthographic",
        _ => "perspective",
    };
    let is_current = is_shared && cx.bench.views().current() == lens.view;
    let label = egui::RichText::new(format!("{} · {state}", view.name())).font(theme::small());
    let label = label.color(if is_current { theme::SELECTED } else { theme::TEXT });
    floating(ui, Id::unique(("header", lens.view)), Align2::LEFT_TOP, lens.rect().min + vec2(8.0, 8.0), |ui| {
        plate().show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                let button =
                    ui.add(egui::Button::new(label).frame_when_inactive(false)).on_hover_text("This view's menu");
                button.clicked().then(|| cx.make_current(lens.view));
                Popup::menu(&button).show(|ui| {
                    let menus = cx.bench.commands().menus();
                    menus.iter().filter(|menu| menu.name == "view").for_each(|menu| menus::items(ui, cx, &menu.items));
                });
                let options = icons::button(ui, Icon::Eye, "View options", None, false);
                let popover = Popup::menu(&options).close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
                popover.style(egui::style::StyleModifier::default()).show(|ui| super::options::show(ui, cx, lens.view));
                if is_shared && icons::button(ui, Icon::Close, "Close view", None, false).clicked() {
                    cx.call(Call::new("close_view").with(lens.view));
                }
            });
        });
    });
}

/// The world's axes. A click on one looks from there.
pub(super) fn compass(ui: &Ui, cx: &mut Cx<'_>, lens: &Lens) {
    const SIDES: [[&str; 2]; 3] =
        [["view_right", "view_left"], ["view_top", "view_bottom"], ["view_front", "view_back"]];
    if lens.rect().width() < 300.0 || lens.rect().height() < 120.0 {
        return;
    }
    let camera_from_world = lens.camera.world_from_camera.matrix3.transpose();
    let mut ends: Vec<_> = (0..3)
        .flat_map(|axis| [(axis, 0, 1.0), (axis, 1, -1.0)])
        .map(|(axis, side, sign)| (axis, side, camera_from_world * DVec3::AXES[axis] * sign))
        .collect();
    ends.sort_by(|a, b| a.2.z.total_cmp(&b.2.z));
    floating(
        ui,
        Id::unique(("compass", lens.view)),
        Align2::RIGHT_TOP,
        lens.rect().right_top() + vec2(-8.0, 8.0),
        |ui| {
            let center = ui.allocate_space(vec2(68.0, 68.0)).1.center();
            for (axis, side, seen) in ends {
                let (at, color, command) =
                    (center + vec2(seen.x as f32, -seen.y as f32) * 25.0, theme::AXES[axis], SIDES[axis][side]);
                let end = ui.interact(
                    Rect::from_center_size(at, vec2(16.0, 16.0)),
                    ui.make_persistent_id(command),
                    Sense::CLICK,
                );
                end.widget_info(|| WidgetInfo::labeled(Role::Button, true, widgets::title(command)));
                let rim = Stroke::new(1.2, if end.hovered() { Color32::WHITE } else { color });
                if side == 0 {
                    ui.painter().line_segment([center, at], Stroke::new(2.0, color));
                    ui.painter().circle(at, 7.5, color, rim);
                    ui.painter().text(
                        at,
                        Align2::CENTER_CENTER,
                        ["X", "Y", "Z"][axis],
                        egui::FontId::monospace(11.0),
                        Color32::BLACK,
                    );
                } else {
                    ui.painter().circle(at, 5.5, color.gamma_multiply(0.25), rim);
                }
                let key = cx.bench.shortcut_of(command).map(|key| format!("  ({key})")).unwrap_or_default();
                if end.on_hover_text(widgets::title(command) + &key).clicked() {
                    cx.call(Call::new(command).with(lens.view));
                }
            }
        },
    );
}

pub(super) fn tool_strip(ui: &Ui, cx: &mut Cx<'_>, views: Rect) {
    if views.height() < 290.0 {
        return;
    }
    floating(ui, Id::unique("tools"), Align2::LEFT_TOP, views.min + vec2(8.0, 42.0), |ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        plate().show(ui, |ui| {
            let tools = [
                (Tool::Select, Icon::Pointer, "Select", ""),
                (Tool::Move, Icon::Move, "Move", "grab"),
                (Tool::Turn, Icon::Rotate, "Turn", "turn"),
            ];
            for (tool, icon, label, command) in tools {
                let key = cx.bench.shortcut_of(command);
                if icons::button(ui, icon, label, key.as_deref(), cx.session.tools.tool == tool).clicked() {
                    cx.session.tools.tool = tool;
                }
            }
        });
        ui.add_space(4.0);
        plate().show(ui, |ui| tool_options(ui, cx));
        ui.add_space(4.0);
        plate().show(ui, |ui| {
            let views = cx.bench.views().window(cx.window).map_or(Vec::new(), |window| window.layout.views().collect());
            let own = views.iter().copied().find(|&view| view == cx.bench.views().current()).or(views.first().copied());
            let split = if views.len() > 1 { ("single_view", views.first().copied()) } else { ("four_views", own) };
            for (icon, (name, view)) in [(Icon::Fit, ("frame_scene", own)), (Icon::FourViews, split)] {
                let key = cx.bench.shortcut_of(name);
                if icons::button(ui, icon, &widgets::title(name), key.as_deref(), name == "single_view").clicked() {
                    cx.call(Call::new(name).with(view));
                }
            }
        });
    });
}

fn tool_options(ui: &mut Ui, cx: &mut Cx<'_>) {
    let tools = &mut cx.session.tools;
    let icon = match tools.level {
        Level::Figure => Icon::Cube,
        Level::Segment => Icon::Bone,
        Level::Site => Icon::Site,
        Level::Joint => Icon::Joint,
        Level::Light => Icon::Light,
        Level::Goal => Icon::Target,
        Level::Node | Level::Edge | Level::Face => Icon::Mesh,
    };
    let button = icons::button(ui, icon, &format!("Click selects: {}", tools.level.word()), None, false);
    Popup::menu(&button).align(egui::RectAlign::RIGHT_START).show(|ui| {
        ui.weak("A click selects a");
        Level::WORDS
            .iter()
            .for_each(|&(word, level)| _ = ui.radio_value(&mut tools.level, level, widgets::title(word)));
    });
    let (icon, label) = if tools.is_local { (Icon::Site, "Axes: local") } else { (Icon::Globe, "Axes: world") };
    tools.is_local ^=
        icons::button(ui, icon, label, cx.bench.shortcut_of("switch_axes").as_deref(), tools.is_local).clicked();
    let button = icons::button(
        ui,
        Icon::Magnet,
        "Snapping",
        cx.bench.shortcut_of("switch_snapping").as_deref(),
        tools.is_snapping,
    );
    Popup::menu(&button).align(egui::RectAlign::RIGHT_START).show(|ui| {
        ui.weak("Snap to");
        ui.radio_value(&mut tools.is_snapping, false, "Nothing");
        for &(word, snap) in Snap::WORDS {
            if ui.radio(tools.is_snapping && tools.snap == snap, widgets::title(word)).clicked() {
                (tools.snap, tools.is_snapping) = (snap, true);
            }
        }
    });
}

/// Says that what is shown has been posed and not keyed, and offers the two ways on.
pub(super) fn pose_banner(ui: &Ui, cx: &mut Cx<'_>, views: Rect) {
    const ABOVE_THE_HINT: f32 = 34.0;
    if !cx.bench.is_posed() || cx.bench.is_dragging() || views.width() < 300.0 {
        return;
    }
    let frame = cx.bench.scene().time();
    let (label, color, meaning) = match cx.bench.scene().describe_trial() {
        Some(parts) => {
            ui.painter().rect_stroke(views, 0, Stroke::new(2.0, theme::WARNING), egui::StrokeKind::Inside);
            let meaning = format!(
                "A motion drives {parts}. Unless it is keyed, this pose is not saved, and goes when the frame changes."
            );
            (format!("Trial pose at frame {frame}"), theme::WARNING, meaning.replace('`', ""))
        }
        None => {
            let meaning = "No motion drives this. Unless it is keyed, it is posed so at every frame.";
            ("Posed for every frame".to_owned(), theme::TEXT, meaning.to_owned())
        }
    };
    floating(ui, Id::unique("pose"), Align2::CENTER_BOTTOM, views.center_bottom() - vec2(0.0, ABOVE_THE_HINT), |ui| {
        plate().inner_margin(egui::Margin::symmetric(10, 5)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.add(egui::Label::new(egui::RichText::new(label).color(color)).extend()).on_hover_text(meaning);
                for (text, name) in [("Key", "key_pose"), ("Discard", "discard_pose")] {
                    let help = |ui: &mut Ui| _ = cx.bench.commands().get(name).map(|command| menus::help(ui, command));
                    if ui.button(text).on_hover_ui(help).clicked() {
                        cx.call(Call::new(name));
                    }
                }
            });
        });
    });
}

pub(super) fn context_menu(cx: &mut Cx<'_>, views: &Response, is_wanted: bool) {
    let menu = Popup::menu(views).open_memory(is_wanted.then_some(SetOpenCommand::Bool(true))).at_pointer_fixed();
    menu.show(|ui| {
        ui.set_min_width(150.0);
        ui.spacing_mut().item_spacing.y = 1.0;
        if !cx.bench.selection().is_empty() {
            let table = cx.bench.commands().clone();
            ON_SELECTION.iter().filter_map(|name| table.get(name)).for_each(|command| menus::item(ui, cx, command));
            ui.separator();
        }
        menus::all(ui, cx);
    });
}

/// The lines between panes, which can be dragged.
pub(super) fn splitters(ui: &Ui, cx: &mut Cx<'_>, mut layout: Layout, views: Rect) {
    if drag_splitters(ui, &mut layout, views, Id::unique("splitter")) {
        cx.bench.views_mut().set_layout(cx.window, layout);
    }
}

fn drag_splitters(ui: &Ui, layout: &mut Layout, rect: Rect, id: Id) -> bool {
    let Layout::Split { split, share, parts } = layout else { return false };
    let (across, (first, second), cursor) = match split {
        Split::SideBySide => (0, rect.split_left_right_at_fraction(*share as f32), CursorIcon::ResizeHorizontal),
        Split::Stacked => (1, rect.split_top_bottom_at_fraction(*share as f32), CursorIcon::ResizeVertical),
    };
    let line = ui
        .interact(Rect::from_min_max(second.min, first.max).expand(3.0), id, Sense::DRAG)
        .on_hover_and_drag_cursor(cursor);
    let pointer = line.interact_pointer_pos().filter(|_| line.dragged() && line.drag_delta() != egui::Vec2::ZERO);
    pointer.inspect(|at| {
        *share = f64::from((at[across] - rect.min[across]) / rect.size()[across].max(1.0)).clamp(0.08, 0.92)
    });
    drag_splitters(ui, &mut parts[0], first, id.with(0))
        | drag_splitters(ui, &mut parts[1], second, id.with(1))
        | pointer.is_some()
}
