//! Lessons: short steps, each with a board and something to do on it. They hold no answers: the
//! rules and the searches judge every move.

mod attempt;
mod file;
mod judge;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

pub use attempt::{Act, StepAttempt};

use super::Marks;
use super::study::Landmark;
use crate::document::Document;
use crate::model::{Axis, Point, Size};
use crate::search::Method;

#[derive(Clone, Debug)]
pub struct Lesson {
    /// Progress is kept under it.
    pub id: String,
    pub title: String,
    /// Never empty.
    pub steps: Vec<LessonStep>,
}

#[derive(Clone, Debug)]
pub struct LessonStep {
    pub say: String,
    pub task: String,
    pub hint: String,
    /// What is said once it is done.
    pub then: String,
    pub exercise: Exercise,
    pub marks: Marks,
    /// The pseudocode, the tree and the data structures show.
    pub has_instruments: bool,
    board: Document,
    /// The board gets this many new random items each time.
    random_items: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Exercise {
    /// Fit every item, or say that they cannot fit.
    Pack,
    FindLoose,
    /// Slide items until none is loose.
    Slide,
    /// Find where an item's active point is spawned, or where it is projected to.
    Point {
        item: usize,
        axis: Axis,
        is_projected: bool,
    },
    LeastPoint,
    /// Be the solver, from the node that `given` leads to.
    Solve {
        method: Method,
        given: Vec<Turn>,
        until: Until,
    },
    /// Stop the search at a step of this kind.
    Watch {
        method: Method,
        given: Vec<Turn>,
        find: Landmark,
    },
    /// Run the race, and name the method that takes the fewest steps.
    Race,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Until {
    Verdict,
    /// TSBP has given every item an x.
    Inner,
    /// These branches have been taken, and no others.
    Path(Vec<Turn>),
}

/// A branch, as a lesson names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Item(Size, Option<Point>),
    Dummy,
}

impl Lesson {
    pub fn built_in() -> &'static [Lesson] {
        macro_rules! files {
            ($($name:literal)*) => {
                [$(include_str!(concat!("../../../assets/lessons/", $name, ".toml"))),*]
            };
        }
        static ALL: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
            let files = files!(
                "01-problem" "02-lmd" "03-mv" "04-points" "05-lmao"
                "06-dummies" "07-backtracking" "08-histogram" "09-inner" "10-race"
            );
            files
                .map(|text| file::parse(text).expect("the tests read every built-in lesson"))
                .into()
        });
        &ALL
    }

    /// Reads a lesson file, and plays each step to see that it can be done. An error is a clause.
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let lesson =
            file::parse(&crate::formats::text_of(bytes).map_err(|error| error.to_string())?)?;
        for step in 0..lesson.steps.len() {
            StepAttempt::rehearse(&lesson, step)
                .map_err(|why| format!("step {}: {why}", step + 1))?;
        }
        Ok(lesson)
    }
}
