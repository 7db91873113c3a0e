//! The fast exact solver.
//!
//! It first simplifies the problem (`reduce`), and then tries quick proofs that it cannot fit
//! (`bounds`). If that does not decide it, several strategies take turns (`portfolio`): *finders*
//! look only for a packing, and *provers* can show that there is none. docs/ENGINE.md describes
//! each part, and says why it is sound.

mod bits;
mod bounds;
mod dfs;
mod finders;
mod free_space;
mod lineup;
mod portfolio;
mod provers;
mod reduce;
mod strategy;
mod sums;
#[cfg(test)]
mod tests;
mod threads;

use crate::model::{Budget, Instance, Meter, Outcome, Problem, Reason, Report, Stopped};
pub use free_space::FreeSpace;
use reduce::Reduced;
use strategy::Verdict;
pub use threads::available_cores;

/// Decides whether the items fit, or answers [`Outcome::Unknown`] when the budget runs out.
pub fn solve(problem: &Problem, budget: &Budget) -> Report {
    let mut meter = budget.start();
    let outcome = decide(problem, &mut meter).unwrap_or(Outcome::Unknown);
    Report { outcome, nodes: meter.nodes() }
}

/// Like [`solve`], but charges its work to a [`Meter`] that is already running, so that several
/// problems can share one budget. Returns `Err` when that budget runs out.
pub fn decide(problem: &Problem, meter: &mut Meter) -> Result<Outcome, Stopped> {
    let instance = Instance::new(problem);
    if let Some(reason) = instance.plain_reason() {
        return Ok(Outcome::Infeasible(reason));
    }
    let Some(reduced) = Reduced::new(&instance, meter)? else {
        return Ok(Outcome::Infeasible(Reason::Bound));
    };
    let core = reduced.core();
    let verdict = if core.pieces.is_empty() {
        Verdict::Packed(Vec::new())
    } else if bounds::refute(core, meter)? {
        return Ok(Outcome::Infeasible(Reason::Bound));
    } else {
        portfolio::run(core, lineup::for_instance(core, meter.threads()), meter)?
    };
    Ok(match verdict {
        Verdict::Packed(placed) => problem.conclude(reduced.restore(placed), meter),
        Verdict::Refuted => Outcome::Infeasible(Reason::Search),
    })
}
