//! The questions that the Sandbox keeps asking about its board, each on a thread of its own.
//!
//! Each answer is tied to the question that it is for, and goes when that changes.

mod browser;
mod question;
mod survey;
mod task;
mod verdict;

pub use browser::Browser;
pub use survey::Survey;
pub use task::{Task, TaskError};
pub use verdict::Verdict;

pub use super::jobs::Finding;
use super::{MoveError, Workbench};
use crate::analysis::{Goal, Memory};
use crate::document::{Document, DocumentError};
use crate::model::Size;

#[derive(Default)]
pub struct WhatIf {
    memory: Memory,
    pub verdict: Option<Verdict>,
    pub survey: Option<Survey>,
    pub task: Option<Task>,
    pub browser: Option<Browser>,
}

impl WhatIf {
    /// Keeps the verdict on `supposed`: the board, or what a move in the making would make of it.
    pub fn consider(&mut self, supposed: &Document) {
        if self.task.as_ref().is_some_and(Task::is_running) {
            self.verdict = None;
        } else if self.verdict.as_ref().is_none_or(|verdict| !verdict.is_about(supposed)) {
            // The old one must stop first, to leave its core to the new.
            self.verdict = None;
            self.verdict = Verdict::start(supposed, &self.memory);
        }
    }

    /// Keeps the map on this item, lying as this size.
    pub fn map(&mut self, document: &Document, wanted: Option<(usize, Size)>) {
        self.survey = wanted.and_then(|(item, size)| {
            Survey::follow(self.survey.take(), document, item, size, &self.memory)
        });
    }

    /// Completes the packing, or with a goal looks for the best one.
    pub fn begin(&mut self, goal: Option<Goal>, bench: &Workbench) -> Result<(), TaskError> {
        self.task = Some(Task::start(goal, bench, &self.memory)?);
        (self.verdict, self.survey, self.browser) = (None, None, None);
        Ok(())
    }

    /// Goes to the next solution, or the previous one.
    pub fn browse(&mut self, by: isize, bench: &Workbench) -> Result<(), DocumentError> {
        self.task = None;
        match &mut self.browser {
            Some(browser) => browser.turn(by),
            None => self.browser = Some(Browser::start(bench, &self.memory)?),
        }
        Ok(())
    }

    /// Takes in what has been found, and makes the moves that it calls for.
    pub fn poll(&mut self, bench: &mut Workbench) -> Result<(), MoveError> {
        self.task.take_if(|task| !task.is_about(bench));
        self.browser.take_if(|browser| !browser.follow(bench));
        self.verdict.iter_mut().for_each(|verdict| _ = verdict.job.poll());
        self.survey.iter_mut().for_each(|survey| _ = survey.job.poll());
        self.task.iter_mut().try_for_each(|task| task.poll(bench))?;
        self.browser.iter_mut().try_for_each(|browser| browser.poll(bench))
    }

    /// Stops whatever is running. What it has found stays.
    pub fn cancel(&self) {
        self.verdict.iter().for_each(|verdict| verdict.job.cancel());
        self.survey.iter().for_each(|survey| survey.job.cancel());
        self.task.iter().for_each(|task| task.job.cancel());
        self.browser.iter().for_each(|browser| browser.job.cancel());
    }

    pub fn is_busy(&self) -> bool {
        self.verdict.iter().any(|verdict| verdict.job.is_running())
            || self.survey.iter().any(|survey| survey.job.is_running())
            || self.task.iter().any(Task::is_running)
            || self.browser.iter().any(|browser| browser.job.is_running())
    }
}
