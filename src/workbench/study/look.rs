//! One moment of a search, in the form from which the board is drawn and narrated.

use crate::document::Document;
use crate::model::{Placed, Placement, Problem};
use crate::search::{Event, Method, Phase, Snapshot};
use crate::wording::Narrator;
use crate::workbench::Move;

/// A search at one moment. Sizes include the gap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Look {
    pub method: Method,
    pub phase: Phase,
    /// What has just happened.
    pub event: Option<Event>,
    pub snapshot: Snapshot,
    pub narrator: Narrator,
}

impl Look {
    /// The move that puts this position on the board.
    pub fn take_over(&self, document: &Document) -> Move {
        let placement = |&Placed { item, rect }: &Placed| {
            (item, Placement::covering(rect.grown(-document.gap), document.items[item].size))
        };
        Move::TakeOver(self.snapshot.placed.iter().map(placement).collect())
    }

    /// The sentence for `event`, with this position's figures.
    pub(super) fn sentence(&self, event: Event, problem: &Problem) -> String {
        let items = problem.obstacles().chain(self.snapshot.placed.iter().copied());
        self.narrator.sentence_in(event, &self.snapshot, items)
    }
}
