//! TSBP's histogram: for each x, the total height of the items that cover that x.
//!
//! It treats items as if they could be sliced into vertical strips that fall to the floor. Its
//! outline looks like a staircase, and the *first step* is the left-most level part that is still
//! open. New items always start there.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::model::{Area, Length, Point, Rect, Size};

/// A level part of the histogram, from `x` to `right`. Sizes include the gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Column {
    pub x: Length,
    pub right: Length,
    pub height: Length,
}

/// An x at which the histogram's height may change, because an item or pin begins or ends there.
#[derive(Clone, Copy)]
struct Edge {
    x: Length,
    /// The histogram's height from this edge to the next.
    height: Length,
    /// How many items or pins end here; the bin's walls count as one each. An item can start only
    /// at an edge where this is not zero, because it needs something on its left.
    endings: usize,
    /// How many pins begin here.
    beginnings: usize,
}

/// For each x, the total height of the items and pins that cover that x. New items start at the
/// *first step*, which is the left-most level part that is still open.
#[derive(Clone)]
pub struct Histogram {
    bin: Size,
    /// The edges from left to right. The last one is the bin's right wall.
    edges: Vec<Edge>,
    /// The index in `edges` of the x at which the next item starts. Everything left of it is full
    /// or was given up.
    first: usize,
    /// The free area above the histogram, not counting the space that was given up.
    uncovered: Area,
}

/// The values that [`Histogram::undo`] restores.
#[derive(Clone, Copy)]
pub struct Mark {
    first: usize,
    uncovered: Area,
}

impl Histogram {
    pub fn new(bin: Size, pins: impl Iterator<Item = Rect>) -> Self {
        let edge = |x, endings| Edge { x, height: 0, endings, beginnings: 0 };
        let mut changes = BTreeMap::from([0, bin.width].map(|x| (x, edge(x, 1))));
        let mut uncovered = bin.area();
        for pin in pins {
            let left = changes.entry(pin.x).or_insert(edge(pin.x, 0));
            left.height += pin.height();
            left.beginnings += 1;
            let right = changes.entry(pin.right).or_insert(edge(pin.right, 0));
            right.height -= pin.height();
            right.endings += 1;
            uncovered -= pin.area();
        }
        let edges = changes.into_values().scan(0, |height, change| {
            *height += change.height;
            Some(Edge { height: *height, ..change })
        });
        let mut histogram = Self { bin, edges: edges.collect(), first: 0, uncovered };
        histogram.skip_full_columns();
        histogram
    }

    /// The x and height of the histogram's left-most part that is still open, where the next item
    /// starts.
    pub fn first_step(&self) -> Point {
        let Edge { x, height, .. } = self.edges[self.first];
        Point::new(x, height)
    }

    pub fn uncovered(&self) -> Area {
        self.uncovered
    }

    /// Whether an item of this size can start at [`Histogram::first_step`]. Without pins the
    /// histogram only falls to the right, but a pin can make it rise again, so the item's whole
    /// width is checked.
    pub fn fits(&self, size: Size) -> bool {
        let right = self.first_step().x + size.width;
        let under = &self.edges[self.span(self.first, right)];
        right <= self.bin.width
            && under.iter().all(|edge| edge.height + size.height <= self.bin.height)
    }

    /// Adds an item that starts at [`Histogram::first_step`]. The item must fit there.
    pub fn add(&mut self, size: Size) {
        let right = self.first_step().x + size.width;
        let span = self.span(self.first, right);
        if self.edges[span.end].x != right {
            let height = self.edges[span.end - 1].height;
            self.edges.insert(span.end, Edge { x: right, height, endings: 0, beginnings: 0 });
        }
        self.edges[span.end].endings += 1;
        self.edges[span].iter_mut().for_each(|edge| edge.height += size.height);
        self.uncovered -= size.area();
        self.skip_full_columns();
    }

    /// Gives up the space above the histogram from [`Histogram::first_step`] to the next x at which
    /// an item can start. Returns the rectangle from that first point to that x and to the top of
    /// the bin.
    pub fn add_dummy(&mut self) -> Rect {
        let Point { x, y } = self.first_step();
        loop {
            let (edge, next) = (self.edges[self.first], self.edges[self.first + 1]);
            self.uncovered -= Size::new(next.x - edge.x, self.bin.height - edge.height).area();
            self.first += 1;
            if next.endings > 0 {
                self.skip_full_columns();
                return Rect { x, y, right: next.x, top: self.bin.height };
            }
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { first: self.first, uncovered: self.uncovered }
    }

    /// Takes back the single addition made since `mark`. `added` is the item's size, or `None` if
    /// it was a dummy.
    pub fn undo(&mut self, mark: Mark, added: Option<Size>) {
        (self.first, self.uncovered) = (mark.first, mark.uncovered);
        let Some(size) = added else { return };
        let span = self.span(self.first, self.first_step().x + size.width);
        let end = &mut self.edges[span.end];
        end.endings -= 1;
        if end.endings + end.beginnings == 0 {
            self.edges.remove(span.end);
        }
        self.edges[span].iter_mut().for_each(|edge| edge.height -= size.height);
    }

    /// The indices of the edges, starting with `from`, that lie left of `right`.
    fn span(&self, from: usize, right: Length) -> Range<usize> {
        from..from + self.edges[from..].partition_point(|edge| edge.x < right)
    }

    fn skip_full_columns(&mut self) {
        while self.edges[self.first].height == self.bin.height {
            self.first += 1;
        }
    }

    pub fn columns(&self) -> impl Iterator<Item = Column> {
        let column =
            |pair: &[Edge]| Column { x: pair[0].x, right: pair[1].x, height: pair[0].height };
        self.edges.windows(2).map(column)
    }

    /// The space that has been given up: all that is above the histogram, left of
    /// [`Histogram::first_step`].
    pub fn dummies(&self) -> impl Iterator<Item = Rect> {
        let above = |c: Column| Rect { x: c.x, y: c.height, right: c.right, top: self.bin.height };
        self.columns().take(self.first).map(above).filter(|rect| !rect.is_empty())
    }
}
