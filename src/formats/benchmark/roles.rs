//! Works out what each number on an item's line is. Benchmarks have no titles, so it goes by what
//! the numbers are like: serial numbers count up, copies are few, and a value grows with the area.

use super::lines::Line;
use crate::formats::list::{Columns, Field};
use crate::formats::parse::small_whole;

/// A column whose numbers are all at most this is taken for a count, whatever else it could be.
const FEW: f64 = 20.0;
/// The same, if nothing suggests that the column is a value.
const SOME: f64 = 100.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Number,
    Width,
    Height,
    Count,
    /// The fewest copies that are wanted. The most copies follow.
    Least,
    Most,
    Value,
    Unused,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Role::Number => "number",
            Role::Width => "width",
            Role::Height => "height",
            Role::Count => "count",
            Role::Least => "least count",
            Role::Most => "greatest count",
            Role::Value => "value",
            Role::Unused => "unused",
        }
    }
}

/// The roles that the user has given with `--columns`, if they suit lines of this many words.
pub fn asked(columns: &Columns, words: usize) -> Option<Vec<Role>> {
    let length = if columns.has(Field::Width) { Role::Height } else { Role::Width };
    let role = |at| match columns.at(at) {
        Some(Field::Width) => Role::Width,
        Some(Field::Height) => Role::Height,
        Some(Field::Length) => length,
        Some(Field::Count) => Role::Count,
        _ => Role::Unused,
    };
    let named = columns.0.len();
    (!columns.has(Field::Size) && (named == words || (3..words).contains(&named)))
        .then(|| (0..words).map(role).collect())
}

/// The roles as `--columns` takes them.
pub fn as_option(roles: &[Role]) -> String {
    let name = |role: &Role| match role {
        Role::Width | Role::Height | Role::Count => role.name(),
        _ => "_",
    };
    Vec::from_iter(roles.iter().map(name)).join(",")
}

/// The roles of a line's words, or else the two readings that are equally likely.
pub type Guess = Result<Vec<Role>, [Vec<Role>; 2]>;

/// The numbers of the items' lines, which all have the same number of words.
pub struct Numbers {
    /// A word that is not a number is NaN.
    columns: Vec<Vec<f64>>,
    /// The greatest width and height among the bins.
    bin: [f64; 2],
    counts_bins: bool,
}

impl Numbers {
    pub fn new(items: &[Line], bin: [f64; 2], counts_bins: bool) -> Self {
        let number = |word: &str| {
            small_whole(word).map_or_else(|| word.parse().unwrap_or(f64::NAN), f64::from)
        };
        let words = items.first().map_or(0, |line| line.words.len());
        let column = |at: usize| items.iter().map(|line| number(line.words[at])).collect();
        // Two words are the sides, whatever they are like.
        let columns =
            (0..words).map(|at| if words > 2 { column(at) } else { Vec::new() }).collect();
        Self { columns, bin, counts_bins }
    }

    pub fn guess(&self) -> Guess {
        let words = self.columns.len();
        if words < 3 {
            return Ok(vec![Role::Width, Role::Height]);
        }
        let has_area = |sides: usize| {
            self.columns[0].len() > 1 && (sides + 2..words).any(|at| self.is_area(at, sides))
        };
        if words > 3 && self.columns[0].len() > 1 && self.is_area(0, 1) && !self.is_serial() {
            return self.after(Some(Role::Value));
        }
        let is_numbered = match self.is_serial() {
            true => words == 3 || has_area(1) || !has_area(0) && (self.fit(1) || !self.fit(0)),
            false => words > 3 && !has_area(0) && self.has_labels(),
        };
        self.after(is_numbered.then_some(Role::Number))
    }

    /// Whether the first column counts up from 0 or 1.
    fn is_serial(&self) -> bool {
        let counts_from = |start: u32| {
            self.columns[0].iter().zip(start..).all(|(&id, next)| id == f64::from(next))
        };
        counts_from(1) || counts_from(0)
    }

    /// Whether the first column labels the items in some other way: with words, with numbers in
    /// even steps or shuffled, or with numbers that cannot be widths.
    fn has_labels(&self) -> bool {
        let ids = &self.columns[0];
        let mut sorted = ids.clone();
        sorted.sort_by(f64::total_cmp);
        let steps = || sorted.windows(2).map(|pair| pair[1] - pair[0]);
        let are_distinct = steps().all(|step| step > 0.0);
        let are_even = ids.len() > 1 && steps().all(|step| step == sorted[1] - sorted[0]);
        let has_value =
            (2..self.columns.len()).any(|at| !self.is_few(at) && self.follows_area(at, 0));
        let suits_labels = self.fit(1) && self.is_few(3) && !has_value;
        ids.iter().any(|id| id.is_nan())
            || are_distinct && self.fit(1) && !self.fit(0)
            || are_distinct
                && suits_labels
                && (are_even && ids.len() > 2
                    || *ids == sorted && self.is_few(0) && !self.is_few(2) && !self.is_few(1))
    }

    /// The roles, if the sides come first or after one word with this role.
    fn after(&self, first: Option<Role>) -> Guess {
        let sides = usize::from(first.is_some());
        let (a, b) = (sides + 2, sides + 3);
        let with = |rest: &[Role]| {
            let known =
                first.into_iter().chain([Role::Width, Role::Height]).chain(rest.iter().copied());
            Vec::from_iter(known.chain(std::iter::repeat(Role::Unused)).take(self.columns.len()))
        };
        let is_value = |at| {
            self.is_area(at, sides)
                || !self.is_few(at) && self.follows_area(at, sides)
                || self.has_fractions(at)
        };
        // The role of the only number after the sides, or `None` if it could be either.
        let alone = |at| {
            let could_all_fit = self.could_all_fit(at, sides);
            if self.is_area(at, sides) || self.has_fractions(at) {
                Some(Role::Value)
            } else if self.counts_bins || self.is_few(at) {
                Some(Role::Count)
            } else if self.follows_area(at, sides) {
                let is_clear =
                    self.columns[at].len() > 2 && self.greatest(at) > SOME && !could_all_fit;
                is_clear.then_some(Role::Value)
            } else {
                (self.greatest(at) <= SOME || could_all_fit).then_some(Role::Count)
            }
        };
        let has_zero = |at: usize| self.columns[at].contains(&0.0);
        let is_of_words = |at: usize| self.columns[at].iter().all(|number| number.is_nan());
        let rest = (a..self.columns.len()).take_while(|&at| at == a || !is_of_words(at)).count();
        match rest {
            0 => Ok(with(&[])),
            // Two columns that both have a 0 are the position in a known solution.
            2 if has_zero(a) && has_zero(b) => Ok(with(&[])),
            2 if self.greatest(a) == 0.0 => Ok(with(&[Role::Least, Role::Most])),
            _ if rest == 1 || rest == 2 && self.greatest(b) == 0.0 => match alone(a) {
                Some(role) => Ok(with(&[role])),
                None => Err([with(&[Role::Count]), with(&[Role::Value])]),
            },
            2 => {
                let both = [with(&[Role::Count, Role::Value]), with(&[Role::Value, Role::Count])];
                let sum = |at: usize| self.columns[at].iter().sum::<f64>();
                let is_far_below =
                    |small, large| !self.is_few(large) && 3.0 * sum(small) <= sum(large);
                let is_first = match () {
                    () if is_value(a) != is_value(b) => is_value(b),
                    () if first.is_some() && self.is_few(a) => true,
                    () if self.is_few(a) != self.is_few(b) => self.is_few(a),
                    () if is_far_below(a, b) || is_far_below(b, a) => is_far_below(a, b),
                    () if self.follows_area(a, sides) != self.follows_area(b, sides) => {
                        self.follows_area(b, sides)
                    }
                    () if self.columns[a] == self.columns[b] => true,
                    () => return Err(both),
                };
                Ok(both[usize::from(!is_first)].clone())
            }
            _ if is_value(a) && !is_value(b) => Ok(with(&[Role::Value, Role::Count])),
            _ if is_value(b) && !is_value(a) => Ok(with(&[Role::Count, Role::Value])),
            // Cui's files have a count, a flag and a value. Beasley's and 2DPackLib's have the
            // least and the greatest count, and a value.
            _ if !has_zero(a) && self.greatest(b) <= 1.0 => {
                Ok(with(&[Role::Count, Role::Unused, Role::Value]))
            }
            _ => Ok(with(&[Role::Least, Role::Most, Role::Value])),
        }
    }

    /// Each item's width and height, if they are in the column `sides` and the next, with its number
    /// in the column `at`.
    fn rows(&self, at: usize, sides: usize) -> impl Iterator<Item = (f64, f64, f64)> {
        let [widths, heights, own] = [sides, sides + 1, at].map(|column| &self.columns[column]);
        (0..own.len()).map(move |row| (widths[row], heights[row], own[row]))
    }

    /// Whether every item fits the bin, one way or the other.
    fn fit(&self, sides: usize) -> bool {
        let [across, up] = self.bin;
        let fits = |width, height| width > 0.0 && height > 0.0 && width <= across && height <= up;
        self.rows(0, sides).all(|(width, height, _)| fits(width, height) || fits(height, width))
    }

    /// Whether the bin has room for as many copies of each item as the column says.
    fn could_all_fit(&self, at: usize, sides: usize) -> bool {
        let room = self.bin[0] * self.bin[1];
        room.is_finite()
            && self.rows(at, sides).all(|(width, height, count)| width * height * count <= room)
    }

    fn greatest(&self, at: usize) -> f64 {
        self.columns[at].iter().copied().fold(0.0, f64::max)
    }

    fn is_few(&self, at: usize) -> bool {
        self.greatest(at) <= FEW
    }

    fn has_fractions(&self, at: usize) -> bool {
        self.columns[at].iter().any(|number| number.fract() > 0.0)
    }

    /// Whether the column is each item's area. On one line of small numbers that may be chance.
    fn is_area(&self, at: usize, sides: usize) -> bool {
        let is_telling = self.columns[at].len() > 1 && self.greatest(at) > 1.0 || !self.is_few(at);
        is_telling && self.rows(at, sides).all(|(width, height, value)| value == width * height)
    }

    /// Whether the column is roughly a multiple of each item's area, as values mostly are.
    fn follows_area(&self, at: usize, sides: usize) -> bool {
        let ratios = self.rows(at, sides).map(|(width, height, value)| value / (width * height));
        let (least, most) = ratios
            .fold((f64::MAX, 0.0_f64), |(least, most), ratio| (least.min(ratio), most.max(ratio)));
        let varies = self.columns[at].iter().any(|&value| value != self.columns[at][0]);
        varies && least >= 0.15 && most <= 6.0 * least
    }
}
