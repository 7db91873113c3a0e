//! MV, LMAO and TSBP on one problem, a step each in turn, until each has tried every branch.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;

use super::look::Look;
use crate::model::{Instance, Problem};
use crate::search::{Branch, Event, Method, Phase, Search, Snapshot, Stats, is_lmd};
use crate::wording::Narrator;

/// Of positions, and of packings. Past this a lane may miss a repeat.
const MOST_REMEMBERED: usize = 200_000;

pub struct Race {
    problem: Problem,
    pub lanes: [Lane; Method::ALL.len()],
}

pub struct Lane {
    pub method: Method,
    search: Search,
    pub is_finished: bool,
    /// Distinct LMD packings.
    pub packings: u64,
    /// How often it came to one of those again.
    pub repeats: u64,
    /// How often it built a position, complete or not, that it had built before. Only MV can.
    pub repeated_positions: u64,
    /// Steps, and the packings found by then. It thins out as it grows.
    pub history: Vec<(u64, u64)>,
    /// A recent packing, which is shown once the lane has finished.
    trophy: Option<(Phase, Snapshot)>,
    seen_packings: FxHashSet<u64>,
    seen_positions: FxHashSet<u64>,
    /// The sum of a hash of each placed rectangle, which the order of placing does not change.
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
            trophy: None,
            seen_packings: FxHashSet::default(),
            seen_positions: FxHashSet::default(),
            position: 0,
        };
        Self { lanes: Method::ALL.map(lane), problem }
    }

    pub fn step(&mut self) {
        for lane in self.lanes.iter_mut().filter(|lane| !lane.is_finished) {
            lane.step(&self.problem);
        }
    }

    pub fn is_over(&self) -> bool {
        self.lanes.iter().all(|lane| lane.is_finished)
    }

    pub fn steps(&self) -> u64 {
        self.lanes.iter().map(|lane| lane.stats().steps).max().unwrap_or(0)
    }

    pub fn look(&self, lane: &Lane) -> Look {
        let trophy = lane.trophy.as_ref().filter(|_| lane.is_finished).cloned();
        let (phase, snapshot) = trophy.unwrap_or_else(|| lane.position_now());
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

    /// Its memory is full, so that the counts of repeats are only lower bounds.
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
            self.trophy = Some(self.position_now());
        }
    }
}

fn is_known(seen: &mut FxHashSet<u64>, position: u64) -> bool {
    if seen.len() < MOST_REMEMBERED { !seen.insert(position) } else { seen.contains(&position) }
}
