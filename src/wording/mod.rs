//! The sentences that users read, shared by the command line and the app.

mod errors;
pub mod explanation;
mod narration;
pub mod pseudocode;
pub mod words;

pub use narration::Narrator;
