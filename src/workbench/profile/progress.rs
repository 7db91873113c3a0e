//! What the user has won, left unfinished and learnt.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::store::Stored;
use crate::formats::Code;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// The puzzle that was last open.
    pub current: Option<Code>,
    pub puzzles: BTreeMap<Code, Record>,
    /// By each lesson's id.
    pub lessons: BTreeMap<String, Bookmark>,
}

impl Stored for Progress {
    const NAME: &str = "progress";
    const VERSION: u64 = 1;
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    /// Of a puzzle that is not built in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best: Option<Score>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<Code>,
    /// How the position was reached.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub so_far: Option<Score>,
}

/// The less, the better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Score {
    pub help: Help,
    pub milliseconds: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Help {
    #[default]
    None,
    /// Hints or checks.
    Hints,
    Solver,
}

impl Score {
    pub fn stars(self) -> usize {
        3 - self.help as usize
    }

    pub fn time(self) -> Duration {
        Duration::from_millis(self.milliseconds)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bookmark {
    /// The step to go on with, from 0.
    pub step: usize,
    /// The lesson has been taken to its end.
    pub done: bool,
}
