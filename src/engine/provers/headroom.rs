//! Which y positions the pins leave to an item, for each x at which it might start.
//!
//! Two items that share a column lie one above the other. So one of them must be able to have its
//! top, clear of the pins, no higher than the other can have its bottom. The `Domains` search rules
//! out the x positions at which neither item can.

use num_traits::PrimInt;

use crate::engine::bits::{below, greatest, members, runs};
use crate::model::{Instance, Length, Point, Rect, Size};

/// The y positions open to one item in one orientation, in a bin at most 128 high. `C` is a set of
/// *starts*, which are x positions of the item's left edge, with one bit for each x.
pub struct Headroom<C> {
    /// For each y, the x positions at which the item, clear of the pins, can have its bottom at y
    /// or higher.
    begins_from: Vec<C>,
    /// For each y, the x positions at which the item, clear of the pins, can have its top at y or
    /// lower.
    ends_by: Vec<C>,
}

impl<C: PrimInt> Headroom<C> {
    pub fn new(instance: &Instance, size: Size, starts: C) -> Self {
        let levels = instance.bin.height as usize + 1;
        let (mut begins_from, mut ends_by) = (vec![C::zero(); levels], vec![C::zero(); levels]);
        for x in members(starts) {
            let span = Rect::new(Point::new(x as Length, 0), size);
            let pins = instance.pin_rects().filter(|pin| pin.shares_columns(span));
            let taken =
                pins.fold(0, |rows, pin| rows | below::<u128>(pin.height() as usize) << pin.y);
            let ys = runs(below::<u128>(levels - 1) & !taken, size.height as usize);
            if ys != 0 {
                let lowest_end = ys.trailing_zeros() as usize + size.height as usize;
                let sets =
                    begins_from[..=greatest(ys)].iter_mut().chain(&mut ends_by[lowest_end..]);
                sets.for_each(|set| *set = *set | C::one() << x);
            }
        }
        Self { begins_from, ends_by }
    }

    /// The x positions at which the item can miss every pin at some y.
    pub fn starts(&self) -> C {
        self.begins_from[0]
    }

    /// The lowest top and the highest bottom that the item can have at any of the x positions in
    /// `starts`. They must be a non-empty subset of [`Headroom::starts`].
    pub fn extremes(&self, starts: C) -> (usize, usize) {
        let misses = |set: &C| (*set & starts).is_zero();
        (
            self.ends_by.partition_point(misses),
            self.begins_from.partition_point(|set| !misses(set)) - 1,
        )
    }

    /// The x positions at which this item can lie above or below another item, given that item's
    /// [`Headroom::extremes`].
    pub fn passing(&self, (lowest_end, highest_beginning): (usize, usize)) -> C {
        self.begins_from[lowest_end] | self.ends_by[highest_beginning]
    }
}
