//! Tables as people keep them.

use pantin_files::{Diagnostic, FilePath, Source};
use pantin_manikin::Measure::*;
use pantin_manikin::Sex::{Female, Male};
use pantin_manikin::{BodyTable, Entry, Outsider, Sex, Subject};

#[derive(Debug, Default)]
pub(crate) struct Reading {
    pub(crate) people: Vec<Subject>,
    outsiders: Vec<Outsider>,
    pub(crate) warnings: Vec<String>,
    columns: Vec<String>,
}

fn try_read(source: &Source, sex: Option<Sex>) -> Result<Reading, Diagnostic> {
    let (table, mut reading) = (BodyTable::parse(source, sex)?, Reading::default());
    let mut warnings = table.warnings().to_vec();
    for entry in table.entries() {
        match entry? {
            Entry::Person(subject) => reading.people.push(*subject),
            Entry::Outside(outsider) => reading.outsiders.push(outsider),
            Entry::Skipped(warning) => warnings.push(warning),
            other => panic!("{other:?}"),
        }
    }
    reading.warnings = warnings.iter().chain(&table.gaps(&reading.people)).map(ToString::to_string).collect();
    reading.columns = table.columns().iter().map(ToString::to_string).collect();
    Ok(reading)
}

#[track_caller]
fn read(text: &str) -> Reading {
    try_read(&Source::new("t", text), None).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

pub(crate) fn read_file(path: impl Into<FilePath>, sex: Option<Sex>) -> Result<Reading, Diagnostic> {
    let mut warnings = Vec::new();
    let mut reading = try_read(&BodyTable::source_of(&path.into(), &mut warnings)?, sex)?;
    reading.warnings.extend(warnings.iter().map(ToString::to_string));
    Ok(reading)
}

pub(crate) fn sample(name: &str) -> String {
    format!("{}/tests/files/{name}", env!("CARGO_MANIFEST_DIR"))
}

impl Reading {
    #[track_caller]
    pub(crate) fn assert_warns(&self, expected: &[&str]) {
        let are_there = self.warnings.iter().zip(expected).all(|(warning, part)| warning.contains(part));
        assert!(are_there && self.warnings.len() == expected.len(), "{:#?}", self.warnings);
    }

    pub(crate) fn ids(&self) -> Vec<&str> {
        self.people.iter().map(|person| &*person.id).collect()
    }
}

#[test]
fn the_same_four_people_are_read_from_every_file() {
    let four = [
        ("Ann", Female, 152.0, 58.0),
        ("Bo", Male, 181.0, 110.0),
        ("Cy", Female, 170.0, 95.0),
        ("Di", Male, 165.0, 60.0),
    ];
    let metric = "base.csv cell_units.csv fullname.csv german.csv groesse.csv heigth_typo.csv id_and_name.csv incm.csv \
        metres_word.csv mm_thousands.csv sexmf.csv short_stature.csv staff.xlsx totals.csv weight_in_kg.csv";
    let imperial = "feet_and_inches_columns.csv feet_dec.csv feet_inches.csv height_ft.csv height_in_inches.csv";
    for (files, rounding) in [(metric, 1e-9), (imperial, 0.7)] {
        for file in files.split(' ') {
            let reading = read_file(sample(file), None).unwrap_or_else(|error| panic!("{error}"));
            assert_eq!(reading.people.len(), 4, "{file}");
            for (Subject { id, name, body, .. }, (who, sex, stature, mass)) in reading.people.iter().zip(four) {
                assert_eq!((&**name.as_ref().unwrap_or(id), body.sex(), body.given().count()), (who, sex, 2), "{file}");
                assert!((body[Stature] - stature).abs().max((body[Mass] - mass).abs()) < rounding, "{file}: {who}");
            }
            reading.assert_warns(match file {
                "heigth_typo.csv" => &["1:10: warning: column `Heigth (cm)` was read as `stature`"],
                "totals.csv" => &["6:1: warning: this row is a total"],
                _ => &[],
            });
            assert_eq!(reading.outsiders.len(), usize::from(file == "short_stature.csv"));
        }
    }
    let [worded, plain] = ["height_in_cm.csv", "height_ok.csv"].map(|file| read_file(sample(file), None).unwrap());
    assert!(worded.people == plain.people && worded.people[0].body[Stature] == 148.0);
    assert_eq!(worded.columns[2..], ["`Height in cm` as stature in cm", "`Weight (kg)` as mass in kg"]);
    assert_eq!(read_file(sample("id_and_name.csv"), None).unwrap().ids(), ["101", "102", "103", "104"]);
}

#[test]
fn titles_and_cells_may_be_worded_in_many_ways() {
    for text in [
        "Sexe;Taille en cm;Poids (kg)\nF;162,56;63,5",
        "Sexo;Estatura (m);Peso\nMujer;1,6256;63,5 kg",
        "Sesso;Altezza [cm];Peso corporeo (kg)\nD;162,56;63,5",
        "Geslacht;Lengte in centimeters;Gewicht in kilo\nV;162,56;63,5",
        "Płeć;Wzrost (cm);Masa ciała (kg)\nK;162,56;63,5",
        "Пол;Рост, см;Вес, кг\nЖ;162,56;63,5",
        "Geschlecht / Sex;Größe / Height (cm);Gewicht (Weight) in kg\nweiblich;162,56;63,5",
        "Geschl.;Height (self-reported) cm;Reported weight (kg)\nw;162,56;63,5",
        "M/F,HeightInCm,BodyWeightKg\nF,162.56,63.5",
        "\"Gender (1 = male, 2 = female)\",\"Standing height\n(mm)\",Body mass (g)\n2,\"1,625.6\",\"63,500\"",
        "Sex,Height,Weight\n,cm,[kg]\nF,162.56,63.5",
        "Sex,Height,,Weight,\n,ft,in,st,lb\nF,5,4,10,0",
        "Sex,Height (ft),Height (in),Weight (lb)\nF,5,4,140",
        "Sex,Height (ft),Height (in),Weight (lb)\nF,5.33333,64,140",
        "Sex,Height (ft/in),Weight (stone)\nF,5-4,10",
        "Sex,Height (feet and inches),Weight\nF,5 ft. 4 in.,10st 0lb",
        "Sex,Height,Weight\nF,5′ 4″,140 lbs",
        "Sex,Height,Weight\nF,5’4,140lb",
        "| Sex | Height | Weight |\n|---|---|---|\n| F | 64\" | 63.5kg |",
    ] {
        let reading = read(text);
        let [Subject { body, .. }] = &reading.people[..] else { panic!("{text}: {reading:?}") };
        assert!(body.sex() == Female && body.given().count() == 2, "{text}");
        assert!((body[Stature] - 162.56).abs() < 0.01 && (body[Mass] - 63.5).abs() < 0.01, "{text}");
    }
    for (cell, stature) in
        [("1m62", 162.0), ("5'3 1/2\"", 161.29), ("5'3½", 161.29), ("1'620 mm", 162.0), ("1.620", 162.0)]
    {
        assert!((read(&format!("sex;height\nf;{cell}")).people[0].body[Stature] - stature).abs() < 1e-9, "{cell}");
    }
    let others = read("sex;Height, seated (cm);Width of hips (cm);Tour de taille (cm);Arm span (cm)\nf;86;35;80;165");
    let given: Vec<_> = others.people[0].body.given().collect();
    assert_eq!(given, [(SittingHeight, 86.0), (Span, 165.0), (HipBreadth, 35.0), (WaistGirth, 80.0)]);
}

#[test]
fn a_letter_for_a_sex_is_read_in_the_titles_language() {
    for (title, woman, man) in
        [("Sexo", "M", "H"), ("Sexo", "F", "M"), ("Sexe", "F", "H"), ("Nem", "N", "F"), ("Sex", "w", "m")]
    {
        let reading = read(&format!("{title},height (cm),weight (kg)\n{woman},160,60\n{man},180,80"));
        assert_eq!([0, 1].map(|index| reading.people[index].body.sex()), [Female, Male], "{title}");
        reading.assert_warns(&[]);
    }
    read("Sexo,height (cm),weight (kg)\nM,170,70").assert_warns(&["`M` was read as male"]);
    assert_eq!(read("Sexo (H/M),height (cm)\nM,170").people[0].body.sex(), Female);
}

#[test]
fn what_is_left_out_or_guessed_is_named() {
    for (text, expected) in [
        ("sex,age,notes,height (cm),weight (kg)\nf,30,x,160,60", &[][..]),
        (
            "sex,How big,weight (kg)\nf,160,60",
            &["1:5: warning: column `How big` is not understood, and was left out; no column gives `stature`"],
        ),
        (
            "sex,height (cm),survey weight,Weight %\nf,160,60,60",
            &["columns `survey weight`, `Weight %` are not understood"],
        ),
        ("sex,height (cm)\nf,160", &["no column gives `mass`, so it is estimated"]),
        ("sex,Größe,weight (kg)\nf,XL,60", &["column `Größe` is not understood"]),
        ("sex,height (in),height (cm),weight (kg)\nf,63,160,60", &["column `height (in)` was left out"]),
        ("sex,height (cm),weight (kg),\nf,160,60,35", &["`(no title)`"]),
        ("sex,height (ft),weight (kg)\nf,5.4,60\nm,5.11,80", &["2:3: warning: `5.4` was read as a decimal"]),
        ("name,sex,height (cm),weight (kg)\nAnn,f,160,60\nBo,m,,80", &["column `height (cm)` is empty for `Bo`"]),
        ("name,sex,height (cm),weight (kg)\nAnn,f,160,60\nSource: HR", &["3:1: warning: this row has no measurements"]),
    ] {
        read(text).assert_warns(expected);
    }
}

#[test]
fn statistics_are_skipped_and_people_with_such_names_are_not() {
    let averages = read_file(sample("average_rows.csv"), Some(Female)).unwrap();
    assert_eq!(averages.ids(), ["Ann", "Cy"]);
    averages.assert_warns(&["4:1: warning: this row is a total", "5:1: warning", "6:1: warning"]);
    let header = "name,sex,height (cm),weight (kg)\n";
    let rows = "Ann,f,150,50\nMin,f,160,60\nMean,f,155,55\nMax,m,190,90\n,,500,200\nAverage man,m,176,85\nSD,,9,12";
    assert_eq!(read(&format!("{header}{rows}")).ids(), ["Ann", "Min", "Max", "Average man"]);
    let men = try_read(&Source::new("t", "name,height (cm)\nAl,170\nBo,180\nMax,190\nMax,190\nN,3"), Some(Male));
    assert_eq!(men.unwrap().ids(), ["Al", "Bo", "Max"]);
    assert_eq!(read(&format!("{header}Ann,f,150,50\n{header}Bo,m,180,80")).ids(), ["Ann", "Bo"]);
}

#[test]
fn those_whom_the_model_has_no_body_for_are_told_apart() {
    let reading =
        read("First name,Surname,sex,height (cm)\nAnn,Lee,f,150\nEd,Poe,m,135\nJo,,x,170\nKim,,,170\nLou,,m,");
    assert_eq!(reading.ids(), ["Ann Lee"]);
    let places = reading.outsiders.iter().map(|it| (&*it.id, it.cause.place.as_ref().unwrap().line));
    assert_eq!(Vec::from_iter(places), [("Ed Poe", 3), ("Jo", 4), ("Kim", 5), ("Lou", 6)]);
}

#[test]
fn what_cannot_be_read_with_confidence_is_an_error() {
    let open = read_file(sample("open_quote.csv"), None).unwrap_err().to_string();
    assert!(open.contains("open_quote.csv:3:14: error: this quote is not closed"), "{open}");
    for (text, expected) in [
        ("sex,height (cm),notes\nf,160,\"tall\nm,180,\nm,170,\"short\nf,150,", "2:7: error: this quote is not closed"),
        ("name,sex,height (cm)\nAnn,f,160\n\"Bo,m,180", "3:1: error: this quote is not closed"),
        ("Wer;Wie lang\nAnn;160", "and this one has `Wer`, `Wie lang`"),
        ("sex,height\nf,5.4", "may be in feet"),
        ("sex,height\nf,5'14\"", "needs a number"),
        ("sex,height (cm)\nf,60 kg", "needs a number"),
        ("sex,height (cm)\nf,160-165", "needs a number"),
        ("sex,height (with shoes)\nf,160", "the unit of column"),
        ("sex,height (cm)\n,mm\nf,160", "the unit of column"),
        ("sex,height (cm)\n1,160", "give the codes in the title"),
    ] {
        let error = try_read(&Source::new("t", text), None).expect_err(text).to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
    assert_eq!(read("sex,height (cm),notes\nf,160,\"one, two\nthree, four\"\nm,180,").people.len(), 2);
}

#[test]
fn a_person_is_found_by_id_name_or_row() {
    let source = Source::new("t", "ID,Name,Sex,Height (cm)\nA7,Ann,F,152\nB9,Bo,M,181");
    let table = BodyTable::parse(&source, None).unwrap();
    assert_eq!(["B9", "Bo", "2"].map(|id| table.find(id).unwrap().body[Stature]), [181.0; 3]);
}

#[test]
fn spare_columns_raise_no_alarm_when_every_measure_is_given() {
    let body = pantin_manikin::Body::sample(Female, 1, 0);
    let (titles, cells): (String, String) =
        body.given().map(|(measure, value)| (format!(",{measure} ({})", measure.unit()), format!(",{value}"))).unzip();
    read(&format!("sex,earlength{titles}\nf,6{cells}")).assert_warns(&[]);
}
