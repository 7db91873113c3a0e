//! Ways to start the app: in a window, on a web page, or with no window for tests and benchmarks.

#[cfg(target_arch = "wasm32")]
pub mod browser;
#[cfg(windows)]
mod console;
#[cfg(not(target_arch = "wasm32"))]
mod desktop_egui;
mod egui_bridge;
#[cfg(target_os = "linux")]
mod graphics;
#[cfg(any(test, feature = "internals"))]
pub mod headless;
#[cfg(not(target_arch = "wasm32"))]
mod native;
mod pacing;
#[cfg(not(target_arch = "wasm32"))]
mod startup_error;
mod title;
#[cfg(not(target_arch = "wasm32"))]
pub mod window;
