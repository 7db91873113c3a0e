//! The interface between the profile and the platform that stores it.

use std::io;

/// A place that keeps named files, on disk or elsewhere. Several running Packlab processes may
/// share one `Storage`.
///
/// A name looks like a relative path, such as `settings.json` or `unsaved/1f.json`.
pub trait Storage: Send + Sync {
    /// Returns a stored file's bytes, or `None` if there is no file of that name.
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>>;

    /// Creates or replaces a stored file. If that fails, the file's old contents are left whole.
    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()>;

    /// Renames the stored file `name` to the first of `names` that is not taken, and returns the
    /// new name.
    fn rename(&self, name: &str, names: &mut dyn Iterator<Item = String>) -> io::Result<String>;

    /// Deletes a stored file, if it exists. The caller must hold the file's lock.
    fn remove(&self, name: &str);

    /// Returns the names of the stored files in the subfolder `group`, the most recently written
    /// first. Each name begins with the subfolder.
    fn list(&self, group: &str) -> Vec<String>;

    /// Locks a stored file while it is read and rewritten, waiting briefly if another Packlab
    /// process has it locked. The file need not exist.
    fn lock(&self, name: &str) -> io::Result<Lock>;

    /// Locks a stored file for long-term use, and fails at once if another Packlab process has it
    /// locked. The lock must end when the process that holds it dies, because that is how a crash
    /// is noticed.
    fn claim(&self, name: &str) -> io::Result<Lock>;

    /// Says where a stored file is kept, such as its full path, for a message to the user.
    fn describe(&self, name: &str) -> String;

    /// Starts a queue for the work of saving, which keeps slow storage from holding up a frame.
    fn queue(&self, backlog: Backlog) -> io::Result<Box<dyn Queue>>;
}

/// A lock on one stored file. No other Packlab process can lock that file until this is dropped.
pub type Lock = Box<dyn Send + Sync>;

/// A piece of work for a [`Queue`].
pub type Task = Box<dyn FnOnce() + Send>;

/// Runs tasks one at a time, in order. Dropping the queue waits until all of them are done.
pub trait Queue: Send + Sync {
    fn push(&self, task: Task);
}

/// A [`Queue`] that runs each task as soon as it is pushed.
pub struct AtOnce;

impl Queue for AtOnce {
    fn push(&self, task: Task) {
        task();
    }
}

/// How many tasks may be waiting in a [`Queue`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backlog {
    /// Pushing a task blocks until the previous task is done, so a crash loses at most one task
    /// that has been pushed.
    None,
    /// Pushing a task never waits.
    Unlimited,
}
