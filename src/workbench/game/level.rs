//! The game's levels, and the order of the built-in ones.

use std::sync::LazyLock;

use crate::formats::Code;
use crate::puzzles::{Puzzle, Quilt, warm_ups};
use crate::wording::words;

/// A puzzle that can be played, with its title.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    /// The puzzle as a shareable [`Code`], with no piece placed. Progress is saved under this code.
    pub code: Code,
    pub title: String,
    pub kind: Kind,
}

/// Where a level comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A small introductory puzzle. `number` counts from 1, and `tip` is advice shown with it.
    WarmUp {
        number: usize,
        tip: String,
    },
    Quilt(Quilt),
    /// A puzzle that was generated, or opened from a code that someone shared.
    Other,
}

static BUILT_IN: LazyLock<Vec<Level>> = LazyLock::new(|| {
    let warm_up = |(number, (puzzle, tip))| Level {
        code: Code::new(puzzle),
        title: format!("Warm-up {number}"),
        kind: Kind::WarmUp { number, tip },
    };
    let quilts = [false, true]
        .into_iter()
        .flat_map(|whole| Quilt::SIDES.map(move |side| Quilt { side, whole }));
    let quilt = |quilt: Quilt| {
        Some(Level {
            code: Code::new(quilt.puzzle().ok()?),
            title: quilt.to_string(),
            kind: Kind::Quilt(quilt),
        })
    };
    (1..).zip(warm_ups()).map(warm_up).chain(quilts.filter_map(quilt)).collect()
});

impl Level {
    /// The built-in levels in order: the warm-ups, the [`Quilt`] puzzles (squares to fit into a
    /// square) without their smallest squares, and then the same puzzles with all their squares.
    pub fn built_in() -> &'static [Level] {
        &BUILT_IN
    }

    /// Returns the built-in level that has this puzzle or, if there is none, a new level called
    /// `title`.
    pub fn of(puzzle: Puzzle, title: Option<&str>) -> Self {
        let code = Code::new(puzzle);
        let known = BUILT_IN.iter().find(|level| level.code == code).cloned();
        known.unwrap_or(Self {
            code,
            title: words::excerpt(title.unwrap_or("Shared puzzle")),
            kind: Kind::Other,
        })
    }

    /// The built-in level `by` places after this one, wrapping around at both ends of the list.
    /// From a level that is not built in, it is the first level.
    pub fn step(&self, by: isize) -> &'static Level {
        let at = BUILT_IN.iter().position(|level| level == self).map_or(0, |at| at as isize + by);
        &BUILT_IN[at.rem_euclid(BUILT_IN.len() as isize) as usize]
    }

    /// The instruction for the player, such as "Fit all 11 squares. 2 cells stay empty."
    pub fn task(&self) -> String {
        let Puzzle { bin, items } = self.code.puzzle();
        let noun = if items.iter().all(|size| size.is_square()) { "square" } else { "piece" };
        let spare = match bin.area() - items.iter().map(|size| size.area()).sum::<i128>() {
            ..=0 => "No cell stays empty.".into(),
            1 => "1 cell stays empty.".into(),
            spare => format!("{spare} cells stay empty."),
        };
        format!("Fit all {}. {spare}", words::counted(items.len(), noun))
    }
}
