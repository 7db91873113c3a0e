//! A running search of any method, with its counts.

use super::Method;
use super::event::Event;
use super::machine::{Machine, Phase};
use super::snapshot::Snapshot;
use crate::model::{Instance, Meter, Placed, Stopped};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub steps: u64,
    /// Branches entered: items placed and dummies.
    pub nodes: u64,
    pub cuts: u64,
}

#[derive(Clone)]
pub struct Search {
    machine: Box<dyn Machine>,
    stats: Stats,
    /// How many, pins included. The work of a step and the size of a copy go by it.
    items: usize,
}

impl Search {
    pub fn new(method: Method, instance: &Instance) -> Self {
        let machine = (method.info().start)(instance);
        let items = instance.pins.len() + instance.pieces.len();
        Self { machine, stats: Stats::default(), items }
    }

    /// Takes one step. After `Found` the search goes on to the next packing; after `Exhausted` it
    /// stays exhausted.
    pub fn step(&mut self) -> Event {
        let event = self.machine.step();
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
        self.machine.prune();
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
        self.machine.depth()
    }

    pub fn phase(&self) -> Phase {
        self.machine.phase()
    }

    /// The free items that have a place: all of them, right after `Found`.
    pub fn placed(&self) -> &[Placed] {
        self.machine.placed()
    }

    pub fn snapshot(&self) -> Snapshot {
        self.machine.snapshot()
    }
}
