//! Active points are the positions at which the LMAO search may put the next item's bottom-left
//! corner. Every placed item gives rise to two: one from its top-left corner, and one from its
//! bottom-right corner.

use super::lmd::slid;
use super::{Axis, Point, Rect, Size};

/// A corner of a placed item, projected (moved left or down) until it meets an item or a wall.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ActivePoint {
    /// Where the projection ends.
    pub at: Point,
    /// The item's corner, where the projection starts.
    pub from: Point,
    /// Horizontal for a point that is projected left, and vertical for one that is projected down.
    pub axis: Axis,
}

impl ActivePoint {
    /// The one active point of an empty bin.
    pub const ORIGIN: Self = Self::unprojected(Point::new(0, 0), Axis::Vertical);

    /// An active point that lies at the corner `at` itself, and has not been moved left or down.
    pub const fn unprojected(at: Point, axis: Axis) -> Self {
        Self { at, from: at, axis }
    }

    /// The active point that `rect` gives rise to along `axis`: its top-left corner projected left,
    /// or its bottom-right corner projected down.
    pub fn spawned(rect: Rect, axis: Axis, obstacles: impl Iterator<Item = Rect>) -> Self {
        let from = match axis {
            Axis::Horizontal => Point::new(rect.x, rect.top),
            Axis::Vertical => Point::new(rect.right, rect.y),
        };
        let at = slid(Rect::new(from, Size::new(1, 1)), axis, obstacles).corner();
        Self { at, from, axis }
    }
}

/// The active points of these rectangles that lie in the bin and are not covered. They are sorted
/// left-most first and then lowest, and no position appears twice.
pub fn active_points(bin: Size, rects: &[Rect]) -> Vec<ActivePoint> {
    let spawned = rects.iter().flat_map(|&rect| {
        Axis::BOTH.map(|axis| ActivePoint::spawned(rect, axis, rects.iter().copied()))
    });
    let is_free =
        |point| Rect::at_origin(bin).covers(point) && !rects.iter().any(|rect| rect.covers(point));
    let mut points: Vec<ActivePoint> = spawned
        .chain([ActivePoint::ORIGIN])
        .filter(|point| is_free(point.from) && is_free(point.at))
        .collect();
    points.sort_by_key(|point| point.at);
    points.dedup_by_key(|point| point.at);
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn corners_project_left_and_down_until_they_meet_something() {
        let tall = Rect::new(Point::new(0, 0), Size::new(3, 5));
        let shelf = Rect::new(Point::new(0, 5), Size::new(6, 1));
        let low = Rect::new(Point::new(4, 0), Size::new(3, 3));
        let found: Vec<_> = active_points(Size::new(8, 7), &[tall, shelf, low])
            .iter()
            .map(|point| ((point.from.x, point.from.y), point.axis, (point.at.x, point.at.y)))
            .collect();
        let expected = [
            ((0, 6), Axis::Horizontal, (0, 6)),
            ((3, 0), Axis::Vertical, (3, 0)),
            ((4, 3), Axis::Horizontal, (3, 3)),
            ((6, 5), Axis::Vertical, (6, 3)),
            ((7, 0), Axis::Vertical, (7, 0)),
        ];
        assert_eq!(found, expected);
    }
}
