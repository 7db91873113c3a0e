//! Opens a lesson file in the background, since checking it means playing through every step.

use crate::workbench::jobs::{Job, LessonRequest, Relayed};
use crate::workbench::lesson::{Lesson, LessonError};

/// A lesson file that is being read and checked. Drop it once [`PendingLesson::poll`] has returned
/// a result. Dropping it earlier cancels the work.
pub struct PendingLesson(Job<Result<Lesson, Relayed<LessonError>>>);

impl PendingLesson {
    pub fn read(bytes: Vec<u8>) -> Self {
        Self(Job::start(LessonRequest(bytes)))
    }

    /// Returns the lesson, or why it is refused, once the job has ended.
    pub fn poll(&mut self) -> Option<Result<Lesson, Relayed<LessonError>>> {
        let Self(job) = self;
        job.poll();
        (!job.is_running()).then(|| job.take_result().unwrap_or(Err(LessonError::Unchecked.into())))
    }
}
