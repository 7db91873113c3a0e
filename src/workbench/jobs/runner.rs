//! What a platform must provide for jobs to run on it.

use std::time::Duration;

use super::table::{JobReply, JobRequest};

/// Runs background jobs somewhere other than on the thread that draws the frames.
pub trait Runner {
    /// Arranges for [`super::table::run`] to be called with this request, within the request's
    /// limits. If that cannot be done, the job ends at once with no reply.
    fn start(&self, request: JobRequest) -> Box<dyn RunningJob>;
}

/// A runner's handle on one job that it has started.
pub trait RunningJob: Send + Sync {
    /// Collects what has happened since the last call. It never waits for the job.
    fn poll(&mut self) -> Update;

    /// Makes the job end soon. It may still send a last reply.
    fn cancel(&self);
}

/// What has happened to a job since it was last polled.
#[derive(Default)]
pub struct Update {
    /// The newest reply, if one has arrived. Any earlier ones are dropped.
    pub reply: Option<JobReply>,
    /// How long the job ran, or `None` while it is running. Once this is set, later polls bring no
    /// more replies.
    pub took: Option<Duration>,
}
