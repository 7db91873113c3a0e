//! What spans all the tabs: the top and bottom bars, the keys, help and settings.

mod bindings;
mod bottom_bar;
mod help;
mod key_presses;
mod keys;
mod menu;
mod settings;
mod top_bar;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        bottom_bar::plugin,
        help::plugin,
        key_presses::plugin,
        menu::plugin,
        settings::plugin,
        top_bar::plugin,
    ));
}
