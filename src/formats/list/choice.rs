//! Chooses the column for each field, by the columns' titles and by what the first rows hold.

use super::columns::{Columns, Field};
use super::number::{Measure, Unit, is_digits, is_number, sides_in};
use super::table::{Cells, Kind};
use super::title::Title;
use super::vocabulary::{Language, Word, flag};
use crate::formats::error::HeaderError;

/// One column of a header.
#[derive(Clone, Default)]
pub struct Column {
    /// The title as the file has it.
    pub text: String,
    pub title: Title,
    /// The title that stands over this column and its neighbours in a header of two rows.
    pub group: Title,
}

/// Chooses each field's column. `sample` is the first rows under the header. An error comes with
/// the columns if two of them have an equal claim to a side or to the count.
pub fn choose(columns: &[Column], sample: &[Cells]) -> (Columns, Option<HeaderError>) {
    let candidates = columns.iter().enumerate().filter_map(|(at, column)| {
        let values = sample.iter().map(|cells| cells.get(at)).filter(|cell| !cell.is_empty());
        Some(Candidate {
            at,
            column,
            head: column.title.head()?,
            values: values.collect(),
            has_sample: !sample.is_empty(),
            has_formula: sample.iter().any(|cells| cells.kind(at) == Kind::UnsavedFormula),
        })
    });
    let candidates = Vec::from_iter(candidates);
    let mut choice =
        Choice { candidates: &candidates, columns: Columns(vec![None; columns.len()]), tie: None };
    choice.take_dimensions(sample);
    let is_french = candidates.iter().any(|candidate| {
        choice.columns.at(candidate.at).is_some() && candidate.language() == Some(Language::French)
    });
    let has_other_name = candidates.iter().filter(|other| other.as_name().is_some()).count() > 1;
    choice.take(Field::Count, |candidate| candidate.as_count(is_french || has_other_name));
    choice.take(Field::Material, Candidate::as_material);
    for field in [Field::Rotate, Field::Grain, Field::Enabled, Field::Disabled] {
        choice.take(field, |candidate| candidate.as_switch(field));
    }
    choice.take(Field::Unit, Candidate::as_unit);
    choice.take(Field::Type, Candidate::as_type);
    choice.take(Field::Name, Candidate::as_name);
    (choice.columns, choice.tie)
}

/// Whether a cell in a column of types says that its row is stock.
pub fn says_stock(cell: &str) -> bool {
    let title = Title::of(cell);
    title.has(Word::Stock) && title.has_only(&[Word::Stock, Word::Panel])
}

struct Choice<'a> {
    candidates: &'a [Candidate<'a>],
    columns: Columns,
    tie: Option<HeaderError>,
}

impl<'a> Choice<'a> {
    /// The free column with the highest score. Of equal ones it is the first.
    fn best(
        &mut self,
        field: Field,
        score: impl Fn(&Candidate<'a>) -> Option<i32>,
    ) -> Option<&'a Candidate<'a>> {
        let free = self.candidates.iter().filter(|free| self.columns.at(free.at).is_none());
        let scored = Vec::from_iter(free.filter_map(|free| Some((score(free)?, free))));
        let top = scored.iter().map(|&(score, _)| score).max()?;
        let mut best = scored.iter().filter(|&&(score, _)| score == top).map(|&(_, best)| best);
        let first = best.next()?;
        if let Some(rival) = best.find(|rival| rival.values != first.values)
            && (field.is_side() || field == Field::Count)
            && !first.column.title.has_unknown
        {
            let titles = [first, rival].map(|candidate| candidate.column.text.clone());
            self.tie.get_or_insert(HeaderError::Rivals { field: field.name(), titles });
        }
        Some(first)
    }

    fn take(&mut self, field: Field, score: impl Fn(&Candidate<'a>) -> Option<i32>) {
        if let Some(best) = self.best(field, score) {
            self.columns.0[best.at] = Some(field);
        }
    }

    /// Chooses the two sides and the thickness.
    fn take_dimensions(&mut self, sample: &[Cells]) {
        let mut best = |field, word| Some((self.best(field, |it| it.as_dimension(word))?, field));
        let mut thickness = best(Field::Thickness, Word::Thickness);
        let depth = best(Field::Thickness, Word::Depth);
        let sides = [
            best(Field::Height, Word::Height),
            best(Field::Length, Word::Length),
            best(Field::Width, Word::Width),
        ];
        let mut sides = Vec::from_iter(sides.into_iter().flatten());
        if let [(a, _), (b, _), (c, _)] = sides[..] {
            let all = [a, b, c];
            let others = |one: usize| [all[(one + 1) % 3], all[(one + 2) % 3]];
            let is_least = |one: usize| {
                let value = |cells: &Cells, of: &Candidate| rough(cells.get(of.at));
                let mut rows = sample.iter().filter_map(|cells| {
                    let [own, b, c] =
                        [all[one], others(one)[0], others(one)[1]].map(|of| value(cells, of));
                    Some(own? < b?.min(c?))
                });
                rows.next().is_some_and(|first| first && rows.all(|is| is))
            };
            let is_odd =
                |&one: &usize| others(one).iter().all(|other| all[one].rank() < other.rank());
            let odd = (0..3).find(is_odd);
            let third = match odd {
                Some(odd) if all[odd].column.title.has_unknown || all[odd].values.is_empty() => odd,
                _ if thickness.is_some() => odd.unwrap_or(1),
                _ => odd.or((0..3).find(|&one| is_least(one))).unwrap_or(0),
            };
            let (candidate, _) = sides.remove(third);
            if odd.is_none() || is_least(third) && !candidate.column.title.has_unknown {
                thickness = thickness.or(Some((candidate, Field::Thickness)));
                // What is left is the face of a board, whose length lies along the sheet.
                if let [(_, height @ Field::Height), (_, Field::Length)] = &mut sides[..] {
                    *height = Field::Width;
                }
            }
        }
        let depth = depth.filter(|(depth, _)| !depth.column.title.has_unknown);
        match (&sides[..], depth) {
            // A shelf's sides may be given as its width and its depth.
            ([(_, side)], Some((depth, _))) if !depth.is_doubtful() => {
                sides.push((
                    depth,
                    if *side == Field::Width { Field::Height } else { Field::Width },
                ));
            }
            _ => thickness = thickness.or(depth),
        }
        if sides.len() < 2
            && let Some(size) = self.best(Field::Size, Candidate::as_size)
        {
            sides = vec![(size, Field::Size)];
        }
        for (candidate, field) in thickness.into_iter().chain(sides) {
            self.columns.0[candidate.at] = Some(field);
        }
    }
}

/// The whole part of the number in a cell, which is enough to tell a thickness from a side.
pub fn rough(cell: &str) -> Option<u64> {
    if is_digits(cell) {
        return cell.parse().ok();
    }
    let Measure { feet, number, .. } = Measure::of(cell);
    let is_fraction = |text: &str| text.contains('/') && !text.contains([' ', '-']);
    let mut groups = number.split(|c: char| !c.is_ascii_digit());
    let whole = if is_fraction(number) { 0 } else { groups.next()?.parse().unwrap_or(0_u64) };
    // A space or a mark before three digits, the last of them 0, most likely marks thousands.
    let has_thousands = groups.next().is_some_and(|next| next.len() == 3 && next.ends_with('0'));
    let whole = if has_thousands { whole.saturating_mul(1000) } else { whole };
    let feet = feet.and_then(|feet| feet.parse::<u64>().ok()).unwrap_or(0);
    is_number(cell).then(|| whole.saturating_add(feet.saturating_mul(12)))
}

/// A column whose title names some field. Each `as_` method scores its claim to one field.
struct Candidate<'a> {
    at: usize,
    column: &'a Column,
    head: Word,
    /// The column's cells in the sample, without the empty ones.
    values: Vec<&'a str>,
    has_sample: bool,
    has_formula: bool,
}

impl Candidate<'_> {
    fn has(&self, word: Word) -> bool {
        self.column.title.has(word)
    }

    fn is_doubtful(&self) -> bool {
        self.column.title.find(self.head).is_some_and(|known| known.is_doubtful)
    }

    fn language(&self) -> Option<Language> {
        self.column.title.find(self.head).map(|known| known.language)
    }

    fn has_numbers(&self) -> bool {
        self.has_formula || self.values.iter().any(|cell| is_number(cell))
    }

    fn all_are(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.values.is_empty() && self.values.iter().all(|cell| test(cell))
    }

    /// Whether the group over the column is about something else than the items.
    fn is_aside(&self) -> bool {
        self.column.group.has_any(&[Word::Other, Word::Stock])
    }

    /// The part of the score that is the same for every field: a column that is filled beats an
    /// empty one, and a title that is wholly understood beats one that is not.
    fn base(&self) -> i32 {
        let is_empty = self.has_sample && self.values.is_empty();
        let title = &self.column.title;
        -200 * i32::from(is_empty)
            - 100 * i32::from(title.has_unknown)
            - 40 * i32::from(self.is_aside())
    }

    /// Decides between plain titles of the same meaning: the surest, the shortest, the English one.
    fn plainness(&self) -> i32 {
        -4 * i32::from(self.is_doubtful()) - 2 * i32::from(self.column.title.len() > 1)
            + i32::from(self.language() == Some(Language::English))
    }

    /// How surely the column is one of the dimensions that are cut.
    fn rank(&self) -> (i32, bool, bool) {
        (self.base(), self.has(Word::Raw), !self.is_doubtful())
    }

    fn dimension_score(&self) -> i32 {
        let rawness =
            |title: &Title| i32::from(title.has(Word::Raw)) - i32::from(title.has(Word::Finished));
        let is_of_stock = self.has(Word::Stock) || self.has(Word::Total);
        self.base() - 60 * i32::from(is_of_stock)
            + 20 * rawness(&self.column.title)
            + 10 * rawness(&self.column.group)
            + self.plainness()
    }

    fn as_dimension(&self, word: Word) -> Option<i32> {
        let is_side = !matches!(word, Word::Thickness | Word::Depth);
        let needs_numbers =
            self.column.title.has_unknown || word == Word::Depth || !is_side && self.is_doubtful();
        let is_fit = self.head == word
            && (self.has_numbers() || !needs_numbers)
            && (is_side || !self.is_aside())
            && !self.all_are(|cell| sides_in(cell).is_some());
        is_fit.then(|| self.dimension_score())
    }

    fn as_size(&self) -> Option<i32> {
        let has_pairs = self.values.iter().any(|cell| sides_in(cell).is_some());
        (self.column.title.is_dimension() && has_pairs).then(|| self.dimension_score())
    }

    /// `may_be_nombre` says whether "nombre" is more likely the French count than the Spanish name.
    fn as_count(&self, may_be_nombre: bool) -> Option<i32> {
        let title = &self.column.title;
        let is_nombre =
            title.find(Word::Name).is_some_and(|name| name.language == Language::Spanish);
        let is_counted = self.has(Word::Number) || self.has(Word::Total) || is_nombre;
        let has_digits =
            self.values.iter().any(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        let may_be_numbers = has_digits || self.has_formula || self.values.is_empty();
        let score = match self.head {
            _ if self.has(Word::Stock) => return None,
            _ if title.has_unknown && !has_digits && !self.has_formula => return None,
            Word::Count => 30,
            // "Stück Nr." is a serial number.
            Word::Pieces if title.ends_with(Word::Number) || self.has(Word::Name) && !is_nombre => {
                return None;
            }
            // "Parts" over numbers may be part numbers.
            Word::Pieces if self.is_doubtful() && !is_counted && self.column.text.len() > 4 => {
                return None;
            }
            Word::Pieces if may_be_numbers => 20,
            Word::Amount => 10,
            Word::Name if is_nombre && may_be_nombre && self.all_are(is_digits) => 0,
            _ => return None,
        };
        Some(self.base() + score - 9 * i32::from(self.has(Word::Per)) + self.plainness())
    }

    fn as_material(&self) -> Option<i32> {
        let title = &self.column.title;
        let is_text = self.all_are(|cell| !is_number(cell) && flag(cell).is_none());
        // "Board" over "Oak" and "MDF" is a material, but over "Oak door" a name.
        let is_substance = |cell: &str| {
            let words = Title::of(&cell.replace(|c: char| c.is_ascii_digit(), ""));
            words.has(Word::Substance) && !words.has_unknown
        };
        let names_stock = title.has_any(&[Word::Substance, Word::Stock])
            || self.has(Word::Panel) && (self.has(Word::Type) || self.all_are(is_substance));
        let is_about_stock =
            title.has_only(&[Word::Substance, Word::Stock, Word::Panel, Word::Type]);
        let score = match self.head {
            _ if self.is_aside() => return None,
            Word::Material if self.has(Word::Type) => 10,
            Word::Material
                if title.has_any(&[Word::Description, Word::Reference, Word::Number]) =>
            {
                20
            }
            Word::Material => 30,
            _ if names_stock && is_about_stock && is_text => 0,
            _ => return None,
        };
        Some(self.base() + score)
    }

    /// Scores the column as one that says yes or no to turning, or to reading the row.
    fn as_switch(&self, field: Field) -> Option<i32> {
        let title = &self.column.title;
        let has_flags = self.values.iter().any(|cell| flag(cell).is_some());
        let is_fit = match field {
            Field::Rotate | Field::Grain => !title.has_unknown || has_flags,
            _ => {
                title.has_only(&[
                    Word::Enabled,
                    Word::Disabled,
                    Word::Not,
                    Word::Part,
                    Word::Raw,
                    Word::List,
                ]) && (has_flags || self.values.is_empty())
            }
        };
        (Field::named_by(title) == Some(field) && is_fit).then(|| self.base())
    }

    fn as_unit(&self) -> Option<i32> {
        let has_units = self.values.iter().any(|cell| Unit::known(cell).is_some());
        let is_fit = self.head == Word::Unit && self.column.title.len() == 1 && !self.has_numbers()
            || has_units && (self.has(Word::Unit) || self.head == Word::Pieces);
        is_fit.then(|| self.base())
    }

    /// Scores the column as one that tells items from stock, with nothing else in it.
    fn as_type(&self) -> Option<i32> {
        let says_item = |cell: &str| {
            Title::of(cell).has_only(&[Word::Part, Word::Pieces, Word::Panel, Word::Raw])
        };
        let is_fit = self.head == Word::Type
            // "Sheet" beside "Panel" alone may be two kinds of item.
&& self.values.iter().any(|cell| cell.eq_ignore_ascii_case("stock") || Title::of(cell).has_any(&[Word::Part, Word::Pieces]))
&& self.values.iter().any(|cell| says_item(cell))
            && self.all_are(|cell| says_item(cell) || says_stock(cell));
        is_fit.then(|| self.base())
    }

    fn as_name(&self) -> Option<i32> {
        let title = &self.column.title;
        let is_text = self.values.iter().any(|cell| !is_number(cell));
        let is_serial =
            self.values.iter().zip(1..).all(|(cell, number)| cell.parse() == Ok(number));
        let score = match self.head {
            Word::Part if self.has(Word::Number) && !self.column.text.contains('#') && !is_text => {
                return None;
            }
            Word::Part if self.has(Word::Type) || self.has(Word::Reference) => 0,
            Word::Part if self.has(Word::Number) || is_serial => 5,
            Word::Name | Word::Part if title.len() == 1 => 30,
            Word::Name | Word::Part | Word::Description => 20,
            Word::Pieces | Word::Panel if is_text => 10,
            Word::Reference if is_text => 0,
            _ => return None,
        };
        Some(self.base() + score)
    }
}
