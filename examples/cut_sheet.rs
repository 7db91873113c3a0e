//! Lays out the parts of a cabinet on a sheet of plywood, and prints where each one goes.
//!
//! Run it with `cargo run --no-default-features --example cut_sheet`.

use std::time::Duration;

use packlab::{Budget, Item, Outcome, Placement, Problem, ProblemError, Size};

fn main() -> Result<(), ProblemError> {
    // Lengths are whole numbers in any unit. Here they are millimetres.
    let sheet = Size::new(2440, 1220);
    let saw_kerf = 3;
    let parts = [
        // An item does not turn unless it is allowed to, so these keep the direction of the wood
        // grain.
        ("left side", Item::new(Size::new(1200, 560))),
        ("right side", Item::new(Size::new(1200, 560))),
        ("top", Item::new(Size::new(560, 600)).rotatable(true)),
        ("bottom", Item::new(Size::new(560, 600)).rotatable(true)),
        ("shelf", Item::new(Size::new(540, 600)).rotatable(true)),
        // A pinned item stays where it is put, and the others are packed around it.
        ("damaged corner", Item::new(Size::new(300, 200)).pinned(Placement::new(0, 0, false))),
    ];

    let problem = Problem::with_gap(sheet, saw_kerf, parts.map(|(_, item)| item))?;
    let budget = Budget::new().time_limit(Duration::from_secs(10));
    match packlab::solve(&problem, &budget).outcome {
        Outcome::Feasible(packing) => {
            // The placements are in the same order as the items.
            for ((name, _), at) in parts.iter().zip(packing.placements()) {
                let turned = if at.rotated { ", turned" } else { "" };
                println!("{name:15} at ({}, {}){turned}", at.x, at.y);
            }
        }
        Outcome::Infeasible(reason) => println!("The parts cannot fit: {reason:?}"),
        Outcome::Unknown => println!("The time ran out before there was an answer."),
    }
    Ok(())
}
