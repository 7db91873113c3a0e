//! Times the analyses on one thread: whether the items still fit during a drag, where an item can
//! go, which items cannot fit together, and the smallest or fullest bin.
//!
//! Each argument is the path of a suite: a file with one problem document on each line. The
//! benchmark times finding a minimal set of items that cannot fit together, for every infeasible
//! problem in it.

mod summary;

use std::path::Path;
use std::time::{Duration, Instant};

use packlab::internals::*;
use packlab::{Budget, Item, Outcome, Placement, Problem, Size};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use summary::summary;

/// Runs an analysis with a time limit and no remembered packings. Returns its answer, and the
/// milliseconds that it took.
fn timed<T>(seconds: f64, inquire: impl FnOnce(&mut CachedSolver) -> T) -> (T, f64) {
    let started = Instant::now();
    let meter = &mut start(&Budget::new().time_limit(Duration::from_secs_f64(seconds)));
    let answer = inquire(&mut CachedSolver::new(meter, &Memory::default()));
    (answer, started.elapsed().as_secs_f64() * 1e3)
}

/// The bin's side and the items of every quilt (a square bin to be filled with smaller squares),
/// both without and with its smallest squares.
fn quilts() -> impl Iterator<Item = (i64, Vec<Size>)> {
    let both = |side| {
        [false, true].map(|whole| (side, Quilt { side, whole }.puzzle().expect("a quilt").items))
    };
    Quilt::SIDES.flat_map(both)
}

/// Times deciding whether the items still fit, as the app does during a drag. Each [`Quilt`] puzzle
/// has 0 to 4 pieces pinned where a packing has them, and one more piece pinned at a random
/// position.
fn drags(rng: &mut ChaCha8Rng) {
    let mut times = Vec::new();
    for (side, sizes) in quilts() {
        let (bin, free) =
            (Size::new(side, side), Vec::from_iter(sizes.iter().copied().map(Item::new)));
        let solved =
            packlab::solve(&Problem::new(bin, free.clone()).expect("a problem"), &Budget::new());
        let Outcome::Feasible(packing) = solved.outcome else { panic!("every quilt fits") };
        for pins in (0..200).map(|round| round % 5) {
            let mut items = free.clone();
            (0..pins).for_each(|item| items[item] = items[item].pinned(packing.placements()[item]));
            let held = rng.random_range(pins..items.len());
            let [x, y] = [0; 2].map(|_| rng.random_range(0..=side - sizes[held].width));
            items[held] = items[held].pinned(Placement::new(x, y, false));
            if let Ok(problem) = Problem::new(bin, items) {
                times.push(timed(10.0, |solver| solver.decide(&problem).expect("a verdict")).1);
            }
        }
    }
    summary("a verdict during a drag", times);
}

/// Times the map of where a piece can go, for each size of piece in each [`Quilt`] puzzle.
fn maps() {
    let mut times = [Vec::new(), Vec::new()];
    for (side, sizes) in quilts() {
        let problem = Problem::new(Size::new(side, side), sizes.iter().copied().map(Item::new))
            .expect("a problem");
        for item in (0..sizes.len()).filter(|&item| !sizes[..item].contains(&sizes[item])) {
            let (found, time) =
                timed(20.0, |solver| map(&problem, item, sizes[item], 1, solver, |_| {}));
            assert!(found.undecided.is_empty() && !found.viable.is_empty());
            times[usize::from(side > 36)].push(time);
        }
    }
    let [small, large] = times;
    summary("the map of a piece, quilts 14 to 36", small);
    summary("the map of a piece, quilts 37 to 58", large);
}

/// Times deciding each infeasible problem in the file `suite`, and finding a minimal set of its
/// items that cannot fit together.
fn conflicts(suite: &str) {
    let text = std::fs::read_to_string(suite).expect("a readable suite");
    let read = |line: &str| {
        load(line.as_bytes(), Path::new(suite), &ReadOptions::default()).expect("a document")
    };
    let mut times = Vec::new();
    for problem in text.lines().map(|line| read(line).document.problem().expect("a problem")) {
        let explain = |solver: &mut CachedSolver| {
            solver.decide(&problem).ok()?.is_none().then(|| conflict(&problem, solver))
        };
        if let (Some(found), time) = timed(10.0, explain) {
            assert!(found.is_minimal);
            times.push(time);
        }
    }
    summary(&format!("a minimal conflict, {suite}"), times);
}

/// Times proving the smallest square bin for the squares with sides 1 to n, for each n up to 20.
fn squares() {
    let bin = Shrink::Square.roomiest(Size::new(1, 1));
    let time = |count| {
        let problem = Problem::new(bin, (1..=count).map(|side| Item::new(Size::new(side, side))));
        let problem = problem.expect("a problem");
        let (found, time) =
            timed(10.0, |solver| optimise(&problem, Goal::Shrink(Shrink::Square), solver, |_| {}));
        assert!(found.is_optimal(), "the squares up to {count}");
        time
    };
    summary(
        "the least square for the squares 1 to n, for n up to 20",
        (1..=20).map(time).collect(),
    );
}

/// Measures how close four optimisations come to their proved bound, on a problem that is too large
/// to finish. Its 200 items have sides from 10 to 100, and about 1.5 times the bin's area.
fn mixed(rng: &mut ChaCha8Rng) {
    let mut side = || rng.random_range(10..=100);
    let items: Vec<Item> = (0..200).map(|_| Item::new(Size::new(side(), side()))).collect();
    let bin = Size::new(700, 600);
    let goals = [
        (Goal::Shrink(Shrink::Height), Shrink::Height.roomiest(bin)),
        (Goal::Shrink(Shrink::Area), Shrink::Area.roomiest(bin)),
        (Goal::Most(Most::Area), bin),
        (Goal::Most(Most::Count), bin),
    ];
    for (goal, bin) in goals {
        let problem = Problem::new(bin, items.clone()).expect("a problem");
        let [soon, later] = [1.0, 10.0].map(|seconds| {
            let (found, _) = timed(seconds, |solver| optimise(&problem, goal, solver, |_| {}));
            let value = found.best.expect("a packing").value;
            100.0 * value.abs_diff(found.bound) as f64 / found.bound as f64
        });
        println!(
            "200 mixed items, {goal:?}: {soon:.2}% from the bound after 1 s, {later:.2}% after 10 s"
        );
    }
}

fn main() {
    drags(&mut ChaCha8Rng::seed_from_u64(1));
    maps();
    std::env::args().skip(1).filter(|arg| arg != "--bench").for_each(|suite| conflicts(&suite));
    squares();
    mixed(&mut ChaCha8Rng::seed_from_u64(1));
}
