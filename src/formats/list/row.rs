//! Reads the cells of one row of an item list.

use super::choice::rough;
use super::columns::Field;
use super::header::Header;
use super::length::{Notation, Written};
use super::number::{Measure, Unit, is_digits, is_number, sides_in};
use super::table::{Cells, Kind};
use super::title::Title;
use super::vocabulary::{Word, flag, says_either_way};
use crate::document::UNIT;
use crate::formats::error::{ReadError, RowError};
use crate::formats::parse::{Quantity, parse_count};
use crate::formats::warnings::Warnings;
use crate::model::Size;

/// One row of an item list, under its header.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub cells: Cells<'a>,
    pub header: &'a Header,
}

/// What a row says about turning.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Turning {
    Unsaid,
    Allowed,
    Forbidden,
    /// Forbidden by a grain that runs across the item.
    Across,
    /// The cell is not understood.
    Unclear,
}

/// A row's two sides as they are written.
pub struct Sides<'a> {
    /// The width and the height, or with `has_length` the length and the width.
    pub both: [Written<'a>; 2],
    /// Whether the first side is to lie along the bin's longer side.
    pub has_length: bool,
    /// The third number of a cell such as `600x400x18`.
    pub thickness: Option<&'a str>,
}

impl<'a> Row<'a> {
    /// The field's cell, which is empty if the list has no such column.
    pub fn cell(self, field: Field) -> &'a str {
        self.header.columns.position(field).map_or("", |at| self.cells.get(at))
    }

    /// Fails if the field's cell is merged with another, or is a formula with no result.
    pub fn check(self, field: Field) -> Result<(), ReadError> {
        let (Some(at), name) = (self.header.columns.position(field), field.name()) else {
            return Ok(());
        };
        match self.cells.kind(at) {
            Kind::UnsavedFormula => Err(self.cells.error(RowError::UnsavedFormula { name })),
            _ if self.cells.merge_over(at).is_some() => {
                Err(self.cells.error(RowError::Merged { name }))
            }
            _ => Ok(()),
        }
    }

    fn written(self, at: usize, field: Field) -> Written<'a> {
        let of_row =
            Some(self.cell(Field::Unit)).filter(|cell| !cell.is_empty()).and_then(Unit::known);
        Written {
            cells: self.cells,
            name: field.name(),
            text: self.cells.get(at),
            kind: self.cells.kind(at),
            unit: of_row.or_else(|| self.header.title(at)?.unit),
        }
    }

    /// Finds the two sides. Returns `None` if a cell that should hold both does not.
    pub fn sides(self) -> Option<Sides<'a>> {
        let side = |field| Some(self.written(self.header.columns.position(field)?, field));
        let (both, has_length) = match (side(Field::Width), side(Field::Height)) {
            (Some(width), Some(height)) => ([width, height], false),
            (Some(width), None) => ([side(Field::Length)?, width], true),
            (None, Some(height)) => ([side(Field::Length)?, height], false),
            (None, None) => return self.sides_in_one_cell(),
        };
        Some(Sides { both, has_length, thickness: None })
    }

    /// Reads a cell such as `600x400`. The width comes first, unless the title says otherwise, as
    /// "H x W" does.
    fn sides_in_one_cell(self) -> Option<Sides<'a>> {
        let at = self.header.columns.position(Field::Size)?;
        let cell = self.written(at, Field::Size);
        let mut parts = sides_in(cell.text)?;
        let mut order =
            self.header.title(at).map(|title| title.dimensions.clone()).unwrap_or_default();
        // In "4 x 8 ft" the unit is that of both sides.
        let unit = cell.unit.or(Measure::of(parts[1]).unit);
        let thickness = (parts.len() == 3).then(|| {
            let named = order.iter().position(|word| matches!(word, Word::Thickness | Word::Depth));
            let least = (0..3).rev().min_by_key(|&part| rough(parts[part]));
            let third = named.filter(|_| order.len() == 3).or(least).unwrap_or(2);
            if order.len() == 3 {
                order.remove(third);
            }
            parts.remove(third)
        });
        let (is_swapped, has_length) = match order[..] {
            [Word::Length, Word::Height, ..] => (false, false),
            [Word::Length, ..] => (false, true),
            [Word::Width, Word::Length, ..] => (true, true),
            [Word::Height, ..] => (true, false),
            _ => (false, false),
        };
        let mut both = [0, 1].map(|part| Written { text: parts[part], unit, ..cell });
        if is_swapped {
            both.reverse();
        }
        Some(Sides { both, has_length, thickness })
    }

    /// Reads the sides. If the first is a length, it becomes the width when `is_bin_wide`, and the
    /// height when not.
    pub fn size(
        self,
        is_bin_wide: bool,
        notation: &mut Notation,
        warnings: &mut Warnings,
    ) -> Result<Size, ReadError> {
        let not_a_pair = || self.cells.error(RowError::NotAPair(self.cell(Field::Size).into()));
        let Sides { both, has_length, .. } = self.sides().ok_or_else(not_a_pair)?;
        let mut read = |side: Written| match side.text {
            "" => Err(self.cells.error(RowError::Missing { name: side.name })),
            _ => notation.length(side, Quantity::Side, warnings),
        };
        let second = read(both[1])?;
        let size = Size::new(read(both[0])?, second);
        Ok(if has_length && !is_bin_wide { size.turned() } else { size })
    }

    /// Whether the row's sides are those of the bin, either way round, in their whole parts.
    pub fn has_size_of(self, bin: Option<Size>) -> bool {
        bin.zip(self.sides()).is_some_and(|(bin, sides)| {
            let bin = [bin.width, bin.height].map(|side| u64::try_from(side / UNIT).ok());
            let first = bin.iter().position(|&side| side == rough(sides.both[0].text));
            first.is_some_and(|at| bin[1 - at] == rough(sides.both[1].text))
        })
    }

    /// The count as it is written, without an "x" or a word for pieces beside it.
    pub fn count_text(self) -> &'a str {
        let cell = self.cell(Field::Count);
        if cell.is_empty() || is_digits(cell) {
            return cell;
        }
        let bare = cell.trim_matches(['x', 'X', '×', ' ']);
        let number = bare.trim_end_matches(|c: char| !c.is_ascii_digit());
        let rest = Title::of(&bare[number.len()..]);
        let is_of_pieces =
            rest.has_only(&[Word::Pieces, Word::Part, Word::Per, Word::Count, Word::Unit])
                && (rest.len() > 0 || number == bare)
                && rest.unit.is_none();
        if is_of_pieces && is_number(number) { number } else { cell }
    }

    pub fn has_a_count_of_zero(self) -> bool {
        let count = self.count_text();
        count.starts_with('0') && count.bytes().all(|byte| b"0.,".contains(&byte))
    }

    /// Reads the number of copies. An empty cell is 1.
    pub fn count(self, notation: &Notation, warnings: &mut Warnings) -> Result<usize, ReadError> {
        let count = match (self.count_text(), self.header.columns.position(Field::Count)) {
            ("", _) | (_, None) => Ok(1),
            (text, _) if is_digits(text) => parse_count(text),
            (text, Some(at)) => {
                let written = Written { text, ..self.written(at, Field::Count) };
                parse_count(&notation.plain(written, warnings)?)
            }
        };
        count.map_err(|cause| self.cells.error(RowError::Number { name: "count", cause }))
    }

    pub fn name(self) -> Option<&'a str> {
        let at = self.header.columns.position(Field::Name)?;
        let is_unsaved = self.cells.kind(at) == Kind::UnsavedFormula;
        Some(self.cells.get(at)).filter(|name| !name.is_empty() && !is_unsaved)
    }

    /// Whether the row is to be read. An empty cell leaves it on.
    pub fn is_enabled(self) -> Result<bool, ReadError> {
        for (field, on) in [(Field::Enabled, true), (Field::Disabled, false)] {
            let Some(at) = self.header.columns.position(field) else { continue };
            self.check(field)?;
            let text = self.cells.get(at);
            match flag(text) {
                Some(says) if says != on => return Ok(false),
                None if !text.is_empty() => {
                    let title = Some(self.header.text(at)).filter(|title| !title.is_empty());
                    let (title, text) = (title.unwrap_or(field.name()).into(), text.into());
                    return Err(self.cells.error(RowError::NotYesOrNo { title, text }));
                }
                _ => {}
            }
        }
        Ok(true)
    }

    /// What the columns for turning and for grain say. If they disagree, the item must not turn.
    pub fn turning(self) -> Turning {
        let says = |field: Field| {
            let Some(at) = self.header.columns.position(field) else { return Turning::Unsaid };
            let text = self.cells.get(at);
            if text.trim_matches(['-', '–']).is_empty() {
                return Turning::Unsaid;
            }
            if let Some(says) = flag(text) {
                let is_allowed = says == (field == Field::Rotate);
                return if is_allowed { Turning::Allowed } else { Turning::Forbidden };
            }
            let words = Title::of(text);
            let is_negated = words.has_any(&[Word::Not, Word::Number]);
            match field {
                Field::Grain if says_either_way(text) || is_negated && !words.has(Word::Turn) => {
                    Turning::Allowed
                }
                Field::Grain if words.has_any(&[Word::Width, Word::Across]) => Turning::Across,
                Field::Grain => Turning::Forbidden,
                _ if words.has(Word::Lock) && !is_negated => Turning::Forbidden,
                _ if words.has(Word::Free) && !is_negated => Turning::Allowed,
                _ => Turning::Unclear,
            }
        };
        match (says(Field::Rotate), says(Field::Grain)) {
            (_, grain @ (Turning::Forbidden | Turning::Across)) | (Turning::Unsaid, grain) => grain,
            (rotate, _) => rotate,
        }
    }
}
