//! New problems, and opening, saving, exporting and recovering files.

pub mod action;
pub mod file_picker;
mod import;
pub mod lesson_file;
pub mod new_problem;
mod open_save;
mod unsaved;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        action::plugin,
        file_picker::plugin,
        import::plugin,
        lesson_file::plugin,
        new_problem::plugin,
        open_save::plugin,
        unsaved::plugin,
    ));
}
