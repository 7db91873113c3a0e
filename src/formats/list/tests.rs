//! Tests of item lists, workbooks, benchmark text and placements.

use std::io::{Cursor, Write};
use std::path::Path;

use super::placements;
use crate::document::{Decimal, Document};
use crate::formats::load::Loaded;
use crate::formats::{ReadError, ReadOptions, load, parse_size};
use crate::testing::for_each_case;
use crate::wording::words;

fn read(bytes: impl AsRef<[u8]>) -> Result<Loaded, ReadError> {
    let options = ReadOptions { bin: parse_size("20x20").ok(), ..ReadOptions::default() };
    load(bytes.as_ref(), Path::new("-"), &options)
}

fn sizes(bytes: impl AsRef<[u8]>) -> String {
    let items = read(bytes).unwrap().document.items;
    Vec::from_iter(items.iter().map(|entry| words::size(entry.size))).join(" ")
}

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Builds the smallest .xlsx file whose one sheet has this XML as its rows.
fn xlsx(rows: &str) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    zipped(&[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            r#"<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets><sheet name="Parts" r:id="a"/></sheets></workbook>"#,
        ),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/a.xml")),
        ("xl/worksheets/a.xml", &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ])
}

/// Builds the smallest .ods file whose one sheet has this XML as its rows.
fn ods(rows: &str) -> Vec<u8> {
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", &format!(r#"<table:table table:name="Parts">{rows}</table:table>"#)),
    ])
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for (text, expected) in [
        ("w,h\n23 1/2,3/4\n23-1/8,11½\n", "23.5×0.75 23.125×11.5"),
        ("w,h\n600 mm,20mm\n", "600×20"),
        ("Width in inches,height_in\n\"23 1/2\"\"\",4 in\n", "23.5×4"),
        ("part;w;h\n;mm;mm\na;1 200;1'300,5\n", "1200×1300.5"),
        ("w,h\n\"1,200.5\",\"2,440\"\n", "1200.5×2440"),
        ("w;h\n1.200,5;2.440\n31,875;1.000.000\n", "1200.5×2440 31.875×1000000"),
        ("w,h\n31.875,2\n", "31.875×2"),
        ("Hall cupboard\n\n3,4\n", "4×3"),
        ("Länge;Breite;Anzahl\n3;4;2\n;;2\n", "4×3 4×3"),
        ("part,w,h,qty\na,1,2,1\nTotal pieces,,,1\n", "1×2"),
        ("qty,w,h,part\n1,1,2,a\n1,,,Total\n", "1×2"),
        ("w,h\nmm,-\n1,2\n", "1×2"),
        ("\"w\", \"h\"\n\"1\", \"2\"\n", "1×2"),
    ] {
        assert_eq!(sizes(text), expected, "{text}");
    }
}

#[test]
fn what_could_be_misread_is_refused_by_its_row() {
    for (text, expected) in [
        (
            "w,h\r\n600 mm,20\r\n\r\n3,4 cm\r\n",
            "line 4: a size is in \"cm\", but others are in \"mm\"",
        ),
        ("w,h,unit\n1,2,mm\n3,4,inch\n", "line 3: a size is in \"in\""),
        ("W (mm),H\n1,2 in\n", "line 2: a size is in \"in\""),
        ("w,h\nmm,3\n", "line 2: the width must be a number, but is \"mm\""),
        ("w,h\n231/2,3\n", "line 2: the width must be a number"),
        ("w,h\n1 1/0,3\n", "line 2: the width must be a number"),
        ("w,h\n-1/2,3\n", "line 2: the width must be a number"),
        ("w;h\n2,5;1.5\n1.200;1\n", "line 3: the width \"1.200\" could be a decimal"),
        ("Bredde,Høyde\n3,4\n", "line 1: this header does not name both"),
        ("3x4\n5,6\n", "line 1: the height must be a number"),
        ("3\n9 9\n1 2\n3 4\n", "line 1: it says 3 items, but 2 follow"),
        ("2\n9 9\n1 2\n3\n", "line 4: expected 2 numbers"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn an_ignored_column_that_may_matter_gets_a_warning() {
    for (text, expected) in [
        ("w,h,No.\n1,2,3\n", "if it is the count"),
        ("w,h,Units\n1,2,3\n", "if it is the count"),
        ("Length,Width,Height\n1,2,3\n", "the column \"Length\" was ignored"),
    ] {
        assert!(read(text).unwrap().warnings[0].contains(expected), "{text}");
    }
}

#[test]
fn benchmark_text_gives_its_bin_and_its_items() {
    let document =
        load(b"2\r\n9\t8\r\n3 4\r\n5 6\r\n", Path::new("a.txt"), &ReadOptions::default())
            .unwrap()
            .document;
    assert_eq!((words::size(document.bin), document.items.len()), ("9×8".into(), 2));
    assert_eq!(sizes("2\n9 8\n1 3 4\n2 5 6\n"), "3×4 5×6");
    assert_eq!(sizes("2\n9 8\n3 4 2\n5 6 1\n"), "3×4 3×4 5×6");
    assert_eq!(sizes("1\n9 8\n1 3 4 2 2 0\n"), "3×4 3×4");
}

#[test]
fn a_list_reads_back_from_csv_xlsx_and_ods() {
    for_each_case(100, |dice| {
        let items = dice.document().items;
        let rows = |row: &dyn Fn([Decimal; 2]) -> String| {
            String::from_iter(
                items.iter().map(|entry| row([entry.size.height, entry.size.width].map(Decimal))),
            )
        };
        let cell = |value| {
            format!(r#"<table:table-cell office:value-type="float" office:value="{value}"/>"#)
        };
        let expected = Vec::from_iter(items.iter().map(|entry| words::size(entry.size))).join(" ");
        for bytes in [
            rows(&|[height, width]| format!("{height},{width}\n")).into_bytes(),
            xlsx(&rows(&|[height, width]| {
                format!("<row><c><v>{height}</v></c><c><v>{width}</v></c></row>")
            })),
            ods(&rows(&|sides| {
                format!("<table:table-row>{}</table:table-row>", sides.map(cell).concat())
            })),
        ] {
            assert!(items.is_empty() || sizes(bytes) == expected);
        }
    });
}

#[test]
fn a_workbooks_faults_are_named_and_a_huge_one_is_refused() {
    let filled = r#"<table:table-cell office:value-type="float" office:value="1" table:number-columns-repeated="16000"/>"#;
    let sides = r#"<c r="A3"><v>1</v></c><c r="B3"><v>2</v></c>"#;
    for (bytes, expected) in [
        (
            xlsx(&format!(r#"<row r="3">{sides}<c r="C3"><f>A3</f></c></row>"#)),
            "row 3: the count must be a whole number from 1 up, but is a formula",
        ),
        (
            xlsx(&format!(r#"<row r="3">{sides}<c r="C3" t="d"><v>2026-01-02</v></c></row>"#)),
            "but is a date",
        ),
        (xlsx(&" ".repeat(101 << 20)), "limit of 100 MB"),
        (
            xlsx(&String::from_iter(
                (1..200).map(|row| format!(r#"<row><c r="XFD{row}"><v>1</v></c></row>"#)),
            )),
            "2000000 cells",
        ),
        (
            ods(&format!(
                r#"<table:table-row table:number-rows-repeated="5000">{filled}</table:table-row>"#
            )),
            "2000000 cells",
        ),
        (xlsx(""), "the workbook is empty"),
        (b"PK\x03\x04 cut short".into(), "not a sound .xlsx or .ods workbook"),
    ] {
        let message = read(bytes).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn any_board_reads_back_from_its_placements_and_from_its_json() {
    for_each_case(1000, |dice| {
        let document = dice.document();
        let json = crate::formats::document_json(&document).to_string().into_bytes();
        for bytes in [placements::write(&document).unwrap(), json] {
            let loaded = load(&bytes, Path::new("-"), &ReadOptions::default()).unwrap();
            assert_eq!((loaded.document, loaded.warnings), (document.clone(), Vec::new()));
        }
    });
}

#[test]
fn version_1_placements_open_whole() {
    let open = |bytes: &[u8]| {
        load(bytes, Path::new("-"), &ReadOptions::default()).map(|loaded| loaded.document)
    };
    let stored = include_str!("../../../tests/fixtures/placements-v1.csv");
    let expected = r#"{"bin": {"width": 9, "height": 5}, "gap": 0.125, "rotate": true,
        "blocked": [{"x": 7, "y": 4, "width": 2, "height": 1}],
        "items": [{"name": "=é", "width": 4, "height": 2, "x": 1, "y": 0, "rotated": true},
                  {"width": 1.5, "height": 1, "rotate": false, "image": "a.png"}]}"#;
    let document: Document = open(stored.as_bytes()).unwrap();
    assert_eq!(document, open(expected.as_bytes()).unwrap());
    assert!(
        open(stored.replace(",1\n", ",2\n").as_bytes())
            .unwrap_err()
            .to_string()
            .contains("upgrade it")
    );
}

#[test]
fn saved_workbooks_read_as_the_clean_list_does() {
    let clean = read("name,width,height,count\nside é,720,560.5,2\nshelf,23.5,300,1").unwrap();
    let xlsx = read(include_bytes!("../../../tests/fixtures/parts.xlsx")).unwrap();
    let ods = read(include_bytes!("../../../tests/fixtures/parts.ods")).unwrap();
    assert_eq!([&xlsx.document, &ods.document], [&clean.document; 2]);
    assert_eq!(
        xlsx.warnings,
        ["only the sheet \"Parts\" was read", "row 6 was skipped as a row of totals"]
    );
}

#[test]
fn placements_survive_new_titles_spaces_and_a_spreadsheets_language() {
    let stored = include_str!("../../../tests/fixtures/placements-v1.csv");
    let changed = stored.replace("bin_", "Bin ").replace("true", "WAHR").replace(',', ", ");
    assert_eq!(read(changed).unwrap().document, read(stored).unwrap().document);
}
