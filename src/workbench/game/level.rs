//! The puzzles of the game, and the order in which they come.

use std::sync::LazyLock;

use crate::formats::Code;
use crate::puzzles::{Puzzle, Quilt, warm_ups};
use crate::wording::words;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Level {
    /// With nothing placed.
    pub code: Code,
    pub title: String,
    pub kind: Kind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    WarmUp {
        number: usize,
        tip: String,
    },
    Quilt(Quilt),
    /// Generated, or from a code.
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
    /// The warm-ups, the quilts, and the whole quilts.
    pub fn built_in() -> &'static [Level] {
        &BUILT_IN
    }

    /// `title` is for a puzzle that is not built in.
    pub fn of(puzzle: Puzzle, title: Option<&str>) -> Self {
        let code = Code::new(puzzle);
        let known = BUILT_IN.iter().find(|level| level.code == code).cloned();
        known.unwrap_or(Self {
            code,
            title: words::excerpt(title.unwrap_or("Shared puzzle")),
            kind: Kind::Other,
        })
    }

    /// The built-in level so many on from this one, going round.
    pub fn step(&self, by: isize) -> &'static Level {
        let at = BUILT_IN.iter().position(|level| level == self).map_or(0, |at| at as isize + by);
        &BUILT_IN[at.rem_euclid(BUILT_IN.len() as isize) as usize]
    }

    /// "Fit all 11 squares. 2 cells stay empty."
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
