//! The people of some tables, with an account of how they were read.

use crate::{Person, Population};
use pantin_files::{Diagnostic, Source};
use pantin_manikin::{BodyTable, ColumnReading, Entry, Outsider, Sex, Subject};

/// Of one table's rows that are skipped, and of its outsiders, this many get a warning each.
const MOST_NAMED: usize = 20;

#[derive(Debug, Default)]
pub(crate) struct Account {
    pub(crate) columns: Vec<(String, Vec<ColumnReading>)>,
    pub(crate) ignored_columns: Vec<String>,
    pub(crate) outsiders: Vec<Outsider>,
    pub(crate) warnings: Vec<Diagnostic>,
}

#[derive(Default)]
pub(crate) struct Roster {
    pub(crate) people: Vec<Person>,
    pub(crate) account: Account,
}

impl Roster {
    pub(crate) fn read(tables: &[(Source, Option<Sex>)]) -> Result<Self, Diagnostic> {
        let mut roster = Self::default();
        tables.iter().try_for_each(|(source, sex)| roster.add(source, &BodyTable::parse(source, *sex)?))?;
        let mut seen = std::collections::HashSet::new();
        roster.account.ignored_columns.retain(|title| seen.insert(title.clone()));
        Ok(roster)
    }

    fn add(&mut self, source: &Source, table: &BodyTable) -> Result<(), Diagnostic> {
        let (mut subjects, mut outsiders, mut skipped) = (Vec::new(), Vec::new(), Vec::new());
        let room = Population::MOST as usize - self.people.len();
        for entry in table.entries() {
            match entry? {
                Entry::Person(subject) => subjects.push(*subject),
                Entry::Outside(outsider) => outsiders.push(outsider),
                Entry::Skipped(warning) => skipped.push(warning),
                _ => {}
            }
            if subjects.len() > room || outsiders.len() + skipped.len() > Population::MOST as usize {
                let message = format!("a study takes at most {} people", Population::MOST);
                return Err(Diagnostic::error(message).in_file(source.name()));
            }
        }
        // Then a unit or a column is wrong, and not the people.
        if let ([], [first, ..]) = (&subjects[..], &outsiders[..]) {
            return Err(first.cause.clone());
        }
        let account = &mut self.account;
        account.warnings.extend(table.warnings().iter().cloned().chain(table.gaps(&subjects)));
        account.warn_of_some(source, skipped.into_iter(), "rows were skipped");
        account.warn_of_some(source, outsiders.iter().map(left_out), "people are outside the model");
        account.outsiders.extend(outsiders);
        account.columns.push((file_name(source).to_owned(), table.columns()));
        account.ignored_columns.extend_from_slice(table.ignored_columns());
        self.people.extend(subjects.into_iter().map(|Subject { id, name, body, .. }| Person { id, name, body }));
        Ok(())
    }
}

impl Account {
    fn warn_of_some(&mut self, source: &Source, warnings: impl ExactSizeIterator<Item = Diagnostic>, what: &str) {
        let count = warnings.len();
        self.warnings.extend(warnings.take(MOST_NAMED));
        if count > MOST_NAMED {
            self.warnings.push(Diagnostic::warning(format!("in all, {count} {what}")).in_file(source.name()));
        }
    }
}

fn left_out(Outsider { id, name, cause, .. }: &Outsider) -> Diagnostic {
    let who = label(id, name.as_deref());
    let mut warning =
        Diagnostic::warning(format!("`{who}` is outside the model, and is not judged: {}", cause.message));
    warning.place.clone_from(&cause.place);
    warning
}

pub(crate) fn label(id: &str, name: Option<&str>) -> String {
    name.map_or_else(|| id.to_owned(), |name| format!("{id} {name}"))
}

pub(crate) fn file_name(source: &Source) -> &str {
    source.name().rsplit(['/', '\\']).next().unwrap_or_default()
}
