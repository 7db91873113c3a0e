//! The app: a Bevy plugin for each feature, each in a folder or file of its own.
//!
//! The plugins are layers, and `plugins.rs` lists them from the lowest up. Each imports only those
//! before it. The three tabs (`play`, `learn` and `sandbox`) do not import one another.
//!
//! Systems in `Update` turn input into changes to the open tab's `Workbench` (its document and undo
//! history), and update the entities to match. Systems in egui's pass draw, and send messages for
//! the next `Update` to act on. They never change the board or step a search, because that pass can
//! run twice in one frame.
//!
//! The solver system, which advances a search by one step on each tick, is in `search/tick.rs`.

mod board;
mod editing;
mod files;
mod frame;
mod input;
mod learn;
mod links;
mod platform;
mod play;
mod plugins;
mod sandbox;
mod search;
mod shell;
#[cfg(test)]
mod tests;
mod ui;
mod workspace;

#[cfg(target_arch = "wasm32")]
pub use platform::browser::run_page;
#[cfg(feature = "internals")]
pub use platform::headless::Headless;
#[cfg(not(target_arch = "wasm32"))]
pub use platform::window::{Start, run};
