//! Reads an item list: a table with an item on each row, from a CSV file or a workbook. The table
//! may have title lines, a header, units and totals, as people's cutting lists do.

mod columns;
mod header;
mod number;
pub mod placements;
mod row;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

pub use columns::Columns;
pub use header::Field;
pub use table::Table;
pub use workbook::is_workbook;

use super::error::{ReadError, RowError};
use super::warnings::Warnings;
use crate::document::Entry;
use crate::model::MAX_ITEMS;

use number::{DecimalMarks, is_number};
use row::{Row, Rules};
use table::{Cells, TOP_ROWS};

/// The first rows of a list, which the app shows so that the user can check how they are read.
#[derive(Clone, Debug)]
pub struct Preview {
    /// The cells of the header, if there is one, and of the first few items.
    pub rows: Vec<Vec<String>>,
    pub columns: Columns,
}

/// The rows above the first item: any title lines, and the header that names the columns, if there
/// is one.
struct Heading {
    /// How many rows the heading takes, including the header.
    rows: usize,
    /// The header's cells, and what each of its columns holds.
    header: Option<(Cells, Columns)>,
    /// A row of several text cells that looks like a header, but does not name a width and a
    /// height.
    unknown_header: Option<Cells>,
}

impl Heading {
    /// Looks for the header among the first rows. The search stops at a row with two numbers in it,
    /// because that is an item.
    fn of(table: &Table) -> Result<Self, ReadError> {
        let (mut titles, mut unknown_header) = (0, None);
        for (index, cells) in table.rows().take(TOP_ROWS).enumerate() {
            let numbers = cells.iter().filter(|cell| is_number(cell)).count();
            if let Some(fields) = header::read(cells.iter()).map_err(|why| cells.error(why))? {
                return Ok(Self {
                    rows: index + 1,
                    header: Some((cells, Columns(fields))),
                    unknown_header: None,
                });
            }
            if numbers > 1 {
                return Ok(Self { rows: titles, header: None, unknown_header });
            }
            let is_wordy = cells.iter().all(|cell| !cell.starts_with(|c: char| c.is_ascii_digit()));
            if titles == index && is_wordy && numbers == 0 {
                titles += 1;
                unknown_header =
                    cells.iter().filter(|cell| !cell.is_empty()).nth(1).map(|_| cells.clone());
            }
        }
        Ok(Self { rows: 0, header: None, unknown_header: None })
    }

    /// The columns that the user asked for, or else the header's, or else those of a list with no
    /// header.
    fn columns(&self, asked: Option<&Columns>) -> Columns {
        let named = self.header.as_ref().map(|(_, columns)| columns);
        asked.or(named).cloned().unwrap_or_else(Columns::published)
    }
}

/// Whether the table has a header. A faulty header counts, so that its fault is reported.
pub fn has_header(table: &Table) -> bool {
    Heading::of(table).map_or(true, |heading| heading.header.is_some())
}

/// The first rows of an item list, and the columns as they would be read.
pub fn preview(table: &Table) -> Preview {
    const ROWS: usize = 6;
    let heading =
        Heading::of(table).unwrap_or(Heading { rows: 0, header: None, unknown_header: None });
    let has_names = heading.header.is_some() || heading.unknown_header.is_some();
    let rows = table.rows().skip(heading.rows - usize::from(has_names)).take(ROWS);
    let rows = rows.map(|cells| cells.iter().map(Into::into).collect()).collect();
    Preview { rows, columns: heading.columns(None) }
}

/// Reads the items. `asked` is the user's choice of columns, if any. If the list has no header, the
/// columns that were used are returned too, so that the user can be told.
pub fn read(
    table: &Table,
    asked: Option<&Columns>,
    warnings: &mut Warnings,
) -> Result<(Vec<Entry>, Option<Columns>), ReadError> {
    // If the user has given the columns, a faulty header is skipped and is not an error.
    let heading = Heading::of(table).or_else(|error| {
        let rows = table.rows().take_while(|cells| !cells.iter().any(is_number)).count();
        asked.map(|_| Heading { rows, header: None, unknown_header: None }).ok_or(error)
    })?;
    if let Some(cells) = heading.unknown_header.as_ref().filter(|_| asked.is_none()) {
        return Err(cells.error(RowError::UnknownHeader));
    }
    let columns = heading.columns(asked);
    let titles = heading.header.as_ref().map(|(cells, _)| cells);
    match titles {
        Some(titles) => columns::warn_of_ignored(titles, &columns, warnings),
        None => table.rows().take(heading.rows).for_each(|cells| {
            warnings.add(|| format!("{} was skipped as a title", cells.place()));
        }),
    }
    let body = || table.rows().skip(heading.rows);
    // All sizes are looked at first, since one "2,5" shows how to read a "1,200" elsewhere.
    let mut marks = DecimalMarks::new(table.delimiter());
    for cells in body().take(MAX_ITEMS) {
        let sides =
            [Field::Width, Field::Height].into_iter().filter_map(|side| columns.position(side));
        sides.filter_map(|at| cells.get(at)).for_each(|cell| marks.learn_from(cell));
    }
    let mut rules = Rules {
        columns: &columns,
        marks,
        unit: titles.and_then(|titles| columns::unit(titles, &columns)),
    };

    let width = titles.map_or(0, Cells::len).max(columns.0.len());
    let (mut items, mut rows) = (Vec::new(), body().peekable());
    while let Some(cells) = rows.next() {
        let mut row = Row { cells: &cells, rules: &mut rules };
        if row.is_totals(rows.peek().is_none() && !items.is_empty()) {
            warnings.add(|| format!("{} was skipped as a row of totals", cells.place()));
            continue;
        }
        if items.is_empty() && row.gives_units()? {
            continue;
        }
        if let Some(extra) = cells.iter().skip(width).find(|cell| !cell.is_empty()) {
            return Err(cells.error(RowError::BeyondColumns {
                cell: extra.into(),
                columns: columns.to_string(),
            }));
        }
        let (entry, count) = row.item(warnings)?;
        if count > MAX_ITEMS - items.len() {
            return Err(cells.error(RowError::TooManyItems));
        }
        items.extend(std::iter::repeat_n(entry, count));
    }
    Ok((items, titles.is_none().then_some(columns)))
}
