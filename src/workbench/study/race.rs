//! A race of all the methods on one problem. They take one step each in turn, until each has tried
//! every branch.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;

use super::look::Look;
use crate::model::{Instance, Problem};
use crate::search::{Branch, Event, Method, Phase, Search, Snapshot, Stats, is_lmd};
use crate::wording::Narrator;

/// The most positions, and the most packings, that a lane remembers. Beyond that, it may fail to
/// notice a repeat.
const MOST_REMEMBERED: usize = 200_000;

pub struct Race {
    problem: Problem,
    /// One lane for each method, in the order of [`Method::ALL`].
    pub lanes: [Lane; Method::ALL.len()],
}

/// One method's search in the race, and its counts.
pub struct Lane {
    pub method: Method,
    search: Search,
    pub is_finished: bool,
    /// How many different LMD packings the search has found.
    pub packings: u64,
    /// How often the search reached a packing that it had found before.
    pub repeats: u64,
    /// How often the search built a position, complete or not, that it had built before. It is
    /// counted only for methods that can do that.
    pub repeated_positions: u64,
    /// The points of the race's plot: a step number, and the packings found by then. A point is
    /// added each time the packings have grown by about 3%, so the list stays short.
    pub history: Vec<(u64, u64)>,
    /// The packing at the latest point of `history`. The lane shows it once it has finished.
    recent_packing: Option<(Phase, Snapshot)>,
    /// The value of `position` at each packing found so far.
    seen_packings: FxHashSet<u64>,
    /// Each value that `position` has had so far.
    seen_positions: FxHashSet<u64>,
    /// A hash of the current position. It is the sum of the placed rectangles' hashes, so it does
    /// not depend on the order in which they were placed.
    position: u64,
}

impl Race {
    pub fn start(problem: Problem) -> Self {
        let instance = Instance::new(&problem);
        let lane = |method| Lane {
            method,
            search: Search::new(method, &instance),
            is_finished: false,
            packings: 0,
            repeats: 0,
            repeated_positions: 0,
            history: Vec::new(),
            recent_packing: None,
            seen_packings: FxHashSet::default(),
            seen_positions: FxHashSet::default(),
            position: 0,
        };
        Self { lanes: Method::ALL.map(lane), problem }
    }

    /// Lets each lane that has not finished take one step.
    pub fn step(&mut self) {
        for lane in self.lanes.iter_mut().filter(|lane| !lane.is_finished) {
            lane.step(&self.problem);
        }
    }

    pub fn is_over(&self) -> bool {
        self.lanes.iter().all(|lane| lane.is_finished)
    }

    /// The most steps that any lane has taken.
    pub fn steps(&self) -> u64 {
        self.lanes.iter().map(|lane| lane.stats().steps).max().unwrap_or(0)
    }

    /// What to draw for the lane: its current position, or a packing that it found if it has
    /// finished.
    pub fn look(&self, lane: &Lane) -> Look {
        let recent_packing = lane.recent_packing.as_ref().filter(|_| lane.is_finished).cloned();
        let (phase, snapshot) = recent_packing.unwrap_or_else(|| lane.position_now());
        Look {
            method: lane.method,
            phase,
            event: None,
            snapshot,
            narrator: Narrator::new(&self.problem),
        }
    }
}

impl Lane {
    pub fn stats(&self) -> Stats {
        self.search.stats()
    }

    /// Whether the lane has stopped remembering new positions or packings. Its counts of repeats
    /// may then be too low.
    pub fn is_forgetful(&self) -> bool {
        self.seen_positions.len().max(self.seen_packings.len()) >= MOST_REMEMBERED
    }

    fn step(&mut self, problem: &Problem) {
        let hash = |branch: Branch| {
            let mut hasher = DefaultHasher::new();
            branch.rect().hash(&mut hasher);
            hasher.finish()
        };
        match self.search.step() {
            Event::Take(branch @ Branch::Place(_)) => {
                self.position = self.position.wrapping_add(hash(branch));
                let is_repeat = self.method.info().repeats_positions
                    && is_known(&mut self.seen_positions, self.position);
                self.repeated_positions += u64::from(is_repeat);
            }
            Event::Backtrack(branch @ Branch::Place(_)) => {
                self.position = self.position.wrapping_sub(hash(branch));
            }
            Event::Found if is_lmd(problem, self.search.placed()) => self.count_packing(),
            Event::Exhausted => self.is_finished = true,
            _ => {}
        }
    }

    fn position_now(&self) -> (Phase, Snapshot) {
        (self.search.phase(), self.search.snapshot())
    }

    fn count_packing(&mut self) {
        if is_known(&mut self.seen_packings, self.position) {
            self.repeats += 1;
            return;
        }
        self.packings += 1;
        if self.history.last().is_none_or(|&(_, last)| self.packings > last + last / 32) {
            self.history.push((self.stats().steps, self.packings));
            self.recent_packing = Some(self.position_now());
        }
    }
}

/// Whether `position` is already in `seen`. If not, it is added, unless the set is full.
fn is_known(seen: &mut FxHashSet<u64>, position: u64) -> bool {
    if seen.len() < MOST_REMEMBERED { !seen.insert(position) } else { seen.contains(&position) }
}
