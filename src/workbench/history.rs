//! The [`Workbench`]: the document being worked on, with its undo history.

use std::collections::VecDeque;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::board::{Board, title_of};
use super::moves::{Move, MoveError};
use crate::document::Document;
use crate::formats::{disk, document_file};

/// Each undo step keeps a whole document. The oldest go once they hold this many items together.
const MOST_REMEMBERED_ITEMS: usize = 2_000_000;

/// Names one state of one board, so that anything worked out for another can be dropped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Revision(u64);

impl Revision {
    fn fresh() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// Where a document came from. All the undo steps made on it share one.
struct Origin {
    id: Revision,
    title: String,
    file: Option<PathBuf>,
    /// The document as it was opened, or last saved.
    as_saved: Arc<Document>,
}

struct State {
    document: Arc<Document>,
    origin: usize,
}

pub struct Workbench {
    now: State,
    past: VecDeque<State>,
    future: Vec<State>,
    origins: Vec<Origin>,
    revision: Revision,
}

impl Workbench {
    pub fn new(board: Board) -> Self {
        let mut origins = Vec::new();
        let now = Self::register(&mut origins, board);
        Self {
            now,
            origins,
            past: VecDeque::new(),
            future: Vec::new(),
            revision: Revision::fresh(),
        }
    }

    /// For a board that no file holds as it is.
    pub fn unsaved(board: Board) -> Self {
        let mut bench = Self::new(board);
        bench.origins[0].as_saved = Arc::default();
        bench
    }

    pub fn board(&self) -> Board {
        Board {
            document: self.document().clone(),
            title: self.title().into(),
            file: self.file().map(Into::into),
        }
    }

    fn register(origins: &mut Vec<Origin>, Board { document, title, file }: Board) -> State {
        let document = Arc::new(document);
        origins.push(Origin { id: Revision::fresh(), title, file, as_saved: document.clone() });
        State { document, origin: origins.len() - 1 }
    }

    pub fn document(&self) -> &Document {
        &self.now.document
    }

    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// Tells apart the boards that have been opened. Moves do not change it.
    pub fn origin(&self) -> Revision {
        self.origins[self.now.origin].id
    }

    pub fn title(&self) -> &str {
        &self.origins[self.now.origin].title
    }

    /// Where saving writes without asking.
    pub fn file(&self) -> Option<&Path> {
        self.origins[self.now.origin].file.as_deref()
    }

    pub fn has_unsaved_changes(&self) -> bool {
        self.origins[self.now.origin].as_saved != self.now.document
    }

    /// Makes a move, or says why not and changes nothing. A move with no effect is not remembered.
    pub fn make(&mut self, change: Move) -> Result<(), MoveError> {
        self.make_or_amend(change, false)
    }

    /// As [`Workbench::make`]. A move that `amends` is undone together with the one before it.
    pub fn make_or_amend(&mut self, change: Move, amends: bool) -> Result<(), MoveError> {
        let document = self.suppose(change)?;
        if document != *self.document() {
            let state = State { document: Arc::new(document), origin: self.now.origin };
            if amends {
                self.replace(state);
            } else {
                self.advance(state);
            }
        }
        Ok(())
    }

    /// What a move would make of the document.
    pub fn suppose(&self, change: Move) -> Result<Document, MoveError> {
        let mut document = self.document().clone();
        change.apply(&mut document)?;
        Ok(document)
    }

    /// Puts another board in place of this one. It can be undone like any move.
    pub fn open(&mut self, board: Board) {
        let state = Self::register(&mut self.origins, board);
        self.advance(state);
    }

    fn advance(&mut self, state: State) {
        let before = self.replace(state);
        self.past.push_back(before);
        self.future.clear();
        let mut items: usize = self.past.iter().map(|state| state.document.items.len()).sum();
        while items > MOST_REMEMBERED_ITEMS
            && let Some(oldest) = self.past.pop_front()
        {
            items -= oldest.document.items.len();
        }
    }

    fn replace(&mut self, state: State) -> State {
        self.revision = Revision::fresh();
        std::mem::replace(&mut self.now, state)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) {
        if let Some(state) = self.past.pop_back() {
            let undone = self.replace(state);
            self.future.push(undone);
        }
    }

    pub fn redo(&mut self) {
        if let Some(state) = self.future.pop() {
            let before = self.replace(state);
            self.past.push_back(before);
        }
    }

    /// Writes the document, which from then on belongs to this file.
    pub fn save(&mut self, path: &Path) -> io::Result<()> {
        disk::write_all_atomically(&[document_file(self.document(), path)])?;
        self.origins[self.now.origin] = Origin {
            id: self.origin(),
            title: title_of(path),
            file: Some(path.to_owned()),
            as_saved: self.now.document.clone(),
        };
        Ok(())
    }
}
