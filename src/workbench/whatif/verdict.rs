//! The Sandbox's verdict: whether the board can be completed, and if it cannot, why not and which
//! changes would let the items fit.

use super::question::question;
use crate::analysis::Memory;
use crate::document::Document;
use crate::workbench::jobs::{Finding, Job, VerdictRequest, is_all_placed};

/// Whether one board can be completed and, if not, why. A background job works out the answer.
pub struct Verdict {
    /// The board with only its pins placed. The verdict depends on nothing else.
    question: Document,
    /// Whether every item was placed when the job started, so that the job could try the user's own
    /// packing as the answer.
    was_packed: bool,
    pub job: Job<Finding>,
}

impl Verdict {
    /// Starts the job that judges the board, and collects its first reply if that comes at once.
    /// Returns `None` if the board is not a valid problem, as when two pins overlap.
    pub(super) fn start(document: &Document, memory: &Memory) -> Option<Self> {
        let (problem, question) = (document.problem().ok()?, question(document));
        let mut job =
            Job::start(VerdictRequest { board: document.clone(), problem, memory: memory.clone() });
        job.poll();
        Some(Self { question, was_packed: is_all_placed(document), job })
    }

    /// Whether this verdict still serves for `document`. It does not if anything but the places of
    /// unpinned items has changed. Nor does it if the job has no answer yet and the user has since
    /// placed every item, because a new job can take that packing as its answer.
    pub(super) fn is_about(&self, document: &Document) -> bool {
        let has_news = self.finding().is_none() && !self.was_packed && is_all_placed(document);
        !has_news && self.question == question(document)
    }

    /// What the job has found so far, or `None` if it has not decided the board.
    pub fn finding(&self) -> Option<&Finding> {
        self.job.latest()
    }

    pub fn pin_count(&self) -> usize {
        self.question.pin_count()
    }
}
