//! The user's progress: puzzles won or left unfinished, and how far each lesson has been taken.

use std::collections::BTreeMap;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::store::Stored;
use crate::formats::Code;

/// The contents of `progress.json`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// The puzzle that was last open.
    pub current: Option<Code>,
    /// What is remembered about each puzzle. The key is the puzzle's [`Code`] with no piece placed.
    pub puzzles: BTreeMap<Code, Record>,
    /// How far the user has come in each lesson, under the lesson's id.
    pub lessons: BTreeMap<String, Bookmark>,
}

impl Stored for Progress {
    const NAME: &str = "progress";
    const VERSION: u64 = 1;
}

impl Progress {
    /// Adds the progress that was made elsewhere. No score gets worse, and no lesson goes back.
    pub(super) fn merge(&mut self, other: &Self) {
        self.current = self.current.take().or_else(|| other.current.clone());
        for (code, record) in &other.puzzles {
            self.puzzles.entry(code.clone()).or_default().merge(record);
        }
        for (id, theirs) in &other.lessons {
            let own = self.lessons.entry(id.clone()).or_default();
            *own = Bookmark { step: own.step.max(theirs.step), done: own.done || theirs.done };
        }
    }
}

/// What is remembered about one puzzle.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    /// The puzzle's title. It is stored only for a puzzle that is not built in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The best score with which the puzzle has been won.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best: Option<Score>,
    /// The pieces as the user last left them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<Code>,
    /// The help and the time that it took to reach `position`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub so_far: Option<Score>,
}

impl Record {
    /// Takes the better score, and the other's position if that goes on from this one.
    fn merge(&mut self, other: &Self) {
        self.title = self.title.take().or_else(|| other.title.clone());
        self.best = self.best.into_iter().chain(other.best).min();
        let Some(theirs) = &other.position else { return };
        if self.position.as_ref().is_none_or(|own| theirs != own && theirs.continues(own)) {
            (self.position, self.so_far) = (Some(theirs.clone()), other.so_far);
        }
    }

    /// Whether each record has a position with a piece that the other's lacks, so that merging them
    /// can keep only one.
    pub(super) fn conflicts_with(&self, other: &Self) -> bool {
        let both = self.position.as_ref().zip(other.position.as_ref());
        both.is_some_and(|(own, theirs)| !own.continues(theirs) && !theirs.continues(own))
    }
}

/// How well a puzzle was played. A lower score is better: scores are compared by help first, and
/// then by time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Score {
    pub help: Help,
    pub milliseconds: u64,
}

/// The strongest kind of help that the player has had with a puzzle. The variants are ordered from
/// weakest to strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Help {
    #[default]
    None,
    /// The player asked for help, such as a hint or a check, or opened a partly solved position
    /// that someone shared.
    Hints,
    /// The solver placed some of the pieces.
    Solver,
}

impl Score {
    /// Three stars for no help, two for hints, and one for using the solver.
    pub fn stars(self) -> usize {
        3 - self.help as usize
    }

    pub fn time(self) -> Duration {
        Duration::from_millis(self.milliseconds)
    }
}

/// How far the user has come in one lesson.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bookmark {
    /// The index of the lesson step at which to resume, from 0.
    pub step: usize,
    /// Whether the user has ever reached the lesson's end.
    pub done: bool,
}
