//! Reads a problem document from JSON. The answer that `solve --json` prints is such a document
//! too, with a few more fields.

use std::path::Path;

use super::error::{FieldError, NewerVersion, ReadError};
use super::image;
use super::json_fields::{Object, Owner, Value};
use super::parse::Quantity;
use super::path::has_ending;
use super::warnings::Warnings;
use crate::document::{Document, Entry, Region};
use crate::model::{MAX_ITEMS, MOST_BLOCKED, Placement, Point, Rect, Size};

/// The version of the format that this program writes, and the newest that it reads.
pub const VERSION: usize = 1;

/// A document's unknown fields are compared with these names, to warn of typos.
const DOCUMENT_FIELDS: &[&str] = &["version", "bin", "gap", "rotate", "items", "blocked"];
/// An item's unknown fields are compared with these names, to warn of typos.
const ITEM_FIELDS: &[&str] =
    &["width", "height", "count", "name", "rotate", "x", "y", "pinned", "rotated"];
/// The fields that `solve --json` adds to a document. They describe one run of a solver and would
/// be out of date in anything saved later, so reading drops them.
const ANSWER_FIELDS: [&str; 7] =
    ["status", "seconds", "nodes", "reason", "conflict", "optimal", "bound"];

/// Whether the file is meant to be JSON, to judge by its name or its first character.
pub fn recognises(text: &str, path: &Path) -> bool {
    has_ending(path, "json") || text.trim_start().starts_with(['{', '['])
}

/// Reads a document. `bin`, if given, replaces the file's bin, and `folder` is where the file lies.
pub fn read(
    text: &str,
    bin: Option<Size>,
    folder: &Path,
    warnings: &mut Warnings,
) -> Result<Document, ReadError> {
    let mut root = Value::root(text).object(Owner::Document)?;
    if let Some(version) = root.take("version")
        && version.count()? > VERSION
    {
        let newer = NewerVersion { found: version.text().into(), newest: VERSION };
        return Err(version.error(FieldError::NewerVersion(newer)));
    }
    let blocked = root.take("blocked").map(|list| read_blocked(list, warnings)).transpose()?;
    let own_bin = root.take("bin").map(|bin| read_bin(bin, warnings)).transpose()?;
    let gap = root.take("gap").map(|gap| gap.length(Quantity::Gap, warnings)).transpose()?;
    let rotate = flag(&mut root, "rotate")?;

    let mut items = Vec::new();
    for value in root.require("items")?.list(Owner::Item)? {
        let (entry, count) = read_item(value, folder, warnings)?;
        if count > MAX_ITEMS - items.len() {
            return Err(value.error(FieldError::TooManyItems));
        }
        items.extend(std::iter::repeat_n(entry, count));
    }
    let no_bin = || if root.has_lookalike("bin") { root.missing("bin") } else { ReadError::NoBin };
    let bin = bin.or(own_bin).ok_or_else(no_bin)?;
    for key in ANSWER_FIELDS {
        root.take(key);
    }
    let extras = root.into_extras(DOCUMENT_FIELDS, warnings);
    let (gap, rotate) = (gap.unwrap_or(0), rotate.unwrap_or(false));
    Ok(Document { bin, gap, rotate, items, blocked: blocked.unwrap_or_default(), extras })
}

fn read_blocked(list: Value, warnings: &mut Warnings) -> Result<Vec<Region>, ReadError> {
    let mut regions = Vec::new();
    for value in list.list(Owner::Blocked)? {
        if regions.len() == MOST_BLOCKED {
            return Err(list.error(FieldError::TooManyRegions));
        }
        let mut region = value.object(value.owner())?;
        let size = read_size(&mut region, warnings)?;
        let x = region.require("x")?.length(Quantity::Coordinate, warnings)?;
        let y = region.require("y")?.length(Quantity::Coordinate, warnings)?;
        let extras = region.into_extras(&[], warnings);
        regions.push(Region { rect: Rect::new(Point::new(x, y), size), extras });
    }
    Ok(regions)
}

fn read_bin(value: Value, warnings: &mut Warnings) -> Result<Size, ReadError> {
    read_size(&mut value.object(Owner::Bin)?, warnings)
}

fn read_size(object: &mut Object, warnings: &mut Warnings) -> Result<Size, ReadError> {
    let width = object.require("width")?.length(Quantity::Side, warnings)?;
    Ok(Size::new(width, object.require("height")?.length(Quantity::Side, warnings)?))
}

fn flag(object: &mut Object, key: &'static str) -> Result<Option<bool>, ReadError> {
    object.take(key).map(Value::flag).transpose()
}

/// Reads one element of `items`, and returns the item and its number of copies.
fn read_item(
    value: Value,
    folder: &Path,
    warnings: &mut Warnings,
) -> Result<(Entry, usize), ReadError> {
    let mut item = value.object(value.owner())?;
    let size = read_size(&mut item, warnings)?;
    let count = item.take("count").map_or(Ok(1), Value::count)?;
    let name = item.take("name").map(Value::label).transpose()?;
    let rotate = flag(&mut item, "rotate")?;
    let (pinned, rotated) = (flag(&mut item, "pinned")?, flag(&mut item, "rotated")?);
    let place = match (item.take("x"), item.take("y")) {
        (Some(_), Some(_)) if count > 1 => {
            return Err(value.error(FieldError::PlacedCopies { count }));
        }
        (Some(x), Some(y)) => Some(Placement::new(
            x.length(Quantity::Coordinate, warnings)?,
            y.length(Quantity::Coordinate, warnings)?,
            rotated.unwrap_or(false),
        )),
        (Some(_), None) => {
            return Err(value.error(FieldError::HalfAPosition { given: "x", missing: "y" }));
        }
        (None, Some(_)) => {
            return Err(value.error(FieldError::HalfAPosition { given: "y", missing: "x" }));
        }
        (None, None) if pinned == Some(true) => {
            return Err(value.error(FieldError::PinWithoutPosition));
        }
        (None, None) => None,
    };
    let entry = Entry {
        size,
        name: name.map(Into::into),
        rotate,
        image: item.take_text("image").map(|written| image::locate(&written, folder)),
        place,
        pinned: pinned.unwrap_or(place.is_some()),
        extras: item.into_extras(ITEM_FIELDS, warnings),
    };
    Ok((entry, count))
}
