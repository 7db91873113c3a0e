//! Items' pictures: where they are, reading them, and a folder of them as a problem.

use std::fs::File;
use std::io::{BufReader, Cursor};
use std::path::{Path, PathBuf};

use super::ReadError;
use super::error::too_many_items;
use super::path::has_ending;
use crate::document::{Document, Image};
use crate::model::MAX_ITEMS;
use crate::wording::words;

/// Of one picture, and of an atlas.
pub const MOST_PIXELS: u64 = 8192 * 8192;

/// Finds the picture that a document in `folder` names as `written`. An answer may have been saved
/// anywhere, so a picture that is not in that folder is also looked for from the current one.
pub fn locate(written: &str, folder: &Path) -> Image {
    let beside = folder.join(written);
    let is_here = !beside.exists() && Path::new(written).exists();
    let path = if is_here { PathBuf::from(written) } else { beside };
    Image { written: written.into(), path: std::path::absolute(&path).unwrap_or(path).into() }
}

/// A copy of the document that names its pictures relative to `folder`, ready to be saved there.
/// With no folder it names them by their absolute paths.
pub fn seen_from(document: &Document, folder: Option<&Path>) -> Document {
    let real =
        |path: &Path| std::fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    let folder = folder.and_then(|folder| real(&folder.join(".")));
    let mut moved = document.clone();
    for image in moved.items.iter_mut().filter_map(|entry| entry.image.as_mut()) {
        let relative =
            folder.as_ref().and_then(|folder| pathdiff::diff_paths(real(&image.path)?, folder));
        image.written = relative.as_deref().unwrap_or(&image.path).to_string_lossy().into();
    }
    moved
}

/// Rows of red, green, blue and straight alpha, from the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    pub width: usize,
    pub height: usize,
    pub rgba: Vec<[u8; 4]>,
}

type Reader = png::Reader<BufReader<File>>;

fn open(path: &Path) -> Result<Reader, String> {
    if path.exists() && !path.is_file() {
        return Err("it is not a file".into());
    }
    let mut decoder =
        png::Decoder::new(BufReader::new(File::open(path).map_err(|error| error.to_string())?));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let header = decoder
        .read_header_info()
        .map_err(|error| format!("it is not a sound PNG file: {error}"))?;
    if u64::from(header.width) * u64::from(header.height) > MOST_PIXELS {
        return Err(format!(
            "it has {}×{} pixels, more than the limit of 8192×8192",
            header.width, header.height
        ));
    }
    decoder.read_info().map_err(|error| format!("it is not a sound PNG file: {error}"))
}

fn about(path: &Path, why: &str) -> String {
    words::plain(&format!("the picture {} cannot be read: {why}", path.display()))
}

impl Pixels {
    /// An error is a clause.
    pub fn read(path: &Path) -> Result<Self, String> {
        let mut reader = open(path).map_err(|why| about(path, &why))?;
        let mut bytes = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let frame =
            reader.next_frame(&mut bytes).map_err(|error| about(path, &error.to_string()))?;
        let pixel = |samples: &[u8]| match *samples {
            [red, green, blue, alpha] => [red, green, blue, alpha],
            [red, green, blue] => [red, green, blue, 255],
            [grey, alpha] => [grey, grey, grey, alpha],
            _ => [samples[0], samples[0], samples[0], 255],
        };
        let rgba = bytes[..frame.buffer_size()]
            .chunks_exact(frame.color_type.samples())
            .map(pixel)
            .collect();
        Ok(Self { width: frame.width as usize, height: frame.height as usize, rgba })
    }

    pub fn png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Cursor::new(Vec::new());
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgba);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(self.rgba.as_flattened())?;
        writer.finish()?;
        Ok(bytes.into_inner())
    }

    /// Every so many pixels, so that neither side is longer than `most`.
    pub fn thumbnail(&self, most: usize) -> Self {
        let step = self.width.max(self.height).div_ceil(most);
        let rows = self.rgba.chunks(self.width).step_by(step);
        let rgba = rows.flat_map(|row| row.iter().copied().step_by(step)).collect();
        Self { width: self.width.div_ceil(step), height: self.height.div_ceil(step), rgba }
    }
}

/// A problem document with no bin, and an item for each PNG file in the folder, by name.
pub fn folder_as_json(folder: &Path) -> Result<Vec<u8>, ReadError> {
    let entries = std::fs::read_dir(folder)
        .map_err(|error| ReadError::Bad(format!("cannot be read: {error}")))?;
    let is_picture = |path: &PathBuf| {
        let is_hidden =
            path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        has_ending(path, "png") && !is_hidden && path.is_file()
    };
    let mut paths = Vec::from_iter(
        entries.flatten().map(|entry| entry.path()).filter(is_picture).take(MAX_ITEMS + 1),
    );
    match paths.len() {
        0 => return Err(ReadError::Bad("the folder has no PNG files".into())),
        count if count > MAX_ITEMS => return Err(ReadError::Bad(too_many_items())),
        _ => paths.sort(),
    }
    let item = |path: &PathBuf| {
        let (width, height) = open(path)?.info().size();
        let (image, name) =
            (path.to_str().ok_or("its name is not Unicode")?, path.file_stem().unwrap_or_default());
        Ok::<_, String>(
            serde_json::json!({"width": width, "height": height, "name": name.to_str(), "image": image}),
        )
    };
    let items =
        paths.iter().map(|path| item(path).map_err(|why| ReadError::Bad(about(path, &why))));
    Ok(serde_json::json!({"items": items.collect::<Result<Vec<_>, _>>()?}).to_string().into())
}
