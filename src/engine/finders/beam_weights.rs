//! The weights with which the beam search scores a partial packing.
//!
//! A packing scores well if it has wasted little, has a simple outline, and has placed the awkward
//! pieces. No one balance of these suits every problem, so each *pass* (one attempt, starting from
//! the empty bin) draws its own weights at random, around values that did well on benchmark
//! problems.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::model::{Area, Piece, Size};

pub struct BeamWeights {
    rng: ChaCha8Rng,
    /// For each piece, the logarithm of a factor on the reward for placing it. It grows when the
    /// search's attempts fail to place the piece.
    boosts: Vec<f64>,
    /// For each piece, the reward for having placed it. The rewards add up to 1.
    worths: Vec<f64>,
    /// The penalty for each unit of wasted area.
    per_waste: f64,
    /// The penalty for each level part of a partial packing's upper outline that is below the top
    /// of the bin.
    per_ledge: f64,
    /// Whether the search tries a piece against both walls of a dip in the packing's upper outline,
    /// rather than only against the higher wall.
    pub tries_both_corners: bool,
}

impl BeamWeights {
    pub fn new(pieces: usize, seed: u64) -> Self {
        let (rng, boosts) = (ChaCha8Rng::seed_from_u64(seed), vec![0.0; pieces]);
        Self {
            rng,
            boosts,
            worths: Vec::new(),
            per_waste: 0.0,
            per_ledge: 0.0,
            tries_both_corners: false,
        }
    }

    /// Draws the weights for a new attempt at packing the bin. `spare` is the area that a complete
    /// packing leaves empty.
    pub fn redraw(&mut self, pieces: &[Piece], bin: Size, spare: Area) {
        self.tries_both_corners = spare > 0 && self.rng.random_bool(0.1);
        // Draws a value between `middle / spread` and `middle * spread`.
        let mut around =
            |middle: f64, spread: f64| middle * spread.powf(self.rng.random_range(-1.0..1.0));
        self.per_waste = around(0.4, 2.5) / (spare + 1) as f64;
        // When no area is spare, every partial packing has zero waste, so the simplicity of its
        // outline must count for more.
        self.per_ledge = around(if spare == 0 { 3.0 } else { 0.45 }, 3.0) / pieces.len() as f64;

        // Large and long pieces earn the most, so that they are placed early. Small pieces are
        // better kept for the last holes.
        let (by_area, by_length) = (around(0.85, 1.5), around(0.12, 3.0));
        let worth = |(piece, boost): (&Piece, &f64)| {
            let (across, up) = (
                piece.size.width as f64 / bin.width as f64,
                piece.size.height as f64 / bin.height as f64,
            );
            (across * up).powf(by_area) * across.max(up).powf(by_length) * around(boost.exp(), 1.15)
        };
        self.worths = pieces.iter().zip(&self.boosts).map(worth).collect();
        let total: f64 = self.worths.iter().sum();
        self.worths.iter_mut().for_each(|worth| *worth /= total);
    }

    /// Raises the reward for the pieces that a failed attempt could not place, so that later
    /// attempts place them sooner. `leftovers` lists the unplaced pieces of each partial packing
    /// with which the attempt ended.
    pub fn boost(&mut self, leftovers: impl ExactSizeIterator<Item = impl Iterator<Item = usize>>) {
        let step = 0.25 / leftovers.len() as f64;
        self.boosts.iter_mut().for_each(|boost| *boost *= 0.9);
        leftovers.flatten().for_each(|piece| self.boosts[piece] += step);
    }

    /// The reward for having placed this piece.
    pub fn worth(&self, piece: usize) -> f64 {
        self.worths[piece]
    }

    /// The penalty for wasting this area.
    #[inline]
    pub fn waste(&self, area: Area) -> f64 {
        // Converting a 128-bit integer to a float is slow, so go through 64 bits when the area
        // fits.
        self.per_waste
            * i64::try_from(area).map_or_else(|_| large_area_as_f64(area), |area| area as f64)
    }

    /// The penalty for a partial packing whose upper outline has this many level parts below the
    /// top of the bin.
    pub fn ledges(&self, open: usize) -> f64 {
        self.per_ledge * open as f64
    }
}

/// Converts an area that does not fit in 64 bits to a float. This is slow, and is kept out of line
/// so that it runs only when it is needed.
#[cold]
#[inline(never)]
fn large_area_as_f64(area: Area) -> f64 {
    area as f64
}
