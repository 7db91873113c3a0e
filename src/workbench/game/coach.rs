//! The coach asks the solver about the player's position, and picks the piece that a hint names.
//!
//! The packing that the hints lead to is called the plan. The coach keeps one plan for as long as
//! the player's moves agree with it, so that one hint does not contradict the last.

use std::cmp::Reverse;

use crate::analysis::Memory;
use crate::document::Document;
use crate::model::{Packing, Placement, Problem, Rect, slide_path};
use crate::workbench::jobs::{CoachRequest, Job, Reading};

/// Asks the solver, in the background, whether the player's position can be completed.
#[derive(Default)]
pub struct Coach {
    /// The position that was last found to be winnable, and the complete packing that was found for
    /// it. That packing is tried first next time, so that hints stay consistent.
    plan: Option<(Problem, Packing)>,
    /// The position that the solver was last asked about, and the background job that works out the
    /// answer.
    job: Option<(Problem, Job<Reading>)>,
}

impl Coach {
    /// Starts a job to find out whether the position can be completed with every placed piece left
    /// where it is. Does nothing if there is already a job for that position.
    pub fn study(&mut self, document: &Document) {
        let Ok(problem) = document.problem_holding(|_| true) else { return };
        if self.job.as_ref().is_some_and(|(studied, _)| *studied == problem) {
            return;
        }
        let memory = Memory::default();
        self.plan.iter().for_each(|(problem, packing)| memory.keep(problem, packing));
        let job = Job::start(CoachRequest { problem: problem.clone(), memory });
        self.job = Some((problem, job));
    }

    /// Cancels the solver's work on the position. Call this when the player has changed the
    /// position.
    pub fn leave(&mut self) {
        self.job = None;
    }

    /// The solver's answer for the position last given to [`Coach::study`], or `None` while the
    /// solver is still working.
    pub fn reading(&mut self) -> Option<Reading> {
        let Some((problem, job)) = &mut self.job else { return Some(Reading::Undecided) };
        job.poll();
        if let Some(Reading::Alive(packing)) = job.latest() {
            self.plan = Some((problem.clone(), packing.clone()));
        }
        job.latest().cloned().or((!job.is_running()).then_some(Reading::Undecided))
    }
}

/// A piece that is still in the tray, and its place in the complete packing that the hints lead to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlannedPiece {
    pub item: usize,
    pub place: Placement,
    /// The rectangle that the piece covers when it is at `place`.
    pub rect: Rect,
    /// Whether the piece would stay at `place` when dropped. If not, it would slide left or down,
    /// and the player must drop it without sliding.
    pub rests: bool,
}

/// Picks the piece to place next on the way to the complete packing `plan`. Pieces that would not
/// slide away from their place come first, and of those the largest. Returns `None` if every piece
/// is placed.
pub fn next_piece(document: &Document, plan: &Packing) -> Option<PlannedPiece> {
    let obstacles: Vec<Rect> = document.obstacles().iter().map(|placed| placed.rect).collect();
    let waiting = document.items.iter().enumerate().filter(|(_, entry)| entry.place.is_none());
    let pieces = waiting.map(|(item, entry)| {
        let place = plan.placements()[item];
        let rect = place.rect(entry.size);
        PlannedPiece {
            item,
            place,
            rect,
            rests: slide_path(rect.grown(document.gap), &obstacles).len() == 1,
        }
    });
    pieces.min_by_key(|piece| (!piece.rests, Reverse(piece.rect.area()), piece.rect))
}
