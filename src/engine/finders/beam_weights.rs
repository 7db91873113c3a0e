//! What one pass of the beam likes in a partial packing. No one taste suits every problem, so
//! each pass draws its own, around figures that did well on the suites.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::model::{Area, Piece, Size};

pub struct BeamWeights {
    rng: ChaCha8Rng,
    /// For each piece, the logarithm of a factor on its worth.
    regrets: Vec<f64>,
    /// For each piece, how good it is to have placed it. They add up to 1.
    worths: Vec<f64>,
    per_waste: f64,
    per_ledge: f64,
    pub tries_both_corners: bool,
}

impl BeamWeights {
    pub fn new(pieces: usize, seed: u64) -> Self {
        let (rng, regrets) = (ChaCha8Rng::seed_from_u64(seed), vec![0.0; pieces]);
        Self {
            rng,
            regrets,
            worths: Vec::new(),
            per_waste: 0.0,
            per_ledge: 0.0,
            tries_both_corners: false,
        }
    }

    pub fn change(&mut self, pieces: &[Piece], bin: Size, spare: Area) {
        self.tries_both_corners = spare > 0 && self.rng.random_bool(0.1);
        let mut around =
            |middle: f64, spread: f64| middle * spread.powf(self.rng.random_range(-1.0..1.0));
        self.per_waste = around(0.4, 2.5) / (spare + 1) as f64;
        // With no waste to tell states apart, a simple skyline is what matters.
        self.per_ledge = around(if spare == 0 { 3.0 } else { 0.45 }, 3.0) / pieces.len() as f64;

        // Large and long pieces are worth most: the small ones are needed at the end.
        let (by_area, by_length) = (around(0.85, 1.5), around(0.12, 3.0));
        let worth = |(piece, regret): (&Piece, &f64)| {
            let (across, up) = (
                piece.size.width as f64 / bin.width as f64,
                piece.size.height as f64 / bin.height as f64,
            );
            (across * up).powf(by_area)
                * across.max(up).powf(by_length)
                * around(regret.exp(), 1.15)
        };
        self.worths = pieces.iter().zip(&self.regrets).map(worth).collect();
        let total: f64 = self.worths.iter().sum();
        self.worths.iter_mut().for_each(|worth| *worth /= total);
    }

    /// Makes later passes keener on the pieces that this one's last states had left over.
    pub fn regret(
        &mut self,
        leftovers: impl ExactSizeIterator<Item = impl Iterator<Item = usize>>,
    ) {
        let step = 0.25 / leftovers.len() as f64;
        self.regrets.iter_mut().for_each(|regret| *regret *= 0.9);
        leftovers.flatten().for_each(|piece| self.regrets[piece] += step);
    }

    pub fn worth(&self, piece: usize) -> f64 {
        self.worths[piece]
    }

    #[inline]
    pub fn waste(&self, area: Area) -> f64 {
        // Converting from 128 bits is slow, and seldom needed.
        self.per_waste * i64::try_from(area).map_or_else(|_| wide(area), |area| area as f64)
    }

    pub fn ledges(&self, open: usize) -> f64 {
        self.per_ledge * open as f64
    }
}

#[cold]
#[inline(never)]
fn wide(area: Area) -> f64 {
    area as f64
}
