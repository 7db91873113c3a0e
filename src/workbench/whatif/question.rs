//! The part of a board that the what-if answers depend on.

use crate::document::Document;

/// What solvers are asked about a document: only its pins keep their places.
pub fn question(document: &Document) -> Document {
    let mut question = document.clone();
    question.lift_unpinned();
    question
}
