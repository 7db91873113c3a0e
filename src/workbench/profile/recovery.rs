//! A stored copy of the Sandbox's unsaved board, from which it is recovered after a crash.
//!
//! Each running Packlab process has a recovery file of its own, and holds that file's lock. So a
//! file whose lock is free was left by a process that has ended.

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::storage::{Backlog, Lock, Queue, Storage};
use super::trouble::{SaveError, Trouble};
use crate::formats::{self, has_ending};
use crate::workbench::Board;

const VERSION: u64 = 1;
/// The subfolder of the [`Storage`] that holds the recovery files.
const GROUP: &str = "unsaved";

/// The contents of a recovery file.
#[derive(Serialize, Deserialize)]
struct RecoveryFile {
    version: u64,
    title: String,
    /// The file that the board is saved to, if it has one.
    file: Option<PathBuf>,
    /// The board as the text of a problem document, which keeps its numbers exact.
    document: String,
    /// Whether the board had no unsaved changes. Only the web page keeps such a board.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    saved: bool,
}

/// A board as it is kept for recovery.
pub struct KeptBoard {
    pub board: Board,
    /// Whether the board has no unsaved changes.
    pub is_saved: bool,
}

/// A recovery file that this process owns, because it holds the file's lock.
struct OwnedFile {
    name: String,
    _lock: Lock,
}

/// A request to the [`Writer`].
enum Order {
    /// Writes this board to the recovery file, or with `None` deletes that file.
    Keep(Option<KeptBoard>),
    /// Makes a file that an earlier Packlab process left behind into this process's recovery file.
    Adopt(OwnedFile),
}

/// Keeps a copy of the unsaved board in a file in case of a crash, and finds such files that
/// earlier Packlab processes left. The default value is switched off: it keeps and finds nothing.
#[derive(Default)]
pub struct Recovery(Option<Running>);

struct Running {
    storage: Arc<dyn Storage>,
    orders: Sender<Order>,
    queue: Box<dyn Queue>,
    writer: Arc<Mutex<Writer>>,
}

impl Recovery {
    pub(super) fn open(storage: &Arc<dyn Storage>, troubles: Sender<Trouble>) -> Self {
        let (orders, inbox) = mpsc::channel();
        let writer = Arc::new(Mutex::new(Writer {
            storage: storage.clone(),
            inbox,
            troubles,
            own_name: format!("{GROUP}/{:016x}.json", rand::random::<u64>()),
            file: None,
        }));
        let queue = storage.queue(Backlog::Unlimited).ok();
        Self(queue.map(|queue| Running { storage: storage.clone(), orders, queue, writer }))
    }

    /// Stores the board that a crash would lose. `None` says that nothing would be lost.
    pub fn keep(&self, kept: Option<KeptBoard>) {
        self.send(Order::Keep(kept));
    }

    fn send(&self, order: Order) {
        let Some(Running { orders, queue, writer, .. }) = &self.0 else { return };
        // Sending cannot fail, because `writer` holds the receiver.
        let _ = orders.send(order);
        let writer = writer.clone();
        queue.push(Box::new(move || {
            writer.lock().unwrap_or_else(PoisonError::into_inner).carry_out_orders();
        }));
    }

    /// Finds the latest unsaved board that an ended Packlab process left and that `is_wanted`
    /// accepts, and takes over its recovery file. A file that cannot be read, or is from a newer
    /// version, is left alone.
    pub fn recover(&self, is_wanted: impl Fn(&Board) -> bool) -> Option<KeptBoard> {
        let storage = &self.0.as_ref()?.storage;
        let names = storage.list(GROUP).into_iter();
        names.filter(|name| has_ending(name.as_ref(), "json")).find_map(|name| {
            let lock = storage.claim(&name).ok()?;
            let RecoveryFile { version, title, file, document, saved } =
                serde_json::from_slice(&storage.read(&name).ok()??).ok()?;
            let board = Board { document: formats::from_stored_text(&document).ok()?, title, file };
            (version == VERSION && is_wanted(&board)).then(|| {
                self.send(Order::Adopt(OwnedFile { name, _lock: lock }));
                KeptBoard { board, is_saved: saved }
            })
        })
    }

    /// Waits until the last board has been stored, and switches recovery off.
    pub(super) fn close(&mut self) {
        self.0 = None;
    }
}

/// The part of [`Recovery`] that writes the recovery file. It runs on a [`Queue`], so that it does
/// not hold up a frame.
struct Writer {
    storage: Arc<dyn Storage>,
    inbox: Receiver<Order>,
    troubles: Sender<Trouble>,
    /// The random name for this process's recovery file. It is not used while the process has a
    /// file that it took over from an earlier one.
    own_name: String,
    file: Option<OwnedFile>,
}

impl Writer {
    fn carry_out_orders(&mut self) {
        // If several boards are waiting, only the latest is worth writing.
        let mut latest = None;
        for order in self.inbox.try_iter() {
            match order {
                Order::Keep(board) => latest = Some(board),
                Order::Adopt(found) => self.file = Some(found),
            }
        }
        if let Some(Err(cause)) = latest.map(|board| self.keep(board)) {
            let name = self.file.as_ref().map_or(&self.own_name, |owned| &owned.name);
            let place = self.storage.describe(name);
            let _ = self.troubles.send(SaveError::Storage { place, cause }.into());
        }
    }

    fn keep(&mut self, kept: Option<KeptBoard>) -> io::Result<()> {
        let Some(KeptBoard { board: Board { document, title, file }, is_saved }) = kept else {
            if let Some(owned) = self.file.take() {
                self.storage.remove(&owned.name);
            }
            return Ok(());
        };
        let owned = match &mut self.file {
            Some(owned) => owned,
            none => {
                let name = self.own_name.clone();
                none.insert(OwnedFile { _lock: self.storage.claim(&name)?, name })
            }
        };
        // JSON cannot hold a path that is not Unicode. A board with such a path is recovered
        // without knowing which file it is saved to.
        let file = file
            .and_then(|file| formats::disk::absolute(&file))
            .filter(|file| file.to_str().is_some());
        let document = formats::to_stored_text(&document);
        let contents = RecoveryFile { version: VERSION, title, file, document, saved: is_saved };
        self.storage.write(&owned.name, &serde_json::to_vec(&contents)?)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::super::folder::Folder;
    use super::super::memory::InMemory;
    use super::*;
    use crate::testing::wait_until;

    #[test]
    fn a_board_comes_back_only_once_its_app_has_died_and_only_if_it_was_unsaved() {
        let folder = tempfile::tempdir().unwrap();
        let storages: [Arc<dyn Storage>; 2] =
            [Arc::new(Folder::new(folder.path())), Arc::new(InMemory::default())];
        for storage in storages {
            let open = || Recovery::open(&storage, mpsc::channel().0);
            let first = open();
            first.keep(Some(KeptBoard { board: Board::first(), is_saved: true }));
            wait_until("the recovery file", || !storage.list(GROUP).is_empty());
            assert!(open().recover(|_| true).is_none());
            drop(first);

            assert!(open().recover(|_| false).is_none());
            let second = open();
            let KeptBoard { board, is_saved } = second.recover(|_| true).unwrap();
            assert_eq!((board.document, is_saved), (Board::first().document, true));
            second.keep(None);
            drop(second);
            assert_eq!(storage.list(GROUP), [""; 0]);
        }
        assert_eq!(fs::read_dir(folder.path().join("unsaved")).unwrap().count(), 0);
    }

    #[test]
    fn a_version_1_file_opens_whole_and_a_newer_one_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let (path, stored) = (
            folder.path().join("unsaved/a.json"),
            include_str!("../../../tests/fixtures/recovery-v1.json"),
        );
        fs::create_dir(folder.path().join("unsaved")).unwrap();
        let storage: Arc<dyn Storage> = Arc::new(Folder::new(folder.path()));
        let recover = |text: &str| {
            fs::write(&path, text).unwrap();
            Recovery::open(&storage, mpsc::channel().0).recover(|_| true)
        };
        let KeptBoard { board, is_saved } = recover(stored).unwrap();
        assert!(!is_saved);
        assert_eq!(
            (&*board.title, board.file, board.document.pin_count()),
            ("shelf.json", Some("shelf.json".into()), 1)
        );
        assert!(
            recover(&stored.replacen("\"version\": 1", "\"version\": 2", 1)).is_none()
                && path.exists()
        );
    }
}
