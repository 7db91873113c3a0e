//! The only place where the engine starts threads or asks how many cores there are.
//!
//! The engine is complete on one thread, which is all that it has in a browser.

/// How many threads this machine can run at once. It is at least 1.
pub fn available_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Runs `work` once on each of `threads` new threads, and waits for them all. If the threads cannot
/// be started, `work` does not run, so the caller must be able to finish by itself.
pub fn run_on_each(threads: usize, work: impl Fn() + Sync) {
    if cfg!(not(target_arch = "wasm32"))
        && let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads).build()
    {
        pool.broadcast(|_| work());
    }
}
