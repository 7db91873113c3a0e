//! Work on another thread, with its latest result at hand.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::analysis::{CachedSolver, Memory};
use crate::model::{Budget, Cancel};

/// Dropping it stops the work.
pub struct Job<T> {
    mailbox: Arc<Mailbox<T>>,
    cancel: Cancel,
    started: Instant,
    latest: Option<T>,
    took: Option<Duration>,
}

struct Mailbox<T> {
    post: Mutex<Post<T>>,
    arrival: Condvar,
}

struct Post<T> {
    unread: Option<T>,
    took: Option<Duration>,
}

impl<T> Mailbox<T> {
    fn open(&self) -> MutexGuard<'_, Post<T>> {
        self.post.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// How the work sends its results. The job ends when this is dropped, even by a panic.
pub struct Reporter<T> {
    mailbox: Arc<Mailbox<T>>,
    started: Instant,
}

impl<T> Reporter<T> {
    pub fn report(&self, result: T) {
        self.mailbox.open().unread = Some(result);
        self.mailbox.arrival.notify_all();
    }

    pub fn elapsed(&self) -> Duration {
        self.started.elapsed()
    }
}

impl<T> Drop for Reporter<T> {
    fn drop(&mut self) {
        self.mailbox.open().took = Some(self.elapsed());
        self.mailbox.arrival.notify_all();
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn start(
        budget: Budget,
        memory: &Memory,
        work: impl FnOnce(&mut CachedSolver, &Reporter<T>) + Send + 'static,
    ) -> Self {
        let post = Mutex::new(Post { unread: None, took: None });
        let mailbox = Arc::new(Mailbox { post, arrival: Condvar::new() });
        let (cancel, started, memory) = (Cancel::new(), Instant::now(), memory.clone());
        let (budget, reporter) =
            (budget.cancel_with(&cancel), Reporter { mailbox: mailbox.clone(), started });
        // With no thread to be had, the job ends at once with no result.
        let _ = std::thread::Builder::new()
            .spawn(move || work(&mut CachedSolver::new(&mut budget.start(), &memory), &reporter));
        Self { mailbox, cancel, started, latest: None, took: None }
    }

    /// Takes in what has arrived, and says whether there was a new result.
    pub fn poll(&mut self) -> bool {
        let mut post = self.mailbox.open();
        self.took = post.took;
        post.unread.take().map(|result| self.latest = Some(result)).is_some()
    }

    /// Waits this long at most for something to arrive.
    pub fn wait(&self, most: Duration) {
        let is_quiet = |post: &mut Post<T>| post.unread.is_none() && post.took.is_none();
        drop(self.mailbox.arrival.wait_timeout_while(self.mailbox.open(), most, is_quiet));
    }

    pub fn latest(&self) -> Option<&T> {
        self.latest.as_ref()
    }

    /// As of the last poll.
    pub fn is_running(&self) -> bool {
        self.took.is_none()
    }

    pub fn elapsed(&self) -> Duration {
        self.took.unwrap_or_else(|| self.started.elapsed())
    }

    /// The work ends soon after, and may still send what it has.
    pub fn cancel(&self) {
        self.cancel.cancel();
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel.cancel();
    }
}
