//! The native file system. Every problem, picture and export is read or written through this
//! module, so it is the only part of `formats` that another platform has to replace.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::named_bytes::NamedBytes;

/// Whether anything has this path, be it a file, a folder or a device.
pub fn exists(path: &Path) -> bool {
    path.exists()
}

/// Whether the path leads to an ordinary file, and not to a folder, a pipe or a device.
pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

/// Joins a relative path to the current folder. Nothing has to exist at the path.
pub fn absolute(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok()
}

/// The absolute path with every link followed, or `None` if nothing is there. Two paths lead to the
/// same file if this returns the same for both.
pub fn resolve(path: &Path) -> Option<PathBuf> {
    // On Windows, `fs::canonicalize` puts `\\?\` before the drive, which other paths do not match.
    dunce::canonicalize(path).ok()
}

/// Opens a file for reading.
pub fn open(path: &Path) -> io::Result<impl BufRead + Seek + use<>> {
    File::open(path).map(BufReader::new)
}

/// The paths of all that lies directly in a folder, in no particular order.
pub fn list(folder: &Path) -> io::Result<impl Iterator<Item = PathBuf> + use<>> {
    Ok(fs::read_dir(folder)?.flatten().map(|entry| entry.path()))
}

/// Writes a file, and creates its folder, unless the file is there already.
pub fn write_if_missing(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.is_file() {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    write_atomically(path, bytes)
}

/// Writes a temporary file beside `path` and then renames it to `path`, so a failure leaves the old
/// file whole.
pub fn write_atomically(path: &Path, bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let (draft, path) = draft(path, bytes.as_ref())?;
    put_in_place(draft, &path)
}

/// Writes several files, each atomically. None is replaced until the new contents of all are on the
/// disk, in temporary files.
pub fn write_all_atomically(files: &[NamedBytes]) -> io::Result<()> {
    let drafts = files.iter().map(|file| draft(&file.path, &file.bytes));
    for (draft, path) in drafts.collect::<io::Result<Vec<_>>>()? {
        put_in_place(draft, &path)?;
    }
    Ok(())
}

/// Renames a temporary file to `path`. On Windows, `fs::rename` can replace a file that another
/// Packlab is reading, which `NamedTempFile::persist` cannot.
fn put_in_place(mut draft: NamedTempFile, path: &Path) -> io::Result<()> {
    fs::rename(draft.path(), path)?;
    draft.disable_cleanup(true);
    Ok(())
}

/// Writes the bytes to a temporary file beside `path`. Returns that file, and the path that it is
/// to be renamed to.
fn draft(path: &Path, bytes: &[u8]) -> io::Result<(NamedTempFile, PathBuf)> {
    // If the path is a link, the link stays and its target is replaced.
    let path = resolve(path).unwrap_or_else(|| path.to_owned());
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return Err(io::Error::other("a folder or a device has that name"));
    }
    let permissions = old.map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // `tempfile` on its own would make the file private. `create_new` gives the usual permissions.
    let mut draft = tempfile::Builder::new()
        .make_in(folder.unwrap_or(Path::new(".")), |draft| File::create_new(draft))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.as_file().sync_all()?;
    Ok((draft, path))
}
