//! Decodes bytes to text, in the encodings that editors and spreadsheets save.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::{ReadError, RowError};
use super::warnings::Warnings;

/// Decodes a text file, and drops any warning about its encoding.
pub fn text_of(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    decode(bytes, &mut Warnings::default())
}

/// Decodes a text file. A byte order mark decides the encoding if there is one. Otherwise a zero
/// among the first two bytes means UTF-16.
pub(super) fn decode<'a>(
    bytes: &'a [u8],
    warnings: &mut Warnings,
) -> Result<Cow<'a, str>, ReadError> {
    let (encoding, mark) = match (Encoding::for_bom(bytes), bytes) {
        (Some(marked), _) => marked,
        (None, [1..=255, 0, ..]) => (UTF_16LE, 0),
        (None, [0, 1..=255, ..]) => (UTF_16BE, 0),
        _ => (unmarked(bytes, warnings)?, 0),
    };
    encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .filter(|text| !text.contains('\0'))
        .ok_or(ReadError::NotText)
}

/// The text without a Markdown code fence around it, such as text copied from a chat has. The
/// opening fence leaves an empty line, so that the other lines keep their numbers.
pub(super) fn without_fence(text: Cow<'_, str>) -> Cow<'_, str> {
    let inside = || {
        let (above, rest) = text.split_at(text.len() - text.trim_start().len());
        let rest = rest.strip_prefix("```")?;
        let rest = rest[rest.find(['\r', '\n'])?..].trim_end().strip_suffix("```")?;
        Some(format!("{above}{}", rest.trim_end_matches('`')))
    };
    inside().map_or(text, Cow::Owned)
}

/// Chooses between UTF-8 and Windows-1252 for a file with no byte order mark. A file that has both
/// valid UTF-8 beyond ASCII and invalid bytes is damaged UTF-8, and is refused.
fn unmarked(bytes: &[u8], warnings: &mut Warnings) -> Result<&'static Encoding, ReadError> {
    let Err(error) = str::from_utf8(bytes) else { return Ok(UTF_8) };
    if bytes.contains(&0) || bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
        warnings.add(|| "the file is not UTF-8, so it was read as Windows-1252".into());
        return Ok(WINDOWS_1252);
    }
    let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
    Err(ReadError::on_line(line, RowError::NotUtf8))
}
