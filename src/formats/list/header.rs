//! Works out from the titles in an item list's header which column holds what.

use super::number::Unit;
use crate::formats::error::HeaderError;

/// What a column of an item list can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Width,
    Height,
    Count,
    Name,
    /// The unit in which the row's width and height are given.
    Unit,
}

impl Field {
    pub fn name(self) -> &'static str {
        match self {
            Field::Width => "width",
            Field::Height => "height",
            Field::Count => "count",
            Field::Name => "name",
            Field::Unit => "unit",
        }
    }
}

// Each constant below holds two lists of column titles, with `|` between titles. If one column
// matches the first list and another the second, the column that matches the first is used.
const WIDTHS: [&str; 2] = ["width|w", "wide|breadth|breite|largeur|ancho"];
const HEIGHTS: [&str; 2] = ["height|h", "high|ht|höhe|hauteur|alto"];
const LENGTHS: [&str; 2] = ["length|l", "len|long|länge|longueur|largo"];
const COUNTS: [&str; 2] = [
    "count|qty|quantity|copies|pcs|pieces|amount",
    "qnty|no of pieces|number of pieces|demand|anzahl|stück|menge|quantité|qté|cantidad",
];
const NAMES: [&str; 2] =
    ["name|part|label|item", "part name|item name|description|title|bezeichnung|nom|nombre"];

/// A column's title, split into its words and its unit. "W (mm)" has the words "w" and the unit
/// "mm".
pub struct Title {
    /// The title in lower case, without its punctuation or unit.
    pub words: String,
    pub unit: Option<Unit>,
}

impl Title {
    pub fn of(cell: &str) -> Self {
        let cell = cell.to_lowercase();
        let (title, bracketed) = cell.split_once(['(', '[']).unwrap_or((&cell, ""));
        let mut words = Vec::from_iter(
            title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()),
        );
        let last = words.last().filter(|_| words.len() > 1).and_then(|last| Unit::known(last));
        if last.is_some() {
            words.pop();
            words.pop_if(|word| *word == "in");
        }
        let bracketed = bracketed.trim_matches(|c: char| !c.is_alphanumeric() && c != '"');
        Self { words: words.join(" "), unit: last.or_else(|| Unit::any(bracketed)) }
    }
}

/// Returns the field of each column, or `None` if these cells are not a header, because they do not
/// name both a width and a height.
pub fn read<'a>(
    cells: impl Iterator<Item = &'a str>,
) -> Result<Option<Vec<Option<Field>>>, HeaderError> {
    let titles: Vec<Title> = cells.map(Title::of).collect();
    let find = |lists: &[&str]| {
        let matches = |list: &&str| {
            Vec::from_iter(
                (0..titles.len())
                    .filter(|&at| list.split('|').any(|name| name == titles[at].words)),
            )
        };
        lists.iter().map(matches).find(|found| !found.is_empty()).unwrap_or_default()
    };
    // A column called "length" stands for whichever of the width and the height has no column.
    let or_length = |found: Vec<usize>| if found.is_empty() { find(&LENGTHS) } else { found };
    let (widths, heights) = (or_length(find(&WIDTHS)), or_length(find(&HEIGHTS)));
    if widths.is_empty() || heights.is_empty() || widths == heights {
        return Ok(None);
    }
    if let (Some(across), Some(up)) = (&titles[widths[0]].unit, &titles[heights[0]].unit)
        && across != up
    {
        return Err(HeaderError::MixedUnits { widths: across.name(), heights: up.name() });
    }
    let mut fields = vec![None; titles.len()];
    let found = [
        (Field::Width, widths),
        (Field::Height, heights),
        (Field::Count, find(&COUNTS)),
        (Field::Name, find(&NAMES)),
        (Field::Unit, find(&["unit|units|uom"])),
    ];
    for (field, columns) in found {
        if columns.len() > 1 && !matches!(field, Field::Name | Field::Unit) {
            return Err(HeaderError::Repeated(field.name()));
        }
        columns.first().into_iter().for_each(|&at| fields[at] = Some(field));
    }
    Ok(Some(fields))
}
