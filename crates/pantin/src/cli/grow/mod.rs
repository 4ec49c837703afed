//! `pantin grow`: graphtal's command line.

mod drivers;
mod options;

pub(super) use options::Options;

use super::output::{watch_inputs, write_standard_output};
use crate::host::tell;
use crate::ui::Session;
use anyhow::Context;
use options::Driver;
use pantin_files::{Diagnostic, FilePath, Finder, MAX_FILE_BYTES, Source};
use pantin_jcl::Workbench;
use pantin_plants::{Colors, Drawing, Graftal, LSystem, Surroundings};
use peabody::Name;
use serde_json::json;
use std::fmt::Display;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

/// Read from the working folder, unless `COLORFILE` names another.
const COLOR_FILE: &str = "colors.def";

struct Grown {
    name: Name,
    modules: usize,
    /// Nothing if no turtle was needed.
    drawing: Option<Drawing>,
}

pub(super) fn run(bench: Workbench, session: Session, options: &Options) -> anyhow::Result<()> {
    let mut warnings = Vec::new();
    if options.driver() == Driver::No && options.output.is_some() {
        warnings.push(Diagnostic::warning("the driver `no` writes no file"));
    }
    let inputs = watch_inputs();
    options.file.iter().for_each(|path| inputs.add(path));
    drivers::output_file(options).map_or(Ok(()), |path| inputs.check_output(path))?;
    let grown = match options.graftal() {
        Some(graftal) => grow_graftal(&graftal, options),
        None => grow_system(bench.finder(), options, &mut warnings),
    };
    warnings.iter().filter(|_| !options.quiet).for_each(tell);
    let Grown { name, modules, drawing } = grown?;
    options.note(format_args!("{name} has {modules} modules"));
    let Some(drawing) = drawing else { return Ok(()) };
    if options.verbose {
        options.note(format_args!("the turtle drew {} segments", drawing.segments().count()));
    }
    if options.stats {
        options.print(stats(modules, &drawing))?;
    }
    let run = || drivers::run(bench, session, (name, drawing), options);
    // In a window, what is saved where is the user's choice.
    if options.opens_window() { run() } else { inputs.protect(run) }
}

fn grow_system(finder: &Finder, options: &Options, warnings: &mut Vec<Diagnostic>) -> anyhow::Result<Grown> {
    let file = options.file.as_deref().filter(|path| *path != Path::new("-")).map(|path| find(path, finder));
    let source = file.as_ref().map_or_else(read_standard_input, |file| Ok(file.read_text()?))?;
    let system = LSystem::read(source, file.as_ref(), finder, &options.defines, warnings)?;
    if options.prints_system {
        options.print(system.to_string().trim_end())?;
    }
    let word = system.derive(options.variation())?;
    options.note(format_args!("the seed is {}", word.seed()));
    if options.prints_word {
        options.print(&word)?;
    }
    let draw = || {
        let mut surroundings = Surroundings::default();
        surroundings.colors = Colors::from_environment(Path::new(COLOR_FILE).is_file().then(|| COLOR_FILE.into()))?;
        (surroundings.finder, surroundings.file) = (finder.clone(), file);
        word.draw(&surroundings, warnings)
    };
    let drawing = options.needs_turtle().then(draw).transpose()?;
    Ok(Grown { name: Name::legalize(system.name()), modules: word.len(), drawing })
}

fn grow_graftal(graftal: &Graftal, options: &Options) -> anyhow::Result<Grown> {
    let word = graftal.word()?;
    if options.prints_system {
        options.print(&graftal.rules)?;
    }
    if options.prints_word {
        options.print(&word)?;
    }
    let drawing = options.needs_turtle().then(|| graftal.draw(options.variation())).transpose()?;
    Ok(Grown { name: Name::legalize("graftal"), modules: word.len(), drawing })
}

/// Only a bare name is looked for on the search path and among the built-in files.
fn find(path: &Path, finder: &Finder) -> FilePath {
    let is_bare = !path.exists() && path.components().count() == 1;
    path.to_str().filter(|_| is_bare).and_then(|name| finder.find(name, None)).unwrap_or_else(|| path.into())
}

fn read_standard_input() -> anyhow::Result<Source> {
    if io::stdin().is_terminal() {
        tell("Reading an L-system from standard input. To see one instead, try `pantin grow oak.lsys`.");
    }
    let mut bytes = Vec::new();
    io::stdin().take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).context("cannot read standard input")?;
    anyhow::ensure!(bytes.len() as u64 <= MAX_FILE_BYTES, "the input is over the limit of {MAX_FILE_BYTES} bytes");
    Ok(Source::decode("<stdin>", &bytes))
}

fn stats(modules: usize, drawing: &Drawing) -> serde_json::Value {
    let boxes = drawing.segments().map(|[from, to]| (1_usize, from.min(to), from.max(to)));
    let all = boxes.reduce(|all, one| (all.0 + one.0, all.1.min(one.1), all.2.max(one.2)));
    // Adding zero takes the sign off a zero.
    let (min, max) = all.map(|(_, min, max)| ((min + 0.0).to_array(), (max + 0.0).to_array())).unzip();
    json!({"modules": modules, "segments": all.map_or(0, |all| all.0), "min": min, "max": max})
}

impl Options {
    fn needs_turtle(&self) -> bool {
        self.stats || self.driver() != Driver::No
    }

    fn note(&self, note: impl Display) {
        if self.verbose {
            tell(note);
        }
    }

    /// To standard output, unless a picture is going there.
    fn print(&self, text: impl Display) -> anyhow::Result<()> {
        if self.driver() == Driver::Flat && self.output.is_none() {
            tell(text.to_string());
            return Ok(());
        }
        write_standard_output(|out| writeln!(out, "{text}"))
    }
}
