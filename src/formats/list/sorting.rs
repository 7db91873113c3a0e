//! Sorts a list's rows into items, stock, and rows that are left out.

use super::choice::says_stock;
use super::columns::Field;
use super::number::{Unit, is_number, numbers_in};
use super::outline::{Outline, has_a_side, holds_an_item};
use super::row::Row;
use super::table::{Cells, Table};
use super::title::Title;
use super::vocabulary::Word;
use crate::formats::error::{Place, ReadError, RowError};
use crate::model::{MAX_ITEMS, Size};

/// A list's rows, by what they hold.
#[derive(Default)]
pub struct Sorted<'a> {
    /// The rows of items, each with the index of its section.
    pub items: Vec<(Row<'a>, usize)>,
    pub stock: Vec<Row<'a>>,
    /// The rows that give the units of the columns, in place of sizes.
    pub units: Vec<(Cells<'a>, Unit)>,
    pub totals: Vec<Place>,
    /// The rows with no sizes and no count.
    pub notes: Vec<Place>,
    pub with_count_of_zero: Vec<Place>,
    pub switched_off: Vec<Place>,
    /// The rows that have cells to the right of the columns that the user named.
    pub longer: Vec<Place>,
}

impl<'a> Sorted<'a> {
    /// `bin` is the user's bin, if any.
    pub fn of(
        table: &'a Table,
        outline: &'a Outline,
        bin: Option<Size>,
    ) -> Result<Self, ReadError> {
        let mut sorted = Self::default();
        for (index, section) in outline.sections.iter().enumerate() {
            // The sum of the counts since the last row of totals.
            let mut sum = 0_usize;
            for (at, cells) in section.rows.clone().zip(table.rows_in(section.rows.clone())) {
                let row = Row { cells, header: &section.header };
                let has_a_side = has_a_side(cells, &row.header.columns);
                let kind = row.cell(Field::Type);
                let is_at_an_end = at == section.rows.start || at + 1 == section.rows.end;
                if section.is_stock
                    || !kind.is_empty() && says_stock(kind)
                    || is_at_an_end && is_the_sheet(row, bin)
                {
                    sorted.stock.extend(has_a_side.then_some(row));
                } else if cells.filled().next().is_some_and(says_total) {
                    sorted.totals.push(cells.place());
                    sum = 0;
                } else if has_a_side && !is_partial_total(row)
                    || !sorted.skips(row, at + 1 == section.rows.end, &mut sum)?
                {
                    sorted.check_width(row, table)?;
                    sum = sum.saturating_add(row.count_text().parse().unwrap_or(1));
                    sorted.add(row, index)?;
                }
            }
        }
        Ok(sorted)
    }

    /// Deals with a row that has no number for a side, and returns whether it is to be skipped. If
    /// not, it is an item whose sizes are missing or wrong.
    fn skips(&mut self, row: Row<'a>, is_last: bool, sum: &mut usize) -> Result<bool, ReadError> {
        let (cells, columns) = (row.cells, &row.header.columns);
        let sides = || columns.used().filter(|(_, field)| field.is_side()).map(|(at, _)| at);
        let has_no_sides = sides().all(|at| cells.get(at).is_empty());
        let is_merged =
            sides().any(|at| cells.merge_over(at).is_some_and(|merge| merge.is_from_above));
        let (name, count) = (row.cell(Field::Name), row.count_text());
        let is_bare_sum = has_no_sides
            && name.is_empty()
            && !count.is_empty()
            && (is_last && !self.items.is_empty() || *sum > 1 && count.parse() == Ok(*sum));
        let mentions_a_total = |cell: &str| {
            cell.to_lowercase().starts_with("total")
                || says_total(cell)
                || has_no_sides && Title::of(cell).has(Word::Total)
        };
        let are_titles = || cells.filled().all(|cell| Title::of(cell).head().is_some());
        let lone = cells.filled().next().filter(|_| cells.filled().count() == 1);
        let mut units = sides().filter_map(|at| Unit::known(cells.get(at))).peekable();
        if cells.is_rule() {
            // A line of dashes holds nothing.
        } else if is_merged && has_no_sides && !(name.is_empty() && count.is_empty()) {
            return Ok(false);
        } else if is_bare_sum || is_partial_total(row) || cells.filled().any(mentions_a_total) {
            self.totals.push(cells.place());
            *sum = 0;
        } else if units.peek().is_some() {
            self.units.extend(units.map(|unit| (cells, unit)));
        } else if let Some(text) = lone.filter(|text| holds_an_item(text) && numbers_in(text) == 0)
        {
            return Err(cells.error(RowError::OneCell(text.into())));
        } else if has_no_sides
            && count.is_empty()
            && !lone.is_some_and(holds_an_item)
            && !row.header.rows.is_empty()
        {
            self.notes.push(cells.place());
        } else if cells.numbers() == 0 && lone.is_none() && (!count.is_empty() || are_titles()) {
            return Err(cells.error(RowError::NeitherItemNorHeader));
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Refuses a row with more cells than columns. In a CSV file, that is how a decimal comma or a
    /// comma in a name shows.
    fn check_width(&mut self, row: Row, table: &Table) -> Result<(), ReadError> {
        let Row { cells, header } = row;
        let width = header.titles.len().max(header.columns.0.len());
        let Some(extra) =
            (width..cells.len()).map(|at| cells.get(at)).find(|cell| !cell.is_empty())
        else {
            return Ok(());
        };
        if header.rows.is_empty() && header.asked > 2
            || !header.rows.is_empty() && table.sheet.is_some()
        {
            self.longer.push(cells.place());
            return Ok(());
        }
        Err(cells.error(without_header(row).unwrap_or_else(|| RowError::BeyondColumns {
            cell: extra.into(),
            columns: header.columns.to_string(),
        })))
    }

    fn add(&mut self, row: Row<'a>, section: usize) -> Result<(), ReadError> {
        if !row.is_enabled()? {
            self.switched_off.push(row.cells.place());
        } else if row.has_a_count_of_zero() {
            self.with_count_of_zero.push(row.cells.place());
        } else if self.items.len() == MAX_ITEMS
            && !row.header.columns.has(Field::Material)
            && !row.header.columns.has(Field::Thickness)
        {
            return Err(row.cells.error(RowError::TooManyItems));
        } else if let Some(cause) = self.items.is_empty().then(|| without_header(row)).flatten() {
            return Err(row.cells.error(cause));
        } else {
            self.items.push((row, section));
        }
        Ok(())
    }
}

/// Whether the row has the bin's size and a name such as "Stock sheet".
fn is_the_sheet(row: Row, bin: Option<Size>) -> bool {
    let name = row.cell(Field::Name);
    !name.is_empty() && row.has_size_of(bin) && Title::of(name).has(Word::Stock)
}

/// Whether the row begins as "Total area" does, and lacks a side.
fn is_partial_total(Row { cells, header }: Row) -> bool {
    let mut sides = header.columns.used().filter(|(_, field)| field.is_side());
    sides.any(|(at, _)| !is_number(cells.get(at)))
        && !header.columns.has(Field::Size)
        && cells.filled().next().is_some_and(|first| Title::of(first).starts_with(Word::Total))
}

/// Whether the cell is "Total" or the like, and no more.
fn says_total(cell: &str) -> bool {
    // Nearly every row begins with a number or a name, so the words are looked up only if they may
    // be one of the words for a total.
    let has = |letters: &[u8]| {
        cell.as_bytes().windows(letters.len()).any(|some| some.eq_ignore_ascii_case(letters))
    };
    let is_candidate =
        cell.len() < 20 && [b"tot", b"sum", b"som", b"sam"].iter().any(|letters| has(*letters));
    is_candidate && {
        let title = Title::of(cell);
        title.has(Word::Total) && title.has_only(&[Word::Total])
    }
}

/// Why this row cannot be read in a list with no header, if the lack of one is the cause.
fn without_header(row: Row) -> Option<RowError> {
    let (cells, header) = (row.cells, row.header);
    let first = cells.filled().next().filter(|_| header.rows.is_empty() && header.asked == 0)?;
    if header.columns.has(Field::Size) || is_number(first) && cells.filled().count() > 1 {
        None
    } else if cells.filled().count() == 1 {
        first.contains(' ').then(|| RowError::OneCell(first.into()))
    } else {
        (cells.numbers() > 1).then(|| RowError::NoHeader(first.into()))
    }
}
