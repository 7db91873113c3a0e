//! The heights at which an item of an LMD packing can stand: a support plus a stack of items.

use crate::model::{Length, Piece};

/// Sums are not followed past this much work, which keeps a step short.
const MOST_WORK: usize = 20_000;

/// Reusable space for the sums.
#[derive(Default)]
pub struct Heights {
    sums: Vec<Length>,
}

/// It holds nothing between uses, so a copy of a search need not carry it.
impl Clone for Heights {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Heights {
    /// The least value above `y` that is one of `bases` plus the heights of some of `stock`, or
    /// `None` if there is none. If the sums grow too many it answers `y + grain`, the least value
    /// that could be one.
    pub fn next_above(
        &mut self,
        y: Length,
        grain: Length,
        bases: impl Iterator<Item = Length>,
        stock: impl Iterator<Item = (Piece, usize)>,
    ) -> Option<Length> {
        let mut best = Length::MAX;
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
        tidy(sums);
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
                tidy(sums);
                if sums.len() == known {
                    break;
                }
            }
        }
        (best < Length::MAX).then_some(best)
    }
}

fn tidy(sums: &mut Vec<Length>) {
    sums.sort_unstable();
    sums.dedup();
}
