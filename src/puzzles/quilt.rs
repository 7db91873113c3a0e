//! Mrs Perkins's quilts. Quilt N is an N×N square cut into as few smaller squares as possible,
//! whose sides have no common factor. The puzzle is to put the squares back.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use super::puzzle::Puzzle;
use crate::model::{Length, Size};

const TABLE: &str = include_str!("../../assets/quilts.csv");

static ROWS: LazyLock<Vec<Row>> =
    LazyLock::new(|| csv::Reader::from_reader(TABLE.as_bytes()).deserialize().flatten().collect());

/// One line of `quilts.csv`. Its lists of sides are separated by spaces.
#[derive(serde::Deserialize)]
struct Row {
    side: Length,
    /// The sides of the squares that the quilt always has, whether or not it is [`Quilt::whole`].
    squares: String,
    /// The sides of the smallest squares, which the quilt has only if it is [`Quilt::whole`].
    pruned: String,
}

/// One of Mrs Perkins's quilts: a square bin, and the smaller squares that it was cut into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quilt {
    pub side: Length,
    /// Whether the smallest squares are included. Without them some of the bin stays empty, so a
    /// search has to use dummies.
    pub whole: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("there is no quilt {0}: they go from {first} to {last}", first = Quilt::SIDES.start(), last = Quilt::SIDES.end())]
pub struct NoSuchQuilt(Length);

impl std::fmt::Display for Quilt {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Quilt {}{}", self.side, if self.whole { ", whole" } else { "" })
    }
}

impl Quilt {
    pub const SIDES: RangeInclusive<Length> = 14..=58;

    pub fn puzzle(self) -> Result<Puzzle, NoSuchQuilt> {
        let row = ROWS.iter().find(|row| row.side == self.side).ok_or(NoSuchQuilt(self.side))?;
        let smallest = if self.whole { row.pruned.as_str() } else { "" };
        let sides = row.squares.split_whitespace().chain(smallest.split_whitespace());
        let items = sides.flat_map(str::parse).map(|side| Size::new(side, side)).collect();
        Ok(Puzzle { bin: Size::new(self.side, self.side), items })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Area;

    #[test]
    fn a_whole_quilt_has_the_area_of_its_bin_and_a_pruned_one_less() {
        for side in Quilt::SIDES {
            let spare = |whole| {
                let Puzzle { bin, items } = Quilt { side, whole }.puzzle().unwrap();
                bin.area() - items.iter().map(|item| item.area()).sum::<Area>()
            };
            assert_eq!(spare(true), 0, "quilt {side}");
            assert!(spare(false) > 0, "quilt {side}");
        }
    }
}
