//! Random problems, after Clautiaux, Carlier and Moukrim: split the area that is not to be wasted
//! into random parts, and factor each into a width and a height.

use std::collections::BTreeSet;

use super::Puzzle;
use super::stream::Stream;
use crate::model::{Length, MAX_ITEMS, Size};

/// Factoring is by trial, which bounds the bin.
const LONGEST_BIN_SIDE: Length = 100_000;
/// The longest side that a document may hold.
const LONGEST_RAW_SIDE: Length = 1_000_000_000;
/// Trial divisions before giving up, which is a second or two.
const MOST_WORK: Length = 600_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Random {
    pub bin: Size,
    pub items: usize,
    /// The fraction of the bin that the items leave empty.
    pub waste: f64,
    pub seed: u64,
    /// Keep items that exceed the bin, such as the strip that a large prime area gives.
    pub raw: bool,
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum RandomError {
    #[error("a random problem needs a bin with whole sides from 1 to {LONGEST_BIN_SIDE}")]
    Bin,
    #[error("the number of items must be from 1 to {MAX_ITEMS}")]
    Items,
    #[error("the waste must be a fraction from 0 up to 1, such as 0.1")]
    Waste,
    #[error(
        "an area of {area} cannot be split into {items} whole items: use a larger bin or fewer items"
    )]
    TooFine { area: Length, items: usize },
    #[error(
        "found no way to split an area of {area} into {items} so that each item fits the bin: change the waste or the number of items"
    )]
    NoFit { area: Length, items: usize },
}

impl Random {
    /// The same settings give the same problem on every machine and in every release.
    pub fn puzzle(self) -> Result<Puzzle, RandomError> {
        let Self { bin, items, waste, seed, raw } = self;
        if ![bin.width, bin.height].iter().all(|side| (1..=LONGEST_BIN_SIDE).contains(side)) {
            return Err(RandomError::Bin);
        }
        if !(1..=MAX_ITEMS).contains(&items) {
            return Err(RandomError::Items);
        }
        if !(0.0..1.0).contains(&waste) {
            return Err(RandomError::Waste);
        }
        let area = ((1.0 - waste) * bin.area() as f64).round() as Length;
        if area < items as Length {
            return Err(RandomError::TooFine { area, items });
        }
        let most = if raw { Size::new(LONGEST_RAW_SIDE, LONGEST_RAW_SIDE) } else { bin };
        let mut draw = Draw { stream: Stream::new(seed), most, work: 0 };
        let items = draw.sizes(area, items).ok_or(RandomError::NoFit { area, items })?;
        Ok(Puzzle { bin, items })
    }
}

struct Draw {
    stream: Stream,
    /// No item may be larger.
    most: Size,
    work: Length,
}

impl Draw {
    fn sizes(&mut self, area: Length, count: usize) -> Option<Vec<Size>> {
        let mut areas = self.split(area, count);
        let mut sizes: Vec<Option<Size>> = areas.iter().map(|&area| self.factor(area)).collect();
        // Drawing everything again would never end with many items, so an area that has no
        // fitting factors is drawn again together with one other.
        for at in 0..count {
            while sizes[at].is_none() {
                if count == 1 || self.work > MOST_WORK {
                    return None;
                }
                let other = (at + 1 + self.stream.below(count as Length - 1) as usize) % count;
                let pair = self.split(areas[at] + areas[other], 2);
                if let (Some(first), Some(second)) = (self.factor(pair[0]), self.factor(pair[1])) {
                    (areas[at], areas[other]) = (pair[0], pair[1]);
                    (sizes[at], sizes[other]) = (Some(first), Some(second));
                }
            }
        }
        sizes.into_iter().collect()
    }

    /// `count` positive parts of `area`, from distinct cuts chosen by Floyd's method.
    fn split(&mut self, area: Length, count: usize) -> Vec<Length> {
        let mut cuts = BTreeSet::from([area]);
        for last in area - count as Length + 1..area {
            if !cuts.insert(1 + self.stream.below(last)) {
                cuts.insert(last);
            }
        }
        cuts.into_iter().scan(0, |from, cut| Some(cut - std::mem::replace(from, cut))).collect()
    }

    fn factor(&mut self, area: Length) -> Option<Size> {
        self.work += area.isqrt() + 100;
        let mut sizes: Vec<Size> = (1..=area.isqrt())
            .filter(|side| area % side == 0)
            .flat_map(|side| [Size::new(side, area / side), Size::new(area / side, side)])
            .filter(|size| size.fits_in(self.most))
            .collect();
        sizes.dedup();
        sizes.get(self.stream.below(sizes.len() as Length) as usize).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Area;
    use crate::testing::for_each_case;

    const USUAL: Random =
        Random { bin: Size::new(20, 20), items: 5, waste: 0.1, seed: 1, raw: false };

    #[test]
    fn the_items_have_the_area_asked_for_and_only_raw_ones_exceed_the_bin() {
        let mut exceeded = 0;
        for_each_case(300, |dice| {
            let (items, seed, raw) =
                (3 + dice.index(30), dice.index(1 << 30) as u64, dice.one_in(2));
            let puzzle = Random { items, seed, raw, ..USUAL }.puzzle().unwrap();
            assert_eq!(puzzle.items.len(), items);
            assert_eq!(puzzle.items.iter().map(|item| item.area()).sum::<Area>(), 360);
            let all_fit = puzzle.items.iter().all(|item| item.fits_in(puzzle.bin));
            assert!(raw || all_fit);
            exceeded += usize::from(!all_fit);
        });
        assert!(exceeded > 0);
    }

    #[test]
    fn a_seed_keeps_its_problem() {
        let sides: Vec<_> =
            USUAL.puzzle().unwrap().items.iter().map(|s| (s.width, s.height)).collect();
        assert_eq!(sides, [(1, 2), (10, 5), (5, 13), (3, 17), (16, 12)]);
    }

    #[test]
    fn a_prime_area_that_cannot_fit_is_reported() {
        let prime = Random { items: 1, waste: 3.0 / 400.0, ..USUAL };
        assert_eq!(prime.puzzle(), Err(RandomError::NoFit { area: 397, items: 1 }));
    }
}
