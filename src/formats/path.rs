//! What a file's name says about the file, and how a path is written in a file.

use std::borrow::Cow;
use std::path::Path;

/// Whether the name ends in a dot and `ending`, in upper or lower case.
pub fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

/// The path with `/` between its parts, which every platform reads. Only on Windows is a `\` such a
/// separator: elsewhere it can be part of a name.
pub fn with_slashes(path: &str) -> Cow<'_, str> {
    if cfg!(windows) { from_windows(path).into() } else { path.into() }
}

fn from_windows(path: &str) -> String {
    // Windows reads `/` as a separator only in a path that does not begin with `\\?\`.
    let on_server = path.strip_prefix(r"\\?\UNC\").map(|rest| format!("//{rest}"));
    on_server.as_deref().unwrap_or(path.trim_start_matches(r"\\?\")).replace('\\', "/")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_written_with_slashes_on_every_platform() {
        assert_eq!(from_windows(r"..\art\sun.png"), "../art/sun.png");
        assert_eq!(from_windows(r"\\?\C:\art\sun.png"), "C:/art/sun.png");
        assert_eq!(from_windows(r"\\?\UNC\server\art\sun.png"), "//server/art/sun.png");
        assert_eq!(with_slashes(Path::new("art").join("sun.png").to_str().unwrap()), "art/sun.png");
    }
}
