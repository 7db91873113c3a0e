//! What every kind of exercise must provide.

use crate::document::Document;
use crate::workbench::lesson::act::{Act, Input, Pointer};
use crate::workbench::lesson::appraisal::Appraisal;
use crate::workbench::lesson::error::{StepError, WrongMove};
use crate::workbench::study::Study;
use crate::workbench::{Scene, Workbench};

/// The step of a search past which an act gives up.
pub const MOST_SEARCH_STEPS: u64 = 100_000;
/// The most steps of a search that one call of [`Rules::judge`] may take, so that no frame is held up.
pub const STEPS_AT_A_TIME: u64 = 2_000;

/// What an exercise makes of an act that is not a mistake.
pub enum Judgement {
    /// The act is the right answer, and so the step is done.
    Answer,
    /// The act was carried out. [`Rules::is_done`] says whether it was the last one needed.
    Progress,
    /// The act runs a search, which has further to go. Judge the same act again to go on with it.
    Unfinished,
    /// The act has nothing to do with this exercise, and nothing was changed.
    NotAsked,
}

/// How one kind of exercise is set up, played and judged.
///
/// These methods run on the thread that draws the frames, so none of them may call the engine. An
/// exercise that needs the engine's answer asks for it through [`Rules::needs_appraisal`].
pub trait Rules {
    /// Starts the search that the exercise is about, if it has one.
    fn set_up(&self, _document: &Document) -> Result<Option<Study>, StepError> {
        Ok(None)
    }

    fn pointer(&self) -> Pointer;

    /// The buttons for answers that are not given on the board: each one's label and its act.
    fn buttons(&self) -> Vec<(&'static str, Act)> {
        Vec::new()
    }

    /// The item that the question is about, for the board to highlight.
    fn marked_item(&self) -> Option<usize> {
        None
    }

    /// Whether the engine must appraise the board before this input is handled. If not,
    /// [`Rules::judge`] and [`Rules::show_me`] are given an appraisal that knows nothing.
    fn needs_appraisal(&self, _input: &Input) -> bool {
        false
    }

    /// Carries out the act if it is right, and otherwise says why it is wrong.
    fn judge(
        &self,
        act: Act,
        bench: &mut Workbench,
        study: Option<&mut Study>,
        appraisal: &Appraisal,
    ) -> Result<Judgement, WrongMove>;

    /// Finds a right act to do next. Repeating this must complete the step.
    fn show_me(
        &self,
        document: &Document,
        study: Option<&Study>,
        appraisal: &Appraisal,
    ) -> Result<Act, StepError>;

    /// Whether the board or the search has reached the exercise's goal. An exercise that ends only
    /// with a [`Judgement::Answer`] has no such goal.
    fn is_done(&self, _document: &Document, _study: Option<&Study>) -> bool {
        false
    }

    /// Adds the answer to the scene. This is called once the learner has found the answer.
    fn draw_answer(&self, _document: &Document, _scene: &mut Scene) {}
}
