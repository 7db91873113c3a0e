//! The messages that ask for something to be done with a file, and the one that reports a lesson.

use std::path::PathBuf;

use bevy::prelude::*;

use crate::formats::Export;
use crate::workbench::lesson::Lesson;
use crate::workbench::{Board, Example, Source};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileAction>().add_message::<LessonOpened>();
}

#[derive(Message, Clone, Debug)]
pub enum FileAction {
    /// Shows the file picker.
    Pick(Purpose),
    Open(PathBuf),
    /// An item list is previewed first, unless it has been given its bin.
    Load(Source),
    Example(Example),
    /// Asks first, if the Sandbox has unsaved changes.
    Leave(Leaving),
    /// To the open document's file, or asks for one.
    Save {
        then_leave: bool,
    },
    SaveTo {
        path: PathBuf,
        then_leave: bool,
    },
    /// Leaves without saving.
    Discard,
    Export(Export, PathBuf),
    /// Brings back what a crash left unsaved: of this file, or with none, of any.
    Recover(Option<PathBuf>),
}

/// A way to lose the board.
#[derive(Clone, Debug)]
pub enum Leaving {
    Quit,
    /// For another board, with notes on how that was read.
    For(Box<Board>, Vec<String>),
}

impl FileAction {
    pub fn replace(board: Board) -> Self {
        Self::Leave(Leaving::For(Box::new(board), Vec::new()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save { then_leave: bool },
    Export(Export),
}

impl Purpose {
    /// Of the file that is written.
    pub fn ending(self) -> &'static str {
        if let Purpose::Export(export) = self { export.ending } else { "json" }
    }
}

/// The user has opened a lesson file, and the Learn tab should begin that lesson.
#[derive(Message)]
pub struct LessonOpened(pub Lesson);
