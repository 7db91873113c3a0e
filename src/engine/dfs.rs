//! A depth-first search that can be paused and resumed.

use crate::model::{Meter, Stopped};

/// A search tree for [`Dfs`] to walk. It keeps a separate state for each depth of the current path,
/// so backtracking has nothing to undo.
pub trait Tree: Send {
    type Branch: Copy + Send;

    /// Examines the node at `depth`, and pushes its branches onto `branches`. The last one pushed
    /// is tried first. Pushing none marks the node as a dead end.
    fn expand(&mut self, depth: usize, branches: &mut Vec<Self::Branch>) -> Node;

    /// Builds the state at `depth + 1` by applying `branch` to the state at `depth`.
    fn descend(&mut self, depth: usize, branch: Self::Branch);

    /// Called when every branch of the node at `depth` has been searched without reaching a
    /// solution. `nodes` is how many nodes that took. It is not called for a node that has no
    /// branches.
    fn refuted(&mut self, _depth: usize, _nodes: u64) {}
}

/// What [`Tree::expand`] found a node to be.
pub enum Node {
    /// A complete solution of the tree's problem.
    Leaf,
    /// A node that is not a solution. The number is the cost of examining it, in [`Meter`] units.
    Inner(usize),
}

/// Why [`Dfs::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The search has reached a solution. It stays at that node until [`Dfs::abandon`] is called.
    Leaf,
    /// Every branch has been tried.
    Exhausted,
    /// The work allowed for this call is used up.
    Paused,
}

/// A node on the current path whose branches are being tried.
struct Frame {
    /// The index in `Dfs::branches` of this node's first branch.
    first: usize,
    branch_count: usize,
    /// The search's node count when this node was entered.
    nodes_before: u64,
}

/// A depth-first search of a [`Tree`], which can be paused and resumed.
pub struct Dfs<T: Tree> {
    pub tree: T,
    /// The untried branches of every node on the path, with the deepest node's last.
    branches: Vec<T::Branch>,
    /// The ancestors of the current node, from the root down.
    frames: Vec<Frame>,
    /// Whether the current node has been examined or abandoned, so that the search must move to
    /// another.
    is_closed: bool,
    /// How many nodes of the current path, counted from the root, have had part of their subtree
    /// skipped by [`Dfs::abandon`]. Those subtrees may hold solutions, so they must not be reported
    /// to [`Tree::refuted`].
    abandoned_under: usize,
    /// The depth of the deepest node that has stayed on the path since the last call of
    /// `take_stable_depth`.
    stable: usize,
    nodes: u64,
}

impl<T: Tree> Dfs<T> {
    pub fn new(tree: T) -> Self {
        Self {
            tree,
            branches: Vec::new(),
            frames: Vec::new(),
            is_closed: false,
            abandoned_under: 0,
            stable: 0,
            nodes: 0,
        }
    }

    /// Searches until it reaches a solution, runs out of branches, or [`Meter::work`] reaches
    /// `until`.
    pub fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Halt, Stopped> {
        loop {
            if self.is_closed && !self.move_on() {
                return Ok(Halt::Exhausted);
            }
            if meter.work() >= until {
                return Ok(Halt::Paused);
            }
            let first = self.branches.len();
            let Node::Inner(work) = self.tree.expand(self.frames.len(), &mut self.branches) else {
                return Ok(Halt::Leaf);
            };
            if self.branches.len() > first {
                self.frames.push(Frame {
                    first,
                    branch_count: self.branches.len() - first,
                    nodes_before: self.nodes,
                });
            }
            self.is_closed = true;
            self.nodes += 1;
            meter.count_nodes(1);
            meter.spend(work)?;
        }
    }

    /// Takes the next untried branch, backtracking as far as needed. Returns `false` if there is
    /// none.
    fn move_on(&mut self) -> bool {
        while let Some(frame) = self.frames.last() {
            let depth = self.frames.len() - 1;
            if self.branches.len() > frame.first
                && let Some(branch) = self.branches.pop()
            {
                self.tree.descend(depth, branch);
                (self.is_closed, self.stable) = (false, self.stable.min(depth));
                return true;
            }
            if depth >= self.abandoned_under {
                self.tree.refuted(depth, self.nodes - frame.nodes_before);
            }
            self.abandoned_under = self.abandoned_under.min(depth);
            self.frames.pop();
        }
        false
    }

    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    /// Skips the rest of the subtree of the path's node at `depth`. The caller has ruled that node
    /// out for a reason that the tree does not know.
    pub fn abandon(&mut self, depth: usize) {
        if let Some(frame) = self.frames.get(depth) {
            self.branches.truncate(frame.first);
        }
        self.frames.truncate(depth);
        (self.is_closed, self.abandoned_under) = (true, depth);
    }

    /// The depth down to which the path from the root to the current node has not changed since the
    /// last call. It is `usize::MAX` if the search has taken no branch since then.
    pub fn take_stable_depth(&mut self) -> usize {
        std::mem::replace(&mut self.stable, usize::MAX)
    }

    /// Estimates the fraction of the tree that has been searched, by assuming that all branches of
    /// a node are equally large.
    pub fn progress(&self) -> f64 {
        let (mut done, mut end) = (0.0, self.branches.len());
        for frame in self.frames.iter().rev() {
            let finished = (frame.branch_count - (end - frame.first)).saturating_sub(1);
            (done, end) = ((finished as f64 + done) / frame.branch_count as f64, frame.first);
        }
        done
    }
}
