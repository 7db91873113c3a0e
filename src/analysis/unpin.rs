//! The fewest pins that must be freed for the items to fit.
//!
//! Any answer frees a pin from every set of pins that cannot all stay. So the least set that hits
//! the ones found so far is either the answer, or leaves pins among which there is another.

use super::CachedSolver;
use super::conflict::narrow;
use crate::model::{Meter, Problem, Stopped};

/// In the problem's order. `None` if the items do not fit even with no pins.
pub fn fewest_to_unpin(
    problem: &Problem,
    solver: &mut CachedSolver,
) -> Result<Option<Vec<usize>>, Stopped> {
    let pins: Vec<usize> = problem.pins().map(|pin| pin.item).collect();
    let holding = |held: &[usize]| {
        let mut items = problem.items.clone();
        items.iter_mut().for_each(|item| item.pin = None);
        held.iter().for_each(|&item| items[item] = problem.items[item]);
        problem.with_items(items)
    };
    let (mut cores, mut freed) = (Vec::new(), Vec::new());
    loop {
        let mut held: Vec<usize> =
            pins.iter().copied().filter(|pin| !freed.contains(pin)).collect();
        if solver.decide(&holding(&held))?.is_some() {
            freed.sort_unstable();
            return Ok(Some(freed));
        }
        narrow(problem, &mut held, holding, solver)?;
        if held.is_empty() {
            return Ok(None);
        }
        cores.push(held);
        cores.sort_by_key(Vec::len);
        for most in std::mem::take(&mut freed).len().. {
            if extend_to_hit_all(&cores, &mut freed, most, solver.meter)? {
                break;
            }
        }
    }
}

/// Extends `chosen` to at most `most` members, so that it has one of each core.
fn extend_to_hit_all(
    cores: &[Vec<usize>],
    chosen: &mut Vec<usize>,
    most: usize,
    meter: &mut Meter,
) -> Result<bool, Stopped> {
    meter.spend(10 * cores.len() * (1 + chosen.len()))?;
    let missed = cores.iter().find(|core| !core.iter().any(|pin| chosen.contains(pin)));
    let Some(core) = missed else { return Ok(true) };
    if chosen.len() < most {
        for &pin in core {
            chosen.push(pin);
            if extend_to_hit_all(cores, chosen, most, meter)? {
                return Ok(true);
            }
            chosen.pop();
        }
    }
    Ok(false)
}
