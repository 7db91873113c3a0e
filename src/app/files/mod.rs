//! New problems, and opening, saving, exporting and recovering files.

pub mod action;
pub mod file_picker;
pub mod import;
pub mod new_problem;
mod open_save;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((action::plugin, open_save::plugin));
}
