//! The panels around the board. They read state and send messages, and hold no rules.

mod bin_settings;
mod bottom;
mod instruments;
mod learn;
mod legend;
mod play;
mod sandbox;
mod search;
mod snapshots;
mod status;
mod timeline;
mod tools;
mod top_bar;
mod transport;
mod tray;
mod whatif;

use bevy::prelude::*;

pub(super) use play::go_on;
pub(super) use tray::TraySlots;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        top_bar::plugin,
        tray::plugin,
        sandbox::plugin,
        play::plugin,
        learn::plugin,
        instruments::plugin,
        transport::plugin,
    ));
}
