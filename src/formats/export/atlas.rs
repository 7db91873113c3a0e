//! Makes a sprite atlas: the items' pictures joined into one PNG, with JSON and CSS that say where
//! each picture is.

use std::collections::HashSet;
use std::path::Path;

use serde::Serialize;

use super::error::ExportError;
use crate::document::{Document, UNIT, whole_units};

use crate::formats::pixels::{MOST_PIXELS, PictureError, Pixels};
use crate::model::Size;

const VERSION: u64 = 1;

/// Gives the bytes of the PNG file that has this path.
pub type Pictures<'a> = &'a dyn Fn(&Path) -> Result<Vec<u8>, PictureError>;

/// The contents of the atlas's JSON file.
#[derive(Serialize)]
struct Index<'a> {
    version: u64,
    /// The file name of the atlas's PNG.
    image: &'a str,
    width: usize,
    height: usize,
    /// The gap between pictures, in pixels.
    padding: usize,
    sprites: Vec<Sprite>,
}

/// Where one picture lies in the atlas, in pixels. Unlike on the board, y is measured down from the
/// top.
#[derive(Serialize)]
struct Sprite {
    name: String,
    x: usize,
    y: usize,
    width: usize,
    height: usize,
    /// Whether the picture lies turned clockwise by 90°.
    rotated: bool,
}

/// Makes the contents of the PNG, the JSON and the CSS file, in that order. `image` is the PNG's
/// file name, by which the other two refer to it.
pub fn files(
    document: &Document,
    image: &str,
    pictures: Pictures,
) -> Result<[Vec<u8>; 3], ExportError> {
    let bin = whole_units(document.bin)
        .filter(|_| document.gap % UNIT == 0)
        .ok_or(ExportError::FractionalBin { bin: document.bin, gap: document.gap })?;
    if bin.area() > MOST_PIXELS.into() {
        return Err(ExportError::BinTooLarge(document.bin));
    }
    if let Some(&fault) = document.faults(1).first() {
        return Err(ExportError::InvalidLayout(Box::new(document.detail_of(fault))));
    }
    let (width, height) = (bin.width as usize, bin.height as usize);
    let mut atlas = Pixels { width, height, rgba: vec![[0; 4]; width * height] };
    let (mut sprites, mut names) = (Vec::new(), HashSet::new());
    for item in 0..document.items.len() {
        let mut sprite = paste(document, item, pictures, &mut atlas)?;
        // Each sprite needs a name of its own, so a repeated name gets a number.
        if !names.insert(sprite.name.clone()) {
            let numbered = (item + 1..).map(|number| format!("{}-{number}", sprite.name));
            sprite.name =
                numbered.into_iter().find(|name| names.insert(name.clone())).unwrap_or_default();
        }
        sprites.push(sprite);
    }
    let index = Index {
        version: VERSION,
        image,
        width,
        height,
        padding: (document.gap / UNIT) as usize,
        sprites,
    };
    let json = serde_json::to_string_pretty(&index).map_err(ExportError::encoding)? + "\n";
    Ok([atlas.png().map_err(ExportError::encoding)?, json.into(), css(&index).into()])
}

/// Copies one item's picture to its place in the atlas, and returns its entry for the atlas's JSON
/// file.
fn paste(
    document: &Document,
    item: usize,
    pictures: Pictures,
    atlas: &mut Pixels,
) -> Result<Sprite, ExportError> {
    let (entry, called) = (&document.items[item], || Box::new(document.name_of(item)));
    let image = entry.image.as_ref().ok_or_else(|| ExportError::NoPicture(called()))?;
    let (place, rect) =
        entry.place.zip(entry.rect()).ok_or_else(|| ExportError::NotPlaced(called()))?;
    if rect.x % UNIT != 0 || rect.y % UNIT != 0 {
        return Err(ExportError::FractionalPosition(called()));
    }
    let picture = Pixels::decode(&pictures(&image.path)?, &image.path)?;
    if whole_units(entry.size) != Some(Size::new(picture.width as i64, picture.height as i64)) {
        return Err(ExportError::WrongPictureSize {
            item: called(),
            width: picture.width,
            height: picture.height,
        });
    }
    let [x, top, width, height] =
        [rect.x, rect.top, rect.width(), rect.height()].map(|length| (length / UNIT) as usize);
    let y = atlas.height - top;
    for (index, &pixel) in picture.rgba.iter().enumerate() {
        let (column, row) = (index % picture.width, index / picture.width);
        let (column, row) = if place.rotated { (width - 1 - row, column) } else { (column, row) };
        atlas.rgba[(y + row) * atlas.width + x + column] = pixel;
    }
    let stem = || image.path.file_stem().unwrap_or_default().to_string_lossy().into();
    Ok(Sprite {
        name: entry.name.as_deref().map_or_else(stem, Into::into),
        x,
        y,
        width,
        height,
        rotated: place.rotated,
    })
}

/// Writes a CSS class for each sprite. Names and the URL are escaped, so none can break out of its
/// rule.
fn css(index: &Index) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_".contains(c);
    let url_part = |byte: u8| {
        if is_plain(byte.into()) || byte == b'.' {
            char::from(byte).into()
        } else {
            format!("%{byte:02X}")
        }
    };
    let url: String = index.image.bytes().map(url_part).collect();
    let mut css =
        format!(".sprite {{ display: inline-block; background: url(\"{url}\") no-repeat; }}\n");
    for Sprite { name, x, y, width, height, rotated } in &index.sprites {
        let class: String = name
            .chars()
            .map(|c| if is_plain(c) { c.into() } else { format!("\\{:06x}", u32::from(c)) })
            .collect();
        let turn = if *rotated { " transform: rotate(-90deg);" } else { "" };
        css += &format!(
            ".sprite-{class} {{ width: {width}px; height: {height}px; background-position: -{x}px -{y}px;{turn} }}\n"
        );
    }
    css
}
