//! The table of the families of puzzles that the game can generate.

use super::difficulty::Difficulty;
use super::puzzle::Puzzle;
use super::stream::Stream;
use super::{rectangles, squares};

/// Defines [`Family`] and everything that depends on the family from one list, so that nothing can
/// miss a family.
macro_rules! families {
    ($($family:ident => ($name:literal, $draft:path),)+) => {
        /// One kind of generated puzzle, such as those whose pieces are all squares.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Family {
            $($family,)+
        }

        impl Family {
            /// Every family, in the order of the New puzzle dialog. The dialog has a button for
            /// each family at each difficulty, and only the first nine buttons get a number key.
            pub const ALL: [Family; [$($name),+].len()] = [$(Family::$family),+];

            /// The family's name in lower case, as in "hard squares".
            pub fn name(self) -> &'static str {
                match self {
                    $(Family::$family => $name,)+
                }
            }

            /// Makes one random attempt at a puzzle, or returns `None` if the attempt came to
            /// nothing. The caller measures each puzzle's difficulty, and asks again until one has
            /// the `difficulty` wanted, so a fair share of attempts must have it. All randomness
            /// must come from `stream`, so that a seed always gives the same puzzle.
            pub(super) fn draft(
                self,
                difficulty: Difficulty,
                stream: &mut Stream,
            ) -> Option<Puzzle> {
                match self {
                    $(Family::$family => $draft(difficulty, stream),)+
                }
            }
        }
    };
}

families! {
    Squares => ("squares", squares::draft),
    Rectangles => ("rectangles", rectangles::draft),
}
