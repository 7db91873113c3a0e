//! The user's hand: which item it has selected or is carrying, and where that item would land.

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::egui::Pos2;

use crate::app::board::view::Region;
use crate::document::Document;
use crate::model::{Length, Placement, Rect, Size};
use crate::workbench::{Landing, Move, Revision};

/// What the user is holding, and which item is selected.
#[derive(Resource, Default)]
pub struct Hand {
    pub(super) grip: Grip,
    pub selected: Option<usize>,
    /// Identifies the open board, with its number of items. If either changes, `selected` would
    /// mean another item.
    pub(super) board: (Revision, usize),
}

/// What the hand has hold of.
#[derive(Default)]
#[expect(clippy::large_enum_variant, reason = "the app has only one of these")]
pub(super) enum Grip {
    #[default]
    Empty,
    /// The board is being panned. This is where the pointer last was.
    Board(Pos2),
    Item(Carry),
}

/// An item that has been picked up.
pub(super) struct Carry {
    pub(super) item: usize,
    /// The item's size as it is turned now.
    pub(super) size: Size,
    /// The point at which the item is held, as fractions of its width and height from its bottom
    /// left.
    pub(super) hold: DVec2,
    pub(super) pressed_at: Pos2,
    /// Where the item is, if it is being carried with the keyboard and not with the pointer.
    pub(super) by_keys: Option<Rect>,
    /// The state of the board when the item was picked up.
    pub(super) revision: Revision,
    /// `None` until the pointer has moved far enough to make this a drag.
    pub(super) drag: Option<Drag>,
}

/// Where a carried item is, and what letting go of it would do.
pub struct Drag {
    /// Where the item is drawn.
    pub region: Region,
    /// Where the item would land. It is `None` over the tray, where letting go puts the item back.
    pub landing: Option<Landing>,
    /// The item will stay just where it is dropped, and not slide.
    pub is_exact: bool,
    pub is_by_keys: bool,
}

/// A request from a key or a button. It acts on the item that is held, or else on the selected one.
#[derive(Message, Clone, Copy, Debug)]
pub enum HandAction {
    Turn,
    TogglePin,
    /// Returns the item to the tray.
    Lift,
    /// Ends a drag without a move, and clears the selection.
    LetGo,
    Key(KeyAction),
}

/// The keyboard's ways of choosing and carrying a piece, in Play.
#[derive(Clone, Copy, Debug)]
pub enum KeyAction {
    /// Nudges the piece in hand. With an empty hand, up and down choose a piece in the tray, and
    /// left and right choose one on the board.
    Arrow { right: Length, up: Length },
    /// Moves the piece in hand so many places on, among the places where it could rest.
    Hop(isize),
    /// Picks the chosen piece up, or drops the piece in hand. With `is_exact` it does not slide.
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

    /// The item that is held or selected, and its size as it is turned now.
    pub fn subject(&self, document: &Document) -> Option<(usize, Size)> {
        if let Grip::Item(carry) = &self.grip {
            return Some((carry.item, carry.size));
        }
        let entry = document.items.get(self.selected?)?;
        Some((self.selected?, entry.rect().map_or(entry.size, Rect::size)))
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
