//! The exercise of watching a search, and stopping it at a certain kind of step.

use super::rules::{Judgement, MOST_SEARCH_STEPS, Rules, STEPS_AT_A_TIME};
use super::solve::tutor_after;
use crate::document::Document;
use crate::search::Method;
use crate::workbench::Workbench;
use crate::workbench::lesson::act::{Act, Pointer};
use crate::workbench::lesson::appraisal::Appraisal;
use crate::workbench::lesson::error::{Mistake, StepError, WrongMove};
use crate::workbench::lesson::turn::Turn;
use crate::workbench::study::{Goal, Landmark, Mode, Study};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Watch {
    pub method: Method,
    /// The branches that are already taken. Only the part of the search below them is watched.
    pub given: Vec<Turn>,
    /// The kind of step at which the learner must stop the search.
    pub find: Landmark,
}

/// Why the search is not at the step that was asked for.
#[derive(Debug, thiserror::Error)]
enum WrongStep {
    #[error("The search comes to no such step.")]
    Unreachable,
    /// `narration` is the sentence that describes the step at which the learner stopped.
    #[error("This step is no {}. {narration}", .wanted.name())]
    OtherKind { wanted: Landmark, narration: String },
}

impl Mistake for WrongStep {}

impl Rules for Watch {
    fn set_up(&self, document: &Document) -> Result<Option<Study>, StepError> {
        Ok(Some(match &self.given[..] {
            [] => Study::start(document, Mode::Watch, self.method)?,
            given => {
                Study::Watch(Box::new(tutor_after(document, self.method, given)?.watch_from_here()))
            }
        }))
    }

    /// A click is judged, and refused with a reminder of the task.
    fn pointer(&self) -> Pointer {
        Pointer::ChoosesPoint
    }

    fn buttons(&self) -> Vec<(&'static str, Act)> {
        vec![("This step", Act::ThisStep)]
    }

    fn judge(
        &self,
        act: Act,
        _: &mut Workbench,
        study: Option<&mut Study>,
        _: &Appraisal,
    ) -> Result<Judgement, WrongMove> {
        let Some(Study::Watch(watch)) = study else { return Ok(Judgement::NotAsked) };
        match act {
            Act::GoTo(goal) => {
                watch.aim(Some(goal));
                let mut steps = 0..STEPS_AT_A_TIME;
                watch.pursue(|| steps.next().is_some());
                if watch.goal().is_some() && watch.stats().steps < MOST_SEARCH_STEPS {
                    return Ok(Judgement::Unfinished);
                }
                let has_ended_first = watch.is_exhausted() && goal != Goal::Next(Landmark::End);
                if watch.goal().is_some() || has_ended_first {
                    return Err(WrongStep::Unreachable.into());
                }
                Ok(Judgement::Progress)
            }
            Act::ThisStep if watch.event().and_then(Landmark::of) == Some(self.find) => {
                Ok(Judgement::Answer)
            }
            Act::ThisStep => {
                Err(WrongStep::OtherKind { wanted: self.find, narration: watch.sentence() }.into())
            }
            _ => Ok(Judgement::NotAsked),
        }
    }

    /// Goes back to the search's start first, because the learner may already be past the step.
    fn show_me(
        &self,
        _: &Document,
        study: Option<&Study>,
        _: &Appraisal,
    ) -> Result<Act, StepError> {
        let Some(Study::Watch(watch)) = study else { return Err(StepError::SearchStopped) };
        Ok(match watch.event().and_then(Landmark::of) {
            Some(found) if found == self.find => Act::ThisStep,
            _ if watch.stats().steps > 0 => Act::GoTo(Goal::Step(0)),
            _ => Act::GoTo(Goal::Next(self.find)),
        })
    }
}
