//! The reports for programs.

use super::Report;
use crate::{Person, Reason, Share, Spread, Sweep, Verdict};
use pantin_manikin::{Measure, Outsider, Sex};
use serde_json::{Map, Value, json};
use std::io::{self, Write};

/// Of a person, in CSV and in JSON alike.
const COLUMNS: [&str; 16] = [
    "person",
    "id",
    "sex",
    "stature_cm",
    "mass_kg",
    "accommodated",
    "on_tiptoe",
    "rula",
    "reba",
    "compression_n",
    "fault",
    "reason",
    "amount",
    "frame",
    "estimated",
    "name",
];

impl Report<'_> {
    /// Everything but the people, as one line of JSON.
    pub fn to_json(&self) -> String {
        self.overview().to_string()
    }

    fn overview(&self) -> Value {
        let (summary, population) = (&self.summary, &self.study.population);
        let of_sex = |sex: Sex| {
            let share = summary.by_sex[sex as usize];
            json!({
                "bodies": share.total,
                "accommodated": share.count,
                "percent": share.percent().map(tidy),
                "interval": interval(share),
                "on_tiptoe": summary.on_tiptoe[sex as usize],
            })
        };
        let recheck = |own: Share| json!({"failures": own.total, "passed": own.count, "percent": own.percent().map(tidy), "interval": interval(own)});
        let estimated =
            population.estimated().into_iter().map(|(measure, count)| (measure.name().to_owned(), count.into()));
        let columns = population.columns().iter().flat_map(|(file, columns)| {
            columns
                .iter()
                .map(move |it| json!({"file": file, "title": it.title, "read_as": it.read_as, "unit": it.unit}))
        });
        json!({
            "bodies": summary.overall().total,
            "accommodated": summary.overall().count,
            "female": of_sex(Sex::Female),
            "male": of_sex(Sex::Male),
            "reasons": Vec::from_iter(summary.reasons.iter().map(reason)),
            "scores": Map::from_iter(summary.spreads.iter().map(|own| (own.key.to_owned(), spread(own)))),
            "recheck": summary.recheck.map(recheck),
            "sweep": summary.sweep.as_ref().map(sweep),
            "task": self.study.task.describe(),
            "population": population.description(),
            "estimated": Map::from_iter(estimated),
            "columns": Vec::from_iter(columns),
            "outside_model": summary.outside_model,
        })
    }

    fn rows(&self) -> impl Iterator<Item = [Value; COLUMNS.len()]> {
        let people = 0..self.study.population.len();
        people.filter_map(|index| Some(row(index, &self.study.population.person(index), self.findings.verdict(index)?)))
    }

    /// A person at a time, so that a large study takes no more memory.
    pub(super) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut overview = self.overview();
        overview["ignored_columns"] = self.study.population.ignored_columns().into();
        let outsiders = self.study.population.outsiders().iter().map(outsider_row);
        overview["outsiders"] = outsiders.map(|row| Value::from_iter(COLUMNS.into_iter().zip(row))).collect();
        let overview = overview.to_string();
        write!(out, "{},\"people\":[", overview.strip_suffix('}').unwrap_or(&overview))?;
        for (index, row) in self.rows().enumerate() {
            let person = Value::from_iter(COLUMNS.into_iter().zip(row));
            write!(out, "{}\n{person}", if index == 0 { "" } else { "," })?;
        }
        writeln!(out, "\n]}}")
    }

    pub(super) fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        // Without the mark, Excel takes UTF-8 for a legacy code page.
        out.write_all("\u{feff}".as_bytes())?;
        // Quoted text stays one cell even in a spreadsheet that splits at semicolons or tabs.
        let mut table = csv::WriterBuilder::new().quote_style(csv::QuoteStyle::NonNumeric).from_writer(out);
        table.write_record(COLUMNS)?;
        let outsiders = self.study.population.outsiders().iter().map(outsider_row);
        self.rows().chain(outsiders).try_for_each(|row| table.write_record(row.iter().map(cell)))?;
        table.flush()
    }
}

fn row(index: usize, Person { id, name, body }: &Person, verdict: &Verdict) -> [Value; COLUMNS.len()] {
    let pass =
        if let Verdict::Accommodated { scores, on_tiptoe } = verdict { Some((scores, *on_tiptoe)) } else { None };
    let fault = verdict.fault();
    [
        (index + 1).into(),
        id.as_str().into(),
        body.sex().name().into(),
        tidy(body[Measure::Stature]).into(),
        tidy(body[Measure::Mass]).into(),
        verdict.is_accommodated().into(),
        pass.map(|(_, on_tiptoe)| on_tiptoe).into(),
        pass.map(|(scores, _)| scores.rula).into(),
        pass.map(|(scores, _)| scores.reba).into(),
        pass.map(|(scores, _)| scores.compression).into(),
        fault.map(|own| own.cause.kind.name()).into(),
        fault.map(|own| own.cause.text.as_str()).into(),
        fault.and_then(|own| own.rounded_amount()).into(),
        fault.and_then(|own| own.frame).into(),
        body.estimated().map(Measure::name).collect(),
        name.as_deref().into(),
    ]
}

/// It has no number, and is neither accommodated nor not.
fn outsider_row(outsider: &Outsider) -> [Value; COLUMNS.len()] {
    let given = |wanted| outsider.given.iter().find(|(measure, _)| *measure == wanted).map(|&(_, value)| tidy(value));
    COLUMNS.map(|column| match column {
        "id" => outsider.id.as_str().into(),
        "name" => outsider.name.as_deref().into(),
        "sex" => outsider.sex.map(Sex::name).into(),
        "stature_cm" => given(Measure::Stature).into(),
        "mass_kg" => given(Measure::Mass).into(),
        "fault" => "outside_model".into(),
        "reason" => outsider.cause.message.as_str().into(),
        _ => Value::Null,
    })
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => as_text(text),
        Value::Array(items) => items.iter().map(cell).collect::<Vec<_>>().join(" "),
        other => other.to_string(),
    }
}

/// A spreadsheet runs a cell that starts with one of these signs as a formula, unless an apostrophe comes first.
fn as_text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        || text.starts_with(['\t', '\r', '\n']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

fn tidy(value: f64) -> f64 {
    (value * 100.0).round() / 100.0 + 0.0
}

fn interval(share: Share) -> Option<[f64; 2]> {
    share.interval().map(|ends| ends.map(tidy))
}

fn reason(reason: &Reason) -> Value {
    json!({
        "fault": reason.cause.kind.name(),
        "reason": reason.cause.text,
        "female": reason.counts[0],
        "male": reason.counts[1],
        "statures": reason.statures.map(tidy),
        "masses": reason.masses.map(tidy),
        "worst_person": reason.worst.index + 1,
        "worst_amount": reason.worst.verdict.fault().and_then(|own| own.rounded_amount()),
    })
}

fn spread(spread: &Spread) -> Value {
    let of_sex = |sex: usize| Vec::from_iter(spread.counts.iter().map(|bin| bin[sex]));
    json!({"range": spread.range, "first_bin": spread.first, "bin_width": spread.width, "female": of_sex(0), "male": of_sex(1)})
}

fn sweep(sweep: &Sweep) -> Value {
    let axes = sweep
        .axes
        .iter()
        .map(|(axis, unit)| json!({"parameter": axis.parameter, "unit": unit, "values": axis.values()}));
    let of_sex = |sex: usize| {
        Vec::from_iter(
            sweep.shares.iter().map(|row| Vec::from_iter(row.iter().map(|own| own[sex].percent().map(tidy)))),
        )
    };
    json!({
        "axes": Vec::from_iter(axes),
        "bodies": sweep.shares[0][0].iter().map(|own| own.total).sum::<usize>(),
        "female": of_sex(0),
        "male": of_sex(1),
        "wanted_percent": sweep.wanted_percent,
        "ranges": sweep.ranges,
    })
}
