//! What each column of an item list holds.

use std::fmt;
use std::str::FromStr;

use super::title::Title;
use super::vocabulary::Word;
use crate::formats::error::HeaderError;

/// What a column of an item list can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Width,
    Height,
    /// Beside a width, the side that lies along the bin's longer side. Beside a height, the width.
    Length,
    /// Both sides, as in `600x400`.
    Size,
    Count,
    Name,
    Material,
    Thickness,
    /// Whether the item may turn.
    Rotate,
    /// Whether the item has a grain, and so must not turn.
    Grain,
    /// Whether the row is to be read.
    Enabled,
    /// Whether the row is to be left out.
    Disabled,
    /// The unit in which the row's sides are given.
    Unit,
    /// Whether the row is an item or stock.
    Type,
}

impl Field {
    pub const ALL: [Field; 14] = {
        use Field::*;
        [
            Width, Height, Length, Size, Count, Name, Material, Thickness, Rotate, Grain, Enabled,
            Disabled, Unit, Type,
        ]
    };

    pub fn name(self) -> &'static str {
        match self {
            Field::Width => "width",
            Field::Height => "height",
            Field::Length => "length",
            Field::Size => "size",
            Field::Count => "count",
            Field::Name => "name",
            Field::Material => "material",
            Field::Thickness => "thickness",
            Field::Rotate => "rotate",
            Field::Grain => "grain",
            Field::Enabled => "enabled",
            Field::Disabled => "disabled",
            Field::Unit => "unit",
            Field::Type => "type",
        }
    }

    pub fn is_side(self) -> bool {
        matches!(self, Field::Width | Field::Height | Field::Length | Field::Size)
    }

    /// The field that a title stands for, to judge by its words alone.
    pub fn named_by(title: &Title) -> Option<Self> {
        Some(match title.head()? {
            Word::Width => Field::Width,
            Word::Height => Field::Height,
            Word::Length => Field::Length,
            Word::Size => Field::Size,
            Word::Depth | Word::Thickness => Field::Thickness,
            Word::Count | Word::Pieces | Word::Amount => Field::Count,
            Word::Name | Word::Part | Word::Description | Word::Reference => Field::Name,
            Word::Material => Field::Material,
            Word::Grain | Word::Turn if title.forbids_turning() => Field::Grain,
            Word::Grain | Word::Turn => Field::Rotate,
            Word::Enabled if !title.has(Word::Not) => Field::Enabled,
            Word::Enabled | Word::Disabled => Field::Disabled,
            Word::Unit => Field::Unit,
            Word::Type => Field::Type,
            _ => return None,
        })
    }
}

/// The field that each column holds, from left to right. A column with `None` is ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns(pub Vec<Option<Field>>);

impl Columns {
    /// The index of the column that holds this field.
    pub fn position(&self, field: Field) -> Option<usize> {
        self.0.iter().position(|&column| column == Some(field))
    }

    pub fn has(&self, field: Field) -> bool {
        self.0.contains(&Some(field))
    }

    /// The field in this column, which may lie past the last one.
    pub fn at(&self, column: usize) -> Option<Field> {
        self.0.get(column).copied().flatten()
    }

    /// Each column that is not ignored, with its field.
    pub fn used(&self) -> impl Iterator<Item = (usize, Field)> + Clone {
        self.0.iter().enumerate().filter_map(|(column, field)| Some((column, (*field)?)))
    }

    /// Whether the columns give exactly two sides.
    pub fn has_sides(&self) -> bool {
        let sides = self.used().filter(|(_, field)| field.is_side()).count();
        sides == if self.has(Field::Size) { 1 } else { 2 }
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

    /// Reads the `--columns` option, such as `width,height`.
    fn from_str(text: &str) -> Result<Self, HeaderError> {
        let field = |name: &str| {
            let title = Title::of(name);
            let is_unit = name.eq_ignore_ascii_case("units");
            let field = Field::named_by(&title).filter(|_| !title.has_unknown);
            if is_unit { Some(Field::Unit) } else { field }
        };
        let mut columns = Self(text.split(',').map(field).collect());
        if let Some((_, field)) =
            columns.used().find(|&(at, field)| columns.position(field) != Some(at))
        {
            return Err(HeaderError::Repeated(field.name()));
        }
        // Of three dimensions, the height is the thickness.
        if let Some(height) = columns.position(Field::Height)
            && [Field::Length, Field::Width].iter().all(|&side| columns.has(side))
            && !columns.has(Field::Thickness)
        {
            columns.0[height] = Some(Field::Thickness);
        }
        if !columns.has_sides() {
            return Err(HeaderError::NoSides);
        }
        match text.split(',').zip(&columns.0).find(|(name, field)| field.is_none() && *name != "_")
        {
            Some((name, _)) => Err(HeaderError::UnknownColumn(name.into())),
            None => Ok(columns),
        }
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.0.iter().map(|field| field.map_or("_", Field::name)).collect();
        f.write_str(&names.join(","))
    }
}
