use crate::support::{Workplace, quietly, table};
use glam::dvec3;
use pantin_files::Diagnostic;
use pantin_study::Report;
use serde_json::Value;

const NAMES: [&str; 5] = ["<script>alert(1)</script>", "=1+1", "@SUM(A1)", "Zoë \"Z\" O'Neil; -2", "-3+4"];

/// The report of five people with awkward names, of whom the first fails; and any warning.
fn written(extension: &str, has_camera: bool) -> (String, Option<Diagnostic>) {
    let row = |(index, name): (usize, &str)| {
        format!(
            "\"{}\";f;{};{};x\n",
            name.replace('"', "\"\""),
            150 + 20 * index.min(1),
            if index == 2 { "" } else { "60,5" }
        )
    };
    let rows: String = NAMES.into_iter().enumerate().map(row).collect();
    let people = table(&format!("Night shift\n\nName;Sex;Height (cm);Weight (kg);<b>team\n{rows}"));
    let study = Workplace::reaching(dvec3(-12.0, 195.0, 15.0)).study(people);
    let (findings, folder) = (study.run(&mut quietly).unwrap(), tempfile::tempdir().unwrap());
    let path = folder.path().join(format!("report.{extension}"));
    let mut camera = |_: &_| if has_camera { Ok(b"jpeg".to_vec()) } else { Err(Diagnostic::error("no adapter")) };
    let warning = Report::new(&study, &findings).save(&path, &mut camera).unwrap();
    (std::fs::read_to_string(path).unwrap(), warning)
}

#[test]
fn names_stay_text_in_the_page() {
    let (page, warning) = written("html", true);
    assert!(warning.is_none() && page.contains("src=\"data:image/jpeg;base64,anBlZw==\""));
    assert!(
        !page.contains("<script") && !page.contains("<b>team") && !page.contains("http:") && !page.contains("https:")
    );
    for expected in
        ["&#60;script&#62;alert(1)", "Zoë &#34;Z&#34; O&#39;Neil", "80% of women.", "for some:</b> mass (1)."]
    {
        assert!(page.contains(expected), "{expected}");
    }
    let (page, warning) = written("html", false);
    assert!(!page.contains("<img") && warning.unwrap().message.contains("no pictures: no adapter"));
}

#[test]
fn names_are_no_formulas_in_the_table() {
    let (text, _) = written("csv", false);
    let rows: Vec<_> = csv::Reader::from_reader(text.as_bytes()).into_records().map(Result::unwrap).collect();
    let ids: Vec<_> = rows.iter().map(|row| &row[1]).collect();
    assert_eq!(ids, [NAMES[0], "'=1+1", "'@SUM(A1)", NAMES[3], "'-3+4"]);
    assert_eq!(
        [&rows[0][3], &rows[0][4], &rows[0][5], &rows[0][10], &rows[1][5]],
        ["150.0", "60.5", "false", "reach", "true"]
    );
    assert!(rows[2][14].starts_with("mass ") && !rows[1][14].contains("mass"));
}

#[test]
fn json_has_the_counts_and_every_name_as_it_was() {
    let report: Value = serde_json::from_str(&written("json", false).0).unwrap();
    assert_eq!([&report["bodies"], &report["accommodated"], &report["male"]["bodies"]], [5, 4, 0]);
    assert_eq!([&report["estimated"]["mass"], &report["estimated"]["span"]], [1, 5]);
    assert_eq!(Vec::from_iter(report["people"].as_array().unwrap().iter().map(|own| &own["id"])), NAMES);
}

#[test]
fn those_outside_the_model_are_in_every_report_and_in_no_share() {
    let people = table("ID,Name,Sex,Height (cm),Weight (kg)\n101,Ann,F,152,58\n102,<Ed>,M,135,48\n103,Bo,M,181,110\n");
    let study = Workplace::reaching(dvec3(-15.0, 120.0, 35.0)).study(people);
    let (findings, folder) = (study.run(&mut quietly).unwrap(), tempfile::tempdir().unwrap());
    let report = Report::new(&study, &findings);
    let [page, table, json] = ["r.html", "r.csv", "r.json"].map(|name| {
        report.save(&folder.path().join(name), &mut |_| Ok(Vec::new())).unwrap();
        std::fs::read_to_string(folder.path().join(name)).unwrap()
    });
    let sentence = "This task suits 100% of women and 100% of men. One more person is outside the model";
    assert!(report.summary().sentence().starts_with(sentence) && page.contains(sentence));
    assert!(page.contains("<td>102 &#60;Ed&#62;<td>column `Height (cm)`: `stature` of 135 cm is outside"));
    let rows: Vec<_> = csv::Reader::from_reader(table.as_bytes()).into_records().map(Result::unwrap).collect();
    assert_eq!([0, 1, 5, 15].map(|at| &rows[1][at]), ["2", "103", "true", "Bo"]);
    assert_eq!([0, 1, 3, 5, 10, 15].map(|at| &rows[2][at]), ["", "102", "135.0", "", "outside_model", "<Ed>"]);
    let json: Value = serde_json::from_str(&json).unwrap();
    assert_eq!([&json["bodies"], &json["outside_model"]], [2, 1]);
    assert_eq!([&json["people"][0]["name"], &json["outsiders"][0]["name"]], ["Ann", "<Ed>"]);
    assert_eq!(["title", "read_as", "unit"].map(|key| &json["columns"][3][key]), ["Height (cm)", "stature", "cm"]);
}

#[test]
fn a_table_with_everyone_outside_the_model_is_an_error() {
    let in_inches = pantin_files::Source::new("crew.csv", "sex,height (cm)\nf,62\nm,70\n");
    let error = pantin_study::Population::of_tables(&[(in_inches, None)]).unwrap_err();
    assert!(error.to_string().starts_with("crew.csv:2:3: error: column `height (cm)`"), "{error}");
}
