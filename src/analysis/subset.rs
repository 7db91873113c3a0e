//! The best subset of the items that fits. Pins are always in it.
//!
//! [`Filler`] finds good subsets. A branch and bound over how many of each kind to take, largest
//! kind first, finds the rest and proves the optimum.

use std::cmp::Reverse;

use super::best::Record;
use super::cached_solver::efforts;
use super::fill::Filler;
use super::{Best, CachedSolver};
use crate::model::{Area, Instance, Meter, Outcome, Packing, Piece, Placed, Problem, Stopped};

/// With more kinds the branch and bound would never end, and would only hold up the filler.
const MOST_KINDS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Most {
    Area,
    Count,
}

impl Most {
    pub const ALL: [Most; 2] = [Most::Area, Most::Count];

    pub fn name(self) -> &'static str {
        match self {
            Most::Area => "area",
            Most::Count => "count",
        }
    }

    fn worth(self, problem: &Problem, item: usize) -> Area {
        match self {
            Most::Area => problem.items[item].size.area(),
            Most::Count => 1,
        }
    }
}

/// Free items that are alike.
struct Kind {
    piece: Piece,
    items: Vec<usize>,
    /// Of one.
    worth: Area,
}

/// Items that are known to fit together.
#[derive(Clone)]
struct Choice {
    items: Vec<usize>,
    worth: Area,
    /// The area that they leave, gap included.
    room: Area,
}

impl Choice {
    fn with(&self, kind: &Kind, count: usize) -> Self {
        Self {
            items: [&self.items, &kind.items[..count]].concat(),
            worth: self.worth + kind.worth * count as Area,
            room: self.room - kind.piece.size.area() * count as Area,
        }
    }
}

struct Chooser<'a> {
    problem: &'a Problem,
    what: Most,
    /// Largest first.
    kinds: &'a [Kind],
    pins: Choice,
    record: Record<'a>,
}

pub(super) fn run(
    problem: &Problem,
    what: Most,
    solver: &mut CachedSolver,
    record: Record,
) -> Result<(), Stopped> {
    let mut instance = Instance::new(problem);
    let bin = instance.bin;
    instance.pieces.retain(|piece| piece.orientations().any(|size| size.fits_in(bin)));
    instance.pieces.sort_by_key(|piece| (Reverse((piece.size.area(), piece.size)), piece.turns));
    let kind = |twins: &[Piece]| Kind {
        piece: twins[0],
        items: twins.iter().map(|piece| piece.item).collect(),
        worth: what.worth(problem, twins[0].item),
    };
    let kinds: Vec<Kind> = instance.pieces.chunk_by(|a, b| a.is_twin_of(*b)).map(kind).collect();
    let items: Vec<usize> = problem.pins().map(|pin| pin.item).collect();
    let pins = Choice {
        worth: items.iter().map(|&item| what.worth(problem, item)).sum(),
        room: bin.area() - instance.pin_rects().map(|pin| pin.area()).sum::<Area>(),
        items,
    };
    let mut chooser = Chooser { problem, what, kinds: &kinds, pins: pins.clone(), record };
    chooser.record.set_bound(chooser.ceiling(0, &pins));
    let places = problem.items.iter().map(|item| item.pin).collect();
    chooser.record.improve(Best { bin: problem.bin, places, value: pins.worth });

    let favoured = match what {
        Most::Area => instance.pieces.len(),
        Most::Count => (chooser.record.get().bound - pins.worth) as usize * 19 / 20,
    };
    let mut filler = Filler::new(&instance, favoured, solver.meter)?;
    for effort in efforts(CachedSolver::FIRST_EFFORT) {
        let until = solver.meter.work().saturating_add(effort);
        while solver.meter.work() < until && !chooser.record.get().is_optimal() {
            let worth = |item| what.worth(problem, item);
            filler
                .pass(solver.meter, worth, |placed, meter| chooser.offer_placed(placed, meter))?;
            solver.meter.spend(100)?;
        }
        chooser.try_smallest(&instance.pieces, effort, solver)?;
        if kinds.len() <= MOST_KINDS {
            let explore =
                |solver: &mut CachedSolver| chooser.explore(0, &pins, &[], effort, solver);
            if let Some(open) = solver.within(effort.saturating_mul(8), explore)? {
                chooser.record.set_bound(open.clamp(chooser.best(), chooser.record.get().bound));
            }
        }
        if chooser.record.get().is_optimal() {
            break;
        }
    }
    Ok(())
}

impl Chooser<'_> {
    fn best(&self) -> Area {
        self.record.value().unwrap_or(0)
    }

    fn worth(&self, items: &[usize]) -> Area {
        items.iter().map(|&item| self.what.worth(self.problem, item)).sum()
    }

    fn offer(&mut self, items: &[usize], packing: &Packing) {
        let value = self.worth(items);
        if value > self.best() {
            let mut places = vec![None; self.problem.items.len()];
            items.iter().zip(packing.placements()).for_each(|(&item, &at)| places[item] = Some(at));
            self.record.improve(Best { bin: self.problem.bin, places, value });
        }
    }

    fn offer_placed(&mut self, placed: &[Placed], meter: &mut Meter) {
        let free = placed.iter().map(|placed| placed.item);
        let items: Vec<usize> = free.chain(self.pins.items.iter().copied()).collect();
        if self.worth(&items) > self.best() {
            let renumbered = placed.iter().enumerate().map(|(item, &old)| Placed { item, ..old });
            let outcome = self.problem.only(&items).conclude(renumbered.collect(), meter);
            if let Outcome::Feasible(packing) = outcome {
                self.offer(&items, &packing);
            }
        }
    }

    /// Whether the items fit, if that is decided.
    fn ask(
        &mut self,
        items: &[usize],
        effort: u64,
        solver: &mut CachedSolver,
    ) -> Result<Option<bool>, Stopped> {
        Ok(match solver.ask(&self.problem.only(items), effort)? {
            Outcome::Feasible(packing) => {
                self.offer(items, &packing);
                Some(true)
            }
            Outcome::Infeasible(_) => Some(false),
            Outcome::Unknown => None,
        })
    }

    /// Has the engine pack more and more of the smallest pieces, or for area all of them.
    fn try_smallest(
        &mut self,
        pieces: &[Piece],
        effort: u64,
        solver: &mut CachedSolver,
    ) -> Result<(), Stopped> {
        let mut stride = 1;
        while stride > 0 && !self.record.get().is_optimal() {
            let count = match self.what {
                Most::Area => pieces.len(),
                Most::Count => (self.best() - self.pins.worth) as usize + stride,
            };
            let smallest = pieces.iter().rev().take(count).map(|piece| piece.item);
            let items: Vec<usize> = smallest.chain(self.pins.items.iter().copied()).collect();
            let fits = self.ask(&items, effort, solver)? == Some(true);
            stride = if fits { 2 * stride } else { usize::from(stride > 1) };
        }
        Ok(())
    }

    /// The most that adding kinds from `first` on can make of a choice, going by area alone.
    fn ceiling(&self, first: usize, choice: &Choice) -> Area {
        let kinds = self.kinds[first..].iter().filter(|kind| kind.piece.size.area() <= choice.room);
        choice.worth
            + match self.what {
                Most::Area => {
                    let all: Area =
                        kinds.clone().map(|kind| kind.worth * kind.items.len() as Area).sum();
                    let unit = kinds.map(|kind| kind.worth).fold(0, num_integer::gcd).max(1);
                    all.min(choice.room).min(self.problem.bin.area() - choice.worth) / unit * unit
                }
                Most::Count => {
                    let take = |room: &mut Area, kind: &Kind| {
                        let count = (*room / kind.piece.size.area()).min(kind.items.len() as Area);
                        *room -= count * kind.piece.size.area();
                        Some(count)
                    };
                    kinds.rev().scan(choice.room, take).sum()
                }
            }
    }

    /// Tries every way to add kinds from `first` on, after the pieces `taken`. Returns the most
    /// that the ways which stayed undecided could be worth.
    fn explore(
        &mut self,
        first: usize,
        choice: &Choice,
        taken: &[Piece],
        effort: u64,
        solver: &mut CachedSolver,
    ) -> Result<Area, Stopped> {
        solver.meter.spend(100 * self.kinds.len() + choice.items.len())?;
        let ceiling = self.ceiling(first, choice);
        let Some(kind) = self.kinds.get(first).filter(|_| ceiling > self.best()) else {
            return Ok(0);
        };
        // So many are known to fit, and no more than `most` can.
        let mut fitting = 0;
        let mut most =
            (choice.room / kind.piece.size.area()).min(kind.items.len() as Area) as usize;
        let (mut count, mut untried) = (most, most);
        while fitting < untried {
            match self.ask(&choice.with(kind, count).items, effort, solver)? {
                Some(true) => fitting = count,
                Some(false) => (most, untried) = (count - 1, count - 1),
                None => untried = count - 1,
            }
            count = (fitting + untried).div_ceil(2);
        }
        let mut open = 0;
        if most > fitting {
            let in_doubt = kind.worth * (most - fitting - 1) as Area;
            open = ceiling.min(self.ceiling(first + 1, &choice.with(kind, fitting + 1)) + in_doubt);
        }
        // By count, an item that is left out could take the place of a larger one that is not.
        let replaces = |larger: &Piece| {
            larger
                .orientations()
                .all(|spot| kind.piece.orientations().any(|size| size.fits_in(spot)))
        };
        let needs_all = self.what == Most::Count && taken.iter().any(replaces);
        for count in (if needs_all { kind.items.len() } else { 0 }..=fitting).rev() {
            let taken = [taken, &[kind.piece][..count.min(1)]].concat();
            open = open.max(self.explore(
                first + 1,
                &choice.with(kind, count),
                &taken,
                effort,
                solver,
            )?);
        }
        Ok(open)
    }
}
