//! Where can it go? Every position of one item from which the rest can be completed.
//!
//! Positions are decided in boxes. A packing shows a whole box to be viable: the room that the item,
//! or a twin of it, has to move in. A box is impossible if the part that the item covers from
//! every position in it already leaves no packing, or if it lies between two marks and one of its
//! positions does.

use std::time::Duration;

use num_integer::gcd;
use web_time::Instant;

use super::marks::Marks;
use super::{CachedSolver, slack};
use crate::engine::FreeSpace;
use crate::model::{
    Axis, Instance, Item, Length, Outcome, Packing, Placed, Placement, Point, Problem, Rect, Size,
    Stopped,
};

const REPORT_EVERY: Duration = Duration::from_millis(30);
/// A box with no more positions than this that can differ is decided one position at a time.
const FEW: u64 = 16;
/// Working out how far items can move takes quadratic time.
const MOST_ITEMS_TO_PUSH: usize = 500;

/// Boxes of positions for the item's bottom-left corner. Together they cover, once each, all the
/// multiples of `step` at which the item lies in the bin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Map {
    pub step: Length,
    pub viable: Vec<Rect>,
    pub impossible: Vec<Rect>,
    pub undecided: Vec<Rect>,
}

/// The map of `item` lying as `size`, whether or not it is pinned now. Its step divides `grain`.
pub fn map(
    problem: &Problem,
    item: usize,
    size: Size,
    grain: Length,
    solver: &mut CachedSolver,
    mut report: impl FnMut(Map),
) -> Map {
    let mut mapper = Mapper::new(problem, item, size, grain);
    let mut reported = Instant::now();
    let mut outcome = mapper.begin(solver);
    while outcome.is_ok() && !mapper.open.is_empty() {
        outcome = mapper.advance(solver);
        if reported.elapsed() > REPORT_EVERY {
            report(mapper.map());
            reported = Instant::now();
        }
    }
    mapper.map()
}

struct Mapper {
    /// The problem with the item last, free, and turned as it is to lie.
    problem: Problem,
    /// The others, with the gap.
    others: Instance,
    /// The item's, with the gap.
    size: Size,
    step: Length,
    /// Along each axis, the positions at which the verdict can change.
    changes: [Marks; 2],
    /// The mirrorings and the transposition that leave the question as it is.
    symmetries: Vec<Symmetry>,
    viable: Vec<Rect>,
    impossible: Vec<Rect>,
    /// With the effort that each is due.
    open: Vec<(Rect, u64)>,
}

#[derive(Clone, Copy)]
struct Symmetry {
    transposes: bool,
    mirrors: [bool; 2],
}

impl Symmetry {
    fn all() -> impl Iterator<Item = Self> {
        (0..8)
            .map(|bits| Self { transposes: bits & 4 != 0, mirrors: [bits & 1 != 0, bits & 2 != 0] })
    }

    fn image(self, rect: Rect, within: Size) -> Rect {
        let rect = if self.transposes { rect.transposed() } else { rect };
        let mirrored = Axis::BOTH.into_iter().filter(|&axis| self.mirrors[axis as usize]);
        mirrored.fold(rect, |rect, axis| {
            rect.facing(axis).mirrored(within.facing(axis).width).facing(axis)
        })
    }

    fn keeps(self, others: &Instance, size: Size) -> bool {
        let sorted = |mut rects: Vec<Rect>| {
            rects.sort_unstable();
            rects
        };
        let is_square = size.is_square()
            && others.bin.is_square()
            && others.pieces.iter().all(|piece| piece.turns || piece.size.is_square());
        let images = others.pin_rects().map(|pin| self.image(pin, others.bin));
        (is_square || !self.transposes)
            && sorted(images.collect()) == sorted(others.pin_rects().collect())
    }
}

impl Mapper {
    fn new(problem: &Problem, item: usize, size: Size, grain: Length) -> Self {
        let mut items = problem.items.clone();
        items.remove(item);
        let others = Instance::new(&problem.with_items(items.clone()));
        items.push(Item::new(size));
        let size = size.grown(problem.gap);
        let pins = others.pin_rects().flat_map(|pin| [pin.x, pin.y]);
        let sides = [size, others.bin].into_iter().flat_map(|size| [size.width, size.height]);
        let pieces = others.pieces.iter().flat_map(|piece| [piece.size.width, piece.size.height]);
        let far_edges = others.pin_rects().flat_map(|pin| [pin.right, pin.top]);
        let step = pins.chain(far_edges).chain(sides).chain(pieces).fold(grain, gcd);
        let mut mapper = Self {
            problem: problem.with_items(items),
            changes: Axis::BOTH.map(|axis| changes(&others, size, step, axis)),
            symmetries: Symmetry::all().filter(|symmetry| symmetry.keeps(&others, size)).collect(),
            others,
            size,
            step,
            viable: Vec::new(),
            impossible: Vec::new(),
            open: Vec::new(),
        };
        let all = mapper.all();
        mapper.open.extend((!all.is_empty()).then_some((all, 10 * CachedSolver::FIRST_EFFORT)));
        mapper
    }

    fn all(&self) -> Rect {
        self.positions_in(Rect::at_origin(self.others.bin))
    }

    /// The positions at which the item lies within `region`.
    fn positions_in(&self, region: Rect) -> Rect {
        let Size { width, height } = self.size.grown(-self.step);
        Rect { right: region.right - width, top: region.top - height, ..region }
    }

    fn map(&self) -> Map {
        Map {
            step: self.step,
            viable: self.viable.clone(),
            impossible: self.impossible.clone(),
            undecided: self.open.iter().map(|&(positions, _)| positions).collect(),
        }
    }

    fn begin(&mut self, solver: &mut CachedSolver) -> Result<(), Stopped> {
        let Size { width, height } = self.size.grown(-self.step);
        for Placed { rect, .. } in self.others.pins.clone() {
            solver.meter.spend(10 * self.open.len())?;
            self.settle(Rect { x: rect.x - width, y: rect.y - height, ..rect }, false);
        }
        match solver.ask(&self.problem, 30 * CachedSolver::FIRST_EFFORT)? {
            Outcome::Feasible(packing) => self.learn(&packing, solver)?,
            Outcome::Infeasible(_) => self.settle(self.all(), false),
            Outcome::Unknown => {}
        }
        Ok(())
    }

    /// Works on the box that promises most for its effort.
    fn advance(&mut self, solver: &mut CachedSolver) -> Result<(), Stopped> {
        solver.meter.spend(50 * self.open.len())?;
        let promise = |at: &usize| {
            let (positions, effort) = self.open[*at];
            positions.width() as f64 * positions.height() as f64 / effort as f64
        };
        let by_promise = (0..self.open.len()).max_by(|a, b| promise(a).total_cmp(&promise(b)));
        let Some(at) = by_promise else { return Ok(()) };
        let (positions, effort) = self.open[at];
        let inner_changes = Axis::BOTH.map(|axis| {
            let positions = positions.facing(axis);
            self.changes[axis as usize].middle(positions.x + 1..positions.right)
        });
        let [across, up] = inner_changes.map(|inner| inner.map_or(1, |(_, count)| count + 1));
        let is_large = across.saturating_mul(up) > FEW;
        if is_large && self.is_core_impossible(positions, effort / 10, solver)? {
            self.settle(positions, false);
            return Ok(());
        }

        let [x, y] =
            inner_changes.map(|inner| inner.filter(|_| is_large).map(|(middle, _)| middle));
        let probe = Point::new(x.unwrap_or(positions.x), y.unwrap_or(positions.y));
        let outcome = solver.ask(&self.pinned(Rect::new(probe, self.size)), effort)?;
        match outcome {
            Outcome::Feasible(packing) => {
                self.learn(&packing, solver)?;
                self.settle(self.alike(probe), true);
                return Ok(());
            }
            Outcome::Infeasible(_) if !is_large => self.settle(self.alike(probe), false),
            Outcome::Infeasible(_) => {}
            Outcome::Unknown => self.open[at].1 = effort.saturating_mul(2),
        }
        // Halving what is largest beside the item soonest gives the halves a core.
        let spread = |axis: &Axis| {
            positions.facing(*axis).width() as f64 / self.size.facing(*axis).width as f64
        };
        let halvable = Axis::BOTH.into_iter().filter(|&axis| [x, y][axis as usize].is_some());
        if let Some(axis) = halvable.max_by(|a, b| spread(a).total_cmp(&spread(b))) {
            let (whole, middle) = (positions.facing(axis), [probe.x, probe.y][axis as usize]);
            let halves = [Rect { right: middle, ..whole }, Rect { x: middle, ..whole }];
            let (_, effort) = self.open.swap_remove(at);
            self.open.extend(halves.map(|half| (half.facing(axis), effort)));
        }
        Ok(())
    }

    /// The positions that no mark parts from this one.
    fn alike(&self, at: Point) -> Rect {
        let [across, up] = &self.changes;
        let (right, top) = (across.at_or_above(at.x + 1), up.at_or_above(at.y + 1));
        let alike = Rect { x: across.at_or_below(at.x), y: up.at_or_below(at.y), right, top };
        alike.intersection(self.all())
    }

    /// The problem with a pin that covers `rect`, gap included, in the item's stead.
    fn pinned(&self, rect: Rect) -> Problem {
        let mut problem = self.problem.clone();
        let pin = Item::new(rect.size().grown(-problem.gap));
        problem.items.pop();
        problem.items.push(pin.pinned(Placement::new(rect.x, rect.y, false)));
        problem
    }

    fn is_core_impossible(
        &self,
        positions: Rect,
        effort: u64,
        solver: &mut CachedSolver,
    ) -> Result<bool, Stopped> {
        let first = Rect::new(positions.corner(), self.size);
        let core = Rect { x: positions.right - self.step, y: positions.top - self.step, ..first };
        Ok(!core.grown(-self.problem.gap).is_empty()
            && matches!(solver.ask(&self.pinned(core), effort)?, Outcome::Infeasible(_)))
    }

    /// Marks all that one packing shows to be viable.
    fn learn(&mut self, packing: &Packing, solver: &mut CachedSolver) -> Result<(), Stopped> {
        let all: Vec<Rect> =
            self.problem.rects(packing).map(|rect| rect.grown(self.problem.gap)).collect();
        let free = self.others.pieces.iter().map(|piece| all[piece.item]);
        let own = all[all.len() - 1];
        let rects: Vec<Rect> =
            [own].into_iter().chain(free).chain(self.others.pin_rects()).collect();
        if rects.len() <= MOST_ITEMS_TO_PUSH {
            solver.meter.spend(10 * rects.len() * rects.len())?;
            let movable = 1 + self.others.pieces.len();
            let leeway = slack::leeway(&rects, movable, self.others.bin);
            let size = self.size;
            for at in (0..movable).filter(|&at| rects[at].size() == size) {
                self.settle(self.positions_in(leeway[at]), true);
            }
        }
        let mut holes = FreeSpace::whole(self.others.bin);
        for &other in &rects[1..] {
            solver.meter.spend(holes.occupy(other, self.size))?;
        }
        holes.rects.iter().for_each(|&hole| self.settle(self.positions_in(hole), true));
        Ok(())
    }

    fn settle(&mut self, positions: Rect, is_viable: bool) {
        let all = self.all().size();
        let decided = if is_viable { &mut self.viable } else { &mut self.impossible };
        for image in self.symmetries.iter().map(|symmetry| symmetry.image(positions, all)) {
            let met: Vec<_> = self.open.extract_if(.., |(open, _)| open.overlaps(image)).collect();
            for (open, effort) in met {
                decided.push(open.intersection(image));
                self.open.extend(open.without(image).map(|rest| (rest, effort)));
            }
        }
    }
}

/// A run of viable positions begins where the item is pushed left against others, and ends just
/// past where it is pushed right.
fn changes(others: &Instance, size: Size, step: Length, axis: Axis) -> Marks {
    let side = others.bin.facing(axis).width;
    let mut mirrored = others.clone();
    for pin in &mut mirrored.pins {
        pin.rect = pin.rect.facing(axis).mirrored(side).facing(axis);
    }
    let (Marks::Listed(mut all), Marks::Listed(ends)) =
        (Marks::edges(others, axis), Marks::edges(&mirrored, axis))
    else {
        return Marks::Every(step);
    };
    all.extend(ends.iter().map(|end| side - end - size.facing(axis).width + step));
    all.sort_unstable();
    all.dedup();
    Marks::Listed(all)
}
