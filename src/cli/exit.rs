//! How a command ends: its exit status, or a failure that is reported on standard error.

use std::fmt::Display;
use std::io::{self, Write};

/// The exit statuses, which scripts rely on.
#[derive(Clone, Copy)]
pub enum Exit {
    Done = 0,
    No = 1,
    Failed = 2,
    Unknown = 3,
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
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

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub fn tell(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
