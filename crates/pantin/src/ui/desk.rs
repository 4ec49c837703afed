//! All that one window shows, laid out round its views.

use super::command_line::{self, CommandLine};
use super::palette::Palette;
use super::{Cx, Wish, dialogs, keys, menus, prompt, theme, widgets};
use crate::panels::{Dock, Sidebar};
use crate::viewport::{Easel, Viewport};
use egui::{Align2, CentralPanel, Frame, Key, Panel, Popup, Ui, vec2};
use pantin_jcl::{Call, Quit};
use std::path::Path;

#[derive(Default)]
pub(crate) struct Desk {
    viewport: Viewport,
    sidebar: Sidebar,
    dock: Dock,
    command_line: CommandLine,
    palette: Option<Palette>,
    shows_sidebar: bool,
    shows_dock: bool,
    shows_controls: bool,
}

impl Desk {
    pub(crate) fn new(shows_panels: bool) -> Self {
        Self { shows_sidebar: shows_panels, shows_dock: shows_panels, ..Self::default() }
    }

    pub(crate) fn give_up_drags(&mut self, cx: &mut Cx<'_>) {
        self.viewport.give_up(cx.bench);
        cx.session.give_up(cx.bench, cx.window);
    }

    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>, easel: Option<&mut dyn Easel>) {
        let tools = cx.session.tools;
        cx.session.prompt.follow(cx.bench);
        let was_moving = self.viewport.is_moving();
        self.take_keys_and_files(ui, cx);
        let size = ui.available_size();
        Panel::top("menus").frame(theme::bar_frame()).show(ui, |ui| menus::bar(ui, cx));
        let bottom = Panel::bottom("typed line").frame(theme::bar_frame()).exact_size(28.0);
        if bottom.show(ui, |ui| self.command_line.show(ui, cx)).inner {
            self.shows_dock = true;
            self.dock.show_log();
        }
        if self.shows_sidebar && size.x >= 600.0 {
            let panel =
                Panel::right("sidebar").frame(Frame::new().fill(theme::PANEL)).resizable(true).default_size(310.0);
            panel.size_range(260.0..=size.x * 0.5).show(ui, |ui| self.sidebar.show(ui, cx));
        }
        self.shows_dock |= cx.session.ergonomics.wants_plot;
        if self.shows_dock && size.y >= 360.0 {
            let panel = Panel::bottom("dock")
                .frame(Frame::new().fill(theme::PANEL))
                .resizable(true)
                .default_size(size.y * 0.23);
            panel.size_range(80.0..=size.y * 0.65).show(ui, |ui| self.dock.show(ui, cx));
        }
        let views = CentralPanel::no_frame().frame(Frame::new().fill(theme::DEEP)).show(ui, |ui| {
            self.viewport.show(ui, cx, easel);
            ui.max_rect()
        });
        cx.finish_adjusting(ui);
        self.show_dialogs(ui, cx, views.inner, was_moving);
        cx.session.revision += u64::from(tools != cx.session.tools);
    }

    fn take_keys_and_files(&mut self, ui: &Ui, cx: &mut Cx<'_>) {
        for file in ui.input_mut(|input| std::mem::take(&mut input.raw.dropped_files)) {
            let path = file.path().to_owned();
            cx.later(move |bench| drop(bench.read(path)));
        }
        let is_covered = ui.memory(|memory| memory.top_modal_layer().is_some()) || Popup::is_any_open(ui.ctx());
        let (is_free, view) = (!is_covered && !self.viewport.is_moving(), self.viewport.view_under_pointer());
        let mut wishes =
            if cx.is_active() { std::mem::take(&mut cx.session.shared.notes().wishes) } else { Vec::new() };
        if is_free && ui.ctx().dragged_id().is_none() {
            self.shows_dock.then(|| self.dock.take_keys(ui, cx));
            wishes.extend(keys::dispatch(ui, cx, view, self.command_line.is_awaiting_text(ui)));
            if view.is_some() && ui.memory(|memory| memory.focused().is_none()) && widgets::take_key(ui, Key::Tab) {
                ui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
                cx.session.is_tab_pressed = true;
            }
        }
        wishes.into_iter().for_each(|wish| self.grant(ui, cx, wish));
    }

    fn grant(&mut self, ui: &Ui, cx: &mut Cx<'_>, wish: Wish) {
        let tools = &mut cx.session.tools;
        match wish {
            Wish::Save => match cx.bench.document().map(Path::to_owned) {
                Some(path) => cx.call(Call::new("write_scene").with(path)),
                None => cx.ask("write_scene"),
            },
            Wish::Grab => self.viewport.begin_move(cx, false),
            Wish::Turn => self.viewport.begin_move(cx, true),
            Wish::Palette => self.palette = Some(Palette::default()),
            Wish::TypedLine => command_line::focus(ui),
            Wish::Sidebar => self.shows_sidebar ^= true,
            Wish::Dock => self.shows_dock ^= true,
            Wish::Controls => self.shows_controls = true,
            Wish::Tool(tool) => tools.tool = tool,
            Wish::Level(level) => tools.level = level,
            Wish::Snap(snap) => (tools.snap, tools.is_snapping) = (snap, true),
            Wish::SwitchSnapping => tools.is_snapping ^= true,
            Wish::SwitchAxes => tools.is_local ^= true,
        }
    }

    fn show_dialogs(&mut self, ui: &Ui, cx: &mut Cx<'_>, views: egui::Rect, was_moving: bool) {
        self.palette = self.palette.take().and_then(|mut palette| palette.show(ui, cx).then_some(palette));
        self.shows_controls = self.shows_controls && dialogs::show_controls(ui, cx);
        let is_asking = cx.bench.question().is_some();
        if is_asking && !was_moving && widgets::take_key(ui, Key::Escape) {
            cx.bench.cancel();
        } else if is_asking && cx.is_active() {
            prompt::show(ui, cx, views, self.viewport.view_under_pointer().is_some());
        } else if let Some(path) = cx.bench.changed_file().filter(|_| cx.is_active()) {
            dialogs::confirm_replacing(ui, cx, &path.file_name().unwrap_or_default().display().to_string());
        } else if cx.bench.quit_request() == Some(Quit::User) && cx.bench.is_unsaved() && cx.is_active() {
            dialogs::confirm_quit(ui, cx).then(|| self.grant(ui, cx, Wish::Save));
        } else if let Some(hint) = self.viewport.hint().filter(|_| views.width() > 560.0) {
            let at = views.center_bottom() - vec2(0.0, 6.0);
            widgets::tag(&ui.painter_at(views), at, Align2::CENTER_BOTTOM, hint, theme::FAINT);
        }
        if ui.input(|input| !input.raw.hovered_files.is_empty()) {
            widgets::tag(&ui.painter_at(views), views.center(), Align2::CENTER_CENTER, "Drop to read", theme::SELECTED);
        }
    }
}
