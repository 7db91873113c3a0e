//! Generates a new level in the background, since finding a puzzle of the right difficulty takes
//! many searches.

use super::level::Level;
use crate::puzzles::Recipe;
use crate::wording::words;
use crate::workbench::jobs::{Job, NewPuzzle, PuzzleRequest};

/// A level whose puzzle is being generated.
pub struct PendingLevel {
    title: String,
    job: Job<NewPuzzle>,
}

impl PendingLevel {
    pub fn generated(recipe: Recipe) -> Self {
        let title =
            words::capital(&format!("{} {}", recipe.difficulty.name(), recipe.family.name()));
        Self { title, job: Job::start(PuzzleRequest(recipe)) }
    }

    pub fn daily(date: chrono::NaiveDate) -> Self {
        Self {
            title: format!("Daily, {date}"),
            job: Job::start(PuzzleRequest(Recipe::daily(date))),
        }
    }

    /// Returns the level at the first call after its puzzle has been generated, and `None` at every
    /// other call.
    pub fn poll(&mut self) -> Option<Level> {
        self.job.poll();
        let NewPuzzle(puzzle) = self.job.take_result()?;
        Some(Level::of(puzzle, Some(&self.title)))
    }

    /// Whether the puzzle was still being generated at the last poll.
    pub fn is_running(&self) -> bool {
        self.job.is_running()
    }
}
