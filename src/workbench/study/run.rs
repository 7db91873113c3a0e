//! All that a watched search is after some number of steps. A copy of it is a checkpoint.

use super::tree::Tree;
use crate::model::{Instance, Placed, Problem};
use crate::search::{Event, Method, Search, Stats};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    Start,
    After(Event),
    /// The search has just let go of the items that it held, and begun again.
    Released,
}

#[derive(Clone)]
pub struct Run {
    /// Unpinned items that were already on the board. The search goes on from them, and lets them
    /// go if they lead nowhere, so that its verdict is always about the pins alone.
    pub held: Vec<Placed>,
    pub search: Search,
    pub moment: Moment,
    pub tree: Tree,
    /// The work done before letting go.
    earlier: Stats,
}

impl Run {
    pub fn new(search: Search, held: Vec<Placed>) -> Self {
        let tree = Tree::rooted_at(0);
        Self { held, search, moment: Moment::Start, tree, earlier: Stats::default() }
    }

    pub fn step(&mut self, problem: &Problem, method: Method) {
        let event = match self.search.step() {
            // A run that began below the search's root ends where it began.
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
