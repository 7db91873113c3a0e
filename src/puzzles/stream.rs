//! Seeded random numbers that are the same on every machine and in every release.

use std::ops::RangeInclusive;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::model::Length;

/// A source of random lengths. It uses only the generator's raw output, because a new version of
/// `rand` may change how it samples a range, and that would change every seeded puzzle.
pub struct Stream(ChaCha8Rng);

impl Stream {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A number from 0 up to, but not including, `bound`.
    pub fn below(&mut self, bound: Length) -> Length {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as Length
    }

    pub fn within(&mut self, range: RangeInclusive<Length>) -> Length {
        range.start() + self.below(range.end() - range.start() + 1)
    }
}
