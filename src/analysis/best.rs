//! The best packing that an optimisation has found, and how much better one could still be.

use crate::model::{Area, Packing, Placement, Reason, Size};

/// A checked packing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Best {
    pub bin: Size,
    /// `None` for an item that is left out.
    pub places: Vec<Option<Placement>>,
    /// A length, an area or a count, as the goal has it.
    pub value: Area,
}

impl Best {
    /// With no item left out.
    pub fn whole(bin: Size, packing: &Packing, value: Area) -> Self {
        Self { bin, places: packing.placements().iter().copied().map(Some).collect(), value }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Optimum {
    pub best: Option<Best>,
    /// The best value that is not ruled out.
    pub bound: Area,
    /// Why no bin of the kind asked for will do.
    pub refuted: Option<Reason>,
}

impl Optimum {
    pub fn is_optimal(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.value == self.bound)
    }
}

/// The optimum so far, and who is to hear of changes to it.
pub(super) struct Record<'a> {
    optimum: &'a mut Optimum,
    report: &'a dyn Fn(&Optimum),
}

impl<'a> Record<'a> {
    pub fn new(optimum: &'a mut Optimum, report: &'a dyn Fn(&Optimum)) -> Self {
        Self { optimum, report }
    }

    pub fn get(&self) -> &Optimum {
        self.optimum
    }

    pub fn value(&self) -> Option<Area> {
        self.optimum.best.as_ref().map(|best| best.value)
    }

    pub fn improve(&mut self, best: Best) {
        self.optimum.best = Some(best);
        (self.report)(self.optimum);
    }

    pub fn set_bound(&mut self, bound: Area) {
        if std::mem::replace(&mut self.optimum.bound, bound) != bound {
            (self.report)(self.optimum);
        }
    }

    pub fn refute(&mut self, reason: Reason) {
        self.optimum.refuted = Some(reason);
    }
}
