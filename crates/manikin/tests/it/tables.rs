use pantin_files::{Diagnostic, Source, decode_text};
use pantin_manikin::Measure::*;
use pantin_manikin::{BodyTable, Sex, Subject};

fn read(text: &str) -> Result<Vec<Subject>, Diagnostic> {
    BodyTable::parse(&Source::new("crew.csv", text), None)?.subjects().collect()
}

#[test]
fn every_way_of_saving_gives_the_same_people() {
    let survey =
        "subjectid,stature,weightkg,Gender,Heightin,Weightlbs\nRené,1756,815,Male,70,170\nAnn,1620,585,Female,64,125\n";
    let expected = read(survey).unwrap();
    assert_eq!(expected[0].body.given().collect::<Vec<_>>(), [(Stature, 175.6), (Mass, 81.5)]);
    assert_eq!((&*expected[1].id, expected[1].body.sex()), ("Ann", Sex::Female));
    let wide: Vec<u8> = "\u{feff}ID\tSEX\tSTATURE\tMASS\r\nRené\tM\t175.6\t81.5\r\nAnn\tF\t162\t58.5"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let saved: [&[u8]; 5] = [
        &wide,
        b"sep=;\r\nHeight; our \"crew;;\r\n;;;\r\nName;Sex;Height (cm);Weight [kg]\r\nRen\xe9;male;175,6;81,5\r\n;;;\r\n\r\nAnn;female;162;58,5\r\n",
        "\u{feff}\"name\",\"sex\",\"stature_mm\",\"weightkg\",\nRené, m ,1756,\"81,5\",\nAnn,f,1620,58.5,\n".as_bytes(),
        "Stature\n,id,gender,stature,mass\n,René,Man,1\u{a0}756,81.5\n,Ann,Woman,1620,58.5\n".as_bytes(),
        "id,sex,height,Height (in),stature,mass\rRené,m,1,1,1756,81.5\rAnn,f,1,1,1620,58.5".as_bytes(),
    ];
    for bytes in saved {
        assert_eq!(read(&decode_text(bytes)).as_ref(), Ok(&expected), "{}", decode_text(bytes));
    }
}

#[test]
fn inches_and_pounds_are_read_when_stated() {
    let body = &read("sex,height (in),weight_lbs\nm,70,200\n").unwrap()[0].body;
    assert!((body[Stature] - 177.8).abs() < 1e-9 && (body[Mass] - 90.718474).abs() < 1e-9);
}

#[test]
fn what_is_missing_is_estimated_and_reported() {
    let source = Source::new("crew.csv", "stature,span,shoe\n170,NA,40\n,175,41\n");
    let table = BodyTable::parse(&source, Some(Sex::Female)).unwrap();
    assert!(table.missing().any(|own| own == Mass) && table.missing().all(|own| own != Span));
    assert_eq!(table.ignored_columns(), ["shoe"]);
    let second = table.find("2").unwrap().body;
    assert!(second.estimated().any(|own| own == Stature) && (165.0..175.0).contains(&second[Stature]));
    assert_eq!(table.find("3").unwrap_err().to_string(), "crew.csv: error: no row has the id `3`");
}

#[test]
fn a_fault_names_its_place_and_column() {
    for (text, expected) in [
        ("", "crew.csv: error: no line names a measurement"),
        ("sex,stature\n", "crew.csv:1:1: error: there are no rows"),
        ("stature\n170\n", "crew.csv:1:1: error: no column is named `sex`"),
        ("sex,stature\nm,69\n", "crew.csv:1:5: error: column `stature` may be in inches"),
        ("sex,stature,weight\nm,175,160\n", "crew.csv:1:13: error: column `weight` may be in pounds"),
        ("sex,stature\nm,17\n", "crew.csv:1:5: error: the values of column `stature` fit no usual unit"),
        ("sex,stature (kg)\nm,175\n", "crew.csv:1:5: error: the unit of column `stature (kg)` is not known"),
        ("sex,span,SPAN\nm,175,176\n", "crew.csv:1:10: error: columns `span` and `SPAN` both give"),
        ("sex,stature\nm,175\nm,180\n\n\nm,1800\n", "crew.csv:6:3: error: column `stature`: `stature` of 1800 cm"),
        ("id,sex,stature\n\"a,b\",m,tall\n", "crew.csv:2:9: error: column `stature` needs a number"),
        ("sex,stature\nm,inf\n", "crew.csv:2:3: error: column `stature` needs a number"),
        ("sex,stature\nm,175,5\n", "crew.csv:2:7: error: this row has more cells"),
        ("stature,sex\n175,1\n", "crew.csv:2:5: error: a sex is `female` or `male`, not `1`"),
        ("sex,stature\nm,\n", "crew.csv:2:1: error: this row has no measurements"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{text:?}: {message}");
    }
}
