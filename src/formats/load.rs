//! Turns a file's bytes into a document. [`READERS`] lists the formats that can be read.

use std::borrow::Cow;
use std::path::Path;

use super::error::{ReadError, WorkbookError};
use super::list::{self, Columns, Preview, Table, placements};
use super::path::has_ending;
use super::warnings::Warnings;
use super::{benchmark, disk, encoding, json_read};
use crate::document::Document;
use crate::model::{Length, Size};

/// One format that a problem can be read from.
struct Reader {
    /// The endings that files of this format usually have. The file picker lists such files.
    endings: &'static [&'static str],
    format: Format,
    parser: Parser,
}

/// How a format is recognised and read.
enum Parser {
    /// The format is text with a syntax of its own.
    Text {
        recognises: fn(&str, &Path) -> bool,
        read: fn(&str, &mut Context) -> Result<Document, ReadError>,
    },
    /// The format is rows of cells, which may come from a CSV file or from a workbook.
    Table {
        recognises: fn(&Table) -> bool,
        read: fn(&Table, &mut Context) -> Result<Document, ReadError>,
    },
}

/// The formats that can be recognised. The text formats are tried in order, and then the table
/// formats. A table that none of them recognises is read as a plain item list.
const READERS: &[Reader] = &[
    Reader {
        endings: &["json"],
        format: Format::Json,
        parser: Parser::Text {
            recognises: json_read::recognises,
            read: |text, cx| json_read::read(text, cx.options.bin, cx.folder, &mut cx.warnings),
        },
    },
    Reader {
        endings: &["txt"],
        format: Format::Other,
        parser: Parser::Text {
            recognises: |text, _| benchmark::recognises(text),
            read: |text, cx| benchmark::read(text, &mut cx.warnings),
        },
    },
    Reader {
        // Item lists have these endings too.
        endings: &["csv", "tsv", "txt", "xlsx", "ods"],
        format: Format::Other,
        parser: Parser::Table {
            recognises: placements::recognises,
            read: |table, cx| placements::read(table, cx.folder, &mut cx.warnings),
        },
    },
];

/// Whether a file is in the format that saving writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A problem document, which saving may write back to.
    Json,
    /// Any other format. Saving must not write over the file, since that would change its format.
    Other,
}

/// Settings from the user that take the place of what the file says.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub bin: Option<Size>,
    pub gap: Option<Length>,
    /// Lets items turn, even if the file does not say that they may.
    pub rotate: bool,
    /// What each column of an item list holds.
    pub columns: Option<Columns>,
}

/// A document that has been read, with what the user may need to know about how it was read.
#[derive(Debug)]
pub struct Loaded {
    pub document: Document,
    pub format: Format,
    pub warnings: Vec<String>,
    /// How the columns were read, if the file is an item list with no header.
    pub columns: Option<Columns>,
}

/// What a reader is given besides the file's contents.
struct Context<'a> {
    /// The folder in which the file's pictures are looked for.
    folder: &'a Path,
    options: &'a ReadOptions,
    warnings: Warnings,
}

/// Whether this file name has an ending that one of the readable formats uses.
pub fn has_readable_ending(path: &Path) -> bool {
    READERS.iter().flat_map(|reader| reader.endings).any(|ending| has_ending(path, ending))
}

/// Reads a problem in any format. The contents decide the format, except that text is always read
/// as JSON if `path` ends in .json. Pictures are looked for in the folder that holds `path`.
pub fn load(bytes: &[u8], path: &Path, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let folder = path.parent().filter(|_| !disk::is_folder(path)).unwrap_or(Path::new(""));
    let mut cx = Context { folder, options, warnings: Warnings::default() };
    let text = decode(bytes, &mut cx.warnings)?;
    let (format, mut document, columns) =
        match identify(bytes, text.as_deref(), path, &mut cx.warnings)? {
            Content::Known(format, read) => (format, read(&mut cx)?, None),
            Content::ItemList(table) => {
                let (items, columns) =
                    list::read(&table, options.columns.as_ref(), &mut cx.warnings)?;
                let bin = options.bin.ok_or(ReadError::NoBin)?;
                (Format::Other, Document { bin, items, ..Document::default() }, columns)
            }
        };
    document.bin = options.bin.unwrap_or(document.bin);
    document.gap = options.gap.unwrap_or(document.gap);
    document.rotate |= options.rotate;
    Ok(Loaded { document, format, warnings: cx.warnings.finish(), columns })
}

/// The first rows of the file and how they would be read, if the file is an item list.
pub fn preview(bytes: &[u8], path: &Path) -> Option<Preview> {
    let warnings = &mut Warnings::default();
    let text = decode(bytes, warnings).ok()?;
    let Content::ItemList(table) = identify(bytes, text.as_deref(), path, warnings).ok()? else {
        return None;
    };
    Some(list::preview(&table)).filter(|preview| preview.rows.iter().any(|row| row.len() > 1))
}

/// The file's text, or `None` if the file is a workbook.
fn decode<'a>(bytes: &'a [u8], warnings: &mut Warnings) -> Result<Option<Cow<'a, str>>, ReadError> {
    if list::is_workbook(bytes) {
        return Ok(None);
    }
    // These four bytes begin Microsoft's older container format.
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(WorkbookError::OldOrEncrypted.into());
    }
    let text = encoding::decode(bytes, warnings)?;
    if text.trim_start().is_empty() { Err(ReadError::Empty) } else { Ok(Some(text)) }
}

/// What a file has turned out to be.
enum Content<'a> {
    /// One of the [`READERS`] recognises the file. Calling the function reads it.
    Known(Format, ReadLater<'a>),
    ItemList(Table<'a>),
}

type ReadLater<'a> = Box<dyn FnOnce(&mut Context) -> Result<Document, ReadError> + 'a>;

/// Finds the file's format. `text` is what [`decode`] made of `bytes`.
fn identify<'a>(
    bytes: &[u8],
    text: Option<&'a str>,
    path: &Path,
    warnings: &mut Warnings,
) -> Result<Content<'a>, ReadError> {
    for reader in READERS {
        if let (Parser::Text { recognises, read }, Some(text)) = (&reader.parser, text)
            && recognises(text, path)
        {
            return Ok(Content::Known(reader.format, Box::new(move |cx| read(text, cx))));
        }
    }
    let table = match text {
        Some(text) => Table::of_csv(text)?,
        None => Table::of_workbook(bytes, list::has_header, warnings)?,
    };
    for reader in READERS {
        if let Parser::Table { recognises, read } = &reader.parser
            && recognises(&table)
        {
            return Ok(Content::Known(reader.format, Box::new(move |cx| read(&table, cx))));
        }
    }
    Ok(Content::ItemList(table))
}
