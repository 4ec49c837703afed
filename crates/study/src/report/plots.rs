//! The page's plots, as SVG.

use super::page::Text;
use crate::{Population, Share, Spread, Summary, Sweep, Verdict};
use pantin_manikin::Sex;
use std::fmt::{self, Write};

pub(super) const SEX_KEY: &str = "<p class=faint><i class=women></i>women<i class=men></i>men</p>";
const SEX_CLASSES: [&str; 2] = ["women", "men"];
/// Left, right, top and bottom.
const MARGINS: [f64; 4] = [56.0, 16.0, 10.0, 44.0];

/// The size of a plot, and the values at its edges.
struct Axes {
    size: [f64; 2],
    ranges: [[f64; 2]; 2],
}

impl Axes {
    fn x(&self, value: f64) -> f64 {
        let [low, high] = self.ranges[0];
        MARGINS[0] + (value - low) / (high - low) * (self.size[0] - MARGINS[0] - MARGINS[1])
    }

    fn y(&self, value: f64) -> f64 {
        let [low, high] = self.ranges[1];
        MARGINS[2] + (high - value) / (high - low) * (self.size[1] - MARGINS[2] - MARGINS[3])
    }

    /// Opens the `svg` element, and draws the grid and its labels.
    fn begin(&self, out: &mut String, [across, up]: [&str; 2], ticks: [Vec<f64>; 2]) -> fmt::Result {
        let ([width, height], [across, up]) = (self.size, [across, up].map(Text));
        writeln!(out, r#"<svg viewBox="0 0 {width} {height}" role="img" aria-label="{up} against {across}">"#)?;
        let ([left, right], bottom) = (self.ranges[0].map(|own| self.x(own)), self.y(self.ranges[1][0]));
        let label = |value: f64| (value * 10.0).round() / 10.0 + 0.0;
        for &tick in &ticks[0] {
            writeln!(out, r#"<text x="{:.1}" y="{:.1}">{}</text>"#, self.x(tick), bottom + 17.0, label(tick))?;
        }
        for &tick in &ticks[1] {
            let y = self.y(tick);
            write!(out, r#"<path class="grid" d="M{left} {y:.1}H{right}"/>"#)?;
            writeln!(out, r#"<text class="end" x="{}" y="{:.1}">{}</text>"#, left - 6.0, y + 4.0, label(tick))?;
        }
        writeln!(out, r#"<text x="{}" y="{}">{across}</text>"#, left.midpoint(right), height - 6.0)?;
        writeln!(out, r#"<text transform="translate(13 {}) rotate(-90)">{up}</text>"#, bottom / 2.0)
    }
}

fn every(step: f64, [low, high]: [f64; 2]) -> Vec<f64> {
    (0..=((high - low) / step) as usize).map(|count| low + step * count as f64).collect()
}

/// So few that their labels do not meet.
fn thinned(values: &[f64], most: usize) -> Vec<f64> {
    values.iter().copied().step_by(values.len().div_ceil(most)).collect()
}

pub(super) fn people(out: &mut String, summary: &Summary, population: &Population) -> fmt::Result {
    let axes = Axes { size: [860.0, 440.0], ranges: summary.plot_ranges() };
    axes.begin(out, ["Stature (cm)", "Mass (kg)"], axes.ranges.map(|range| every(10.0, range)))?;
    // Failures last, so that a few are not buried.
    let (passes, failures): (Vec<_>, Vec<_>) = summary.points.iter().partition(|own| own.verdict.is_accommodated());
    for point in passes.into_iter().chain(failures) {
        let class = match point.verdict {
            Verdict::Accommodated { on_tiptoe: false, .. } => "pass",
            Verdict::Accommodated { .. } => "tiptoe",
            Verdict::Excluded(_) => "fail",
        };
        let (x, y, person) = (axes.x(point.stature), axes.y(point.mass), population.person(point.index));
        let corners = if point.sex == Sex::Female { 3.5 } else { 0.0 };
        write!(
            out,
            r#"<rect class="dot {class}" x="{:.1}" y="{:.1}" width="7" height="7" rx="{corners}">"#,
            x - 3.5,
            y - 3.5
        )?;
        writeln!(out, "<title>{}</title></rect>", Text(format!("{} ({person}): {}", person.label(), point.verdict)))?;
    }
    let (shown, all) = (summary.points.len(), summary.overall().total);
    let sample = if shown < all { format!(" {shown} of the {all} are shown.") } else { String::new() };
    writeln!(
        out,
        "</svg><p class=faint>Women are round and men square.{sample}<i class=pass></i>accommodated\
        <i class=tiptoe></i>only on tiptoe<i class=fail></i>not accommodated</p>"
    )
}

pub(super) fn spread(out: &mut String, spread: &Spread, by_sex: [Share; 2]) -> fmt::Result {
    let (width, bins) = (f64::from(spread.width), spread.counts.len());
    // A whole score stands in the middle of its bin.
    let start_of = |bin| f64::from(spread.start_of(bin)) - if spread.width == 1 { 0.5 } else { 0.0 };
    let axes = Axes { size: [290.0, 210.0], ranges: [[start_of(0), start_of(bins)], [0.0, 100.0]] };
    let starts: Vec<_> = (0..bins).map(|bin| spread.start_of(bin).into()).collect();
    let ticks = thinned(&starts, if spread.width == 1 { 8 } else { 4 });
    axes.begin(out, [spread.title, "% of those who can"], [ticks, every(25.0, [0.0, 100.0])])?;
    for (bin, counts) in spread.counts.iter().enumerate() {
        for sex in (0..2).filter(|&sex| counts[sex] > 0) {
            let share = Share::new(counts[sex], by_sex[sex].count);
            let [left, right] = [0.1, 0.5].map(|own| axes.x(start_of(bin) + width * (own + 0.4 * sex as f64)));
            let (top, bottom, class) = (axes.y(share.percent().unwrap_or(0.0)), axes.y(0.0), SEX_CLASSES[sex]);
            write!(out, r#"<path class="{class}" d="M{left:.1} {bottom}V{top:.1}H{right:.1}V{bottom}">"#)?;
            writeln!(out, "<title>{share}: {} {class}</title></path>", share.count)?;
        }
    }
    writeln!(out, "</svg>")
}

pub(super) fn sweep(out: &mut String, sweep: &Sweep) -> fmt::Result {
    let titles: Vec<_> = sweep.axes.iter().map(|(axis, unit)| format!("{} ({unit})", axis.parameter)).collect();
    let (first, values) = (&sweep.axes[0].0, sweep.axes[0].0.values());
    if sweep.axes.len() > 1 {
        return grid(out, sweep, [&titles[0], &titles[1]]);
    }
    let axes = Axes { size: [860.0, 320.0], ranges: [[first.from, first.to], [0.0, 100.0]] };
    axes.begin(out, [&titles[0], "Accommodated (%)"], [thinned(&values, 16), every(25.0, [0.0, 100.0])])?;
    if let Some([left, right]) = sweep.ranges[0].map(|ends| ends.map(|own| axes.x(own))) {
        writeln!(
            out,
            r#"<path class="pass" opacity="0.12" d="M{left:.1} {}V{}H{right:.1}V{0}"/>"#,
            axes.y(0.0),
            axes.y(100.0)
        )?;
    }
    writeln!(
        out,
        r#"<path class="wanted" d="M{} {:.1}H{}"/>"#,
        axes.x(first.from),
        axes.y(sweep.wanted_percent),
        axes.x(first.to)
    )?;
    for (sex, class) in SEX_CLASSES.into_iter().enumerate() {
        let shares = values.iter().zip(&sweep.shares[0]).filter_map(|(&value, own)| Some((value, own[sex].percent()?)));
        let points: Vec<_> =
            shares.map(|(value, percent)| format!("{:.1},{:.1}", axes.x(value), axes.y(percent))).collect();
        writeln!(out, r#"<polyline class="{class}" style="fill:none" points="{}"/>"#, points.join(" "))?;
    }
    writeln!(out, "</svg>{SEX_KEY}")
}

fn grid(out: &mut String, sweep: &Sweep, titles: [&str; 2]) -> fmt::Result {
    let values = [0, 1].map(|axis| sweep.axes[axis].0.values());
    let half = values.each_ref().map(|own| 0.5 * (own[1] - own[0]));
    let ranges = [0, 1].map(|axis| [sweep.axes[axis].0.from - half[axis], sweep.axes[axis].0.to + half[axis]]);
    let axes = Axes { size: [860.0, (60.0 + 36.0 * values[1].len() as f64).clamp(200.0, 700.0)], ranges };
    axes.begin(out, titles, values.each_ref().map(|own| thinned(own, 16)))?;
    for (row, &y) in sweep.shares.iter().zip(&values[1]) {
        for (&shares, &x) in row.iter().zip(&values[0]) {
            let percent = Sweep::least_percent(shares);
            let (left, right, top, bottom) =
                (axes.x(x - half[0]), axes.x(x + half[0]), axes.y(y + half[1]), axes.y(y - half[1]));
            let (class, lightness) = (if sweep.suits(shares) { "suits" } else { "" }, 97.0 - 0.3 * percent);
            write!(
                out,
                r#"<path class="{class}" fill="hsl(213 65% {lightness:.0}%)" d="M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}Z">"#
            )?;
            writeln!(out, "<title>{} of women, {} of men</title></path>", shares[0], shares[1])?;
            if right - left > 28.0 && bottom - top > 16.0 {
                writeln!(
                    out,
                    r#"<text class="cell" x="{:.1}" y="{:.1}">{}</text>"#,
                    axes.x(x),
                    axes.y(y) + 4.0,
                    percent.floor()
                )?;
            }
        }
    }
    writeln!(
        out,
        "</svg><p class=faint>The percentage of the sex that is served worse. Outlined cells reach the wanted share.</p>"
    )
}
