//! LMAO, "left-most active only" (Clautiaux, Carlier and Moukrim, 2007).
//!
//! ```text
//! if nothing is left: found
//! if the items left need more than the uncovered area: cut
//! p ← the left-most, then lowest, uncovered point
//! if an item left is wider than the room right of p: cut
//! for each distinct item, largest first:
//!     if it can go at p: place it, recurse
//! put a dummy at p, recurse
//! ```
//!
//! Each LMD packing has exactly one path. The published form pops a point and then projects it,
//! which misses some packings and cannot start from pins. Here a covered point climbs over what
//! covers it, and pins and dummies spawn points too. The left-most uncovered spot lies against
//! the wall or some right edge, so a point that starts at the foot of that edge climbs to it.

use super::event::{Branch, Event, Next, Rejection};
use super::heights::Heights;
use super::machine::{Machine, MethodInfo};
use super::point_set::PointSet;
use super::snapshot::Snapshot;
use super::stock::{Stock, Taken};
use crate::model::{ActivePoint, Area, Axis, Instance, Length, Placed, Point, Rect, Size};

pub const INFO: MethodInfo = MethodInfo {
    name: "LMAO",
    has_active_points: true,
    has_dummies: true,
    has_outer_phase: false,
    repeats_positions: false,
    start: |instance| Box::new(Lmao::new(instance, |_| None)),
};

/// Among thousands of pins these keep a step short: how many covered points it may pass, and how
/// many covers a dummy may reach over.
const MOST_CLIMBS: usize = 16;
const MOST_HOLES: usize = 16;

/// A node whose branches are being tried.
#[derive(Clone)]
struct Node {
    point: Point,
    /// The first shape not yet tried here.
    next_shape: usize,
    /// The branch being explored, and the item that it took from the stock.
    branch: Option<(Branch, Option<Taken>)>,
    points_mark: usize,
    dummies_mark: usize,
    uncovered: Area,
}

#[derive(Clone)]
pub struct Lmao {
    bin: Size,
    grain: Length,
    /// The pins, then the items placed.
    items: Vec<Placed>,
    pin_count: usize,
    /// What each dummy newly covered.
    dummies: Vec<Rect>,
    uncovered: Area,
    points: PointSet,
    stock: Stock,
    stack: Vec<Node>,
    next: Next,
    heights: Heights,
}

impl Lmao {
    /// `column_of` may tie a piece, given by its place in the instance, to one x.
    pub fn new(instance: &Instance, column_of: impl Fn(usize) -> Option<Length>) -> Self {
        let pins = instance.pin_rects();
        // A point that falls too far climbs back, so only the first few pins need stop one.
        let near = pins.clone().take(64);
        let feet = pins.clone().filter(|pin| pin.right < instance.bin.width);
        let feet = feet.map(|pin| ActivePoint::spawned(pin, Axis::Vertical, near.clone()));
        Self {
            bin: instance.bin,
            grain: instance.grain(),
            items: instance.pins.clone(),
            pin_count: instance.pins.len(),
            dummies: Vec::new(),
            uncovered: instance.bin.area() - pins.map(Rect::area).sum::<Area>(),
            points: PointSet::new(feet.chain([ActivePoint::ORIGIN])),
            stock: Stock::new(&instance.pieces, column_of),
            stack: Vec::new(),
            next: Next::Enter,
            heights: Heights::default(),
        }
    }

    fn enter(&mut self) -> Event {
        self.next = Next::Retreat;
        if self.stock.is_empty() {
            return Event::Found;
        }
        if let Some(cut) = self.stock.area_cut(self.uncovered) {
            return Event::Cut(cut);
        }
        let point = match self.least_uncovered_point() {
            Ok(point) => point,
            Err(covered) => {
                self.next = Next::Enter;
                return Event::Covered(covered);
            }
        };
        if let Some(cut) = self.stock.width_cut(point.x, self.bin.width) {
            return Event::Cut(cut);
        }
        self.stack.push(Node {
            point,
            next_shape: 0,
            branch: None,
            points_mark: self.points.mark(),
            dummies_mark: self.dummies.len(),
            uncovered: self.uncovered,
        });
        self.next = Next::Branch;
        Event::Point(point)
    }

    fn branch(&mut self) -> Event {
        let depth = self.stack.len() - 1;
        let Node { point, next_shape, .. } = self.stack[depth];
        let (branch, taken) = match self.stock.next_shape(next_shape, point.x) {
            Some((shape, size, taken)) => {
                self.stack[depth].next_shape = shape + 1;
                let placed = Placed { item: taken.item, rect: Rect::new(point, size) };
                if let Some(why) = self.rejection(placed.rect) {
                    return Event::Reject(placed, why);
                }
                self.place(placed, taken);
                (Branch::Place(placed), Some(taken))
            }
            None => {
                let dummy = self.largest_safe_dummy(point);
                self.give_up(dummy);
                (Branch::Dummy(dummy), None)
            }
        };
        self.stack[depth].branch = Some((branch, taken));
        self.next = Next::Enter;
        Event::Take(branch)
    }

    fn retreat(&mut self) -> Event {
        let Some(node) = self.stack.last_mut() else { return Event::Exhausted };
        let Some((branch, taken)) = node.branch.take() else { return Event::Exhausted };
        self.points.rewind(node.points_mark);
        self.dummies.truncate(node.dummies_mark);
        self.uncovered = node.uncovered;
        if let Some(taken) = taken {
            self.items.pop();
            self.stock.give_back(taken);
            self.next = Next::Branch;
        } else {
            // The dummy is a node's last branch.
            self.stack.pop();
        }
        Event::Backtrack(branch)
    }

    fn item_rects(&self) -> impl Iterator<Item = Rect> + Clone {
        self.items.iter().map(|placed| placed.rect)
    }

    fn covers(&self) -> impl Iterator<Item = Rect> {
        self.item_rects().chain(self.dummies.iter().copied())
    }

    /// The least point, once it is uncovered. The error is the point that a long run of covered
    /// ones had come to, from which the next step goes on.
    fn least_uncovered_point(&mut self) -> Result<Point, Point> {
        let (mut column, mut at) = (Vec::new(), Point::default());
        for _ in 0..MOST_CLIMBS {
            at = self.points.least().map_or(Point::new(self.bin.width, 0), |least| least.at);
            if !self.covers().any(|cover| cover.covers(at)) {
                return Ok(at);
            }
            column.clear();
            column.extend(self.covers().filter(|c| c.x <= at.x && at.x < c.right && c.top > at.y));
            column.sort_unstable_by_key(|cover| cover.y);
            let y = column.iter().fold(at.y, |y, cover| if cover.y <= y { cover.top } else { y });
            let climbed = Point::new(at.x, y);
            while self.points.least().is_some_and(|point| point.at < climbed) {
                self.points.remove_least();
            }
            self.spawn(ActivePoint::unprojected(climbed, Axis::Horizontal));
        }
        Err(at)
    }

    /// An item may hang over uncovered space, since one that starts further right may yet come
    /// to hold it up.
    fn rejection(&self, rect: Rect) -> Option<Rejection> {
        if !rect.is_inside(self.bin) {
            return Some(Rejection::LeavesBin);
        }
        if self.item_rects().any(|item| item.overlaps(rect)) {
            return Some(Rejection::OverlapsItem);
        }
        if self.dummies.iter().any(|dummy| dummy.overlaps(rect)) {
            return Some(Rejection::OverlapsDummy);
        }
        if rect.x > 0 && !self.item_rects().any(|item| rect.leans_on(item)) {
            return Some(Rejection::NothingOnLeft);
        }
        let below = self.dummies.iter().filter(|&&dummy| rect.stands_on(dummy));
        let wasted_below: Length = below.map(|&dummy| rect.intersection(dummy).width()).sum();
        (wasted_below == rect.width()).then_some(Rejection::NothingBelow)
    }

    fn place(&mut self, placed: Placed, taken: Taken) {
        self.stock.take(taken);
        self.items.push(placed);
        self.cover(placed.rect);
    }

    /// With no item at `point`, none of an LMD packing can reach into this rectangle: one in this
    /// column stands on a stack of items, and one further right leans on a right edge.
    fn largest_safe_dummy(&mut self, point: Point) -> Rect {
        let Point { x, y } = point;
        let least = self.stock.least_sides();
        let above = || self.covers().filter(|cover| cover.x <= x && x < cover.right && cover.y > y);
        let ceiling = above().map(|cover| cover.y).min().unwrap_or(self.bin.height);
        let covered_above: Length = above().map(Rect::height).sum();

        let bases = self.items.iter().map(|placed| placed.rect.top).chain([0]);
        let next = self.heights.next_above(y, self.grain, bases, self.stock.remaining());
        let top = next.filter(|&next| next + least.height <= ceiling).unwrap_or(ceiling);

        let edges = self.item_rects().map(|item| item.right).filter(|&right| right > x);
        let mut right = edges.min().unwrap_or(self.bin.width);
        if top + covered_above < self.bin.height {
            right = right.min(x + least.width);
        }
        let dummy = Rect { x, y, right, top };
        let holes = || self.covers().filter(|cover| cover.overlaps(dummy));
        match holes().nth(MOST_HOLES) {
            Some(_) => {
                Rect { right: holes().fold(right, |least, hole| least.min(hole.x)), ..dummy }
            }
            None => dummy,
        }
    }

    fn give_up(&mut self, dummy: Rect) {
        let first = self.dummies.len();
        self.dummies.push(dummy);
        for at in 0..self.items.len() + first {
            let hole = match self.items.get(at) {
                Some(placed) => placed.rect,
                None => self.dummies[at - self.items.len()],
            };
            if !hole.overlaps(dummy) {
                continue;
            }
            for piece in (first..self.dummies.len()).rev() {
                if self.dummies[piece].overlaps(hole) {
                    let rest = self.dummies.swap_remove(piece).without(hole);
                    self.dummies.extend(rest);
                }
            }
        }
        for piece in first..self.dummies.len() {
            self.cover(self.dummies[piece]);
        }
    }

    fn cover(&mut self, rect: Rect) {
        self.uncovered -= rect.area();
        if self.points.least().is_some_and(|least| least.at == rect.corner()) {
            self.points.remove_least();
        }
        for axis in Axis::BOTH {
            self.spawn(ActivePoint::spawned(rect, axis, self.covers()));
        }
    }

    fn spawn(&mut self, point: ActivePoint) {
        if Rect::at_origin(self.bin).covers(point.from) {
            self.points.insert(point);
        }
    }
}

impl Machine for Lmao {
    fn step(&mut self) -> Event {
        match self.next {
            Next::Enter => self.enter(),
            Next::Branch => self.branch(),
            Next::Retreat => self.retreat(),
        }
    }

    fn prune(&mut self) {
        self.next = Next::Retreat;
    }

    fn depth(&self) -> usize {
        self.stack.len() - usize::from(self.next == Next::Branch)
    }

    fn placed(&self) -> &[Placed] {
        &self.items[self.pin_count..]
    }

    fn snapshot(&self) -> Snapshot {
        let is_free = |point: &ActivePoint| !self.covers().any(|cover| cover.covers(point.at));
        Snapshot {
            placed: self.placed().to_vec(),
            dummies: self.dummies.clone(),
            points: self.points.ascending().filter(is_free).take(Snapshot::MOST_POINTS).collect(),
            ..Snapshot::default()
        }
    }

    fn boxed_clone(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }
}
