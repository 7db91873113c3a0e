//! The best of something, and how much better it might still be.

use super::best::Record;
use super::{CachedSolver, Most, Optimum, Shrink, shrink, subset};
use crate::model::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Shrink(Shrink),
    Most(Most),
}

/// Works until the optimum is proved or the budget ends, and reports each gain on the way.
/// A side that is being shrunk is limited by the problem's bin, so see [`Shrink::roomiest`].
pub fn optimise(
    problem: &Problem,
    goal: Goal,
    solver: &mut CachedSolver,
    report: impl Fn(&Optimum),
) -> Optimum {
    let mut optimum = Optimum::default();
    let record = Record::new(&mut optimum, &report);
    // Being stopped only leaves the optimum unproved.
    let _ = match goal {
        Goal::Shrink(how) => shrink::run(problem, how, solver, record),
        Goal::Most(what) => subset::run(problem, what, solver, record),
    };
    optimum
}
