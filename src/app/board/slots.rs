//! Where the tray's rows are on the screen, so that a press can find an item in them, and an
//! animation can carry an item back to its row.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<TraySlots>();
}

/// The rows of the tray that are in view. The tray fills this each time it is drawn.
#[derive(Resource, Default)]
pub struct TraySlots {
    pub rows: Vec<Slot>,
    /// The screen's axis along which the tray scrolls, 0 for x and 1 for y, if it is too full to
    /// show all its rows.
    pub scroll_axis: Option<usize>,
}

/// One row of the tray, which holds a group of identical items.
pub struct Slot {
    /// The row's index in `ItemEntities::groups`.
    pub group: usize,
    /// Where the small picture of the item is drawn.
    pub thumbnail: Rect,
    /// The part of the row that can be grabbed.
    pub handle: Rect,
    /// The item that a drag from this row would take, or `None` if all are in the bin.
    pub next: Option<usize>,
}

impl TraySlots {
    /// The item that a press at this spot would take from the tray, and where it is drawn.
    pub fn item_at(&self, at: Pos2) -> Option<(usize, Rect)> {
        let slot = self.rows.iter().find(|slot| slot.handle.contains(at))?;
        Some((slot.next?, slot.thumbnail))
    }

    /// Where the small picture of this group's item is drawn, if its row is in view.
    pub fn thumbnail(&self, group: usize) -> Option<Rect> {
        self.rows.iter().find(|slot| slot.group == group).map(|slot| slot.thumbnail)
    }
}
