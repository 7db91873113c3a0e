//! Lengths as users write them. A document holds every length in millionths of the user's unit,
//! so decimals are exact.

use std::fmt;

use crate::model::{Area, Length, Size};

/// How many decimal places a length keeps.
pub const PLACES: u32 = 6;

/// The stored length of what a user writes as 1. The user's unit may be millimetres, inches or
/// anything else.
pub const UNIT: Length = 10_i64.pow(PLACES);

/// Displays a stored length as the user would write it: 1,500,000 is shown as "1.5".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal(pub Length);

/// Displays an area, computed from lengths in millionths, in the user's unit squared.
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

/// Writes `value` with its last `places` digits after the decimal point, and no trailing zeros.
fn show(f: &mut fmt::Formatter<'_>, value: i128, places: u32) -> fmt::Result {
    let (sign, scale) = (if value < 0 { "-" } else { "" }, 10_i128.pow(places));
    let (whole, part) = (value.abs() / scale, value.abs() % scale);
    let text = format!("{sign}{whole}.{part:0width$}", width = places as usize);
    f.pad(text.trim_end_matches('0').trim_end_matches('.'))
}

/// Converts a size from millionths to whole user's units, or returns `None` if a side has a
/// fraction.
pub fn whole_units(size: Size) -> Option<Size> {
    (size.width % UNIT == 0 && size.height % UNIT == 0)
        .then(|| Size::new(size.width / UNIT, size.height / UNIT))
}
