//! Population studies: their settings, their results, and trying one person in the scene.

use crate::param::{angle, boolean, figure, human, input_file, integer, length, listed, number, output_file};
use crate::{Blame, Failure, Outcome, Param, Table, Workbench};
use pantin_files::{Diagnostic, FilePath};
use pantin_manikin::Sex;
use pantin_study::{Findings, Format, Parameter, Population, PopulationSource, Report, Settings, Study, SweepAxis};
use peabody::{Environment, FigureId};
use std::path::PathBuf;

pub(super) fn add(table: &mut Table) {
    let mut menu = table.menu("study");
    let help = "Gives the task to everyone in the population. Prints how many `bodies` there are and how many are \
        `accommodated`, the same for `female` and `male`, the `reasons`, the `scores`, the `recheck` and the `sweep`.";
    menu.query("print_study", help, (), |bench, ()| {
        let (study, findings) = run(bench)?;
        bench.print(Report::new(&study, &findings).to_json());
        Ok(())
    });
    let help = "Gives the task to everyone in the population, and writes a report: a page, a table or JSON.";
    menu.query("write_study", help, output_file(&["html", "csv", "json"]), write_study);
    let help = "Gives the studied human the body of one of the population, counted from 1, posed as it was judged.";
    menu.edit("show_person", help, integer("person", 1..=Population::MOST), show_person);
    add_task(table);
    add_population(table);
    add_sweeps(table);
}

fn settings(bench: &Workbench) -> Settings {
    Settings::of(bench.environment()).unwrap_or_default()
}

fn change(bench: &mut Workbench, change: impl FnOnce(&mut Settings)) -> Outcome {
    let mut settings = settings(bench);
    change(&mut settings);
    bench.edit(|environment| settings.store(environment));
    Ok(())
}

fn add_task(table: &mut Table) {
    let mut menu = table.menu("study/task");
    let help = "Chooses whose task is studied. By default it is the first human with a hand goal or a motion.";
    menu.edit("study_human", help, human(), |bench, id| change(bench, |own| own.human = Some(id)));
    let distance = length("distance").within(0.0..=100.0).current(|bench, ()| settings(bench).tolerance);
    let turn = angle("angle").within(0.0..=180.0).or(10.0).current(|bench, ()| settings(bench).angle_tolerance);
    let help = "Sets how nearly a body must meet each goal, in place and in orientation.";
    menu.edit("set_study_tolerance", help, (distance, turn), |bench, (distance, angle)| {
        change(bench, |own| (own.tolerance, own.angle_tolerance) = (distance, angle))
    });
    let on = |now: fn(&Workbench) -> bool| boolean("on").current(move |bench, ()| now(bench));
    let help = "Lets a body rise on its toes for a goal or a sight line, as it may by default.";
    menu.edit("allow_tiptoe", help, on(|bench| settings(bench).allows_tiptoe), |bench, on| {
        change(bench, |own| own.allows_tiptoe = on)
    });
    let is_whole = on(|bench| settings(bench).task_in(bench.scene()).is_ok_and(|(_, is_whole)| is_whole));
    let help = "Makes the task the whole timeline, or the frame that is shown. By default it is the timeline if the \
        human has motions.";
    menu.edit("study_whole_timeline", help, is_whole, |bench, on| change(bench, |own| own.whole_timeline = Some(on)));
    let help = "Gives every body that fails the long search that otherwise only a sample gets.";
    menu.edit("search_thoroughly", help, on(|bench| settings(bench).is_thorough), |bench, on| {
        change(bench, |own| own.is_thorough = on)
    });
    let is_ignored = boolean("on").or(true).current(|bench, id: FigureId| Settings::ignores(&bench.environment()[id]));
    let help = "Lets the bodies of a study pass through a figure, such as a marker or a curtain.";
    menu.edit("ignore_in_study", help, (figure(), is_ignored), |bench, (id, on)| {
        bench.change_figure(id, |figure| Settings::set_ignored(figure, on))
    });
}

fn add_population(table: &mut Table) {
    let mut menu = table.menu("study/population");
    let parameters = (integer("size", 1..=Population::MOST).or(1000), integer("seed", 0..=u32::MAX).or(1));
    let help = "Studies people drawn from the built-in model, half of them women. The same seed gives the same people.";
    menu.edit("sample_population", help, parameters, |bench, (size, seed)| {
        change(bench, |own| own.population = PopulationSource::Sample { size, seed })
    });
    let parameters = || (input_file(super::bodies::TABLES), super::bodies::sex().optional());
    let help = "Studies the people in a CSV file or a workbook. `sex` serves where the file gives none.";
    menu.edit("read_population", help, parameters(), |bench, (file, sex)| add_table(bench, Vec::new(), file, sex));
    let help = "Adds the people in another table to those that were read.";
    menu.edit("add_population", help, parameters(), |bench, (file, sex)| {
        let earlier = if let PopulationSource::Files(files) = settings(bench).population { files } else { Vec::new() };
        add_table(bench, earlier, file, sex)
    });
}

fn add_table(
    bench: &mut Workbench,
    mut files: Vec<(PathBuf, Option<Sex>)>,
    file: FilePath,
    sex: Option<Sex>,
) -> Outcome {
    let FilePath::Disk(path) = file else { return Err(Failure::at("file", "this is not a table of people")) };
    let path = std::path::absolute(&path).unwrap_or(path);
    files.retain(|(earlier, _)| *earlier != path);
    files.push((path, sex));
    let source = PopulationSource::Files(files);
    let population = source.load().blame("file")?;
    population.column_sentences().into_iter().for_each(|sentence| bench.say(sentence));
    bench.say(population.description());
    bench.report_unless_logged(population.warnings());
    change(bench, |own| own.population = source)
}

fn add_sweeps(table: &mut Table) {
    let mut menu = table.menu("study/sweep");
    let help = "Has studies also try a parameter, such as `\"shelf.y\"`, at evenly spaced values, and give the range \
        that suits the wanted share.";
    menu.edit("sweep_parameter", help, axis(), |bench, (name, from, to, steps)| {
        let axis = checked_axis(bench, &name, [from, to], steps)?;
        change(bench, |own| own.sweep = vec![axis])
    });
    let help = "Repeats the sweep at each value of another parameter.";
    menu.edit("sweep_second_parameter", help, axis(), |bench, (name, from, to, steps)| {
        let axis = checked_axis(bench, &name, [from, to], steps)?;
        match settings(bench).sweep.into_iter().next() {
            None => Err(Failure::new("there is no first parameter yet: choose it with `sweep_parameter`")),
            Some(first) if first.parameter == name => Err(Failure::at("parameter", "that is the first parameter")),
            Some(first) => change(bench, |own| own.sweep = vec![first, axis]),
        }
    });
    menu.edit("clear_sweep", "Has studies sweep nothing.", (), |bench, ()| change(bench, |own| own.sweep.clear()));
    let percent = number("percent").within(1.0..=100.0).current(|bench, ()| settings(bench).wanted_percent);
    let help = "Sets the percentage of each sex that a sweep's range must suit.";
    menu.edit("set_wanted_share", help, percent, |bench, percent| change(bench, |own| own.wanted_percent = percent));
}

type End = peabody::syntax::Value;

fn axis() -> (Param<String>, Param<End>, Param<End>, Param<u32>) {
    let end = |name, offset: f64| {
        crate::param::value(name).current(move |bench, parameter: String| {
            let parameter = Parameter::find(bench.environment(), &parameter).ok()?;
            Some(parameter.value(bench.environment()).round() + offset)
        })
    };
    let parameter = listed("parameter", |bench, _| Parameter::names(bench.environment()));
    (parameter, end("from", -20.0), end("to", 20.0), integer("steps", 2..=SweepAxis::MOST_STEPS).or(9))
}

fn checked_axis(bench: &Workbench, name: &str, [from, to]: [End; 2], steps: u32) -> Outcome<SweepAxis> {
    let dimension = Parameter::find(bench.environment(), name).blame("parameter")?.dimension(bench.environment());
    let (from, to) = (from.to_number(dimension).blame("from")?, to.to_number(dimension).blame("to")?);
    SweepAxis::new(name, from, to, steps).blame("to")
}

fn run(bench: &mut Workbench) -> Outcome<(Study, Findings)> {
    let study = Study::of(bench.scene())?;
    bench.report_unless_logged(study.population().warnings());
    let mut tell = |label: &str, share| bench.progress(label, Some(share)).map_err(|failure| failure.diagnostic);
    let findings = study.run(&mut tell)?;
    Ok((study, findings))
}

fn write_study(bench: &mut Workbench, path: PathBuf) -> Outcome {
    Format::of(&path).blame("file")?;
    let (study, findings) = run(bench)?;
    let report = Report::new(&study, &findings);
    let saved: Result<_, Diagnostic> = bench.with_host(|host, _| report.save(&path, &mut |shot| host.photograph(shot)));
    bench.say(format!("Wrote {}. {}", path.display(), report.summary().sentence()));
    saved.blame("file")?.into_iter().for_each(|warning| bench.report(warning));
    Ok(())
}

fn show_person(bench: &mut Workbench, number: u32) -> Outcome {
    let (study, index) = (Study::of(bench.scene())?, number as usize - 1);
    if index >= study.population().len() {
        return Err(Failure::at("person", format!("the population has only {}", study.population().len())));
    }
    let ((figure, verdict), id) = (study.embody(index), study.human());
    if study.is_on_timeline() {
        let shown = verdict.fault().and_then(|fault| fault.frame).unwrap_or(bench.scene().time());
        bench.scene_mut().edit_start(|environment| environment.edit(id, |own| *own = figure))?;
        bench.scene_mut().set_time(shown);
    } else {
        bench.scene_mut().keep_posture(id, |own| *own = figure)?;
    }
    let person = study.population().person(index);
    bench.say(format!("{} ({person}): {verdict}", person.label()));
    Ok(())
}

/// For after an edit of `before`. A sweep knows its parameter by name, so it follows a renaming and goes with a deletion.
pub(crate) fn mend_sweep(bench: &mut Workbench, before: &Environment) {
    let now = bench.start_environment();
    let Some(mut settings) = Settings::has_sweep(now).then(|| Settings::of(now).ok()).flatten() else { return };
    let (had, mut lost) = (settings.sweep.clone(), Vec::new());
    settings.sweep.retain_mut(|axis| {
        let Ok(parameter) = Parameter::find(before, &axis.parameter) else { return true };
        match parameter.name(now) {
            Some(name) => axis.parameter = name,
            None if Parameter::find(now, &axis.parameter).is_err() => lost.push(axis.parameter.clone()),
            None => {}
        }
        !lost.contains(&axis.parameter)
    });
    if settings.sweep != had {
        bench.scene_mut().edit_start(|start| settings.store(start));
        lost.iter().for_each(|name| bench.warn(format!("the study no longer sweeps `{name}`, which has gone")));
    }
}
