//! The plugins that make up the app, from the lowest layer to the highest.

use bevy::prelude::*;

use super::{
    board, editing, files, frame, input, learn, links, play, sandbox, search, shell, ui, workspace,
};

/// Adds every plugin except those for the window. The caller must insert the resources `Egui` and
/// `UserProfile`.
pub fn add_all(app: &mut App) {
    app.add_plugins((
        frame::plugin,
        ui::plugin,
        input::plugin,
        workspace::plugin,
        board::plugin,
        search::plugin,
        editing::plugin,
        files::plugin,
        play::plugin,
        learn::plugin,
        sandbox::plugin,
        links::plugin,
        shell::plugin,
    ));
}
