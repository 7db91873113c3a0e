//! How hard a generated puzzle is, measured by how long LMAO searches for its packing.

use std::ops::RangeInclusive;

use super::puzzle::Puzzle;
use crate::model::{Axis, Instance, Piece, Size};
use crate::search::{Event, Method, Search};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difficulty {
    Easy,
    Medium,
    Hard,
}

impl Difficulty {
    pub const ALL: [Difficulty; 3] = [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard];

    pub fn name(self) -> &'static str {
        match self {
            Difficulty::Easy => "easy",
            Difficulty::Medium => "medium",
            Difficulty::Hard => "hard",
        }
    }

    /// The range in which the [`effort`] of a puzzle of this difficulty lies.
    pub fn nodes(self) -> RangeInclusive<u64> {
        match self {
            Difficulty::Easy => 15..=60,
            Difficulty::Medium => 200..=1_000,
            Difficulty::Hard => 4_000..=25_000,
        }
    }
}

/// How many nodes LMAO needs to find its first packing, or `None` if there is none within `most`
/// nodes. The search runs on the puzzle and also with x and y exchanged, and the smaller count is
/// the answer, since a puzzle that is easy one way round is easy.
pub fn effort(puzzle: &Puzzle, most: u64) -> Option<u64> {
    let mut searches = Axis::BOTH.map(|axis| {
        let piece =
            |(item, size): (usize, &Size)| Piece { item, size: size.facing(axis), turns: false };
        let pieces = puzzle.items.iter().enumerate().map(piece).collect();
        Search::new(
            Method::Lmao,
            &Instance { bin: puzzle.bin.facing(axis), pins: Vec::new(), pieces },
        )
    });
    loop {
        let search = searches.iter_mut().min_by_key(|search| search.stats().nodes)?;
        match (search.step(), search.stats().nodes) {
            (_, nodes) if nodes > most => return None,
            (Event::Found, nodes) => return Some(nodes),
            (Event::Exhausted, _) => return None,
            _ => {}
        }
    }
}
