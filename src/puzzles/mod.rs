//! Problems that the program supplies itself: warm-ups, quilts, generated puzzles for the game, and
//! random problems. All sizes are in whole units.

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

/// A bin and the sizes of its items. The items do not turn, and there is no gap between them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Puzzle {
    pub bin: Size,
    pub items: Vec<Size>,
}

impl Puzzle {
    /// The puzzle with its items sorted, largest first, so that two puzzles with the same items
    /// compare equal.
    pub fn sorted(mut self) -> Self {
        self.items.sort_unstable_by_key(|size| std::cmp::Reverse((size.area(), size.width)));
        self
    }
}
