//! Why a file could not be read as a problem.
//!
//! Every message is a lower-case phrase with no full stop. The caller puts the file's name in
//! front of it.

use std::{fmt, io};

use super::parse::{NumberError, SizeError};
use super::pixels::PictureError;
use crate::model::{MAX_ITEMS, MOST_BLOCKED};
use crate::wording::words::{excerpt, plain, quoted};

/// Why a file could not be read as a problem.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// Nothing is wrong with the file, but it can be read only if a bin is given as an option.
    #[error("the file gives no bin: add one with --bin WxH")]
    NoBin,
    #[error("cannot be read: {0}")]
    Io(#[from] io::Error),
    #[error("the file is larger than the limit of {megabytes} MB")]
    TooLarge { megabytes: u64 },
    #[error("the file is empty")]
    Empty,
    #[error("this is not a text file: expected JSON, CSV, .xlsx or .ods")]
    NotText,
    #[error("there are more lines than the limit of {limit}")]
    TooManyLines { limit: usize },
    #[error(transparent)]
    TooManyItems(TooManyItems),
    #[error("there is a header, but no row")]
    NoRows,
    #[error("the folder has no PNG files")]
    NoPictures,
    #[error(transparent)]
    Picture(#[from] PictureError),
    #[error(transparent)]
    Workbook(#[from] WorkbookError),
    #[error("this is not valid JSON: {0}")]
    Json(serde_json::Error),
    /// One value in a JSON document is wrong. `path` names it, as in `items[2].width`.
    #[error("line {line}: {path} {cause}")]
    Field { line: usize, path: String, cause: FieldError },
    /// One line of a text file, or one row of a workbook, is wrong.
    #[error("{place}: {cause}")]
    Row { place: Place, cause: RowError },
}

impl ReadError {
    pub(super) fn on_line(line: usize, cause: RowError) -> Self {
        Self::Row { place: Place::Line(line), cause }
    }
}

/// The input has more items than a problem may have.
#[derive(Debug, thiserror::Error)]
#[error("there are more items than the limit of {MAX_ITEMS}")]
pub struct TooManyItems;

/// The input is in a later version of its format than this program knows.
#[derive(Debug, thiserror::Error)]
#[error("is {}, but this Packlab reads only up to version {newest}: upgrade it", excerpt(found))]
pub struct NewerVersion {
    pub found: String,
    pub newest: usize,
}

/// A line of a text file or a row of a workbook, counted from 1.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Line(usize),
    Row(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(number) => write!(f, "line {number}"),
            Self::Row(number) => write!(f, "row {number}"),
        }
    }
}

/// Why a spreadsheet file cannot be turned into rows.
#[derive(Debug, thiserror::Error)]
pub enum WorkbookError {
    #[error("this is an .xls workbook, or one with a password: save it as a plain .xlsx or as CSV")]
    OldOrEncrypted,
    #[error("this is not a sound .xlsx or .ods workbook: {}", plain(&.0.to_string()))]
    Damaged(Box<dyn std::error::Error + Send + Sync>),
    #[error("this is not a sound .xlsx or .ods workbook: the cells of row {row} are out of order")]
    OutOfOrder { row: usize },
    #[error("the workbook unpacks to more than the limit of {megabytes} MB or {cells} cells")]
    TooLarge { megabytes: u64, cells: u64 },
    #[error("the workbook is empty")]
    Empty,
}

/// What is wrong with one value in a JSON document. The value's path is the message's subject.
#[derive(Debug, thiserror::Error)]
pub enum FieldError {
    #[error("must be {expected}, but is {}", excerpt(found))]
    WrongType { expected: &'static str, found: String },
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error(transparent)]
    NewerVersion(NewerVersion),
    #[error("has no \"{0}\"")]
    Missing(&'static str),
    #[error("has no \"{key}\": is {} a typo?", quoted(lookalike))]
    Mistyped { key: &'static str, lookalike: String },
    #[error("has {} twice", quoted(.0))]
    Repeated(String),
    #[error("has a broken escape in a field's name")]
    BrokenEscape,
    #[error("has more fields than the limit of {limit}")]
    TooManyFields { limit: usize },
    #[error("is too many: {TooManyItems}")]
    TooManyItems,
    #[error("has more regions than the limit of {MOST_BLOCKED}")]
    TooManyRegions,
    #[error("has a position, so its count must be 1, but it is {count}")]
    PlacedCopies { count: usize },
    #[error("has \"{given}\" but no \"{missing}\": give both or neither")]
    HalfAPosition { given: &'static str, missing: &'static str },
    #[error("is pinned but has no position: give \"x\" and \"y\"")]
    PinWithoutPosition,
}

/// Why the titles of an item list's columns, or the `--columns` option, cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum HeaderError {
    #[error("name both width and height")]
    NoSides,
    #[error("{} is not width, height, count, name, or _ to skip a column", quoted(.0))]
    UnknownColumn(String),
    #[error("two columns give the {0}")]
    Repeated(&'static str),
    #[error("widths are in {} but heights in {}: use one unit", quoted(widths), quoted(heights))]
    MixedUnits { widths: String, heights: String },
}

/// What is wrong with one line or row. A `name` is that of a column, such as "width".
#[derive(Debug, thiserror::Error)]
pub enum RowError {
    #[error("a byte is not UTF-8, though other text is: save the file as UTF-8")]
    NotUtf8,
    #[error("there are more columns than the limit of {limit}")]
    TooManyColumns { limit: usize },
    #[error("{TooManyItems}")]
    TooManyItems,
    #[error("the {name} is missing")]
    Missing { name: &'static str },
    #[error("the {name} {cause}")]
    Number { name: &'static str, cause: NumberError },
    #[error(transparent)]
    Size(#[from] SizeError),
    #[error(
        "the {name} {} could be a decimal or have a thousands mark: leave the mark out, or end a decimal with one more 0",
        quoted(text)
    )]
    AmbiguousMark { name: &'static str, text: String },

    // The next variants arise in item lists.
    #[error(transparent)]
    Header(#[from] HeaderError),
    #[error(
        "this header does not name both a width and a height: rename them, or give the columns, as in --columns width,height"
    )]
    UnknownHeader,
    #[error("{} lies beyond the columns {columns}", quoted(cell))]
    BeyondColumns { cell: String, columns: String },
    #[error("a size is in {}, but others are in {}: use one unit", quoted(found), quoted(usual))]
    MixedUnits { found: String, usual: String },

    // The next variants arise in the plain text format of published benchmarks.
    #[error("it says {declared} items, but {found} follow the bin")]
    WrongItemCount { declared: usize, found: usize },
    #[error("expected {expected} numbers, but found {found}")]
    WrongNumberCount { expected: usize, found: usize },

    // The remaining variants arise in a placements CSV, which holds a whole board.
    #[error("the version {0}")]
    NewerVersion(NewerVersion),
    #[error("{name} must be true or false, but is {}", quoted(text))]
    NotAFlag { name: &'static str, text: String },
    #[error("the bin, the gap or bin_rotate differs from the rows above")]
    SettingsDiffer,
    #[error("the kind {} is not item, blocked or bin", quoted(.0))]
    UnknownKind(String),
    #[error("give both x and y, or neither")]
    HalfAPosition,
    #[error("a blocked region needs an x and a y")]
    RegionWithoutPosition,
    #[error("there are more blocked regions than the limit of {MOST_BLOCKED}")]
    TooManyRegions,
}
