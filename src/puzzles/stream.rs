//! Random numbers that a seed gives alike on every machine and in every release.

use std::ops::RangeInclusive;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::model::Length;

/// It uses the generator's raw output alone: `rand` may change how it samples a range.
pub struct Stream(ChaCha8Rng);

impl Stream {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: Length) -> Length {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as Length
    }

    pub fn within(&mut self, range: RangeInclusive<Length>) -> Length {
        range.start() + self.below(range.end() - range.start() + 1)
    }
}
