//! The Sandbox tab: the user's own problem, and the what-if questions about it.

mod legend;
mod overlays;
mod panel;
mod snapshots;
mod status;
pub mod toolbar;
pub mod whatif;
mod whatif_pane;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((overlays::plugin, panel::plugin, whatif::plugin));
}
