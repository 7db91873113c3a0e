//! Generated puzzles whose pieces are rectangles of any proportions.

use super::cutting::{cut_up, draw_side};
use super::difficulty::Difficulty;
use super::puzzle::Puzzle;
use super::stream::Stream;
use crate::model::Size;

/// Cuts a random bin into rectangles. The ranges make it likely, but not certain, that the puzzle
/// has the difficulty asked for.
pub fn draft(difficulty: Difficulty, stream: &mut Stream) -> Option<Puzzle> {
    let (bin_sides, piece_counts) = match difficulty {
        Difficulty::Easy => (6..=10, 6..=8),
        Difficulty::Medium => (9..=14, 8..=11),
        Difficulty::Hard => (12..=18, 11..=14),
    };
    cut_up(bin_sides, piece_counts, stream, |room, stream| {
        Size::new(draw_side(room.width, stream), draw_side(room.height, stream))
    })
}
