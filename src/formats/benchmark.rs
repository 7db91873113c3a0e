//! Reads the plain text in which packing benchmarks are published: a line with the number of items,
//! a line with the bin's size, and then a line for each item.

use super::error::{ReadError, RowError};
use super::parse::{parse_count, parse_sides};
use super::warnings::Warnings;
use crate::document::{Document, Entry};
use crate::model::MAX_ITEMS;

/// Yields each line that is not blank, as its line number and up to seven of its words.
fn lines(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let end = if text.contains('\n') { '\n' } else { '\r' };
    let filled = (1..).zip(text.split(end)).filter(|(_, line)| !line.trim().is_empty());
    filled.map(|(number, line)| (number, line.split_whitespace().take(7).collect()))
}

/// Whether the text begins as a benchmark does: a line with one number, and then a line with two.
pub fn recognises(text: &str) -> bool {
    let numbers = |(_, words): (_, Vec<&str>)| {
        words.iter().all(|word| word.parse::<f64>().is_ok()).then_some(words.len())
    };
    lines(text).take(2).map(numbers).eq([Some(1), Some(2)])
}

pub fn read(text: &str, warnings: &mut Warnings) -> Result<Document, ReadError> {
    let lines = Vec::from_iter(lines(text).take(MAX_ITEMS + 3));
    let [(first, count), (second, bin), rows @ ..] = &lines[..] else {
        return Err(ReadError::NoBin);
    };
    let count = parse_count(count[0]).map_err(|cause| {
        ReadError::on_line(*first, RowError::Number { name: "number of items", cause })
    })?;
    let bin = parse_sides(bin[0], bin[1]).map_err(|why| ReadError::on_line(*second, why.into()))?;
    if count.max(rows.len()) > MAX_ITEMS {
        return Err(ReadError::on_line(*first, RowError::TooManyItems));
    }
    if rows.len() != count {
        return Err(ReadError::on_line(
            *first,
            RowError::WrongItemCount { declared: count, found: rows.len() },
        ));
    }
    // An item's line may begin with a serial number. With three columns, the first column is taken
    // for a serial number only if it counts up from 0 or 1.
    let columns = rows[0].1.len();
    let counts_from =
        |start: usize| rows.iter().zip(start..).all(|((_, words), id)| words[0].parse() == Ok(id));
    let is_numbered = columns > 3 || columns == 3 && (counts_from(1) || counts_from(0));
    let names = ["number", "width", "height", "count"];
    let names = &names[usize::from(!is_numbered)..][..columns.min(3 + usize::from(is_numbered))];
    if columns > 2 {
        warnings.add(|| format!("each item's line was read as {}", names.join(", ")));
    }

    let mut items = Vec::new();
    for (line, words) in rows {
        let error = |cause: RowError| ReadError::on_line(*line, cause);
        let numbers = &words[usize::from(is_numbered).min(words.len())..];
        if words.len() != columns || numbers.len() < 2 {
            return Err(error(RowError::WrongNumberCount {
                expected: columns.max(2),
                found: words.len(),
            }));
        }
        let size = parse_sides(numbers[0], numbers[1]).map_err(|why| error(why.into()))?;
        let copies = numbers
            .get(2)
            .map_or(Ok(1), |text| parse_count(text))
            .map_err(|cause| error(RowError::Number { name: "count", cause }))?;
        if copies > MAX_ITEMS - items.len() {
            return Err(error(RowError::TooManyItems));
        }
        items.extend(std::iter::repeat_n(Entry::new(size), copies));
    }
    Ok(Document { bin, items, ..Document::default() })
}
