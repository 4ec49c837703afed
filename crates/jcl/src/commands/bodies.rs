//! Making humans, and their sizes.

use super::human::tidy;
use super::primitives::{add_figure, new_figure_name};
use crate::param::{choice, human, input_file, integer, length, mass, number, side, value};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use glam::{DAffine3, DVec3};
use pantin_files::FilePath;
use pantin_manikin::{Body, BodyTable, HandShape, Measure, Sex};
use peabody::syntax::{Dimension, Value};
use peabody::{Figure, FigureId};
use serde_json::{Map, json};

pub(super) const TABLES: &[&str] = &["csv", "tsv", "txt", "xlsx"];

pub(super) fn add(table: &mut Table) {
    add_makers(table);
    add_resizers(table);
    let shapes: Vec<_> = HandShape::ALL.iter().map(|&shape| (shape.name(), shape)).collect();
    let parameters = (human(), side(), choice("shape", &shapes));
    let help = "Poses the fingers and thumb of one hand.";
    table.menu("human/hand").edit("set_hand_shape", help, parameters, |bench, (id, side, shape)| {
        bench.change_figure(id, |figure| shape.apply(figure, side))
    });
    let help = "Prints a human's `sex`, `stature` and `mass`, all its `measurements` and their `percentiles`, and \
        which were `given`.";
    table.menu("info").query("print_body", help, human(), print_body);
}

fn add_makers(table: &mut Table) {
    let mut menu = table.menu("create/human");
    let name = || new_figure_name("human");
    let help = "Makes a typical human of that sex and stature, standing on the origin and facing +z.";
    menu.edit("create_human", help, (name(), sex().or("female"), percentile().or(50.0)), |bench, (name, sex, rank)| {
        add_figure(bench, Body::percentile(sex, rank).blame("stature_percentile")?.figure(name))
    });
    let help = "Makes the typical human of that stature and mass.";
    let parameters = (name(), sex(), length("stature"), mass("mass"));
    menu.edit("create_human_by_size", help, parameters, |bench, (name, sex, stature, mass)| {
        let tall = Body::new(sex, [(Measure::Stature, stature)]).blame("stature")?;
        add_figure(bench, tall.with(Measure::Mass, mass).blame("mass")?.figure(name))
    });
    let help = "Makes the typical human with some measurements, such as `((stature, 170cm), (sitting_height, 92cm))`.";
    menu.edit(
        "create_human_by_measurements",
        help,
        (name(), sex(), value("measurements")),
        |bench, (name, sex, all)| {
            let body = measurements(&all).and_then(|given| Ok(Body::new(sex, given)?));
            add_figure(bench, body.blame("measurements")?.figure(name))
        },
    );
    let help = "Makes one person of a CSV file or a workbook: the one with that id or name, or the row of that number \
        where the ids are not numbers, or else the first. `sex` serves where the file gives none.";
    let parameters = (name(), input_file(TABLES), value("subject").optional(), sex().optional());
    menu.edit("create_human_from_table", help, parameters, |bench, (name, file, subject, sex)| {
        let body = from_table(bench, &file, subject, sex)?;
        add_figure(bench, body.figure(name))
    });
    let help = "Makes a person drawn from the population. The same seed always gives the same person.";
    menu.edit(
        "create_random_human",
        help,
        (name(), sex(), integer("seed", 0..=u32::MAX).or(1)),
        |bench, (name, sex, seed)| add_figure(bench, Body::sample(sex, seed.into(), 0).figure(name)),
    );
}

fn add_resizers(table: &mut Table) {
    let mut menu = table.menu("human/body");
    let own_sex = sex().current(|bench, id: FigureId| body_of(bench, id).ok().map(|body| body.sex().name()));
    let rank = percentile().current(|bench, id: FigureId| {
        body_of(bench, id).ok().map(|body| tidy(body.percentile_of(Measure::Stature)).clamp(0.01, 99.99))
    });
    let help = "Makes a human the typical one of that sex and stature. It stands where it stood, and its goals stay.";
    menu.edit("resize_human", help, (human(), own_sex, rank), |bench, (id, sex, rank)| {
        resize(bench, id, &Body::percentile(sex, rank).blame("stature_percentile")?)
    });
    let now = |measure| move |bench: &Workbench, id: FigureId| body_of(bench, id).ok().map(|body| tidy(body[measure]));
    let plausible = |measure: Measure| {
        let [one, other] = Sex::ALL.map(|sex| measure.plausible(sex));
        one.start().min(*other.start()).floor()..=one.end().max(*other.end()).ceil()
    };
    for (measure, parameter) in [(Measure::Stature, length("stature")), (Measure::Mass, mass("mass"))] {
        let name = measure.name();
        let parameters = (human(), parameter.within(plausible(measure)).current(now(measure)));
        let help = format!("Sets a human's {name}, and estimates afresh the measurements that were never given.");
        menu.edit(&format!("set_human_{name}"), &help, parameters, move |bench, (id, value)| {
            resize(bench, id, &body_of(bench, id)?.with(measure, value).blame(name)?)
        });
    }
    let measures: Vec<_> = Measure::ALL.iter().map(|&measure| (measure.name(), measure)).collect();
    let amount =
        value("value").current(move |bench, (id, name): (FigureId, String)| now(name.parse().ok()?)(bench, id));
    let help = "Sets any measurement of a human, and estimates afresh those that were never given.";
    menu.edit(
        "set_measurement",
        help,
        (human(), choice("measure", &measures), amount),
        |bench, (id, measure, value)| {
            let body = body_of(bench, id)?;
            resize(bench, id, &amount_of(measure, &value).and_then(|own| Ok(body.with(measure, own)?)).blame("value")?)
        },
    );
}

pub(super) fn sex() -> Param<Sex> {
    choice("sex", &Sex::ALL.map(|sex| (sex.name(), sex)))
}

fn percentile() -> Param<f64> {
    number("stature_percentile").within(0.01..=99.99)
}

fn body_of(bench: &Workbench, id: FigureId) -> Outcome<Body> {
    Body::of(&bench.start_environment()[id]).blame("human")
}

fn amount_of(measure: Measure, value: &Value) -> Outcome<f64> {
    Ok(value.to_number(if measure == Measure::Mass { Dimension::Mass } else { Dimension::Length })?)
}

fn measurements(all: &Value) -> Outcome<Vec<(Measure, f64)>> {
    let read = |pair: &Value| match pair.unwrapped().items() {
        [name, amount] => {
            let measure = name.to_text()?.parse()?;
            Ok((measure, amount_of(measure, amount)?))
        }
        _ => Err(Failure::from(pair.mismatch("a measure and its value, such as `(stature, 170cm)`"))),
    };
    super::named_pairs(all).iter().map(read).collect()
}

fn from_table(bench: &mut Workbench, file: &FilePath, subject: Option<Value>, sex: Option<Sex>) -> Outcome<Body> {
    let mut warnings = Vec::new();
    let source = BodyTable::source_of(file, &mut warnings)?;
    let table = BodyTable::parse(&source, sex).blame("file")?;
    let subject = match subject {
        Some(id) => table.find(&id.as_str().map_or_else(|| id.unwrapped().to_string(), str::to_owned)).blame("subject"),
        None => {
            table.subjects().next().ok_or_else(|| Failure::at("file", "there is nobody in this file"))?.blame("file")
        }
    }?;
    warnings.extend(table.warnings().iter().cloned().chain(table.gaps(std::slice::from_ref(&subject))));
    bench.say(format!("Read {}.", Vec::from_iter(table.columns().iter().map(ToString::to_string)).join(", ")));
    bench.report_unless_logged(&warnings);
    Ok(subject.body)
}

/// The middle of its feet, at the height of their lowest point.
fn footing(figure: &Figure) -> Option<DVec3> {
    let soles = [("left_foot", "heel"), ("right_foot", "heel"), ("left_toes", "distal"), ("right_toes", "distal")];
    let points = soles.map(|(segment, site)| Some(figure.site_frame(figure.find_site(segment, site)?).translation));
    let points: Vec<_> = points.into_iter().collect::<Option<_>>()?;
    let lowest = points.iter().map(|point| point.y).fold(f64::INFINITY, f64::min);
    Some((points.iter().sum::<DVec3>() / points.len() as f64).with_y(lowest))
}

fn resize(bench: &mut Workbench, id: FigureId, body: &Body) -> Outcome {
    body_of(bench, id)?;
    let fit = |figure: &mut Figure| {
        let before = footing(figure);
        let resized = body.resize(figure);
        if let Some((before, after)) = before.zip(footing(figure)) {
            figure.set_location(DAffine3::from_translation(before - after) * figure.location());
        }
        Ok(resized)
    };
    super::by_hand::remaking(bench, id, |bench| bench.edit_and_mend(id, fit)?.blame("human"))
}

fn print_body(bench: &mut Workbench, id: FigureId) -> Outcome {
    let body = body_of(bench, id)?;
    let each = |number: &dyn Fn(Measure) -> f64| -> Map<_, _> {
        Measure::ALL.iter().map(|&measure| (measure.name().to_owned(), number(measure).into())).collect()
    };
    bench.print(json!({
        "sex": body.sex().name(),
        "stature": body[Measure::Stature],
        "mass": body[Measure::Mass],
        "given": body.given().map(|(measure, _)| measure.name()).collect::<Vec<_>>(),
        "measurements": each(&|measure| body[measure]),
        "percentiles": each(&|measure| body.percentile_of(measure)),
    }));
    Ok(())
}
