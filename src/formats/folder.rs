//! Reads a folder of pictures as the items of a problem.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::error::{ReadError, TooManyItems};
use super::path::has_ending;
use super::pixels::PictureFault;
use super::series::{series, was};
use super::warnings::Warnings;
use super::{disk, image};
use crate::document::{Entry, UNIT};
use crate::model::{Length, MAX_ITEMS, Size};
use crate::wording::words::plain;

/// The most files and folders that are looked at, so that opening a home folder by mistake ends.
const MOST_FILES: usize = 3 * MAX_ITEMS;
/// The endings of pictures that are not PNG files. Of the skipped files, these are named first.
const OTHER_PICTURES: [&str; 12] =
    ["jpg", "jpeg", "gif", "webp", "bmp", "tga", "tif", "tiff", "svg", "psd", "avif", "ico"];

/// Makes an item of each PNG file in the folder and its sub-folders, in order of path. An item's
/// size is that of its picture in pixels.
pub fn read(folder: &Path, warnings: &mut Warnings) -> Result<Vec<Entry>, ReadError> {
    let (mut pictures, mut skipped) = walk(folder)?;
    pictures.sort();
    let is_picture = |path: &Path| OTHER_PICTURES.iter().any(|ending| has_ending(path, ending));
    skipped.sort_by_cached_key(|path| (!is_picture(path), path.clone()));
    let names = skipped.iter().map(|path| format!("\"{}\"", plain(&name_in(folder, path))));
    let skipped = (!skipped.is_empty())
        .then(|| format!("{} {} skipped", series(names, 20), was(skipped.len())));
    match (pictures.len(), skipped) {
        (0, skipped) => return Err(ReadError::NoPictures { skipped }),
        (count, _) if count > MAX_ITEMS => return Err(ReadError::TooManyItems(TooManyItems)),
        (_, Some(skipped)) => {
            warnings.add_once(format!("{skipped}: only PNG files that are not hidden are read"));
        }
        (_, None) => {}
    }
    let item = |path: &PathBuf| {
        let (width, height) = image::size_of_file(path)?;
        let written = path.to_str().ok_or(PictureFault::NameNotUnicode)?;
        Ok::<_, PictureFault>(Entry {
            name: Some(name_in(folder, &path.with_extension("")).into()),
            image: Some(image::locate(written, Path::new(""))),
            ..Entry::new(Size::new(Length::from(width) * UNIT, Length::from(height) * UNIT))
        })
    };
    pictures.iter().map(|path| Ok(item(path).map_err(|fault| fault.of(path))?)).collect()
}

/// Lists the PNG files under the folder, and all else that it holds. A hidden folder is not entered.
fn walk(folder: &Path) -> Result<(Vec<PathBuf>, Vec<PathBuf>), ReadError> {
    let (mut pictures, mut skipped, mut waiting) = (Vec::new(), Vec::new(), Vec::new());
    let real = |path: &Path| disk::resolve(path).unwrap_or_else(|| path.into());
    // A link may lead back to a folder above it, so each real folder is entered only once.
    let mut entered = HashSet::from([real(folder)]);
    waiting.push(folder.to_owned());
    while let Some(next) = waiting.pop() {
        let mut paths = match disk::list(&next) {
            Ok(paths) => Vec::from_iter(paths.take(MOST_FILES + 1)),
            Err(error) if next == folder => return Err(error.into()),
            Err(_) => {
                skipped.push(next);
                continue;
            }
        };
        if paths.len() + pictures.len() + skipped.len() + entered.len() > MOST_FILES {
            return Err(ReadError::TooManyFiles { limit: MOST_FILES });
        }
        paths.sort();
        for path in paths {
            if path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")) {
                skipped.push(path);
            } else if has_ending(&path, "png") && disk::is_file(&path) {
                pictures.push(path);
            } else if disk::is_folder(&path) && entered.insert(real(&path)) {
                waiting.push(path);
            } else {
                skipped.push(path);
            }
        }
    }
    Ok((pictures, skipped))
}

/// The path from the folder to a file under it, with `/` between its parts on every platform.
fn name_in(folder: &Path, path: &Path) -> String {
    let parts = path.strip_prefix(folder).unwrap_or(path).iter();
    Vec::from_iter(parts.map(|part| part.to_string_lossy())).join("/")
}
