//! Pages through the distinct LMD packings around the pins.

use super::question::question;
use crate::analysis::{Memory, Solutions};
use crate::document::{Document, DocumentError};
use crate::model::Packing;
use crate::workbench::jobs::{Job, SolutionsRequest};
use crate::workbench::{Move, MoveError, Revision, Workbench};

pub struct Browser {
    question: Document,
    pub job: Job<Solutions>,
    /// The solution that is on the board, if the board is as the browser left it.
    pub shown: Option<usize>,
    /// The one that is to be, once it has been found.
    wanted: Option<usize>,
    revision: Revision,
    has_moved: bool,
}

impl Browser {
    pub(super) fn start(bench: &Workbench, memory: &Memory) -> Result<Self, DocumentError> {
        let problem = bench.document().problem()?;
        let job = Job::start(SolutionsRequest { problem, memory: memory.clone() });
        let question = question(bench.document());
        Ok(Self {
            question,
            job,
            shown: None,
            wanted: Some(0),
            revision: bench.revision(),
            has_moved: false,
        })
    }

    /// Returns whether its solutions are still the board's.
    pub(super) fn follow(&mut self, bench: &Workbench) -> bool {
        if std::mem::replace(&mut self.revision, bench.revision()) == bench.revision() {
            return true;
        }
        (self.shown, self.wanted, self.has_moved) = (None, None, false);
        self.question == question(bench.document())
    }

    /// Once the list has ended, it goes round.
    pub(super) fn turn(&mut self, by: isize) {
        let kept = self.job.latest().map_or(0, |solutions| solutions.kept.len()).max(1);
        let next = self.shown.map_or(0, |shown| shown as isize + by);
        let next = if self.job.is_running() { next.max(0) } else { next.rem_euclid(kept as isize) };
        self.wanted = Some(next as usize);
    }

    pub(super) fn poll(&mut self, bench: &mut Workbench) -> Result<(), MoveError> {
        self.job.poll();
        if let Some((wanted, solutions)) = self.wanted.zip(self.job.latest())
            && let Some(packing) = solutions.kept.get(wanted)
        {
            bench.make_or_amend(Move::Complete(Packing::clone(packing)), self.has_moved)?;
            self.has_moved |= self.revision != bench.revision();
            (self.shown, self.revision) = (self.wanted.take(), bench.revision());
        }
        Ok(())
    }
}
