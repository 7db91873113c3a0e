//! A search that the user watches, started from the board as it stands, with a timeline.
//!
//! Going back restores a checkpoint and replays from it. When the checkpoints outgrow their
//! memory, every second one goes.

use std::collections::HashMap;

use super::error::StudyError;
use super::look::Look;
use super::run::{Moment, Run};
use super::tree::{Child, Tree};
use crate::document::Document;
use crate::model::{Budget, Instance, Outcome, Packing, Placed, Problem};
use crate::search::{Branch, Event, Method, Phase, Search, Snapshot, Stats};
use crate::wording::{Narrator, words};

const FIRST_INTERVAL: u64 = 1024;
const CHECKPOINT_BYTES: usize = 100 << 20;
const MOST_NODES_RECALLED: usize = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Packed(Packing),
    /// Every branch has been tried.
    Exhausted,
}

/// A kind of step to jump to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Landmark {
    Placement,
    Backtrack,
    Dummy,
    Solution,
    /// Every branch has been tried.
    End,
}

impl Landmark {
    /// Those that the timeline has a button for.
    pub const ALL: [Self; 4] = [Self::Placement, Self::Backtrack, Self::Dummy, Self::Solution];

    pub fn of(event: Event) -> Option<Self> {
        match event {
            Event::Take(Branch::Place(_) | Branch::Add(_)) => Some(Self::Placement),
            Event::Take(_) => Some(Self::Dummy),
            Event::Backtrack(_) => Some(Self::Backtrack),
            Event::Found => Some(Self::Solution),
            Event::Exhausted => Some(Self::End),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Placement => "placement",
            Self::Backtrack => "backtrack",
            Self::Dummy => "dummy",
            Self::Solution => "solution",
            Self::End => "end",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Step(u64),
    Next(Landmark),
}

pub struct Watch {
    method: Method,
    problem: Problem,
    run: Run,
    /// The run at step 0 and at each multiple of `interval`.
    checkpoints: Vec<Run>,
    interval: u64,
    /// The bytes that the checkpoints take, and may take.
    weight: usize,
    most_weight: usize,
    furthest: u64,
    goal: Option<Goal>,
    /// The children that nodes had before the user went back, by the step that entered each.
    recalled: HashMap<u64, Vec<Child>>,
}

impl Watch {
    pub fn start(document: &Document, method: Method) -> Result<Self, StudyError> {
        let problem = document.problem()?;
        let is_unfinished = document.items.iter().any(|entry| entry.place.is_none());
        let holding = is_unfinished.then(|| document.problem_holding(|_| true).ok()).flatten();
        let instance = Instance::new(holding.as_ref().unwrap_or(&problem));
        let held = instance.pins.iter().filter(|placed| !problem.is_fixed(placed.item));
        let run = Run::new(Search::new(method, &instance), held.copied().collect());
        Ok(Self::of(run, problem, method))
    }

    pub(super) fn of(run: Run, problem: Problem, method: Method) -> Self {
        Self {
            method,
            problem,
            checkpoints: vec![run.clone()],
            interval: FIRST_INTERVAL,
            weight: run.weight(),
            most_weight: CHECKPOINT_BYTES,
            run,
            furthest: 0,
            goal: None,
            recalled: HashMap::new(),
        }
    }

    #[cfg(test)]
    pub(super) fn with_checkpoints(self, interval: u64, most: usize) -> Self {
        Self { interval, most_weight: most * self.weight, ..self }
    }

    /// Takes one step, unless every branch has been tried. After a packing it looks for the next.
    pub fn step(&mut self) {
        if self.is_exhausted() {
            return;
        }
        self.run.step(&self.problem, self.method);
        let step = self.stats().steps;
        self.furthest = self.furthest.max(step);
        if step == self.checkpoints.len() as u64 * self.interval {
            self.weight += self.run.weight();
            self.checkpoints.push(self.run.clone());
            if self.weight > self.most_weight {
                self.checkpoints = self.checkpoints.drain(..).step_by(2).collect();
                self.weight = self.checkpoints.iter().map(Run::weight).sum();
                self.interval *= 2;
            }
        }
    }

    /// Sets out for a goal, which [`Watch::pursue`] then reaches.
    pub fn aim(&mut self, goal: Option<Goal>) {
        self.goal = goal;
        match goal {
            Some(Goal::Step(step)) => {
                let nearest = ((step / self.interval) as usize).min(self.checkpoints.len() - 1);
                let now = self.stats().steps;
                if step < now {
                    self.recall_path();
                }
                if step < now || nearest as u64 * self.interval > now {
                    self.run = self.checkpoints[nearest].clone();
                }
            }
            Some(Goal::Next(_)) => self.step(),
            None => {}
        }
    }

    /// Steps towards the goal while `may_go_on`.
    pub fn pursue(&mut self, mut may_go_on: impl FnMut() -> bool) {
        while let Some(goal) = self.goal {
            let is_there = match goal {
                Goal::Step(step) => self.stats().steps >= step,
                Goal::Next(wanted) => self.event().and_then(Landmark::of) == Some(wanted),
            };
            if is_there || self.is_exhausted() {
                self.goal = None;
            } else if may_go_on() {
                self.step();
            } else {
                break;
            }
        }
    }

    /// Goes all the way at once.
    #[cfg(any(test, feature = "internals"))]
    pub fn go_to(&mut self, goal: Goal) {
        self.aim(Some(goal));
        self.pursue(|| true);
    }

    pub fn goal(&self) -> Option<Goal> {
        self.goal
    }

    /// The latest step that has been reached.
    pub fn furthest(&self) -> u64 {
        self.furthest
    }

    fn recall_path(&mut self) {
        if self.recalled.len() > MOST_NODES_RECALLED {
            self.recalled.clear();
        }
        for (depth, node) in self.run.tree.path().iter().enumerate() {
            let known = self.recalled.entry(node.entered).or_default();
            let children = node.folded.iter().copied().chain(self.run.tree.open_child(depth));
            let children = Vec::from_iter(children);
            let reach = |all: &[Child]| all.last().map(|child| (child.entered, child.nodes));
            if reach(&children) > reach(known) {
                *known = children;
            }
        }
    }

    /// The children that the path's node at this depth is known to get later.
    pub fn later_children(&self, depth: usize) -> impl Iterator<Item = Child> {
        let (node, now) = (self.tree().path().get(depth), self.stats().steps);
        let known = node.and_then(|node| self.recalled.get(&node.entered));
        known.into_iter().flatten().copied().filter(move |child| child.entered > now)
    }

    pub fn tree(&self) -> &Tree {
        &self.run.tree
    }

    pub fn phase(&self) -> Phase {
        self.run.search.phase()
    }

    pub fn is_exhausted(&self) -> bool {
        self.event() == Some(Event::Exhausted)
    }

    /// This step is a packing, or the last.
    pub fn has_verdict(&self) -> bool {
        matches!(self.event(), Some(Event::Found | Event::Exhausted))
    }

    pub fn ending(&self) -> Option<Ending> {
        match self.event()? {
            Event::Exhausted => Some(Ending::Exhausted),
            Event::Found => {
                match self.problem.conclude(self.placed().collect(), &mut Budget::new().start()) {
                    Outcome::Feasible(packing) => Some(Ending::Packed(packing)),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    pub fn stats(&self) -> Stats {
        self.run.stats()
    }

    pub fn event(&self) -> Option<Event> {
        match self.run.moment {
            Moment::After(event) => Some(event),
            Moment::Start | Moment::Released => None,
        }
    }

    pub fn sentence(&self) -> String {
        match self.run.moment {
            Moment::Start => format!("{} starts from the board as it stands.", self.method.name()),
            Moment::After(Event::Exhausted) if self.tree().packings > 0 => format!(
                "Every branch has been tried. The search came to a packing {}.",
                words::counted(self.tree().packings as usize, "time")
            ),
            Moment::After(event) => self.look().sentence(event, &self.problem),
            Moment::Released => {
                "No packing keeps the unpinned items where they were. Lift them, and start again from the pins.".into()
            }
        }
    }

    /// The unpinned items in the bin, with the gap.
    pub fn placed(&self) -> impl Iterator<Item = Placed> {
        self.run.held.iter().chain(self.run.search.placed()).copied()
    }

    pub fn look(&self) -> Look {
        Look {
            method: self.method,
            phase: self.phase(),
            event: self.event(),
            snapshot: Snapshot { placed: self.placed().collect(), ..self.run.search.snapshot() },
            narrator: Narrator::new(&self.problem),
        }
    }
}
