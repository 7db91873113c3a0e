//! Three ways to take a search apart: watch it, race it, or be it. All of them read the
//! searches' own events.

mod error;
mod race;
mod run;
#[cfg(test)]
mod tests;
mod tree;
mod tutor;
mod watch;

pub use error::{ChoiceError, StudyError};
pub use race::{Lane, Race};
pub use tree::{Child, Tree};
pub use tutor::{Choice, Offers, Tutor};
pub use watch::{Ending, Goal, Landmark, Watch};

use super::Move;
use crate::document::Document;
use crate::model::{Placed, Placement, Problem};
use crate::search::{Event, Method, Phase, Snapshot};
use crate::wording::{Narrator, methods};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Watch,
    Race,
    Tutor,
}

pub enum Study {
    Watch(Box<Watch>),
    Race(Box<Race>),
    Tutor(Box<Tutor>),
}

impl Study {
    pub fn start(document: &Document, mode: Mode, method: Method) -> Result<Self, StudyError> {
        Ok(match mode {
            Mode::Watch => Self::Watch(Box::new(Watch::start(document, method)?)),
            Mode::Race => Self::Race(Box::new(Race::start(document.problem()?))),
            Mode::Tutor => Self::Tutor(Box::new(Tutor::start(document.problem()?, method)?)),
        })
    }

    pub fn sentence(&self) -> String {
        match self {
            Study::Watch(watch) => watch.sentence(),
            Study::Tutor(tutor) => tutor.sentence(),
            Study::Race(race) if race.is_over() => {
                format!("All {} have tried every branch.", methods::count_in_words())
            }
            Study::Race(_) => {
                "Each method takes one step in turn, and goes on after each packing that it finds."
                    .into()
            }
        }
    }

    /// A race has no one position or tree.
    pub fn look(&self) -> Option<Look> {
        match self {
            Study::Watch(watch) => Some(watch.look()),
            Study::Race(_) => None,
            Study::Tutor(tutor) => Some(tutor.look()),
        }
    }

    pub fn tree(&self) -> Option<&Tree> {
        match self {
            Study::Watch(watch) => Some(watch.tree()),
            Study::Race(_) => None,
            Study::Tutor(tutor) => Some(tutor.tree()),
        }
    }
}

/// A search at one moment. Sizes include the gap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Look {
    pub method: Method,
    pub phase: Phase,
    /// What has just happened.
    pub event: Option<Event>,
    pub snapshot: Snapshot,
    pub narrator: Narrator,
}

impl Look {
    /// The move that puts this position on the board.
    pub fn take_over(&self, document: &Document) -> Move {
        let placement = |&Placed { item, rect }: &Placed| {
            (item, Placement::covering(rect.grown(-document.gap), document.items[item].size))
        };
        Move::TakeOver(self.snapshot.placed.iter().map(placement).collect())
    }

    /// The sentence for `event`, with this position's figures.
    fn sentence(&self, event: Event, problem: &Problem) -> String {
        let items = problem.obstacles().chain(self.snapshot.placed.iter().copied());
        self.narrator.sentence_in(event, &self.snapshot, items)
    }
}
