//! Divides a table into sections: runs of rows that lie under one header and one heading.

use std::ops::Range;
use std::rc::Rc;

use super::choice::says_stock;
use super::columns::{Columns, Field};
use super::header::{Header, sample};
use super::number::{is_number, numbers_in, sides_in};
use super::row::Row;
use super::table::{Cells, Kind, Table};
use super::title::Title;
use super::vocabulary::Word;
use crate::formats::error::{ReadError, RowError};
use crate::model::Size;

/// How many rows from the top are searched for the first header.
const TOP_ROWS: usize = 50;

pub struct Section<'a> {
    pub header: Rc<Header>,
    /// The indices of the rows that hold items, or stock.
    pub rows: Range<usize>,
    /// The headings right above the section, such as "Doors" or "Stock sheets".
    pub headings: Vec<Cells<'a>>,
    pub is_stock: bool,
}

/// A table's sections, of which there is at least one.
pub struct Outline<'a> {
    pub sections: Vec<Section<'a>>,
    /// The rows above the first section and its header.
    pub preface: Range<usize>,
    /// Rows among the sections that give settings which Packlab does not have.
    pub unread: Vec<Cells<'a>>,
    /// The row that gives the gap, and the column that it is in.
    pub gap: Option<(Cells<'a>, usize)>,
}

impl<'a> Outline<'a> {
    /// Divides the table. `asked` is the user's choice of columns and `bin` the user's bin, if any.
    pub fn of(table: &'a Table, asked: Option<&Columns>, bin: Option<Size>) -> Self {
        let obeying = |mut header: Header| {
            asked.into_iter().for_each(|asked| header.obey(asked, table));
            Rc::new(header)
        };
        let first = obeying(first_header(table));
        let (preface, start) = (0..first.rows.start, first.rows.end);
        let headings = table.rows_in(preface.clone()).filter(|&cells| is_heading(cells)).collect();
        let mut sections = Vec::new();
        let mut open = Section { header: first, rows: start..start, headings, is_stock: false };
        let mut index = start;
        while index < table.len() {
            let (cells, header) = (table.row(index), open.header.clone());
            index += 1;
            if has_a_side(cells, &header.columns) {
                continue;
            }
            let (header, end, heading) = if repeats(cells, &header) {
                (header, index - 1, None)
            } else if is_heading(cells) && !header.rows.is_empty() {
                (header, index - 1, Some(cells))
            } else if let Some(next) = Header::at(table, index - 1) {
                index = next.rows.end;
                let end = next.rows.start;
                (obeying(next), end, None)
            } else {
                continue;
            };
            open.rows.end = end.max(open.rows.start);
            let next =
                Section { header, rows: index..index, headings: Vec::new(), is_stock: false };
            let closed = std::mem::replace(&mut open, next);
            if closed.rows.is_empty() {
                open.headings = closed.headings;
            } else {
                sections.push(closed);
            }
            open.headings.extend(heading);
        }
        open.rows.end = table.len().max(open.rows.start);
        sections.push(open);

        let filled = || sections.iter().filter(|section| !section.rows.is_empty());
        let stock =
            which_are_stock(&Vec::from_iter(filled().map(|section| section.subject(table, bin))));
        let filled = sections.iter_mut().filter(|section| !section.rows.is_empty());
        filled.zip(stock).for_each(|(section, is_stock)| section.is_stock = is_stock);
        Self { sections, preface, unread: Vec::new(), gap: None }
    }

    /// The first section of items.
    pub fn main(&self) -> &Section<'a> {
        let of_items = |section: &&Section| !section.is_stock && !section.rows.is_empty();
        self.sections.iter().find(of_items).unwrap_or(&self.sections[0])
    }

    /// Fails if some rows of items cannot be read with the columns that they were given.
    pub fn check(&self, table: &Table) -> Result<(), ReadError> {
        let mut preface = table.rows_in(self.preface.clone());
        let is_item = |cells: &Cells| cells.numbers() > 1 && cells.filled().all(is_number);
        if !preface.clone().any(|cells| cells.filled().any(says_stock))
            && let Some(cells) = preface.find(is_item)
        {
            return Err(cells.error(RowError::AboveHeader));
        }
        let mut of_items = self.sections.iter().filter(|section| !section.is_stock);
        of_items.try_for_each(|section| section.header.check(table))
    }
}

impl Section<'_> {
    fn subject(&self, table: &Table, bin: Option<Size>) -> Subject {
        let heading = self.headings.last().and_then(|cells| cells.filled().next());
        let subject = Subject::of(heading.unwrap_or_default());
        // Rows under a mere heading go on with the table above, so their sizes say nothing.
        let above = self.rows.start.checked_sub(1).map(|index| table.row(index).number());
        let has_own_header = self.headings.last().is_none_or(|cells| Some(cells.number()) != above);
        subject.under(
            &self.header,
            table.rows_in(self.rows.clone()),
            bin.filter(|_| has_own_header),
        )
    }
}

/// What a heading, or the name of a workbook's sheet, says that a table lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Items,
    Stock,
    /// Panels or materials, which are stock in some lists and items in others.
    Panels,
    Unknown,
}

impl Subject {
    pub fn of(text: &str) -> Self {
        let title = Title::of(text);
        // "Sheet1" and "Sheet 2" are what a spreadsheet calls its tabs.
        let is_numbered = text.ends_with(|c: char| c.is_ascii_digit()) && title.len() == 1;
        let is_raw_material = title.has(Word::Raw) && title.has(Word::Material);
        let is_cut = title.has(Word::Raw) && !is_raw_material && !title.starts_with(Word::Stock);
        if title.has(Word::Goods) {
            Self::Unknown
        } else if title.has_any(&[Word::Part, Word::Pieces, Word::List]) || is_cut {
            Self::Items
        } else if title.has(Word::Stock) && !is_numbered || is_raw_material {
            Self::Stock
        } else if title.has_any(&[Word::Panel, Word::Material])
            && title.has_only(&[Word::Panel, Word::Material, Word::Size])
        {
            Self::Panels
        } else {
            Self::Unknown
        }
    }

    /// Adds what the table's header and its rows say. Rows as large as the bin are stock in any language.
    pub fn under<'a>(
        self,
        header: &Header,
        rows: impl Iterator<Item = Cells<'a>>,
        bin: Option<Size>,
    ) -> Self {
        let sized = rows.filter(|&cells| has_a_side(cells, &header.columns));
        let mut are_bins = sized.map(|cells| Row { cells, header }.has_size_of(bin));
        let has_bins = match self {
            Self::Panels => are_bins.any(|is| is),
            Self::Unknown => are_bins.next() == Some(true) && are_bins.all(|is| is),
            Self::Items | Self::Stock => false,
        };
        if has_bins || header.is_of_stock() { Self::Stock } else { self }
    }
}

/// Says of each table whether it lists stock. Some table always lists the items.
pub fn which_are_stock(subjects: &[Subject]) -> Vec<bool> {
    let has_items = subjects.contains(&Subject::Items);
    let are_all_stock = subjects.iter().all(|&subject| subject == Subject::Stock);
    let is_stock = |&subject| match subject {
        Subject::Stock => !are_all_stock,
        Subject::Panels => has_items,
        Subject::Items | Subject::Unknown => false,
    };
    subjects.iter().map(is_stock).collect()
}

/// The first header that names both sides, if the table has one near its top.
pub fn named_header(table: &Table) -> Option<Header> {
    (0..table.len().min(TOP_ROWS)).find_map(|index| Header::at(table, index))
}

/// The first header that names both sides, or else a row of words above the first item, or else the
/// stand-in for a list with no header.
fn first_header(table: &Table) -> Header {
    if let Some(header) = named_header(table) {
        return header;
    }
    let is_wordy = |cells: &Cells| {
        cells.numbers() == 0
            && cells.iter().all(|cell| !cell.starts_with(|c: char| c.is_ascii_digit()))
    };
    let words = table.rows().take(TOP_ROWS).take_while(is_wordy).count();
    let titles = (0..words).rev().find(|&index| !table.row(index).is_rule());
    if let Some(index) = titles.filter(|&index| table.row(index).filled().count() > 1) {
        return Header::of_any_row(table, index).presuming_a_size();
    }
    // With no header the height comes before the width, because the problems for the LMAO method
    // were published in that order.
    let sample = sample(table, words);
    let first_filled = |cells: &Cells| cells.iter().position(|cell| !cell.is_empty());
    let blank = sample.iter().filter_map(first_filled).min().unwrap_or(0);
    let are_pairs = sample.first().is_some_and(|cells| sides_in(cells.get(blank)).is_some());
    let sides: &[_] = if are_pairs { &[Field::Size] } else { &[Field::Height, Field::Width] };
    let fields = sides.iter().copied().chain([Field::Count]).map(Some);
    Header::none(words, Columns(std::iter::repeat_n(None, blank).chain(fields).collect()))
}

/// Whether the row has a number, or a formula for one, where a side belongs.
pub fn has_a_side(cells: Cells, columns: &Columns) -> bool {
    let mut sides = columns.used().filter(|(_, field)| field.is_side());
    sides.any(|(at, _)| numbers_in(cells.get(at)) > 0 || cells.kind(at) == Kind::UnsavedFormula)
}

/// Whether the row says the same as the header.
fn repeats(cells: Cells, header: &Header) -> bool {
    let width = cells.len().max(header.titles.len());
    (0..width).all(|at| cells.get(at).eq_ignore_ascii_case(header.text(at)))
}

/// Whether a single cell is really an item, whose row was typed with another delimiter.
pub fn holds_an_item(text: &str) -> bool {
    let words = || text.split_whitespace();
    let cells = text.split([',', ';', '\t', '|']).map(|cell| numbers_in(cell.trim()));
    let numbers = words().map(numbers_in).sum::<usize>();
    !is_number(text) && (cells.sum::<usize>() > 1 || numbers > 1 && words().count() <= numbers + 1)
}

/// Whether the row is a heading or a note: a single cell of text, or the name of a material after
/// the word for one.
fn is_heading(cells: Cells) -> bool {
    let mut filled = cells.filled();
    match (filled.next(), filled.next(), filled.next()) {
        (Some(text), None, _) => !cells.is_rule() && !is_number(text) && !holds_an_item(text),
        (Some(label), Some(_), None) => {
            let label = Title::of(label);
            label.has(Word::Material) && label.has_only(&[Word::Material, Word::Name])
        }
        _ => false,
    }
}
