//! Works out where an item that the user is holding would come to rest if it were let go.

use std::collections::BTreeSet;

use crate::document::{Decimal, Document};
use crate::model::{Axis, Length, Placed, Point, Rect, Size, slide_path};
use crate::wording::words;

/// How many positions along each axis are tried when moving a dropped item clear of what it
/// overlaps. The positions nearest to where it was dropped are chosen.
const MOST_NUDGES: usize = 12;

/// How an item moves when it is let go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// The item slides left and down as far as it can. Since a hand is not exact, it is first
    /// nudged clear of whatever it overlaps, by at most `reach` or two fifths of its own side,
    /// whichever is more.
    Slide { reach: Length },
    /// The item stays exactly where it is held.
    Exact,
}

/// What would happen to an item if it were let go. Its rectangles are the item's real size, not
/// grown by the gap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Landing {
    /// The item fits. `path` has the item's starting place and its place after each straight slide.
    /// The path is never empty, and ends where the item comes to rest.
    Fits { path: Vec<Rect> },
    /// The item cannot be put down at `rect`, which is where it is held.
    Refused { rect: Rect, why: Obstacle },
}

/// What keeps an item from being put where it is held.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error("it is larger than the bin")]
    BinTooSmall,
    #[error("it would leave the bin")]
    BinEdge,
    #[error("it would {} a blocked region", if *gap > 0 { "come too near" } else { "overlap" })]
    Blocked { gap: Length },
    #[error("it would overlap {}", item_at(*.0))]
    Item(Rect),
    #[error("it would be closer than {} to {}", Decimal(*gap), item_at(*other))]
    Gap { gap: Length, other: Rect },
}

/// Names the item that covers this rectangle, as in "the 3×5 at (0, 0)".
fn item_at(rect: Rect) -> String {
    format!("the {} at {}", words::size(rect.size()), words::point(rect.corner()))
}

/// Works out what would happen to `item` if it were let go at `held`, among the other placed items.
pub fn landing(document: &Document, item: usize, held: Rect, aim: Aim) -> Landing {
    let mut others = document.obstacles();
    others.retain(|other| other.item != item);
    let obstacles: Vec<Rect> = others.iter().map(|other| other.rect).collect();
    let (grown, room) = (held.grown(document.gap), document.room());
    let start = match aim {
        Aim::Slide { reach } => nearest_free(grown, room, &obstacles, reach),
        Aim::Exact => is_free(grown, room, &obstacles).then_some(grown),
    };
    if let Some(start) = start {
        let corners =
            if aim == Aim::Exact { vec![start.corner()] } else { slide_path(start, &obstacles) };
        return Landing::Fits {
            path: corners.into_iter().map(|at| Rect::new(at, held.size())).collect(),
        };
    }

    // Of all that is in the way, the message names what the item overlaps most.
    let clashes = others.iter().filter(|other| other.rect.overlaps(grown));
    let worst = clashes.max_by_key(|other| other.rect.intersection(grown).area());
    let why = match worst.map(|other| other.rect.grown(-document.gap)) {
        _ if !held.size().fits_in(document.bin) => Obstacle::BinTooSmall,
        None => Obstacle::BinEdge,
        Some(_) if worst.is_some_and(|other| other.item == Placed::BLOCKED) => {
            Obstacle::Blocked { gap: document.gap }
        }
        Some(other) if other.overlaps(held) => Obstacle::Item(other),
        Some(other) => Obstacle::Gap { gap: document.gap, other },
    };
    Landing::Refused { rect: held, why }
}

/// Lists every place at which the item, not turned, fits and could slide neither left nor down. The
/// left-most come first.
pub fn resting_places(document: &Document, item: usize) -> Vec<Rect> {
    let others = document.obstacles().into_iter().filter(|other| other.item != item);
    let obstacles: Vec<Rect> = others.map(|other| other.rect).collect();
    let [xs, ys] = Axis::BOTH.map(|axis| {
        BTreeSet::from_iter(obstacles.iter().map(|other| other.facing(axis).right).chain([0]))
    });
    let size = document.items[item].size.grown(document.gap);
    let spots = xs.iter().flat_map(|&x| ys.iter().map(move |&y| Rect::new(Point::new(x, y), size)));
    let rests = |&spot: &Rect| {
        is_free(spot, document.room(), &obstacles) && slide_path(spot, &obstacles).len() == 1
    };
    spots.filter(rests).map(|spot| spot.grown(-document.gap)).collect()
}

/// Whether the rectangle lies inside `room` and overlaps no obstacle.
fn is_free(rect: Rect, room: Size, obstacles: &[Rect]) -> bool {
    rect.is_inside(room) && !obstacles.iter().any(|other| other.overlaps(rect))
}

/// Finds the nearest free place to `held`, within the distance that [`Aim::Slide`] allows. On each
/// axis it tries staying put, touching a wall, and touching either side of a nearby obstacle.
fn nearest_free(held: Rect, room: Size, obstacles: &[Rect], reach: Length) -> Option<Rect> {
    let most = Size::new(reach.max(held.width() * 2 / 5), reach.max(held.height() * 2 / 5));
    let zone = Rect {
        x: held.x - most.width,
        y: held.y - most.height,
        right: held.right + most.width,
        top: held.top + most.height,
    };
    let near: Vec<Rect> = obstacles.iter().copied().filter(|other| other.overlaps(zone)).collect();
    let [xs, ys] = Axis::BOTH.map(|axis| {
        let held = held.facing(axis);
        let beside = near
            .iter()
            .map(|other| other.facing(axis))
            .flat_map(|other| [other.right, other.x - held.width()]);
        let mut xs: Vec<Length> =
            beside.chain([held.x, 0, room.facing(axis).width - held.width()]).collect();
        xs.retain(|x| (x - held.x).abs() <= most.facing(axis).width);
        xs.sort_by_key(|&x| ((x - held.x).abs(), x));
        xs.dedup();
        xs.truncate(MOST_NUDGES);
        xs
    });
    let spots =
        xs.iter().flat_map(|&x| ys.iter().map(move |&y| Rect::new(Point::new(x, y), held.size())));
    let free = spots.filter(|&spot| is_free(spot, room, &near));
    free.min_by_key(|spot| (spot.x - held.x).abs() + (spot.y - held.y).abs())
}
