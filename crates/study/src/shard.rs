//! Splitting a study among machines.
//!
//! A shard's file is JSON Lines: a header that says which part of which study it is, then one verdict a line. Merging
//! takes the verdicts from such files in place of working them out, and goes on as a whole study does.

use crate::{CauseKind, Fault, Findings, Progress, Scores, Study, Verdict};
use pantin_files::{Diagnostic, Source};
use serde_json::{Value, json};
use std::path::Path;

const FORMAT: u64 = 1;
/// In bytes. No line that is written comes near it.
const LONGEST_LINE: usize = 10_000;

/// One of some equal parts of a population.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    /// From 1.
    number: usize,
    count: usize,
}

impl Shard {
    fn new(number: usize, count: usize) -> Option<Self> {
        ((1..=count).contains(&number) && count <= crate::Population::MOST as usize).then_some(Self { number, count })
    }

    fn indices(self, total: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        (self.number - 1..total).step_by(self.count)
    }
}

/// Reads `I/N`.
impl std::str::FromStr for Shard {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let shard =
            text.split_once('/').and_then(|(one, of)| Self::new(one.trim().parse().ok()?, of.trim().parse().ok()?));
        shard.ok_or_else(|| Diagnostic::error("give a part and a number of parts, such as 2/8; the first part is 1"))
    }
}

impl Study {
    /// Judges one shard's people, and saves their verdicts for [`merge`](Self::merge).
    pub fn run_shard(&self, shard: Shard, path: &Path, progress: Progress) -> Result<Findings, Diagnostic> {
        let (mut findings, indices) = (Findings::new(self.population.clone()), shard.indices(self.population.len()));
        self.judge(indices.clone(), &mut findings, progress)?;
        let header = json!({"pantin_study_shard": FORMAT, "shard": shard.number, "of": shard.count, "study": self.fingerprint()});
        pantin_files::save(path, |out| {
            writeln!(out, "{header}")?;
            indices
                .filter_map(|index| Some(to_line(index, findings.verdict(index)?)))
                .try_for_each(|line| writeln!(out, "{line}"))
        })?;
        Ok(findings)
    }

    /// Gives what [`run`](Self::run) would, from the files of all the shards, in any order.
    pub fn merge(
        &self,
        shards: impl IntoIterator<Item = Result<Source, Diagnostic>>,
        progress: Progress,
    ) -> Result<Findings, Diagnostic> {
        let (mut findings, mut is_read) = (Findings::new(self.population.clone()), Vec::new());
        let fingerprint = self.fingerprint();
        for source in shards {
            let source = source?;
            let mut lines = json_lines(&source);
            let (offset, header) = lines.next().unwrap_or(Ok((0, Value::Null)))?;
            let shard = read_header(&header, fingerprint).map_err(|why| source.error(offset, why))?;
            is_read.resize(if is_read.is_empty() { shard.count } else { is_read.len() }, false);
            if is_read.len() != shard.count {
                let why =
                    format!("this is one of {} shards, and the first file was one of {}", shard.count, is_read.len());
                return Err(source.error(offset, why));
            }
            if std::mem::replace(&mut is_read[shard.number - 1], true) {
                return Err(source.error(offset, format!("shard {}/{} is given twice", shard.number, shard.count)));
            }
            for index in shard.indices(self.population.len()) {
                let cut_short = || source.error(source.text().len(), "the file ends before its last verdict");
                let (offset, line) = lines.next().ok_or_else(cut_short)??;
                let wrong = || source.error(offset, format!("this should be the verdict of person {}", index + 1));
                findings.record(index, from_line(index, &line).ok_or_else(wrong)?);
            }
            if let Some(extra) = lines.next() {
                return Err(source.error(extra?.0, "the shard has more verdicts than people"));
            }
        }
        match is_read.iter().position(|is_read| !is_read) {
            Some(missing) => Err(Diagnostic::error(format!("shard {}/{} is missing", missing + 1, is_read.len()))),
            None if is_read.is_empty() => Err(Diagnostic::error("there are no shards to merge")),
            None => self.conclude(&mut findings, progress).map(|()| findings),
        }
    }
}

/// Each line that is not blank, with its offset.
fn json_lines(source: &Source) -> impl Iterator<Item = Result<(usize, Value), Diagnostic>> {
    let lines = source.text().split_inclusive('\n');
    let lines = lines.scan(0, |offset, line| Some((std::mem::replace(offset, *offset + line.len()), line)));
    lines.filter(|(_, line)| !line.trim().is_empty()).map(|(offset, line)| {
        let value = Some(line).filter(|own| own.len() <= LONGEST_LINE).and_then(|own| serde_json::from_str(own).ok());
        value.map(|value| (offset, value)).ok_or_else(|| source.error(offset, "this is not a line of a study's shard"))
    })
}

fn read_header(header: &Value, fingerprint: u32) -> Result<Shard, &'static str> {
    let number = |key: &str| header[key].as_u64().and_then(|own| usize::try_from(own).ok());
    match number("shard").zip(number("of")).and_then(|(number, count)| Shard::new(number, count)) {
        Some(_) if header["pantin_study_shard"] != FORMAT => Err("this shard was written by another version of Pantin"),
        Some(_) if header["study"] != fingerprint => Err("this shard is of another scene, population or settings"),
        Some(shard) => Ok(shard),
        None => Err("this is not a file that `--shard` wrote"),
    }
}

fn to_line(index: usize, verdict: &Verdict) -> Value {
    match verdict {
        Verdict::Accommodated { scores: Scores { rula, reba, compression }, on_tiptoe } => {
            json!({"person": index + 1, "rula": rula, "reba": reba, "compression": compression, "on_tiptoe": on_tiptoe})
        }
        Verdict::Excluded(Fault { cause, amount, frame }) => {
            let (kind, amount) = (cause.kind.name(), f64::from(*amount));
            json!({"person": index + 1, "fault": kind, "reason": cause.text, "amount": amount, "frame": frame})
        }
    }
}

fn from_line(index: usize, line: &Value) -> Option<Verdict> {
    fn whole<T: TryFrom<u64>>(value: &Value) -> Option<T> {
        value.as_u64()?.try_into().ok()
    }
    whole(&line["person"]).filter(|&person: &usize| person == index + 1)?;
    let Some(kind) = line.get("fault") else {
        let scores = Scores {
            rula: whole(&line["rula"])?,
            reba: whole(&line["reba"])?,
            compression: whole(&line["compression"])?,
        };
        return Some(Verdict::Accommodated { scores, on_tiptoe: line["on_tiptoe"].as_bool()? });
    };
    let kind = CauseKind::ALL.into_iter().find(|own| kind == own.name())?;
    let amount = line["amount"].as_f64().filter(|&own| (own as f32).is_finite())?;
    let frame = if line["frame"].is_null() { None } else { Some(whole(&line["frame"])?) };
    Some(Verdict::Excluded(Fault { frame, ..Fault::new(kind, line["reason"].as_str()?.to_owned(), amount) }))
}
