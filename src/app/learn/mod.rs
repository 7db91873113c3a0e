//! The Learn tab: lessons that teach the search methods step by step.

pub mod lesson;
mod panel;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((lesson::plugin, panel::plugin));
}
