//! Reads one row of an item list as an item.

use super::number::{DecimalMarks, Unit, is_number, split_unit};
use super::table::Cells;
use super::{Columns, Field};
use crate::document::{Decimal, Entry};
use crate::formats::error::{ReadError, RowError};
use crate::formats::parse::{Quantity, parse, parse_count};
use crate::formats::warnings::Warnings;
use crate::model::{Length, Size};
use crate::wording::words::quoted;

/// How every row of one list is to be read.
pub struct Rules<'a> {
    pub columns: &'a Columns,
    pub marks: DecimalMarks,
    /// The first unit that the list names. Any later one must be the same.
    pub unit: Option<Unit>,
}

/// One row of an item list, with the rules for reading it.
pub struct Row<'a, 'b> {
    pub cells: &'a Cells,
    pub rules: &'a mut Rules<'b>,
}

impl<'a> Row<'a, '_> {
    fn cell(&self, field: Field) -> Option<&'a str> {
        self.cells.get(self.rules.columns.position(field)?).filter(|cell| !cell.is_empty())
    }

    /// Whether this row sums up the list and is not an item. Such a row says "total" or the like,
    /// or else it is the last row and has neither a size nor a name.
    pub fn is_totals(&self, is_last: bool) -> bool {
        const WORDS: [&str; 8] =
            ["total", "totals", "sum", "subtotal", "grand total", "summe", "gesamt", "totale"];
        let is_word = |cell: &str| {
            WORDS.iter().any(|word| cell.trim_end_matches([':', ' ']).eq_ignore_ascii_case(word))
        };
        let says_total = |cell: &str| is_word(cell) || cell.to_lowercase().starts_with("total");
        let has_no_size = [Field::Width, Field::Height]
            .into_iter()
            .all(|side| !self.cell(side).is_some_and(is_number));
        let is_bare_sum = [Field::Width, Field::Height, Field::Name]
            .iter()
            .all(|&field| self.cell(field).is_none());
        self.cells.iter().find(|cell| !cell.is_empty()).is_some_and(is_word)
            || has_no_size && self.cells.iter().any(says_total)
            || is_last && is_bare_sum
    }

    /// Whether this row holds the columns' units in place of sizes, as a row under the header may.
    /// If so, the unit is noted for the whole list.
    pub fn gives_units(&mut self) -> Result<bool, ReadError> {
        let sides = [Field::Width, Field::Height].map(|side| self.cell(side).unwrap_or_default());
        let units = sides.map(Unit::known);
        if units == [None, None] || sides.iter().any(|cell| cell.contains(char::is_numeric)) {
            return Ok(false);
        }
        units.into_iter().flatten().try_for_each(|unit| self.agree(unit)).map(|()| true)
    }

    /// Checks that this unit is the list's unit. The first unit seen becomes the list's.
    fn agree(&mut self, unit: Unit) -> Result<(), ReadError> {
        match self.rules.unit.get_or_insert_with(|| unit.clone()) {
            usual if *usual == unit => Ok(()),
            usual => Err(self
                .cells
                .error(RowError::MixedUnits { found: unit.name(), usual: usual.name() })),
        }
    }

    /// Reads the row as an item and its number of copies.
    pub fn item(&mut self, warnings: &mut Warnings) -> Result<(Entry, usize), ReadError> {
        self.cell(Field::Unit).and_then(Unit::known).map(|unit| self.agree(unit)).transpose()?;
        if let Some(number) = self.cell(Field::Unit).filter(|cell| is_number(cell)) {
            let (place, number) = (self.cells.place(), quoted(number));
            warnings.add(|| format!("{place}: the unit {number} was ignored: if it is the count, call its column qty"));
        }
        let height = self.length(Field::Height, warnings)?;
        let size = Size::new(self.length(Field::Width, warnings)?, height);
        let count =
            self.cell(Field::Count).map(|cell| self.plain("count", cell, warnings)).transpose()?;
        let count = count.map_or(Ok(1), |count| parse_count(&count));
        let count =
            count.map_err(|cause| self.cells.error(RowError::Number { name: "count", cause }))?;
        let name = self.cell(Field::Name).map(|name| name.replace("\r\n", "\n").into());
        Ok((Entry { name, ..Entry::new(size) }, count))
    }

    fn length(&mut self, field: Field, warnings: &mut Warnings) -> Result<Length, ReadError> {
        let name = field.name();
        let cell = self.cell(field).ok_or_else(|| self.cells.error(RowError::Missing { name }))?;
        let (number, unit) = split_unit(cell);
        unit.map(|unit| self.agree(unit)).transpose()?;
        read_length(
            self.cells,
            name,
            &self.plain(name, number, warnings)?,
            Quantity::Side,
            warnings,
        )
    }

    /// Rewrites a cell's number with a decimal point and no thousands marks. Warns if a point or
    /// comma was taken for a thousands mark only because of the list's other numbers. `name` is the
    /// column's name, for messages.
    fn plain(
        &self,
        name: &'static str,
        number: &str,
        warnings: &mut Warnings,
    ) -> Result<String, ReadError> {
        let plain = self.rules.marks.plain(number);
        let plain = plain.ok_or_else(|| {
            self.cells.error(RowError::AmbiguousMark { name, text: number.into() })
        })?;
        if plain.is_inferred {
            warnings.add(|| {
                format!(
                    "{}: the {name} {} was read as {}",
                    self.cells.place(),
                    quoted(number),
                    plain.text
                )
            });
        }
        Ok(plain.text)
    }
}

/// Parses a number that has a decimal point or none, and no thousands marks, as a length, and warns
/// if it had to be rounded. `cells` and `name` say where the number is, for messages.
pub fn read_length(
    cells: &Cells,
    name: &'static str,
    text: &str,
    quantity: Quantity,
    warnings: &mut Warnings,
) -> Result<Length, ReadError> {
    let parsed =
        parse(text, quantity).map_err(|cause| cells.error(RowError::Number { name, cause }))?;
    if parsed.rounded {
        warnings.add(|| {
            format!("{}: the {name} was rounded to {}", cells.place(), Decimal(parsed.value))
        });
    }
    Ok(parsed.value)
}
