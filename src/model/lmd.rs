//! The left-most downward (LMD) rule: a packing obeys it if no unpinned item can slide left or
//! down.

use std::collections::BTreeMap;

use super::{Axis, Length, Placed, Point, Rect, Stopped};

/// A breach of the LMD rule: `item` can slide by `distance`. The slide goes left if `axis` is
/// horizontal, and down if it is vertical.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slide {
    pub item: usize,
    pub axis: Axis,
    pub distance: Length,
}

/// Lists every slide that one of these items could make while all the others stay where they are.
pub fn slides(placed: &[Placed]) -> Vec<Slide> {
    let mut found = Vec::new();
    for axis in Axis::BOTH {
        sweep(placed, axis, |at, rect, stop| {
            if stop < rect.x {
                found.push(Slide { item: placed[at].item, axis, distance: rect.x - stop });
            }
            rect.x
        });
    }
    found.sort_unstable_by_key(|slide| (slide.item, slide.axis));
    found
}

/// Slides the items left and down until none can move. That takes several sweeps, because one slide
/// can make room for another. The items must not overlap.
///
/// Items for which `is_fixed` holds stay where they are. `give_up` is called after each sweep, and
/// ends the work with an error by returning true.
pub fn normalise(
    placed: &mut [Placed],
    is_fixed: impl Fn(usize) -> bool,
    mut give_up: impl FnMut() -> bool,
) -> Result<(), Stopped> {
    let mut moves = Vec::new();
    for (round, axis) in Axis::BOTH.into_iter().cycle().enumerate() {
        sweep(placed, axis, |at, rect, stop| {
            if stop >= rect.x || is_fixed(placed[at].item) {
                return rect.x;
            }
            moves.push((at, rect.with_x(stop).facing(axis)));
            stop
        });
        if moves.is_empty() && round > 0 {
            break;
        }
        if give_up() {
            return Err(Stopped);
        }
        for (at, rect) in moves.drain(..) {
            placed[at].rect = rect;
        }
    }
    Ok(())
}

/// Slides `rect` alternately left and down among fixed obstacles, and lists where its bottom-left
/// corner stops. The first point is where it starts, and the last is where it comes to rest.
pub fn slide_path(mut rect: Rect, obstacles: &[Rect]) -> Vec<Point> {
    let mut path = vec![rect.corner()];
    for (round, axis) in Axis::BOTH.into_iter().cycle().enumerate() {
        let moved = slid(rect, axis, obstacles.iter().copied());
        if moved != rect {
            rect = moved;
            path.push(rect.corner());
        } else if round > 0 {
            break;
        }
    }
    path
}

/// Moves `rect` along `axis` towards the origin, until it meets an obstacle or the wall.
pub(super) fn slid(rect: Rect, axis: Axis, obstacles: impl Iterator<Item = Rect>) -> Rect {
    let rect = rect.facing(axis);
    let in_the_way = obstacles
        .map(|other| other.facing(axis))
        .filter(|other| other.x < rect.x && other.shares_rows(rect));
    let stop = in_the_way.map(|other| other.right.min(rect.x)).max().unwrap_or(0);
    rect.with_x(stop).facing(axis)
}

/// Visits the items from left to right, or from the bottom up if `axis` is vertical. The rectangles
/// passed to `settle` have x and y exchanged in that case.
///
/// `settle` is called with an item's index in `placed`, its rectangle, and the x at which a slide
/// to the left would stop. It returns the x that the item is to have for the rest of the sweep.
fn sweep(placed: &[Placed], axis: Axis, mut settle: impl FnMut(usize, Rect, Length) -> Length) {
    let mut order: Vec<(Rect, usize)> =
        placed.iter().enumerate().map(|(at, placed)| (placed.rect.facing(axis), at)).collect();
    order.sort_unstable_by_key(|(rect, _)| (rect.x, rect.y));
    // The outline of the items visited so far, seen from the right. Each entry maps a y to the
    // right-most edge in the rows from that y up to the next entry's.
    let mut front = BTreeMap::from([(Length::MIN, 0)]);
    let mut hidden = Vec::new();
    for (rect, at) in order {
        let (mut stop, mut above) = (0, None);
        for (&from, &edge) in front.range(..=rect.top).rev() {
            above.get_or_insert(edge);
            if from < rect.top {
                stop = stop.max(edge);
            }
            if from <= rect.y {
                break;
            }
            if from < rect.top {
                hidden.push(from);
            }
        }
        for from in hidden.drain(..) {
            front.remove(&from);
        }
        front.insert(rect.y, settle(at, rect, stop) + rect.width());
        front.insert(rect.top, above.unwrap_or(0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Size, faults};
    use crate::testing::{for_each_case, oracle};

    fn rect(x: Length, y: Length, width: Length, height: Length) -> Rect {
        Rect::new(Point::new(x, y), Size::new(width, height))
    }

    #[test]
    fn a_dropped_item_slides_left_then_down_then_left_again() {
        let shelf = rect(0, 3, 2, 2);
        let path = slide_path(rect(5, 4, 2, 2), &[shelf]);
        let corners = [(5, 4), (2, 4), (2, 0), (0, 0)].map(|(x, y)| Point::new(x, y));
        assert_eq!(path, corners);
    }

    #[test]
    fn touching_at_a_corner_gives_no_support() {
        let placed = [rect(0, 0, 2, 2), rect(2, 2, 1, 1)];
        let placed = [0, 1].map(|item| Placed { item, rect: placed[item] });
        let expected = Axis::BOTH.map(|axis| Slide { item: 1, axis, distance: 2 });
        assert_eq!(slides(&placed), expected);
    }

    #[test]
    fn normalising_leaves_a_valid_packing_in_which_only_pins_are_loose() {
        for_each_case(2000, |dice| {
            let bin = Size::new(14, 14);
            let before = dice.scatter(bin, 9, Size::new(5, 5));
            let mut placed: Vec<Placed> =
                before.iter().enumerate().map(|(item, &rect)| Placed { item, rect }).collect();
            for (item, &rect) in before.iter().enumerate() {
                let is_loose = slides(&placed).iter().any(|slide| slide.item == item);
                assert_eq!(is_loose, !oracle::rests(rect, &before));
            }

            let is_pin = |item: usize| item.is_multiple_of(4);
            normalise(&mut placed, is_pin, || false).unwrap();
            let after: Vec<Rect> = placed.iter().map(|placed| placed.rect).collect();
            assert_eq!(faults(bin, &placed, 1), []);
            for (item, &rect) in after.iter().enumerate() {
                assert_eq!(rect.size(), before[item].size());
                assert!(if is_pin(item) {
                    rect == before[item]
                } else {
                    oracle::rests(rect, &after)
                });
            }
        });
    }
}
