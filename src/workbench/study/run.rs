//! The whole state of a watched search after some number of steps. The timeline's checkpoints are
//! copies of it.

use super::tree::Tree;
use crate::model::{Instance, Placed, Problem};
use crate::search::{Event, Method, Search, Stats};

/// What happened last in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// No step has been taken yet.
    Start,
    /// The last step reported this event.
    After(Event),
    /// The last step showed that no packing keeps the held items in place, so the search has
    /// started again without them.
    Released,
}

#[derive(Clone)]
pub struct Run {
    /// The unpinned items that were on the board when the search started. The search first treats
    /// them as pins. If that gives no packing, it releases them and starts again, so that a final
    /// "no packing" depends only on the real pins.
    pub held: Vec<Placed>,
    pub search: Search,
    pub moment: Moment,
    pub tree: Tree,
    /// The counts of the search that ran before the held items were released.
    earlier: Stats,
}

impl Run {
    pub fn new(search: Search, held: Vec<Placed>) -> Self {
        let tree = Tree::rooted_at(0);
        Self { held, search, moment: Moment::Start, tree, earlier: Stats::default() }
    }

    /// Takes one step and records it in the tree. `problem` and `method` are needed to start again
    /// if the held items must be released.
    pub fn step(&mut self, problem: &Problem, method: Method) {
        let event = match self.search.step() {
            // A lesson can start a run partway down the search tree. Such a run is over when the
            // search would backtrack past its starting node.
            Event::Backtrack(_) | Event::InnerEnd if self.tree.path().len() == 1 => {
                Event::Exhausted
            }
            event => event,
        };
        self.moment = Moment::After(event);
        self.tree.record(self.stats().steps, event);
        if event == Event::Exhausted && !self.held.is_empty() && self.tree.packings == 0 {
            self.held.clear();
            self.earlier = self.search.stats();
            self.search = Search::new(method, &Instance::new(problem));
            self.tree = Tree::rooted_at(self.earlier.steps);
            self.moment = Moment::Released;
        }
    }

    /// The counts of the whole run, including the steps before any release.
    pub fn stats(&self) -> Stats {
        let (earlier, now) = (self.earlier, self.search.stats());
        Stats {
            steps: earlier.steps + now.steps,
            nodes: earlier.nodes + now.nodes,
            cuts: earlier.cuts + now.cuts,
        }
    }

    /// About how many bytes a copy takes.
    pub fn weight(&self) -> usize {
        self.search.weight() + self.tree.weight() + size_of_val(&self.held[..])
    }
}
