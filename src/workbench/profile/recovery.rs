//! A copy of the Sandbox's unsaved board, which outlives a crash.
//!
//! Each running copy of the app has a file of its own, and holds a lock beside it. A file whose
//! lock is free was left by one that died.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::thread::JoinHandle;

use serde::{Deserialize, Serialize};

use super::store::Trouble;
use crate::formats::disk::write_atomically;
use crate::formats::{self, has_ending};
use crate::workbench::Board;

const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
struct Saved {
    version: u64,
    title: String,
    file: Option<PathBuf>,
    /// The text of a problem document, so that its numbers stay exact.
    document: String,
}

/// A recovery file that this copy holds the lock of.
struct Slot {
    path: PathBuf,
    _lock: File,
}

enum Order {
    /// With no board, there is nothing to recover.
    Keep(Option<Board>),
    Adopt(Slot),
}

#[derive(Default)]
pub struct Recovery {
    folder: Option<PathBuf>,
    writer: Option<(Sender<Order>, JoinHandle<()>)>,
}

impl Recovery {
    pub(super) fn open(folder: Option<&Path>, troubles: Sender<Trouble>) -> Self {
        let Some(folder) = folder.map(|folder| folder.join("unsaved")) else {
            return Self::default();
        };
        let (orders, queue) = mpsc::channel();
        let own = folder.join(format!("{:016x}.json", rand::random::<u64>()));
        let thread = std::thread::Builder::new().spawn(move || {
            let mut slot = None;
            while let Ok(first) = queue.recv() {
                // Only the latest board matters.
                let mut latest = None;
                for order in [first].into_iter().chain(queue.try_iter()) {
                    match order {
                        Order::Keep(board) => latest = Some(board),
                        Order::Adopt(found) => slot = Some(found),
                    }
                }
                if let Some(Err(error)) = latest.map(|board| keep(board, &mut slot, &own)) {
                    let _ =
                        troubles.send(Trouble::CannotSave(format!("{}: {error}", own.display())));
                }
            }
        });
        Self { folder: Some(folder), writer: thread.ok().map(|thread| (orders, thread)) }
    }

    pub fn keep(&self, unsaved: Option<Board>) {
        self.send(Order::Keep(unsaved));
    }

    fn send(&self, order: Order) {
        // The thread ends only when this sender is dropped.
        if let Some((orders, _)) = &self.writer {
            let _ = orders.send(order);
        }
    }

    /// The latest board that a dead copy left and that `is_wanted`. It becomes this copy's to
    /// keep. A file that cannot be read, or is from a newer version, is left alone.
    pub fn recover(&self, is_wanted: impl Fn(&Board) -> bool) -> Option<Board> {
        let entries = fs::read_dir(self.folder.as_ref()?).ok()?.flatten();
        let mut paths = Vec::from_iter(
            entries.map(|entry| entry.path()).filter(|path| has_ending(path, "json")),
        );
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
        paths.into_iter().rev().find_map(|path| {
            let slot = Slot::lock(path).ok()?;
            let Saved { version, title, file, document } =
                serde_json::from_slice(&fs::read(&slot.path).ok()?).ok()?;
            let board = Board { document: formats::from_stored_text(&document).ok()?, title, file };
            (version == VERSION && is_wanted(&board)).then(|| {
                self.send(Order::Adopt(slot));
                board
            })
        })
    }

    /// Waits until the last order is carried out.
    pub(super) fn close(&mut self) {
        if let Some((orders, thread)) = self.writer.take() {
            drop(orders);
            let _ = thread.join();
        }
    }
}

impl Drop for Recovery {
    fn drop(&mut self) {
        self.close();
    }
}

impl Slot {
    fn lock(path: PathBuf) -> std::io::Result<Self> {
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        let lock = File::options().create(true).append(true).open(path.with_extension("lock"))?;
        lock.try_lock()?;
        Ok(Self { path, _lock: lock })
    }
}

fn keep(board: Option<Board>, slot: &mut Option<Slot>, own: &Path) -> std::io::Result<()> {
    let Some(Board { document, title, file }) = board else {
        if let Some(Slot { path, _lock }) = slot.take() {
            // They may never have been written.
            let _ = (fs::remove_file(&path), fs::remove_file(path.with_extension("lock")));
        }
        return Ok(());
    };
    let slot = match slot {
        Some(slot) => slot,
        None => slot.insert(Slot::lock(own.into())?),
    };
    let file =
        file.and_then(|file| std::path::absolute(file).ok()).filter(|file| file.to_str().is_some());
    let document = formats::to_stored_text(&document);
    write_atomically(
        &slot.path,
        serde_json::to_string(&Saved { version: VERSION, title, file, document })?,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_board_comes_back_only_once_its_app_has_died_and_only_if_it_was_unsaved() {
        let folder = tempfile::tempdir().unwrap();
        let open = || Recovery::open(Some(folder.path()), mpsc::channel().0);
        let first = open();
        first.keep(Some(Board::first()));
        let has_file = |mut entries: fs::ReadDir| {
            entries.any(|entry| has_ending(&entry.unwrap().path(), "json"))
        };
        while !fs::read_dir(folder.path().join("unsaved")).is_ok_and(has_file) {
            std::thread::yield_now();
        }
        assert!(open().recover(|_| true).is_none());
        drop(first);

        assert!(open().recover(|_| false).is_none());
        let second = open();
        assert_eq!(second.recover(|_| true).unwrap().document, Board::first().document);
        second.keep(None);
        drop(second);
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
        let recover = |text: &str| {
            fs::write(&path, text).unwrap();
            Recovery::open(Some(folder.path()), mpsc::channel().0).recover(|_| true)
        };
        let board = recover(stored).unwrap();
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
