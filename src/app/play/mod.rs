//! The Play tab: puzzles to pack by hand, with hints, a clock and share codes.

mod celebration;
mod codes;
pub mod game;
mod levels;
pub mod new_puzzle;
pub mod panel;
mod shared_position;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        celebration::plugin,
        codes::plugin,
        game::plugin,
        levels::plugin,
        new_puzzle::plugin,
        panel::plugin,
        shared_position::plugin,
    ));
}
