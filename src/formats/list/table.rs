//! Splits a CSV file, or one sheet of a workbook, into rows of cells.

use std::borrow::Cow;

use csv::StringRecord;

use super::workbook;
use crate::formats::error::{Place, ReadError, RowError, WorkbookError};
use crate::formats::warnings::Warnings;

/// How many rows from the top are searched for a delimiter and a header.
pub const TOP_ROWS: usize = 20;
/// The most columns that a line may have, which is as many as a spreadsheet can have. Without a
/// limit, one long line of delimiters could fill the memory.
const MOST_COLUMNS: usize = 16_384;
/// The most lines that a file may have, which is as many as a spreadsheet has rows. That leaves
/// room for the largest number of items that a problem may have, with blank rows between them.
const MOST_LINES: usize = 1 << 20;

/// A table, kept as CSV text and split into cells each time that its rows are asked for.
pub struct Table<'a> {
    text: Cow<'a, str>,
    delimiter: u8,
    /// How many of the file's lines come before `text`. It is 1 if the file began with a `sep=`
    /// line.
    lines_skipped: usize,
    /// If the table is from a workbook, the sheet's row number for each record of `text`.
    row_numbers: Option<Vec<usize>>,
}

/// The cells of one row. The methods trim each cell's spaces, except for [`Cells::untrimmed`].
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

    /// Where the row is in its file, for a message.
    pub fn place(&self) -> Place {
        self.place
    }

    /// Makes an error that points at this row.
    pub fn error(&self, cause: impl Into<RowError>) -> ReadError {
        ReadError::Row { place: self.place, cause: cause.into() }
    }
}

impl<'a> Table<'a> {
    /// Makes a table of CSV text. The delimiter is the one that a `sep=` line names, or else the
    /// one that splits the greatest number of the first [`TOP_ROWS`] rows.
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
        // The comma is listed first so that it loses a tie. If another delimiter splits as many
        // rows, the commas are most likely decimal commas.
        let split_rows = [b',', b'|', b';', b'\t'].map(|delimiter| {
            table.delimiter = delimiter;
            (delimiter, table.rows().take(TOP_ROWS).filter(|cells| cells.len() > 1).count())
        });
        let best =
            split_rows.into_iter().filter(|&(_, rows)| rows > 0).max_by_key(|&(_, rows)| rows);
        Ok(Self { delimiter: best.map_or(b',', |(delimiter, _)| delimiter), ..table })
    }

    /// Makes a table of the workbook's first sheet for which `has_header` is true, or else of its
    /// first sheet that is not empty.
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

    /// Yields the rows that are not blank.
    pub fn rows(&self) -> impl Iterator<Item = Cells> {
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).flexible(true).delimiter(self.delimiter);
        // No errors are lost by flattening: the text is UTF-8 and rows may differ in length, so the
        // parser has nothing to refuse.
        let records =
            builder.from_reader(self.text.as_bytes()).into_records().flatten().enumerate();
        records.filter(|(_, record)| !record.as_slice().trim().is_empty()).map(|(index, record)| {
            if let Some(numbers) = &self.row_numbers {
                return Cells {
                    record,
                    place: Place::Row(numbers.get(index).copied().unwrap_or(0)),
                };
            }
            // The parser puts a record's position before any empty lines above it, so those lines
            // are counted and added.
            let (line, byte) =
                record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
            let ends =
                self.text.as_bytes()[byte..].iter().take_while(|byte| b"\r\n".contains(byte));
            let number = self.lines_skipped + line + ends.filter(|&&byte| byte == b'\n').count();
            Cells { record: without_late_quotes(record), place: Place::Line(number) }
        })
    }
}

/// Removes the quotes from a cell such as the second in `a, "b"`. The CSV parser leaves them in,
/// because a space comes before them.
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
