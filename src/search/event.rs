//! What one step of a search did, and why. Sizes include the gap.

use crate::model::{Area, Length, Placed, Point, Rect, Size};

/// A choice that the search can take, and take back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branch {
    /// An item in the bin.
    Place(Placed),
    /// A point left unused. The dummy may reach over items; only what it newly covers is waste.
    Dummy(Rect),
    /// An item on TSBP's histogram. Its y is only the histogram's height at its x.
    Add(Placed),
    /// The rest of the histogram's first step, given up.
    AddDummy(Rect),
}

impl Branch {
    /// A dummy has none.
    pub fn item(self) -> Option<usize> {
        match self {
            Branch::Place(placed) | Branch::Add(placed) => Some(placed.item),
            Branch::Dummy(_) | Branch::AddDummy(_) => None,
        }
    }

    pub fn rect(self) -> Rect {
        match self {
            Branch::Place(placed) | Branch::Add(placed) => placed.rect,
            Branch::Dummy(rect) | Branch::AddDummy(rect) => rect,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    LeavesBin,
    OverlapsItem,
    OverlapsDummy,
    NothingOnLeft,
    NothingBelow,
    /// Somewhere along its width, the histogram would rise above the bin.
    HistogramFull,
}

/// Why nothing below a node can be a packing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// Items never cover a dummy, so they have only the uncovered area.
    Area { needed: Area, uncovered: Area },
    /// Everything left of the current point is covered, so an item has only the width beyond it.
    TooWide { size: Size, room: Length },
    /// TSBP gave this item an x that the inner search has now passed.
    MissedColumn { size: Size, x: Length },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The left-most active point is chosen.
    Point(Point),
    /// The histogram's first step is chosen: its x and its height.
    Step(Point),
    /// The active points up to this one are covered, and are passed over.
    Covered(Point),
    Reject(Placed, Rejection),
    Take(Branch),
    Cut(Cut),
    Backtrack(Branch),
    /// Every item has an x, and TSBP's inner search begins.
    InnerStart,
    /// The inner search has ended, and the outer one resumes.
    InnerEnd,
    Found,
    Exhausted,
}

impl Event {
    /// The rectangle that the step is about.
    pub fn rect(self) -> Option<Rect> {
        match self {
            Event::Reject(placed, _) => Some(placed.rect),
            Event::Take(branch) | Event::Backtrack(branch) => Some(branch.rect()),
            _ => None,
        }
    }
}

/// What a search will do at its next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    /// Look at a new node: it may be a packing, or be cut.
    Enter,
    /// Try the current node's next branch.
    Branch,
    /// Take back the branch that led here.
    Retreat,
}
