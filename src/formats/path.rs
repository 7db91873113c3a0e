//! What a file's name says about the file.

use std::path::Path;

/// Whether the name ends in a dot and `ending`, in upper or lower case.
pub fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}
