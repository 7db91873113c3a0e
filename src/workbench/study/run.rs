//! The whole state of a search that the user is watching, after some number of steps. Copies of
//! that state are kept so that the user can rewind.

use super::tree::Tree;
use crate::model::{Instance, Placed, Problem};
use crate::search::{Event, Method, Search, Stats};

/// What happened last in a search that the user is watching.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// The search has not taken a step yet.
    Start,
    /// The search's last step reported this event.
    After(Event),
    /// The search has just found that no packing leaves the unpinned items where the user had them,
    /// so it has started again from the pins alone.
    Released,
}

/// The whole state of a search that the user is watching. A clone goes on from the same step.
#[derive(Clone)]
pub struct Run {
    /// The unpinned items that were on the board when the search started. The search first treats
    /// them as pins. If that gives no packing, it releases them and starts again, so that a final
    /// "no packing" depends only on the real pins.
    pub held: Vec<Placed>,
    pub search: Search,
    pub moment: Moment,
    pub tree: Tree,
    /// The counts of the first search, which kept the `held` items in place. They are zero until
    /// that search fails and a second one starts.
    earlier: Stats,
}

impl Run {
    pub fn new(search: Search, held: Vec<Placed>) -> Self {
        let tree = Tree::rooted_at(0);
        Self { held, search, moment: Moment::Start, tree, earlier: Stats::default() }
    }

    /// Takes one step of the search, and records it in the tree. `problem` and `method` are needed
    /// to start a new search if no packing keeps the `held` items in place.
    pub fn step(&mut self, problem: &Problem, method: Method) {
        let event = match self.search.step() {
            // A lesson can start a search partway down its tree. Such a search is over when it
            // would backtrack past its starting node.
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

    /// The search's counts, including those from before it restarted, if it has.
    pub fn stats(&self) -> Stats {
        let (earlier, now) = (self.earlier, self.search.stats());
        Stats {
            steps: earlier.steps + now.steps,
            nodes: earlier.nodes + now.nodes,
            cuts: earlier.cuts + now.cuts,
        }
    }

    /// About how many bytes a clone of this `Run` takes.
    pub fn weight(&self) -> usize {
        self.search.weight() + self.tree.weight() + size_of_val(&self.held[..])
    }
}
