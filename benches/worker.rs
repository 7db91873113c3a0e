//! Times the engine as the web page's worker calls it, but natively. `web/tests/bench.js` runs this,
//! times the same requests in the browser, and compares the two.
//!
//! The argument is the path of a suite: a file with one problem document on each line. Each line of
//! the output has a case's time in milliseconds, and then its request in Base64.

use std::path::Path;
use std::time::Instant;

use packlab::internals::*;

/// Each case is run this many times on end, because a browser's clock is too coarse for one run.
const RUNS: u32 = 20;

fn main() {
    // `cargo bench` adds an argument of its own, which starts with a dash.
    for suite in std::env::args().skip(1).filter(|argument| !argument.starts_with('-')) {
        for case in std::fs::read_to_string(suite).expect("a suite").lines() {
            let loaded = load(case.as_bytes(), Path::new(".json"), &ReadOptions::default());
            let problem = loaded.expect("a document").document.problem().expect("a problem");
            let request = TaskRequest { problem, goal: None, memory: Memory::default() };
            let (_, bytes) = Caller::of(&request.into_request()).expect("a request");
            let started = Instant::now();
            (0..RUNS).for_each(|_| serve(&bytes, || false, &|_| {}).expect("a request"));
            let milliseconds = (started.elapsed() / RUNS).as_secs_f64() * 1e3;
            println!("{milliseconds} {}", data_encoding::BASE64.encode(&bytes));
        }
    }
}
