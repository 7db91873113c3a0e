//! Reads an item list: a table with an item on each row, from a CSV file or a workbook. The table
//! may have title lines, headers, units, totals and stock, as people's cutting lists do.
//!
//! A list is read in steps. `outline` finds its headers and divides it into sections, `sorting`
//! tells the rows of items from the others, `material` picks those of one material, and `items`
//! reads them. `vocabulary` has the words by which all of that is recognised.

mod choice;
mod columns;
mod companions;
mod delimited;
mod header;
mod items;
mod keyed;
mod length;
mod material;
mod number;
mod outline;
pub mod placements;
mod report;
mod row;
mod sheet_layout;
mod sorting;
mod table;
mod tabs;
#[cfg(test)]
mod tests;
mod title;
mod vocabulary;
mod workbook;

use std::path::{Path, PathBuf};

pub use columns::{Columns, Field};
pub use table::Table;
pub use tabs::Tables;
pub use title::Title;
pub use vocabulary::{Word, key};
pub use workbook::is_workbook;

use super::bins;
use super::error::ReadError;
use super::warnings::Warnings;
use crate::document::Document;
use crate::model::Size;
use crate::wording::words::{self, quoted};

use items::Selection;
use material::Materials;
use row::Row;
use sorting::Sorted;

/// What the user has said about a list, and where the list lies.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub path: &'a Path,
    pub bin: Option<Size>,
    pub columns: Option<&'a Columns>,
    pub material: Option<&'a str>,
}

/// The first rows of a list, which the app shows so that the user can check how they are read.
#[derive(Clone, Debug)]
pub struct Preview {
    /// The cells of the header, if there is one, and of the first few items.
    pub rows: Vec<Vec<String>>,
    pub columns: Columns,
    /// The materials to choose between. There are none if there is nothing to choose.
    pub materials: Vec<String>,
}

pub fn tables_of_csv(text: &str) -> Result<Tables, ReadError> {
    delimited::table(text).map(Tables::from)
}

pub fn tables_of_workbook(
    bytes: &[u8],
    request: Request,
    warnings: &mut Warnings,
) -> Result<Tables, ReadError> {
    Ok(tabs::choose(workbook::read(bytes)?, request.material, request.bin, warnings)?)
}

/// The file of items that belongs with this file, if this one is PackingSolver's list of bins.
pub fn items_beside(path: &Path, bytes: &[u8]) -> Option<PathBuf> {
    companions::beside(path, "bins", "items").filter(|_| bytes.starts_with(b"ID,"))
}

/// The first rows of an item list, and the columns as they would be read.
pub fn preview(tables: &Tables, request: Request) -> Preview {
    const ROWS: usize = 6;
    let table = &tables.items;
    let outline = items::outline(table, request.columns, request.bin);
    let section = outline.main();
    let titles = section.header.titles.iter().map(|column| column.text.clone());
    let titles = (!section.header.rows.is_empty()).then(|| titles.collect());
    let rows =
        table.rows_in(section.rows.clone()).map(|cells| cells.iter().map(Into::into).collect());
    let sorted = outline.check(table).and_then(|()| Sorted::of(table, &outline, request.bin));
    let own = sorted.map_or(Vec::new(), |sorted| Materials::of(&sorted.items, &outline).labels());
    Preview {
        rows: titles.into_iter().chain(rows).take(ROWS).collect(),
        columns: section.header.columns.clone(),
        materials: if own.len() > 1 { own } else { tables.names.clone() },
    }
}

/// Reads the list as a document, and says in a sentence how it was read.
pub fn read(
    tables: &Tables,
    request: Request,
    warnings: &mut Warnings,
) -> Result<(Document, String), ReadError> {
    let outline = items::outline(&tables.items, request.columns, request.bin);
    let material = request.material.filter(|_| !tables.is_of_material);
    let mut selection = Selection::of(&tables.items, &outline, material, request.bin, warnings)?;
    let companion = |kind| companions::beside(request.path, "items", kind);
    let (bin, source) = match (request.bin, companion("bins")) {
        (Some(bin), _) => (Ok(bin), None),
        (None, Some(path)) => (
            bins::only(companions::bins(&path, warnings)?),
            Some(quoted(&companions::name_of(&path))),
        ),
        (None, None) => {
            let outlines =
                Vec::from_iter(tables.stock.iter().map(|table| items::outline(table, None, None)));
            let sections = tables.stock.iter().zip(&outlines).flat_map(|(table, outline)| {
                let usable =
                    outline.sections.iter().filter(|section| section.header.columns.has_sides());
                usable.map(move |section| (table, section))
            });
            let others = sections.flat_map(|(table, section)| {
                table
                    .rows_in(section.rows.clone())
                    .map(|cells| Row { cells, header: &section.header })
            });
            let stock = Vec::from_iter(selection.stock().iter().copied().chain(others));
            (bins::only(selection.sizes_of_stock(&stock)), Some("the list's stock".into()))
        }
    };
    let gap = selection.gap(warnings)?.unwrap_or(0);
    // A fault in a row is reported before the lack of a bin.
    let is_bin_wide = bin.as_ref().is_ok_and(|bin| bin.width > bin.height);
    let (items, mut summary) = selection.read(is_bin_wide, warnings)?;
    let mut document = Document { bin: bin?, gap, items, ..Document::default() };
    if let Some(source) = source {
        summary +=
            &format!("; the bin is one sheet of {} from {source}", words::size(document.bin));
    }
    if let Some(path) = companion("defects") {
        document.blocked = companions::defects(&path, warnings)?;
        let regions = words::counted(document.blocked.len(), "blocked region");
        summary += &format!("; {regions} from {}", quoted(&companions::name_of(&path)));
    }
    if let Some(path) = companion("parameters") {
        let name = quoted(&companions::name_of(&path));
        warnings.add_once(format!("{name} was not read: --gap and --rotate give such settings"));
    }
    Ok((document, summary))
}
