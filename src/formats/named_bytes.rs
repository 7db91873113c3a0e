//! The result of saving or exporting, before it is written anywhere.

use std::path::PathBuf;

/// A file's name and its whole contents.
pub struct NamedBytes {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}
