//! Finds the smallest square that holds the squares 1×1, 2×2, …, n×n, for each n up to 16.
//!
//! It tries larger and larger bins. `Infeasible` is a proof, so the first bin that works is the
//! smallest. Run it with `cargo run --no-default-features --example smallest_square`.

use std::time::Duration;

use packlab::{Budget, Item, Length, Outcome, Problem, ProblemError, Size};

/// The side of the smallest bin, or `None` if some bin could not be decided within the budget.
fn smallest_side(largest: Length, budget: &Budget) -> Result<Option<Length>, ProblemError> {
    let squares = (1..=largest).map(|side| Item::new(Size::new(side, side)));
    let mut side = largest;
    loop {
        let problem = Problem::new(Size::new(side, side), squares.clone())?;
        match packlab::solve(&problem, budget).outcome {
            Outcome::Feasible(_) => return Ok(Some(side)),
            Outcome::Infeasible(_) => side += 1,
            Outcome::Unknown => return Ok(None),
        }
    }
}

fn main() -> Result<(), ProblemError> {
    // The time limit applies to each call of `solve` separately.
    let budget = Budget::new().time_limit(Duration::from_secs(10));
    for largest in 1..=16 {
        match smallest_side(largest, &budget)? {
            Some(side) => println!("The squares 1 to {largest} need a {side}×{side} bin."),
            None => println!("The squares 1 to {largest} were not decided in time."),
        }
    }
    Ok(())
}
