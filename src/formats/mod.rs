//! Files and text. Decimals become whole numbers here and nowhere else: every length of a
//! document is held in millionths of the user's unit.

mod answer;
mod code;
mod decimal;
mod document;
mod encoding;
mod error;
pub mod explanation;
mod file;
mod header;
mod item_list;
mod json_fields;
mod json_read;
mod json_write;
mod narration;
mod picture;
pub mod pseudocode;
#[cfg(test)]
mod tests;
mod trace;
pub mod words;

pub use answer::{Answer, Status};
pub use code::{Code, CodeError};
pub use decimal::{
    Decimal, DecimalArea, UNIT, parse_count, parse_gap, parse_side, parse_sides, parse_size,
    whole_units,
};
pub use document::{Document, Entry, Region};
pub use encoding::text_of;
pub use error::ReadError;
pub use file::{Format, ReadOptions, load, read_bytes, read_file, write_atomically};
pub use item_list::Columns;
pub use json_write::{answer_json, document_json};
pub use narration::Narrator;
pub use picture::text_picture;
pub use trace::trace_line;
