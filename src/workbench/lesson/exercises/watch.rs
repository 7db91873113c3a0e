//! The exercise of watching a search, and stopping it at a certain kind of event, such as a
//! backtrack.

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

/// The exercise of watching a search, and stopping it at a certain kind of event.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Watch {
    pub method: Method,
    /// The branches that the search has already taken when the learner begins. Only the subtree
    /// below them is watched.
    pub given: Vec<Turn>,
    /// The kind of event, such as a backtrack, at which the learner must stop the search.
    pub find: Landmark,
}

/// Why the search is not at the kind of event that the learner was asked to find.
#[derive(Debug, thiserror::Error)]
enum WrongStep {
    #[error("The search comes to no such step.")]
    Unreachable,
    /// The learner stopped the search at the wrong kind of event. `narration` is the sentence that
    /// describes that event.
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

    /// Clicks on the board are never right in this exercise. They are passed on only so that the
    /// learner gets a reminder of the task.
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

    /// Suggests pressing "This step" if the search is at the kind of event to be found. Otherwise
    /// it suggests rewinding the search, because the learner may have passed that event, and from
    /// the start it suggests running forward to the event.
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
