//! Splits the text of a CSV file into a table, whatever its delimiter.

use std::borrow::Cow;

use csv::StringRecord;

use super::number::is_number;
use super::table::{Kind, TOP_ROWS, Table};
use crate::formats::error::{ReadError, RowError};

/// The most columns that a line may have, which is as many as a spreadsheet can have. Without a
/// limit, one long line of delimiters could fill the memory.
const MOST_COLUMNS: usize = 16_384;
/// The most lines that a file may have, which is as many as a spreadsheet has rows. That leaves
/// room for the largest number of items that a problem may have, with blank rows between them.
const MOST_LINES: usize = 1 << 20;

/// Makes a table of CSV text. The delimiter is the one that a `sep=` line names, or else the one
/// that splits the greatest number of the first [`TOP_ROWS`] rows.
pub fn table(text: &str) -> Result<Table, ReadError> {
    let text = if text.contains('\n') { Cow::from(text) } else { text.replace('\r', "\n").into() };
    for (line, number) in text.split('\n').zip(1..) {
        if number > MOST_LINES {
            return Err(ReadError::TooManyLines { limit: MOST_LINES });
        }
        if line.len() > MOST_COLUMNS
            && line.matches([',', ';', '\t', '|']).nth(MOST_COLUMNS).is_some()
        {
            let cause = RowError::TooManyColumns { limit: MOST_COLUMNS };
            return Err(ReadError::on_line(number, cause));
        }
    }
    let start = text.trim_start_matches(['\r', '\n']);
    let (first, rest) = start.split_once('\n').unwrap_or((start, ""));
    if let [name @ .., delimiter] = first.trim_end_matches('\r').trim_matches('"').as_bytes()
        && name.eq_ignore_ascii_case(b"sep=")
    {
        let lines_above = text[..text.len() - rest.len()].matches('\n').count();
        return Ok(split(rest, *delimiter, lines_above, usize::MAX));
    }
    // The comma is listed first so that it loses a tie. If another delimiter splits as many rows,
    // the commas are most likely decimal commas.
    let split_rows = [b',', b'|', b';', b'\t'].map(|delimiter| {
        let top = split(&text, delimiter, 0, TOP_ROWS);
        (delimiter, top.rows().filter(|cells| cells.len() > 1).count())
    });
    let best = split_rows.into_iter().filter(|&(_, rows)| rows > 0).max_by_key(|&(_, rows)| rows);
    Ok(split(&text, best.map_or(b',', |(delimiter, _)| delimiter), 0, usize::MAX))
}

/// Splits the first `most` rows of the text, which has `lines_above` lines before it in its file.
fn split(text: &str, delimiter: u8, lines_above: usize, most: usize) -> Table {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    let (mut reader, mut record) = (builder.from_reader(text.as_bytes()), StringRecord::new());
    let mut table = Table::new(delimiter, None);
    // No errors are lost: the text is UTF-8 and rows may differ in length, so the parser has
    // nothing to refuse.
    while table.len() < most && reader.read_record(&mut record).unwrap_or(false) {
        let (line, from) = record.position().map_or((1, 0), |at| (at.line(), at.byte()));
        let raw = text.get(from as usize..reader.position().byte() as usize).unwrap_or_default();
        // The parser puts a record's position before any empty lines above it.
        let (empty, raw) = raw.split_at(raw.len() - raw.trim_start_matches(['\r', '\n']).len());
        let number = lines_above + line as usize + empty.bytes().filter(|&b| b == b'\n').count();
        if raw.contains('"') {
            if table.open_quote.is_none() && has_open_quote(raw, delimiter, record.len()) {
                table.open_quote = Some(number);
            }
            record.iter().for_each(|cell| table.push(&without_late_quotes(cell), Kind::Text));
        } else {
            record.iter().for_each(|cell| table.push(cell, Kind::Text));
        }
        table.end_row(number);
    }
    table
}

/// Whether a quote in this record, which the parser split into `cells` cells, was left open. The
/// parser lets such a cell run on to the end of the file, or to the next quote on a later line.
fn has_open_quote(raw: &str, delimiter: u8, cells: usize) -> bool {
    let delimiter = char::from(delimiter);
    let mut rest = raw;
    loop {
        if let Some(inside) = rest.strip_prefix('"') {
            let mut end = 0;
            loop {
                let Some(at) = inside[end..].find('"') else { return true };
                end += at + 1;
                if !inside[end..].starts_with('"') {
                    break;
                }
                end += 1;
            }
            rest = &inside[end..];
            if let Some((_, later_lines)) = inside[..end].split_once('\n') {
                let after = rest.split(delimiter).next().unwrap_or_default();
                // An inch mark at the end of a later cell closes the quote as if all were well.
                let is_row = |line: &str| {
                    let numbers = line.split(delimiter).filter(|cell| is_number(cell.trim()));
                    line.split(delimiter).count() >= cells && numbers.count() > 1
                };
                let tail = &inside[end - later_lines.len()..];
                if !after.trim().is_empty()
                    || later_lines.contains(delimiter) && tail.lines().all(is_row)
                {
                    return true;
                }
            }
        }
        match rest.split_once(delimiter) {
            Some((_, next)) => rest = next,
            None => return false,
        }
    }
}

/// Removes the quotes from a cell such as the second in `a, "b"`. The CSV parser leaves them in,
/// because a space comes before them.
fn without_late_quotes(cell: &str) -> Cow<'_, str> {
    let inside = || cell.strip_prefix(' ')?.trim().strip_prefix('"')?.strip_suffix('"');
    inside().map_or(cell.into(), |text| text.replace("\"\"", "\"").into())
}
