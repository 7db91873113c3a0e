//! The multiset of items that are still to be placed.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::event::Cut;
use crate::model::{Area, Length, Piece, Size};

/// Items that can stand in for one another.
#[derive(Clone)]
struct Kind {
    piece: Piece,
    column: Option<Length>,
    /// The items that remain; the last goes first.
    items: Vec<usize>,
}

/// A rectangle that some item can be. Searches branch on shapes, not items, so that they reach
/// each set of placed rectangles once.
#[derive(Clone)]
pub struct Shape {
    pub size: Size,
    /// The only x at which it may go, in TSBP's inner search.
    pub column: Option<Length>,
    /// The kinds that can supply it. One that cannot turn is used up first: it has no other use,
    /// so that loses nothing.
    kinds: Vec<usize>,
}

/// Proof that an item was taken, to give it back with.
#[derive(Clone, Copy)]
pub struct Taken {
    pub item: usize,
    kind: usize,
}

#[derive(Clone)]
pub struct Stock {
    kinds: Vec<Kind>,
    /// Largest first.
    shapes: Vec<Shape>,
    area: Area,
}

impl Stock {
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

    /// The first shape from `from` on that remains and may go at `x`: its index, its size, and
    /// the item that would take it.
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

    /// One piece of each remaining kind, and how many there are of it.
    pub fn remaining(&self) -> impl Iterator<Item = (Piece, usize)> + Clone {
        self.kinds.iter().map(|kind| (kind.piece, kind.items.len())).filter(|&(_, left)| left > 0)
    }

    /// The least width and the least height that any remaining item can have.
    pub fn least_sides(&self) -> Size {
        let sizes = self.remaining().map(|(piece, _)| piece.least_sides());
        sizes.fold(Size::new(Length::MAX, Length::MAX), Size::least)
    }

    pub fn area_cut(&self, uncovered: Area) -> Option<Cut> {
        (self.area > uncovered).then_some(Cut::Area { needed: self.area, uncovered })
    }

    /// The cut for an item that can no longer start at or after `x`.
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
