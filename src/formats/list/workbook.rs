//! Reads the sheets of an .xlsx or .ods file as tables, so that the rules for CSV files read
//! workbooks too.
//!
//! A workbook's unpacked size is checked before it is read, since a small file can unpack to a huge
//! one.

use std::collections::HashMap;
use std::fmt::Write;
use std::io::{BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::sheet_layout::{self, Findings, Sniffer, attribute, for_each_tag, is_set};
use super::table::{Kind, Sheet, Table};
use crate::formats::error::WorkbookError;

const MOST_MEGABYTES: u64 = 100;
const MOST_CELLS: u64 = 2_000_000;
const MOST_SHEETS: usize = 100;

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

pub struct Workbook {
    /// The sheets that are visible and not empty.
    pub sheets: Vec<Table>,
    /// The names of the hidden sheets.
    pub hidden: Vec<String>,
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

pub fn read(bytes: &[u8]) -> Result<Workbook, WorkbookError> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut room, mut with_layout) = (MOST_MEGABYTES << 20, Vec::new());
    for index in 0..archive.len() {
        let (mut part, mut sniffer) =
            (archive.by_index(index).map_err(damaged)?.take(room + 1), Sniffer::default());
        let unpacked = std::io::copy(&mut part, &mut sniffer).map_err(damaged)?;
        room = room.checked_sub(unpacked).ok_or_else(too_large)?;
        with_layout.extend(sniffer.has_found.then_some(index));
    }
    let ods = archive.by_name("content.xml").map(survey_ods).ok().transpose()?;
    let mut builder = Builder { room_for_merges: MOST_CELLS, ..Builder::default() };
    let hidden = match ods {
        Some(surveys) => read_ods(bytes, surveys, &mut builder)?,
        None => read_xlsx(bytes, survey_xlsx(&mut archive, &with_layout), &mut builder)?,
    };
    builder.sheets.retain(|sheet| sheet.len() > 0);
    Ok(Workbook { sheets: builder.sheets, hidden })
}

/// The names of the sheets that hold cells, and not a chart, say: those that are shown, and those
/// that are hidden.
fn names(sheets: &[calamine::Sheet]) -> [Vec<String>; 2] {
    [true, false].map(|is_shown| {
        let some = sheets.iter().filter(|sheet| {
            sheet.typ == SheetType::WorkSheet
                && (sheet.visible == SheetVisible::Visible) == is_shown
        });
        some.take(MOST_SHEETS).map(|sheet| sheet.name.clone()).collect()
    })
}

/// What an .xlsx file says that calamine does not report.
#[derive(Default)]
struct XlsxSurvey {
    /// By the name of the sheet.
    findings: HashMap<String, Findings>,
    /// Whether the file asks to be recalculated when it is opened. Programs that cannot calculate
    /// ask that, and save 0 as the result of each formula.
    is_uncalculated: bool,
}

/// `with_layout` has the indices of the archive's parts that may have hidden rows or merged cells.
fn survey_xlsx(archive: &mut Archive, with_layout: &[usize]) -> XlsxSurvey {
    let (mut survey, mut sheets, mut targets) = (XlsxSurvey::default(), Vec::new(), HashMap::new());
    let parts = Vec::from_iter((0..archive.len()).map(|index| {
        let name = archive.by_index_raw(index).map(|part| part.name_raw().to_ascii_lowercase());
        String::from_utf8_lossy(&name.unwrap_or_default()).replace('\\', "/")
    }));
    for (index, part) in parts.iter().enumerate() {
        let is_index = part.ends_with("workbook.xml") || part.ends_with("workbook.xml.rels");
        let Some(xml) = is_index.then(|| archive.by_index(index).ok()).flatten() else { continue };
        for_each_tag(xml, |name, tag| match name {
            "sheet" => sheets.extend(attribute(tag, "name").zip(attribute(tag, "id"))),
            "Relationship" => targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target"))),
            "calcPr" => survey.is_uncalculated = is_set(tag, "fullCalcOnLoad"),
            _ => {}
        });
    }
    let mut waiting = with_layout.to_vec();
    for (name, id) in sheets.into_iter().take(10 * MOST_SHEETS) {
        let Some(target) = targets.get(&id) else { continue };
        let target = target.trim_start_matches(['/', '.']).to_ascii_lowercase();
        if let Some(at) = waiting.iter().position(|&index| parts[index].ends_with(&target))
            && let Ok(xml) = archive.by_index(waiting.swap_remove(at))
        {
            survey.findings.insert(name, sheet_layout::of_xlsx_sheet(xml));
        }
    }
    survey
}

/// Reads the visible sheets, and returns the names of the hidden ones.
fn read_xlsx(
    bytes: &[u8],
    mut survey: XlsxSurvey,
    builder: &mut Builder,
) -> Result<Vec<String>, WorkbookError> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let [shown, hidden] = names(book.sheets_metadata());
    for name in shown {
        let mut cells = book.worksheet_cells_reader(&name).map_err(damaged)?;
        builder.begin(&name);
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            let value = Data::from(cell.value);
            let is_unsaved = cell.formula.is_some()
                && (value == Data::Empty || survey.is_uncalculated && value == Data::Float(0.0));
            builder.put(
                cell.pos.0 as usize,
                cell.pos.1 as usize,
                (!is_unsaved).then_some(&value),
            )?;
        }
        builder.end(survey.findings.remove(&name).unwrap_or_default())?;
    }
    Ok(hidden)
}

/// What a sheet of an .ods file says that calamine does not report.
#[derive(Default)]
struct OdsSurvey {
    findings: Findings,
    /// The row and the column, both from 0, of each formula that has no result. They are in order.
    unsaved: Vec<(usize, usize)>,
}

/// Reads the visible sheets, and returns the names of the hidden ones.
fn read_ods(
    bytes: &[u8],
    mut surveys: HashMap<String, OdsSurvey>,
    builder: &mut Builder,
) -> Result<Vec<String>, WorkbookError> {
    let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let [shown, hidden] = names(book.sheets_metadata());
    for name in shown {
        let range = book.worksheet_range(&name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let OdsSurvey { findings, unsaved } = surveys.remove(&name).unwrap_or_default();
        let mut unsaved = unsaved.into_iter().peekable();
        builder.begin(&name);
        for (row, column, value) in range.used_cells() {
            let at = (top as usize + row, left as usize + column);
            while let Some((row, column)) = unsaved.next_if(|&formula| formula < at) {
                builder.put(row, column, None)?;
            }
            unsaved.next_if_eq(&at);
            builder.put(at.0, at.1, Some(value))?;
        }
        unsaved.try_for_each(|(row, column)| builder.put(row, column, None))?;
        builder.end(findings)?;
    }
    Ok(hidden)
}

/// Surveys each sheet of an .ods file, and refuses a file that would take too much memory to read.
/// A few bytes of its XML can repeat a row or a cell millions of times, and calamine stores every
/// cell of a sheet's bounding rectangle. So this adds up the cells and the text without expanding
/// the repeats.
fn survey_ods(content: impl Read) -> Result<HashMap<String, OdsSurvey>, WorkbookError> {
    let whole = |value: &str| value.parse::<u32>().map_or(1, u64::from);
    let number =
        |tag: &BytesStart, name: &str| attribute(tag, name).map_or(1, |value| whole(&value));
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    let [mut rows, mut row_repeat, mut columns, mut widest, mut copies, mut bytes] = [0_u64; 6];
    let (mut earlier_cells, mut cells) = (0_u64, 0_u64);
    let (mut surveys, mut name, mut survey) = (HashMap::new(), String::new(), OdsSurvey::default());
    // How many of the sheet's unsaved formulas come before the current cell.
    let mut settled = 0;
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer).map_err(damaged)?;
        let mut text = event.len() as u64;
        match &event {
            Event::Eof => {
                survey.unsaved.sort_unstable();
                surveys.insert(name, survey);
                return Ok(surveys);
            }
            Event::Start(tag) | Event::Empty(tag) => match tag.name().as_ref() {
                "table:table" => {
                    (earlier_cells, rows, row_repeat, widest, copies) = (cells, 0, 0, 0, 0);
                    survey.unsaved.sort_unstable();
                    let next = attribute(tag, "name").unwrap_or_default();
                    surveys.insert(std::mem::replace(&mut name, next), std::mem::take(&mut survey));
                }
                "table:table-row" => {
                    (row_repeat, columns, copies) = (number(tag, "number-rows-repeated"), 0, 0);
                    if attribute(tag, "visibility").is_some_and(|shown| shown != "visible") {
                        survey.findings.hide(index(rows + 1)..=index(rows + row_repeat));
                    }
                    rows += row_repeat;
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    let (mut repeat, mut span) = (1, [1, 1]);
                    let (mut has_value, mut has_formula) = (false, false);
                    for field in tag.attributes().with_checks(false).flatten() {
                        match field.key.0 {
                            "table:number-columns-repeated" => repeat = whole(&field.value),
                            "table:number-rows-spanned" => span[0] = whole(&field.value),
                            "table:number-columns-spanned" => span[1] = whole(&field.value),
                            key if key.contains("formula") => has_formula = true,
                            key => has_value |= key.contains("value"),
                        }
                    }
                    let (row, column) = (rows - row_repeat, columns);
                    columns += repeat;
                    let is_filled = has_value || has_formula;
                    copies = if is_filled { repeat.saturating_mul(row_repeat) } else { 0 };
                    if is_filled {
                        widest = widest.max(columns);
                        cells = earlier_cells.saturating_add(rows.saturating_mul(widest));
                    }
                    if span[0] > 1 || span[1] > 1 {
                        let last_column = (column + span[1]).saturating_sub(1);
                        survey.findings.merge(
                            index(row + 1)..=index(row + span[0]),
                            index(column)..=index(last_column),
                        );
                    }
                    settled = survey.unsaved.len();
                    if has_formula && cells <= MOST_CELLS {
                        // If the cell turns out to have a value, that is used in its place.
                        let all = (row..rows).flat_map(|row| {
                            (column..columns).map(move |column| (index(row), index(column)))
                        });
                        survey.unsaved.extend(all);
                    }
                }
                // A formula whose result is empty text has a paragraph, and may have no value.
                "text:p" => survey.unsaved.truncate(settled),
                "text:s" => text = number(tag, "c"),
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

fn index(number: u64) -> usize {
    number.try_into().unwrap_or(usize::MAX)
}

/// Builds a table of each sheet from its cells, which must come row by row and from left to right.
#[derive(Default)]
struct Builder {
    sheets: Vec<Table>,
    /// The row that is being built, counted from 1, and how many cells it has so far.
    row: usize,
    columns: usize,
    /// The greatest row of the sheet so far.
    last_row: usize,
    /// The number of cells so far in all sheets, which is checked against the limit.
    cells: u64,
    /// The length in bytes of the cells' text so far in all sheets, which is checked against the
    /// limit.
    bytes: u64,
    room_for_merges: u64,
    /// The text of the latest cell.
    text: String,
}

impl Builder {
    /// Starts a new sheet.
    fn begin(&mut self, name: &str) {
        self.sheets.push(Table::new(b',', Some(Sheet::new(name))));
        (self.row, self.last_row) = (0, 0);
    }

    /// Adds a cell to the current sheet. `row` and `column` count from 0. A formula with no saved
    /// result has no value.
    fn put(
        &mut self,
        row: usize,
        column: usize,
        value: Option<&Data>,
    ) -> Result<(), WorkbookError> {
        let Some(table) = self.sheets.last_mut() else { return Ok(()) };
        self.text.clear();
        let kind = match value {
            Some(Data::Empty) => return Ok(()),
            Some(Data::Float(_) | Data::Int(_)) => Kind::Number,
            Some(_) => Kind::Text,
            None => Kind::UnsavedFormula,
        };
        match value {
            None => self.text.push_str("a formula with no saved result"),
            // A spreadsheet may turn a fraction such as 1/2 into a date, which it stores as a
            // number of days. Writing words in its place makes the row an error and not a wrong
            // size.
            Some(Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_)) => {
                self.text.push_str("a date");
            }
            Some(value) => _ = write!(self.text, "{value}"),
        }
        let row = row.saturating_add(1);
        if self.row != row {
            table.end_row(self.row);
            (self.row, self.columns, self.last_row) = (row, 0, self.last_row.max(row));
        } else if column < self.columns {
            return Err(WorkbookError::OutOfOrder { row });
        }
        self.cells += (column - self.columns) as u64 + 1;
        self.bytes += self.text.len() as u64;
        if self.cells > MOST_CELLS || self.bytes > MOST_MEGABYTES << 20 {
            return Err(too_large());
        }
        (self.columns..column).for_each(|_| table.push("", Kind::Text));
        table.push(&self.text, kind);
        self.columns = column + 1;
        Ok(())
    }

    /// Ends the current sheet.
    fn end(&mut self, findings: Findings) -> Result<(), WorkbookError> {
        let layout =
            findings.layout(self.last_row, &mut self.room_for_merges).ok_or_else(too_large)?;
        if let Some(table) = self.sheets.last_mut() {
            table.end_row(self.row);
            table.sheet.iter_mut().zip([layout]).for_each(|(sheet, layout)| sheet.layout = layout);
        }
        Ok(())
    }
}
