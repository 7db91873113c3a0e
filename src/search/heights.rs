//! Finds the next y at which an item could stand, which tells LMAO how tall a dummy may be.
//!
//! In an LMD packing every item stands on the floor or on another item. So its y is 0 or the top of
//! a placed item, plus the heights of some items that are not yet placed.

use crate::model::{Length, Piece};

/// About how many sums of heights one call of [`Heights::next_above`] may look at. The limit keeps
/// each step of the search short.
const MOST_WORK: usize = 20_000;

/// A buffer for the sums of item heights that [`Heights::next_above`] lists, kept between calls to
/// avoid allocating.
#[derive(Default)]
pub struct Heights {
    sums: Vec<Length>,
}

/// The buffer's contents do not matter between calls, so a copy of a search starts with an empty
/// one.
impl Clone for Heights {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Heights {
    /// The least value above `y` that is one of `bases` plus the heights of some of `stock`, or
    /// `None` if there is no such value. `stock` gives each kind of piece with its number of
    /// copies.
    ///
    /// Every such value is a multiple of `grain`, so none is less than `y + grain`. That is the
    /// answer when there are too many sums to list. An answer that is too low is safe, because it
    /// only makes the dummy smaller.
    pub fn next_above(
        &mut self,
        y: Length,
        grain: Length,
        bases: impl Iterator<Item = Length>,
        stock: impl Iterator<Item = (Piece, usize)>,
    ) -> Option<Length> {
        let mut best = Length::MAX;
        // Records a sum, and returns true once `best`, the least sum above `y`, cannot get any
        // lower.
        let mut note = |sums: &mut Vec<Length>, sum: Length| {
            if sum <= y {
                sums.push(sum)
            } else {
                best = best.min(sum)
            }
            best <= y + grain
        };
        let sums = &mut self.sums;
        sums.clear();
        for base in bases {
            note(sums, base);
        }
        sort_and_dedup(sums);
        let mut work = 0;
        for (piece, copies) in stock {
            for _ in 0..copies {
                let known = sums.len();
                work += known;
                for size in piece.orientations() {
                    for at in 0..known {
                        let sum = sums[at] + size.height;
                        if note(sums, sum) || work > MOST_WORK {
                            return Some(y + grain);
                        }
                    }
                }
                sort_and_dedup(sums);
                if sums.len() == known {
                    break;
                }
            }
        }
        (best < Length::MAX).then_some(best)
    }
}

fn sort_and_dedup(sums: &mut Vec<Length>) {
    sums.sort_unstable();
    sums.dedup();
}
