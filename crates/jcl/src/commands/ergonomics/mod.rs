//! The analysis of one body: its loads and settings, and each result over the timeline.

mod body;
mod lifting;
mod space;

use crate::param::{choice, human, mass, side, value};
use crate::{Blame, Call, Failure, Outcome, Param, Table, Workbench};
use pantin_ergo::{Analysis, History, Metric, Setting, Settings};
use pantin_sim::Side;
use peabody::FigureId;
use peabody::syntax::Value;
use serde_json::json;

pub(super) fn add(table: &mut Table) {
    add_settings(table);
    body::add(table);
    lifting::add(table);
    space::add(table);
    add_timeline(table);
}

fn add_settings(table: &mut Table) {
    let mut menu = table.menu("ergonomics");
    let now = |bench: &Workbench, id: FigureId| Settings::of(&bench.environment()[id]).ok();
    let load = mass("mass").current(move |bench, (id, side): (FigureId, Side)| Some(now(bench, id)?.hand_loads[side]));
    let help =
        "Puts a mass in a hand, besides any figure that it holds. It is analysed, and does not change the posture.";
    menu.edit("set_hand_load", help, (human(), side(), load), |bench, (id, side, load)| {
        store(bench, id, Setting::named(["left_load", "right_load"][side])?, &Value::mass(load)).blame("mass")
    });
    let names: Vec<_> = Setting::ALL.iter().map(|setting| (setting.name, setting)).collect();
    let amount = value("value")
        .current(move |bench, (id, name): (FigureId, String)| Some(Setting::named(&name).ok()?.get(&now(bench, id)?)));
    let help = "Sets one of the things that a human's analysis takes as given, such as `repeated` or `upright_trunk`.";
    menu.edit("set_ergonomics", help, (human(), choice("setting", &names), amount), |bench, (id, setting, value)| {
        store(bench, id, setting, &value).blame("value")
    });
    menu.query("print_ergonomics", "Prints the value of each of a human's settings.", human(), |bench, id| {
        let settings = Settings::of(&bench.environment()[id])?;
        let entries = Setting::ALL.iter().map(|setting| {
            let value = match setting.get(&settings) {
                Value::Number(number, _) => json!(number),
                word => word.to_bool().map_or_else(|_| json!(word.as_str()), Into::into),
            };
            (setting.name, value)
        });
        bench.print(entries.collect::<serde_json::Value>());
        Ok(())
    });
}

fn store(bench: &mut Workbench, id: FigureId, setting: &Setting, value: &Value) -> Outcome {
    Ok(bench.edit_figure(id, |figure| Ok(setting.store(figure, value)))??)
}

/// Prints what `read` makes of a human as it now stands.
fn print(
    bench: &mut Workbench,
    id: FigureId,
    read: impl FnOnce(&Analysis, &peabody::Environment) -> Outcome<serde_json::Value>,
) -> Outcome {
    let settings = Settings::at_frame(bench.scene(), id, bench.scene().time())?;
    let result = read(&Analysis::new(bench.environment(), id, &settings)?, bench.environment())?;
    bench.print(result);
    Ok(())
}

fn metric() -> Param<Metric> {
    choice("metric", &Metric::ALL.iter().map(|&metric| (metric.name(), metric)).collect::<Vec<_>>())
}

fn add_timeline(table: &mut Table) {
    let mut menu = table.menu("ergonomics/timeline");
    let help = "Prints a metric's `unit`, its `values` at each frame from 0, its `worst_frame` and its `worst` value. A \
        value is `null` where there is nothing to measure, and where no weight is recommended for a lift.";
    menu.query("print_history", help, (human(), metric()), |bench, (id, metric)| {
        let history = history(bench, id, metric)?;
        let (frame, worst) = history.worst(metric).unzip();
        bench.print(
            json!({"unit": metric.unit(), "worst_frame": frame, "worst": worst, "values": history.values(metric)}),
        );
        Ok(())
    });
    let help = "Goes to the first frame at which a metric is at its worst.";
    menu.control("go_to_worst_frame", help, (human(), metric()), |bench, (id, metric)| {
        let nothing =
            || Failure::at("metric", format!("there is no frame at which `{}` can be measured", metric.name()));
        let (frame, _) = history(bench, id, metric)?.worst(metric).ok_or_else(nothing)?;
        Ok(bench.call(&Call::new("set_time").with(frame))?)
    });
}

fn history(bench: &mut Workbench, id: FigureId, metric: Metric) -> Outcome<History> {
    let (mut history, frames) = (History::new(id, &[metric]), f64::from(bench.scene().last_frame()) + 1.0);
    while history.advance(bench.scene_mut())? {
        bench.progress("Measuring frames", Some(f64::from(history.frames()) / frames))?;
    }
    Ok(history)
}
