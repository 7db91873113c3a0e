//! Which item the user has selected or is carrying, and where a carried item would land.

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::egui::Pos2;

use crate::app::board::picking::Switches;
use crate::app::board::view::Region;
use crate::document::Document;
use crate::model::{Length, Placement, Rect, Size};
use crate::workbench::{Landing, Move, Revision};

/// What the user is holding, and which item is selected.
#[derive(Resource, Default)]
pub struct Hand {
    pub(super) grip: Grip,
    pub selected: Option<usize>,
    /// Identifies the open board, and counts its items. If either changes, the index in `selected`
    /// could mean another item.
    pub(super) board: (Revision, usize),
}

/// What the user is dragging, if anything.
#[derive(Default)]
#[expect(clippy::large_enum_variant, reason = "the app has only one of these")]
pub(super) enum Grip {
    #[default]
    Empty,
    /// The board is being panned. The value is the pointer's last position on the screen.
    Board(Pos2),
    Item(Carry),
}

/// An item that has been picked up.
pub(super) struct Carry {
    pub(super) item: usize,
    /// The item's size in its current orientation.
    pub(super) size: Size,
    /// The point at which the item is held, as fractions of its width and height from its bottom
    /// left.
    pub(super) hold: DVec2,
    pub(super) pressed_at: Pos2,
    pub(super) is_by_finger: bool,
    /// How far above the pointer the item is held, in logical pixels, to keep it clear of a finger.
    pub(super) lift: f32,
    /// Where the item is, if it is being carried with the keyboard and not with the pointer.
    pub(super) by_keys: Option<Rect>,
    /// The [`Revision`] of the board when the item was picked up. If that changes, the drag is
    /// cancelled.
    pub(super) revision: Revision,
    /// Where the item is and would land, or `None` until the pointer has moved far enough for the
    /// press to count as a drag.
    pub(super) drag: Option<Drag>,
}

/// Where a carried item is, and what letting go of it would do.
pub struct Drag {
    /// Where the item is drawn.
    pub region: Region,
    /// Where the item would land. It is `None` over the tray, where letting go returns the item to
    /// the tray.
    pub landing: Option<Landing>,
    /// Whether the item will stay just where it is dropped, and not slide left and down.
    pub is_exact: bool,
    pub is_by_keys: bool,
    pub is_by_finger: bool,
}

/// A request, from a key or a button, to do something with the held or selected item.
#[derive(Message, Clone, Copy, Debug)]
pub enum HandAction {
    Turn,
    TogglePin,
    /// Returns the item to the tray.
    Lift,
    /// Cancels any drag, leaving the board unchanged, and clears the selection.
    LetGo,
    Key(KeyAction),
}

/// The keyboard's ways of choosing and carrying an item, in the Play tab.
#[derive(Clone, Copy, Debug)]
pub enum KeyAction {
    /// An arrow key, with `right` and `up` each -1, 0 or 1. It nudges the held item. If none is
    /// held, up and down select an item in the tray, and left and right select one in the bin.
    Arrow { right: Length, up: Length },
    /// Moves the held item this many places on, or back if negative, in the list of places where it
    /// could rest without sliding. If no item is held, it picks one up.
    Hop(isize),
    /// Picks the selected item up, or drops the held item. With `is_exact` the dropped item does
    /// not slide left and down.
    Confirm { is_exact: bool },
}

impl Hand {
    /// The index of the item that is being dragged, and the state of that drag.
    pub fn dragged(&self) -> Option<(usize, &Drag)> {
        let Grip::Item(carry) = &self.grip else { return None };
        Some((carry.item, carry.drag.as_ref()?))
    }

    /// Whether an item is held, even if the pointer has not yet moved far enough for a drag.
    pub fn is_holding(&self) -> bool {
        matches!(self.grip, Grip::Item(_))
    }

    /// The move that letting go would make, if an item is being dragged.
    pub fn proposal(&self, document: &Document) -> Option<Move> {
        let (item, drag) = self.dragged()?;
        let size = document.items.get(item)?.size;
        Some(
            drag.rest().map_or(Move::Lift(item), |rest| {
                Move::Place(item, Placement::covering(rest, size))
            }),
        )
    }

    /// The index of the item that is held or else selected, and its size in its current
    /// orientation.
    pub fn subject(&self, document: &Document, switches: Switches) -> Option<(usize, Size)> {
        if let Grip::Item(carry) = &self.grip {
            return Some((carry.item, carry.size));
        }
        let entry = document.items.get(self.selected?)?;
        Some((self.selected?, switches.size_of(document, entry)))
    }
}

impl Drag {
    /// Where the item would come to rest, or `None` if it would not be placed.
    pub fn rest(&self) -> Option<Rect> {
        match &self.landing {
            Some(Landing::Fits { path }) => path.last().copied(),
            _ => None,
        }
    }
}
