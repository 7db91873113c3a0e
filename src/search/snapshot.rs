//! The position of a search, in the form that is drawn and traced.

use super::histogram::Column;
use crate::model::{ActivePoint, Placed, Rect};

/// What a search has laid out just now. Sizes include the gap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    /// The free items that are in the bin.
    pub placed: Vec<Placed>,
    /// The space given up, in pieces that do not overlap.
    pub dummies: Vec<Rect>,
    /// Least first.
    pub points: Vec<ActivePoint>,
    /// TSBP's histogram, from the left.
    pub columns: Vec<Column>,
    /// The items on that histogram, in the order added. Only their x is chosen.
    pub added: Vec<Placed>,
}

impl Snapshot {
    /// More points than this would not be told apart on a screen.
    pub const MOST_POINTS: usize = 200;
}
