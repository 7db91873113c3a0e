//! What there is to see on the board: the document, with a watched search laid over it.
//! Rectangles here are as they really are, without the gap.

use super::study::Look;
use crate::document::Document;
use crate::model::{ActivePoint, Area, Fault, Placed, Point, Rect, Size, active_points};
use crate::search::{Column, Event, Phase, Snapshot};

/// Finding the active points takes quadratic time, and past this they could not be told apart.
const MOST_ITEMS_WITH_POINTS: usize = 400;
const MOST_FAULTS: usize = 1000;
const MOST_STRIPS: usize = 10_000;

/// An item in the bin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tile {
    pub rect: Rect,
    pub pinned: bool,
    /// It clashes with another, or leaves the bin.
    pub faulty: bool,
    /// Whether it could slide left, and down.
    pub loose: [bool; 2],
}

/// A slice of an item on TSBP's histogram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strip {
    pub item: usize,
    pub rect: Rect,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scene {
    pub bin: Size,
    /// For each item, where it lies, if it is in the bin.
    pub tiles: Vec<Option<Tile>>,
    /// For each item, whether it waits in the tray.
    pub waiting: Vec<bool>,
    pub points: Vec<ActivePoint>,
    /// The point at which the search is branching.
    pub chosen: Option<Point>,
    /// The item that the search has just rejected.
    pub rejected: Option<Placed>,
    pub dummies: Vec<Rect>,
    /// The parts of the blocked regions that lie in the bin.
    pub blocked: Vec<Rect>,
    pub strips: Vec<Strip>,
    /// The bin shows the strips, not the tiles: only x's are chosen so far.
    pub is_sliced: bool,
    pub fault: Option<Fault>,
}

/// The marks that can be left out, for someone who has no use for them or must find them alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub pins: bool,
    pub arrows: bool,
    pub points: bool,
}

impl Scene {
    pub fn with_only(mut self, marks: Marks) -> Self {
        for tile in self.tiles.iter_mut().flatten() {
            tile.pinned &= marks.pins;
            tile.loose = tile.loose.map(|is_loose| is_loose && marks.arrows);
        }
        self.points.retain(|_| marks.points);
        self
    }

    pub fn of_board(document: &Document) -> Self {
        let placed = document.placed();
        let mut scene = Self::with_tiles(document, &placed);
        let faults = document.faults(MOST_FAULTS);
        scene.fault = faults.first().copied();
        for fault in faults {
            let (Fault::Outside(a @ b) | Fault::Blocked(a @ b) | Fault::Clash(a, b)) = fault;
            for item in [a, b] {
                scene.tiles[item].iter_mut().for_each(|tile| tile.faulty = true);
            }
        }
        if scene.fault.is_none() {
            for slide in document.slides() {
                scene.tiles[slide.item]
                    .iter_mut()
                    .for_each(|tile| tile.loose[slide.axis as usize] = true);
            }
        }
        let obstacles = document.obstacles();
        if obstacles.len() <= MOST_ITEMS_WITH_POINTS && scene.waiting.contains(&true) {
            let rects: Vec<Rect> = obstacles.iter().map(|placed| placed.rect).collect();
            scene.points = active_points(document.room(), &rects);
        }
        scene
    }

    pub fn of_search(document: &Document, look: &Look) -> Self {
        let Snapshot { placed: free, dummies, points, columns, added } = &look.snapshot;
        let mut placed = document.placed();
        placed.retain(|placed| document.items[placed.item].pinned);
        placed.extend(free);
        let mut scene = Self::with_tiles(document, &placed);

        scene.is_sliced = look.phase == Phase::Outer;
        let mut is_added = vec![false; document.items.len()];
        for added in added {
            is_added[added.item] = true;
            scene.waiting[added.item] &= !scene.is_sliced;
        }
        placed.retain(|placed| !is_added[placed.item]);
        placed.extend(document.obstacles().iter().filter(|piece| piece.item == Placed::BLOCKED));
        scene.strips = strips(document, columns, placed.iter().chain(added));

        scene.points.clone_from(points);
        scene.dummies = dummies.iter().map(|&dummy| look.narrator.within_bin(dummy)).collect();
        match look.event {
            Some(Event::Point(point) | Event::Step(point)) => scene.chosen = Some(point),
            Some(Event::Reject(Placed { item, rect }, _)) => {
                scene.chosen = Some(rect.corner());
                scene.rejected = Some(Placed { item, rect: rect.grown(-document.gap) });
            }
            _ => {}
        }
        scene
    }

    fn with_tiles(document: &Document, placed: &[Placed]) -> Self {
        let mut tiles = vec![None; document.items.len()];
        for &Placed { item, rect } in placed {
            let (rect, pinned) = (rect.grown(-document.gap), document.items[item].pinned);
            tiles[item] = Some(Tile { rect, pinned, ..Tile::default() });
        }
        let waiting = tiles.iter().map(Option::is_none).collect();
        let blocked = document
            .blocked
            .iter()
            .map(|region| region.rect.intersection(Rect::at_origin(document.bin)));
        let blocked = blocked.filter(|rect| !rect.is_empty()).collect();
        Self { bin: document.bin, tiles, waiting, blocked, ..Self::default() }
    }

    pub fn placed_count(&self) -> usize {
        self.waiting.iter().filter(|&&waiting| !waiting).count()
    }

    pub fn is_packed(&self) -> bool {
        !self.tiles.is_empty() && self.tiles.iter().all(Option::is_some) && self.fault.is_none()
    }

    pub fn can_slide(&self) -> bool {
        self.tiles.iter().flatten().any(|tile| tile.loose.contains(&true))
    }

    /// The area that the search has given up.
    pub fn waste(&self) -> Area {
        self.dummies.iter().map(|dummy| dummy.area()).sum()
    }
}

/// Slices each item at the histogram's steps, and lets each slice fall onto those before it.
fn strips<'a>(
    document: &Document,
    columns: &[Column],
    items: impl Iterator<Item = &'a Placed>,
) -> Vec<Strip> {
    let mut heights = vec![0; columns.len()];
    let mut strips: Vec<Strip> = Vec::new();
    for &Placed { item, rect } in items {
        let first = columns.partition_point(|column| column.x < rect.x);
        let under = columns[first..].iter().zip(&mut heights[first..]);
        for (column, height) in under.take_while(|(column, _)| column.x < rect.right) {
            let right = column.right.min(rect.right - document.gap);
            let slice = Rect {
                x: column.x,
                y: *height,
                right,
                top: *height + rect.height() - document.gap,
            };
            *height += rect.height();
            match strips.last_mut() {
                Some(last) if last.item == item && last.rect.y == slice.y => {
                    last.rect.right = right
                }
                _ if slice.is_empty() => {}
                _ => strips.push(Strip { item, rect: slice }),
            }
        }
        if strips.len() > MOST_STRIPS {
            break;
        }
    }
    strips
}
