//! A problem as users keep it: with names, and with items that are placed but not pinned.

mod decimal;
mod entry;
mod error;

pub use decimal::{Decimal, DecimalArea, PLACES, UNIT, whole_units};
pub use entry::{Entry, Extras, Image, Region};
pub use error::{DocumentError, FaultDetail, ItemName};

use crate::analysis::Best;
use crate::model::{
    Area, Fault, Item, Length, Packing, Placed, Problem, ProblemError, Rect, Size, Slide,
    blocked_pieces, blocked_within, faults, slides,
};
use crate::puzzles::Puzzle;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Document {
    pub bin: Size,
    pub gap: Length,
    pub rotate: bool,
    pub items: Vec<Entry>,
    pub blocked: Vec<Region>,
    pub extras: Extras,
}

impl From<Puzzle> for Document {
    fn from(puzzle: Puzzle) -> Self {
        let scaled = |size: Size| Size::new(size.width * UNIT, size.height * UNIT);
        let items = puzzle.items.into_iter().map(|size| Entry::new(scaled(size))).collect();
        Self { bin: scaled(puzzle.bin), items, ..Self::default() }
    }
}

impl Document {
    pub fn may_turn(&self, entry: &Entry) -> bool {
        entry.rotate.unwrap_or(self.rotate)
    }

    pub fn require_turnable(&self, item: usize) -> Result<(), DocumentError> {
        let entry = &self.items[item];
        if self.may_turn(entry) || entry.size.is_square() {
            return Ok(());
        }
        Err(DocumentError::MayNotTurn(entry.size))
    }

    /// The question for a solver, in which only pins keep their place.
    pub fn problem(&self) -> Result<Problem, DocumentError> {
        self.problem_holding(|entry| entry.pinned)
    }

    /// The question for a solver, in which the placed items that `holds` picks are pins.
    pub fn problem_holding(
        &self,
        holds: impl Fn(&Entry) -> bool,
    ) -> Result<Problem, DocumentError> {
        let items = self.items.iter().map(|entry| {
            let item = Item::new(entry.size).rotatable(self.may_turn(entry));
            entry.place.filter(|_| holds(entry)).map_or(item, |place| item.pinned(place))
        });
        let bad_pin = |fault| DocumentError::BadPin(Box::new(self.detail_of(fault)));
        let problem =
            Problem::with_gap(self.bin, self.gap, items).map_err(|error| match error {
                ProblemError::PinOutside(item) => bad_pin(Fault::Outside(item)),
                ProblemError::PinsClash(a, b) => bad_pin(Fault::Clash(a, b)),
                other => DocumentError::BeyondLimits(other),
            })?;
        problem.blocking(&self.regions()).map_err(bad_pin)
    }

    fn regions(&self) -> Vec<Rect> {
        self.blocked.iter().map(|region| region.rect).collect()
    }

    /// Puts each item where the packing has it. Pins stay pins.
    pub fn adopt(&mut self, packing: &Packing) {
        for (entry, &place) in self.items.iter_mut().zip(packing.placements()) {
            entry.place = Some(place);
        }
    }

    /// Takes the bin and the places. What has none goes to the tray.
    pub fn adopt_best(&mut self, best: &Best) {
        self.bin = best.bin;
        self.items.iter_mut().zip(&best.places).for_each(|(entry, &place)| entry.place = place);
    }

    pub fn lift_unpinned(&mut self) {
        self.items.iter_mut().filter(|entry| !entry.pinned).for_each(Entry::lift);
    }

    pub fn pin_count(&self) -> usize {
        self.items.iter().filter(|entry| entry.pinned).count()
    }

    /// The last decimal place that any size uses, and at most a whole unit. Dragging snaps to it.
    pub fn grain(&self) -> Length {
        let regions = self.blocked.iter().map(|region| region.rect);
        let regions = regions.flat_map(|rect| [rect.size(), Size::new(rect.x, rect.y)]);
        let sizes = self.items.iter().map(|entry| entry.size).chain(regions).chain([self.bin]);
        let lengths = sizes.flat_map(|size| [size.width, size.height]).chain([self.gap]);
        lengths.fold(UNIT, |mut grain, length| {
            while length % grain != 0 {
                grain /= 10;
            }
            grain
        })
    }

    /// The bin, grown by the gap.
    pub fn room(&self) -> Size {
        self.bin.grown(self.gap)
    }

    /// The placed items, each grown by the gap.
    pub fn placed(&self) -> Vec<Placed> {
        let placed = |(item, entry): (usize, &Entry)| {
            Some(Placed { item, rect: entry.rect()?.grown(self.gap) })
        };
        self.items.iter().enumerate().filter_map(placed).collect()
    }

    /// The placed items and then the blocked space, each grown by the gap.
    pub fn obstacles(&self) -> Vec<Placed> {
        let mut all = self.placed();
        all.extend(blocked_within(&blocked_pieces(&self.regions(), self.gap), self.room()));
        all
    }

    pub fn faults(&self, most: usize) -> Vec<Fault> {
        faults(self.room(), &self.obstacles(), most)
    }

    /// The ways in which placed items break the LMD rule.
    pub fn slides(&self) -> Vec<Slide> {
        let mut all = slides(&self.obstacles());
        all.retain(|slide| slide.item != Placed::BLOCKED);
        all
    }

    /// The area of the bin that is not blocked.
    pub fn open_area(&self) -> Area {
        let pieces = blocked_pieces(&self.regions(), 0);
        self.bin.area()
            - blocked_within(&pieces, self.bin).map(|piece| piece.rect.area()).sum::<Area>()
    }

    /// The open area that no placed item covers.
    pub fn waste(&self) -> Area {
        self.open_area() - self.items.iter().filter_map(Entry::rect).map(Rect::area).sum::<Area>()
    }

    pub fn item_area(&self) -> Area {
        self.items.iter().map(|entry| entry.size.area()).sum()
    }

    /// The bin's open area less the items'; negative if they are too much.
    pub fn spare_area(&self) -> Area {
        self.open_area() - self.item_area()
    }

    /// What a message says to identify this item.
    pub fn name_of(&self, item: usize) -> ItemName {
        let entry = &self.items[item];
        ItemName { item, name: entry.name.clone(), size: entry.size, rect: entry.rect() }
    }

    /// Adds to a fault the names and sizes that a message about it needs.
    pub fn detail_of(&self, fault: Fault) -> FaultDetail {
        let Self { bin, gap, .. } = *self;
        match fault {
            Fault::Outside(item) => FaultDetail::Outside { item: self.name_of(item), bin },
            Fault::Blocked(item) => FaultDetail::Blocked { item: self.name_of(item), gap },
            Fault::Clash(a, b) => {
                FaultDetail::Clash { items: [self.name_of(a), self.name_of(b)], gap }
            }
        }
    }
}
