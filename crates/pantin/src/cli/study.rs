//! `pantin study`: who can do the scene's task.

use super::output::{watch_inputs, write_each, write_standard_output};
use super::{Inputs, headless};
use crate::host::{Shared, tell};
use clap::error::ErrorKind;
use pantin_files::{Diagnostic, FilePath, check_writable};
use pantin_jcl::Workbench;
use pantin_manikin::Sex;
use pantin_study::{Format, Parameter, Population, PopulationSource, Report, Settings, Shard, Study, SweepAxis};
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::{Duration, Instant};

/// How often progress is shown on a terminal, and how often it is written to a log.
const PROGRESS_EVERY: [Duration; 2] = [Duration::from_millis(100), Duration::from_secs(10)];

#[derive(clap::Args)]
pub(super) struct Options {
    #[command(flatten)]
    inputs: Inputs,
    /// A CSV or .xlsx file of people. Repeat it for more [default: the scene's population, or a sample of 1000]
    #[arg(long, value_name = "CSV")]
    population: Vec<PathBuf>,
    /// The sex of those whose file gives none
    #[arg(long, requires = "population", value_parser = parsed::<Sex>)]
    sex: Option<Sex>,
    /// Draw this many people from the built-in model
    #[arg(long, value_name = "N", conflicts_with = "population")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(Population::MOST)))]
    sample: Option<u32>,
    /// Draw other people from it
    #[arg(long, value_name = "S", conflicts_with = "population")]
    seed: Option<u32>,
    /// A report: .html, .csv or .json. Repeat it for more. With --shard, the file for --merge
    #[arg(short, long, value_name = "OUT")]
    output: Vec<PathBuf>,
    /// Also try a parameter at a row of values, such as shelf.y=120..200:9. Give it once or twice
    #[arg(long, value_name = "NAME=A..B[:STEPS]", value_parser = parsed::<SweepAxis>)]
    sweep: Vec<SweepAxis>,
    /// The percentage of each sex that a sweep's range must suit [default: the scene's, or 90]
    #[arg(long, value_name = "PERCENT", value_parser = parse_percent)]
    share: Option<f64>,
    /// Give every body that fails the long search
    #[arg(long)]
    thorough: bool,
    /// Judge only part I of N, counted from 1
    #[arg(long, value_name = "I/N", requires = "output", value_parser = parsed::<Shard>)]
    shard: Option<Shard>,
    /// Take the verdicts from the files of all the shards
    #[arg(long, value_name = "SHARD", num_args = 1.., conflicts_with = "shard")]
    merge: Vec<PathBuf>,
}

fn parsed<T: FromStr<Err = Diagnostic>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error: Diagnostic| error.message)
}

fn parse_percent(text: &str) -> Result<f64, &'static str> {
    let percent = text.trim_end_matches('%').parse().ok().filter(|own| (1.0..=100.0).contains(own));
    percent.ok_or("give a percentage from 1 to 100, such as 95")
}

impl Options {
    fn misuse(&self) -> Option<String> {
        let is_for_people = |path: &PathBuf| matches!(Format::of(path), Ok(Format::Html | Format::Csv));
        match &self.sweep[..] {
            [_, _, _, ..] => Some("a sweep has one parameter or two".into()),
            [first, second] if first.parameter == second.parameter => Some("sweep two different parameters".into()),
            _ if self.shard.is_none() => self.output.iter().find_map(|path| Some(Format::of(path).err()?.message)),
            _ if self.output.len() > 1 || self.output.iter().any(is_for_people) => {
                Some("a shard writes one file, such as part1.jsonl; reports come from --merge".into())
            }
            _ => None,
        }
    }

    fn adjust(&self, settings: &mut Settings) {
        if !self.population.is_empty() {
            settings.population =
                PopulationSource::Files(self.population.iter().map(|path| (path.clone(), self.sex)).collect());
        } else if self.sample.or(self.seed).is_some() {
            if !matches!(settings.population, PopulationSource::Sample { .. }) {
                settings.population = PopulationSource::default();
            }
            if let PopulationSource::Sample { size, seed } = &mut settings.population {
                (*size, *seed) = (self.sample.unwrap_or(*size), self.seed.unwrap_or(*seed));
            }
        }
        if !self.sweep.is_empty() {
            settings.sweep.clone_from(&self.sweep);
        }
        settings.wanted_percent = self.share.unwrap_or(settings.wanted_percent);
        settings.is_thorough |= self.thorough;
    }
}

pub(super) fn run(bench: &mut Workbench, shared: &Shared, mut options: Options) -> anyhow::Result<()> {
    if let Some(misuse) = options.misuse() {
        clap::Error::raw(ErrorKind::InvalidValue, misuse + "\n").exit();
    }
    // Found out now, and not after an hour's work.
    options.output.iter().try_for_each(|path| check_writable(path))?;
    let inputs = watch_inputs();
    options.merge.iter().for_each(|path| inputs.add(path));
    headless::run(bench, shared, std::mem::take(&mut options.inputs).or_demo(), None)?;
    let mut settings = Settings::of(bench.environment())?;
    options.adjust(&mut settings);
    settings.sweep.iter().try_for_each(|axis| Parameter::find(bench.environment(), &axis.parameter).map(drop))?;
    let study = Study::new(bench.scene(), &settings, settings.population.load()?.into())?;
    options.output.iter().try_for_each(|path| inputs.check_output(path))?;
    bench.report_unless_logged(study.population().warnings());

    let mut meter = Meter { shown_at: Instant::now(), is_terminal: io::stderr().is_terminal() };
    let progress = &mut |label: &str, share| {
        meter.show(label, share);
        Ok(())
    };
    let findings = match options.shard {
        Some(shard) => study.run_shard(shard, &options.output.remove(0), progress),
        None if options.merge.is_empty() => study.run(progress),
        None => study.merge(options.merge.into_iter().map(|path| FilePath::Disk(path).read_text()), progress),
    };
    meter.clear();
    let findings = findings?;
    let report = Report::new(&study, &findings);
    let printed = write_standard_output(|out| writeln!(out, "{}", report.to_json()));
    let saved = write_each(options.output.iter().map(|path| {
        report.save(path, &mut |shot| shared.take_shot(shot))?.into_iter().for_each(tell);
        Ok(())
    }));
    if meter.is_terminal {
        study.population().column_sentences().into_iter().for_each(tell);
        let summary = report.summary();
        let sweep = summary.sweep.iter().flat_map(|sweep| sweep.sentences());
        [summary.sentence()].into_iter().chain(summary.recheck_sentence()).chain(sweep).for_each(tell);
    }
    printed.and(saved)
}

struct Meter {
    shown_at: Instant,
    is_terminal: bool,
}

impl Meter {
    fn show(&mut self, label: &str, share: f64) {
        if self.shown_at.elapsed() >= PROGRESS_EVERY[usize::from(!self.is_terminal)] {
            self.shown_at = Instant::now();
            let line = format!("{label}: {:.0}%", (100.0 * share).floor());
            if self.is_terminal { drop(write!(io::stderr(), "{line:<30}\r")) } else { tell(line) }
        }
    }

    fn clear(&self) {
        if self.is_terminal {
            let _ = write!(io::stderr(), "{:30}\r", "");
        }
    }
}
