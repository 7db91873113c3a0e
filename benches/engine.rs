//! Measures `packlab::solve` on large random problems: the time to pack them, how soon it stops
//! when it is cancelled, and its memory in a long search.

mod memory;

use std::time::{Duration, Instant};

use packlab::{Budget, Cancel, Item, Length, Outcome, Problem, Size, solve};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A problem whose items have random sides from 1 to 100. Its square bin is sized so that they fill
/// `percent` of it.
fn random(items: usize, percent: Length, seed: u64) -> Problem {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut side = || rng.random_range(1..=100);
    let sizes: Vec<Size> = (0..items).map(|_| Size::new(side(), side())).collect();
    let area: Length = sizes.iter().map(|size| size.width * size.height).sum();
    let side = (area * 100 / percent).isqrt() + 1;
    Problem::new(Size::new(side, side), sizes.into_iter().map(Item::new))
        .expect("a well-formed problem")
}

fn main() {
    let limit = Budget::new().time_limit(Duration::from_secs(60));
    for items in [1000, 10_000] {
        let time = |seed| {
            let (problem, started) = (random(items, 80, seed), Instant::now());
            assert!(matches!(solve(&problem, &limit).outcome, Outcome::Feasible(_)));
            started.elapsed()
        };
        println!(
            "{items} items at 80%, slowest of 10: {:.1?}",
            (0..10).map(time).max().unwrap_or_default()
        );
    }

    for (items, threads) in [(40, 1), (40, 2), (200, 1), (10_000, 1)] {
        let delay = |seed| {
            let (problem, cancel) = (random(items, 100, seed), Cancel::new());
            let budget = limit.clone().threads(threads).cancel_with(&cancel);
            let solver = std::thread::spawn(move || solve(&problem, &budget));
            std::thread::sleep(Duration::from_millis(300));
            let asked = Instant::now();
            cancel.cancel();
            solver.join().expect("the solver returns");
            asked.elapsed()
        };
        let slowest = (0..10).map(delay).max().unwrap_or_default();
        println!("cancelling {items} items on {threads} thread(s), slowest of 10: {slowest:.1?}");
    }

    // With eight threads the solver runs its greatest number of beam searches, so this needs the
    // most memory.
    let report = solve(&random(40, 100, 0), &limit.threads(8));
    println!("{:?} after {} nodes, peak memory {}", report.outcome, report.nodes, memory::peak());
}
