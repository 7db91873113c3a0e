//! Runs a search straight through, within a budget.

use super::Method;
use super::event::Event;
use super::stepper::Search;
use crate::model::{
    Budget, Instance, Meter, Outcome, Placed, Problem, Reason, Report, Stopped, slides,
};

/// Decides the problem with one of the watchable searches.
pub fn solve(problem: &Problem, method: Method, budget: &Budget) -> Report {
    let mut meter = budget.start();
    let instance = Instance::new(problem);
    if let Some(reason) = instance.plain_reason() {
        return Report { outcome: Outcome::Infeasible(reason), nodes: 0 };
    }
    let mut search = Search::new(method, &instance);
    let outcome = match next_packing(&mut search, &mut meter) {
        Ok(true) => problem.conclude(search.placed().to_vec(), &mut meter),
        Ok(false) => Outcome::Infeasible(Reason::Search),
        Err(Stopped) => Outcome::Unknown,
    };
    Report { outcome, nodes: search.stats().nodes }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub packings: u64,
    /// The search ended; otherwise there may be more.
    pub complete: bool,
}

/// Counts the LMD packings, as distinct sets of placed rectangles.
pub fn count(problem: &Problem, budget: &Budget) -> Count {
    let mut packings = 0;
    let complete = each_lmd_packing(problem, &mut budget.start(), |_, _| packings += 1).is_ok();
    Count { packings, complete }
}

/// Shows `visit` the free items of each LMD packing, once.
pub fn each_lmd_packing(
    problem: &Problem,
    meter: &mut Meter,
    mut visit: impl FnMut(&[Placed], &mut Meter),
) -> Result<(), Stopped> {
    let instance = Instance::new(problem);
    if instance.plain_reason().is_none() {
        let mut search = Search::new(Method::Lmao, &instance);
        while next_packing(&mut search, meter)? {
            if is_lmd(problem, search.placed()) {
                visit(search.placed(), meter);
            }
        }
    }
    Ok(())
}

/// Whether a packing that a search has found is LMD as it stands. An item that was left hanging
/// may never have got its support.
pub fn is_lmd(problem: &Problem, placed: &[Placed]) -> bool {
    let all: Vec<Placed> = placed.iter().copied().chain(problem.obstacles()).collect();
    slides(&all).iter().all(|slide| problem.is_fixed(slide.item))
}

/// Steps until a packing is found (true) or none is left (false).
fn next_packing(search: &mut Search, meter: &mut Meter) -> Result<bool, Stopped> {
    loop {
        match search.metered_step(meter)? {
            Event::Found => return Ok(true),
            Event::Exhausted => return Ok(false),
            _ => {}
        }
    }
}
