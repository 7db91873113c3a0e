//! Turns a document into JSON for keeping: either a file of its own, or text that the app stores
//! among the user's own data.

use std::path::Path;

use super::error::ReadError;
use super::image::seen_from;
use super::json_write::document_json;
use super::load::load;
use super::named_bytes::NamedBytes;
use super::options::ReadOptions;
use crate::document::Document;

/// The document as a JSON file to be written at `path`. Pictures are named relative to that file.
pub fn document_file(document: &Document, path: &Path) -> NamedBytes {
    let json = document_json(&seen_from(document, path.parent())).to_string();
    NamedBytes { path: path.into(), bytes: json.into() }
}

/// The document as JSON that can be kept anywhere, because pictures are named by absolute paths.
pub fn to_stored_text(document: &Document) -> String {
    document_json(&seen_from(document, None)).to_string()
}

/// Reads back what [`to_stored_text`] wrote.
pub fn from_stored_text(text: &str) -> Result<Document, ReadError> {
    Ok(load(text.as_bytes(), Path::new(".json"), &ReadOptions::default())?.document)
}
