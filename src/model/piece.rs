//! Items as the solvers see them: with the gap added to their size, and named by their index.

use super::{Rect, Size};

/// An item that has a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    /// The item's index in the problem, or [`Placed::BLOCKED`].
    pub item: usize,
    /// The rectangle that the item covers, grown by the gap to the right and upward.
    pub rect: Rect,
}

impl Placed {
    /// The value of `item` for a rectangle of blocked space, which belongs to no item.
    pub const BLOCKED: usize = usize::MAX;

    pub fn transposed(self) -> Self {
        Self { rect: self.rect.transposed(), ..self }
    }
}

/// An item that is not pinned, so that a solver must find a position for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// The item's index in the problem.
    pub item: usize,
    /// The item's size, with the gap added to its width and to its height.
    pub size: Size,
    /// Whether the item may be turned by 90°. This is false for a square, which turning does not
    /// change.
    pub turns: bool,
}

impl Piece {
    /// Whether the two pieces are interchangeable: they have the same size, and both or neither may
    /// turn.
    pub fn is_twin_of(self, other: Piece) -> bool {
        (self.size, self.turns) == (other.size, other.turns)
    }

    /// The smallest width and the smallest height that the piece has in any allowed orientation.
    pub fn least_sides(self) -> Size {
        let least = self.size.width.min(self.size.height);
        if self.turns { Size::new(least, least) } else { self.size }
    }

    /// The piece's size in each orientation that it may take: one size, or two if it may turn.
    pub fn orientations(self) -> impl Iterator<Item = Size> + Clone {
        [self.size, self.size.turned()].into_iter().take(1 + usize::from(self.turns))
    }
}
