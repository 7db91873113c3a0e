//! Ways to start the app: in a window, or with no window for tests and benchmarks.

mod egui_bridge;
#[cfg(any(test, feature = "internals"))]
pub mod headless;
mod native;
mod pacing;
pub mod window;
