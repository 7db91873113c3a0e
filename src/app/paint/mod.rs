//! Draws the board's entities.

mod bin;
mod celebration;
mod items;
mod marks;
pub(super) mod shapes;
mod whatif;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui;

use super::Egui;
use super::entities::{Item, Roster};
use super::layout::Layout;
use super::view::View;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        bin::plugin,
        items::plugin,
        marks::plugin,
        whatif::plugin,
        celebration::plugin,
    ));
}

/// What every painting system needs.
#[derive(SystemParam)]
pub(super) struct Canvas<'w> {
    egui: Res<'w, Egui>,
    layout: Res<'w, Layout>,
    pub view: Res<'w, View>,
}

impl Canvas<'_> {
    pub fn painter(&self) -> egui::Painter {
        self.egui.painter(self.layout.canvas)
    }
}

/// Finds an item's entity by its index in the document.
#[derive(SystemParam)]
pub(super) struct Items<'w, 's> {
    roster: Res<'w, Roster>,
    items: Query<'w, 's, &'static Item>,
}

impl Items<'_, '_> {
    pub fn get(&self, index: usize) -> Option<&Item> {
        self.items.get(*self.roster.entities.get(index)?).ok()
    }
}
