//! The search tree as far as it is worth keeping: the path to the current node, and beside it each
//! finished subtree folded to its size. That is small however many nodes there have been.

use std::collections::VecDeque;

use crate::search::{Branch, Event};

/// A node keeps its latest finished children. Those before are only counted.
const MOST_FOLDS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Child {
    pub branch: Branch,
    /// The step that took the branch.
    pub entered: u64,
    /// The last step before it was taken back. An open branch has none.
    pub last: Option<u64>,
    /// In its subtree, itself included.
    pub nodes: u64,
    pub packings: u64,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    /// The step that led here.
    pub entered: u64,
    /// How many finished children came before `folded`.
    pub elided: u64,
    pub folded: VecDeque<Child>,
    /// The child that the path goes on through. Its counts are the tree's before it was entered.
    open: Option<Child>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// From the root. Never empty.
    path: Vec<Node>,
    pub nodes: u64,
    pub packings: u64,
}

impl Tree {
    pub(super) fn rooted_at(step: u64) -> Self {
        Self { path: vec![Node { entered: step, ..Node::default() }], nodes: 0, packings: 0 }
    }

    pub(super) fn record(&mut self, step: u64, event: Event) {
        let depth = self.path.len() - 1;
        match event {
            Event::Take(branch) => {
                let Self { nodes, packings, .. } = *self;
                self.path[depth].open =
                    Some(Child { branch, entered: step, last: None, nodes, packings });
                self.path.push(Node { entered: step, ..Node::default() });
                self.nodes += 1;
            }
            Event::Backtrack(_) if depth > 0 => {
                let child = self.open_child(depth - 1);
                self.path.pop();
                let parent = &mut self.path[depth - 1];
                parent.open = None;
                if parent.folded.len() == MOST_FOLDS {
                    parent.folded.pop_front();
                    parent.elided += 1;
                }
                parent.folded.extend(child.map(|child| Child { last: Some(step - 1), ..child }));
            }
            Event::Found => self.packings += 1,
            _ => {}
        }
    }

    pub fn path(&self) -> &[Node] {
        &self.path
    }

    /// The branch that the path takes from its node at this depth, with its counts so far.
    pub fn open_child(&self, depth: usize) -> Option<Child> {
        let open = self.path.get(depth)?.open?;
        Some(Child {
            nodes: self.nodes - open.nodes,
            packings: self.packings - open.packings,
            ..open
        })
    }

    /// About how many bytes a copy takes.
    pub(super) fn weight(&self) -> usize {
        let each = |node: &Node| size_of::<Node>() + node.folded.len() * size_of::<Child>();
        self.path.iter().map(each).sum()
    }
}
