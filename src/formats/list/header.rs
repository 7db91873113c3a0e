//! Reads a header: one or two rows of titles that say which column holds what.

use std::ops::Range;

use super::choice::{Column, choose};
use super::columns::{Columns, Field};
use super::number::{is_digits, is_number, numbers_in};
use super::table::{Cells, Table};
use super::title::Title;
use super::vocabulary::Word;
use crate::formats::error::{HeaderError, ReadError, RowError};

/// How many rows under a header are looked at to tell what its columns hold.
const SAMPLE: usize = 30;

/// The titles over some rows, and what each column is taken for.
#[derive(Default)]
pub struct Header {
    /// The indices of the header's rows. The range is empty for a list with no header.
    pub rows: Range<usize>,
    pub titles: Vec<Column>,
    pub columns: Columns,
    /// Why the titles cannot be used, although they name the sides.
    fault: Option<HeaderError>,
    /// How many columns the user has said the meaning of.
    pub asked: usize,
    /// The column that is taken for the count only because it follows the two that the user named.
    pub presumed_count: Option<usize>,
}

impl Header {
    /// Reads the row with this index as a header, if it names both sides.
    pub fn at(table: &Table, index: usize) -> Option<Self> {
        let cells = table.row(index);
        if !cells.filled().any(|cell| Title::of(cell).is_dimension()) {
            return None;
        }
        let header = Self::of_any_row(table, index);
        let sides = || header.columns.used().filter(|(_, field)| field.is_side());
        // An item may be called "Full width", and a note may read "Width, 2440, Height, 1220".
        let is_plain = sides().all(|(at, _)| !header.titles[at].title.has_unknown);
        let are_labels = sides().all(|(at, _)| is_number(cells.get(at + 1)));
        let has_numbers = cells.numbers() > 0;
        // A copy from a spreadsheet may begin with the columns' letters.
        let is_alphabet = cells.filled().take(2).eq(["A", "B"]);
        (header.columns.has_sides() && (!has_numbers || is_plain && !are_labels) && !is_alphabet)
            .then_some(header)
    }

    /// Reads the row with this index as a header, whatever it names.
    pub fn of_any_row(table: &Table, index: usize) -> Self {
        let cells = table.row(index);
        let column =
            |text: &str| Column { text: text.into(), title: Title::of(text), ..Column::default() };
        let mut header = Self {
            rows: index..index + 1,
            titles: cells.iter().map(column).collect(),
            ..Self::default()
        };
        header.tell_letters_apart();
        let above = index.checked_sub(1).map(|above| table.row(above));
        if let Some(above) = above.filter(|&above| cells.follows(above) && above.numbers() == 0) {
            header.join_above(above);
        }
        if let Some(below) = table.rows_in(index + 1..index + 2).find(|below| below.follows(cells))
        {
            header.join_below(below);
        }
        (header.columns, header.fault) = choose(&header.titles, &sample(table, header.rows.end));
        // Every row looks its fields up among the columns, and a spreadsheet may add thousands of empty ones.
        while header.columns.0.pop_if(|field| field.is_none()).is_some() {}
        header
    }

    /// In French, "l" beside "L" is the width. In Portuguese, "L" beside "C" is.
    fn tell_letters_apart(&mut self) {
        let find = |letter: &str| {
            self.titles
                .iter()
                .position(|column| column.text.split([' ', '(', '[']).next() == Some(letter))
        };
        let has_another = |column: &Column| column.title.has_any(&[Word::Width, Word::Height]);
        let Some((length, width)) = find("L").zip(find("l")).or(find("C").zip(find("L"))) else {
            return;
        };
        if !self.titles.iter().any(has_another) {
            for (at, word) in [(length, "length"), (width, "width")] {
                let title = &mut self.titles[at].title;
                let letter = std::mem::replace(title, Title::of(word));
                title.qualify(&letter);
            }
        }
    }

    /// If no columns give the sides, takes one that is called "Size" or the like for both, whatever it
    /// holds. A refusal can then name the cell that is wrong.
    pub fn presuming_a_size(mut self) -> Self {
        let is_size = |column: &Column| column.title.head() == Some(Word::Size);
        if !self.columns.used().any(|(_, field)| field.is_side())
            && let Some(at) = self.titles.iter().position(is_size)
        {
            self.columns.assign(at, Some(Field::Size));
        }
        self
    }

    /// Stands in for the header of a list that has none.
    pub fn none(first_row: usize, columns: Columns) -> Self {
        Self { rows: first_row..first_row, columns, ..Self::default() }
    }

    /// Takes in the row above, which may name groups of columns, such as "Raw" and "Finished", and
    /// may hold the titles of the columns that are in no group.
    fn join_above(&mut self, above: Cells) {
        let is_heading = above.filled().count() == 1 && !above.get(0).is_empty();
        let is_note = above.filled().any(|cell| cell.ends_with(':'));
        if is_note {
            return;
        }
        self.titles.resize_with(self.titles.len().max(above.len()), Column::default);
        let uppers = Vec::from_iter(above.iter().map(Title::of));
        // In a note such as "Material, Oak", an unknown word stands over a side.
        let is_of_titles = uppers.iter().zip(&self.titles).all(|(upper, column)| {
            !column.title.is_dimension() || !upper.has_unknown || upper.is_dimension()
        });
        let mut group = Title::default();
        for (at, column) in self.titles.iter_mut().enumerate() {
            if let Some(upper) = uppers.get(at).filter(|upper| !upper.is_blank()) {
                let names_a_count = Field::named_by(upper) == Some(Field::Count);
                let is_incomplete = column.title.has_only(&[Word::Raw, Word::Finished]);
                if is_incomplete && (is_of_titles && !is_heading || names_a_count) {
                    column.text = format!("{} {}", above.get(at), column.text).trim().into();
                    let lower = std::mem::replace(&mut column.title, upper.clone());
                    column.title.qualify(&lower);
                }
                // What stands in the first column may be the title of the whole table.
                let is_stock_or_other = upper.has_any(&[Word::Stock, Word::Other]);
                group = if at == 0 && is_stock_or_other { Title::default() } else { upper.clone() };
            }
            column.group = group.clone();
        }
        if above.filled().count() > 1 {
            self.rows.start -= 1;
        }
    }

    /// Takes in the row below if it holds no item, but units, words such as "raw", or the titles in
    /// another language.
    fn join_below(&mut self, below: Cells) {
        if below.numbers() > 0 {
            return;
        }
        let lowers = Vec::from_iter(below.iter().map(Title::of));
        // Under a single title such as "Size", a row that names the sides is the real header.
        let dimensions = self.titles.iter().filter(|column| column.title.is_dimension()).count();
        if dimensions < 2 && lowers.iter().any(Title::is_dimension) {
            return;
        }
        let under_sides = (0..self.titles.len().min(lowers.len()))
            .filter(|&at| self.titles[at].title.is_dimension() && !below.get(at).is_empty());
        let mut are_known = under_sides.map(|at| {
            !lowers[at].has_unknown && !lowers[at].is_blank() && !lowers[at].has(Word::Total)
                || below.get(at).starts_with(['(', '[', '-'])
        });
        if !(are_known.next() == Some(true) && are_known.all(|is| is)) {
            return;
        }
        self.titles.resize_with(self.titles.len().max(lowers.len()), Column::default);
        let mut left = Column::default();
        for (at, column) in self.titles.iter_mut().enumerate() {
            let lower = lowers.get(at).cloned().unwrap_or_default();
            let is_qualifier = lower.has_any(&[Word::Raw, Word::Finished]);
            // A title that was merged over two columns stands in the first of them.
            if column.text.is_empty() && (is_qualifier || lower.unit.is_some()) {
                *column = left.clone();
            }
            left = column.clone();
            if lower.head().is_some()
                && column.title.head().is_none()
                && !column.title.has(Word::Other)
            {
                let upper = std::mem::replace(&mut column.title, lower);
                column.title.qualify(&upper);
                column.text = below.get(at).into();
            } else {
                column.title.qualify(&lower);
                if is_qualifier {
                    column.text = format!("{} {}", column.text, below.get(at));
                }
            }
        }
        self.rows.end += 1;
    }

    /// Puts the user's columns in place of the first ones. The columns to their right keep the
    /// meaning that their titles have.
    pub fn obey(&mut self, asked: &Columns, table: &Table) {
        let sample = sample(table, self.rows.end);
        // The user may have counted from the first column that is in use.
        let is_blank = |at: usize| {
            self.text(at).is_empty() && sample.iter().all(|cells| cells.get(at).is_empty())
        };
        let width = sample.iter().map(|cells| cells.len()).max().unwrap_or(0);
        let blank = (0..width).take_while(|&at| is_blank(at)).count();
        let finds_sides = |shift: usize| {
            let sides = || asked.used().filter(|(_, field)| field.is_side());
            sample.iter().any(|cells| sides().all(|(at, _)| numbers_in(cells.get(shift + at)) > 0))
        };
        let is_shifted = !finds_sides(0) && finds_sides(blank);
        let mut columns = Columns(vec![None; if is_shifted { blank } else { 0 }]);
        columns.0.extend(&asked.0);
        self.asked = columns.0.len();
        let own = (self.asked..self.columns.0.len()).map(|at| self.columns.at(at));
        columns.0.extend(own.map(|own| own.filter(|&own| !own.is_side() && !asked.has(own))));

        // After two sides alone comes a count, as in a list with no header, unless the column's
        // title or its cells say otherwise.
        let (next, are_all_sides) =
            (self.asked, asked.0.iter().all(|field| field.is_some_and(Field::is_side)));
        if are_all_sides && !columns.has(Field::Count) && columns.at(next).is_none() {
            let values =
                || sample.iter().map(|cells| cells.get(next)).filter(|cell| !cell.is_empty());
            let is_free =
                |Column { title, .. }: &Column| title.has_only(&[Word::Number]) || title.len() == 0;
            let is_whole = |cell: &str| is_digits(cell.strip_suffix(".0").unwrap_or(cell));
            if self.rows.is_empty() {
                columns.assign(next, Some(Field::Count));
            } else if self.titles.get(next).is_none_or(is_free) && values().any(is_whole) {
                columns.assign(next, Some(Field::Count));
                self.presumed_count = Some(next);
            }
        }
        (self.columns, self.fault) = (columns, None);
    }

    /// The title of this column as the file has it, which is empty if it has none.
    pub fn text(&self, column: usize) -> &str {
        self.titles.get(column).map_or("", |column| &column.text)
    }

    pub fn title(&self, column: usize) -> Option<&Title> {
        self.titles.get(column).map(|column| &column.title)
    }

    /// Whether the titles say that the table lists stock, as "Sheet width" does.
    pub fn is_of_stock(&self) -> bool {
        let mut sides = self.columns.used().filter(|(_, field)| field.is_side());
        let titles =
            || self.titles.iter().map(|column| &column.title).filter(|title| !title.is_blank());
        let says_stock = |title: &Title| {
            title.has(Word::Stock)
                && title.has_only(&[Word::Stock, Word::Panel, Word::Count, Word::Name, Word::Size])
        };
        // "In stock" may stand where a table of items has its count.
        let counts_stock = !self.columns.has(Field::Count)
            && titles().any(|title| says_stock(title) && title.len() > 1);
        sides.all(|(at, _)| self.title(at).is_some_and(|title| title.has(Word::Stock)))
            || !titles().any(|title| title.has(Word::Part))
                && (counts_stock
                    || titles().next().is_some_and(says_stock)
                        && self.columns.position(Field::Name).is_none_or(|at| at == 0))
    }

    /// Fails if the columns cannot be used.
    pub fn check(&self, table: &Table) -> Result<(), ReadError> {
        // A table with no rows has no place for an error. It is refused for having no items.
        let last = self.rows.end.max(self.rows.start + 1).min(table.len());
        let Some(cells) = last.checked_sub(1).map(|index| table.row(index)) else { return Ok(()) };
        match &self.fault {
            Some(fault) => Err(cells.error(fault.clone())),
            None if self.columns.has_sides() => Ok(()),
            None if self.asked > 0 => Err(cells.error(HeaderError::NoSides)),
            None => {
                let titles = self.titles.iter().map(|column| column.text.clone());
                let titles = titles.filter(|text| !text.is_empty()).collect();
                Err(cells.error(RowError::UnknownHeader { titles }))
            }
        }
    }
}

/// The first rows from this index on that have a number in them, up to the next header.
pub fn sample(table: &Table, from: usize) -> Vec<Cells<'_>> {
    let rows = table.rows_in(from..from + SAMPLE).skip_while(|cells| cells.numbers() == 0);
    let rows = rows.map(|cells| (cells, cells.numbers()));
    let rows = rows.take_while(|&(cells, numbers)| numbers > 0 || cells.filled().count() < 2);
    rows.filter(|&(_, numbers)| numbers > 0).map(|(cells, _)| cells).collect()
}
