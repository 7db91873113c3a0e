//! Chooses the sheet of a workbook that lists the items.

use super::outline::{Subject, named_header, which_are_stock};
use super::table::{TOP_ROWS, Table};
use super::vocabulary::key;
use super::workbook::Workbook;
use crate::formats::error::WorkbookError;
use crate::formats::series::series;
use crate::formats::warnings::Warnings;
use crate::model::Size;
use crate::wording::words::quoted;

/// The table that lists the items, with the other tables of its file that bear on them.
pub struct Tables {
    pub items: Table,
    pub stock: Vec<Table>,
    /// The names of the workbook's sheets that list items, if there are several.
    pub names: Vec<String>,
    /// Whether the sheet was chosen because it is named after the material that the user asked for.
    pub is_of_material: bool,
}

impl From<Table> for Tables {
    fn from(items: Table) -> Self {
        Self { items, stock: Vec::new(), names: Vec::new(), is_of_material: false }
    }
}

fn name(table: &Table) -> &str {
    table.sheet.as_ref().map_or("", |sheet| &sheet.name)
}

/// Chooses the sheet that is named `material`, or else the first that has a header and does not
/// list stock, or else the first that has sizes.
pub fn choose(
    Workbook { mut sheets, hidden }: Workbook,
    material: Option<&str>,
    bin: Option<Size>,
    warnings: &mut Warnings,
) -> Result<Tables, WorkbookError> {
    let subject = |(at, table): (usize, &Table)| {
        let header = named_header(table)?;
        let rows = table.rows_in(header.rows.end..table.len());
        Some((at, Subject::of(name(table)).under(&header, rows, bin)))
    };
    let mut lists = Vec::from_iter(sheets.iter().enumerate().filter_map(subject));
    if lists.iter().all(|&(_, subject)| subject == Subject::Stock) {
        // The items may be on a sheet whose header is missing, or in another language.
        let has_sizes =
            |table: &Table| table.rows().take(TOP_ROWS).any(|cells| cells.numbers() > 1);
        let is_free = |at: usize| lists.iter().all(|&(stock, _)| stock != at);
        let other = (0..sheets.len()).find(|&at| {
            is_free(at)
                && has_sizes(&sheets[at])
                && Subject::of(name(&sheets[at])) != Subject::Stock
        });
        lists.extend(other.map(|at| (at, Subject::Unknown)));
    }
    let (lists, subjects): (Vec<_>, Vec<_>) = lists.into_iter().unzip();
    let (stock, of_items): (Vec<_>, Vec<_>) =
        lists.into_iter().zip(which_are_stock(&subjects)).partition(|&(_, is_stock)| is_stock);
    let [stock, of_items] =
        [stock, of_items].map(|some| Vec::from_iter(some.iter().map(|&(at, _)| at)));
    let is_asked =
        |at: &&usize| material.is_some_and(|asked| key(asked) == key(name(&sheets[**at])));
    let asked = of_items.iter().find(is_asked).filter(|_| of_items.len() > 1);
    let chosen = asked.or(of_items.first()).copied().unwrap_or(0);
    let own = name(sheets.get(chosen).ok_or(WorkbookError::Empty)?);

    let others =
        sheets.iter().enumerate().filter(|&(at, _)| at != chosen).map(|(_, table)| name(table));
    let others = Vec::from_iter(others.chain(hidden.iter().map(String::as_str)).map(quoted));
    if !others.is_empty() {
        let advice =
            if of_items.len() > 1 { ": --material with a sheet's name reads that one" } else { "" };
        let (own, others) = (quoted(own), series(others, 10));
        warnings
            .add_once(format!("only the sheet {own} was read for items, and not {others}{advice}"));
    }
    let names = of_items.iter().filter(|_| of_items.len() > 1).map(|&at| name(&sheets[at]).into());
    let (names, is_of_material) = (names.collect(), asked.is_some());
    let items = sheets.remove(chosen);
    let indices = (0..).filter(|&at| at != chosen);
    let stock = sheets.into_iter().zip(indices).filter(|(_, at)| stock.contains(at));
    Ok(Tables { items, stock: stock.map(|(table, _)| table).collect(), names, is_of_material })
}
