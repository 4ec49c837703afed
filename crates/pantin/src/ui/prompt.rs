//! Verb, then object: asks for the argument that a command is waiting for.
//!
//! Any argument can be typed. Besides, a thing can be picked or taken from a list, a number set with a control, a place
//! dragged in a view, and a file chosen in a dialog. The last argument of an edit is previewed.

use super::file_dialog::{Answer, FileDialog, Purpose};
use super::widgets::{self, Row};
use super::{Cx, form, theme};
use egui::{Align, Align2, Area, Frame, Id, Key, Layout, Rect, ScrollArea, TextEdit, Ui, vec2};
use glam::{DAffine3, DVec3};
use pantin_files::FilePath;
use pantin_jcl::{Argument, Effect, Kind, Question, Workbench};
use pantin_sim::Target;
use peabody::FigureId;
use std::path::PathBuf;

#[derive(Default)]
pub(crate) struct Prompt {
    open: Option<Open>,
    edit_number: u64,
    /// Where the last file was chosen.
    folder: Option<PathBuf>,
}

struct Open {
    question: Question,
    candidates: Vec<String>,
    /// What its controls hold.
    value: Option<Argument>,
    text: String,
    highlighted: usize,
    /// Its value is none of the candidates, and stands until one is typed or stepped to.
    keeps_value: bool,
    file: Option<FileDialog>,
    wants_focus: bool,
}

impl Prompt {
    /// Call it at the start of a frame.
    pub(super) fn follow(&mut self, bench: &Workbench) {
        let question = bench.question();
        // A script may ask the same thing twice running.
        self.open.take_if(|_| self.edit_number != bench.edit_number());
        self.edit_number = bench.edit_number();
        if self.open.as_ref().map(|open| (&open.question.so_far, open.question.index))
            != question.as_ref().map(|question| (&question.so_far, question.index))
        {
            let beside_scene = || Some(bench.document()?.parent()?.to_owned());
            let folder =
                || self.folder.clone().or_else(beside_scene).or(std::env::current_dir().ok()).unwrap_or_default();
            self.open = question.map(|question| Open::new(question, bench, folder));
        }
    }

    /// The place in the world that is being asked for.
    pub(crate) fn placed(&self) -> Option<DAffine3> {
        // A place within a segment is typed, since the gizmo works in the world.
        let open = self.open.as_ref().filter(|open| !open.question.command.help().contains("'s frame"))?;
        match (&open.question.parameter().kind, open.value.as_ref()?) {
            (Kind::Point | Kind::Goal | Kind::Transform, Argument::Vector(point)) => {
                Some(DAffine3::from_translation(*point))
            }
            (Kind::Goal | Kind::Transform, Argument::Transform(frame)) => Some(*frame),
            _ => None,
        }
    }

    /// The points so far, if a list of them is being asked for.
    pub(crate) fn path(&self) -> Option<Vec<DVec3>> {
        let open = self.open.as_ref().filter(|open| is_path(&open.question.parameter().kind))?;
        let Some(Argument::List(points)) = &open.value else { return Some(Vec::new()) };
        points.iter().map(|own| if let Argument::Vector(point) = own { Some(*point) } else { None }).collect()
    }

    pub(crate) fn extend_path(&mut self, bench: &mut Workbench, point: DVec3) {
        if let Some((mut points, open)) = self.path().zip(self.open.as_mut()) {
            points.push(point);
            open.set(bench, points.into());
        }
    }

    pub(crate) fn may_turn(&self) -> bool {
        self.open.as_ref().is_some_and(|open| !matches!(open.question.parameter().kind, Kind::Point))
    }

    /// The figures that the command is about, but for a landscape, which is what things are placed on.
    pub(crate) fn figures(&self) -> Vec<FigureId> {
        let earlier =
            self.open.iter().flat_map(|open| open.question.earlier.iter().zip(open.question.command.parameters()));
        let earlier = earlier.filter(|(_, parameter)| parameter.name != "landscape").map(|(argument, _)| argument);
        earlier.filter_map(|own| if let Argument::Thing(thing) = own { Some(thing.figure()) } else { None }).collect()
    }

    pub(crate) fn place(&mut self, bench: &mut Workbench, frame: DAffine3, is_turned: bool) {
        if let Some(open) = &mut self.open {
            let is_point = matches!(open.value, Some(Argument::Vector(_))) && !is_turned;
            open.set(bench, if is_point { frame.translation.into() } else { frame.into() });
        }
    }
}

pub(super) fn show(ui: &Ui, cx: &mut Cx<'_>, views: Rect, is_pointer_in_view: bool) {
    let Some(mut open) = cx.session.prompt.open.take() else { return };
    if open.file.is_some() {
        open.choose_file(ui, cx);
    } else {
        let area = Area::new(Id::unique("prompt"))
            .pivot(Align2::LEFT_BOTTOM)
            .fixed_pos(views.left_bottom() + vec2(48.0, -10.0));
        area.show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| open.ask(ui, cx, is_pointer_in_view))
        });
    }
    cx.session.prompt.open = Some(open);
}

fn is_path(kind: &Kind) -> bool {
    matches!(kind, Kind::List(item) if matches!(**item, Kind::Point))
}

fn answer_id() -> Id {
    Id::unique("answer")
}

impl Open {
    fn new(question: Question, bench: &Workbench, folder: impl FnOnce() -> PathBuf) -> Self {
        let (kind, candidates) = (&question.parameter().kind, bench.candidates());
        let file = match kind {
            Kind::InputFile(extensions) => Some((Purpose::Open, extensions)),
            Kind::OutputFile(extensions) => Some((Purpose::Save, extensions)),
            Kind::Folder => Some((Purpose::Folder, &Vec::new())),
            _ => None,
        };
        let file = file.map(|(purpose, own)| {
            FileDialog::new(purpose, own.iter().map(|&own| own.into()).collect(), folder())
                .with_built_in(&bench.finder().built_in)
        });
        let is_place = matches!(kind, Kind::Point | Kind::Goal | Kind::Transform);
        let value = match question.offer.clone() {
            Some(Argument::Goal(Target::Point(point))) => Some(point.into()),
            Some(Argument::Goal(Target::Frame(frame))) => Some(frame.into()),
            offer => offer.or(is_place.then_some(DVec3::ZERO.into())),
        };
        let offered = |word: &String| match &value {
            Some(Argument::Text(text)) => text == word,
            Some(Argument::Boolean(on)) => word == if *on { "on" } else { "off" },
            Some(Argument::Thing(thing)) => thing.name(bench.environment()).as_ref() == Some(word),
            _ => false,
        };
        let listed = candidates.iter().position(offered);
        let (highlighted, keeps_value) = (listed.unwrap_or(0), value.is_some() && listed.is_none());
        Self { question, candidates, value, text: String::new(), highlighted, keeps_value, file, wants_focus: true }
    }

    fn set(&mut self, bench: &mut Workbench, value: Argument) {
        let later = &self.question.command.parameters()[self.question.index + 1..];
        if self.question.command.effect() == Effect::Edit && !later.iter().any(|own| own.is_required()) {
            // Only a setter can go on from its last preview. Anything else would make or shift things again.
            let is_setter =
                self.question.parameter().has_current() && !self.question.command.name().starts_with("create_");
            if !(is_setter && bench.is_dragging()) {
                bench.begin_drag();
            }
            // A value that will not do is reported if it is accepted.
            drop(bench.preview(&self.question.call_with(value.clone())));
        }
        (self.value, self.keeps_value) = (Some(value), true);
        self.text.clear();
    }

    fn has_controls(&self) -> bool {
        match self.question.parameter().kind {
            Kind::Name | Kind::Text => false,
            Kind::Goal | Kind::Color => true,
            _ => self.candidates.is_empty(),
        }
    }

    fn choose_file(&mut self, ui: &Ui, cx: &mut Cx<'_>) {
        let shown = widgets::modal(ui, "file").show(ui.ctx(), |ui| {
            ui.heading(widgets::title(self.question.command.name()));
            self.file.as_mut()?.show(ui)
        });
        match shown.inner {
            Some(Answer::Chosen(path)) => {
                cx.session.prompt.folder = path.parent().map(PathBuf::from);
                cx.later(move |bench| drop(bench.answer(path)));
            }
            Some(Answer::BuiltIn(file)) => cx.later(move |bench| drop(bench.answer(FilePath::BuiltIn(file)))),
            Some(Answer::Cancelled) => cx.bench.cancel(),
            None => {}
        }
    }

    fn ask(&mut self, ui: &mut Ui, cx: &mut Cx<'_>, is_pointer_in_view: bool) {
        ui.set_width(290.0);
        // Before the controls, so that the Enter that ends a number does not answer too.
        let is_ours = ui.memory(|memory| memory.focused().is_none_or(|focused| focused == answer_id()));
        let (command, parameter) = (self.question.command.clone(), self.question.parameter().clone());
        ui.strong(widgets::title(command.name()));
        ui.weak(command.help().replace('`', ""));
        ui.separator();
        let how = match parameter.kind {
            _ if self.question.pick.is_some() => "pick it in a view",
            Kind::Point | Kind::Goal | Kind::Transform if !command.help().contains("'s frame") => {
                "drag it, or click a surface"
            }
            _ if is_path(&parameter.kind) => "click each in a view",
            _ if parameter.name == "motion" => "click its bar",
            _ if !self.candidates.is_empty() => "choose one",
            _ => &parameter.kind.to_string().replace('`', ""),
        };
        ui.colored_label(theme::SELECTED, format!("{}: {how}", widgets::title(parameter.name)));
        if let Some(mut value) = self.value.clone().filter(|_| self.has_controls())
            && form::edit(
                ui,
                cx.bench,
                &widgets::title(parameter.name),
                &parameter.kind,
                &self.question.earlier,
                &mut value,
            )
            .is_some()
        {
            self.set(cx.bench, value);
        }
        let (mut is_accepted, listed) = self.type_or_choose(ui, cx, is_ours, is_pointer_in_view);
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                is_accepted |= ui.add(widgets::main_button("OK")).on_hover_text("Enter").clicked();
                ui.button("Cancel").on_hover_text("Esc").clicked().then(|| cx.bench.cancel());
            });
        });
        if is_accepted {
            self.wants_focus = true;
            let text = listed.unwrap_or_else(|| self.text.clone());
            match self.value.clone().filter(|_| text.trim().is_empty()) {
                Some(value) => cx.later(move |bench| drop(bench.answer(value))),
                None => cx.later(move |bench| drop(bench.answer_text(&text))),
            }
        }
    }

    /// Whether an answer was given, and the name that is highlighted in the list. `is_ours` is said of the keys.
    fn type_or_choose(
        &mut self,
        ui: &mut Ui,
        cx: &mut Cx<'_>,
        is_ours: bool,
        is_pointer_in_view: bool,
    ) -> (bool, Option<String>) {
        let id = answer_id();
        let [mut is_accepted, is_tabbed] = [Key::Enter, Key::Tab].map(|key| is_ours && widgets::take_key(ui, key));
        // A goal is rarely a site, so those are listed only once the user types.
        let is_goal = matches!(self.question.parameter().kind, Kind::Goal);
        let count = if is_goal && self.text.is_empty() { 0 } else { self.candidates.len() };
        let has_stepped = is_ours && widgets::step_with_arrows(ui, &mut self.highlighted, count);
        self.keeps_value &= !has_stepped;
        let offer = self.value.as_ref().filter(|_| self.candidates.is_empty()).and_then(|value| match value {
            Argument::Text(text) => Some(text.clone()),
            _ => None,
        });
        let hint = offer.as_deref().unwrap_or(match count {
            0 if is_goal => "Or type it, or a site's name",
            0 => "Or type it",
            _ => "Type to search",
        });
        let field = ui.add(
            TextEdit::singleline(&mut self.text).id(id).hint_text(hint).lock_focus(true).desired_width(f32::INFINITY),
        );
        if self.wants_focus && ui.is_visible() && !ui.is_sizing_pass() {
            field.request_focus();
            self.wants_focus = false;
        }
        let found = widgets::search(&self.text, &self.candidates);
        let found = if is_goal && self.text.is_empty() { Vec::new() } else { found };
        let mut is_listed = !self.keeps_value || !self.text.is_empty();
        self.highlighted = if field.changed() { 0 } else { self.highlighted.min(found.len().saturating_sub(1)) };
        if is_tabbed && self.text.is_empty() && is_pointer_in_view {
            cx.session.is_tab_pressed = true;
            ui.ctx().request_repaint();
        } else if let Some(name) = found.get(self.highlighted).filter(|_| is_tabbed) {
            self.text.clone_from(name);
            widgets::place_cursor(ui, id, name.chars().count());
        }
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let height = widgets::ROW_HEIGHT * count.min(6) as f32;
            let mut area = ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink(false);
            if has_stepped || field.changed() {
                area = area.vertical_scroll_offset(self.highlighted.saturating_sub(3) as f32 * widgets::ROW_HEIGHT);
            }
            area.show_rows(ui, widgets::ROW_HEIGHT, found.len(), |ui, rows| {
                for index in rows {
                    if Row::new(found[index]).selected(is_listed && index == self.highlighted).show(ui).clicked() {
                        (self.highlighted, is_accepted, is_listed) = (index, true, true);
                    }
                }
            });
        });
        (is_accepted, found.get(self.highlighted).filter(|_| is_listed).map(|name| (*name).clone()))
    }
}
