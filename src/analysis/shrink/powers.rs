//! Bins whose sides are powers of two, as textures often have to be.

use crate::model::{Length, MAX_LENGTH, Size};

/// The lengths `unit`, 2 × `unit`, 4 × `unit` and so on, up to the limit on any length.
#[derive(Clone, Copy, Debug)]
pub struct PowersOfTwo {
    /// The length that the user writes as 1.
    pub unit: Length,
}

impl PowersOfTwo {
    fn sides(self) -> impl Iterator<Item = Length> {
        let doubled = |side: &Length| Some(2 * side).filter(|&side| side <= MAX_LENGTH);
        std::iter::successors(Some(self.unit), doubled)
    }

    /// The largest bin with such sides.
    pub fn roomiest(self) -> Size {
        let longest = self.sides().fold(self.unit, Length::max);
        Size::new(longest, longest)
    }

    /// The smallest bin with such sides that holds `extent`, which must fit in the largest.
    pub(super) fn bin_around(self, extent: Size) -> Size {
        let raised = |least| self.sides().find(|&side| side >= least).unwrap_or(least);
        Size::new(raised(extent.width), raised(extent.height))
    }

    /// Every bin with such sides, or only the square ones.
    pub(super) fn bins(self, only_squares: bool) -> Vec<Size> {
        let with_width = |width| self.sides().map(move |height| Size::new(width, height));
        self.sides().flat_map(with_width).filter(|bin| bin.is_square() || !only_squares).collect()
    }
}
