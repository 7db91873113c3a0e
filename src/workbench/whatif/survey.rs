//! The map of where the item in hand can go, as it fills in.

use super::question::question;
use crate::analysis::{Map, Memory};
use crate::document::Document;
use crate::model::Size;
use crate::workbench::jobs::{Job, MapRequest};

pub struct Survey {
    /// With the item lifted.
    question: Document,
    item: usize,
    pub size: Size,
    pub job: Job<Map>,
}

impl Survey {
    /// The old survey if it is of the same question, or else a new one.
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
