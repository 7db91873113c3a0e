//! Finds the file to open among several that the user has given to the web page at once.

use std::path::{Path, PathBuf};

use super::{Source, title_of};
use crate::formats::{disk, has_ending};

/// The user has given several files at once, and it is not clear which of them to open.
#[derive(Debug, thiserror::Error)]
#[error("{} can each be opened, so choose one of them, with any pictures that it needs", .0.join(", "))]
pub struct SeveralFiles(Vec<String>);

/// Of the files that the user has put into `folder` together, finds the one to open. The others are
/// then its pictures or its companion. If there are only pictures, the answer is their folder.
pub fn file_to_open(folder: &Path) -> Result<PathBuf, SeveralFiles> {
    let mut all = Vec::from_iter(disk::list(folder).into_iter().flatten());
    all.sort();
    match &all[..] {
        [only] if disk::is_folder(only) => return file_to_open(only),
        [only] if !has_ending(only, "png") => return Ok(only.clone()),
        _ => all.retain(|path| Source::can_open(path) && !has_ending(path, "png")),
    }
    // PackingSolver writes a problem as two files, `NAME_items.csv` and `NAME_bins.csv`.
    let ends_with = |path: &Path, end| title_of(path).to_lowercase().ends_with(end);
    match &all[..] {
        [] => Ok(folder.into()),
        [only] => Ok(only.clone()),
        [bins, items] if ends_with(bins, "bins.csv") && ends_with(items, "items.csv") => {
            Ok(items.clone())
        }
        several => Err(SeveralFiles(several.iter().take(5).map(|path| title_of(path)).collect())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn of_several_files_the_one_that_is_no_picture_or_companion_is_opened() {
        let opened = |names: &[&str]| {
            let folder = tempfile::tempdir().unwrap();
            for name in names {
                disk::write_if_missing(&folder.path().join(name), b"").unwrap();
            }
            let path = file_to_open(folder.path()).map_err(|error| error.to_string())?;
            Ok::<_, String>(path.strip_prefix(folder.path()).unwrap().to_owned())
        };
        assert_eq!(opened(&["parts.odd"]), Ok("parts.odd".into()));
        assert_eq!(opened(&["a.png", "b.png"]), Ok("".into()));
        assert_eq!(opened(&["game/sheet.json", "game/art/a.png"]), Ok("game/sheet.json".into()));
        assert_eq!(opened(&["x_items.csv", "x_bins.csv"]), Ok("x_items.csv".into()));
        assert!(opened(&["a.csv", "b.csv"]).unwrap_err().starts_with("a.csv, b.csv can each"));
    }
}
