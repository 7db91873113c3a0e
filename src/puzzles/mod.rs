//! Problems that the program supplies itself: warm-ups, quilts, generated puzzles for the game, and
//! random problems. All sizes are in whole units.
//!
//! To add a family of generated puzzles, write a file like `squares.rs` with a `draft` function,
//! and add a row to the `families!` table in `family.rs`. The game's New puzzle dialog and its keys
//! follow [`Family::ALL`].

mod cutting;
mod difficulty;
mod family;
mod generated;
mod puzzle;
mod quilt;
mod random;
mod rectangles;
mod squares;
mod stream;
mod warm_up;

pub use difficulty::Difficulty;
pub use family::Family;
pub use generated::Recipe;
pub use puzzle::Puzzle;
pub use quilt::{NoSuchQuilt, Quilt};
pub use random::{Random, RandomError};
pub use warm_up::warm_ups;
