//! The desktop's [`Storage`], which keeps the profile's files in a folder and saves them on
//! background threads.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;
use std::time::Duration;

use web_time::Instant;

use super::storage::{Backlog, Lock, Queue, Storage, Task};
use crate::formats::disk::write_atomically;
use crate::formats::has_ending;

/// How long to wait for a file's lock. Another running Packlab that holds the lock for longer is
/// taken to be stuck.
const MOST_WAIT: Duration = Duration::from_millis(500);

/// The folder in which this platform expects Packlab to keep its data.
pub fn usual_folder() -> Option<PathBuf> {
    Some(directories::ProjectDirs::from("", "", "Packlab")?.data_dir().to_owned())
}

/// Where the example problems' pictures are written: under `data_folder`, or under the system's
/// temporary folder if that is `None`.
pub fn examples_folder(data_folder: Option<&Path>) -> PathBuf {
    data_folder.map_or_else(|| std::env::temp_dir().join("packlab"), Into::into).join("examples")
}

/// A [`Storage`] that keeps its files on disk under one folder, which is created when it is first
/// needed.
pub struct Folder {
    root: PathBuf,
    /// The function that creates or replaces a file. Tests swap it for one that fails as a full
    /// disk would.
    pub write: fn(&Path, &[u8]) -> io::Result<()>,
}

impl Folder {
    pub fn new(root: &Path) -> Self {
        Self { root: root.into(), write: |path, bytes| write_atomically(path, bytes) }
    }

    fn path(&self, name: &str) -> PathBuf {
        name.split('/').fold(self.root.clone(), |path, part| path.join(part))
    }

    /// The path of the `.lock` file that is locked in place of the stored file `name`. The stored
    /// file cannot hold its own lock, because each write replaces it with a new file.
    fn lock_path(&self, name: &str) -> PathBuf {
        self.path(name).with_extension("lock")
    }

    fn open_lock_file(&self, name: &str) -> io::Result<File> {
        let path = self.lock_path(name);
        fs::create_dir_all(path.parent().unwrap_or(&path))?;
        // Windows refuses to lock a file that is open only for appending.
        File::options().create(true).read(true).append(true).open(path)
    }
}

impl Storage for Folder {
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        match fs::read(self.path(name)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            result => result.map(Some),
        }
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        (self.write)(&self.path(name), bytes)
    }

    fn rename(
        &self,
        name: &str,
        mut names: &mut dyn Iterator<Item = String>,
    ) -> io::Result<String> {
        let free = (&mut names).find(|name| !self.path(name).exists());
        let free = free.ok_or(io::ErrorKind::AlreadyExists)?;
        fs::rename(self.path(name), self.path(&free)).map(|()| free)
    }

    fn remove(&self, name: &str) {
        // The file may never have been written, so a failure is nothing to report.
        let _ = (fs::remove_file(self.path(name)), fs::remove_file(self.lock_path(name)));
    }

    fn list(&self, group: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(group)).into_iter().flatten().flatten();
        let files = entries.filter_map(|entry| entry.file_name().into_string().ok());
        // Leaves out lock files, and the hidden temporary files of writes that are under way.
        let blobs =
            files.filter(|file| !has_ending(file.as_ref(), "lock") && !file.starts_with('.'));
        let mut names = Vec::from_iter(blobs.map(|file| format!("{group}/{file}")));
        names.sort_by_cached_key(|name| {
            fs::metadata(self.path(name)).and_then(|file| file.modified()).ok()
        });
        names.reverse();
        names
    }

    fn lock(&self, name: &str) -> io::Result<Lock> {
        let (file, started) = (self.open_lock_file(name)?, Instant::now());
        // Any error but `WouldBlock` is taken to mean that the file system has no locks. It is
        // better to save without a lock than not to save.
        while let Err(TryLockError::WouldBlock) = file.try_lock() {
            if started.elapsed() > MOST_WAIT {
                return Err(io::Error::other("another copy of Packlab is holding it"));
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        Ok(Box::new(file))
    }

    fn claim(&self, name: &str) -> io::Result<Lock> {
        let file = self.open_lock_file(name)?;
        file.try_lock()?;
        Ok(Box::new(file))
    }

    fn describe(&self, name: &str) -> String {
        self.path(name).display().to_string()
    }

    fn queue(&self, backlog: Backlog) -> io::Result<Box<dyn Queue>> {
        // Sending cannot fail, because the thread ends only when the sender is dropped.
        let (send, tasks): (SendTask, Receiver<Task>) = match backlog {
            Backlog::None => {
                let (sender, tasks) = mpsc::sync_channel(0);
                (Box::new(move |task| _ = sender.send(task)), tasks)
            }
            Backlog::Unlimited => {
                let (sender, tasks) = mpsc::channel();
                (Box::new(move |task| _ = sender.send(task)), tasks)
            }
        };
        let thread =
            std::thread::Builder::new().spawn(|| tasks.into_iter().for_each(|task| task()))?;
        Ok(Box::new(ThreadQueue(Some((send, thread)))))
    }
}

type SendTask = Box<dyn Fn(Task) + Send + Sync>;

/// A [`Queue`] whose tasks run on a thread of its own. The field is `None` only while the queue is
/// being dropped.
struct ThreadQueue(Option<(SendTask, JoinHandle<()>)>);

impl Queue for ThreadQueue {
    fn push(&self, task: Task) {
        if let Some((send, _)) = &self.0 {
            send(task);
        }
    }
}

impl Drop for ThreadQueue {
    fn drop(&mut self) {
        if let Some((send, thread)) = self.0.take() {
            drop(send);
            let _ = thread.join();
        }
    }
}
