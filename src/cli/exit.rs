//! How a command ends: its exit status, or a failure that is reported on standard error.

use std::fmt::Display;
use std::io::{self, Write};

/// The program's exit statuses. Scripts rely on these numbers.
#[derive(Clone, Copy)]
pub enum Exit {
    /// The command succeeded, and the answer, if there is one, is yes.
    Done = 0,
    /// The problem is infeasible, or the packing that was checked has faults.
    No = 1,
    /// The input or the arguments were bad, or the result could not be written.
    Failed = 2,
    /// The time limit came before the answer.
    Unknown = 3,
}

/// Why a command stopped without a result. The program prints it and exits with [`Exit::Failed`].
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// The finished message for the user, which says what was wrong and in which file or option.
    #[error("{0}")]
    Refused(String),
    #[error("cannot write the result: {0}")]
    Write(#[from] io::Error),
}

impl Failure {
    pub fn refused(cause: impl Display) -> Self {
        Self::Refused(cause.to_string())
    }
}

/// Writes a line to standard error. A failure is ignored, because there is nowhere left to report
/// it.
pub fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
