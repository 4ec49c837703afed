//! The report for people: one page, with no script, that asks for no other file.

use super::shots::Picture;
use super::{Report, plots};
use crate::Reason;
use base64::Engine;
use pantin_manikin::Measure;
use std::fmt::{self, Display, Write};

/// Were a name ever to get through unescaped, the browser would still run and fetch nothing.
const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
/// The table of those who fail is cut to this many rows.
const MOST_LISTED: usize = 200;

/// Shows anything as text, in an element or in a quoted attribute.
pub(super) struct Text<T>(pub(super) T);

impl<T: Display> Display for Text<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.to_string().chars().try_for_each(|own| match own {
            '<' | '>' | '&' | '"' | '\'' => write!(f, "&#{};", u32::from(own)),
            _ => f.write_char(if own.is_control() { ' ' } else { own }),
        })
    }
}

impl Report<'_> {
    pub(super) fn page(&self, pictures: &[Picture]) -> String {
        let mut page = String::new();
        self.write_page(&mut page, pictures).expect("a string takes all that is written to it");
        page
    }

    fn write_page(&self, out: &mut String, pictures: &[Picture]) -> fmt::Result {
        let sentence = Text(self.summary.sentence());
        writeln!(out, r#"<!doctype html><html lang="en"><meta charset="utf-8">"#)?;
        writeln!(out, r#"<meta http-equiv="Content-Security-Policy" content="{POLICY}">"#)?;
        writeln!(out, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
        writeln!(out, "<title>{sentence}</title><style>{}</style>", include_str!("style.css"))?;
        writeln!(out, "<main><h1>{sentence}</h1><p class=faint>{}.</p>", Text(self.study.population.description()))?;
        self.write_shares(out)?;
        writeln!(out, "<h2>The task</h2><ul>")?;
        self.study.task.describe().iter().try_for_each(|line| writeln!(out, "<li>{}</li>", Text(line)))?;
        writeln!(out, "</ul>")?;
        self.write_pictures(out, pictures)?;
        self.write_failures(out)?;
        self.write_outsiders(out)?;
        writeln!(out, "<h2>Stature and mass</h2>")?;
        plots::people(out, &self.summary, &self.study.population)?;
        if self.summary.extremes.is_some() {
            writeln!(out, "<h2>What it costs those who can</h2><div class=row>")?;
            self.summary.spreads.iter().try_for_each(|spread| plots::spread(out, spread, self.summary.by_sex))?;
            writeln!(out, "</div>{}", plots::SEX_KEY)?;
        }
        if let Some(sweep) = &self.summary.sweep {
            writeln!(out, "<h2>Sweep</h2><ul>")?;
            sweep.sentences().iter().try_for_each(|line| writeln!(out, "<li>{}</li>", Text(line)))?;
            writeln!(out, "</ul>")?;
            plots::sweep(out, sweep)?;
        }
        self.write_measurements(out)?;
        writeln!(
            out,
            "<p class=faint>Made by Pantin {}. Postures are static, and bodies unclothed and barefoot. The intervals \
            cover the chance of sampling, not the error of the model.</p></main></html>",
            env!("CARGO_PKG_VERSION")
        )
    }

    fn write_shares(&self, out: &mut String) -> fmt::Result {
        writeln!(out, "<div class=row>")?;
        for (sex, (who, class)) in [("Women", "women"), ("Men", "men")].into_iter().enumerate() {
            let (share, on_tiptoe) = (self.summary.by_sex[sex], self.summary.on_tiptoe[sex]);
            let Some(percent) = share.percent() else { continue };
            let tiptoe = if on_tiptoe > 0 { format!(", {on_tiptoe} of them on tiptoe") } else { String::new() };
            writeln!(
                out,
                r#"<div class=card>{who}<b>{share}</b><div class=bar><div class={class} style="width:{percent:.1}%"></div></div>"#
            )?;
            writeln!(out, "<span class=faint>{}{tiptoe}</span></div>", share.details())?;
        }
        writeln!(out, "</div>")
    }

    fn write_pictures(&self, out: &mut String, pictures: &[Picture]) -> fmt::Result {
        writeln!(out, "<div class=gallery>")?;
        for Picture { title, point, jpeg } in pictures {
            let (person, data) =
                (self.study.population.person(point.index), base64::prelude::BASE64_STANDARD.encode(jpeg));
            let caption = Text(format!("{} ({person}): {}.", person.label(), point.verdict));
            writeln!(out, r#"<figure><img alt="{caption}" src="data:image/jpeg;base64,{data}">"#)?;
            writeln!(out, "<figcaption><b>{title}.</b> {caption}</figcaption></figure>")?;
        }
        writeln!(out, "</div>")
    }

    fn write_failures(&self, out: &mut String) -> fmt::Result {
        if self.summary.reasons.is_empty() {
            return Ok(());
        }
        writeln!(out, "<h2>Who fails, and why</h2><table>")?;
        writeln!(
            out,
            "<tr><th>Reason<th class=n>Women<th class=n>Men<th class=n>Stature (cm)<th class=n>Mass (kg)<th class=n>By up to"
        )?;
        for Reason { cause, counts: [women, men], statures: [short, tall], masses: [light, heavy], worst } in
            &self.summary.reasons
        {
            let most =
                worst.verdict.fault().zip(cause.kind.unit()).map(|(fault, unit)| format!("{:.1} {unit}", fault.amount));
            write!(out, "<tr><td>{}<td class=n>{women}<td class=n>{men}", Text(&cause.text))?;
            writeln!(
                out,
                "<td class=n>{short:.0} to {tall:.0}<td class=n>{light:.0} to {heavy:.0}<td class=n>{}",
                most.unwrap_or_default()
            )?;
        }
        writeln!(out, "</table>")?;
        self.summary.recheck_sentence().iter().try_for_each(|sentence| writeln!(out, "<p>{sentence}</p>"))?;
        let count = self.summary.overall().total - self.summary.overall().count;
        let which = if count > MOST_LISTED {
            format!("The first {MOST_LISTED} of the {count}")
        } else {
            format!("The {count}")
        };
        writeln!(out, "<details><summary>{which} who fail</summary><table><tr><th>Id<th>Body<th>Why")?;
        let verdicts =
            (0..self.study.population.len()).filter_map(|index| Some((index, self.findings.verdict(index)?)));
        for (index, verdict) in verdicts.filter(|(_, own)| !own.is_accommodated()).take(MOST_LISTED) {
            let person = self.study.population.person(index);
            writeln!(out, "<tr><td>{}<td>{person}<td>{}", Text(person.label()), Text(verdict))?;
        }
        writeln!(out, "</table></details>")
    }

    fn write_outsiders(&self, out: &mut String) -> fmt::Result {
        let outsiders = self.study.population.outsiders();
        if outsiders.is_empty() {
            return Ok(());
        }
        writeln!(
            out,
            "<h2>Outside the model</h2><p>The model has no body for these people, so no share counts them. \
            Whether they can do the task must be found some other way.</p><table><tr><th>Id<th>Why"
        )?;
        for outsider in outsiders.iter().take(MOST_LISTED) {
            let who = crate::roster::label(&outsider.id, outsider.name.as_deref());
            writeln!(out, "<tr><td>{}<td>{}", Text(who), Text(&outsider.cause.message))?;
        }
        if outsiders.len() > MOST_LISTED {
            writeln!(out, "<tr><td colspan=2>And {} more", outsiders.len() - MOST_LISTED)?;
        }
        writeln!(out, "</table>")
    }

    fn write_measurements(&self, out: &mut String) -> fmt::Result {
        let population = &self.study.population;
        let (estimated, everyone) = (population.estimated(), population.len());
        let name = |measure: Measure| measure.name().replace('_', " ");
        let (for_all, for_some): (Vec<_>, Vec<_>) = estimated.into_iter().partition(|&(_, count)| count == everyone);
        let columns = population.columns().iter().flat_map(|(_, columns)| columns);
        let lists = [
            ("Columns that were read", columns.map(ToString::to_string).collect()),
            ("Estimated for some", for_some.iter().map(|&(own, count)| format!("{} ({count})", name(own))).collect()),
            ("Estimated for everyone", for_all.iter().map(|&(own, _)| name(own)).collect()),
            ("Columns that were not used", population.ignored_columns().to_vec()),
        ];
        if lists.iter().any(|(_, list)| !list.is_empty()) {
            writeln!(out, "<h2>Measurements</h2>")?;
        }
        let mut lists = lists.iter().filter(|(_, list)| !list.is_empty());
        lists.try_for_each(|(title, list)| writeln!(out, "<p><b>{title}:</b> {}.</p>", Text(list.join(", "))))
    }
}
