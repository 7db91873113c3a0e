//! Files and text. Decimals become whole numbers here and nowhere else: every length of a
//! document is held in millionths of the user's unit.

mod answer;
mod benchmark;
mod code;
mod decimal;
mod document;
mod encoding;
mod error;
pub mod explanation;
mod export;
mod file;
mod image;
mod json_fields;
mod json_read;
mod json_write;
mod list;
mod narration;
mod picture;
pub mod pseudocode;
#[cfg(test)]
mod tests;
mod trace;
pub mod words;
mod write;

pub use answer::{Answer, Status};
pub use code::{Code, CodeError};
pub use decimal::{
    Decimal, DecimalArea, UNIT, parse_count, parse_gap, parse_side, parse_sides, parse_size,
    whole_units,
};
pub use document::{Document, Entry, Region};
pub use encoding::text_of;
pub use error::ReadError;
pub use export::Export;
pub use file::{Format, ReadOptions, has_ending, load, preview, read_bytes, read_file};
pub use image::{Image, Pixels};
pub use json_write::{answer_json, document_json};
pub use list::{Columns, Field, Preview};
pub use narration::Narrator;
pub use picture::text_picture;
pub use trace::trace_line;
pub use write::{write_all_atomically, write_atomically};

/// Inter, regular and semibold, for the app and for exports.
pub static FONTS: [&[u8]; 2] = [
    include_bytes!("../../assets/fonts/Inter-Regular.otf"),
    include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
];
