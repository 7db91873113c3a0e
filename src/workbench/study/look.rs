//! One moment of a search, in the form from which the board is drawn and narrated.

use crate::document::Document;
use crate::model::{Placed, Placement, Problem};
use crate::search::{Event, Method, Phase, Snapshot};
use crate::wording::Narrator;
use crate::workbench::Move;

/// What a search looks like at one moment. Items' sizes are grown by the gap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Look {
    pub method: Method,
    pub phase: Phase,
    /// What the search's latest step did. It is `None` before the first step, just after a restart,
    /// and in a race.
    pub event: Option<Event>,
    pub snapshot: Snapshot,
    /// Puts the search's events into words, and converts their rectangles to sizes without the gap.
    pub narrator: Narrator,
}

impl Look {
    /// The move that puts the search's placed items on the board, so that the user can go on by
    /// hand.
    pub fn take_over(&self, document: &Document) -> Move {
        let placement = |&Placed { item, rect }: &Placed| {
            (item, Placement::covering(rect.grown(-document.gap), document.items[item].size))
        };
        Move::TakeOver(self.snapshot.placed.iter().map(placement).collect())
    }

    /// The sentence for `event`, with details from this position, such as which item is in the way.
    pub(super) fn sentence(&self, event: Event, problem: &Problem) -> String {
        let items = problem.obstacles().chain(self.snapshot.placed.iter().copied());
        self.narrator.sentence_in(event, &self.snapshot, items)
    }
}
