//! Links: a puzzle, a lesson or a board, with a step of a search if one is open, written as the part
//! of a web address that follows `#`. docs/LINKS.md describes the format.

mod board;
mod error;
mod fragment;
#[cfg(test)]
mod tests;

use std::str::FromStr;

pub use error::{LinkError, TooLarge};

use super::code::Code;
use crate::document::Document;
use crate::search::Method;

/// The most characters after a link's `#`. A longer link would not fit on a command line in Windows.
const LONGEST: usize = 30_000;

/// What a link opens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link {
    pub target: Target,
    pub search: Option<LinkedSearch>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    Puzzle(Code),
    Lesson {
        /// The id of a built-in lesson.
        id: String,
        /// The index of the lesson's step, from 0. With `None`, the reader goes on where they left.
        index: Option<usize>,
        /// The seed of the step's board, if that is random.
        seed: Option<u64>,
    },
    /// A board for the Sandbox. A link leaves out the items' pictures.
    Board {
        title: String,
        document: Document,
    },
}

/// The search that a link shows on its board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkedSearch {
    /// The method is chosen, and no search has been started.
    Chosen(Method),
    /// The method, paused after this many steps.
    Watch(Method, u64),
    /// The race of all the methods, paused after this many steps.
    Race(u64),
    /// A search by hand, before its first choice.
    ByHand(Method),
}

impl LinkedSearch {
    /// The number of steps that the search has taken, if it is one that takes steps by itself.
    pub fn step(self) -> Option<u64> {
        match self {
            Self::Watch(_, step) | Self::Race(step) => Some(step),
            Self::Chosen(_) | Self::ByHand(_) => None,
        }
    }

    pub fn method(self) -> Option<Method> {
        match self {
            Self::Chosen(method) | Self::Watch(method, _) | Self::ByHand(method) => Some(method),
            Self::Race(_) => None,
        }
    }

    /// The search as fields of a link. The method comes last, and the other fields are refused
    /// without it, so a link that is cut short cannot show step 4 in place of step 41.
    fn fields(self) -> String {
        let method = self.method().map_or("race".into(), |method| method.name().to_lowercase());
        match self {
            Self::Chosen(_) => format!("&method={method}"),
            Self::Watch(_, step) | Self::Race(step) => format!("&step={step}&method={method}"),
            Self::ByHand(_) => format!("&by=hand&method={method}"),
        }
    }

    fn read(fields: &Fields) -> Result<Option<Self>, LinkError> {
        let (step, by) = (fields.number("step")?, fields.get("by"));
        let Some(name) = fields.get("method") else {
            return if step.is_some() || by.is_some() { Err(LinkError::Damaged) } else { Ok(None) };
        };
        let method = Method::ALL.into_iter().find(|it| it.name().eq_ignore_ascii_case(name));
        Ok(Some(match (method, step, by) {
            (None, _, None) if name.eq_ignore_ascii_case("race") => Self::Race(step.unwrap_or(0)),
            (None, ..) => return Err(LinkError::Unknown),
            (Some(method), None, None) => Self::Chosen(method),
            (Some(method), Some(step), None) => Self::Watch(method, step),
            (Some(method), None, Some("hand")) => Self::ByHand(method),
            (Some(_), _, Some(_)) => return Err(LinkError::Unknown),
        }))
    }
}

impl Link {
    /// The link as text that begins with `#`. The address of the web page may be put before it.
    pub fn fragment(&self) -> Result<String, TooLarge> {
        let target = match &self.target {
            Target::Puzzle(code) => code.to_string(),
            Target::Lesson { id, index, seed } => {
                let seed = seed.map(|seed| format!("&seed={seed}")).unwrap_or_default();
                let part = index.map(|index| format!("&part={}", index + 1)).unwrap_or_default();
                format!("lesson={id}{seed}{part}")
            }
            Target::Board { title, document } => {
                format!("board={}", board::write(title, document)?)
            }
        };
        let text = target + &self.search.map(LinkedSearch::fields).unwrap_or_default();
        if text.len() > LONGEST { Err(TooLarge) } else { Ok(format!("#{text}")) }
    }

    /// Whether the text is meant as a link or a share code, even if it is a damaged link, and not as
    /// rows of a table or a file's name.
    pub fn recognises(text: &str) -> bool {
        let Ok(found) = fragment::find(text) else { return fragment::looks_like_link(text) };
        fragment::looks_like_link(text) || Self::read(&found).is_ok()
    }

    fn read(fragment: &str) -> Result<Self, LinkError> {
        let (head, rest) = fragment.split_once('&').unwrap_or((fragment, ""));
        let fields = || Fields::read(rest);
        let target = match head.split_once('=') {
            None => Target::Puzzle(head.parse()?),
            Some(("board", text)) => board::read(text)?,
            Some(("lesson", "")) => return Err(LinkError::Damaged),
            Some(("lesson", id)) => {
                let index = |part: u64| usize::try_from(part).ok()?.checked_sub(1);
                let index = fields()?.number("part")?.map(|it| index(it).ok_or(LinkError::Damaged));
                let (index, seed) = (index.transpose()?, fields()?.number("seed")?);
                if seed.is_some() && index.is_none() {
                    return Err(LinkError::Damaged);
                }
                Target::Lesson { id: id.to_lowercase(), index, seed }
            }
            Some(_) => return Err(LinkError::Unknown),
        };
        Ok(Self { target, search: LinkedSearch::read(&fields()?)? })
    }
}

impl FromStr for Link {
    type Err = LinkError;

    /// Reads a whole address, the part from its `#` on, or a share code.
    fn from_str(text: &str) -> Result<Self, LinkError> {
        Self::read(&fragment::find(text)?)
    }
}

/// The `name=value` pairs that follow a link's target. Names that are not known are ignored, because
/// mail and chat programs add their own.
struct Fields<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Fields<'a> {
    fn read(text: &'a str) -> Result<Self, LinkError> {
        let pairs = text.split_terminator('&').map(|pair| pair.split_once('='));
        pairs.collect::<Option<_>>().map(Self).ok_or(LinkError::Damaged)
    }

    fn get(&self, name: &str) -> Option<&'a str> {
        self.0.iter().find(|pair| pair.0 == name).map(|pair| pair.1)
    }

    fn number(&self, name: &str) -> Result<Option<u64>, LinkError> {
        self.get(name).map(|text| text.parse().map_err(|_| LinkError::Damaged)).transpose()
    }
}
