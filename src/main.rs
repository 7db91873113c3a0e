//! The `packlab` program. Built for WebAssembly, it is the web page's app, or without the `gui`
//! feature the page's worker.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    packlab::run_program()
}

#[cfg(target_arch = "wasm32")]
fn main() {
    #[cfg(feature = "gui")]
    packlab::run_page();
}

/// `web/src/worker.js` calls this for each job.
#[cfg(all(target_arch = "wasm32", not(feature = "gui")))]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn run_job() {
    packlab::run_job();
}
