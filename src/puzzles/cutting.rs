//! Drafts a puzzle by cutting a random bin into pieces, so that the pieces are sure to fit.

use std::ops::RangeInclusive;

use super::puzzle::Puzzle;
use super::stream::Stream;
use crate::model::{Length, Size};

/// The most 1×1 cells of the bin that may stay empty. With more, the puzzle would be too loose to
/// be interesting.
const MOST_SPARE: Length = 5;
/// The most pieces that may have the same size. More would make the puzzle dull.
const MOST_ALIKE: usize = 4;

/// Draws a bin with both sides in `bin_sides`, and fills it from the floor up by always putting a
/// piece in the lowest opening. `draw_piece` is given the room there, which is at least 2×2, and
/// returns a size that fits in it. Where there is less room, one cell is left empty.
///
/// Returns `None` if the number of pieces is not in `piece_counts`, too many cells stay empty, or
/// too many pieces are alike.
pub fn cut_up(
    bin_sides: RangeInclusive<Length>,
    piece_counts: RangeInclusive<usize>,
    stream: &mut Stream,
    draw_piece: impl Fn(Size, &mut Stream) -> Size,
) -> Option<Puzzle> {
    let bin = Size::new(stream.within(bin_sides.clone()), stream.within(bin_sides));
    let largest = (bin.width.min(bin.height) * 3 / 5).max(3);
    // `tops` holds the height to which each column is filled.
    let (mut tops, mut items, mut spare) = (vec![0; bin.width as usize], Vec::new(), 0);
    while let Some(&floor) = tops.iter().min().filter(|&&floor| floor < bin.height) {
        let from = tops.iter().position(|&top| top == floor)?;
        let opening = tops[from..].iter().take_while(|&&top| top == floor).count() as Length;
        let room = Size::new(opening, bin.height - floor).least(Size::new(largest, largest));
        let size = if room.width.min(room.height) < 2 {
            spare += 1;
            Size::new(1, 1)
        } else {
            let piece = draw_piece(room, stream);
            items.push(piece);
            piece
        };
        tops[from..from + size.width as usize].fill(floor + size.height);
        if spare > MOST_SPARE || items.len() > *piece_counts.end() {
            return None;
        }
    }
    let puzzle = Puzzle { bin, items }.sorted();
    let is_varied = puzzle.items.chunk_by(|a, b| a == b).all(|alike| alike.len() <= MOST_ALIKE);
    (is_varied && piece_counts.contains(&puzzle.items.len())).then_some(puzzle)
}

/// A random side for a piece, from 2 to `most`. One time in three it is simply `most`, because
/// pieces that fill their opening exactly are what lets a bin be cut with few empty cells.
pub fn draw_side(most: Length, stream: &mut Stream) -> Length {
    if stream.below(3) == 0 { most } else { stream.within(2..=most) }
}
