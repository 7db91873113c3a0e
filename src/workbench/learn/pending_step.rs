//! Begins a step of a lesson. A step with random items must first wait for its board.

use super::attempt::StepAttempt;
use crate::document::Document;
use crate::workbench::Workbench;
use crate::workbench::jobs::{Job, NewBoard, RandomBoardRequest, Relayed};
use crate::workbench::lesson::{InStep, Lesson, StepBoard, StepError};
use crate::workbench::study::Study;

/// A lesson step that has begun: the learner's attempt, the board, and the search that the step
/// shows, if any.
pub type BegunStep = (StepAttempt, Workbench, Option<Study>);

/// A lesson step that is about to begin, and may be waiting for a random board. Drop it once
/// [`PendingStep::poll`] has returned a result.
pub struct PendingStep {
    lesson: Lesson,
    index: usize,
    seed: u64,
    board: Source,
}

/// A lesson step's board, or the background job that is generating it.
enum Source {
    Ready(Document),
    Generating(Job<Result<NewBoard, Relayed<StepError>>>),
}

impl PendingStep {
    /// Prepares the step at `index`, or the last step if the lesson is shorter than that. `seed`
    /// decides the items of a random board.
    pub fn start(lesson: &Lesson, index: usize, seed: u64) -> Self {
        let index = index.min(lesson.steps.len() - 1);
        let board = match lesson.steps[index].board {
            StepBoard::Fixed(ref document) => Source::Ready(document.clone()),
            StepBoard::Random(board) => {
                Source::Generating(Job::start(RandomBoardRequest { board, seed }))
            }
        };
        Self { lesson: lesson.clone(), index, seed, board }
    }

    /// Begins the lesson step and returns it, or returns `None` while its random board is still
    /// being generated.
    pub fn poll(&mut self) -> Option<Result<BegunStep, InStep<Relayed<StepError>>>> {
        let board = match &mut self.board {
            Source::Ready(document) => Ok(document.clone()),
            Source::Generating(job) => {
                job.poll();
                if job.is_running() {
                    return None;
                }
                let result = job.take_result().unwrap_or(Err(StepError::NoRandomProblem.into()));
                result.map(|NewBoard(document)| document)
            }
        };
        let begun = board.and_then(|document| {
            let (bench, study) = self.lesson.set_up(self.index, document)?;
            Ok((StepAttempt::new(self.lesson.clone(), self.index, self.seed), bench, study))
        });
        Some(begun.map_err(|cause| InStep { index: self.index, cause }))
    }
}
