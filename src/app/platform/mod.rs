//! Ways to start the app: in a window, or with no window for tests and benchmarks.

#[cfg(windows)]
mod console;
mod egui_bridge;
#[cfg(target_os = "linux")]
mod graphics;
#[cfg(any(test, feature = "internals"))]
pub mod headless;
mod native;
mod pacing;
#[cfg(not(target_arch = "wasm32"))]
mod startup_error;
pub mod window;
