//! Lengths as users write them. A document holds every length in millionths of the user's unit,
//! so decimals are exact.

use std::fmt;

use crate::model::{Area, Length, Size};

/// How many decimal places a length keeps.
pub const PLACES: u32 = 6;

/// The length that a user writes as 1.
pub const UNIT: Length = 10_i64.pow(PLACES);

/// A length, shown in the user's unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal(pub Length);

/// An area, shown in the user's unit squared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DecimalArea(pub Area);

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 % UNIT == 0 { (self.0 / UNIT).fmt(f) } else { show(f, self.0.into(), PLACES) }
    }
}

impl fmt::Display for DecimalArea {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show(f, self.0, 2 * PLACES)
    }
}

fn show(f: &mut fmt::Formatter<'_>, value: i128, places: u32) -> fmt::Result {
    let (sign, scale) = (if value < 0 { "-" } else { "" }, 10_i128.pow(places));
    let (whole, part) = (value.abs() / scale, value.abs() % scale);
    let text = format!("{sign}{whole}.{part:0width$}", width = places as usize);
    f.pad(text.trim_end_matches('0').trim_end_matches('.'))
}

/// The size as a number of the user's units, if both sides are whole.
pub fn whole_units(size: Size) -> Option<Size> {
    (size.width % UNIT == 0 && size.height % UNIT == 0)
        .then(|| Size::new(size.width / UNIT, size.height / UNIT))
}
