//! A search that the user watches, started from the board as it stands.

use super::Move;
use crate::formats::{Document, Narrator};
use crate::model::{Budget, Instance, Outcome, Packing, Placed, Placement, Problem};
use crate::search::{Event, Method, Phase, Search, Snapshot, Stats};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Packed(Packing),
    NoCompletion,
}

#[derive(Clone, Copy)]
enum Moment {
    Start,
    After(Event),
    /// The search has just let go of the items that it held, and begun again.
    Released,
}

pub struct Watch {
    method: Method,
    problem: Problem,
    /// Unpinned items that were already on the board. The search goes on from them, and lets them
    /// go if they lead nowhere, so that its verdict is always about the pins alone.
    held: Vec<Placed>,
    search: Search,
    /// The work done before letting go.
    earlier: Stats,
    moment: Moment,
    ending: Option<Ending>,
}

impl Watch {
    pub fn start(document: &Document, method: Method) -> Result<Self, String> {
        let problem = document.problem()?;
        let is_unfinished = document.items.iter().any(|entry| entry.place.is_none());
        let holding = is_unfinished.then(|| document.problem_holding(|_| true).ok()).flatten();
        let instance = Instance::new(holding.as_ref().unwrap_or(&problem));
        let held = instance.pins.iter().filter(|placed| !problem.is_fixed(placed.item));
        Ok(Self {
            method,
            held: held.copied().collect(),
            search: Search::new(method, &instance),
            problem,
            earlier: Stats::default(),
            moment: Moment::Start,
            ending: None,
        })
    }

    /// Takes one step, unless the search has ended.
    pub fn step(&mut self) {
        if self.ending.is_some() {
            return;
        }
        let event = self.search.step();
        self.moment = Moment::After(event);
        match event {
            Event::Found => {
                let outcome =
                    self.problem.conclude(self.placed().collect(), &mut Budget::new().start());
                if let Outcome::Feasible(packing) = outcome {
                    self.ending = Some(Ending::Packed(packing));
                }
            }
            Event::Exhausted if self.held.is_empty() => self.ending = Some(Ending::NoCompletion),
            Event::Exhausted => {
                self.held.clear();
                self.earlier = self.search.stats();
                self.search = Search::new(self.method, &Instance::new(&self.problem));
                self.moment = Moment::Released;
            }
            _ => {}
        }
    }

    pub fn method(&self) -> Method {
        self.method
    }

    pub fn phase(&self) -> Phase {
        self.search.phase()
    }

    pub fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    pub fn stats(&self) -> Stats {
        let (earlier, now) = (self.earlier, self.search.stats());
        Stats {
            steps: earlier.steps + now.steps,
            nodes: earlier.nodes + now.nodes,
            cuts: earlier.cuts + now.cuts,
        }
    }

    pub fn event(&self) -> Option<Event> {
        match self.moment {
            Moment::After(event) => Some(event),
            Moment::Start | Moment::Released => None,
        }
    }

    pub fn narrator(&self) -> Narrator {
        Narrator::new(&self.problem)
    }

    pub fn sentence(&self) -> String {
        match self.moment {
            Moment::Start => format!("{} starts from the board as it stands.", self.method.name()),
            Moment::After(event) => self.narrator().sentence(event),
            Moment::Released => {
                "No packing keeps the unpinned items where they were. Lift them, and start again from the pins.".into()
            }
        }
    }

    /// The unpinned items in the bin, with the gap.
    pub fn placed(&self) -> impl Iterator<Item = Placed> {
        self.held.iter().chain(self.search.placed()).copied()
    }

    pub fn snapshot(&self) -> Snapshot {
        self.search.snapshot()
    }

    /// The move that puts the search's position on the board.
    pub fn take_over(&self) -> Move {
        let placement = |Placed { item, rect }| {
            (
                item,
                Placement::covering(rect.grown(-self.problem.gap), self.problem.items[item].size),
            )
        };
        Move::TakeOver(self.placed().map(placement).collect())
    }
}
