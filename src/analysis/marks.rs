//! The lengths at which the answer to a question can change.
//!
//! Pushed left, an item's edge lies at the wall or a pin's right edge, plus the widths of some of
//! the other items. Between two such sums nothing happens, however long the stretch is.

use std::ops::Range;

use crate::model::{Axis, Instance, Length, Piece};

/// Past this much merging, the sums are too many to be worth listing.
const MOST_WORK: usize = 200_000;

#[derive(Clone, Debug)]
pub enum Marks {
    /// Ascending.
    Listed(Vec<Length>),
    /// Every multiple of this, which includes all the sums.
    Every(Length),
}

impl Marks {
    /// Where an edge can lie along `axis`, as far as the bin reaches.
    pub fn edges(instance: &Instance, axis: Axis) -> Self {
        let limit = instance.bin.facing(axis).width;
        let bases = instance.pin_rects().map(|pin| pin.facing(axis).right).chain([0]);
        let widths = |piece: Piece| piece.orientations().map(move |size| size.facing(axis).width);
        let (mut sums, mut work): (Vec<Length>, _) = (bases.clone().collect(), 0);
        sums.sort_unstable();
        for &piece in &instance.pieces {
            let known = sums.len();
            work += known;
            if work > MOST_WORK {
                let lengths = bases.chain(instance.pieces.iter().copied().flat_map(widths));
                return Self::Every(lengths.fold(0, num_integer::gcd));
            }
            for width in widths(piece) {
                let fitting = sums[..known].partition_point(|&sum| sum + width <= limit);
                let from = sums.len();
                sums.extend_from_within(..fitting);
                sums[from..].iter_mut().for_each(|sum| *sum += width);
            }
            sums.sort();
            sums.dedup();
        }
        Self::Listed(sums)
    }

    /// The least mark from `least` up; [`Length::MAX`] if there is none.
    pub fn at_or_above(&self, least: Length) -> Length {
        match self {
            Self::Listed(marks) => {
                *marks.get(marks.partition_point(|&mark| mark < least)).unwrap_or(&Length::MAX)
            }
            Self::Every(step) => least.saturating_add((-least).rem_euclid(*step)),
        }
    }

    /// The greatest mark up to `most`, or 0.
    pub fn at_or_below(&self, most: Length) -> Length {
        match self {
            Self::Listed(marks) => {
                *marks[..marks.partition_point(|&mark| mark <= most)].last().unwrap_or(&0)
            }
            Self::Every(step) => most / step * step,
        }
    }

    /// The middle one of the marks in the range, and how many there are.
    pub fn middle(&self, range: Range<Length>) -> Option<(Length, u64)> {
        let (first, last) = (self.at_or_above(range.start), self.at_or_below(range.end - 1));
        (first <= last && first < range.end).then(|| match self {
            Self::Listed(marks) => {
                let [from, to] = [first, last].map(|end| marks.partition_point(|&mark| mark < end));
                (marks[from.midpoint(to)], (to - from + 1) as u64)
            }
            Self::Every(step) => {
                (self.at_or_below(first.midpoint(last)), ((last - first) / step + 1) as u64)
            }
        })
    }
}
