//! Whole files: reading one within the limits, and telling its format.

use std::io::Read;
use std::path::Path;

use super::error::{ReadError, WorkbookError};
use super::list::{self, Preview, Table, placements};
use super::path::has_ending;
use super::warnings::Warnings;
use super::{Columns, benchmark, disk, encoding, image, json_read};
use crate::document::Document;
use crate::model::{Length, Size};

const MOST_MEGABYTES: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    /// One that saving must not write over.
    Other,
}

/// Settings that take the place of what the file says.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub bin: Option<Size>,
    pub gap: Option<Length>,
    pub rotate: bool,
    pub columns: Option<Columns>,
}

#[derive(Debug)]
pub struct Loaded {
    pub document: Document,
    pub format: Format,
    pub warnings: Vec<String>,
    /// How the columns of an item list with no header were read.
    pub columns: Option<Columns>,
}

/// A folder of pictures comes as a problem document.
pub fn read_file(path: &Path) -> Result<Vec<u8>, ReadError> {
    if disk::is_folder(path) {
        return image::folder_as_json(path);
    }
    read_bytes(disk::open(path)?)
}

pub fn read_bytes(source: impl Read) -> Result<Vec<u8>, ReadError> {
    let (mut bytes, most) = (Vec::new(), MOST_MEGABYTES << 20);
    source.take(most + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most {
        return Err(ReadError::TooLarge { megabytes: MOST_MEGABYTES });
    }
    Ok(bytes)
}

enum Content<'a> {
    Json(&'a str),
    Benchmark(&'a str),
    Table(Table<'a>),
}

/// Tells the format by the content; `path` only helps.
fn with_content<T>(
    bytes: &[u8],
    path: &Path,
    warnings: &mut Warnings,
    read: impl FnOnce(Content, &mut Warnings) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    if list::is_workbook(bytes) {
        return read(Content::Table(Table::of_workbook(bytes, warnings)?), warnings);
    }
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(WorkbookError::OldOrEncrypted.into());
    }
    let text = encoding::decode(bytes, warnings)?;
    let content = match text.trim_start() {
        "" => return Err(ReadError::Empty),
        start if has_ending(path, "json") || start.starts_with(['{', '[']) => Content::Json(&text),
        _ if benchmark::is_one(&text) => Content::Benchmark(&text),
        _ => Content::Table(Table::of_csv(&text)?),
    };
    read(content, warnings)
}

/// Reads a problem in any format. Pictures are looked for beside `path`.
pub fn load(bytes: &[u8], path: &Path, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut warnings = Warnings::default();
    let folder = path.parent().filter(|_| !disk::is_folder(path)).unwrap_or(Path::new(""));
    let (format, mut document, columns) =
        with_content(bytes, path, &mut warnings, |content, warnings| {
            Ok(match content {
                Content::Json(text) => {
                    (Format::Json, json_read::read(text, options.bin, folder, warnings)?, None)
                }
                Content::Benchmark(text) => (Format::Other, benchmark::read(text, warnings)?, None),
                Content::Table(table) if placements::is_one(&table) => {
                    (Format::Other, placements::read(&table, folder, warnings)?, None)
                }
                Content::Table(table) => {
                    let (items, columns) = list::read(&table, options.columns.as_ref(), warnings)?;
                    let bin = options.bin.ok_or(ReadError::NoBin)?;
                    (Format::Other, Document { bin, items, ..Document::default() }, columns)
                }
            })
        })?;
    document.bin = options.bin.unwrap_or(document.bin);
    document.gap = options.gap.unwrap_or(document.gap);
    document.rotate |= options.rotate;
    Ok(Loaded { document, format, warnings: warnings.finish(), columns })
}

/// The top of the file, if it is an item list.
pub fn preview(bytes: &[u8], path: &Path) -> Option<Preview> {
    let preview = with_content(bytes, path, &mut Warnings::default(), |content, _| match content {
        Content::Table(table) if !placements::is_one(&table) => Ok(Some(list::preview(&table))),
        _ => Ok(None),
    });
    preview.ok().flatten().filter(|preview| preview.rows.iter().any(|row| row.len() > 1))
}
