//! Finds the fewest pinned items that must be unpinned for all the items to fit.
//!
//! The search collects sets of pins that cannot all stay (`cores` in the code). Any answer unpins
//! an item of every such set, so the search unpins the fewest items that do that for the sets found
//! so far. If the items then fit, that is the answer. If not, the remaining pins contain another
//! such set.

use super::CachedSolver;
use super::conflict::narrow;
use crate::model::{Meter, Problem, Stopped};

/// Returns the indices of the items to unpin, in ascending order. Returns `None` if the items do
/// not fit even with no pins at all.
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

/// Tries to extend `chosen` to at most `most` pins, so that it holds a pin from every set in
/// `cores`, each of which is a set of pins that cannot all stay. Returns whether that is possible,
/// and leaves `chosen` unchanged if not.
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
