//! Random problems, made as Clautiaux, Carlier and Moukrim made theirs: the items' total area is
//! split into random parts, and each part is factored into a width and a height. The items may or
//! may not fit together.

use std::collections::BTreeSet;

use super::puzzle::Puzzle;
use super::stream::Stream;
use crate::model::{Length, MAX_ITEMS, Size};

/// The longest side that the bin may have. Areas are factored by trial division, which would be too
/// slow for larger bins.
const LONGEST_BIN_SIDE: Length = 100_000;
/// The longest side of an item when [`Random::raw`] lets items exceed the bin. It is the longest
/// that a document can hold.
const LONGEST_RAW_SIDE: Length = 1_000_000_000;
/// About how many trial divisions are spent on factoring areas into item sizes before giving up.
/// They take a second or two.
const MOST_WORK: Length = 600_000_000;

/// The settings for one random problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Random {
    pub bin: Size,
    /// The number of items.
    pub items: usize,
    /// The fraction of the bin that the items leave empty.
    pub waste: f64,
    pub seed: u64,
    /// Whether to allow items that are longer than the bin. A large prime area, for example, can
    /// only be a strip of width 1.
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
    /// Makes the problem. The same settings give the same problem on every machine and in every
    /// release.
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

/// The state while the items' sizes are being drawn.
struct Draw {
    stream: Stream,
    /// The largest size that an item may have.
    most: Size,
    /// About how many trial divisions have been made so far.
    work: Length,
}

impl Draw {
    /// Draws `count` sizes whose areas add up to `area`, or returns `None` if it finds none that
    /// fit.
    fn sizes(&mut self, area: Length, count: usize) -> Option<Vec<Size>> {
        let mut areas = self.split(area, count);
        let mut sizes: Vec<Option<Size>> = areas.iter().map(|&area| self.factor(area)).collect();
        // If an area has no factors that fit, pool it with one other area and split the two again.
        // Starting over instead would almost never succeed when there are many items.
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

    /// Splits `area` into `count` positive parts. The distinct points at which it is cut are
    /// sampled with Floyd's algorithm.
    fn split(&mut self, area: Length, count: usize) -> Vec<Length> {
        let mut cuts = BTreeSet::from([area]);
        for last in area - count as Length + 1..area {
            if !cuts.insert(1 + self.stream.below(last)) {
                cuts.insert(last);
            }
        }
        cuts.into_iter().scan(0, |from, cut| Some(cut - std::mem::replace(from, cut))).collect()
    }

    /// A random size with exactly this area that fits in `most`, if there is one.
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
