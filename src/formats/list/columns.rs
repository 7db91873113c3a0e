//! What each column of an item list holds.

use std::fmt;
use std::str::FromStr;

use super::header::{self, Field, Title};
use super::number::Unit;
use super::table::Cells;
use crate::formats::error::HeaderError;
use crate::formats::warnings::Warnings;
use crate::wording::words::quoted;

/// The field that each column holds, from left to right. A column with `None` is ignored.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub Vec<Option<Field>>);

impl Columns {
    /// The columns of a list with no header. The height comes before the width, because the
    /// problems for the LMAO method were published in that order.
    pub(super) fn published() -> Self {
        Self(vec![Some(Field::Height), Some(Field::Width), Some(Field::Count)])
    }

    /// Tells the user how a list with no header was read.
    pub fn explanation(&self) -> String {
        format!("the list has no header, so its columns were read as {self}")
    }

    /// The index of the column that holds this field.
    pub fn position(&self, field: Field) -> Option<usize> {
        self.0.iter().position(|&column| column == Some(field))
    }

    /// Makes a column hold a field. If another column held that field, the two columns swap fields.
    pub fn assign(&mut self, column: usize, field: Option<Field>) {
        self.0.resize(self.0.len().max(column + 1), None);
        match field.and_then(|field| self.position(field)) {
            Some(other) => self.0.swap(column, other),
            None => self.0[column] = field,
        }
    }
}

impl FromStr for Columns {
    type Err = HeaderError;

    /// Reads the `--columns` option, such as `width,height`. If it names only two columns, a third
    /// is taken to be the count, as in a list with no header.
    fn from_str(text: &str) -> Result<Self, HeaderError> {
        let mut fields = header::read(text.split(','))?.ok_or(HeaderError::NoSides)?;
        if let Some((name, _)) =
            text.split(',').zip(&fields).find(|(name, field)| field.is_none() && *name != "_")
        {
            return Err(HeaderError::UnknownColumn(name.into()));
        }
        if fields.len() == 2 {
            fields.push(Some(Field::Count));
        }
        Ok(Self(fields))
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.0.iter().map(|field| field.map_or("_", Field::name)).collect();
        f.write_str(&names.join(","))
    }
}

/// The unit that the header's titles give for the width or the height, as in "W (mm)".
pub fn unit(titles: &Cells, columns: &Columns) -> Option<Unit> {
    let unit_of = |side| Title::of(titles.get(columns.position(side)?)?).unit;
    unit_of(Field::Width).or_else(|| unit_of(Field::Height))
}

/// Warns of each ignored column whose title suggests that the user expects it to have an effect.
pub fn warn_of_ignored(titles: &Cells, columns: &Columns, warnings: &mut Warnings) {
    let is_ignored = |at: usize| columns.0.get(at).copied().flatten().is_none();
    for (_, title) in titles.iter().enumerate().filter(|&(at, _)| is_ignored(at)) {
        let advice = match Title::of(title).words.as_str() {
            "x" | "y" | "rotate" | "rotation" | "grain" => {
                "a plain list gives only sizes, counts and names"
            }
            "length" | "l" => "the width and the height are the sides; --columns chooses others",
            "n" | "no" | "nr" | "num" | "number" | ""
                if columns.position(Field::Count).is_none() && !title.is_empty() =>
            {
                "if it is the count, call it qty"
            }
            _ => continue,
        };
        warnings.add(|| format!("the column {} was ignored: {advice}", quoted(title)));
    }
}
