//! Why a link cannot be read or written.

use super::LONGEST;
use crate::formats::code::CodeError;
use crate::formats::error::ReadError;
use crate::wording::words;

/// Why a text is not a link that this version can open.
#[derive(Debug, thiserror::Error)]
pub enum LinkError {
    #[error("this link names no puzzle, lesson or board: the part after # is missing")]
    NoFragment,
    #[error("this link is damaged or cut short: ask for it again, and copy all of it")]
    Damaged,
    #[error("this link is too long to open: ask for the board as a file")]
    TooLong,
    #[error("this link needs a newer Packlab")]
    Newer,
    /// The link names a kind of target or of search that this version does not have.
    #[error("this link is cut short or mistyped, or needs a newer Packlab")]
    Unknown,
    #[error(transparent)]
    Code(#[from] CodeError),
    /// The link is whole, but its document is refused, as one of a newer version would be.
    #[error("the board in this link cannot be opened: {0}")]
    Board(Box<ReadError>),
}

/// The board does not fit in a link.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "this board is too large for a link, which holds {} characters: save it, and send the file",
    words::grouped(LONGEST as u64)
)]
pub struct TooLarge;
