//! Measures how many steps LMAO takes in a second when nothing is drawn, and shows that its memory
//! does not grow with the number of steps.

mod memory;

use std::time::Instant;

use packlab::internals::{Event, Instance, Method, Quilt, Random, Search};
use packlab::{Item, Problem, Size};

fn main() {
    let random = Random { bin: Size::new(40, 40), items: 30, waste: 0.05, seed: 1, raw: false };
    let puzzles = [
        ("quilt 58", Quilt { side: 58, whole: false }.puzzle().expect("a quilt")),
        ("30 random items", random.puzzle().expect("a random problem")),
    ];
    for (name, puzzle) in puzzles {
        let problem = Problem::new(puzzle.bin, puzzle.items.into_iter().map(Item::new));
        let instance = Instance::new(&problem.expect("a well-formed problem"));
        let mut search = Search::new(Method::Lmao, &instance);
        let (started, mut steps) = (Instant::now(), 0_u64);
        for goal in [1_000_000, 10_000_000, 50_000_000] {
            for _ in steps..goal {
                if search.step() == Event::Exhausted {
                    search = Search::new(Method::Lmao, &instance);
                }
            }
            steps = goal;
            let rate = steps as f64 / started.elapsed().as_secs_f64() / 1e6;
            let memory = memory::peak();
            println!(
                "{name:16}{steps:>9} steps  {rate:5.1} million a second  peak memory {memory}"
            );
        }
    }
}
