//! What one step of a search did, and why. Every size here includes the gap between items.

use crate::model::{Area, Length, Placed, Point, Rect, Size};

/// One choice at a node of the search tree. The search takes it, explores what follows, and then
/// takes it back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branch {
    /// An item is placed in the bin.
    Place(Placed),
    /// A point is left unused, and a dummy marks the space that is given up. This rectangle may
    /// overlap items; only the part that was still uncovered counts as waste.
    Dummy(Rect),
    /// An item is added to TSBP's histogram. Only its x is chosen: the rectangle's y is just the
    /// height that the histogram had there.
    Add(Placed),
    /// No more items will start at the histogram's first step (its left-most part that is still
    /// open), so the space above that step is given up.
    AddDummy(Rect),
}

impl Branch {
    /// The index of the item that the branch places, or `None` for a dummy.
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

/// Why an item cannot go where the search tried it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    LeavesBin,
    OverlapsItem,
    OverlapsDummy,
    /// Neither the wall nor another item touches the item's left side, so it could slide left.
    NothingOnLeft,
    /// Only dummies lie directly below the item, so it could slide down.
    NothingBelow,
    /// Somewhere along the item's width, the histogram would rise above the top of the bin.
    HistogramFull,
}

/// Why a node cannot lead to a packing, so that the search need not try its branches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// The remaining items need more area than is uncovered. Space under a dummy does not count,
    /// because no item may cover a dummy.
    Area { needed: Area, uncovered: Area },
    /// A remaining item is wider than the `room` to the right of the current point. It cannot start
    /// further left, because everything there is covered.
    TooWide { size: Size, room: Length },
    /// TSBP's outer search gave an item this x, and the inner search has passed that x without
    /// placing the item.
    MissedColumn { size: Size, x: Length },
}

/// What one step of a search did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The search chose the left-most, then lowest, active point, and will try each item there.
    Point(Point),
    /// TSBP chose the histogram's first step, which is its left-most part that is still open. The
    /// point holds that step's x and height.
    Step(Point),
    /// The search skipped a long run of covered active points, as far as this point. It has not
    /// chosen a point yet.
    Covered(Point),
    /// The search tried an item in a place where it cannot go.
    Reject(Placed, Rejection),
    /// The search took a branch, and is one level deeper.
    Take(Branch),
    /// The search found that the current node cannot lead to a packing.
    Cut(Cut),
    /// The search took a branch back, having tried everything below it.
    Backtrack(Branch),
    /// Every item has an x, so TSBP's inner search, which finds the y positions, begins.
    InnerStart,
    /// TSBP's inner search, for y positions, has tried everything, and its outer search, for x
    /// positions, resumes.
    InnerEnd,
    /// Every item is placed.
    Found,
    /// Every branch has been tried.
    Exhausted,
}

impl Event {
    /// The rectangle of the item or dummy that this event tried, placed or took back.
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
    /// Examine the node that was just reached: it may be a complete packing, or it may be cut.
    Enter,
    /// Try the current node's next branch.
    Branch,
    /// Take back the branch that led to the current node.
    Retreat,
}
