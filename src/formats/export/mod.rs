//! A board as something to print or ship.

mod atlas;
mod drawing;
mod error;
mod print;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use super::image::{read_picture, seen_from};
use super::named_bytes::NamedBytes;
use super::path::has_ending;
use super::{disk, list};
use crate::document::Document;
use error::ExportError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Svg,
    Png,
    Pdf,
    Csv,
    /// The items' pictures as one PNG, with JSON and CSS beside it.
    Atlas,
}

impl Export {
    pub const ALL: [Self; 5] = [Self::Pdf, Self::Svg, Self::Png, Self::Csv, Self::Atlas];

    /// The one that the file's name asks for.
    pub fn by_ending(path: &Path) -> Option<Self> {
        Self::ALL.into_iter().find(|export| has_ending(path, export.ending()))
    }

    pub fn ending(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png | Self::Atlas => "png",
            Self::Pdf => "pdf",
            Self::Csv => "csv",
        }
    }

    /// The files that it writes.
    pub fn paths(self, path: &Path) -> Vec<PathBuf> {
        let beside: &[&str] = if self == Self::Atlas { &["json", "css"] } else { &[] };
        [path.into()]
            .into_iter()
            .chain(beside.iter().map(|ending| path.with_extension(ending)))
            .collect()
    }

    /// `source` is the file that the document came from, which an atlas's JSON must not replace.
    pub fn write(
        self,
        document: &Document,
        title: &str,
        path: &Path,
        source: Option<&Path>,
    ) -> Result<(), ExportError> {
        let paths = self.paths(path);

        let pictures = document.items.iter().filter_map(|entry| Some(&*entry.image.as_ref()?.path));
        let targets = Vec::from_iter(paths.iter().filter_map(|path| disk::resolve(path)));
        let mut inputs = pictures.chain(source.filter(|_| self == Self::Atlas));
        if let Some(input) = inputs.find(|input| {
            !targets.is_empty()
                && disk::resolve(input).is_some_and(|input| targets.contains(&input))
        }) {
            return Err(ExportError::WouldReplaceInput(input.into()));
        }
        let files = self.files(document, title, path, &read_picture)?;
        disk::write_all_atomically(&files).map_err(ExportError::Write)
    }

    /// Makes the files in memory. `pictures` gives the bytes of the PNG file at a path.
    pub fn files(
        self,
        document: &Document,
        title: &str,
        path: &Path,
        pictures: atlas::Pictures,
    ) -> Result<Vec<NamedBytes>, ExportError> {
        let svg = || drawing::svg(document, title);
        let contents = match self {
            Self::Svg => vec![svg().into_bytes()],
            Self::Png => vec![print::png(&svg())?],
            Self::Pdf => vec![print::pdf(&svg())?],
            Self::Csv => {
                vec![
                    list::placements::write(&seen_from(document, path.parent()))
                        .map_err(ExportError::encoding)?,
                ]
            }
            Self::Atlas => atlas::files(
                document,
                &path.file_name().unwrap_or_default().to_string_lossy(),
                pictures,
            )?
            .into(),
        };
        Ok(self
            .paths(path)
            .into_iter()
            .zip(contents)
            .map(|(path, bytes)| NamedBytes { path, bytes })
            .collect())
    }
}
