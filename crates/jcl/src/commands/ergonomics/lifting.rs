//! The NIOSH lifting equation: for typed values, and for the lifts that the scene keeps.

use crate::commands::json::joined;
use crate::param::{angle, choice, frame, human, length, listed, mass, name, number, value};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use pantin_ergo::Grip;
use pantin_ergo::niosh::{Hands, Job, Lift, LiftPlaces, Multipliers, OutOfScope, Rating, SavedLift, Units};
use pantin_ergo::niosh::{remove_lift, saved_lifts};
use peabody::Name;
use peabody::syntax::Value as Field;
use serde_json::{Value, json};

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("ergonomics/lifting");
    let help = "Prints the recommended weight limit `rwl` and the lifting index `li` of the revised NIOSH equation, its \
        multipliers, and why the lift is `out_of_scope`. With `\"us\"` it uses the constants for pounds and inches; \
        numbers with no unit are still kilograms and centimetres.";
    let (load, h) = (mass("load").not_negative(), length("h").not_negative());
    let parameters = (load, h, length("v"), length("d"), angle("a"), rate(), hours(), coupling(), units().optional());
    menu.query("print_lifting_index", help, parameters, |bench, (load, h, v, d, a, rate, hours, coupling, units)| {
        let mut lift = Lift::new(load, Hands::new(h, v, a), d.abs());
        (lift.lifts_per_minute, lift.hours, lift.coupling) = (rate, hours, coupling);
        let rated = lift.rate(units.unwrap_or_default());
        warn_of(bench, &rated.out_of_scope);
        bench.print(joined(rating(&rated), multipliers(&rated.origin)));
        Ok(())
    });

    let help = "Adds a typed lift to the scene's job. `set_lift` gives the rest of its terms.";
    let heights = (length("v").or(30.0), length("destination_v").or(100.0));
    let parameters = (name(), mass("load").or(10.0), length("h").or(40.0), heights.0, heights.1);
    menu.edit("create_lift", help, parameters, |bench, (name, load, h, v, end)| {
        create(bench, name, LiftPlaces::Typed, &[("load", load), ("h", h), ("v", v), ("destination_v", end)])
    });
    let help = "Adds the lift that a human makes between two frames to the scene's job. It is measured afresh as the \
        scene changes, and its load is what the hands bear.";
    let last = frame("destination_frame").current(|bench, ()| bench.scene().last_frame());
    let parameters = (name(), human(), frame("origin_frame").current(|bench, ()| bench.scene().time()), last);
    menu.edit("measure_lift", help, parameters, |bench, (name, id, from, to)| {
        create(
            bench,
            name,
            LiftPlaces::Measured(id),
            &[("origin_frame", from.into()), ("destination_frame", to.into())],
        )
    });
    let help = "Sets one term of a lift. `control` says whether its destination is rated too, as it is at first.";
    let parameters = (lift(), choice("field", &SavedLift::FIELDS.map(|field| (field, field))), value("value"));
    menu.edit("set_lift", help, parameters, |bench, (name, field, value)| {
        let found = saved_lifts(bench.environment()).into_iter().find(|lift| **lift.name() == *name);
        let mut lift = found.ok_or_else(|| Failure::at("lift", format!("there is no lift `{name}`")))?;
        lift.set(field, &value).blame("value")?;
        Ok(bench.edit(|environment| lift.store(environment))?)
    });
    menu.edit("delete_lift", "Takes a lift out of the scene's job.", lift(), |bench, name| {
        bench.edit(|environment| remove_lift(environment, &name));
        Ok(())
    });
    let help = "Chooses the constants that the scene's job is rated with: those for kilograms and centimetres, or for \
        pounds and inches.";
    let chosen = units().current(|bench, ()| Units::of(bench.environment()).name());
    menu.edit("set_lifting_units", help, chosen, |bench, units| {
        bench.edit(|environment| units.store(environment));
        Ok(())
    });
    let help = "Prints each of the scene's `lifts` with its terms, `rwl` and `li`, and the composite lifting index `cli` \
        of them all as one job.";
    menu.query("print_lifts", help, (), print_lifts);
}

fn rate() -> Param<f64> {
    number("lifts_per_minute").not_negative()
}

fn hours() -> Param<f64> {
    number("hours").not_negative()
}

fn coupling() -> Param<Grip> {
    choice("coupling", &[Grip::Good, Grip::Fair, Grip::Poor].map(|grip| (grip.name(), grip)))
}

fn units() -> Param<Units> {
    choice("units", &Units::ALL.map(|units| (units.name(), units)))
}

fn lift() -> Param<String> {
    listed("lift", |bench, _| saved_lifts(bench.environment()).iter().map(|lift| lift.name().to_string()).collect())
}

fn create(bench: &mut Workbench, name: Name, places: LiftPlaces, fields: &[(&'static str, f64)]) -> Outcome {
    if saved_lifts(bench.environment()).iter().any(|lift| *lift.name() == name) {
        return Err(Failure::at("name", format!("there is already a lift named `{name}`")));
    }
    let mut lift = SavedLift::new(name, places);
    fields.iter().try_for_each(|&(field, number)| lift.set(field, &Field::from(number)).blame(field))?;
    Ok(bench.edit(|environment| lift.store(environment))?)
}

fn warn_of(bench: &mut Workbench, faults: &[OutOfScope]) {
    faults.iter().for_each(|fault| bench.warn(format!("outside the scope of the lifting equation: {fault}")));
}

fn words(faults: &[OutOfScope]) -> Vec<String> {
    faults.iter().map(ToString::to_string).collect()
}

fn rating(rating: &Rating) -> Value {
    json!({
        "rwl": rating.recommended_weight,
        "li": rating.lifting_index,
        "rwl_lb": rating.recommended_weight / Units::Us.mass().1,
        "out_of_scope": words(&rating.out_of_scope),
    })
}

fn multipliers(end: &Multipliers) -> Value {
    Multipliers::NAMES.map(str::to_lowercase).into_iter().zip(end.values).collect()
}

fn end_of_lift(end: &Multipliers) -> Value {
    let hands = end.hands;
    let place =
        json!({"h": hands.horizontal, "v": hands.vertical, "a": hands.asymmetry, "rwl": end.recommended_weight});
    joined(place, multipliers(end))
}

fn print_lifts(bench: &mut Workbench, (): ()) -> Outcome {
    let (saved, units) = (saved_lifts(bench.environment()), Units::of(bench.environment()));
    let lifts: Vec<_> = saved.iter().map(|own| own.lift(bench.scene_mut())).collect::<Result<_, _>>()?;
    bench.report_all(saved.iter().flat_map(SavedLift::warnings).collect());
    let job = Job::of(&lifts, units);
    let entries = saved.iter().zip(&lifts).zip(&job.tasks).map(|((saved, lift), task)| {
        let terms = json!({
            "fili": task.frequency_independent_index,
            "load": lift.load,
            "d": lift.travel,
            "lifts_per_minute": lift.lifts_per_minute,
            "coupling": lift.coupling.name(),
            "origin": end_of_lift(&task.rating.origin),
            "destination": task.rating.destination.as_ref().map(end_of_lift),
        });
        (saved.name().to_string(), joined(rating(&task.rating), terms))
    });
    let entries: Value = entries.collect();
    warn_of(bench, &job.out_of_scope);
    bench.print(json!({
        "cli": job.composite_index,
        "units": units.name(),
        "hours": job.hours,
        "out_of_scope": words(&job.out_of_scope),
        "lifts": entries,
    }));
    Ok(())
}
