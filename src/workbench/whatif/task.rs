//! What the user has asked the engine to do to the board: complete it, shrink it or fill it.

use std::time::Duration;

use crate::analysis::{self, Best, Goal, Memory, Optimum};
use crate::document::Document;
use crate::model::{Budget, Outcome};
use crate::workbench::{Job, Move, MoveError, Revision, Workbench};

/// An optimum is often out of reach, so that search ends by itself. Completing does not.
const OPTIMISING: Duration = Duration::from_secs(60);

pub struct Task {
    pub goal: Option<Goal>,
    pub job: Job<Optimum>,
    /// The board as the task last left it.
    revision: Revision,
    /// It has made a move, which each better packing replaces.
    has_moved: bool,
}

impl Task {
    pub(super) fn start(
        goal: Option<Goal>,
        bench: &Workbench,
        memory: &Memory,
    ) -> Result<Self, String> {
        let document = bench.document();
        let problem = match goal {
            Some(Goal::Shrink(_)) if document.items.is_empty() => {
                return Err("there are no items to shrink the bin around".into());
            }
            Some(Goal::Shrink(how)) => {
                Document { bin: how.roomiest(document.bin), ..document.clone() }.problem()
            }
            _ => document.problem(),
        }
        .map_err(|error| error.to_string())?;
        // One core is left for drawing.
        let budget =
            Budget::new().threads(std::thread::available_parallelism().map_or(1, usize::from) - 1);
        let budget = if goal.is_some() { budget.time_limit(OPTIMISING) } else { budget };
        let job = Job::start(budget, memory, move |solver, reporter| {
            reporter.report(match goal {
                Some(goal) => analysis::optimise(&problem, goal, solver, |sofar| {
                    reporter.report(sofar.clone())
                }),
                None => match solver.ask(&problem, u64::MAX) {
                    Ok(Outcome::Feasible(packing)) => Optimum {
                        best: Some(Best::whole(problem.bin, &packing, 0)),
                        ..Optimum::default()
                    },
                    Ok(Outcome::Infeasible(reason)) => {
                        Optimum { refuted: Some(reason), ..Optimum::default() }
                    }
                    _ => Optimum::default(),
                },
            });
        });
        Ok(Self { goal, job, revision: bench.revision(), has_moved: false })
    }

    pub(super) fn is_about(&self, bench: &Workbench) -> bool {
        self.revision == bench.revision()
    }

    pub fn is_running(&self) -> bool {
        self.job.is_running()
    }

    pub(super) fn poll(&mut self, bench: &mut Workbench) -> Result<(), MoveError> {
        if self.job.poll()
            && let Some(best) = self.job.latest().and_then(|optimum| optimum.best.clone())
        {
            bench.make_or_amend(Move::Adopt(best), self.has_moved)?;
            self.has_moved |= !self.is_about(bench);
            self.revision = bench.revision();
        }
        Ok(())
    }
}
