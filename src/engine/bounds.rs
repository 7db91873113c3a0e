//! Quick tests that can prove, without a search, that an instance has no packing.

use super::free_space::FreeSpace;
use crate::model::{Area, Axis, Instance, Length, Meter, Piece, Size, Stopped};

/// About how many item areas [`exceeds_rescaled_area`] may compute. With more distinct items, it
/// tries fewer ways of rescaling them.
const MOST_PRODUCTS: usize = 200_000;
/// With more pins than this, [`lacks_room_between_pins`] is skipped, because listing the free
/// rectangles would delay the search too long.
const MOST_PINS_TO_MAP: usize = 2000;

/// Whether some bound proves that there is no packing. `false` proves nothing.
pub fn refute(instance: &Instance, meter: &mut Meter) -> Result<bool, Stopped> {
    Ok(exceeds_rescaled_area(instance, meter)? || lacks_room_between_pins(instance, meter)?)
}

/// Whether some piece fits in none of the maximal free rectangles that the pins leave. A placed
/// piece always lies inside one of them, so then there is no packing. The test is skipped if the
/// list of rectangles is incomplete.
pub(super) fn lacks_room_between_pins(
    instance: &Instance,
    meter: &mut Meter,
) -> Result<bool, Stopped> {
    if !(1..=MOST_PINS_TO_MAP).contains(&instance.pins.len()) {
        return Ok(false);
    }
    let space = FreeSpace::around_pins(instance, meter)?;
    for piece in instance.pieces.iter().filter(|_| !space.has_forgotten) {
        meter.spend(space.rects.len())?;
        if !space
            .rects
            .iter()
            .any(|free| piece.orientations().any(|size| size.fits_in(free.size())))
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A dual feasible function. It maps lengths so that any which fit end to end along a side of the
/// bin still fit along the mapped side. A useful one rounds large items up and small ones down,
/// which reveals space that must be wasted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Dual {
    /// An item shorter than this length counts as 0. An item that leaves less than this length
    /// beside it counts as the bin's whole side (Fekete and Schepers, 2004).
    Threshold(Length),
    /// Divides the bin's side into this many equal parts, and counts how many whole parts an item
    /// covers. An item that covers an exact number of parts counts for a little less (Fekete and
    /// Schepers, 2004).
    Parts(Length),
    /// An item counts as twice the number of times that this length fits into it. An item longer
    /// than half the bin's side counts as the mapped side less the mapped space beside the item
    /// (Carlier, Clautiaux and Moukrim, 2007).
    Multiples(Length),
}

impl Dual {
    /// The mapped value of `length`, for a bin whose side on that axis is `side`.
    pub(super) fn map(self, length: Length, side: Length) -> Length {
        match self {
            Dual::Threshold(least) if length > side - least => side,
            Dual::Threshold(least) => {
                if length < least {
                    0
                } else {
                    length
                }
            }
            Dual::Parts(parts) if length * parts % side == 0 => length * parts / side * (parts - 1),
            Dual::Parts(parts) => length * parts / side * parts,
            Dual::Multiples(step) => match (2 * length).cmp(&side) {
                std::cmp::Ordering::Less => 2 * (length / step),
                std::cmp::Ordering::Equal => side / step,
                std::cmp::Ordering::Greater => 2 * (side / step - (side - length) / step),
            },
        }
    }

    /// Chooses up to `most` functions to try: the one that changes nothing, then `Parts`, and then
    /// functions whose parameter is taken from the items' own `lengths`.
    fn suiting(lengths: impl Iterator<Item = Length>, side: Length, most: usize) -> Vec<Dual> {
        let steps =
            lengths.map(|length| if 2 * length <= side { length } else { side - length + 1 });
        let mut duals = vec![Dual::Threshold(0)];
        let by_length = steps
            .filter(|step| (1..=side / 2).contains(step))
            .flat_map(|step| [Dual::Multiples(step), Dual::Threshold(step)]);
        for dual in (2..=5).map(Dual::Parts).chain(by_length).take(4 * most) {
            if duals.len() < most && !duals.contains(&dual) {
                duals.push(dual);
            }
        }
        duals
    }
}

/// Whether the items' area exceeds the bin's once one dual feasible function has mapped the widths
/// and another the heights.
///
/// If the items fit, then so do the mapped items in the mapped bin (Fekete and Schepers, 2004), so
/// too much mapped area proves that they do not. Pins count as ordinary items, and an item that may
/// turn counts as the smaller of its two mapped areas.
pub(super) fn exceeds_rescaled_area(
    instance: &Instance,
    meter: &mut Meter,
) -> Result<bool, Stopped> {
    let kinds =
        instance.pieces.chunk_by(|a, b| a.is_twin_of(*b)).map(|twins| (twins[0], twins.len()));
    let pins = instance
        .pins
        .iter()
        .map(|pin| (Piece { item: pin.item, size: pin.rect.size(), turns: false }, 1));
    let kinds: Vec<(Piece, usize)> = kinds.chain(pins).collect();
    let most = (MOST_PRODUCTS / kinds.len().max(1)).isqrt().min(40);
    if most < 2 {
        return Ok(false);
    }
    // For each axis and each function, this holds the bin's mapped side, and the mapped length of
    // each kind of piece in both orientations.
    let [widths, heights] = Axis::BOTH.map(|axis| {
        let (side, along) = (instance.bin.facing(axis).width, |size: Size| size.facing(axis).width);
        let lengths = kinds.iter().flat_map(|(piece, _)| piece.orientations()).map(along);
        let mapped = |dual: Dual| {
            let both = |(piece, _): &(Piece, _)| {
                [piece.size, piece.size.turned_if(piece.turns)]
                    .map(|size| dual.map(along(size).min(side), side))
            };
            (dual.map(side, side), kinds.iter().map(both).collect::<Vec<_>>())
        };
        Dual::suiting(lengths, side, most).into_iter().map(mapped).collect::<Vec<_>>()
    });
    for (width, across) in &widths {
        meter.spend(2 * heights.len() * kinds.len())?;
        for (height, up) in &heights {
            let areas = across.iter().zip(up).zip(&kinds).map(|((w, h), &(_, count))| {
                Size::new(w[0], h[0]).area().min(Size::new(w[1], h[1]).area()) * count as Area
            });
            if areas.sum::<Area>() > Size::new(*width, *height).area() {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
