//! The distinct LMD packings of a problem, to page through.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::CachedSolver;
use crate::model::{Outcome, Packing, Problem, Rect};
use crate::search;

const REPORT_EVERY: Duration = Duration::from_millis(50);
/// Packings past this many, or past this many placements in all, are counted but not kept.
const MOST_KEPT: usize = 10_000;
const MOST_PLACEMENTS: usize = 2_000_000;

#[derive(Clone, Debug, Default)]
pub struct Solutions {
    /// The first ones.
    pub kept: Vec<Arc<Packing>>,
    pub count: u64,
    /// There are no more.
    pub is_complete: bool,
}

/// Lists them until the budget ends, and reports as the list grows.
pub fn solutions(
    problem: &Problem,
    solver: &mut CachedSolver,
    mut report: impl FnMut(Solutions),
) -> Solutions {
    let sorted = |packing: &Packing| {
        let mut rects: Vec<Rect> = problem.rects(packing).collect();
        rects.sort_unstable();
        rects
    };
    // The engine has a first one long before LMAO has, and knows when there is none.
    let first = match solver.decide(problem) {
        Ok(Some(first)) => first,
        ended => return Solutions { is_complete: ended.is_ok(), ..Solutions::default() },
    };
    let mut unmet = Some(sorted(&first));
    let mut all = Solutions { kept: vec![Arc::new(first)], count: 1, is_complete: false };
    report(all.clone());
    let most = MOST_KEPT.min(MOST_PLACEMENTS / problem.items.len().max(1));
    let (mut reported, mut is_whole) = (Instant::now(), true);
    let ending = search::each_lmd_packing(problem, solver.meter, |placed, meter| {
        if unmet.is_some() || all.kept.len() < most {
            let Outcome::Feasible(packing) = problem.conclude(placed.to_vec(), meter) else {
                is_whole = false;
                return;
            };
            if unmet.take_if(|first| *first == sorted(&packing)).is_some() {
                return;
            }
            all.kept.extend((all.kept.len() < most).then(|| Arc::new(packing)));
        }
        all.count += 1;
        if all.count < 100 || reported.elapsed() > REPORT_EVERY {
            report(all.clone());
            reported = Instant::now();
        }
    });
    Solutions { is_complete: ending.is_ok() && is_whole, ..all }
}
