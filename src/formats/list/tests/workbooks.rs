//! Tests of .xlsx and .ods files.

use std::io::{Cursor, Write};

use crate::document::Decimal;
use crate::formats::reading::{assert_reads, assert_refuses, assert_warns, read, sizes};
use crate::testing::for_each_case;
use crate::wording::words;

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Builds the smallest .xlsx file that has these sheets, each as its name and its XML. `settings`
/// goes into the workbook's own XML.
fn book(sheets: &[(&str, String)], settings: &str) -> Vec<u8> {
    const SCHEMA: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{SCHEMA}/{kind}" Target="{target}"/>"#)
    };
    let (mut parts, mut links, mut names) = (Vec::new(), String::new(), String::new());
    for (id, (name, xml)) in sheets.iter().enumerate() {
        parts.push((format!("xl/worksheets/{id}.xml"), format!("<worksheet>{xml}</worksheet>")));
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        names += &format!(r#"<sheet name="{name}" r:id="r{id}"/>"#);
    }
    let root = link(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!(
                r#"<workbook xmlns:r="{SCHEMA}"><sheets>{names}</sheets>{settings}</workbook>"#
            ),
        ),
    ]);
    zipped(&Vec::from_iter(parts.iter().map(|(name, text)| (&name[..], &text[..]))))
}

/// Builds the smallest .xlsx file whose one sheet has this XML as its rows.
fn xlsx(rows: &str) -> Vec<u8> {
    book(&[("Parts", format!("<sheetData>{rows}</sheetData>"))], "")
}

/// The XML of an .xlsx sheet with these rows, whose cells have `|` between them. A cell that begins
/// with `=` is a formula with that result, and a row that begins with `~` is hidden.
fn grid(rows: &str) -> String {
    let cell = |text: &str| match text.strip_prefix('=') {
        Some("") => "<c><f>1+1</f></c>".into(),
        Some(result) => format!("<c><f>1+1</f><v>{result}</v></c>"),
        None if text.is_empty() => "<c></c>".into(),
        None if text.parse::<f64>().is_ok() => format!("<c><v>{text}</v></c>"),
        None => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |line: &str| {
        let cells = String::from_iter(line.trim_start_matches('~').split('|').map(cell));
        format!(r#"<row hidden="{}">{cells}</row>"#, u8::from(line.starts_with('~')))
    };
    format!("<sheetData>{}</sheetData>", String::from_iter(rows.lines().map(row)))
}

fn sheet(rows: &str) -> Vec<u8> {
    book(&[("Sheet1", grid(rows))], "")
}

fn merged(rows: &str, range: &str) -> Vec<u8> {
    let merges = format!(r#"<mergeCells><mergeCell ref="{range}"/></mergeCells>"#);
    book(&[("Notes", grid("a")), ("Sheet1", grid(rows) + &merges)], "")
}

fn tabs(sheets: &[(&'static str, &str)]) -> Vec<u8> {
    book(&Vec::from_iter(sheets.iter().map(|&(name, rows)| (name, grid(rows)))), "")
}

/// An .ods file with a header and two rows. `row` is more of the first row's attributes, and
/// `count` is its last cell.
fn ods_with(row: &str, count: &str) -> Vec<u8> {
    let title = |text| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let sides = r#"<table:table-cell office:value-type="float" office:value="5" table:number-columns-repeated="2"/>"#;
    ods(&format!(
        "<table:table-row>{}</table:table-row><table:table-row {row}>{sides}{count}</table:table-row><table:table-row>{sides}</table:table-row>",
        ["w", "h", "qty"].map(title).concat()
    ))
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
            "row 3: the count is a formula with no saved result",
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
        let message = read(bytes, "20x20").unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn saved_workbooks_read_as_the_clean_list_does() {
    let xlsx: &[u8] = include_bytes!("../../../../tests/fixtures/parts.xlsx");
    let ods: &[u8] = include_bytes!("../../../../tests/fixtures/parts.ods");
    for (material, items) in [("oak", "2 of 720×560.5 side é"), ("pine", "23.5×300 shelf")] {
        assert_reads(&format!("9x9 material={material}"), &[(xlsx, items), (ods, items)]);
    }
    assert_warns(
        "9x9 material=oak",
        &[
            (xlsx, "only the sheet \"Parts\" was read"),
            (xlsx, "row 6 was skipped as a row of totals"),
        ],
    );
}

#[test]
fn a_true_number_is_never_guessed_at() {
    assert_reads(
        "",
        &[
            (sheet("w|h\n7.375|2\n1,5|2"), "7.375×2, 1.5×2"),
            (sheet("w|h\n7.5|2\n1,200|2"), "7.5×2, 1200×2"),
        ],
    );
}

#[test]
fn merged_cells_are_refused_where_they_could_change_an_item() {
    let rows = "part|w|h|qty|material\na|1|2|6|ash\nb|3|4";
    let count = r#"<table:table-cell office:value-type="float" office:value="4" table:number-rows-spanned="2"/>"#;
    assert_refuses(
        "",
        &[
            (merged(rows, "D2:D3"), "row 3: the count is a merged cell"),
            (merged("part|w|h\na|1|2\nb", "B2:C3"), "row 2: the height is a merged cell"),
            (merged("part|w|h\na|1|2\nb||3", "B2:B3"), "row 3: the width is a merged cell"),
            (
                merged(&format!("{rows}\nc|5|6|1|elm"), "E2:E3"),
                "row 3: the material is a merged cell",
            ),
            (ods_with("", count), "row 3: the count is a merged cell"),
        ],
    );
    assert_reads(
        "",
        &[
            (merged(rows, "E2:E3"), "6 of 1×2 a, 3×4 b"),
            (merged("Hall cupboard\nw|h\n1|2", "A1:B1"), "1×2"),
            (merged("part|w|h\nDoors\na|1|2", "A2:C2"), "1×2 a"),
            (merged("w||h\n1||2", "A2:B2"), "1×2"),
            (merged("Part|Size||Qty\n|Width|Height\na|1|2|3", "D1:D2"), "3 of 1×2 a"),
        ],
    );
}

#[test]
fn a_formula_needs_its_result() {
    let uncalculated =
        book(&[("a", grid("w|h|qty\n1|2|=0\n3|4|1"))], r#"<calcPr fullCalcOnLoad="1"/>"#);
    assert_refuses(
        "",
        &[
            (sheet("w|h\n=|="), "row 2: the width is a formula with no saved result"),
            (sheet("w|h|pcs\n1|2|="), "row 2: the count is a formula"),
            (uncalculated, "row 2: the count is a formula"),
            (
                ods_with("", r#"<table:table-cell table:formula="of:=1+1"/>"#),
                "row 2: the count is a formula",
            ),
        ],
    );
    let empty = r#"<table:table-cell table:formula="of:=T(1)"><text:p/></table:table-cell>"#;
    assert_reads(
        "",
        &[
            (sheet("w|h|qty|area\n1|2|=2|=\n3|4|=0|="), "2 of 1×2"),
            (ods_with("", empty), "2 of 5×5"),
        ],
    );
}

#[test]
fn hidden_rows_are_read_with_a_warning() {
    let hidden = sheet("w|h\n1|2\n~3|4\n~5|6");
    assert_reads("", &[(&hidden, "1×2, 3×4, 5×6")]);
    assert_warns(
        "",
        &[
            (hidden, "rows 3 and 4 were hidden"),
            (ods_with(r#"table:visibility="filter""#, ""), "row 2 was hidden"),
        ],
    );
}

#[test]
fn a_tab_of_stock_gives_the_bin_and_no_items() {
    let (stock, parts) = ("Length|Width\n90|50", "Length|Width\n7|3");
    for names in
        [["Stock", "Kitchen"], ["Platten", "Teile"], ["Voorraad", "Blad2"], ["Sheets", "Sheet2"]]
    {
        let loaded = read(tabs(&[(names[0], stock), (names[1], parts)]), "").unwrap();
        assert_eq!(words::size(loaded.document.bin), "90×50");
        assert_eq!(words::size(loaded.document.items[0].size), "7×3");
        assert!(loaded.warnings[0].contains(names[0]));
    }
    assert_reads(
        "",
        &[
            (tabs(&[("Sheet1", parts), ("Sheet2", stock)]), "3×7"),
            (tabs(&[("Panels", parts), ("Stock", stock)]), "3×7"),
            (tabs(&[("Stock", parts)]), "3×7"),
            (tabs(&[("Varasto", "w|h\n20|20"), ("Osat", parts)]), "3×7"),
            (tabs(&[("Stock", stock), ("Sheet2", "7|3")]), "3×7"),
        ],
    );
}

#[test]
fn a_tab_can_be_chosen_as_a_material() {
    let both = tabs(&[("Ash", "w|h\n1|2"), ("Elm", "w|h\n3|4")]);
    assert_warns("", &[(&both, "and not \"Elm\": --material")]);
    assert_reads("9x9 material=elm", &[(&both, "3×4")]);
}
