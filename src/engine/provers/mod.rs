//! Strategies that can prove that there is no packing. All but [`Relaxed`] are complete: left to
//! run, each reaches a verdict.

mod domains;
mod headroom;
mod lmao;
mod memo;
mod relaxed;
mod stacker;
mod sweep;
mod two_step;

pub use domains::{domains, suits_domains};
pub use lmao::Lmao;
pub use relaxed::{Relaxation, Relaxed};
pub use sweep::Sweep;
pub use two_step::TwoStep;

/// A set of pieces, by their number.
type PieceSet = u64;

/// All but [`Lmao`] keep sets of pieces in one word.
pub const MOST_PIECES: usize = PieceSet::BITS as usize;

/// The states at `depth` and one deeper, which is made if the search has never been there.
fn parent_and_child<L: Default>(levels: &mut Vec<L>, depth: usize) -> (&L, &mut L) {
    if levels.len() == depth + 1 {
        levels.push(L::default());
    }
    let (above, below) = levels.split_at_mut(depth + 1);
    (&above[depth], &mut below[0])
}
