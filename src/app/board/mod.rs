//! The board on the screen: its entities, zooming and panning, animation, and painting.

pub mod entities;
pub mod marks;
pub mod motion;
pub mod paint;
pub mod picking;
pub mod pictures;
pub mod scene;
pub mod slots;
pub mod spotlight;
pub mod transition;
pub mod view;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        entities::plugin,
        marks::plugin,
        motion::plugin,
        paint::plugin,
        picking::plugin,
        pictures::plugin,
        scene::plugin,
        slots::plugin,
        spotlight::plugin,
        transition::plugin,
        view::plugin,
    ));
}
