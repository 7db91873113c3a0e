//! Reads the file that a command names.

use std::fmt::Display;
use std::path::Path;
use std::time::{Duration, Instant};

use super::args::Input;
use super::{Failure, tell};
use crate::document::Document;
use crate::formats::{self, Code, CodeError, Columns, ReadOptions};
use crate::model::{Budget, Problem, Size};
use crate::wording::words;

pub struct Opened<'a> {
    path: &'a Path,
    pub document: Document,
    pub columns: Option<Columns>,
    /// When the bytes had arrived and work on them began.
    pub started: Instant,
}

impl<'a> Opened<'a> {
    pub fn new(input: &'a Input) -> Result<Self, Failure> {
        Self::with_bin(input, None)
    }

    /// `bin`, if there is one, takes the place of any other.
    pub fn with_bin(input: &'a Input, bin: Option<Size>) -> Result<Self, Failure> {
        let path = input.file.as_path();
        let bytes = bytes_of(path)?;
        let started = Instant::now();
        let options = ReadOptions::from(input.overrides.clone());
        let loaded =
            formats::load(&bytes, path, &ReadOptions { bin: bin.or(options.bin), ..options });
        let loaded = loaded.map_err(|error| refusal(path, error))?;
        for warning in &loaded.warnings {
            tell(format_args!("warning: {}: {warning}", name_of(path)));
        }
        Ok(Self { path, document: loaded.document, columns: loaded.columns, started })
    }

    pub fn problem(&self) -> Result<Problem, Failure> {
        self.document.problem().map_err(|why| self.refusal(why))
    }

    pub fn refusal(&self, cause: impl Display) -> Failure {
        refusal(self.path, cause)
    }

    /// What reading has left of the time limit.
    pub fn budget(&self, limit: Duration) -> Budget {
        Budget::new().time_limit(limit.saturating_sub(self.started.elapsed()))
    }
}

/// The share code that the argument is, unless it is meant as a file.
pub fn code_in(argument: &Path) -> Result<Option<Code>, Failure> {
    let is_bare = |text: &&str| *text != "-" && !text.contains(['.', '/', '\\']);
    let Some(text) = argument.to_str().filter(is_bare).filter(|_| !argument.exists()) else {
        return Ok(None);
    };
    text.parse().map(Some).map_err(|error| match error {
        CodeError::NoCode => {
            refusal(argument, format_args!("there is no such command or file, and {error}"))
        }
        _ => refusal(argument, error),
    })
}

/// Refuses a bad file before any window opens. An item list passes, since the app shows how it is
/// read and lets the user change that. So does a file that only lacks a bin.
#[cfg(feature = "gui")]
pub fn read_for_app(
    path: std::path::PathBuf,
    options: ReadOptions,
) -> Result<crate::workbench::Source, Failure> {
    let source = crate::workbench::Source { bytes: bytes_of(&path)?, path, options };
    let is_asked = || source.options.bin.is_none() && source.preview().is_some();
    match source.board() {
        _ if source.is_lesson() => Ok(source),
        Err(formats::ReadError::NoBin) => Ok(source),
        Err(error) if !is_asked() => Err(refusal(&source.path, error)),
        _ => Ok(source),
    }
}

fn bytes_of(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes =
        if path == "-" { formats::read_bytes(std::io::stdin()) } else { formats::read_file(path) };
    bytes.map_err(|error| refusal(path, error))
}

fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { words::plain(&path.to_string_lossy()) }
}

fn refusal(path: &Path, cause: impl Display) -> Failure {
    Failure::refused(format_args!("{}: {cause}", name_of(path)))
}
