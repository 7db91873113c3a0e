//! A greedy search for a packing. Each *pass* starts from the empty bin, places the pieces one
//! after another into maximal free rectangles, and never takes one back. Identical pieces are
//! placed together, as a block of rows and columns.
//!
//! The first passes try each order of the pieces with each rule for choosing a rectangle. Later
//! passes move the piece that did not fit earlier in the order, and vary the blocks at random.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::engine::free_space::FreeSpace;
use crate::engine::strategy::{Strategy, Turn, Verdict};
use crate::model::{Instance, Length, Meter, Piece, Placed, Point, Rect, Size, Stopped};

/// The ways to order the pieces. Each maps a piece's size and the bin's size to a priority, and
/// higher priorities are placed first.
const ORDERS: [fn(Size, Size) -> f64; 4] = [
    |size, bin| (size.width as f64 / bin.width as f64).max(size.height as f64 / bin.height as f64),
    |size, _| size.height as f64,
    |size, _| size.area() as f64,
    |size, _| size.width as f64,
];

/// How to choose among the free rectangles that can hold a piece.
#[derive(Clone, Copy)]
enum Rule {
    /// The rectangle that leaves the least room beside or above the piece.
    Snuggest,
    /// The rectangle in which the piece's top edge is lowest.
    Lowest,
    /// The rectangle in which the piece's right edge is furthest left.
    LeftMost,
}

impl Rule {
    const ALL: [Rule; 3] = [Rule::Snuggest, Rule::Lowest, Rule::LeftMost];

    /// Rates putting a piece of this size in the free rectangle. Lower is better.
    #[inline]
    fn rate(self, free: Rect, size: Size) -> (Length, Length) {
        let (across, up) = (free.width() - size.width, free.height() - size.height);
        match self {
            Rule::Snuggest => (across.min(up), across.max(up)),
            Rule::Lowest => (free.y + size.height, free.x),
            Rule::LeftMost => (free.x + size.width, free.y),
        }
    }
}

/// How many of the first attempts at packing the bin use no randomness: one for each pair of an
/// entry of [`ORDERS`] and a [`Rule`].
const PLAIN_PASSES: usize = ORDERS.len() * Rule::ALL.len();
/// Identical pieces are placed together in a block of rows and columns, whose shape is varied at
/// random only if more than this many remain. With fewer, the beam search finds the good patterns.
const MANY_TWINS: usize = 12;

/// A group of identical pieces, which have consecutive numbers.
#[derive(Clone, Copy)]
struct Batch {
    first: Piece,
    count: usize,
    priority: f64,
    /// The least width and least height in this batch and all later ones. A free rectangle smaller
    /// than that is of no use for the pieces that remain.
    least: Size,
}

/// A search that places the pieces one after another, and starts a new *pass* from the empty bin
/// whenever one does not fit.
pub struct Greedy {
    bin: Size,
    /// The least width and least height of any piece.
    least: Size,
    /// The pins that have not yet been removed from `empty`. They are removed one at a time, so
    /// that the search can pause between them.
    pins: Vec<Rect>,
    /// The free space around the pins, from which each attempt at packing the bin starts.
    empty: FreeSpace,
    batches: Vec<Batch>,
    rng: ChaCha8Rng,
    passes: usize,
    rule: Rule,
    /// The free space that is left around the pins and the pieces in `placed`.
    space: FreeSpace,
    placed: Vec<Placed>,
    /// The index of the batch being placed, and how many of its pieces are placed. It is `None`
    /// when the search is about to start from the empty bin.
    cursor: Option<(usize, usize)>,
}

impl Greedy {
    pub fn new(instance: &Instance) -> Self {
        let batch = |twins: &[Piece]| Batch {
            first: twins[0],
            count: twins.len(),
            priority: 0.0,
            least: instance.bin,
        };
        let mut pins: Vec<Rect> = instance.pin_rects().collect();
        pins.sort_unstable();
        Self {
            bin: instance.bin,
            least: instance.least_sides(),
            pins,
            empty: FreeSpace::whole(instance.bin),
            batches: instance.pieces.chunk_by(|a, b| a.is_twin_of(*b)).map(batch).collect(),
            rng: ChaCha8Rng::seed_from_u64(0),
            passes: 0,
            rule: Rule::Snuggest,
            space: FreeSpace::default(),
            placed: Vec::new(),
            cursor: None,
        }
    }

    /// Empties the bin, and sorts the [`Batch`]es into the order in which they will next be placed.
    fn begin_pass(&mut self) {
        /// After the first `PLAIN_PASSES` attempts at packing the bin, a new order of the pieces
        /// and a new [`Rule`] are drawn once in this many attempts.
        const PASSES_FROM_ONE_ORDER: usize = 16;

        if self.passes < PLAIN_PASSES || self.passes.is_multiple_of(PASSES_FROM_ONE_ORDER) {
            let recipe = if self.passes < PLAIN_PASSES {
                self.passes
            } else {
                self.rng.random_range(0..PLAIN_PASSES)
            };
            // The numbers of rules and of orders have no common factor, so the values of `recipe`
            // cover every pair of a rule and an order.
            self.rule = Rule::ALL[recipe % Rule::ALL.len()];
            for batch in &mut self.batches {
                batch.priority = ORDERS[recipe % ORDERS.len()](batch.first.size, self.bin);
            }
        }
        self.passes += 1;
        self.batches.sort_unstable_by(|a, b| {
            b.priority.total_cmp(&a.priority).then(a.first.item.cmp(&b.first.item))
        });
        let mut least = self.bin;
        for batch in self.batches.iter_mut().rev() {
            least = least.least(batch.first.least_sides());
            batch.least = least;
        }
        self.space.rects.clone_from(&self.empty.rects);
        self.placed.clear();
    }

    /// Places a block of the batch's pieces, in rows and columns, in one free rectangle. The block
    /// is usually as large as fits. `done` of the pieces are placed already. Returns the number
    /// placed and the work done in [`Meter`] units, or `None` if no piece fits.
    fn place(&mut self, batch: Batch, done: usize) -> Option<(usize, usize)> {
        let mut best: Option<((Length, Length), Rect, Size)> = None;
        // Sometimes place a smaller block, turned at random. Two or three blocks that are turned
        // differently often hold more pieces than the largest block and what fits around it.
        let is_random_block = self.passes > PLAIN_PASSES
            && batch.count - done > MANY_TWINS
            && batch.first.turns
            && self.rng.random_bool(if done == 0 { 0.9 } else { 0.2 });
        let first = Piece {
            size: batch.first.size.turned_if(is_random_block && self.rng.random()),
            ..batch.first
        };
        for size in first.orientations().take_while(|&size| !is_random_block || size == first.size)
        {
            for &free in self
                .space
                .rects
                .iter()
                .filter(|free| (size.width <= free.width()) & (size.height <= free.height()))
            {
                let rating = self.rule.rate(free, size);
                if best.is_none_or(|(least, ..)| rating < least) {
                    best = Some((rating, free, size));
                }
            }
        }
        let (_, free, size) = best?;
        let left = (batch.count - done) as Length;
        let mut most = [free.width() / size.width, free.height() / size.height];
        if is_random_block {
            let side = &mut most[self.rng.random_range(0..2)];
            *side = self.rng.random_range(1..=*side);
        }
        let columns = left.min(most[0]);
        let rows = (left / columns).min(most[1]);
        let corners = (0..rows).flat_map(|row| {
            (0..columns).map(move |column| {
                Point::new(free.x + column * size.width, free.y + row * size.height)
            })
        });
        let items = batch.first.item + done..;
        self.placed.extend(
            items.zip(corners).map(|(item, corner)| Placed { item, rect: Rect::new(corner, size) }),
        );
        let block = Rect::new(free.corner(), Size::new(columns * size.width, rows * size.height));
        let count = (columns * rows) as usize;
        Some((
            count,
            4 * count + 2 * self.space.rects.len() + self.space.occupy(block, batch.least),
        ))
    }
}

impl Strategy for Greedy {
    fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Turn, Stopped> {
        while meter.work() < until {
            if let Some(pin) = self.pins.pop() {
                meter.spend(self.empty.occupy(pin, self.least))?;
                continue;
            }
            let Some((at, done)) = self.cursor else {
                self.begin_pass();
                self.cursor = Some((0, 0));
                meter.spend(100 + 30 * self.batches.len() + self.empty.rects.len())?;
                continue;
            };
            let Some(&batch) = self.batches.get(at) else {
                return Ok(Turn::Decided(Verdict::Packed(std::mem::take(&mut self.placed))));
            };
            let Some((count, work)) = self.place(batch, done) else {
                // No piece of this batch fits. Move the batch just ahead of a random earlier one,
                // and start again from the empty bin.
                let ahead = self.rng.random_range(0..=at);
                self.batches[at].priority = self.batches[ahead].priority * 1.001;
                self.cursor = None;
                continue;
            };
            self.cursor =
                Some(if done + count == batch.count { (at + 1, 0) } else { (at, done + count) });
            meter.count_nodes(1);
            meter.spend(work)?;
        }
        Ok(Turn::Paused)
    }
}
