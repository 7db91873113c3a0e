//! The Sandbox tab: the user's own problem, and the what-if questions about it.

mod legend;
mod panel;
mod questions;
mod snapshots;
mod status;
pub mod toolbar;
pub mod whatif;
mod whatif_pane;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((panel::plugin, questions::plugin, whatif::plugin));
}
