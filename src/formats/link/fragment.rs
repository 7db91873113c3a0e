//! Finds a link's fragment, the part after `#`, in text that mail and chat programs have handled.

use percent_encoding::percent_decode_str;

use super::LONGEST;
use super::error::LinkError;

/// The longest text that is searched. It leaves room for an address, escapes and line breaks.
const LONGEST_TEXT: usize = 4 * LONGEST;

/// Returns what follows the last `#`, or all of the text if it has none. Percent-encoding is undone.
/// Line breaks, the marks of a quoted mail and the punctuation around the link are dropped.
pub fn find(text: &str) -> Result<String, LinkError> {
    if text.len() > LONGEST_TEXT {
        return Err(LinkError::TooLong);
    }
    let text = tidy(text);
    let fragment = match text.rsplit_once('#') {
        Some((_, fragment)) => fragment,
        None if text.contains("://") => "",
        None => &text,
    };
    match fragment.trim_matches(|c: char| !c.is_ascii_alphanumeric()) {
        "" if text.contains("://") => Err(LinkError::NoFragment),
        fragment if fragment.len() > LONGEST => Err(LinkError::TooLong),
        fragment => Ok(fragment.into()),
    }
}

/// Whether the text begins as a link does, whatever may be wrong with the rest of it.
pub fn looks_like_link(text: &str) -> bool {
    let start = tidy(&text[..text.floor_char_boundary(2000)]);
    let (address, fragment) = start.split_once('#').unwrap_or(("", &start));
    // A row of a table can begin with a part's name such as "#PL1-A", or hold an address.
    let is_one_cell = !text.trim().contains('\t') && !address.contains([',', ';']);
    let is_code = matches!(fragment.as_bytes(), [b'P', b'L', b'1'..=b'9', b'-', ..])
        && (address.contains("://") || start.starts_with('#') && !fragment.contains([',', ';']));
    is_one_cell && (is_code || fragment.starts_with("board=") || fragment.starts_with("lesson="))
}

fn tidy(text: &str) -> String {
    // A soft hyphen or a zero-width space lets a program break a long word.
    let is_added = |c: char| c.is_whitespace() || matches!(c, '>' | '\u{ad}' | '\u{200b}');
    let text = text.replace(is_added, "");
    percent_decode_str(&text).decode_utf8_lossy().replace(is_added, "").replace("&amp;", "&")
}
