//! Ways to start the app: in a window, or with no window for tests and benchmarks.

#[cfg(any(test, feature = "internals"))]
pub mod headless;
pub mod window;
