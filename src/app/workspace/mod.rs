//! The tabs, the document and undo history that each tab has, and the user's saved progress and
//! settings.

pub mod profile;
pub mod tabs;
pub mod workbench;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((profile::plugin, tabs::plugin, workbench::plugin));
}
