//! The items that a search still has to place, with identical ones grouped together.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::event::Cut;
use crate::model::{Area, Length, Piece, Size};

/// A group of identical items, any of which can take another's place.
#[derive(Clone)]
struct Kind {
    piece: Piece,
    /// The only x at which these items may go, in TSBP's inner search.
    column: Option<Length>,
    /// The problem's index of each item of this group that is not placed. Items are taken from the
    /// end of the list.
    items: Vec<usize>,
}

/// A size that some item has, in one of its orientations. Searches branch on shapes rather than
/// items, so that identical items do not make them reach the same layout twice.
#[derive(Clone)]
pub struct Shape {
    pub size: Size,
    /// The only x at which the shape may go, in TSBP's inner search.
    pub column: Option<Length>,
    /// The indices in [`Stock::kinds`] of the groups of identical items that can take this shape. A
    /// group that cannot turn comes first and is used up first. That loses no packing, because its
    /// items can take no other shape.
    kinds: Vec<usize>,
}

/// Identifies one item of a [`Stock`], for [`Stock::take`] and later [`Stock::give_back`].
#[derive(Clone, Copy)]
pub struct Taken {
    pub item: usize,
    kind: usize,
}

/// The items that a search still has to place.
#[derive(Clone)]
pub struct Stock {
    kinds: Vec<Kind>,
    /// Every [`Shape`], largest area first.
    shapes: Vec<Shape>,
    /// The total area of the items that remain.
    area: Area,
}

impl Stock {
    /// `column_of` takes an index into `pieces`, and may return the only x allowed for that piece.
    pub fn new(pieces: &[Piece], column_of: impl Fn(usize) -> Option<Length>) -> Self {
        let mut groups = BTreeMap::<_, Kind>::new();
        for (at, &piece) in pieces.iter().enumerate().rev() {
            let column = column_of(at);
            let key = (piece.turns, piece.orientations().max(), column);
            let kind = groups.entry(key).or_insert(Kind { piece, column, items: Vec::new() });
            kind.items.push(piece.item);
        }
        let kinds: Vec<Kind> = groups.into_values().collect();
        let mut shapes = BTreeMap::<_, Shape>::new();
        for (index, &Kind { piece, column, .. }) in kinds.iter().enumerate() {
            for size in piece.orientations() {
                let key = (Reverse((size.area(), size.height)), column);
                let shape = shapes.entry(key).or_insert(Shape { size, column, kinds: Vec::new() });
                shape.kinds.push(index);
            }
        }
        let area = pieces.iter().map(|piece| piece.size.area()).sum();
        Self { kinds, shapes: shapes.into_values().collect(), area }
    }

    pub fn is_empty(&self) -> bool {
        self.area == 0
    }

    /// Finds the first [`Shape`], from index `from` on, that is allowed at `x` and still has an
    /// item. Returns the shape's index, its size and that item.
    pub fn next_shape(&self, from: usize, x: Length) -> Option<(usize, Size, Taken)> {
        self.shapes.iter().enumerate().skip(from).find_map(|(index, shape)| {
            if shape.column.is_some_and(|column| column != x) {
                return None;
            }
            let last = |&kind: &usize| Some(Taken { item: *self.kinds[kind].items.last()?, kind });
            Some((index, shape.size, shape.kinds.iter().find_map(last)?))
        })
    }

    pub fn take(&mut self, taken: Taken) {
        let kind = &mut self.kinds[taken.kind];
        kind.items.pop();
        self.area -= kind.piece.size.area();
    }

    pub fn give_back(&mut self, taken: Taken) {
        let kind = &mut self.kinds[taken.kind];
        kind.items.push(taken.item);
        self.area += kind.piece.size.area();
    }

    /// One piece from each group of identical items that is not used up, with the number left in
    /// the group.
    pub fn remaining(&self) -> impl Iterator<Item = (Piece, usize)> + Clone {
        self.kinds.iter().map(|kind| (kind.piece, kind.items.len())).filter(|&(_, left)| left > 0)
    }

    /// The least width and the least height that any remaining item can have.
    pub fn least_sides(&self) -> Size {
        let sizes = self.remaining().map(|(piece, _)| piece.least_sides());
        sizes.fold(Size::new(Length::MAX, Length::MAX), Size::least)
    }

    /// The [`Cut`] that applies if the remaining items need more than the `uncovered` area.
    pub fn area_cut(&self, uncovered: Area) -> Option<Cut> {
        (self.area > uncovered).then_some(Cut::Area { needed: self.area, uncovered })
    }

    /// The [`Cut`] that applies if some remaining item cannot start at `x` or further right,
    /// because it is too wide or is tied to a smaller x. Searches fill the bin from the left, so
    /// such an item could never be placed.
    pub fn width_cut(&self, x: Length, bin_width: Length) -> Option<Cut> {
        let room = bin_width - x;
        self.kinds.iter().filter(|kind| !kind.items.is_empty()).find_map(|kind| {
            let size = kind.piece.size;
            match kind.column {
                Some(column) if column < x => Some(Cut::MissedColumn { size, x: column }),
                _ if kind.piece.least_sides().width > room => Some(Cut::TooWide { size, room }),
                _ => None,
            }
        })
    }
}
