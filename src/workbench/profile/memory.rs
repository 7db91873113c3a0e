//! A [`Storage`] in memory, for an app that has no data folder and for tests. It needs no threads.

use std::collections::HashMap;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::storage::{AtOnce, Backlog, Lock, Queue, Storage};

/// A [`Storage`] that keeps its files in memory, so that they are lost when it is dropped.
#[derive(Default)]
pub struct InMemory(Mutex<Contents>);

#[derive(Default)]
struct Contents {
    /// Each stored file's name and bytes, in the order in which the files were last written.
    blobs: Vec<(String, Vec<u8>)>,
    /// The locks, by file name. A file is locked for as long as the `Arc` behind its `Weak` is
    /// alive.
    locks: HashMap<String, Weak<()>>,
}

impl InMemory {
    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Storage for InMemory {
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        Ok(self.contents().blobs.iter().find(|blob| blob.0 == name).map(|blob| blob.1.clone()))
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.remove(name);
        self.contents().blobs.push((name.into(), bytes.into()));
        Ok(())
    }

    fn rename(
        &self,
        name: &str,
        mut names: &mut dyn Iterator<Item = String>,
    ) -> io::Result<String> {
        let blobs = &mut self.contents().blobs;
        let free = (&mut names).find(|name| blobs.iter().all(|blob| blob.0 != *name));
        let free = free.ok_or(io::ErrorKind::AlreadyExists)?;
        let blob = blobs.iter_mut().find(|blob| blob.0 == name).ok_or(io::ErrorKind::NotFound)?;
        blob.0.clone_from(&free);
        Ok(free)
    }

    fn remove(&self, name: &str) {
        self.contents().blobs.retain(|blob| blob.0 != name);
    }

    fn list(&self, group: &str) -> Vec<String> {
        let (contents, prefix) = (self.contents(), format!("{group}/"));
        let names = contents.blobs.iter().rev().map(|blob| &blob.0);
        names.filter(|name| name.starts_with(&prefix)).cloned().collect()
    }

    /// Locks a stored file without waiting. Saves to this storage run one after another on the
    /// caller's thread, so no other save can be holding the lock.
    fn lock(&self, name: &str) -> io::Result<Lock> {
        self.claim(name)
    }

    fn claim(&self, name: &str) -> io::Result<Lock> {
        let mut contents = self.contents();
        let holder = contents.locks.entry(name.into()).or_default();
        if holder.strong_count() > 0 {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let lock = Arc::new(());
        *holder = Arc::downgrade(&lock);
        Ok(Box::new(lock))
    }

    fn describe(&self, name: &str) -> String {
        name.into()
    }

    fn queue(&self, _: Backlog) -> io::Result<Box<dyn Queue>> {
        Ok(Box::new(AtOnce))
    }
}
