//! Works out what a title says from its words. The title may be a column's, a table's or a sheet's.

use super::number::Unit;
use super::vocabulary::{Language, Meaning, Word, fold, meaning};

/// Text of more bytes than this, brackets apart, is a sentence and not a title.
const LONGEST: usize = 80;

const DIMENSIONS: [Word; 5] =
    [Word::Width, Word::Height, Word::Length, Word::Depth, Word::Thickness];

/// The known words of a title, and its unit. "Raw width (mm)" has two words and the unit "mm".
#[derive(Clone, Default)]
pub struct Title {
    words: Vec<Meaning>,
    /// The dimensions that the title names, in order. Those in brackets count, as in "Size (H x W)".
    pub dimensions: Vec<Word>,
    /// Whether the title also has a word that is not in the vocabulary.
    pub has_unknown: bool,
    pub unit: Option<Unit>,
}

impl Title {
    pub fn of(text: &str) -> Self {
        let (outside, inside) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let mut title = Self::of_words(outside);
        let inside = inside.trim_end_matches([')', ']', ' ', ':', '*']);
        let mut bracketed = Self::of_words(inside);
        bracketed.unit = Unit::known(inside).or(bracketed.unit);
        if title.is_blank() {
            return bracketed;
        }
        title.qualify(&bracketed);
        if title.dimensions.is_empty() {
            title.dimensions = bracketed.dimensions;
        }
        title
    }

    fn of_words(text: &str) -> Self {
        let mut title = Self { has_unknown: text.len() > LONGEST, ..Self::default() };
        let spellings = if title.has_unknown { Vec::new() } else { split(text) };
        // Punctuation may break up one word, as in "Q.tà".
        let joined = meaning(&spellings.concat()).filter(|_| spellings.len() > 1);
        if let Some(whole) = joined.filter(|whole| whole.word == Word::Count) {
            return Self { words: vec![whole], ..title };
        }
        for (at, spelling) in spellings.iter().enumerate() {
            // "in" is a unit only at the end, and not in "Width in mm".
            let may_be_unit = at + 1 == spellings.len() || !matches!(&spelling[..], "in" | "m");
            if let Some(unit) = Unit::known(spelling).filter(|_| may_be_unit) {
                title.unit = Some(unit);
            } else if let Some(known) = meaning(spelling) {
                title.words.push(known);
            } else {
                title.add_compound(spelling);
            }
        }
        // "Size X" is the width, and "Size Y" the height.
        if let [_, axis] = &spellings[..]
            && title.has(Word::Size)
            && let Some(at) = ["x", "y", "z"].iter().position(|name| name == axis)
        {
            title.words = Vec::from_iter(meaning(["width", "height", "depth"][at]));
        }
        let has_unknown = title.has_unknown;
        title.words.retain(|known| !(known.is_doubtful && has_unknown));
        for Meaning { word, .. } in &title.words {
            if DIMENSIONS.contains(word) && !title.dimensions.contains(word) {
                title.dimensions.push(*word);
            }
        }
        title
    }

    /// Adds the parts of a word such as "Rohlänge" or "LxWxH", or else notes an unknown word.
    fn add_compound(&mut self, spelling: &str) {
        let letters =
            spelling.split('x').map(|letter| meaning(letter).filter(|_| letter.len() == 1));
        if let Some(letters) = letters.collect::<Option<Vec<_>>>() {
            return self.words.extend(letters);
        }
        let sure = |part: &str| meaning(part).filter(|known| !known.is_doubtful && part.len() > 2);
        let cuts = || spelling.char_indices().skip(3).map(|(at, _)| spelling.split_at(at));
        // German and Dutch may put a letter or two between the parts, as in "Teilename".
        let first = |front: &str| {
            ["", "s", "e", "n", "en"].iter().find_map(|link| sure(front.strip_suffix(link)?))
        };
        if let Some(parts) = cuts().find_map(|(front, back)| Some([first(front)?, sure(back)?])) {
            return self.words.extend(parts);
        }
        // In those two languages the last part says what the word is, as in "Glasbreite".
        let last = cuts().filter(|(_, back)| back.len() > 3).find_map(|(_, back)| sure(back));
        self.words.extend(
            last.filter(|last| matches!(last.language, Language::German | Language::Dutch)),
        );
        self.has_unknown = true;
    }

    /// Takes over the unit, and "raw" or "finished", from words that stand beside the title.
    pub fn qualify(&mut self, beside: &Title) {
        let qualifies = |known: &&Meaning| matches!(known.word, Word::Raw | Word::Finished);
        self.words.extend(beside.words.iter().filter(qualifies));
        self.unit = self.unit.or(beside.unit);
    }

    pub fn is_blank(&self) -> bool {
        self.words.is_empty() && !self.has_unknown && self.unit.is_none()
    }

    pub fn has(&self, word: Word) -> bool {
        self.words.iter().any(|known| known.word == word)
    }

    pub fn has_any(&self, words: &[Word]) -> bool {
        self.words.iter().any(|known| words.contains(&known.word))
    }

    /// Whether the title has no word but these and fillers.
    pub fn has_only(&self, words: &[Word]) -> bool {
        let is_allowed =
            |word: Word| matches!(word, Word::Filler | Word::Needed) || words.contains(&word);
        !self.has_unknown && self.words.iter().all(|known| is_allowed(known.word))
    }

    /// The title's word of this meaning. One that has no other meanings is preferred.
    pub fn find(&self, word: Word) -> Option<Meaning> {
        let found = self.words.iter().filter(|known| known.word == word);
        found.min_by_key(|known| known.is_doubtful).copied()
    }

    /// How many known words the title has.
    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn starts_with(&self, word: Word) -> bool {
        self.words.first().is_some_and(|known| known.word == word)
    }

    pub fn ends_with(&self, word: Word) -> bool {
        self.words.last().is_some_and(|known| known.word == word)
    }

    /// The word that says what a column with this title holds. In "material thickness" it is the
    /// second, and "edge thickness" has none.
    pub fn head(&self) -> Option<Word> {
        use Word::*;
        if self.has(Other) || self.has(Kerf) {
            return None;
        }
        let own = Vec::from_iter(self.dimensions.iter().filter_map(|&word| self.find(word)));
        let first = |words: &[Word]| words.iter().copied().find(|&word| self.has(word));
        let other = first(&[Grain, Turn, Count, Material, Amount, Pieces]);
        match own.iter().find(|known| !known.is_doubtful) {
            _ if own.len() > 1 && self.has_any(&[Position, Size]) => Some(Size),
            _ if self.has(Needed) && self.has_only(&[Number, Total]) => Some(Amount),
            None if other.is_some() => other,
            _ if own.len() > 1 && own.iter().all(|known| known.is_doubtful) => Some(Size),
            Some(sure) => Some(sure.word),
            None => {
                let named = first(&[Name, Description, Enabled, Disabled]);
                let rest = || first(&[Size, Part, Unit, Reference, Substance, Panel, Type]);
                named.or(own.first().map(|known| known.word)).or_else(rest)
            }
        }
    }

    /// Whether a column with this title holds one or more of an item's dimensions.
    pub fn is_dimension(&self) -> bool {
        self.head().is_some_and(|head| head == Word::Size || DIMENSIONS.contains(&head))
    }

    /// Whether the title of a column about turning says when an item must not turn, as "Grain" and
    /// "No rotation" do, and not when it may.
    pub fn forbids_turning(&self) -> bool {
        let is_negated = self.has_any(&[Word::Not, Word::Number, Word::Disabled]);
        (self.has(Word::Grain) || self.has(Word::Lock)) != is_negated
    }
}

/// Splits a title into folded words, at punctuation, at digits, and where a capital follows a small
/// letter.
fn split(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut last = ' ';
    let text = &text.replace('’', "'").replace("n't", "n not").replace('\'', "");
    for c in text.chars() {
        let is_new = last.is_lowercase() && c.is_uppercase() && last != 'x'
            || last.is_ascii_digit() != c.is_ascii_digit();
        if is_new {
            spaced.push(' ');
        }
        match c {
            '#' => spaced.push_str(" no "),
            '×' => spaced.push_str(" x "),
            _ => spaced.push(c),
        }
        last = c;
    }
    // A word in mixed case, such as "WIDth", stays whole.
    let plain = fold(text);
    let folded = if meaning(plain.trim()).is_some() { plain } else { fold(&spaced) };
    let words = folded.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(Into::into).collect()
}
