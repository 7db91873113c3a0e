//! The Learn tab: lessons that teach the search methods step by step.

mod contents;
pub mod lesson;
mod panel;
mod step;

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((contents::plugin, lesson::plugin, panel::plugin));
}
