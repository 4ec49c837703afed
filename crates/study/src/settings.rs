//! How a study is to be run. It is kept in the environment's `study` block, so it is saved and undone with the scene.

use crate::{Population, PopulationSource, SweepAxis};
use pantin_files::{Diagnostic, FilePath};
use pantin_manikin::Sex;
use peabody::syntax::{Dimension, Value};
use peabody::{Environment, FigureId, KeptBlock, Properties};
use std::path::PathBuf;

const BLOCK: &str = "study";
const TABLE: &str = "population";
/// Where format 1 lists the tables, by whole paths.
const FORMER_TABLES: &str = "population_files";
const FIELDS: [&str; 11] = [
    "tolerance",
    "angle_tolerance",
    "wanted_percent",
    "tiptoe",
    "thorough",
    "whole_timeline",
    "sample_size",
    "sample_seed",
    "sweep",
    "second_sweep",
    FORMER_TABLES,
];
/// On the figure itself, so that it survives a change of name.
const CHOSEN: &str = "studied";

/// How a study is to be run.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// Whose task it is. By default, the first human that has one.
    pub human: Option<FigureId>,
    /// How far from a goal still meets it, in centimetres.
    pub tolerance: f64,
    /// The same for its orientation, in degrees.
    pub angle_tolerance: f64,
    /// Whether a body may rise on its toes.
    pub allows_tiptoe: bool,
    /// Whether the task is the whole timeline, or the frame that is shown. By default, the first if the human moves.
    pub whole_timeline: Option<bool>,
    /// Whether every failure gets the long search that otherwise a sample gets.
    pub is_thorough: bool,
    /// Who is asked.
    pub population: PopulationSource,
    /// None, one or two.
    pub sweep: Vec<SweepAxis>,
    /// The percentage of each sex that a sweep's range must suit.
    pub wanted_percent: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            human: None,
            tolerance: 1.0,
            angle_tolerance: 10.0,
            allows_tiptoe: true,
            whole_timeline: None,
            is_thorough: false,
            population: PopulationSource::default(),
            sweep: Vec::new(),
            wanted_percent: 90.0,
        }
    }
}

impl Settings {
    /// Those that a scene holds.
    pub fn of(environment: &Environment) -> Result<Self, Diagnostic> {
        let chosen = environment.figures().find(|(_, figure)| figure.properties().get(CHOSEN).is_some());
        let mut settings = Self { human: chosen.map(|(id, _)| id), ..Self::default() };
        let read = environment.properties().block(BLOCK, "").map_or(Ok(()), |block| settings.read(block));
        read.map_err(|error| Diagnostic::error(format!("in the scene's `study` block: {}", error.message)))?;
        Ok(settings)
    }

    fn read(&mut self, block: &Properties) -> Result<(), Diagnostic> {
        let number = |name: &str, dimension, most: f64, usual: f64| {
            let value = block.get(name).map_or(Ok(usual), |own| own.to_number(dimension))?;
            let refusal = || Diagnostic::error(format!("`{name}` lies between 0 and {most}, and {value} does not"));
            Some(value).filter(|value| (0.0..=most).contains(value)).ok_or_else(refusal)
        };
        let flag = |name| block.get(name).map(Value::to_bool).transpose();
        self.tolerance = number("tolerance", Dimension::Length, 100.0, self.tolerance)?;
        self.angle_tolerance = number("angle_tolerance", Dimension::Angle, 180.0, self.angle_tolerance)?;
        self.wanted_percent = number("wanted_percent", Dimension::Plain, 100.0, self.wanted_percent)?;
        self.allows_tiptoe = flag("tiptoe")?.unwrap_or(self.allows_tiptoe);
        self.is_thorough = flag("thorough")?.unwrap_or(self.is_thorough);
        self.whole_timeline = flag("whole_timeline")?;
        let tables: Vec<_> = block.blocks().filter(|(kind, ..)| ***kind == *TABLE).collect();
        if !tables.is_empty() {
            let files = tables.into_iter().map(|(.., table)| table_file(block, table));
            self.population = PopulationSource::Files(files.collect::<Result<_, _>>()?);
        } else if let Some(files) = block.get(FORMER_TABLES) {
            let file = |entry: &Value| -> Result<_, Diagnostic> {
                match entry.items() {
                    [path] => Ok((path.to_text()?.into(), None)),
                    [path, sex] => Ok((path.to_text()?.into(), Some(sex.to_text()?.parse()?))),
                    _ => Err(entry.mismatch("a file and perhaps a sex")),
                }
            };
            self.population = PopulationSource::Files(files.items().iter().map(file).collect::<Result<_, _>>()?);
        } else if let PopulationSource::Sample { size, seed } = &mut self.population {
            *size = number("sample_size", Dimension::Plain, Population::MOST.into(), (*size).into())? as u32;
            *seed = number("sample_seed", Dimension::Plain, u32::MAX.into(), (*seed).into())? as u32;
        }
        let axes = ["sweep", "second_sweep"].into_iter().filter_map(|name| block.get(name));
        let axis = |value: &Value| match value.items() {
            [name, from, to, steps] => {
                let [from, to] = [from, to].map(|own| own.to_number(Dimension::Plain));
                SweepAxis::new(name.to_text()?, from?, to?, steps.to_integer()?)
            }
            _ => Err(value.mismatch("a parameter, its first and last values, and a number of steps")),
        };
        self.sweep = axes.map(axis).collect::<Result<_, _>>()?;
        Ok(())
    }

    /// Restates those of a scene from format 1, whose tables of people would not follow it to another folder.
    pub fn upgrade(environment: &mut Environment) {
        if environment.properties().block(BLOCK, "").is_some_and(|block| block.get(FORMER_TABLES).is_some())
            && let Ok(settings) = Self::of(environment)
        {
            settings.store(environment);
        }
    }

    /// A warning for each field that the scene's `study` block has gained since `before`, and that means nothing there.
    pub fn warnings(environment: &Environment, before: &Environment) -> Vec<Diagnostic> {
        let [block, former] = [environment, before].map(|scene| scene.properties().block(BLOCK, ""));
        let fields = block.into_iter().flat_map(Properties::fields).map(|(field, _)| &**field);
        let is_new = |field: &str| former.is_none_or(|former| former.get(field).is_none());
        let warning = |field| Diagnostic::warning(format!("the field `{field}` of the study has no effect"));
        let unknown = fields.filter(|field| !FIELDS.contains(field) && is_new(field));
        unknown.map(|field| warning(field).suggest(field, FIELDS)).collect()
    }

    /// Whether a scene's study sweeps anything. Unlike [`of`](Self::of), it does not look at the figures.
    pub fn has_sweep(environment: &Environment) -> bool {
        environment.properties().block(BLOCK, "").is_some_and(|block| block.get("sweep").is_some())
    }

    /// Keeps them in a scene.
    pub fn store(&self, environment: &mut Environment) {
        let is_wrong = |&(id, figure): &(FigureId, &peabody::Figure)| {
            figure.properties().get(CHOSEN).is_some() != (self.human == Some(id))
        };
        for id in environment.figures().filter(is_wrong).map(|(id, _)| id).collect::<Vec<_>>() {
            let mark = (self.human == Some(id)).then(|| true.into());
            environment.edit(id, |figure| figure.properties_mut().set_all(CHOSEN, Vec::from_iter(mark))).ok();
        }
        let block = environment.properties_mut().block_mut(BLOCK, "");
        *block = Properties::default();
        block.set("tolerance", Value::length(self.tolerance));
        block.set("angle_tolerance", Value::angle(self.angle_tolerance));
        block.set("tiptoe", self.allows_tiptoe);
        block.set("thorough", self.is_thorough);
        block.set("wanted_percent", self.wanted_percent);
        block.set_all("whole_timeline", Vec::from_iter(self.whole_timeline.map(Value::from)));
        match &self.population {
            PopulationSource::Sample { size, seed } => {
                block.set("sample_size", f64::from(*size));
                block.set("sample_seed", f64::from(*seed));
            }
            PopulationSource::Files(files) => {
                for (index, (path, sex)) in files.iter().enumerate() {
                    // In a block's brackets, so that it is named from wherever the scene is saved.
                    let table = block.kept_block_mut(TABLE, &format!("table{}", index + 1));
                    table.file_name = Some(path.display().to_string());
                    table.properties.set_all("sex", Vec::from_iter(sex.map(|sex| sex.to_string().into())));
                }
            }
        }
        for (name, axis) in ["sweep", "second_sweep"].into_iter().zip(&self.sweep) {
            let numbers = [axis.from, axis.to, axis.steps.into()].map(Value::from);
            block.set(name, Value::from_iter([Value::from(&*axis.parameter)].into_iter().chain(numbers)));
        }
    }
}

fn table_file(study: &Properties, table: &KeptBlock) -> Result<(PathBuf, Option<Sex>), Diagnostic> {
    let name = table.file_name.as_ref().ok_or_else(|| Diagnostic::error(format!("a `{TABLE}` block needs a file")))?;
    let path = if let Some(FilePath::Disk(found)) = study.found_at(name) { found.clone() } else { name.into() };
    Ok((path, table.properties.get("sex").map(|sex| sex.to_text()?.parse()).transpose()?))
}
