//! Generated puzzles whose pieces are all squares.

use super::cutting::{cut_up, draw_side};
use super::difficulty::Difficulty;
use super::puzzle::Puzzle;
use super::stream::Stream;
use crate::model::Size;

/// Cuts a random bin into squares. The ranges make it likely, but not certain, that the puzzle
/// has the difficulty asked for.
pub fn draft(difficulty: Difficulty, stream: &mut Stream) -> Option<Puzzle> {
    let (bin_sides, piece_counts) = match difficulty {
        Difficulty::Easy => (8..=13, 7..=10),
        Difficulty::Medium => (11..=18, 9..=13),
        Difficulty::Hard => (16..=24, 13..=18),
    };
    cut_up(bin_sides, piece_counts, stream, |room, stream| {
        let side = draw_side(room.width.min(room.height), stream);
        Size::new(side, side)
    })
}
