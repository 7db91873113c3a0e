//! What an export that was made does not show.

use std::fmt::{self, Display, Formatter};

use crate::wording::words;

/// Something that is missing from an export. The message is a lower-case phrase with no full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ExportWarning {
    /// These names have characters for which there is no font.
    NoFont(Vec<String>),
    /// These items, listed in words, have no place, and so are not in the atlas.
    LeftOut(String),
}

impl Display for ExportWarning {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        const MOST_NAMED: usize = 3;
        match self {
            Self::NoFont(names) => {
                let named = names.iter().take(MOST_NAMED).map(|name| words::quoted(name));
                write!(
                    f,
                    "no font was found for characters in {}",
                    Vec::from_iter(named).join(", ")
                )?;
                if names.len() > MOST_NAMED {
                    write!(f, " and {}", words::counted(names.len() - MOST_NAMED, "other name"))?;
                }
                write!(f, ", so they are printed as \"?\"; an SVG export keeps them")
            }
            Self::LeftOut(items) => {
                write!(f, "the atlas leaves out what has no place in the bin: {items}")
            }
        }
    }
}
