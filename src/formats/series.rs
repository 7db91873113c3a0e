//! Joins several things into a phrase, for messages about a file.

use std::fmt::Display;

/// Joins the parts as in "a, b and c". Past the first `most`, the rest are only counted.
pub fn series<T: Display>(parts: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut parts = parts.into_iter();
    let mut shown = Vec::from_iter(parts.by_ref().take(most).map(|part| part.to_string()));
    let last = match parts.count() {
        0 => shown.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if shown.is_empty() { last } else { format!("{} and {last}", shown.join(", ")) }
}

/// The verb that follows a series of this many things.
pub fn was(count: usize) -> &'static str {
    if count == 1 { "was" } else { "were" }
}
