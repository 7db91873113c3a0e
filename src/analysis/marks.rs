//! Marks are the coordinates along one axis at which an item's edge can come to rest.
//!
//! When a packing is pushed left, every edge lies at the wall or at a pin's right edge, plus the
//! widths of some of the items. Whether the items fit can change only at such a sum. So the
//! analyses try only these lengths, however far apart they are.

use std::ops::Range;

use crate::model::{Axis, Instance, Length, Piece};

/// [`Marks::edges`] gives up listing sums of item widths once it has handled this many, and returns
/// [`Marks::Every`] instead.
const MOST_WORK: usize = 200_000;

/// A set of coordinates along one axis, called *marks*. It includes every coordinate at which an
/// item's edge can lie once all items are pushed left and down.
#[derive(Clone, Debug)]
pub enum Marks {
    /// The coordinates, in ascending order.
    Listed(Vec<Length>),
    /// Every multiple of this length. This is used when the exact coordinates are too many to list.
    Every(Length),
}

impl Marks {
    /// The coordinates along `axis`, from 0 up to the bin's side, at which an item's edge can lie
    /// once all items are pushed left and down.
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

    /// The first coordinate in the set that is at least `least`, or [`Length::MAX`] if there is
    /// none.
    pub fn at_or_above(&self, least: Length) -> Length {
        match self {
            Self::Listed(marks) => {
                *marks.get(marks.partition_point(|&mark| mark < least)).unwrap_or(&Length::MAX)
            }
            Self::Every(step) => least.saturating_add((-least).rem_euclid(*step)),
        }
    }

    /// The last coordinate in the set that is at most `most`, or 0 if there is none.
    pub fn at_or_below(&self, most: Length) -> Length {
        match self {
            Self::Listed(marks) => {
                *marks[..marks.partition_point(|&mark| mark <= most)].last().unwrap_or(&0)
            }
            Self::Every(step) => most / step * step,
        }
    }

    /// The median of the set's coordinates in `range`, and how many there are. Returns `None` if
    /// the range holds none.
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
