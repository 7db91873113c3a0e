//! Why not: a set of items that cannot go together.

use rustc_hash::FxHashSet;

use super::CachedSolver;
use super::cached_solver::efforts;
use crate::model::{Item, Outcome, Problem, Stopped};

/// Items that do not fit even with all the others taken away. Pins among them stay where they are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// In the problem's order.
    pub items: Vec<usize>,
    /// It is proved that without any one of them, the rest fit.
    pub is_minimal: bool,
}

/// Narrows a problem that is known to be infeasible, for as long as the budget lasts.
pub fn conflict(problem: &Problem, solver: &mut CachedSolver) -> Conflict {
    let mut items: Vec<usize> = (0..problem.items.len()).collect();
    let is_minimal = narrow(problem, &mut items, |items| problem.only(items), solver).is_ok();
    items.sort_unstable();
    Conflict { items, is_minimal }
}

/// Drops members, small ones first, for as long as the question that `pose` makes of them stays
/// infeasible. A member that is needed once is needed in every smaller set, and so are its twins.
pub(super) fn narrow(
    problem: &Problem,
    members: &mut Vec<usize>,
    pose: impl Fn(&[usize]) -> Problem,
    solver: &mut CachedSolver,
) -> Result<(), Stopped> {
    let likeness = |item: usize| {
        let Item { size, rotate, pin } = problem.items[item];
        (size, rotate, pin)
    };
    members.sort_by_key(|&item| (problem.items[item].size.area(), problem.items[item].size));
    let mut needed = FxHashSet::default();
    let mut in_doubt = members.clone();
    for effort in efforts(10 * CachedSolver::FIRST_EFFORT) {
        let mut batches = vec![std::mem::take(&mut in_doubt)];
        while let Some(mut batch) = batches.pop() {
            batch.retain(|&item| !needed.contains(&likeness(item)));
            if batch.is_empty() {
                continue;
            }
            let dropped = FxHashSet::from_iter(batch.iter().copied());
            let rest: Vec<usize> =
                members.iter().copied().filter(|item| !dropped.contains(item)).collect();
            match (solver.ask(&pose(&rest), effort)?, &batch[..]) {
                (Outcome::Infeasible(_), _) => *members = rest,
                (Outcome::Feasible(_), &[item]) => _ = needed.insert(likeness(item)),
                (Outcome::Unknown, &[item]) => in_doubt.push(item),
                _ => batches.extend([batch.split_off(batch.len() / 2), batch]),
            }
        }
        if in_doubt.is_empty() {
            break;
        }
    }
    Ok(())
}
