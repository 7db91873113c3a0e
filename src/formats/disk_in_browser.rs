//! The browser's version of `disk.rs`, with the same functions.
//!
//! A page cannot reach the user's files. What it can read are the files that the user has picked,
//! dropped or pasted, which `web/src/files.js` keeps under made-up paths: each batch is a folder of
//! its own. Writing a file downloads it.

use std::collections::BTreeSet;
use std::io::{self, BufRead, Cursor, Seek};
use std::path::{Component, Path, PathBuf};

use wasm_bindgen::prelude::*;

use super::named_bytes::NamedBytes;

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(js_name = hasFile)]
    fn has_file(path: &str) -> bool;
    #[wasm_bindgen(js_name = readFile)]
    fn read_file(path: &str) -> Option<Vec<u8>>;
    #[wasm_bindgen(js_name = filesUnder)]
    fn files_under(folder: &str) -> Vec<String>;
    #[wasm_bindgen(js_name = addFile)]
    fn add_file(path: &str, bytes: Vec<u8>);
    fn download(name: &str, bytes: Vec<u8>);
}

/// The path from the root, with no `.` or `..` in it.
fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::from("/");
    for part in path.components() {
        match part {
            Component::Normal(name) => normal.push(name),
            Component::ParentDir => _ = normal.pop(),
            _ => {}
        }
    }
    normal
}

/// The path as `files.js` writes it.
fn key(path: &Path) -> String {
    normal(path).to_string_lossy().into()
}

pub fn exists(path: &Path) -> bool {
    is_file(path) || is_folder(path)
}

pub fn is_file(path: &Path) -> bool {
    has_file(&key(path))
}

pub fn is_folder(path: &Path) -> bool {
    !files_under(&key(path)).is_empty()
}

pub fn absolute(path: &Path) -> Option<PathBuf> {
    Some(normal(path))
}

pub fn resolve(path: &Path) -> Option<PathBuf> {
    exists(path).then(|| normal(path))
}

pub fn open(path: &Path) -> io::Result<impl BufRead + Seek + use<>> {
    let advice = "it was not among the files that you opened; choose it together with them";
    let bytes = read_file(&key(path));
    bytes.map(Cursor::new).ok_or_else(|| io::Error::new(io::ErrorKind::NotFound, advice))
}

pub fn list(folder: &Path) -> io::Result<impl Iterator<Item = PathBuf> + use<>> {
    let below = files_under(&key(folder));
    let names = BTreeSet::from_iter(below.iter().filter_map(|rest| rest.split('/').next()));
    Ok(Vec::from_iter(names.into_iter().map(|name| folder.join(name))).into_iter())
}

/// Adds a file to those that the page can read. Nothing is downloaded.
pub fn write_if_missing(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if !is_file(path) {
        add_file(&key(path), bytes.into());
    }
    Ok(())
}

/// Downloads the file. Only the last part of `path` is used, as the download's name.
pub fn write_atomically(path: &Path, bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let name = path.file_name().ok_or(io::ErrorKind::InvalidFilename)?;
    download(&name.to_string_lossy(), bytes.as_ref().into());
    Ok(())
}

pub fn write_all_atomically(files: &[NamedBytes]) -> io::Result<()> {
    files.iter().try_for_each(|file| write_atomically(&file.path, &file.bytes))
}
