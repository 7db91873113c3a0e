//! Facts about a lesson's board that several kinds of exercise need.

use crate::document::Document;
use crate::model::{ActivePoint, Rect, active_points};

/// The rectangles of the items that are in the bin.
pub fn rects_of(document: &Document) -> Vec<Rect> {
    document.placed().iter().map(|placed| placed.rect).collect()
}

/// The board's active points, left-most first and then lowest.
pub fn points_of(document: &Document) -> Vec<ActivePoint> {
    active_points(document.bin, &rects_of(document))
}
