//! The tabs, the workbench that each tab has, and the user's saved profile.

pub mod link;
pub mod profile;
pub mod tabs;
pub mod workbench;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((link::plugin, profile::plugin, tabs::plugin, workbench::plugin));
}
