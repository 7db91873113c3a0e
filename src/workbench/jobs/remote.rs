//! Runs a job where no memory is shared with its caller, as in a browser's Web Worker. The request
//! and the replies travel as bytes.
//!
//! On a thread, a job adds the packings that it finds straight to the caller's [`Memory`]. Here the
//! job has only a copy of that cache, so the copy is sent back with each reply.

use serde::{Deserialize, Serialize};

use super::table::{JobReply, JobRequest, run};
use crate::analysis::Memory;
use crate::model::{Cancel, wire};

/// A reply as it travels.
#[derive(Serialize, Deserialize)]
struct Envelope {
    reply: JobReply,
    #[serde(with = "wire")]
    memory: Memory,
}

/// The caller's side of a job that runs elsewhere.
pub struct Caller {
    memory: Memory,
}

impl Caller {
    /// Returns the caller's side of this job, and the bytes to pass to [`serve`].
    pub fn of(request: &JobRequest) -> postcard::Result<(Self, Vec<u8>)> {
        let memory = request.memory().cloned().unwrap_or_default();
        Ok((Self { memory }, postcard::to_allocvec(request)?))
    }

    /// Reads the bytes of a reply, and remembers the packings that came with it.
    pub fn receive(&self, bytes: &[u8]) -> postcard::Result<JobReply> {
        let Envelope { reply, memory } = postcard::from_bytes(bytes)?;
        self.memory.absorb(&memory);
        Ok(reply)
    }
}

/// Runs the job that `request` describes, on this thread, and passes each reply to `send`.
///
/// `is_cancelled` is asked about ten times a second, and the job ends once it says yes.
pub fn serve(
    request: &[u8],
    is_cancelled: fn() -> bool,
    send: &dyn Fn(&[u8]),
) -> postcard::Result<()> {
    let request: JobRequest = postcard::from_bytes(request)?;
    let (memory, cancel) = (request.memory().cloned().unwrap_or_default(), Cancel::new());
    let budget = request.limits().budget().cancel_with(&cancel).on_progress(move |_| {
        if is_cancelled() {
            cancel.cancel();
        }
    });
    let reply = |reply| {
        let envelope = Envelope { reply, memory: memory.clone() };
        postcard::to_allocvec(&envelope).iter().for_each(|bytes| send(bytes));
    };
    run(request, &mut budget.start(), &reply);
    Ok(())
}
