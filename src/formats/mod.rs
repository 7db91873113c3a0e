//! Files and text. Decimals become whole numbers here and nowhere else: every length of a
//! document is held in millionths of the user's unit.

mod answer;
mod benchmark;
mod code;
mod encoding;
mod error;
mod export;
mod file;
mod image;
mod json_fields;
mod json_read;
mod json_write;
mod list;
mod parse;
mod path;
mod picture;
mod pixels;
#[cfg(test)]
mod tests;
mod trace;
mod warnings;
mod write;

pub use answer::{Answer, Status};
pub use code::{Code, CodeError};
pub use encoding::text_of;
pub use error::ReadError;
pub use export::Export;
pub use file::{Format, ReadOptions, load, preview, read_bytes, read_file};
pub use image::{read_picture, seen_from};
pub use json_write::{answer_json, document_json};
pub use list::{Columns, Field, Preview};
pub use parse::{
    NumberError, SizeError, parse_count, parse_gap, parse_side, parse_sides, parse_size,
};
pub use path::has_ending;
pub use picture::text_picture;
pub use pixels::{PictureError, Pixels};
pub use trace::trace_line;
pub use write::{write_all_atomically, write_atomically};

/// Inter, regular and semibold, for the app and for exports.
pub static FONTS: [&[u8]; 2] = [
    include_bytes!("../../assets/fonts/Inter-Regular.otf"),
    include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
];
