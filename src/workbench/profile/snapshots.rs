//! Snapshots: copies of the Sandbox's board that the user has named, in order to come back to them.

use serde::{Deserialize, Serialize};

use super::store::{Store, Stored};
use crate::document::Document;
use crate::formats::{ReadError, from_stored_text, to_stored_text};
use crate::wording::words;
use crate::workbench::Board;

/// The most snapshots that the user may keep.
const MOST: usize = 8;

/// The contents of `snapshots.json`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Snapshots {
    pub snapshots: Vec<Snapshot>,
}

/// One named copy of a board.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Snapshot {
    pub name: String,
    /// The board as the text of a problem document, which keeps its numbers exact.
    document: String,
}

/// Why a snapshot could not be kept or opened.
#[derive(Debug, thiserror::Error)]
pub enum SnapshotError {
    #[error("there is room for {MOST} snapshots: delete one first")]
    Full,
    #[error("there is a snapshot named {} already", words::quoted(.0))]
    NameTaken(String),
    #[error("the snapshot {title} is damaged: {cause}")]
    Damaged { title: String, cause: Box<ReadError> },
}

impl Stored for Snapshots {
    const NAME: &str = "snapshots";
    const VERSION: u64 = 1;
}

impl Snapshots {
    /// Adds each of `others` whose board is not here yet, with a number after its name if that is
    /// taken. None is left out for lack of room, so there may then be more than [`MOST`].
    pub(super) fn merge(&mut self, others: &[Snapshot]) {
        for other in others {
            if self.snapshots.iter().all(|own| own.document != other.document) {
                let name = self.free_name(&other.name);
                self.snapshots.push(Snapshot { name, document: other.document.clone() });
            }
        }
    }

    /// `name` if no snapshot has it, and otherwise the first of "name (2)", "name (3)"… that is free.
    pub fn free_name(&self, name: &str) -> String {
        let numbered = (2..).map(|number| format!("{name} ({number})"));
        let mut names = std::iter::once(name.to_owned()).chain(numbered);
        names.find(|name| self.snapshots.iter().all(|own| own.name != *name)).unwrap_or_default()
    }
}

impl Snapshot {
    pub fn board(&self) -> Result<Board, SnapshotError> {
        let title = words::excerpt(&self.name);
        let document = from_stored_text(&self.document).map_err(|cause| {
            SnapshotError::Damaged { title: title.clone(), cause: Box::new(cause) }
        })?;
        Ok(Board { document, title, file: None })
    }
}

impl Store<Snapshots> {
    /// Whether some snapshot is of exactly this document, so that closing the document would lose
    /// nothing.
    pub fn holds(&self, document: &Document) -> bool {
        let text = to_stored_text(document);
        self.snapshots.iter().any(|snapshot| snapshot.document == text)
    }

    /// Adds a snapshot of the document. If `name` is blank, it is called "Snapshot 1" or the next
    /// free number.
    pub fn keep(&mut self, name: &str, document: &Document) -> Result<(), SnapshotError> {
        let is_taken = |name: &str| self.snapshots.iter().any(|snapshot| snapshot.name == name);
        let numbered =
            || (1..).map(|number| format!("Snapshot {number}")).find(|name| !is_taken(name));
        let name = match name.trim() {
            _ if self.snapshots.len() >= MOST => {
                return Err(SnapshotError::Full);
            }
            "" => numbered().unwrap_or_default(),
            name if is_taken(name) => {
                return Err(SnapshotError::NameTaken(name.into()));
            }
            name => name.to_owned(),
        };
        let snapshot = Snapshot { name, document: to_stored_text(document) };
        self.update(move |all| all.snapshots.push(snapshot.clone()));
        Ok(())
    }

    pub fn delete(&mut self, snapshot: Snapshot) {
        self.update(move |all| all.snapshots.retain(|kept| *kept != snapshot));
    }
}
