//! Reads numbers as people write them in a cell: with a decimal point or comma, with thousands
//! marks, as a fraction, or with a unit.

/// A unit of length, in one standard spelling. Packlab never converts between units. It only checks
/// that a list uses the same one throughout.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unit(String);

impl Unit {
    /// Recognises a common unit in any of its spellings, such as "inches" or `"` for "in".
    pub fn known(text: &str) -> Option<Self> {
        let name = match text.trim().trim_matches(['(', ')', '[', ']', '.']).to_lowercase().as_str()
        {
            "mm" | "millimetres" | "millimeters" => "mm",
            "cm" | "centimetres" | "centimeters" => "cm",
            "m" | "metres" | "meters" => "m",
            "in" | "inch" | "inches" | "\"" | "″" | "”" => "in",
            "ft" | "foot" | "feet" | "'" | "′" => "ft",
            "px" | "pixels" => "px",
            "pt" | "points" => "pt",
            _ => return None,
        };
        Some(Self(name.into()))
    }

    /// Like [`Unit::known`], but any other text that is not empty is taken as a unit too.
    pub fn any(text: &str) -> Option<Self> {
        Self::known(text).or_else(|| (!text.is_empty()).then(|| Self(text.into())))
    }

    pub fn name(&self) -> String {
        self.0.clone()
    }
}

/// Splits a cell such as "600 mm" into its number and its unit. A cell that does not end in a known
/// unit is returned whole.
pub fn split_unit(cell: &str) -> (&str, Option<Unit>) {
    let number = cell.trim_end_matches(|c: char| !c.is_numeric());
    match &cell[number.len()..] {
        rest if rest.is_empty() || number.is_empty() => (cell, None),
        rest => Unit::known(rest).map_or((cell, None), |unit| (number, Some(unit))),
    }
}

/// Whether the cell looks like a number in any of the accepted styles. It may still fail to parse.
pub fn is_number(cell: &str) -> bool {
    let text = split_unit(cell).0;
    let is_part = |c: char| c.is_numeric() || " .,/-+eE'’⁄\u{a0}\u{202f}".contains(c);
    text.chars().all(is_part)
        && text.contains(char::is_numeric)
        && text.matches('/').count() < 2
        && text.matches('-').count() < 2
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

    /// Notes that the list uses a decimal point or a decimal comma, if this cell has one that
    /// cannot be a thousands mark.
    pub fn learn_from(&mut self, cell: &str) {
        let text = split_unit(cell).0;
        if let Some(at) = text.rfind(['.', ','])
            && is_number(text)
            && !is_grouped(text, &['.'])
            && !is_grouped(text, &[','])
        {
            *(if text[at..].starts_with('.') { &mut self.point } else { &mut self.comma }) = true;
        }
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

/// Reads a fraction written as "3/4", "23 1/2", "23-1/2" or "23½".
fn fraction(text: &str) -> Option<rust_decimal::Decimal> {
    const SIGNS: [(char, &str); 7] = [
        ('½', "1/2"),
        ('¼', "1/4"),
        ('¾', "3/4"),
        ('⅛', "1/8"),
        ('⅜', "3/8"),
        ('⅝', "5/8"),
        ('⅞', "7/8"),
    ];
    let spelt = SIGNS
        .iter()
        .find_map(|&(sign, parts)| Some(format!("{} {parts}", text.strip_suffix(sign)?)));
    let (front, below) = spelt.as_deref().unwrap_or(text).trim().split_once(['/', '⁄'])?;
    let (whole, above) = front.rsplit_once([' ', '\u{a0}', '-']).unwrap_or(("0", front));
    let [whole, above, below] = [whole, above, below].map(|part| part.trim().parse::<u32>().ok());
    // A fraction must be less than 1, because "231/2" is more likely "23 1/2" with its space lost.
    let (whole, above, below) = (whole?, above?, below.filter(|&below| Some(below) > above)?);
    Some(
        rust_decimal::Decimal::from(above) / rust_decimal::Decimal::from(below)
            + rust_decimal::Decimal::from(whole),
    )
}
