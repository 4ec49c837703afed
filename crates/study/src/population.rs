//! The people that a study asks about.

use pantin_files::{Diagnostic, FilePath, Source};
use pantin_manikin::{Body, BodyTable, Measure, Sex};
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
    /// The rows of CSV files, each with the sex of the rows that give none.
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
                let texts = files.iter().map(|(path, sex)| Ok((FilePath::Disk(path.clone()).read_text()?, *sex)));
                Population::of_tables(&texts.collect::<Result<Vec<_>, Diagnostic>>()?)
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
    /// Its measurements.
    pub body: Body,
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
    ignored_columns: Vec<String>,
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
            ignored_columns: Vec::new(),
        }
    }

    /// The rows of CSV files. A faulty row is an error, since leaving it out would change the shares.
    pub fn of_tables(tables: &[(Source, Option<Sex>)]) -> Result<Self, Diagnostic> {
        let (mut people, mut names, mut ignored_columns) = (Vec::new(), Vec::new(), Vec::<String>::new());
        let mut seen = std::collections::HashSet::new();
        for (source, default_sex) in tables {
            let table = BodyTable::parse(source, *default_sex)?;
            for subject in table.subjects() {
                if people.len() == Self::MOST as usize {
                    let message = format!("a study takes at most {} people", Self::MOST);
                    return Err(Diagnostic::error(message).in_file(source.name()));
                }
                people.push(subject.map(|own| Person { id: own.id, body: own.body })?);
            }
            ignored_columns.extend(table.ignored_columns().iter().filter(|&own| seen.insert(own.clone())).cloned());
            names.push(source.name().rsplit(['/', '\\']).next().unwrap_or_default());
        }
        let description = format!("{} people from {}", people.len(), names.join(" and "));
        Ok(Self { people: People::Listed(people), description, ignored_columns })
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
            People::Sample { seed, .. } => {
                Person { id: (index + 1).to_string(), body: Body::sample(Sex::ALL[index % 2], *seed, index as u64 / 2) }
            }
            People::Listed(people) => people[index].clone(),
        }
    }

    /// Where they come from, in a line.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The titles of the columns that were not used.
    pub(crate) fn ignored_columns(&self) -> &[String] {
        &self.ignored_columns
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
