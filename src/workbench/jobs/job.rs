//! The handle through which a caller starts a job and reads its replies.

use std::time::Duration;

use web_time::Instant;

use super::runner::{Runner, RunningJob};
use super::table::{JobReply, Listed};

/// The [`Runner`] that starts every background job.
#[cfg(not(target_arch = "wasm32"))]
const RUNNER: &dyn Runner = &super::threads::ThreadRunner;
#[cfg(target_arch = "wasm32")]
const RUNNER: &dyn Runner = &super::workers::WorkerRunner;

/// A job that has been started, and its latest reply, of type `T`. Dropping the job cancels it.
pub struct Job<T> {
    running: Box<dyn RunningJob>,
    /// Unwraps the variant of [`JobReply`] that belongs to this kind of job.
    own_reply: fn(JobReply) -> Option<T>,
    started: Instant,
    latest: Option<T>,
    took: Option<Duration>,
}

impl<T> Job<T> {
    pub fn start<R: Listed<Reply = T>>(request: R) -> Self {
        let started = Instant::now();
        let running = RUNNER.start(request.into_request());
        Self { running, own_reply: R::own_reply, started, latest: None, took: None }
    }

    /// Collects the job's newest reply, without waiting. Returns whether there was a new one.
    pub fn poll(&mut self) -> bool {
        let update = self.running.poll();
        self.took = update.took;
        let reply = update.reply.and_then(self.own_reply);
        reply.map(|reply| self.latest = Some(reply)).is_some()
    }

    /// The newest reply that [`Job::poll`] has collected.
    pub fn latest(&self) -> Option<&T> {
        self.latest.as_ref()
    }

    /// Removes and returns the job's final reply. Returns `None` if the job was still running at
    /// the last [`Job::poll`].
    pub fn take_result(&mut self) -> Option<T> {
        self.latest.take_if(|_| self.took.is_some())
    }

    /// Whether the job was still running at the last poll.
    pub fn is_running(&self) -> bool {
        self.took.is_none()
    }

    /// How long the job has been running, or how long it ran if it has ended.
    pub fn elapsed(&self) -> Duration {
        self.took.unwrap_or_else(|| self.started.elapsed())
    }

    /// Makes the job end soon. It may still send a last reply with what it has found.
    pub fn cancel(&self) {
        self.running.cancel();
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}
