//! New problems, and opening, saving, exporting and recovering files.

pub mod file_picker;
pub mod import;
pub mod new_problem;
pub mod open_save;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(open_save::plugin);
}
