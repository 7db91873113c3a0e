//! The browser's runner, which gives each job to a Web Worker. `web/src/jobs.js` keeps the workers,
//! and `web/src/worker.js` is what each of them runs.

use std::time::Duration;

use wasm_bindgen::prelude::*;

use super::remote::{Caller, serve};
use super::runner::{Runner, RunningJob, Update};
use super::table::JobRequest;

// What the page calls.
#[wasm_bindgen(raw_module = "./jobs.js")]
extern "C" {
    #[wasm_bindgen(js_name = startJob)]
    fn start_job(request: Vec<u8>) -> u32;
    #[wasm_bindgen(js_name = takeReply)]
    fn take_reply(id: u32) -> Option<Vec<u8>>;
    #[wasm_bindgen(js_name = millisecondsTaken)]
    fn milliseconds_taken(id: u32) -> Option<f64>;
    #[wasm_bindgen(js_name = cancelJob)]
    fn cancel_job(id: u32);
    #[wasm_bindgen(js_name = forgetJob)]
    fn forget_job(id: u32);
}

// What a worker calls.
#[wasm_bindgen(raw_module = "./worker-mail.js")]
extern "C" {
    #[wasm_bindgen(js_name = currentRequest)]
    fn current_request() -> Vec<u8>;
    #[wasm_bindgen(js_name = sendReply)]
    fn send_reply(reply: Vec<u8>);
}

// This import does not go through wasm-bindgen. The browser pauses the job during the call, and it
// can do that only if no JavaScript function stands between the two.
#[link(wasm_import_module = "./worker-mail.js")]
unsafe extern "C" {
    #[link_name = "checkForCancel"]
    safe fn check_for_cancel() -> i32;
}

/// Runs, in a Web Worker, the job that the worker has just been sent.
pub fn run_job() {
    // A request that cannot be read ends its job with no reply, as a failure to start does.
    let _ =
        serve(&current_request(), || check_for_cancel() != 0, &|reply| send_reply(reply.into()));
}

pub struct WorkerRunner;

impl Runner for WorkerRunner {
    fn start(&self, request: JobRequest) -> Box<dyn RunningJob> {
        let started = Caller::of(&request).map(|(caller, bytes)| (caller, start_job(bytes)));
        Box::new(WorkerJob(started.ok()))
    }
}

/// The caller's handle on a job in a worker, with the number that `jobs.js` knows the job by. It
/// holds `None` if the job could not be started.
struct WorkerJob(Option<(Caller, u32)>);

impl RunningJob for WorkerJob {
    fn poll(&mut self) -> Update {
        let Some((caller, id)) = &self.0 else {
            return Update { reply: None, took: Some(Duration::ZERO) };
        };
        Update {
            reply: take_reply(*id).and_then(|bytes| caller.receive(&bytes).ok()),
            took: milliseconds_taken(*id).map(|taken| Duration::from_secs_f64(taken / 1e3)),
        }
    }

    fn cancel(&self) {
        self.0.iter().for_each(|(_, id)| cancel_job(*id));
    }
}

impl Drop for WorkerJob {
    fn drop(&mut self) {
        self.0.iter().for_each(|(_, id)| forget_job(*id));
    }
}
