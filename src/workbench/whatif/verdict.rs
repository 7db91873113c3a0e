//! The live verdict: whether the board can be completed, and if not, why and what would mend it.

use super::question::question;
use crate::analysis::Memory;
use crate::document::Document;
use crate::workbench::jobs::{Finding, Job, VerdictRequest, is_all_placed};

pub struct Verdict {
    question: Document,
    /// Whether the board itself was a packing, which would be lost on the question.
    was_packed: bool,
    pub job: Job<Finding>,
}

impl Verdict {
    /// `None` if the pins are not a valid position.
    pub(super) fn start(document: &Document, memory: &Memory) -> Option<Self> {
        let (problem, question) = (document.problem().ok()?, question(document));
        let mut job =
            Job::start(VerdictRequest { board: document.clone(), problem, memory: memory.clone() });
        job.poll();
        Some(Self { question, was_packed: is_all_placed(document), job })
    }

    pub(super) fn is_about(&self, document: &Document) -> bool {
        let has_news = self.finding().is_none() && !self.was_packed && is_all_placed(document);
        !has_news && self.question == question(document)
    }

    pub fn finding(&self) -> Option<&Finding> {
        self.job.latest()
    }

    pub fn pin_count(&self) -> usize {
        self.question.pin_count()
    }
}
