//! A board as something to print or ship.

mod atlas;
mod drawing;
mod error;
mod print;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use super::{has_ending, list, seen_from, write_all_atomically};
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
        let real = |path: &Path| std::fs::canonicalize(path).ok();
        let pictures = document.items.iter().filter_map(|entry| Some(&*entry.image.as_ref()?.path));
        let targets = Vec::from_iter(paths.iter().filter_map(|path| real(path)));
        let mut inputs = pictures.chain(source.filter(|_| self == Self::Atlas));
        if let Some(input) = inputs.find(|input| {
            !targets.is_empty() && real(input).is_some_and(|input| targets.contains(&input))
        }) {
            return Err(ExportError::WouldReplaceInput(input.into()));
        }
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
            Self::Atlas => {
                atlas::files(document, &path.file_name().unwrap_or_default().to_string_lossy())?
                    .into()
            }
        };
        let files = paths.iter().map(PathBuf::as_path).zip(contents.iter().map(Vec::as_slice));
        write_all_atomically(files).map_err(ExportError::Write)
    }
}
