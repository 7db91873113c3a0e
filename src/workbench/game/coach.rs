//! What the engine makes of a player's position. It keeps to one plan while that plan works.

use std::cmp::Reverse;

use crate::analysis::Memory;
use crate::document::Document;
use crate::model::{Packing, Placement, Problem, Rect, slide_path};
use crate::workbench::jobs::{CoachRequest, Job, Reading};

#[derive(Default)]
pub struct Coach {
    plan: Option<(Problem, Packing)>,
    job: Option<(Problem, Job<Reading>)>,
}

impl Coach {
    /// Starts on the position, in which every placed piece stays, unless it has done so already.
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

    /// Stops work on a position that the player has left.
    pub fn leave(&mut self) {
        self.job = None;
    }

    /// `None` while it is thinking.
    pub fn reading(&mut self) -> Option<Reading> {
        let Some((problem, job)) = &mut self.job else { return Some(Reading::Undecided) };
        job.poll();
        if let Some(Reading::Alive(packing)) = job.latest() {
            self.plan = Some((problem.clone(), packing.clone()));
        }
        job.latest().cloned().or((!job.is_running()).then_some(Reading::Undecided))
    }
}

/// One piece of a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlannedPiece {
    pub item: usize,
    pub place: Placement,
    pub rect: Rect,
    /// A plain drop there would stay there.
    pub rests: bool,
}

/// The largest waiting piece of the plan, among those that rest on what is placed if there are any.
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
