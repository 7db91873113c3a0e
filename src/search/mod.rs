//! The watchable searches. Each is a state machine with its own stack: `step` does one bounded
//! piece of work and says what it was.

mod event;
mod heights;
mod histogram;
mod lmao;
mod mv;
mod point_set;
mod run;
mod stock;
#[cfg(test)]
mod tests;
mod tsbp;

pub use event::{Branch, Cut, Event, Rejection};
pub use histogram::Column;
pub use run::{Count, count, each_lmd_packing, is_lmd, solve};

use crate::model::{ActivePoint, Instance, Meter, Placed, Rect, Stopped};
use lmao::Lmao;
use mv::Mv;
use tsbp::Tsbp;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    Mv,
    #[default]
    Lmao,
    Tsbp,
}

impl Method {
    pub const ALL: [Method; 3] = [Method::Mv, Method::Lmao, Method::Tsbp];

    pub fn name(self) -> &'static str {
        match self {
            Method::Mv => "MV",
            Method::Lmao => "LMAO",
            Method::Tsbp => "TSBP",
        }
    }
}

/// Which half of TSBP is at work. MV and LMAO have only the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Choosing x-coordinates on the histogram.
    Outer,
    /// Placing whole items.
    Inner,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub steps: u64,
    /// Branches entered: items placed and dummies.
    pub nodes: u64,
    pub cuts: u64,
}

/// What a search has laid out just now. Sizes include the gap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    /// The free items that are in the bin.
    pub placed: Vec<Placed>,
    /// The space given up, in pieces that do not overlap.
    pub dummies: Vec<Rect>,
    /// Least first.
    pub points: Vec<ActivePoint>,
    /// TSBP's histogram, from the left.
    pub columns: Vec<Column>,
    /// The items on that histogram, in the order added. Only their x is chosen.
    pub added: Vec<Placed>,
}

impl Snapshot {
    /// More points than this would not be told apart on a screen.
    pub const MOST_POINTS: usize = 200;
}

#[derive(Clone)]
enum Machine {
    Mv(Mv),
    Lmao(Lmao),
    Tsbp(Box<Tsbp>),
}

#[derive(Clone)]
pub struct Search {
    machine: Machine,
    stats: Stats,
    /// How many, pins included. The work of a step and the size of a copy go by it.
    items: usize,
}

impl Search {
    pub fn new(method: Method, instance: &Instance) -> Self {
        let machine = match method {
            Method::Mv => Machine::Mv(Mv::new(instance)),
            Method::Lmao => Machine::Lmao(Lmao::new(instance, |_| None)),
            Method::Tsbp => Machine::Tsbp(Box::new(Tsbp::new(instance))),
        };
        let items = instance.pins.len() + instance.pieces.len();
        Self { machine, stats: Stats::default(), items }
    }

    /// Takes one step. After `Found` the search goes on to the next packing; after `Exhausted` it
    /// stays exhausted.
    pub fn step(&mut self) -> Event {
        let event = match &mut self.machine {
            Machine::Mv(search) => search.step(),
            Machine::Lmao(search) => search.step(),
            Machine::Tsbp(search) => search.step(),
        };
        self.stats.steps += 1;
        self.stats.nodes += u64::from(matches!(event, Event::Take(_)));
        self.stats.cuts += u64::from(matches!(event, Event::Cut(_)));
        event
    }

    /// Takes one step, and charges it to the meter.
    pub fn metered_step(&mut self, meter: &mut Meter) -> Result<Event, Stopped> {
        meter.spend(50 + 5 * self.items)?;
        let event = self.step();
        meter.count_nodes(u64::from(matches!(event, Event::Take(_))));
        Ok(event)
    }

    /// Takes back the branch that the last step took, without looking below it.
    pub fn skip_subtree(&mut self) {
        match &mut self.machine {
            Machine::Mv(search) => search.prune(),
            Machine::Lmao(search) => search.prune(),
            Machine::Tsbp(search) => search.prune(),
        }
        self.step();
    }

    /// The same search, with its counts set back to nothing.
    pub fn recounted(self) -> Self {
        Self { stats: Stats::default(), ..self }
    }

    /// About how many bytes a copy takes, erring on the high side.
    pub fn weight(&self) -> usize {
        2000 + 500 * self.items + 500 * self.depth()
    }

    pub fn stats(&self) -> Stats {
        self.stats
    }

    /// How many branches lead from the root to here.
    pub fn depth(&self) -> usize {
        match &self.machine {
            Machine::Mv(search) => search.placed().len(),
            Machine::Lmao(search) => search.depth(),
            Machine::Tsbp(search) => search.depth(),
        }
    }

    pub fn phase(&self) -> Phase {
        match &self.machine {
            Machine::Tsbp(search) if search.inner().is_none() => Phase::Outer,
            _ => Phase::Inner,
        }
    }

    /// The free items that have a place: all of them, right after `Found`.
    pub fn placed(&self) -> &[Placed] {
        match &self.machine {
            Machine::Mv(search) => search.placed(),
            Machine::Lmao(search) => search.placed(),
            Machine::Tsbp(search) => search.inner().map_or(&[], Lmao::placed),
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        match &self.machine {
            Machine::Mv(search) => search.snapshot(),
            Machine::Lmao(search) => search.snapshot(),
            Machine::Tsbp(search) => search.snapshot(),
        }
    }
}
