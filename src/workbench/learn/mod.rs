//! Taking a lesson: opening its file, beginning a step, and working through that step.
//!
//! Each of those three stages can need a solver, which then runs as a background job. So each has a
//! `poll` method for the app to call once a frame. What lessons hold, and their rules, are in
//! [`super::lesson`].

mod attempt;
mod pending_lesson;
mod pending_step;
#[cfg(test)]
mod tests;

pub use attempt::StepAttempt;
pub use pending_lesson::PendingLesson;
pub use pending_step::PendingStep;
