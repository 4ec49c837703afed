//! Who can do the task, kept up to date while the scene changes.

mod plots;

use super::section;
use crate::ui::{Cx, form, menus, theme, widgets};
use egui::{Label, RichText, Ui};
use pantin_jcl::{Call, Workbench};
use pantin_study::{Live, Outlook, Population, Settings, Summary};
use peabody::Revision;
use peabody::syntax::Dimension;
use std::time::Duration;

/// How often the window is drawn again while a study is at work.
const POLL: Duration = Duration::from_millis(120);

/// Changes when the study must start again.
#[derive(PartialEq)]
struct Version {
    edit: u64,
    /// Left out where playing a timeline, which changes it, leaves the task as it is.
    scene: Option<[Revision; 2]>,
}

#[derive(Default)]
pub(crate) struct Study {
    live: Option<Live>,
    followed: Option<Version>,
    /// The person who was last put in the scene.
    shown: Option<usize>,
}

impl Study {
    pub(crate) fn show(&mut self, ui: &mut Ui, cx: &mut Cx<'_>) {
        let settings = Settings::of(cx.bench.environment()).unwrap_or_default();
        let Ok((human, is_on_timeline)) = settings.task_in(cx.bench.scene()) else {
            *self = Self::default();
            ui.weak("A study gives a human's task to a whole population. The scene has no human.");
            ui.button("Create human…").clicked().then(|| cx.ask("create_human"));
            return;
        };
        let outlook = self.follow(cx.bench, is_on_timeline);
        if outlook.work.is_some() {
            ui.ctx().request_repaint_after(POLL);
        }
        match (&outlook.error, &outlook.found) {
            (Some(error), _) => drop(ui.colored_label(theme::ERROR, error.to_string())),
            (None, Some((summary, population))) => self.findings(ui, cx, summary, population, &outlook),
            (None, None) => drop(ui.weak("Judging the first bodies…")),
        }
        let summary = outlook.found.as_ref().filter(|_| outlook.error.is_none()).map(|(summary, _)| &**summary);
        section(ui, "Sweep", true, |ui| sweep(ui, cx, &settings, summary));
        section(ui, "Task", true, |ui| {
            form::fact(ui, "Human", cx.bench.environment()[human].name().to_string());
            task(ui, cx, &settings, is_on_timeline);
        });
        section(ui, "Population", true, |ui| {
            outlook.found.iter().for_each(|(_, population)| describe(ui, population));
            buttons(
                ui,
                cx,
                &[
                    ("Sample…", "sample_population"),
                    ("Read table…", "read_population"),
                    ("Add table…", "add_population"),
                ],
            );
        });
        ui.separator();
        buttons(ui, cx, &[("Write report…", "write_study")]);
    }

    fn follow(&mut self, bench: &Workbench, is_on_timeline: bool) -> Outlook {
        let live = match self.live.take().map_or_else(Live::start, Ok) {
            Ok(live) => self.live.insert(live),
            Err(error) => {
                let mut outlook = Outlook::default();
                outlook.error = Some(error);
                return outlook;
            }
        };
        let scene = (!is_on_timeline || bench.is_dragging()).then(|| bench.scene().revision());
        let version = Some(Version { edit: bench.edit_number(), scene });
        if self.followed != version {
            self.followed = version;
            live.follow(bench.scene());
        }
        live.outlook()
    }

    fn findings(
        &mut self,
        ui: &mut Ui,
        cx: &mut Cx<'_>,
        summary: &Summary,
        population: &Population,
        outlook: &Outlook,
    ) {
        for (sex, who) in ["Women", "Men"].into_iter().enumerate() {
            plots::share(ui, who, summary.by_sex[sex], plots::SEX_COLORS[sex]);
        }
        let (judged, on_tiptoe) = (summary.overall().total, summary.on_tiptoe[0] + summary.on_tiptoe[1]);
        let status = match &outlook.work {
            Some(_) if judged < population.len() => format!("From {judged} of {} people so far…", population.len()),
            Some((label, share)) => format!("{label}… {:.0}%", 100.0 * share),
            None if on_tiptoe > 0 => format!("Of {judged} people; {on_tiptoe} need tiptoe."),
            None => format!("Of {judged} people."),
        };
        ui.add(Label::new(RichText::new(status).weak()).truncate());
        if let Some(sentence) = summary.outside_sentence() {
            ui.colored_label(theme::WARNING, sentence);
        }
        let mut chosen = plots::people(ui, summary, population, self.shown, cx.bench.units());
        if !summary.reasons.is_empty() {
            section(ui, "Who fails", true, |ui| chosen = chosen.or(reasons(ui, summary, cx.bench)));
        }
        if summary.extremes.is_some() {
            section(ui, "Scores of those who can", true, |ui| {
                summary.spreads.iter().for_each(|spread| plots::spread(ui, spread));
            });
        }
        if let Some(index) = chosen {
            self.shown = chosen;
            cx.call(Call::new("show_person").with(index as f64 + 1.0));
        }
    }
}

/// Gives the worst case of the reason that was clicked.
fn reasons(ui: &mut Ui, summary: &Summary, bench: &Workbench) -> Option<usize> {
    let mut chosen = None;
    for reason in &summary.reasons {
        let [short, tall] = reason.statures.map(|own| form::quantity(own, Dimension::Length, bench.units()));
        let ([women, men], text) = (reason.counts, &reason.cause.text);
        let row = widgets::Row::new(text).trailing(&(women + men).to_string()).show(ui);
        let help = format!(
            "{text}\nWomen: {women}. Men: {men}. From {short} to {tall} tall.\nClick for the one who fails by most."
        );
        row.on_hover_text(help).clicked().then(|| chosen = Some(reason.worst.index));
    }
    summary.recheck_sentence().map(|sentence| ui.weak(sentence));
    chosen
}

fn sweep(ui: &mut Ui, cx: &mut Cx<'_>, settings: &Settings, summary: Option<&Summary>) {
    if settings.sweep.is_empty() {
        return buttons(ui, cx, &[("Sweep a parameter…", "sweep_parameter")]);
    }
    match summary.and_then(|summary| summary.sweep.as_ref()) {
        Some(sweep) => {
            plots::sweep(ui, sweep);
            sweep.sentences().into_iter().for_each(|sentence| drop(ui.label(sentence)));
        }
        None => drop(ui.weak("The sweep comes once everyone is judged.")),
    }
    let mut percent = settings.wanted_percent;
    let edit =
        |ui: &mut Ui| form::number(ui, "Wanted %", &mut percent, Dimension::Plain, cx.bench.units(), 1.0..=100.0);
    if let Some(control) = form::row(ui, "Wanted %", edit) {
        cx.adjust(&control, Call::new("set_wanted_share").with(percent));
    }
    buttons(ui, cx, &[("Change…", "sweep_parameter"), ("Second…", "sweep_second_parameter"), ("Clear", "clear_sweep")]);
}

fn task(ui: &mut Ui, cx: &mut Cx<'_>, settings: &Settings, is_on_timeline: bool) {
    let (mut distance, mut angle, units) = (settings.tolerance, settings.angle_tolerance, cx.bench.units());
    let edited =
        [("Tolerance", &mut distance, Dimension::Length, 10.0), ("Turn tolerance", &mut angle, Dimension::Angle, 90.0)]
            .map(|(label, value, dimension, most)| {
                form::row(ui, label, |ui| form::number(ui, label, value, dimension, units, 0.0..=most))
            });
    if let Some(control) = edited.into_iter().flatten().next() {
        cx.adjust(&control, Call::new("set_study_tolerance").with(distance).with(angle));
    }
    let switches = [
        ("allow_tiptoe", settings.allows_tiptoe),
        ("study_whole_timeline", is_on_timeline),
        ("search_thoroughly", settings.is_thorough),
    ];
    for (command, mut on) in switches {
        let check = ui.checkbox(&mut on, widgets::title(command));
        with_help(check, cx, command).changed().then(|| cx.call(Call::new(command).with(on)));
    }
    let others = [("Must see…", "check_sight"), ("Keep clear of…", "check_clearance"), ("Ignore…", "ignore_in_study")];
    buttons(ui, cx, &others);
}

fn describe(ui: &mut Ui, population: &Population) {
    ui.weak(format!("{}.", population.description()));
    population.column_sentences().into_iter().for_each(|sentence| drop(ui.weak(sentence)));
    population.warnings().iter().for_each(|warning| drop(ui.colored_label(theme::WARNING, &warning.message)));
    let estimated = population.estimated();
    if !estimated.is_empty() {
        let names: Vec<_> = estimated.iter().map(|(measure, count)| format!("{measure} ({count})")).collect();
        ui.weak(format!("Measurements estimated: {}", names.len())).on_hover_text(names.join(", "));
    }
}

fn buttons(ui: &mut Ui, cx: &mut Cx<'_>, commands: &[(&str, &str)]) {
    ui.horizontal_wrapped(|ui| {
        for (label, command) in commands {
            with_help(ui.button(*label), cx, command).clicked().then(|| cx.ask(command));
        }
    });
}

fn with_help(control: egui::Response, cx: &Cx<'_>, command: &str) -> egui::Response {
    control.on_hover_ui(|ui| cx.bench.commands().get(command).into_iter().for_each(|own| menus::help(ui, own)))
}
