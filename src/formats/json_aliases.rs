//! Understands the other names that people give to a JSON document's fields, such as `qty` for
//! `count` and `kerf` for `gap`. The names are those of an item list's columns.

use rustc_hash::FxHashMap;

use super::json_fields::{Object, Value};
use super::list::{Field, Title, Word, key};
use super::series::series;
use super::warnings::Warnings;
use crate::wording::words::quoted;

/// The most names that one message lists, and the most that are warned of.
const MOST_NAMED: usize = 8;

/// What a field with an unknown name may stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alias {
    Count,
    /// A count only if it is a whole number, since an `amount` of 18.5 is a price.
    Amount,
    Gap,
    Rotate,
    /// The opposite of `rotate`.
    Grain,
    /// If it is false, the item is left out.
    Enabled,
    /// A `number`, which may be a count or a serial number.
    Number,
    /// A `padding`, which may be a gap or a border.
    Spacing,
}

impl Alias {
    fn of(name: &str) -> Option<Self> {
        let (title, bare) = (Title::of(name), key(&name.replace(['_', '-'], "")));
        let of_a_kerf = [Word::Kerf, Word::Raw, Word::Width, Word::Thickness, Word::Size];
        match &bare[..] {
            "cutwidth" => return Some(Self::Gap),
            "n" | "num" | "number" => return Some(Self::Number),
            "spacing" | "padding" | "margin" => return Some(Self::Spacing),
            _ if title.has(Word::Kerf) && title.has_only(&of_a_kerf) => return Some(Self::Gap),
            _ => {}
        }
        match Field::named_by(&title).filter(|_| !title.has_unknown)? {
            Field::Count
                if title.has_any(&[Word::Stock, Word::Per]) || title.ends_with(Word::Number) =>
            {
                None
            }
            Field::Count if title.has(Word::Count) => Some(Self::Count),
            Field::Count => Some(Self::Amount),
            Field::Rotate => Some(Self::Rotate),
            Field::Grain => Some(Self::Grain),
            Field::Enabled if title.has_only(&[Word::Enabled]) => Some(Self::Enabled),
            _ => None,
        }
    }

    /// The field of the format that does its job.
    fn name(self) -> &'static str {
        match self {
            Self::Count | Self::Amount | Self::Number | Self::Enabled => "count",
            Self::Gap | Self::Spacing => "gap",
            Self::Rotate | Self::Grain => "rotate",
        }
    }

    /// Whether a field with this JSON text can be meant as the alias. A `rotation` of 90 is an angle.
    fn suits(self, text: &str) -> bool {
        let number = || text.trim_matches('"').parse::<f64>();
        match self {
            Self::Count | Self::Gap => text != "null" && !text.starts_with(['[', '{', 't', 'f']),
            Self::Amount | Self::Number => {
                number().is_ok_and(|count| count >= 0.0 && count.fract() == 0.0)
            }
            Self::Spacing => number().is_ok_and(|gap| gap > 0.0),
            Self::Rotate | Self::Grain => matches!(text, "true" | "false"),
            Self::Enabled => text == "false",
        }
    }
}

/// Finds the aliases in one document, and keeps track of them for the user.
#[derive(Default)]
pub struct Aliases {
    /// Whether the document gives its version. It then has exactly that version's fields, and any
    /// other is the user's own.
    is_versioned: bool,
    /// What each name that has come up stands for.
    known: FxHashMap<String, Option<Alias>>,
    used: Vec<(String, Alias)>,
    warned_of: Vec<String>,
}

impl Aliases {
    pub fn new(is_versioned: bool) -> Self {
        Self { is_versioned, ..Self::default() }
    }

    /// The name of each of the object's remaining fields that is an alias, with what it stands for.
    pub fn find(&mut self, object: &Object) -> Vec<(String, Alias)> {
        let alias = |(name, text): (&str, &str)| {
            let alias = self.known.get(name).copied();
            let alias =
                alias.unwrap_or_else(|| *self.known.entry(name.into()).or_insert(Alias::of(name)));
            alias.filter(|alias| alias.suits(text)).map(|alias| (name.into(), alias))
        };
        let mut found = Vec::from_iter(object.fields().filter_map(alias));
        // The surer aliases come first.
        found.sort_by_key(|&(_, alias)| alias as u8);
        found
    }

    /// Takes a field that [`Aliases::find`] has found. It stays, and the user is warned once that it
    /// is ignored, if the document gives its version, if it is too unsure, or if `is_settled` because
    /// other fields have done its job.
    pub fn take<'a>(
        &mut self,
        object: &mut Object<'a>,
        (name, alias): (String, Alias),
        is_settled: bool,
        warnings: &mut Warnings,
    ) -> Option<Value<'a>> {
        let is_unsure = matches!(alias, Alias::Number | Alias::Spacing);
        if !(self.is_versioned || is_settled || is_unsure) {
            let value = object.take_as(&name, alias.name());
            if self.used.len() < MOST_NAMED && self.used.iter().all(|(used, _)| *used != name) {
                self.used.push((name, alias));
            }
            return value.map(Value::unquoted);
        }
        let is_harmless = is_unsure && (self.is_versioned || is_settled);
        if !is_harmless && self.warned_of.len() < MOST_NAMED && !self.warned_of.contains(&name) {
            let own = alias.name();
            let why = match alias {
                Alias::Enabled => "a document that gives its version packs every item".into(),
                _ if is_settled => format!("other fields settle \"{own}\""),
                _ if is_unsure => format!("if it is the {own}, call it \"{own}\""),
                _ => format!("a document that gives its version must use \"{own}\""),
            };
            let clause = format!("has {}, which is ignored: {why}", quoted(&name));
            warnings.add_once(object.whole.describe(clause));
            self.warned_of.push(name);
        }
        None
    }

    /// Says which fields were read under other names, if any were.
    pub fn summary(self) -> Option<String> {
        let clause = |(name, alias): &(String, Alias)| match alias {
            Alias::Grain => format!("{} as the opposite of \"rotate\"", quoted(name)),
            Alias::Enabled => format!("{}, which left items out", quoted(name)),
            _ => format!("{} as \"{}\"", quoted(name), alias.name()),
        };
        (!self.used.is_empty())
            .then(|| format!("read {}", series(self.used.iter().map(clause), MOST_NAMED)))
    }
}
