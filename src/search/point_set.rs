//! LMAO's active points: a set ordered by x and then y, whose changes can be undone.

use crate::model::ActivePoint;

/// One change to the set, with what is needed to undo it.
#[derive(Clone, Copy)]
enum Change {
    /// A point was inserted at this index.
    Inserted(usize),
    /// This point was the least (left-most, then lowest), and was removed.
    Popped(ActivePoint),
}

#[derive(Clone, Default)]
pub struct PointSet {
    /// The points in descending order of x and then y, so that the left-most, then lowest, is cheap
    /// to remove.
    points: Vec<ActivePoint>,
    /// Every change so far, oldest first.
    trail: Vec<Change>,
}

impl PointSet {
    pub fn new(points: impl Iterator<Item = ActivePoint>) -> Self {
        let mut points: Vec<_> = points.collect();
        points.sort_by_key(|point| std::cmp::Reverse(point.at));
        points.dedup_by_key(|point| point.at);
        Self { points, trail: Vec::new() }
    }

    pub fn least(&self) -> Option<ActivePoint> {
        self.points.last().copied()
    }

    pub fn ascending(&self) -> impl Iterator<Item = ActivePoint> {
        self.points.iter().rev().copied()
    }

    /// Adds the point, unless the set has one at the same position.
    pub fn insert(&mut self, point: ActivePoint) {
        if let Err(at) = self.points.binary_search_by(|other| point.at.cmp(&other.at)) {
            self.points.insert(at, point);
            self.trail.push(Change::Inserted(at));
        }
    }

    pub fn remove_least(&mut self) {
        self.trail.extend(self.points.pop().map(Change::Popped));
    }

    /// Returns a value with which `rewind` can restore the set to how it is at this moment.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Undoes every change made since `mark` was taken.
    pub fn rewind(&mut self, mark: usize) {
        for change in self.trail.drain(mark..).rev() {
            match change {
                Change::Inserted(at) => {
                    self.points.remove(at);
                }
                Change::Popped(point) => self.points.push(point),
            }
        }
    }
}
