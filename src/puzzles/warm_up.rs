//! The small puzzles that the game offers first, to a new player.

use super::puzzle::Puzzle;
use crate::model::{Length, Size};

const TABLE: &str = include_str!("../../assets/warm-ups.csv");

/// One line of `warm-ups.csv`.
#[derive(serde::Deserialize)]
struct Row {
    width: Length,
    height: Length,
    /// The pieces' sizes, such as `3x2`, separated by spaces.
    pieces: String,
    tip: String,
}

/// Every warm-up puzzle, in order, each with the tip that is shown to the player.
pub fn warm_ups() -> Vec<(Puzzle, String)> {
    let size = |text: &str| {
        let (width, height) = text.split_once('x')?;
        Some(Size::new(width.parse().ok()?, height.parse().ok()?))
    };
    let warm_up = |row: Row| {
        let items = row.pieces.split_whitespace().filter_map(size).collect();
        (Puzzle { bin: Size::new(row.width, row.height), items }, row.tip)
    };
    csv::Reader::from_reader(TABLE.as_bytes()).deserialize().flatten().map(warm_up).collect()
}
