//! Outlines a table in which each row begins with a key that says what it holds, as optiCutter
//! writes them: `S` for stock, `P` for a part, `K` for the kerf and `@` for a comment.

use std::rc::Rc;

use super::columns::{Columns, Field};
use super::header::Header;
use super::number::is_number;
use super::outline::{Outline, Section};
use super::table::{Cells, Table};

/// Outlines the table, or returns `None` if its rows do not begin with keys.
pub fn outline<'a>(table: &'a Table, asked: Option<&Columns>) -> Option<Outline<'a>> {
    let is_key = |key: &str| {
        key == "@"
            || matches!(key.len(), 1 | 2) && key.bytes().all(|byte| byte.is_ascii_uppercase())
    };
    let is_sized = |cells: Cells| is_number(cells.get(1)) && is_number(cells.get(2));
    let has = |key: &str| table.rows().any(|cells| cells.get(0) == key && is_sized(cells));
    let is_keyed = |cells: Cells| match cells.get(0) {
        "P" => is_sized(cells) && is_number(cells.get(3)),
        "S" => is_sized(cells),
        // Otherwise the letters are the names of items, or the first is a column's title.
        key => is_key(key) && !is_sized(cells) && (key == "@" || cells.filled().count() < 3),
    };
    if !(table.rows().all(is_keyed) && has("P") && has("S")) {
        return None;
    }
    let usual = [Field::Length, Field::Width, Field::Count, Field::Name, Field::Rotate].map(Some);
    let usual = Columns([&[None], &usual[..]].concat());
    let header_of = |is_stock: bool, named: Option<Header>, index: usize| {
        let mut header = named.unwrap_or_else(|| {
            let mut header = Header::none(index, Columns::default());
            header.obey(&usual, table);
            header
        });
        asked.into_iter().filter(|_| !is_stock).for_each(|asked| header.obey(asked, table));
        Rc::new(header)
    };
    let mut outline =
        Outline { sections: Vec::new(), preface: 0..0, unread: Vec::new(), gap: None };
    let mut named = None;
    for (index, cells) in table.rows().enumerate() {
        match (cells.get(0), outline.sections.last_mut()) {
            ("S" | "P", Some(last)) if index > 0 && table.row(index - 1).get(0) == cells.get(0) => {
                last.rows.end += 1;
            }
            (key @ ("S" | "P"), _) => outline.sections.push(Section {
                header: header_of(key == "S", named.take(), index),
                rows: index..index + 1,
                headings: Vec::new(),
                is_stock: key == "S",
            }),
            ("@", _) => named = Header::at(table, index).or(named),
            ("K", _) if !cells.get(1).is_empty() => outline.gap = Some((cells, 1)),
            // The other keys give the plan's name, its material, trims and the like.
            _ => outline.unread.push(cells),
        }
    }
    Some(outline)
}
