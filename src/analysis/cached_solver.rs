//! Puts questions to the engine, unless a packing that it has found before still answers them.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use crate::engine;
use crate::model::{Meter, Outcome, Packing, Piece, Placed, Problem, Rect, Size, Stopped, faults};

const MOST_PACKINGS: usize = 8;
/// With more items, trying old packings would cost more than it saves.
const MOST_ITEMS: usize = 1000;

/// The latest packings, newest first, as rectangles without the gap. Clones share them.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<VecDeque<Arc<[Rect]>>>>);

impl Memory {
    fn packings(&self) -> MutexGuard<'_, VecDeque<Arc<[Rect]>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn keep(&self, problem: &Problem, packing: &Packing) {
        if problem.items.len() <= MOST_ITEMS {
            let rects: Arc<[Rect]> = problem.rects(packing).collect();
            let mut packings = self.packings();
            packings.retain(|kept| *kept != rects);
            packings.push_front(rects);
            packings.truncate(MOST_PACKINGS);
        }
    }

    fn recall(&self, problem: &Problem) -> Option<Vec<Placed>> {
        if problem.items.len() + problem.blocked.len() > MOST_ITEMS {
            return None;
        }
        let packings = self.packings().clone();
        packings.iter().find_map(|rects| refit(problem, rects))
    }
}

/// Gives each free item a rectangle of its size from those that are still clear.
fn refit(problem: &Problem, rects: &[Rect]) -> Option<Vec<Placed>> {
    let obstacles: Vec<Placed> = problem.obstacles().collect();
    let mut spots = FxHashMap::<Size, Vec<Rect>>::default();
    for rect in rects.iter().rev().map(|rect| rect.grown(problem.gap)) {
        if rect.is_inside(problem.room()) && !obstacles.iter().any(|o| o.rect.overlaps(rect)) {
            spots.entry(rect.size()).or_default().push(rect);
        }
    }
    let mut pieces: Vec<Piece> = problem.pieces().collect();
    pieces.sort_by_key(|piece| piece.turns);
    let seat = |piece: &Piece| {
        let rect = piece.orientations().find_map(|size| spots.get_mut(&size)?.pop())?;
        Some(Placed { item: piece.item, rect })
    };
    let placed: Vec<Placed> = pieces.iter().map(seat).collect::<Option<_>>()?;
    // The gap may have grown since.
    faults(problem.room(), &placed, 1).is_empty().then_some(placed)
}

pub struct CachedSolver<'a> {
    pub meter: &'a mut Meter,
    memory: &'a Memory,
}

impl<'a> CachedSolver<'a> {
    /// Enough work for most small problems. Anything undecided is asked again with more.
    pub(super) const FIRST_EFFORT: u64 = 300_000;

    pub fn new(meter: &'a mut Meter, memory: &'a Memory) -> Self {
        Self { meter, memory }
    }

    /// The verdict, or unknown if it takes more than `effort`.
    pub fn ask(&mut self, problem: &Problem, effort: u64) -> Result<Outcome, Stopped> {
        self.meter.spend(2000 + 300 * (problem.items.len() + problem.blocked.len()))?;
        let outcome = match self.memory.recall(problem) {
            Some(placed) => problem.conclude(placed, self.meter),
            None => {
                let verdict = self.meter.trial(effort, |meter| engine::decide(problem, meter))?;
                verdict.unwrap_or(Outcome::Unknown)
            }
        };
        if let Outcome::Feasible(packing) = &outcome {
            self.memory.keep(problem, packing);
        }
        Ok(outcome)
    }

    /// A packing, or `None` if it is proved that there is none.
    pub fn decide(&mut self, problem: &Problem) -> Result<Option<Packing>, Stopped> {
        match self.ask(problem, u64::MAX)? {
            Outcome::Feasible(packing) => Ok(Some(packing)),
            Outcome::Infeasible(_) => Ok(None),
            Outcome::Unknown => Err(Stopped),
        }
    }

    /// Runs a whole line of questions, and gives it up after `effort`.
    pub(super) fn within<T>(
        &mut self,
        effort: u64,
        inquire: impl FnOnce(&mut CachedSolver) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let memory = self.memory;
        self.meter.trial(effort, |meter| inquire(&mut CachedSolver { meter, memory }))
    }
}

/// Efforts for one round of questions after another.
pub(super) fn efforts(first: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(first), |effort| Some(effort.saturating_mul(3)))
}
