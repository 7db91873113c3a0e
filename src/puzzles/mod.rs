//! Problems that the program makes itself: quilts and random ones. Sizes are whole units.

mod generated;
mod quilt;
mod random;
mod stream;
mod warm_up;

pub use generated::{Difficulty, Recipe, Shapes};
pub use quilt::{NoSuchQuilt, Quilt};
pub use random::{Random, RandomError};
pub use warm_up::warm_ups;

use crate::model::Size;

/// A bin and its items.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Puzzle {
    pub bin: Size,
    pub items: Vec<Size>,
}

impl Puzzle {
    /// With the largest item first, so that equal puzzles are equal.
    pub fn sorted(mut self) -> Self {
        self.items.sort_unstable_by_key(|size| std::cmp::Reverse((size.area(), size.width)));
        self
    }
}
