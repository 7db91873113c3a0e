//! The native runner, which gives each job a thread of its own.
//!
//! Requests and replies are moved between the threads as they are, and never serialised. A
//! request's `Memory`, the cache of recent packings, therefore stays shared with the caller, whose
//! next job can use the packings that this job finds.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use web_time::Instant;

use super::runner::{Runner, RunningJob, Update};
use super::table::{JobReply, JobRequest, run};
use crate::engine::available_cores;
use crate::model::Cancel;

pub struct ThreadRunner;

impl Runner for ThreadRunner {
    fn start(&self, request: JobRequest) -> Box<dyn RunningJob> {
        let (limits, cancel) = (request.limits(), Cancel::new());
        // One core is left for drawing. A budget of no threads counts as one thread.
        let threads = if limits.uses_spare_cores { available_cores() - 1 } else { 1 };
        let mut meter = limits.budget().threads(threads).cancel_with(&cancel).start();
        let mailbox = Arc::<Mailbox>::default();
        let sender = Sender { mailbox: mailbox.clone(), started: Instant::now() };
        // If no thread can be started, the closure is dropped with the sender, which ends the job.
        let _ = thread::Builder::new()
            .spawn(move || run(request, &mut meter, &|reply| sender.send(reply)));
        mailbox.wait_for_update(limits.first_reply_wait);
        Box::new(ThreadJob { mailbox, cancel })
    }
}

/// Where a job's thread leaves its newest reply and its running time for the caller to collect.
#[derive(Default)]
struct Mailbox {
    update: Mutex<Update>,
    changed: Condvar,
}

impl Mailbox {
    fn lock(&self) -> MutexGuard<'_, Update> {
        self.update.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Blocks until the job has replied or ended, but for no longer than `most`.
    fn wait_for_update(&self, most: Duration) {
        let is_empty = |update: &mut Update| update.reply.is_none() && update.took.is_none();
        if !most.is_zero() {
            drop(self.changed.wait_timeout_while(self.lock(), most, is_empty));
        }
    }
}

/// The job thread's handle on its [`Mailbox`]. Dropping the handle marks the job as ended, so that
/// a job that panics does not seem to run for ever.
struct Sender {
    mailbox: Arc<Mailbox>,
    started: Instant,
}

impl Sender {
    fn send(&self, reply: JobReply) {
        self.mailbox.lock().reply = Some(reply);
        self.mailbox.changed.notify_all();
    }
}

impl Drop for Sender {
    fn drop(&mut self) {
        self.mailbox.lock().took = Some(self.started.elapsed());
        self.mailbox.changed.notify_all();
    }
}

/// The caller's handle on a job that runs on a thread, for collecting its replies and cancelling
/// it.
struct ThreadJob {
    mailbox: Arc<Mailbox>,
    cancel: Cancel,
}

impl RunningJob for ThreadJob {
    fn poll(&mut self) -> Update {
        let mut update = self.mailbox.lock();
        Update { reply: update.reply.take(), took: update.took }
    }

    fn cancel(&self) {
        self.cancel.cancel();
    }
}
