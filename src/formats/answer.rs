//! What `solve` has found out about a document.

use crate::analysis::{Conflict, Goal, Optimum};
use crate::model::{Outcome, Reason};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Feasible,
    Infeasible(Reason),
    Unknown,
}

impl Status {
    pub fn of(outcome: &Outcome) -> Self {
        match *outcome {
            Outcome::Feasible(_) => Self::Feasible,
            Outcome::Infeasible(reason) => Self::Infeasible(reason),
            Outcome::Unknown => Self::Unknown,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Feasible => "feasible",
            Self::Infeasible(_) => "infeasible",
            Self::Unknown => "unknown",
        }
    }
}

/// The packing, if there is one, is in the document.
pub struct Answer {
    pub status: Status,
    pub nodes: u64,
    pub bound: Option<(Goal, Optimum)>,
    /// A sentence, and the items that it is about.
    pub explanation: Option<(String, Conflict)>,
}
