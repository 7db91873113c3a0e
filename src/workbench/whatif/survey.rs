//! Keeps the map of where one item can go, while a job fills it in.

use super::question::question;
use crate::analysis::{Map, Memory};
use crate::document::Document;
use crate::model::Size;
use crate::workbench::jobs::{Job, MapRequest};

/// The map of the positions of one item, in one orientation.
pub struct Survey {
    /// The board with only its pins placed, and with the mapped item lifted even if it is pinned.
    question: Document,
    item: usize,
    /// The item's size in the orientation that is being mapped.
    pub size: Size,
    pub job: Job<Map>,
}

impl Survey {
    /// Returns `old` if it already maps this item on this board, and otherwise starts a new survey.
    /// Returns `None` if there is no such item, or the pins are not a valid position.
    pub(super) fn follow(
        old: Option<Self>,
        document: &Document,
        item: usize,
        size: Size,
        memory: &Memory,
    ) -> Option<Self> {
        let mut question = question(document);
        question.items.get_mut(item)?.lift();
        if let Some(old) =
            old.filter(|old| (&old.question, old.item, old.size) == (&question, item, size))
        {
            return Some(old);
        }
        let (problem, grain) = (question.problem().ok()?, question.grain());
        let job = Job::start(MapRequest { problem, item, size, grain, memory: memory.clone() });
        Some(Self { question, item, size, job })
    }
}
