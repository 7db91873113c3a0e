//! Fills a bin with as much as it can, leaving out what does not fit. It proves nothing.
//!
//! Pieces go in one by one, each into the maximal free rectangle that suits it best. The order is
//! changed a little at a time, and a change is kept unless it packs less.

use std::cmp::Reverse;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::engine::FreeSpace;
use crate::model::{Area, Instance, Length, Meter, Piece, Placed, Rect, Size, Stopped};

/// Of the free rectangles that hold a size, the one with the least of this is used.
type Rule = fn(Rect, Size) -> (Length, Length);

const RULES: [Rule; 3] = [
    |free, size| {
        let (across, up) = (free.width() - size.width, free.height() - size.height);
        (across.min(up), across.max(up))
    },
    |free, size| (free.y + size.height, free.x),
    |free, size| (free.x + size.width, free.y),
];

/// The first passes try each of these orders, larger first, with each rule.
const ORDERS: [fn(Size) -> Area; 4] = [
    Size::area,
    |size| Area::from(size.height) << 60 | Area::from(size.width),
    |size| Area::from(size.width) << 60 | Area::from(size.height),
    |size| Area::from(size.width + size.height),
];

pub struct Filler {
    empty: FreeSpace,
    least: Size,
    order: Vec<Piece>,
    favoured: usize,
    rule: Rule,
    /// What the order packs.
    worth: Area,
    passes: usize,
    rng: ChaCha8Rng,
}

impl Filler {
    /// The `favoured` smallest pieces go before the others.
    pub fn new(instance: &Instance, favoured: usize, meter: &mut Meter) -> Result<Self, Stopped> {
        let mut order = instance.pieces.clone();
        order.sort_by_key(|piece| piece.size.area());

        Ok(Self {
            empty: FreeSpace::around_pins(instance, meter)?,
            least: instance.least_sides(),
            order,
            favoured,
            rule: RULES[0],
            worth: 0,
            passes: 0,
            rng: ChaCha8Rng::seed_from_u64(0),
        })
    }

    /// Tries one more order. `offer` is shown what was placed, and in a long pass how it goes.
    pub fn pass(
        &mut self,
        meter: &mut Meter,
        worth_of: impl Fn(usize) -> Area,
        mut offer: impl FnMut(&[Placed], &mut Meter),
    ) -> Result<(), Stopped> {
        const FIRST_INTERIM: usize = 1024;
        let mut order = self.order.clone();
        let mut rule = self.rule;
        if let Some(measure) = ORDERS.get(self.passes / RULES.len()) {
            order[..self.favoured].sort_by_key(|piece| Reverse(measure(piece.size)));
            rule = RULES[self.passes % RULES.len()];
        } else if !order.is_empty() {
            // Everything after a change is placed anew, so a late one loses less of what was good.
            let first = self.rng.random_range(0..order.len());
            for _ in 0..self.rng.random_range(1..=3) {
                let [from, to] = [0; 2].map(|_| self.rng.random_range(first..order.len()));
                let piece = order.remove(from);
                order.insert(to, piece);
            }
        }
        self.passes += 1;
        let (mut space, mut placed) = (self.empty.clone(), Vec::new());
        for &piece in &order {
            meter.spend(20 + 4 * space.rects.len())?;
            let spots = piece.orientations().flat_map(|size| {
                space
                    .rects
                    .iter()
                    .filter(move |free| size.fits_in(free.size()))
                    .map(move |&free| (free, size))
            });
            if let Some((free, size)) = spots.min_by_key(|&(free, size)| rule(free, size)) {
                let rect = Rect::new(free.corner(), size);
                meter.spend(space.occupy(rect, self.least))?;
                placed.push(Placed { item: piece.item, rect });
                if placed.len() >= FIRST_INTERIM && placed.len().is_power_of_two() {
                    offer(&placed, meter);
                }
            }
        }
        let worth = placed.iter().map(|placed| worth_of(placed.item)).sum();
        if worth >= self.worth {
            (self.order, self.rule, self.worth) = (order, rule, worth);
            offer(&placed, meter);
        }
        Ok(())
    }
}
