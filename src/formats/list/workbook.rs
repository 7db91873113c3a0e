//! Converts the sheets of an .xlsx or .ods file to CSV text, so that the rules for CSV files read
//! workbooks too.
//!
//! A workbook's unpacked size is checked before it is read, since a small file can unpack to a huge
//! one.

use std::io::{BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use crate::formats::error::WorkbookError;

const MOST_MEGABYTES: u64 = 100;
const MOST_CELLS: u64 = 2_000_000;
const MOST_SHEETS: usize = 100;

/// One sheet of a workbook, converted to CSV text with its empty rows left out.
pub struct Sheet {
    pub name: String,
    pub csv: String,
    /// The sheet's row number, counted from 1, for each record of `csv`.
    pub row_numbers: Vec<usize>,
}

/// Whether the bytes begin as a zip archive does. Both .xlsx and .ods files are zip archives.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn damaged(error: impl std::error::Error + Send + Sync + 'static) -> WorkbookError {
    WorkbookError::Damaged(Box::new(error))
}

fn too_large() -> WorkbookError {
    WorkbookError::TooLarge { megabytes: MOST_MEGABYTES, cells: MOST_CELLS }
}

/// Converts the sheets that are visible and not empty.
pub fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>, WorkbookError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MOST_MEGABYTES << 20;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?.take(room + 1);
        let unpacked = std::io::copy(&mut part, &mut std::io::sink()).map_err(damaged)?;
        room = room.checked_sub(unpacked).ok_or_else(too_large)?;
    }
    let is_ods = archive.by_name("content.xml").map(measure_ods).ok().transpose()?.is_some();
    let mut writer = Writer::default();
    if is_ods { read_ods(bytes, &mut writer) } else { read_xlsx(bytes, &mut writer) }?;
    writer.sheets.retain(|sheet| !sheet.row_numbers.is_empty());
    Ok(writer.sheets)
}

/// The names of the sheets that hold cells (and not a chart, say) and are not hidden.
fn visible(sheets: &[calamine::Sheet]) -> Vec<String> {
    let shown = sheets.iter().filter(|sheet| {
        (sheet.visible, sheet.typ) == (SheetVisible::Visible, SheetType::WorkSheet)
    });
    shown.take(MOST_SHEETS).map(|sheet| sheet.name.clone()).collect()
}

fn read_xlsx(bytes: &[u8], writer: &mut Writer) -> Result<(), WorkbookError> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    for name in visible(book.sheets_metadata()) {
        let mut cells = book.worksheet_cells_reader(&name).map_err(damaged)?;
        writer.begin(name);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let value = match Data::from(cell.value) {
                Data::Empty if cell.formula.is_some() => {
                    Data::String("a formula with no saved result".into())
                }
                value => value,
            };
            writer.put(cell.pos.0 as usize, cell.pos.1 as usize, &value)?;
        }
    }
    Ok(())
}

fn read_ods(bytes: &[u8], writer: &mut Writer) -> Result<(), WorkbookError> {
    let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    for name in visible(book.sheets_metadata()) {
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        writer.begin(name);
        for (row, column, value) in range.used_cells() {
            writer.put(top as usize + row, left as usize + column, value)?;
        }
    }
    Ok(())
}

/// Refuses an .ods file that would take too much memory to read. A few bytes of its XML can repeat
/// a row or a cell millions of times, and calamine stores every cell of a sheet's bounding
/// rectangle. So this adds up the cells and the text without expanding the repeats.
fn measure_ods(content: impl Read) -> Result<(), WorkbookError> {
    let number = |tag: &BytesStart, name: &str| {
        let value = tag.try_get_attribute(name).ok().flatten();
        value.and_then(|value| value.value.parse::<u32>().ok()).map_or(1, u64::from)
    };
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    let [mut rows, mut row_repeat, mut columns, mut widest, mut copies, mut bytes] = [0_u64; 6];
    let (mut earlier_cells, mut cells) = (0_u64, 0_u64);
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        let mut text = event.len() as u64;
        match &event {
            Event::Eof => return Ok(()),
            Event::Start(tag) | Event::Empty(tag) => match tag.name().as_ref() {
                "table:table" => (earlier_cells, rows, widest, copies) = (cells, 0, 0, 0),
                "table:table-row" => {
                    (row_repeat, columns, copies) =
                        (number(tag, "table:number-rows-repeated"), 0, 0);
                    rows += row_repeat;
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let repeat = number(tag, "table:number-columns-repeated");
                    columns += repeat;
                    let names = tag
                        .attributes()
                        .with_checks(false)
                        .flatten()
                        .map(|field| field.key.0)
                        .collect::<Vec<_>>();
                    let is_filled =
                        names.iter().any(|name| name.contains("value") || name.contains("formula"));
                    copies = if is_filled { repeat.saturating_mul(row_repeat) } else { 0 };
                    if is_filled {
                        widest = widest.max(columns);
                        cells = earlier_cells.saturating_add(rows.saturating_mul(widest));
                    }
                }
                "text:s" => text = number(tag, "text:c"),
                _ => {}
            },
            _ => {}
        }
        bytes = bytes.saturating_add(text.saturating_mul(copies));
        if cells > MOST_CELLS || bytes > MOST_MEGABYTES << 20 {
            return Err(too_large());
        }
    }
}

/// Builds the CSV text of each sheet from its cells, which must come row by row and from left to
/// right.
#[derive(Default)]
struct Writer {
    sheets: Vec<Sheet>,
    /// The column of the last cell that was written.
    column: usize,
    /// The number of cells so far in all sheets, which is checked against the limit.
    cells: u64,
    /// The length in bytes of the cells' text so far in all sheets, which is checked against the
    /// limit.
    bytes: u64,
}

impl Writer {
    /// Starts a new sheet.
    fn begin(&mut self, name: String) {
        self.sheets.push(Sheet { name, csv: String::new(), row_numbers: Vec::new() });
    }

    /// Adds a cell to the current sheet. `row` and `column` count from 0.
    fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<(), WorkbookError> {
        let Some(sheet) = self.sheets.last_mut() else { return Ok(()) };
        let text = match value {
            Data::Empty => return Ok(()),
            // A spreadsheet may turn a fraction such as 1/2 into a date, which it stores as a
            // number of days. Writing words in its place makes the row an error and not a wrong
            // size.
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => "a date".into(),
            value => value.to_string(),
        };
        if sheet.row_numbers.last() != Some(&(row + 1)) {
            sheet.csv.push('\n');
            sheet.row_numbers.push(row + 1);
            self.column = 0;
        } else if column <= self.column {
            return Err(WorkbookError::OutOfOrder { row: row + 1 });
        }
        self.cells += (column - self.column).max(1) as u64;
        self.bytes += text.len() as u64;
        if self.cells > MOST_CELLS || self.bytes > MOST_MEGABYTES << 20 {
            return Err(too_large());
        }
        sheet.csv.extend(std::iter::repeat_n(',', column - self.column));
        sheet.csv.extend(["\"", &text.replace('"', "\"\""), "\""]);
        self.column = column;
        Ok(())
    }
}
