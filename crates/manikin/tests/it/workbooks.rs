use crate::table_wordings::{read_file, sample};
use pantin_manikin::Measure::{Mass, Stature};
use std::fs;

/// Written by XlsxWriter: a cover sheet, a hidden one, and two sheets of people.
const SHEETS: &str = "sheets.xlsx";

#[test]
fn the_first_shown_sheet_of_people_is_read_and_the_others_are_named() {
    let reading = read_file(sample(SHEETS), None).unwrap();
    assert_eq!(reading.ids(), ["Lee, \"Ann\" & co", "Zoë"]);
    assert_eq!([Stature, Mass].map(|measure| reading.people[0].body[measure]), [152.0, 58.5]);
    reading.assert_warns(&[
        "sheets.xlsx:3:",
        "sheets.xlsx:7:1: warning: this row is a total",
        "only sheet `Day shift` was read, not `Night shift`",
    ]);
}

#[test]
fn a_damaged_workbook_is_an_error_or_reads_the_same() {
    let (whole, folder) = (fs::read(sample("staff.xlsx")).unwrap(), tempfile::tempdir().unwrap());
    let read = |bytes: &[u8]| {
        fs::write(folder.path().join("a.xlsx"), bytes).unwrap();
        read_file(folder.path().join("a.xlsx"), None).map(|reading| reading.people)
    };
    let people = read(&whole).unwrap();
    for at in (0..whole.len()).step_by(17) {
        let mut changed = whole.clone();
        changed[at] ^= 0x55;
        assert!(read(&whole[..at]).is_err() && read(&changed).ok().is_none_or(|found| found == people), "{at}");
    }
    assert!(read(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").unwrap_err().message.contains("save it as .xlsx or CSV"));
}
