//! A first packing for the search for the smallest bin.

use std::cmp::Reverse;

use crate::model::{Axis, Instance, Length, Piece, Placed, Point, Rect, Size};

/// Packs the pieces without any search: in rows of at most `width`, tallest first, above all the
/// pins. If `axis` is vertical, the rows are columns. Returns `None` if the rows do not fit the
/// bin.
pub fn shelves(instance: &Instance, width: Length, axis: Axis) -> Option<Vec<Placed>> {
    let flattest = |piece: &Piece| {
        let fitting =
            piece.orientations().map(|size| size.facing(axis)).filter(|size| size.width <= width);
        Some((piece.item, fitting.min_by_key(|size| size.height)?))
    };
    let mut sizes: Vec<(usize, Size)> =
        instance.pieces.iter().map(flattest).collect::<Option<_>>()?;
    sizes.sort_by_key(|(_, size)| Reverse(size.height));
    let fixed = instance.pin_rects().map(|pin| pin.facing(axis)).filter(|pin| pin.x < width);
    let mut top = fixed.map(|pin| pin.top).max().unwrap_or(0);
    let mut at = Point::new(width, top);
    let seat = |(item, size): (usize, Size)| {
        if at.x + size.width > width {
            (at, top) = (Point::new(0, top), top + size.height);
        }
        let rect = Rect::new(at, size).facing(axis);
        at.x += size.width;
        rect.is_inside(instance.bin).then_some(Placed { item, rect })
    };
    sizes.into_iter().map(seat).collect()
}
