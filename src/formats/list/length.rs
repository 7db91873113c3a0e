//! Reads the lengths in a list's cells, in one unit and with one decimal mark.

use super::number::{DecimalMarks, Measure, Unit, is_digits};
use super::table::{Cells, Kind};
use crate::document::Decimal;
use crate::formats::error::{ReadError, RowError};
use crate::formats::parse::{NumberError, Quantity, parse};
use crate::formats::warnings::Warnings;
use crate::model::{Length, MAX_LENGTH};
use crate::wording::words::quoted;

/// A number in a row, with what its place says about it.
#[derive(Clone, Copy)]
pub struct Written<'a> {
    pub cells: Cells<'a>,
    /// What the number is, such as "width", for messages.
    pub name: &'static str,
    pub text: &'a str,
    pub kind: Kind,
    /// The unit that its row or its column gives.
    pub unit: Option<Unit>,
}

/// How a list writes its numbers. All its sizes are looked at before any is read, since one "2,5"
/// shows how to read a "1,200" elsewhere.
#[derive(Clone, Copy)]
pub struct Notation {
    marks: DecimalMarks,
    has_true_decimal: bool,
    has_feet: bool,
    has_inches: bool,
    /// The first unit that was read. Any later one must be the same.
    unit: Option<Unit>,
}

impl Notation {
    pub fn new(delimiter: u8) -> Self {
        let marks = DecimalMarks::new(delimiter);
        Self { marks, has_true_decimal: false, has_feet: false, has_inches: false, unit: None }
    }

    pub fn learn_from(&mut self, written: Written) {
        let Measure { feet, number, unit } = Measure::of(written.text);
        for unit in [unit, written.unit].into_iter().flatten() {
            self.has_feet |= unit == Unit::FOOT || feet.is_some();
            self.has_inches |= unit == Unit::INCH;
        }
        match written.kind {
            _ if is_digits(number) => {}
            Kind::Number => self.has_true_decimal = true,
            _ => self.marks.learn_from(number),
        }
    }

    /// Whether the list mixes feet and inches, so that all its lengths are read in inches.
    pub fn converts_feet(&self) -> bool {
        self.has_feet && self.has_inches
    }

    /// Checks that this unit is the list's unit. The first unit seen becomes the list's.
    pub fn agree(&mut self, unit: Unit, cells: Cells) -> Result<(), ReadError> {
        let common = if self.converts_feet() && unit == Unit::FOOT { Unit::INCH } else { unit };
        match *self.unit.get_or_insert(common) {
            usual if usual == common => Ok(()),
            usual => {
                Err(cells.error(RowError::MixedUnits { found: unit.name(), usual: usual.name() }))
            }
        }
    }

    pub fn length(
        &mut self,
        written: Written,
        quantity: Quantity,
        warnings: &mut Warnings,
    ) -> Result<Length, ReadError> {
        let Written { cells, name, text, .. } = written;
        let Measure { feet, number, unit } = Measure::of(text);
        [written.unit, unit].into_iter().flatten().try_for_each(|unit| self.agree(unit, cells))?;
        let mut read = |text, quantity| match is_digits(text) {
            true => read_length(cells, name, text, quantity, warnings),
            false => {
                let plain = self.plain(Written { text, ..written }, warnings)?;
                read_length(cells, name, &plain, quantity, warnings)
            }
        };
        let inches = match feet {
            Some(feet) => 12 * read(feet, Quantity::Gap)? + read(number, Quantity::Gap)?,
            None if self.converts_feet() && unit.or(written.unit) == Some(Unit::FOOT) => {
                12 * read(number, quantity)?
            }
            None => return read(number, quantity),
        };
        let cause = match inches {
            0 if quantity == Quantity::Side => NumberError::NotPositive(text.into()),
            ..=MAX_LENGTH => return Ok(inches),
            _ => NumberError::TooLarge(text.into()),
        };
        Err(cells.error(RowError::Number { name, cause }))
    }

    /// Rewrites a number with a decimal point and no thousands marks. Warns if a point or comma was
    /// taken for a thousands mark only because of the list's other numbers.
    pub fn plain(&self, written: Written, warnings: &mut Warnings) -> Result<String, ReadError> {
        let Written { cells, name, text, kind, .. } = written;
        if kind == Kind::Number {
            return Ok(text.into());
        }
        let mut marks = self.marks;
        if self.has_true_decimal {
            marks.presume_a_point();
        }
        let ambiguous = || cells.error(RowError::AmbiguousMark { name, text: text.into() });
        let plain = marks.plain(text).ok_or_else(ambiguous)?;
        if plain.is_inferred {
            let (place, value) = (cells.place(), &plain.text);
            warnings.add(|| format!("{place}: the {name} {} was read as {value}", quoted(text)));
        }
        Ok(plain.text)
    }
}

/// Parses a number that has a decimal point or none, and no thousands marks, as a length, and warns
/// if it had to be rounded. `cells` and `name` say where the number is, for messages.
pub fn read_length(
    cells: Cells,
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
