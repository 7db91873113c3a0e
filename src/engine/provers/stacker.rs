//! The second half of a search that chooses x positions first: given an x for each item, finds a y
//! for each or proves that there is none.
//!
//! If these x positions have any packing, they have one whose centre of mass is lowest. In that
//! packing each item lies as low as the items under it and the pins allow, so the search needs to
//! look only for packings of that kind. It takes the item that can go lowest, and branches: either
//! the item goes there, or it *waits* until another item has been placed in its way and raised its
//! lowest y.

use super::{MOST_PIECES, PieceSet};
use crate::engine::bits::{below, members};
use crate::model::{Instance, Length, Meter, Placed, Rect, Stopped};

/// The result of looking for y positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stacking {
    Found,
    Impossible,
    /// The work allowed ran out before there was an answer.
    Undecided,
}

/// Which other items and pins share columns with one item. This follows from the x positions, so it
/// is worked out once.
#[derive(Clone, Copy, Default)]
struct Relations {
    /// The items that share a column with this one, and so must lie above or below it.
    conflicts: PieceSet,
    /// The items earlier in [`Stacker::items`] that cover exactly the same columns as this one. Two
    /// such items can swap when one lies directly on the other, so the search never puts the
    /// earlier directly on the later.
    same_span: PieceSet,
    /// The items of `same_span` that also have the same height. They are placed before this one.
    twins: PieceSet,
    /// The start and end, in [`Stacker::pins_in_the_way`], of the pins that share a column with
    /// this item.
    pins: (usize, usize),
}

/// Finds a y for each of some items whose x is given, or proves that they cannot all have one.
pub struct Stacker {
    /// The bin's height.
    height: Length,
    /// The pins, lowest first.
    pins: Vec<Rect>,
    /// The items to stack. The caller fills this in with their x positions. After
    /// [`Stacker::stack`] has returned `Found`, they have their y positions too.
    pub items: Vec<Placed>,
    relations: Vec<Relations>,
    /// For each item in turn, the pins that share a column with it, lowest first.
    pins_in_the_way: Vec<Rect>,
    /// The columns whose total height is checked, each as the set of items that cover it and its x.
    /// Without pins, a column is left out if another holds all of its items.
    columns: Vec<(PieceSet, Length)>,
    /// For each depth of the search, the lowest y that each item can still have.
    lowest: Vec<[Length; MOST_PIECES]>,
}

impl Stacker {
    pub fn new(instance: &Instance) -> Self {
        let mut pins: Vec<Rect> = instance.pin_rects().collect();
        pins.sort_unstable_by_key(|pin| pin.y);
        Self {
            height: instance.bin.height,
            pins,
            items: Vec::new(),
            relations: Vec::new(),
            pins_in_the_way: Vec::new(),
            columns: Vec::new(),
            lowest: vec![[0; MOST_PIECES]; instance.pieces.len() + 1],
        }
    }

    /// Looks for a y for each of `items`, and gives up after `most_work`, in [`Meter`] units. It
    /// reorders `items`.
    pub fn stack(&mut self, meter: &mut Meter, most_work: u64) -> Result<Stacking, Stopped> {
        let (count, pins) = (self.items.len(), self.pins.len());
        meter.spend(50 + 3 * count * (count + 2 * pins))?;
        self.items.sort_unstable_by_key(|placed| {
            std::cmp::Reverse((placed.rect.width(), placed.rect.height()))
        });
        self.relate();
        for item in 0..count {
            self.lowest[0][item] = self.clear_of_pins(item, 0);
        }
        self.search(0, below(count), 0, meter, meter.work().saturating_add(most_work))
    }

    /// Works out `relations`, `pins_in_the_way` and `columns` for the current items.
    fn relate(&mut self) {
        let Self { items, relations, pins_in_the_way, columns, pins, .. } = self;
        let those = |test: &dyn Fn(Rect) -> bool| -> PieceSet {
            items.iter().enumerate().map(|(at, other)| PieceSet::from(test(other.rect)) << at).sum()
        };
        relations.clear();
        pins_in_the_way.clear();
        for (at, &Placed { rect, .. }) in items.iter().enumerate() {
            let first_pin = pins_in_the_way.len();
            pins_in_the_way.extend(pins.iter().filter(|pin| pin.shares_columns(rect)));
            let mut related =
                Relations { pins: (first_pin, pins_in_the_way.len()), ..Relations::default() };
            for (other, placed) in items.iter().enumerate() {
                related.conflicts |=
                    PieceSet::from(placed.rect.shares_columns(rect) & (other != at)) << other;
                if (placed.rect.x, placed.rect.right) == (rect.x, rect.right) && other < at {
                    related.same_span |= 1 << other;
                    related.twins |= PieceSet::from(placed.rect.height() == rect.height()) << other;
                }
            }
            relations.push(related);
        }
        columns.clear();
        for x in items
            .iter()
            .map(|placed| placed.rect.x)
            .chain(pins.iter().take(MOST_PIECES).map(|pin| pin.x))
        {
            let over = those(&|rect| (rect.x <= x) & (x < rect.right));
            let is_known = |&(other, at): &(PieceSet, Length)| {
                at == x || pins.is_empty() && over & !other == 0
            };
            if !columns.iter().any(is_known) {
                columns.retain(|&(other, _)| !pins.is_empty() || other & !over != 0);
                columns.push((over, x));
            }
        }
    }

    /// The lowest position, at `y` or above, at which the item overlaps no pin.
    #[inline]
    fn clear_of_pins(&self, item: usize, y: Length) -> Length {
        let ((from, to), height) = (self.relations[item].pins, self.items[item].rect.height());
        self.pins_in_the_way[from..to]
            .iter()
            .fold(y, |y, pin| if pin.y < y + height { y.max(pin.top) } else { y })
    }

    /// Finds a y for each item in `left`, the set of those not yet placed. Those in `waiting` have
    /// skipped their lowest free y, and may not be placed until another item has raised it.
    fn search(
        &mut self,
        depth: usize,
        left: PieceSet,
        mut waiting: PieceSet,
        meter: &mut Meter,
        until: u64,
    ) -> Result<Stacking, Stopped> {
        if left == 0 {
            return Ok(Stacking::Found);
        }
        loop {
            let ready =
                members(left & !waiting).filter(|&item| self.relations[item].twins & left == 0);
            let Some(item) = ready.min_by_key(|&item| self.lowest[depth][item]) else {
                return Ok(Stacking::Impossible);
            };
            let y = self.lowest[depth][item];
            meter.spend(
                20 + (8 + self.columns.len()) * (left.count_ones() as usize + 2 * self.pins.len())
                    / 3,
            )?;
            if !self.has_room(depth, left, waiting, y) {
                return Ok(Stacking::Impossible);
            }
            if meter.work() > until {
                return Ok(Stacking::Undecided);
            }

            let rect = &mut self.items[item].rect;
            (rect.y, rect.top) = (y, y + rect.height());
            let (top, Relations { conflicts, same_span, .. }) = (rect.top, self.relations[item]);
            let (rest, mut still_waiting) = (left & !(1 << item), waiting);
            for other in members(rest) {
                let mut lowest = self.lowest[depth][other];
                if conflicts >> other & 1 == 1 && lowest < top {
                    lowest = self.clear_of_pins(other, top);
                    still_waiting &= !(1 << other);
                    still_waiting |= same_span & PieceSet::from(lowest == top) << other;
                }
                self.lowest[depth + 1][other] = lowest;
            }
            match self.search(depth + 1, rest, still_waiting, meter, until)? {
                Stacking::Impossible => waiting |= 1 << item,
                settled => return Ok(settled),
            }
        }
    }

    /// Whether the unplaced items in `left` may still fit, given that none of them will go below
    /// the height `level`. Each item must fit under the top of the bin, and so must the items of
    /// each column together.
    fn has_room(&mut self, depth: usize, left: PieceSet, waiting: PieceSet, level: Length) -> bool {
        let height_of = |item: usize| self.items[item].rect.height();
        // The next depth's entry of `lowest` is not in use yet, so it serves as a buffer for each
        // item's lowest possible y.
        let (lowest, floors) = self.lowest.split_at_mut(depth + 1);
        let (lowest, floors) = (&lowest[depth], &mut floors[0]);
        for item in members(left) {
            let mut floor = lowest[item].max(level);
            if waiting >> item & 1 == 1 {
                // This item skipped its lowest free y, so another item must take part of that
                // place. If none can, this node is a dead end: the branch that put the item at that
                // y covers this case.
                let raisers = members(self.relations[item].conflicts & left)
                    .filter(|&other| lowest[other].max(level) < lowest[item] + height_of(item));
                let Some(raised) =
                    raisers.map(|other| lowest[other].max(level) + height_of(other)).min()
                else {
                    return false;
                };
                floor = floor.max(raised);
            }
            // Without pins, a packing turned upside down is a packing too. In one of the two, the
            // first item has its centre in the lower half, so only that case is searched.
            let is_halved = item == 0 && self.pins.is_empty();
            if (floor << u32::from(is_halved)) + height_of(item) > self.height {
                return false;
            }
            floors[item] = floor;
        }
        self.columns.iter().all(|&(over, x)| {
            let (floor, load) = members(over & left)
                .fold((self.height, 0), |(floor, load), item| {
                    (floor.min(floors[item]), load + height_of(item))
                });
            let pins = self.pins.iter().filter(|pin| pin.x <= x && x < pin.right);
            floor + load + pins.map(|pin| (pin.top - pin.y.max(floor)).max(0)).sum::<Length>()
                <= self.height
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Budget, Piece, Point, Size, faults};
    use crate::testing::for_each_case;

    /// Whether the items can be given y positions, by brute force: it tries every y for each item
    /// in turn.
    fn has_ys(items: &[Placed], taken: &mut Vec<Rect>, height: Length) -> bool {
        let Some((first, rest)) = items.split_first() else { return true };
        (0..=height - first.rect.height()).any(|y| {
            let rect = Rect::new(Point::new(first.rect.x, y), first.rect.size());
            let is_free = !taken.iter().any(|other| other.overlaps(rect));
            taken.push(rect);
            let fits = is_free && has_ys(rest, taken, height);
            taken.pop();
            fits
        })
    }

    #[test]
    fn it_finds_ys_exactly_when_trying_them_all_does() {
        for_each_case(5000, |dice| {
            let (bin, pin_count) =
                (Size::new(dice.between(2, 7), dice.between(4, 8)), dice.index(3));
            let mut taken = dice.scatter(bin, pin_count, Size::new(3, 2));
            let pins: Vec<Placed> = taken.iter().map(|&rect| Placed { item: 0, rect }).collect();
            // Add an item only if each of its columns has enough height left. Any failure is then
            // due to how the items interlock, which is the hard part of the stacker's job.
            let mut items: Vec<Placed> = Vec::new();
            for item in 0..16 {
                let rect = dice.scatter(bin, 1, Size::new(4, 4))[0];
                let load = |x| {
                    items
                        .iter()
                        .chain(&pins)
                        .map(|it| it.rect)
                        .filter(|it| it.x <= x && x < it.right)
                        .map(Rect::height)
                        .sum::<Length>()
                };
                if items.len() < 8
                    && (rect.x..rect.right).all(|x| load(x) + rect.height() <= bin.height)
                {
                    items.push(Placed { item, rect });
                }
            }
            let pieces = items
                .iter()
                .map(|it| Piece { item: it.item, size: it.rect.size(), turns: false })
                .collect();
            let mut stacker = Stacker::new(&Instance { bin, pins: pins.clone(), pieces });
            stacker.items.clone_from(&items);
            let found = stacker.stack(&mut Budget::new().start(), u64::MAX) == Ok(Stacking::Found);
            assert_eq!(found, has_ys(&items, &mut taken, bin.height));
            assert!(!found || faults(bin, &[pins, stacker.items].concat(), 1).is_empty());
        });
    }
}
