//! The interface between the profile and the platform that stores it.

use std::io;

/// A place that keeps named blobs of bytes. Several running copies of the app may share one.
///
/// A name looks like a relative path, such as `settings.json` or `unsaved/1f.json`. The part before
/// the slash is the blob's group.
pub trait Storage: Send + Sync {
    /// Returns the blob's bytes, or `None` if there is no blob of that name.
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>>;

    /// Creates or replaces a blob. If that fails, the old bytes are left whole.
    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()>;

    /// Renames a blob to the first of `names` that is not taken, and returns that name.
    fn rename(&self, name: &str, names: &mut dyn Iterator<Item = String>) -> io::Result<String>;

    /// Deletes a blob, if it exists. The caller must hold its lock.
    fn remove(&self, name: &str);

    /// Returns the names of the blobs in a group, the most recently written first.
    fn list(&self, group: &str) -> Vec<String>;

    /// Locks a blob for the length of one update, waiting briefly if another copy has it locked.
    /// The blob need not exist.
    fn lock(&self, name: &str) -> io::Result<Lock>;

    /// Locks a blob in order to own it, and fails at once if another copy has it locked. The lock
    /// must end when its holder dies, because that is how a crash is noticed.
    fn claim(&self, name: &str) -> io::Result<Lock>;

    /// Says where a blob is kept, for a message to the user.
    fn describe(&self, name: &str) -> String;

    /// Starts a queue for the work of saving, which keeps slow storage from holding up a frame.
    fn queue(&self, backlog: Backlog) -> io::Result<Box<dyn Queue>>;
}

/// Keeps other copies of the app away from one blob until it is dropped.
pub type Lock = Box<dyn Send + Sync>;

/// A piece of work for a [`Queue`].
pub type Task = Box<dyn FnOnce() + Send>;

/// Runs tasks one at a time, in order. Dropping the queue waits until all of them are done.
pub trait Queue: Send + Sync {
    fn push(&self, task: Task);
}

/// How many tasks may be waiting in a [`Queue`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backlog {
    /// Pushing a task waits until the one before it is done, so a crash loses one task at most.
    None,
    /// Pushing a task never waits.
    Unlimited,
}
