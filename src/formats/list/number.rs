//! Reads numbers as people write them in a cell: with a decimal point or comma, with thousands
//! marks, as a fraction, with a unit, in feet and inches, or as two sides with an x between them.

use crate::formats::parse::fraction;

/// A unit of length, in one standard spelling. Packlab converts only feet to inches. Otherwise it
/// checks that a list uses the same unit throughout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unit(&'static str);

/// The spellings of each unit, with the standard one first.
const UNITS: [&[&str]; 9] = [
    &["mm", "millimetres", "millimeters", "millimeter", "millimetri", "milimetros"],
    &[
        "in",
        "\"",
        "inch",
        "inches",
        "''",
        "″",
        "′′",
        "”",
        "zoll",
        "pouces",
        "pulgadas",
        "pollici",
        "polegadas",
    ],
    &["cm", "centimetres", "centimeters", "centimeter", "zentimeter", "centimetri", "centimetros"],
    &["ft", "'", "foot", "feet", "′", "’"],
    &["px", "pixels", "pixel"],
    &["m", "metres", "meters", "meter"],
    &["pt", "points"],
    &["dm"],
    &["yd", "yards"],
];

impl Unit {
    pub const INCH: Self = Self("in");
    pub const FOOT: Self = Self("ft");

    /// Recognises a common unit in any of its spellings, such as "inches" or `"` for "in".
    pub fn known(text: &str) -> Option<Self> {
        let text = text.trim().trim_matches(['(', ')', '[', ']', '.']);
        let has = |names: &&&[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(text));
        UNITS.iter().find(has).map(|names| Self(names[0]))
    }

    pub fn name(self) -> &'static str {
        self.0
    }
}

/// A length as a cell gives it, split into parts that have not been parsed yet.
#[derive(Clone, Copy)]
pub struct Measure<'a> {
    /// The feet, if the cell gives both feet and inches. `number` is then the inches.
    pub feet: Option<&'a str>,
    pub number: &'a str,
    pub unit: Option<Unit>,
}

impl<'a> Measure<'a> {
    /// Splits a cell such as `600 mm`, `~ 707,1` or `5' 4 1/2"`. Any other text is kept whole.
    pub fn of(cell: &'a str) -> Self {
        // Most cells are a simple number, alone or followed by a unit.
        let (number, rest) = cell.split_at(simple_length(cell));
        let unit = UNITS
            .iter()
            .map(|names| Unit(names[0]))
            .find(|unit| !rest.is_empty() && unit.0 == rest.trim_ascii_start());
        if !number.is_empty() && (rest.is_empty() || unit.is_some()) {
            return Self { feet: None, number, unit };
        }
        // SketchUp puts a tilde before a length that it has rounded.
        let cell = cell.strip_prefix(['~', '≈']).map_or(cell, str::trim_start);
        let digits = cell.trim_end_matches(|c: char| !c.is_numeric());
        let rest =
            Some(&cell[digits.len()..]).filter(|rest| !rest.is_empty() && !digits.is_empty());
        let unit = rest.and_then(Unit::known);
        let number = if unit.is_some() { digits } else { cell };
        let whole = Self { feet: None, number, unit };
        whole.in_feet_and_inches().unwrap_or(whole)
    }

    fn in_feet_and_inches(self) -> Option<Self> {
        let (feet, rest) = self.number.split_at(self.number.find(|c: char| !c.is_ascii_digit())?);
        let (mark, inches) = rest.split_at(rest.find(char::is_numeric)?);
        let mark = mark.trim_matches([' ', '-']);
        // In Switzerland an apostrophe marks thousands, as in 1'300.
        let could_be_thousands = inches.bytes().take_while(u8::is_ascii_digit).count() > 2;
        let is_both = !feet.is_empty()
            && !mark.is_empty()
            && !could_be_thousands
            && self.unit.is_none_or(|unit| unit == Unit::INCH)
            && Unit::known(mark) == Some(Unit::FOOT);
        is_both.then_some(Self { feet: Some(feet), number: inches, unit: Some(Unit::INCH) })
    }
}

/// The length of the digits that the text begins with, with one point or comma among them at most.
fn simple_length(text: &str) -> usize {
    let digits = |bytes: &[u8]| bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let whole = digits(text.as_bytes());
    match &text.as_bytes()[whole..] {
        [b'.' | b',', rest @ ..] if whole > 0 && digits(rest) > 0 => whole + 1 + digits(rest),
        _ => whole,
    }
}

/// The mark in a number such as "2.5" or "2,50", which can only be a decimal mark.
fn sure_mark(text: &str) -> Option<u8> {
    let at = text.bytes().position(|byte| !byte.is_ascii_digit())?;
    (simple_length(text) == text.len() && text.len() - at != 4).then(|| text.as_bytes()[at])
}

pub fn is_digits(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cell looks like a number in any of the accepted styles. It may still fail to parse.
pub fn is_number(cell: &str) -> bool {
    let text = Measure::of(cell).number;
    if simple_length(text) == text.len() {
        return !text.is_empty();
    }
    let is_part = |c: char| c.is_numeric() || " .,/-+eE'’⁄\u{a0}\u{202f}".contains(c);
    text.chars().all(is_part)
        && text.contains(char::is_numeric)
        && text.matches('/').count() < 2
        && text.matches('-').count() < 2
}

/// Splits a cell such as `600 x 400` or `600×400×18 mm` into its two or three numbers.
pub fn sides_in(cell: &str) -> Option<Vec<&str>> {
    // The x of the unit "px" separates nothing.
    let signs = cell.match_indices(['x', 'X', '×', '*']);
    let signs = signs.filter(|&(at, _)| !cell[..at].ends_with(['p', 'P']));
    let word = cell.match_indices(" by ").filter(|_| !cell.contains(['x', 'X', '×', '*']));
    let (mut parts, mut from) = (Vec::new(), 0);
    for (at, sign) in signs.chain(word).take(3) {
        parts.push(cell[from..at].trim());
        from = at + sign.len();
    }
    parts.push(cell[from..].trim());
    (matches!(parts.len(), 2 | 3) && parts.iter().all(|part| is_number(part))).then_some(parts)
}

/// How many numbers the cell holds: one, several as in `600x400`, or none.
pub fn numbers_in(cell: &str) -> usize {
    if is_number(cell) { 1 } else { sides_in(cell).map_or(0, |sides| sides.len()) }
}

/// Which decimal marks a list is seen to use. That settles numbers such as "1,200", whose mark
/// could be either a decimal mark or a thousands mark.
#[derive(Clone, Copy, Debug)]
pub struct DecimalMarks {
    /// Whether some width or height in the list has a point that can only be a decimal mark.
    point: bool,
    /// Whether some width or height in the list has a comma that can only be a decimal mark.
    comma: bool,
    /// Whether cells are separated by semicolons, as they are in countries where a point may mark
    /// thousands.
    has_semicolons: bool,
}

/// A number rewritten with a decimal point and no thousands marks, as [`crate::formats::parse`]
/// expects.
pub struct PlainNumber {
    pub text: String,
    /// Whether a point or comma was taken for a thousands mark only because of the list's other
    /// numbers. The user is warned of that.
    pub is_inferred: bool,
}

impl DecimalMarks {
    pub fn new(delimiter: u8) -> Self {
        Self { point: false, comma: false, has_semicolons: delimiter == b';' }
    }

    /// Notes that the list uses a decimal point or a decimal comma, if this number has one that
    /// cannot be a thousands mark.
    pub fn learn_from(&mut self, text: &str) {
        if let Some(mark) = sure_mark(text) {
            *(if mark == b'.' { &mut self.point } else { &mut self.comma }) = true;
        } else if let Some(at) = text.rfind(['.', ','])
            && is_number(text)
            && !is_grouped(text, &['.'])
            && !is_grouped(text, &[','])
        {
            *(if text[at..].starts_with('.') { &mut self.point } else { &mut self.comma }) = true;
        }
    }

    /// Takes the point for the decimal mark, unless some number has shown which mark is used.
    pub fn presume_a_point(&mut self) {
        self.point |= !self.comma;
    }

    /// Rewrites a number with a decimal point and no thousands marks. Returns `None` if nothing
    /// settles whether its point or comma is a decimal or a thousands mark. Text that is not a
    /// number is returned unchanged, for the parser to refuse.
    pub fn plain(self, text: &str) -> Option<PlainNumber> {
        let certain = |text: String| Some(PlainNumber { text, is_inferred: false });
        let digits = |text: &str| text.replace(|c: char| !c.is_ascii_digit(), "");
        if text.bytes().all(|byte| byte.is_ascii_digit()) {
            return certain(text.into());
        }
        if sure_mark(text).is_some() {
            return certain(text.replace(',', "."));
        }
        if let Some(value) = fraction(text) {
            return certain(value.to_string());
        }
        for (mark, is_decimal, other_is) in
            [('.', self.point, self.comma), (',', self.comma, self.point)]
        {
            if is_grouped(text, &[mark]) && text.matches(mark).count() == 1 {
                let is_usual = mark == '.' && !self.has_semicolons;
                return match (is_decimal, other_is) {
                    (false, true) => Some(PlainNumber { text: digits(text), is_inferred: true }),
                    (_, false) if is_decimal || is_usual => certain(text.replace(',', ".")),
                    _ => None,
                };
            }
        }
        const SPACERS: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\'', '’'];
        if [&SPACERS[..], &['.'], &[',']].iter().any(|marks| is_grouped(text, marks)) {
            return certain(digits(text));
        }
        let Some(at) = text.rfind(['.', ',']).filter(|_| is_number(text)) else {
            return certain(text.into());
        };
        let (whole, other) = (&text[..at], if text[at..].starts_with('.') { ',' } else { '.' });
        match is_grouped(whole, &SPACERS) || is_grouped(whole, &[other]) {
            true => certain(format!("{}.{}", digits(whole), &text[at + 1..])),
            false if whole.contains(['.', ',']) => certain(text.into()),
            false => certain(text.replace(',', ".")),
        }
    }
}

/// Whether the text could be a whole number with one of `marks` between its thousands, as in 1,200.
fn is_grouped(text: &str, marks: &[char]) -> bool {
    let is_group = |(at, group): (usize, &str)| {
        let is_sized = if at == 0 {
            (1..=3).contains(&group.len()) && !group.starts_with('0')
        } else {
            group.len() == 3
        };
        is_sized && group.bytes().all(|byte| byte.is_ascii_digit())
    };
    text.contains(marks) && text.split(marks).enumerate().all(is_group)
}
