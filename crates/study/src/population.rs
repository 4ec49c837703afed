//! The people that a study asks about.

use crate::roster::{Account, Roster, file_name};
use pantin_files::{Diagnostic, FilePath, Source};
use pantin_manikin::{Body, BodyTable, ColumnReading, Measure, Outsider, Sex};
use std::path::PathBuf;

/// Where a population comes from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum PopulationSource {
    /// Drawn from the built-in model, women and men by turns.
    Sample {
        /// How many in all.
        size: u32,
        /// The same seed gives the same people.
        seed: u32,
    },
    /// The rows of CSV files or workbooks, each with the sex of the rows that give none.
    Files(Vec<(PathBuf, Option<Sex>)>),
}

impl Default for PopulationSource {
    fn default() -> Self {
        Self::Sample { size: 1000, seed: 1 }
    }
}

impl PopulationSource {
    /// Reads the files, if there are any.
    pub fn load(&self) -> Result<Population, Diagnostic> {
        match self {
            &Self::Sample { size, seed } => Ok(Population::sample(size, seed)),
            Self::Files(files) => {
                let mut warnings = Vec::new();
                let read = |(path, sex): &(PathBuf, _)| {
                    Ok((BodyTable::source_of(&FilePath::from(path), &mut warnings)?, *sex))
                };
                let mut population =
                    Population::of_tables(&files.iter().map(read).collect::<Result<Vec<_>, Diagnostic>>()?)?;
                population.account.warnings.splice(..0, warnings);
                Ok(population)
            }
        }
    }
}

/// One of a population.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Person {
    /// What its file calls it; or else its number, from 1.
    pub id: String,
    /// If its file gives one as well as an id.
    pub name: Option<String>,
    /// Its measurements.
    pub body: Body,
}

impl Person {
    /// Its id, and its name if it has both.
    pub fn label(&self) -> String {
        crate::roster::label(&self.id, self.name.as_deref())
    }
}

/// Such as `woman, 162.0 cm, 58.5 kg`.
impl std::fmt::Display for Person {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let who = if self.body.sex() == Sex::Female { "woman" } else { "man" };
        write!(f, "{who}, {:.1} cm, {:.1} kg", self.body[Measure::Stature], self.body[Measure::Mass])
    }
}

/// People in a fixed order. A sample takes no memory, since each is drawn when asked for.
#[derive(Debug)]
pub struct Population {
    people: People,
    description: String,
    account: Account,
}

#[derive(Debug)]
enum People {
    Sample { size: usize, seed: u64 },
    Listed(Vec<Person>),
}

impl Population {
    /// The most people that a study takes.
    pub const MOST: u32 = 1_000_000;

    /// Women and men by turns, from the built-in model.
    pub fn sample(size: u32, seed: u32) -> Self {
        let size = size.min(Self::MOST) as usize;
        Self {
            people: People::Sample { size, seed: seed.into() },
            description: format!(
                "{size} people drawn with seed {seed} from the built-in model of US Army soldiers (ANSUR II)"
            ),
            account: Account::default(),
        }
    }

    /// The rows of tables. A faulty row is an error, since leaving it out would change the shares. Those whom the model
    /// has no body for are kept as [`outsiders`](Self::outsiders), unless that is everyone in a table.
    pub fn of_tables(tables: &[(Source, Option<Sex>)]) -> Result<Self, Diagnostic> {
        let roster = Roster::read(tables)?;
        let names: Vec<_> = tables.iter().map(|(source, _)| file_name(source)).collect();
        let description = format!("{} people from {}", roster.people.len(), names.join(" and "));
        Ok(Self { people: People::Listed(roster.people), description, account: roster.account })
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        match &self.people {
            People::Sample { size, .. } => *size,
            People::Listed(people) => people.len(),
        }
    }

    /// Whether there is nobody.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The one at `index`, which must be less than [`len`](Self::len).
    pub fn person(&self, index: usize) -> Person {
        match &self.people {
            People::Sample { seed, .. } => Person {
                id: (index + 1).to_string(),
                name: None,
                body: Body::sample(Sex::ALL[index % 2], *seed, index as u64 / 2),
            },
            People::Listed(people) => people[index].clone(),
        }
    }

    /// Where they come from, in a line.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The titles of the columns that were not used.
    pub(crate) fn ignored_columns(&self) -> &[String] {
        &self.account.ignored_columns
    }

    /// Each table's file name, and which of its columns was read as what.
    pub(crate) fn columns(&self) -> &[(String, Vec<ColumnReading>)] {
        &self.account.columns
    }

    /// A sentence for each table, on which column was read as what.
    pub fn column_sentences(&self) -> Vec<String> {
        let sentence = |(file, columns): &(String, Vec<ColumnReading>)| {
            format!("From {file}: {}.", Vec::from_iter(columns.iter().map(ToString::to_string)).join(", "))
        };
        self.columns().iter().map(sentence).collect()
    }

    /// Of all in its tables that was left out, guessed at or estimated.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.account.warnings
    }

    /// Those in its tables whom the model has no body for. They are not counted in it, and not judged.
    pub fn outsiders(&self) -> &[Outsider] {
        &self.account.outsiders
    }

    /// Each measure that was estimated for anyone, and for how many.
    pub fn estimated(&self) -> Vec<(Measure, usize)> {
        let mut counts: Vec<_> = Measure::ALL.iter().map(|&measure| (measure, 0)).collect();
        if let People::Listed(people) = &self.people {
            people.iter().flat_map(|own| own.body.estimated()).for_each(|measure| counts[measure as usize].1 += 1);
        }
        counts.retain(|&(_, count)| count > 0);
        counts
    }

    /// Every index once, in an order whose every beginning is spread evenly over the whole.
    pub(crate) fn spread_order(&self) -> impl Iterator<Item = usize> + use<> {
        let count = self.len();
        let is_coprime = |&stride: &usize| {
            let (mut one, mut other) = (stride, count);
            while other > 0 {
                (one, other) = (other, one % other);
            }
            one == 1
        };
        let stride = ((count as f64 * 0.618) as usize..count).find(is_coprime).unwrap_or(1);
        (0..count).map(move |place| (place as u64 * stride as u64 % count as u64) as usize)
    }

    pub(crate) fn add_to_fingerprint(&self, hasher: &mut crc32fast::Hasher) {
        match &self.people {
            People::Sample { .. } => hasher.update(self.description.as_bytes()),
            People::Listed(people) => people.iter().for_each(|person| {
                hasher.update(person.body.sex().name().as_bytes());
                person.body.given().for_each(|(_, value)| hasher.update(&value.to_le_bytes()));
            }),
        }
    }
}
