//! Exports a board as a drawing, a table or a sprite atlas. [`EXPORTS`] lists the formats.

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

/// One way to export a board.
#[derive(Clone, Copy, Debug)]
pub struct Export {
    /// The label on the export's button. No two exports have the same one.
    pub name: &'static str,
    /// A sentence that tells the user what the export holds.
    pub description: &'static str,
    /// The ending of the file that the user names, without the dot.
    pub ending: &'static str,
    /// What the app adds to the file name that it suggests, before the ending.
    pub name_suffix: &'static str,
    /// The endings of any further files, which are written beside the one that the user names.
    companions: &'static [&'static str],
    /// Makes the contents of the named file, and then those of a file for each ending in
    /// `companions`.
    make: fn(&ExportRequest) -> Result<Vec<Vec<u8>>, ExportError>,
}

/// Every export. Where two share an ending, a file name with that ending selects the earlier
/// export.
const EXPORTS: &[Export] = &[
    Export {
        name: "SVG",
        ending: "svg",
        make: |request| Ok(vec![request.drawing().into()]),
        ..Export::PDF
    },
    Export {
        name: "PNG",
        ending: "png",
        make: |request| Ok(vec![print::png(&request.drawing())?]),
        ..Export::PDF
    },
    Export::PDF,
    Export {
        name: "CSV",
        description: "Each item's place, for a spreadsheet. It opens again as this board.",
        ending: "csv",
        name_suffix: "",
        companions: &[],
        make: |request| {
            let document = seen_from(request.document, request.path.parent());
            Ok(vec![list::placements::write(&document).map_err(ExportError::encoding)?])
        },
    },
    Export::ATLAS,
];

/// What an export is made from.
pub struct ExportRequest<'a> {
    pub document: &'a Document,
    /// The heading of a printed page.
    pub title: &'a str,
    /// The file that the user has named.
    pub path: &'a Path,
    pub pictures: atlas::Pictures<'a>,
}

impl ExportRequest<'_> {
    fn drawing(&self) -> String {
        drawing::svg(self.document, self.title)
    }
}

impl PartialEq for Export {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Export {}

impl Export {
    /// The export that the app offers first.
    pub const PDF: Self = Self {
        name: "PDF",
        description: "An A4 page with the layout and a parts list.",
        ending: "pdf",
        name_suffix: "",
        companions: &[],
        make: |request| Ok(vec![print::pdf(&request.drawing())?]),
    };

    /// The sprite atlas, which the command line asks for with a flag and not with an ending.
    pub const ATLAS: Self = Self {
        name: "Atlas",
        description: "The items' pictures as one PNG, with their places in JSON and CSS.",
        ending: "png",
        name_suffix: "-atlas",
        companions: &["json", "css"],
        make: |request| {
            let name = request.path.file_name().unwrap_or_default().to_string_lossy();
            Ok(atlas::files(request.document, &name, request.pictures)?.into())
        },
    };

    /// Every export, in the order in which the app offers them.
    pub fn all() -> Vec<Self> {
        let mut all = EXPORTS.to_vec();
        all.sort_by_key(|&export| export != Self::PDF);
        all
    }

    /// The export that a file name asks for by its ending.
    pub fn by_ending(path: &Path) -> Option<Self> {
        EXPORTS.iter().copied().find(|export| has_ending(path, export.ending))
    }

    /// The endings that [`Export::by_ending`] knows, as in ".svg, .png, .pdf or .csv".
    pub fn endings() -> String {
        let mut endings: Vec<String> = Vec::new();
        for ending in EXPORTS.iter().map(|export| format!(".{}", export.ending)) {
            if !endings.contains(&ending) {
                endings.push(ending);
            }
        }
        let last = endings.pop().unwrap_or_default();
        format!("{} or {last}", endings.join(", "))
    }

    /// All the files that are written when the user names `path`, beginning with that one.
    pub fn paths(self, path: &Path) -> Vec<PathBuf> {
        let companions = self.companions.iter().map(|ending| path.with_extension(ending));
        [path.into()].into_iter().chain(companions).collect()
    }

    /// Makes the export's files in memory.
    pub fn files(self, request: &ExportRequest) -> Result<Vec<NamedBytes>, ExportError> {
        let files = self.paths(request.path).into_iter().zip((self.make)(request)?);
        Ok(files.map(|(path, bytes)| NamedBytes { path, bytes }).collect())
    }

    /// Makes the export's files and writes them. No old file is replaced until all the new contents
    /// are on the disk.
    ///
    /// No export may replace one of the document's pictures. `source` is the file that the document
    /// came from. An export that writes further files beside `path` may not replace `source`
    /// either, because the user did not choose those files' names.
    pub fn write(
        self,
        document: &Document,
        title: &str,
        path: &Path,
        source: Option<&Path>,
    ) -> Result<(), ExportError> {
        let existing =
            Vec::from_iter(self.paths(path).iter().filter_map(|path| disk::resolve(path)));
        let is_replaced = |input: &&Path| {
            !existing.is_empty()
                && disk::resolve(input).is_some_and(|input| existing.contains(&input))
        };
        let pictures = document.items.iter().filter_map(|entry| Some(&*entry.image.as_ref()?.path));
        let mut inputs = pictures.chain(source.filter(|_| !self.companions.is_empty()));
        if let Some(input) = inputs.find(is_replaced) {
            return Err(ExportError::WouldReplaceInput(input.into()));
        }
        let files =
            self.files(&ExportRequest { document, title, path, pictures: &read_picture })?;
        disk::write_all_atomically(&files).map_err(ExportError::Write)
    }
}
