//! Endless puzzles for the game. A bin is cut up at random, and the pieces are kept only if LMAO
//! packs them again with an effort that suits the difficulty. That packing also proves that they fit.

use std::ops::RangeInclusive;

use super::Puzzle;
use super::stream::Stream;
use crate::model::{Axis, Instance, Length, Piece, Size};
use crate::search::{Event, Method, Search};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shapes {
    Squares,
    Rectangles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Difficulty {
    Easy,
    Medium,
    Hard,
}

impl Shapes {
    pub const ALL: [Shapes; 2] = [Shapes::Squares, Shapes::Rectangles];

    pub fn name(self) -> &'static str {
        match self {
            Shapes::Squares => "squares",
            Shapes::Rectangles => "rectangles",
        }
    }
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

    /// The [`effort`] of such a puzzle.
    pub fn nodes(self) -> RangeInclusive<u64> {
        match self {
            Difficulty::Easy => 15..=60,
            Difficulty::Medium => 200..=1_000,
            Difficulty::Hard => 4_000..=25_000,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    pub shapes: Shapes,
    pub difficulty: Difficulty,
    pub seed: u64,
}

/// More than this many cells to spare, or pieces alike, make for a dull puzzle.
const MOST_SPARE: Length = 5;
const MOST_ALIKE: usize = 4;

impl Recipe {
    /// The day's puzzle, the same for everyone: squares and rectangles by turns.
    pub fn daily(date: chrono::NaiveDate) -> Self {
        let day = u64::from(chrono::Datelike::num_days_from_ce(&date).unsigned_abs());
        Self { shapes: Shapes::ALL[day as usize % 2], difficulty: Difficulty::Medium, seed: day }
    }

    pub fn puzzle(self) -> Puzzle {
        // Sizes only make it likely that a cutting has the right effort.
        let (sides, counts) = match (self.shapes, self.difficulty) {
            (Shapes::Squares, Difficulty::Easy) => (8..=13, 7..=10),
            (Shapes::Squares, Difficulty::Medium) => (11..=18, 9..=13),
            (Shapes::Squares, Difficulty::Hard) => (16..=24, 13..=18),
            (Shapes::Rectangles, Difficulty::Easy) => (6..=10, 6..=8),
            (Shapes::Rectangles, Difficulty::Medium) => (9..=14, 8..=11),
            (Shapes::Rectangles, Difficulty::Hard) => (12..=18, 11..=14),
        };
        let (mut stream, nodes) = (Stream::new(self.seed), self.difficulty.nodes());
        loop {
            let bin = Size::new(stream.within(sides.clone()), stream.within(sides.clone()));
            let Some(items) = self.cut_up(bin, *counts.end(), &mut stream) else { continue };
            let puzzle = Puzzle { bin, items }.sorted();
            if counts.contains(&puzzle.items.len())
                && puzzle.items.chunk_by(|a, b| a == b).all(|alike| alike.len() <= MOST_ALIKE)
                && effort(&puzzle, *nodes.end()).is_some_and(|effort| nodes.contains(&effort))
            {
                return puzzle;
            }
        }
    }

    /// Fills the lowest gap again and again. One too small for a piece is left to spare.
    fn cut_up(self, bin: Size, most: usize, stream: &mut Stream) -> Option<Vec<Size>> {
        let (mut tops, mut items, mut spare) = (vec![0; bin.width as usize], Vec::new(), 0);
        let largest = (bin.width.min(bin.height) * 3 / 5).max(3);
        while let Some(&floor) = tops.iter().min().filter(|&&floor| floor < bin.height) {
            let from = tops.iter().position(|&top| top == floor)?;
            let gap = tops[from..].iter().take_while(|&&top| top == floor).count() as Length;
            let room = Size::new(gap, bin.height - floor).least(Size::new(largest, largest));
            let least = room.width.min(room.height);
            // Filling the gap to its end is what lets a cutting come out even.
            let mut side =
                |most: Length| if stream.below(3) == 0 { most } else { stream.within(2..=most) };
            let size = match self.shapes {
                _ if least < 2 => Size::new(1, 1),
                Shapes::Squares => Size::default().grown(side(least)),
                Shapes::Rectangles => Size::new(side(room.width), side(room.height)),
            };
            tops[from..from + size.width as usize].fill(floor + size.height);
            if least < 2 {
                spare += 1
            } else {
                items.push(size)
            }
            if spare > MOST_SPARE || items.len() > most {
                return None;
            }
        }
        Some(items)
    }
}

/// The nodes that LMAO needs for its first packing, if that is at most `most`. It is run both ways
/// round and the less counts, since one lucky order makes a puzzle easy.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Budget, Item, Problem};
    use crate::testing::{for_each_case, oracle};

    #[test]
    fn a_generated_puzzle_fits_and_has_the_shapes_and_the_effort_asked_for() {
        for_each_case(24, |dice| {
            let (shapes, difficulty) = (Shapes::ALL[dice.index(2)], Difficulty::ALL[dice.index(3)]);
            let puzzle = Recipe { shapes, difficulty, seed: dice.index(1 << 30) as u64 }.puzzle();
            assert!(
                shapes == Shapes::Rectangles || puzzle.items.iter().all(|size| size.is_square())
            );
            assert!(difficulty.nodes().contains(&effort(&puzzle, u64::MAX).unwrap()));
            let problem =
                Problem::new(puzzle.bin, puzzle.items.into_iter().map(Item::new)).unwrap();
            oracle::assert_verdict(
                &problem,
                &crate::engine::solve(&problem, &Budget::new()).outcome,
                true,
            );
        });
    }
}
