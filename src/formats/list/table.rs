//! Rows of cells, as a CSV file or one sheet of a workbook holds them.

use std::ops::{Range, RangeInclusive};

use super::number::numbers_in;
use crate::formats::error::{Place, ReadError, RowError};

/// How many rows from the top are searched for a delimiter, or for the header of placements.
pub const TOP_ROWS: usize = 20;

/// The rows of a table that are not blank.
pub struct Table {
    /// The text of all the cells, one after another.
    text: String,
    /// Where each cell begins in `text`, followed by where the last one ends.
    bounds: Vec<u32>,
    rows: Vec<RowEnd>,
    delimiter: u8,
    /// The first line of a CSV file on which a quote is left open.
    pub open_quote: Option<usize>,
    /// What else is known of the table, if it is from a workbook.
    pub sheet: Option<Sheet>,
}

#[derive(Clone, Copy)]
struct RowEnd {
    /// How many cells this row and those above it have.
    cells: u32,
    /// The row's line in its file, or its number in its sheet, from 1.
    number: u32,
}

/// What a workbook says about a sheet, besides the text of its cells.
#[derive(Default)]
pub struct Sheet {
    pub name: String,
    /// The kind of every cell of the table, in order.
    kinds: Vec<Kind>,
    pub layout: Layout,
}

/// The rows of a sheet that are hidden, and its merged cells. Rows are given by number, from 1.
#[derive(Default)]
pub struct Layout {
    /// In ascending order.
    pub hidden: Vec<RangeInclusive<usize>>,
    /// For each merge, and each row of it, the cells that lie under its first cell. In order of row.
    pub covered: Vec<Covered>,
}

pub struct Covered {
    pub row: usize,
    pub columns: RangeInclusive<usize>,
    /// Whether the merge begins in an earlier row.
    pub is_from_above: bool,
}

/// What a cell holds. Every cell of a CSV file is text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// A workbook's true number, whose text has a decimal point and no thousands marks.
    Number,
    /// A formula for which the workbook holds no result.
    UnsavedFormula,
}

impl Table {
    pub fn new(delimiter: u8, sheet: Option<Sheet>) -> Self {
        let (text, rows) = Default::default();
        Self { text, bounds: vec![0], rows, delimiter, open_quote: None, sheet }
    }

    /// Adds a cell to the row that is being built.
    pub fn push(&mut self, cell: &str, kind: Kind) {
        self.text.push_str(cell);
        // The limits on files keep the text far below 4 GB.
        self.bounds.push(self.text.len() as u32);
        if let Some(sheet) = &mut self.sheet {
            sheet.kinds.push(kind);
        }
    }

    /// Ends the row that is being built, and drops it if it is blank.
    pub fn end_row(&mut self, number: usize) {
        let first = self.rows.last().map_or(0, |row| row.cells as usize);
        let start = self.bounds[first] as usize;
        if self.text[start..].trim_start().is_empty() {
            self.text.truncate(start);
            self.bounds.truncate(first + 1);
            self.sheet.iter_mut().for_each(|sheet| sheet.kinds.truncate(first));
        } else {
            self.rows.push(RowEnd { cells: self.bounds.len() as u32 - 1, number: number as u32 });
        }
    }

    pub fn delimiter(&self) -> u8 {
        self.delimiter
    }

    /// How many rows there are.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The row with this index. Blank rows have none.
    pub fn row(&self, index: usize) -> Cells<'_> {
        let first = index.checked_sub(1).map_or(0, |above| self.rows[above].cells);
        let RowEnd { cells, number } = self.rows[index];
        Cells { table: self, first, end: cells, number }
    }

    /// The rows whose indices are in the range, which may reach past the table's end.
    pub fn rows_in(&self, range: Range<usize>) -> impl Iterator<Item = Cells<'_>> + Clone {
        (range.start..range.end.min(self.len())).map(|index| self.row(index))
    }

    pub fn rows(&self) -> impl Iterator<Item = Cells<'_>> + Clone {
        self.rows_in(0..self.len())
    }
}

/// The cells of one row. The methods trim each cell's spaces, except for [`Cells::untrimmed`].
#[derive(Clone, Copy)]
pub struct Cells<'a> {
    table: &'a Table,
    first: u32,
    end: u32,
    number: u32,
}

impl<'a> Cells<'a> {
    pub fn iter(self) -> impl Iterator<Item = &'a str> + Clone {
        (0..self.len()).map(move |column| self.get(column))
    }

    /// The cells that are not empty.
    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.iter().filter(|cell| !cell.is_empty())
    }

    /// The cell in this column, which is empty if the row is too short to have one.
    pub fn get(self, column: usize) -> &'a str {
        self.untrimmed(column).unwrap_or_default().trim()
    }

    pub fn untrimmed(self, column: usize) -> Option<&'a str> {
        let (at, bounds) = (self.first as usize + column, &self.table.bounds);
        (column < self.len())
            .then(|| &self.table.text[bounds[at] as usize..bounds[at + 1] as usize])
    }

    pub fn len(self) -> usize {
        (self.end - self.first) as usize
    }

    /// How many numbers the row holds. A cell such as `600x400` counts as two.
    pub fn numbers(self) -> usize {
        self.iter().map(numbers_in).sum()
    }

    /// Whether the row is only a line drawn with dashes or the like, as under a Markdown header.
    pub fn is_rule(self) -> bool {
        self.iter().all(|cell| cell.chars().all(|c| "-–—=_:+ ".contains(c)))
    }

    pub fn kind(self, column: usize) -> Kind {
        let sheet = self.table.sheet.as_ref().filter(|_| column < self.len());
        sheet.map_or(Kind::Text, |sheet| sheet.kinds[self.first as usize + column])
    }

    /// The merge, if any, under whose first cell this cell lies.
    pub fn merge_over(self, column: usize) -> Option<&'a Covered> {
        let (covered, row) = (&self.table.sheet.as_ref()?.layout.covered, self.number as usize);
        let in_row = covered[covered.partition_point(|merge| merge.row < row)..].iter();
        in_row.take_while(|merge| merge.row == row).find(|merge| merge.columns.contains(&column))
    }

    pub fn is_hidden(self) -> bool {
        self.table.sheet.as_ref().is_some_and(|Sheet { layout, .. }| {
            let row = self.number as usize;
            let next = layout.hidden.partition_point(|rows| *rows.end() < row);
            layout.hidden.get(next).is_some_and(|rows| rows.contains(&row))
        })
    }

    /// Whether this row comes right after `above`, with no blank row between them.
    pub fn follows(self, above: Cells) -> bool {
        let breaks = above.iter().map(|cell| cell.matches('\n').count()).sum::<usize>();
        let breaks = if self.table.sheet.is_some() { 0 } else { breaks };
        self.number as usize == above.number as usize + breaks + 1
    }

    /// The row's line in its file, or its number in its sheet.
    pub fn number(self) -> usize {
        self.number as usize
    }

    /// Where the row is in its file, for a message.
    pub fn place(self) -> Place {
        let number = self.number as usize;
        if self.table.sheet.is_some() { Place::Row(number) } else { Place::Line(number) }
    }

    /// Makes an error that points at this row.
    pub fn error(self, cause: impl Into<RowError>) -> ReadError {
        ReadError::Row { place: self.place(), cause: cause.into() }
    }
}

impl Sheet {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }
}
