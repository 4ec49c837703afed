//! Fits the statistical model of one sex to an ANSUR II file, and prints it.
//!
//! ```sh
//! cargo run -p pantin-manikin --example fit_model -- "ANSUR II MALE Public.csv" > male.txt
//! ```
//!
//! The output belongs in `data/`. Every fifth subject is left out, so that the tests can measure the model on people
//! it has not seen. The file is read here without `BodyTable`, whose checks rest on the model being fitted.

use pantin_manikin::Measure;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("usage: fit_model ANSUR_II_FILE.csv")?;
    let columns = log_columns(&pantin_files::decode_text(&std::fs::read(path)?))?;
    let count = columns[0].len() as f64;
    if count <= columns.len() as f64 {
        return Err("a fit needs more subjects than measurements".into());
    }
    println!("# Pantin body model, version 1. Written by examples/fit_model.rs.");
    println!("# Statistics of {count} subjects of the 2012 Anthropometric Survey of U.S. Army Personnel (ANSUR II),");
    println!("# which the Army has cleared for unlimited public release.");
    println!(
        "# Each line: a measure; the mean and standard deviation of the natural logarithm of its value in cm or kg;"
    );
    println!("# and that logarithm's correlation with each one above it.");
    let mut earlier: Vec<Vec<f64>> = Vec::new();
    for (measure, logs) in Measure::ALL.iter().zip(columns) {
        let mean = logs.iter().sum::<f64>() / count;
        let deviation = (logs.iter().map(|log| (log - mean).powi(2)).sum::<f64>() / (count - 1.0)).sqrt();
        let scores: Vec<_> = logs.iter().map(|log| (log - mean) / deviation).collect();
        print!("{measure} {mean:.6} {deviation:.6}");
        for other in &earlier {
            print!(" {:.5}", scores.iter().zip(other).map(|(a, b)| a * b).sum::<f64>() / (count - 1.0));
        }
        println!();
        earlier.push(scores);
    }
    Ok(())
}

/// For each measure, the logarithm of every kept subject's value.
fn log_columns(text: &str) -> Result<Vec<Vec<f64>>, Box<dyn Error>> {
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let titles = reader.headers()?.clone();
    let rows = reader.records().collect::<Result<Vec<_>, _>>()?;
    let column = |&measure: &Measure| {
        let title = measure.ansur_column();
        let index =
            titles.iter().position(|own| own.eq_ignore_ascii_case(title)).ok_or(format!("no column `{title}`"))?;
        let per_unit = if measure == Measure::EyeSpacing { 100.0 } else { 10.0 };
        let kept = rows.iter().enumerate().filter(|(number, _)| number % 5 != 4);
        kept.map(|(number, row)| {
            let log = row[index].parse().map_or(f64::NAN, |value: f64| (value / per_unit).ln());
            if log.is_finite() { Ok(log) } else { Err(format!("row {}: `{title}` is not a size", number + 1).into()) }
        })
        .collect()
    };
    Measure::ALL.iter().map(column).collect()
}
