//! Items as the solvers see them.

use super::{Rect, Size};

/// An item, by its index, and the rectangle that it covers with the gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    pub item: usize,
    pub rect: Rect,
}

impl Placed {
    /// Stands for the item in a piece of blocked space.
    pub const BLOCKED: usize = usize::MAX;

    pub fn transposed(self) -> Self {
        Self { rect: self.rect.transposed(), ..self }
    }
}

/// A free item, by its index, with the gap added to its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub item: usize,
    pub size: Size,
    /// It may turn, and turning changes it.
    pub turns: bool,
}

impl Piece {
    /// Whether the two can stand in for one another.
    pub fn is_twin_of(self, other: Piece) -> bool {
        (self.size, self.turns) == (other.size, other.turns)
    }

    /// The least width and the least height that it can have.
    pub fn least_sides(self) -> Size {
        let least = self.size.width.min(self.size.height);
        if self.turns { Size::new(least, least) } else { self.size }
    }

    /// Its size in each orientation that it may take.
    pub fn orientations(self) -> impl Iterator<Item = Size> + Clone {
        [self.size, self.size.turned()].into_iter().take(1 + usize::from(self.turns))
    }
}
