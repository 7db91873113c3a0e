//! The live verdict: whether the board can be completed, and if not, why and what would mend it.

use std::time::Duration;

use super::question;
use crate::analysis::{self, Conflict, Memory, Mend};
use crate::document::Document;
use crate::model::{Budget, Outcome, Packing};
use crate::wording::explanation;
use crate::workbench::Job;

/// Nobody asked for it, so it does not keep a core busy for longer.
const TIME_LIMIT: Duration = Duration::from_secs(10);
/// Most verdicts come this soon, and waiting for them keeps the card from flickering in a drag.
const PATIENCE: Duration = Duration::from_micros(1500);

pub struct Verdict {
    question: Document,
    /// Whether the board itself was a packing, which would be lost on the question.
    was_packed: bool,
    pub job: Job<Finding>,
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// `None` if it is proved that there is none.
    pub completion: Option<Packing>,
    pub took: Duration,
    /// With the sentence that explains it.
    pub conflict: Option<(Conflict, String)>,
    /// Each with its label.
    pub mends: Vec<(Mend, String)>,
}

fn is_all_placed(document: &Document) -> bool {
    let is_placed = |entry: &crate::document::Entry| {
        entry.place.is_some_and(|place| !place.rotated || entry.pinned || document.may_turn(entry))
    };
    document.items.iter().all(is_placed)
}

impl Verdict {
    /// `None` if the pins are not a valid position.
    pub(super) fn start(document: &Document, memory: &Memory) -> Option<Self> {
        let (problem, asked) = (document.problem().ok()?, question(document));
        let (board, was_packed) = (document.clone(), is_all_placed(document));
        let mut job =
            Job::start(Budget::new().time_limit(TIME_LIMIT), memory, move |solver, reporter| {
                let own = (was_packed && board.faults(1).is_empty()).then(|| {
                    let mut free = board.placed();
                    free.retain(|placed| !problem.is_fixed(placed.item));
                    problem.conclude(free, solver.meter)
                });
                let completion = match own {
                    Some(Outcome::Feasible(packing)) => Ok(Some(packing)),
                    _ => solver.decide(&problem),
                };
                let Ok(completion) = completion else { return };
                let mut finding = Finding {
                    completion,
                    took: reporter.elapsed(),
                    conflict: None,
                    mends: Vec::new(),
                };
                reporter.report(finding.clone());
                if finding.completion.is_some() {
                    return;
                }
                let board = question(&board);
                let conflict = analysis::conflict(&problem, solver);
                finding.conflict =
                    Some((conflict.clone(), explanation::why_not(&board, &conflict)));
                reporter.report(finding.clone());
                let turnable = Vec::from_iter(
                    (0..board.items.len()).filter(|&item| board.items[item].rotate.is_none()),
                );
                // Running out of time only leaves the list shorter.
                let _ = analysis::mends(
                    &problem,
                    &conflict,
                    &turnable,
                    board.grain(),
                    solver,
                    |mends| {
                        let labelled = |mend| {
                            let label = explanation::mend(&board, &mend);
                            (mend, label)
                        };
                        reporter.report(Finding {
                            mends: mends.into_iter().map(labelled).collect(),
                            ..finding.clone()
                        });
                    },
                );
            });
        job.wait(PATIENCE);
        job.poll();
        Some(Self { question: asked, was_packed, job })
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
