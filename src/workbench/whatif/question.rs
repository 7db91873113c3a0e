//! The part of a board that the solver's answers depend on: everything but the places of unpinned
//! items.

use crate::document::Document;

/// A copy of the document in which only the pinned items are placed. Two boards that give the same
/// copy pose the same question to a solver, so an answer for one also holds for the other.
pub fn question(document: &Document) -> Document {
    let mut question = document.clone();
    question.lift_unpinned();
    question
}
