//! Three ways to take a search apart: watch it, race it, or be it. All of them read the
//! searches' own events.

mod error;
mod look;
mod race;
mod run;
#[cfg(test)]
mod tests;
mod tree;
mod tutor;
mod watch;

pub use error::{ChoiceError, StudyError};
pub use look::Look;
pub use race::{Lane, Race};
pub use tree::{Child, Tree};
pub use tutor::{Choice, Offers, Tutor};
pub use watch::{Ending, Goal, Landmark, Watch};

use crate::document::Document;
use crate::search::Method;
use crate::wording::methods;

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
