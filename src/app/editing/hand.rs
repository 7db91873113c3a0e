//! The user's hand: which item it has selected or is carrying, and where that item would land.

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::egui::Pos2;

use crate::app::board::view::Region;
use crate::document::Document;
use crate::model::{Length, Placement, Rect, Size};
use crate::workbench::{Landing, Move, Revision};

#[derive(Resource, Default)]
pub struct Hand {
    pub(super) grip: Grip,
    pub selected: Option<usize>,
    /// The board's origin and its number of items. If either changes, an index means another item.
    pub(super) board: (Revision, usize),
}

#[derive(Default)]
#[expect(clippy::large_enum_variant, reason = "the app has only one of these")]
pub(super) enum Grip {
    #[default]
    Empty,
    /// The board, last seen under this spot.
    Board(Pos2),
    Item(Carry),
}

pub(super) struct Carry {
    pub(super) item: usize,
    /// As it is turned now.
    pub(super) size: Size,
    /// Where it is held, as fractions of its sides from the bottom left.
    pub(super) hold: DVec2,
    pub(super) pressed_at: Pos2,
    /// Where it is, if the keyboard and not the pointer carries it.
    pub(super) by_keys: Option<Rect>,
    pub(super) revision: Revision,
    /// `None` until the pointer has moved far enough to make this a drag.
    pub(super) drag: Option<Drag>,
}

pub struct Drag {
    pub region: Region,
    /// `None` over the tray, which takes the item back.
    pub landing: Option<Landing>,
    pub is_exact: bool,
    pub is_by_keys: bool,
}

/// These act on the item that is held, or else on the selected one.
#[derive(Message, Clone, Copy, Debug)]
pub enum HandAction {
    Turn,
    TogglePin,
    Lift,
    LetGo,
    Key(KeyAction),
}

#[derive(Clone, Copy, Debug)]
pub enum KeyAction {
    /// Moves the piece in hand. With none, up and down choose in the tray, left and right on the board.
    Arrow { right: Length, up: Length },
    /// To another place where the piece in hand rests.
    Hop(isize),
    /// Picks the chosen piece up, or lets go of it.
    Confirm { is_exact: bool },
}

impl Hand {
    /// The item being dragged.
    pub fn dragged(&self) -> Option<(usize, &Drag)> {
        let Grip::Item(carry) = &self.grip else { return None };
        Some((carry.item, carry.drag.as_ref()?))
    }

    pub fn is_holding(&self) -> bool {
        matches!(self.grip, Grip::Item(_))
    }

    /// The move that letting go would make.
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
    /// Where the item would come to rest.
    pub fn rest(&self) -> Option<Rect> {
        match &self.landing {
            Some(Landing::Fits { path }) => path.last().copied(),
            _ => None,
        }
    }
}
