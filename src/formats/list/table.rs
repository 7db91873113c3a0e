//! Rows of cells, from CSV with any delimiter or from a workbook's sheet.

use std::borrow::Cow;

use csv::StringRecord;

use super::workbook;
use crate::formats::error::{Place, ReadError, RowError, WorkbookError};
use crate::formats::warnings::Warnings;

/// How many rows from the top are searched for a delimiter and a header.
pub const TOP_ROWS: usize = 20;
/// A spreadsheet has no more. The limit keeps a line of delimiters from filling the memory.
const MOST_COLUMNS: usize = 16_384;
/// Room for a blank row after each item, and more.
const MOST_LINES: usize = 1 << 20;

pub struct Table<'a> {
    text: Cow<'a, str>,
    delimiter: u8,
    lines_skipped: usize,
    /// For a workbook: the row that each record of `text` is.
    row_numbers: Option<Vec<usize>>,
}

/// A row, with its cells trimmed.
#[derive(Clone)]
pub struct Cells {
    record: StringRecord,
    place: Place,
}

impl Cells {
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.record.iter().map(str::trim)
    }

    pub fn get(&self, column: usize) -> Option<&str> {
        self.untrimmed(column).map(str::trim)
    }

    pub fn untrimmed(&self, column: usize) -> Option<&str> {
        self.record.get(column)
    }

    pub fn len(&self) -> usize {
        self.record.len()
    }

    pub fn place(&self) -> Place {
        self.place
    }

    /// Makes an error that points at this row.
    pub fn error(&self, cause: impl Into<RowError>) -> ReadError {
        ReadError::Row { place: self.place, cause: cause.into() }
    }
}

impl<'a> Table<'a> {
    pub fn of_csv(text: &'a str) -> Result<Self, ReadError> {
        let text =
            if text.contains('\n') { Cow::from(text) } else { text.replace('\r', "\n").into() };
        for (line, number) in text.split('\n').zip(1..) {
            if number > MOST_LINES {
                return Err(ReadError::TooManyLines { limit: MOST_LINES });
            }
            if line.len() > MOST_COLUMNS
                && line.matches([',', ';', '\t', '|']).nth(MOST_COLUMNS).is_some()
            {
                return Err(ReadError::on_line(
                    number,
                    RowError::TooManyColumns { limit: MOST_COLUMNS },
                ));
            }
        }
        let mut table = Self { text, delimiter: b',', lines_skipped: 0, row_numbers: None };
        let (first, rest) = table.text.split_once('\n').unwrap_or((&table.text, ""));
        if let [b's', b'e', b'p', b'=', delimiter] =
            *first.trim_end_matches('\r').trim_matches('"').as_bytes()
        {
            return Ok(Self {
                text: rest.to_owned().into(),
                delimiter,
                lines_skipped: 1,
                row_numbers: None,
            });
        }
        // A comma loses a tie, since beside another delimiter it is a decimal comma.
        let split_rows = [b',', b'|', b';', b'\t'].map(|delimiter| {
            table.delimiter = delimiter;
            (delimiter, table.rows().take(TOP_ROWS).filter(|cells| cells.len() > 1).count())
        });
        let best =
            split_rows.into_iter().filter(|&(_, rows)| rows > 0).max_by_key(|&(_, rows)| rows);
        Ok(Self { delimiter: best.map_or(b',', |(delimiter, _)| delimiter), ..table })
    }

    /// The first sheet that has a header, or else the first that holds anything.
    pub fn of_workbook(
        bytes: &[u8],
        has_header: fn(&Table) -> bool,
        warnings: &mut Warnings,
    ) -> Result<Self, ReadError> {
        let table = |sheet: workbook::Sheet| {
            let row_numbers = Some(sheet.row_numbers);
            (
                sheet.name,
                Self { text: sheet.csv.into(), delimiter: b',', lines_skipped: 0, row_numbers },
            )
        };
        let mut sheets = Vec::from_iter(workbook::sheets(bytes)?.into_iter().map(table));

        if sheets.is_empty() {
            return Err(WorkbookError::Empty.into());
        }
        let (name, table) =
            sheets.remove(sheets.iter().position(|(_, table)| has_header(table)).unwrap_or(0));
        if !sheets.is_empty() {
            warnings.add(|| {
                format!("only the sheet {} was read", crate::wording::words::quoted(&name))
            });
        }
        Ok(table)
    }

    pub fn delimiter(&self) -> u8 {
        self.delimiter
    }

    /// The rows that hold anything.
    pub fn rows(&self) -> impl Iterator<Item = Cells> {
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(self.delimiter);
        // The text is UTF-8 and rows may differ in length, so no row can fail.
        let records =
            builder.from_reader(self.text.as_bytes()).into_records().flatten().enumerate();
        records.filter(|(_, record)| !record.as_slice().trim().is_empty()).map(|(index, record)| {
            if let Some(numbers) = &self.row_numbers {
                return Cells {
                    record,
                    place: Place::Row(numbers.get(index).copied().unwrap_or(0)),
                };
            }
            // A record's position is before any empty lines that lead up to it.
            let (line, byte) =
                record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
            let ends =
                self.text.as_bytes()[byte..].iter().take_while(|byte| b"\r\n".contains(byte));
            let number = self.lines_skipped + line + ends.filter(|&&byte| byte == b'\n').count();
            Cells { record: without_late_quotes(record), place: Place::Line(number) }
        })
    }
}

/// In `a, "b"` the space keeps the CSV parser from taking the quotes as quotes.
fn without_late_quotes(record: StringRecord) -> StringRecord {
    fn inside(cell: &str) -> Option<&str> {
        cell.strip_prefix(' ')?.trim().strip_prefix('"')?.strip_suffix('"')
    }
    if record.iter().all(|cell| inside(cell).is_none()) {
        return record;
    }
    let plain = |cell| inside(cell).map_or(cell.to_owned(), |text| text.replace("\"\"", "\""));
    record.iter().map(plain).collect()
}
