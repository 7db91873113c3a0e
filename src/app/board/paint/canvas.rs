//! The system parameters that painting systems share.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui;

use crate::app::board::entities::{Item, ItemEntities};
use crate::app::board::view::View;
use crate::app::frame::Egui;
use crate::app::ui::layout::Layout;

/// The part of the window that shows the board, and the view that places the board in it.
#[derive(SystemParam)]
pub struct Canvas<'w> {
    pub egui: Res<'w, Egui>,
    layout: Res<'w, Layout>,
    pub view: Res<'w, View>,
}

impl Canvas<'_> {
    /// A painter that draws nothing outside the board's part of the window.
    pub fn painter(&self) -> egui::Painter {
        self.egui.painter(self.layout.canvas)
    }
}

/// Finds an item's [`Item`] component by the item's index in the document.
#[derive(SystemParam)]
pub struct Items<'w, 's> {
    item_entities: Res<'w, ItemEntities>,
    items: Query<'w, 's, &'static Item>,
}

impl Items<'_, '_> {
    pub fn get(&self, index: usize) -> Option<&Item> {
        self.items.get(*self.item_entities.entities.get(index)?).ok()
    }
}
