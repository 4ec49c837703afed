//! The numbers of a BVH file's frames.

use crate::reading::{Reading, Words, parse_number};
use crate::rig::MOST_VALUES;
use pantin_files::{Diagnostic, Source};

/// Reads the end of `source`, from `text` on, where `promised` rows of `columns` numbers should be.
pub(super) fn read(
    source: &Source,
    text: &str,
    columns: usize,
    promised: usize,
    reading: &mut Reading<'_>,
) -> Result<Vec<f64>, Diagnostic> {
    // Some programs end a file with a zero byte or Ctrl+Z.
    let text = text.trim_end_matches(['\0', '\x1a']);
    // Others wrap long rows. Only where the count comes out exactly is it certain that no value is missing.
    let is_complete = Some(text.split_whitespace().count()) == columns.checked_mul(promised);
    let is_wrapped = is_complete && text.lines().filter(|line| !line.trim().is_empty()).count() != promised;
    let (mut values, mut first_gap) = (Vec::new(), None);
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let found = line.split_whitespace().count();
        if found != columns && !is_wrapped {
            let cause = format!("this row has {found} values, and the joints have {columns} channels");
            return Err(source.error_at(line, cause));
        }
        if values.len() + found > MOST_VALUES {
            return Err(source.error_at(line, format!("this is over the limit of {MOST_VALUES} values")));
        }
        for word in line.split_whitespace() {
            values.push(match parse_number(word) {
                Ok(value) => value,
                Err(_) if is_gap(word) => {
                    first_gap.get_or_insert(word);
                    f64::NAN
                }
                Err(cause) => return Err(source.error_at(word, cause)),
            });
        }
    }
    if let Some(word) = first_gap {
        let count = values.iter().filter(|value| value.is_nan()).count();
        let cause = format!(
            "`{word}` is not a number ({count} in all); each keeps the value of the frame before, \
            or else takes its channel's first number, or 0"
        );
        reading.warn(source.error_at(word, cause));
        fill_gaps(&mut values, columns);
    }
    Ok(values)
}

/// How C libraries print what a tracker lost or a solver could not find.
fn is_gap(word: &str) -> bool {
    let word = word.trim_start_matches(['+', '-']).to_ascii_lowercase();
    ["nan", "inf", "infinity"].contains(&&*word) || word.starts_with("nan(") || word.starts_with("1.#")
}

fn fill_gaps(values: &mut [f64], columns: usize) {
    for column in 0..columns {
        let mut known = values[column..].iter().step_by(columns).copied().find(|value| !value.is_nan()).unwrap_or(0.0);
        for value in values[column..].iter_mut().step_by(columns) {
            if value.is_nan() {
                *value = known;
            }
            known = *value;
        }
    }
}
