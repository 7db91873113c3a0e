//! Lets the user page through the distinct LMD packings around the pins, while they are being
//! listed.

use super::question::question;
use crate::analysis::{Memory, Solutions};
use crate::document::{Document, DocumentError};
use crate::model::Packing;
use crate::workbench::jobs::{Job, SolutionsRequest};
use crate::workbench::{Move, MoveError, Revision, Workbench};

/// The list of a board's packings, and the user's place in it.
pub struct Browser {
    /// The board with only its pins placed. The packings that are listed are this board's.
    question: Document,
    pub job: Job<Solutions>,
    /// The index in the list of the packing that is on the board. It is `None` until a packing is
    /// shown, and after the user has changed the board.
    pub shown: Option<usize>,
    /// The index of the packing to put on the board as soon as the job has found it.
    wanted: Option<usize>,
    /// The board's [`Revision`] when this `Browser` last changed or checked it. A different
    /// revision means that the user has changed the board.
    revision: Revision,
    /// Whether the board's latest undo step came from paging through the list. The next packing
    /// then replaces that step, so that one Undo takes back all the paging.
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

    /// Notes any change that the user has made to the board. Returns whether the list of packings
    /// still applies, which it does if only the places of unpinned items have changed.
    pub(super) fn follow(&mut self, bench: &Workbench) -> bool {
        if std::mem::replace(&mut self.revision, bench.revision()) == bench.revision() {
            return true;
        }
        (self.shown, self.wanted, self.has_moved) = (None, None, false);
        self.question == question(bench.document())
    }

    /// Asks for the packing `by` places after the one that is shown. Once the job that lists the
    /// packings has ended, paging wraps around at both ends of the list.
    pub(super) fn turn(&mut self, by: isize) {
        let kept = self.job.latest().map_or(0, |solutions| solutions.kept.len()).max(1);
        let next = self.shown.map_or(0, |shown| shown as isize + by);
        let next = if self.job.is_running() { next.max(0) } else { next.rem_euclid(kept as isize) };
        self.wanted = Some(next as usize);
    }

    /// Collects the packings listed so far, and puts the one that the user has paged to on the
    /// board if it has been found.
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
