//! What a learner can do in a step of a lesson.

use crate::search::Method;
use crate::workbench::Move;
use crate::workbench::study::{Choice, Goal};

/// One thing that the learner does, for the step's exercise to judge.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Act {
    /// Changes the board.
    Move(Move),
    /// Claims that the items cannot fit.
    CannotFit,
    /// Clicks an item or a point, or presses Dummy or Backtrack.
    Choose(Choice),
    /// Takes the watched search to another step.
    GoTo(Goal),
    /// Claims that the watched search is at the kind of step that the exercise asks for.
    ThisStep,
    /// Runs the race to its end.
    FinishRace,
    /// Claims that this method took the fewest steps in the race.
    Winner(Method),
}

/// What the learner asks of a step.
#[derive(Clone, Debug)]
pub enum Input {
    /// Judge this act, and carry it out if it is right.
    Act(Act),
    /// Find a right act, and carry it out.
    ShowMe,
}

/// What a press on the board does during an exercise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pointer {
    /// It picks up an item, as in the Sandbox.
    Drags,
    /// It chooses the item under the pointer.
    ChoosesItem,
    /// It chooses a point. A press in the tray still chooses an item.
    ChoosesPoint,
    Nothing,
}
