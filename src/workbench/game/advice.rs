//! The help that a player can ask for, and what the game says in reply.

use std::time::Duration;

use super::coach::{PlannedPiece, next_piece};
use crate::document::Document;
use crate::model::Packing;
use crate::wording::words;
use crate::workbench::jobs::Reading;

/// The kinds of help that the player can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Names a piece to place next, or the pieces to take back.
    Hint,
    /// Says whether the position can still be completed.
    Check,
    /// Completes the position for the player.
    Finish,
}

/// What the game is telling the player about the current position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Advice {
    /// The solver is still working on this request for help.
    Thinking(Request),
    CanWin,
    CannotWin,
    /// The first stage of a hint, which names the piece to place next.
    Piece(PlannedPiece),
    /// The second stage of a hint, which also shows where that piece goes.
    Place(PlannedPiece),
    /// The position cannot be completed until these pieces are taken back.
    TakeBack(Vec<usize>),
    /// The game is placing the pieces of this packing one by one. The duration is the time left
    /// until the next piece.
    Finishing(Packing, Duration),
    /// The pieces do not fit even in the empty bin.
    Hopeless,
    /// The solver ran out of time before it had decided the position.
    Undecided,
}

/// Chooses the answer to the player's request, given what the solver found out about the position.
/// Returns `None` for a hint when no piece is left to place.
pub fn advise(request: Request, reading: Reading, document: &Document) -> Option<Advice> {
    Some(match (request, reading) {
        (_, Reading::Hopeless) => Advice::Hopeless,
        (_, Reading::Undecided) => Advice::Undecided,
        (Request::Check, Reading::Alive(_)) => Advice::CanWin,
        (Request::Check, Reading::Dead(_)) => Advice::CannotWin,
        (_, Reading::Dead(items)) => Advice::TakeBack(items),
        (Request::Hint, Reading::Alive(plan)) => Advice::Piece(next_piece(document, &plan)?),
        (Request::Finish, Reading::Alive(plan)) => Advice::Finishing(plan, Duration::ZERO),
    })
}

impl Advice {
    /// The advice as the player reads it.
    pub fn sentence(&self) -> String {
        let size_of = |piece: &PlannedPiece| words::short_size(piece.rect.size());
        match self {
            Advice::Thinking(_) => "Thinking…".into(),
            Advice::CanWin => "✓  Yes: you can still win from here.".into(),
            Advice::CannotWin => "✗  No: you cannot win from here. Hint marks what to take back.".into(),
            Advice::Piece(piece) => format!("Try the {} next. Ask again to see where.", size_of(piece)),
            Advice::Place(piece) => format!(
                "The {} goes at {}{}. Ask again to have it put there.",
                size_of(piece),
                words::point(piece.rect.corner()),
                if piece.rests { "" } else { ", without sliding" }
            ),
            Advice::TakeBack(items) => match items.len() {
                1 => "✗  You cannot win from here. Take back the piece marked !, or press Hint to have that done.".into(),
                count => format!(
                    "✗  You cannot win from here. Take back the {count} pieces marked ! (no fewer will do), or press Hint to have that done."
                ),
            },
            Advice::Finishing(..) => "Finishing it from your position…".into(),
            Advice::Hopeless => "✗  These pieces do not fit, even in the empty box.".into(),
            Advice::Undecided => "The solver could not decide this position in time.".into(),
        }
    }
}
