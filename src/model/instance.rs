//! A problem as the solvers see it, and the way back from their rectangles to a checked packing.
//!
//! The gap is folded in here: every item, and the bin, grows by it to the right and upward. Items
//! that keep their distance are then exactly those that do not overlap.

use super::{
    Area, Length, Meter, Outcome, Packing, Piece, Placed, Placement, Problem, Reason, Rect, Size,
    faults, normalise,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub bin: Size,
    /// With the blocked space.
    pub pins: Vec<Placed>,
    pub pieces: Vec<Piece>,
}

impl Instance {
    pub fn new(problem: &Problem) -> Self {
        Self {
            bin: problem.room(),
            pins: problem.obstacles().collect(),
            pieces: problem.pieces().collect(),
        }
    }

    /// The same problem with x and y exchanged.
    pub fn transposed(&self) -> Self {
        Self {
            bin: self.bin.turned(),
            pins: self.pins.iter().map(|pin| pin.transposed()).collect(),
            pieces: self
                .pieces
                .iter()
                .map(|&piece| Piece { size: piece.size.turned(), ..piece })
                .collect(),
        }
    }

    /// The least width and the least height that any piece can have.
    pub fn least_sides(&self) -> Size {
        self.pieces.iter().map(|piece| piece.least_sides()).fold(self.bin, Size::least)
    }

    pub fn pin_rects(&self) -> impl Iterator<Item = Rect> + Clone {
        self.pins.iter().map(|pin| pin.rect)
    }

    /// The area that a packing leaves uncovered; negative if the items are too much.
    pub fn spare_area(&self) -> Area {
        self.bin.area()
            - self.pin_rects().map(Rect::area).sum::<Area>()
            - self.pieces.iter().map(|piece| piece.size.area()).sum::<Area>()
    }

    /// The greatest length of which every edge of an LMD packing is a multiple.
    pub fn grain(&self) -> Length {
        let pins = self.pins.iter().flat_map(|pin| [pin.rect.right, pin.rect.top]);
        let sides = self.pieces.iter().flat_map(|piece| [piece.size.width, piece.size.height]);
        pins.chain(sides).fold(0, num_integer::gcd).max(1)
    }

    /// A reason that needs no search: an item that is too large, or too much area.
    pub fn plain_reason(&self) -> Option<Reason> {
        let too_large = |piece: &&Piece| !piece.orientations().any(|size| size.fits_in(self.bin));
        match self.pieces.iter().find(too_large) {
            Some(piece) => Some(Reason::ItemTooLarge(piece.item)),
            None => (self.spare_area() < 0).then_some(Reason::Area),
        }
    }
}

impl Problem {
    /// Turns a solver's rectangles for the free items into an answer: normalised, then checked.
    ///
    /// A packing that fails the check would be a defect in a solver, and counts as no answer.
    pub(crate) fn conclude(&self, mut placed: Vec<Placed>, meter: &mut Meter) -> Outcome {
        placed.extend(self.obstacles());
        placed.sort_unstable_by_key(|placed| placed.item);
        if normalise(&mut placed, |item| self.is_fixed(item), || meter.is_overdue()).is_err() {
            return Outcome::Unknown;
        }
        let sound = self.is_packed_by(&placed);
        debug_assert!(sound, "a solver misplaced an item: {self:?} {placed:?}");
        if !sound {
            return Outcome::Unknown;
        }
        let placements = self.items.iter().zip(placed).map(|(item, placed)| {
            item.pin.unwrap_or_else(|| Placement::covering(placed.rect.grown(-self.gap), item.size))
        });
        Outcome::Feasible(Packing(placements.collect()))
    }

    fn is_packed_by(&self, placed: &[Placed]) -> bool {
        let items = &placed[..placed.partition_point(|placed| placed.item != Placed::BLOCKED)];
        let is_itself = |(index, placed): (usize, &Placed)| {
            let (item, size) = (self.items[index], placed.rect.grown(-self.gap).size());
            let may_turn = item.rotate || item.pin.is_some();
            placed.item == index && (size == item.size || may_turn && size == item.size.turned())
        };
        items.len() == self.items.len()
            && items.iter().enumerate().all(is_itself)
            && faults(self.bin.grown(self.gap), placed, 1).is_empty()
    }
}
