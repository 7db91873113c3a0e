//! Splits a benchmark's text into lines of words.

/// The most words that are kept of a line. No layout has more.
const MOST_WORDS: usize = 8;

/// A line that is neither blank nor a comment.
pub struct Line<'a> {
    /// Counted from 1.
    pub number: usize,
    /// The first few words. There is at least one.
    pub words: Vec<&'a str>,
}

impl Line<'_> {
    pub fn is_numbers(&self) -> bool {
        self.words.iter().all(|word| word.parse::<f64>().is_ok())
    }
}

/// Yields the text and the number of each line that is neither blank nor a comment.
pub fn filled(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let end = if text.contains('\n') { '\n' } else { '\r' };
    // Files from DOS may end with Ctrl+Z.
    let lines = (1..).zip(text.trim_end_matches(['\u{1a}', '\r', '\n']).split(end));
    lines.filter(|(_, line)| !matches!(line.trim_start().chars().next(), None | Some('#')))
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    filled(text).map(|(number, line)| Line { number, words: words(line) })
}

fn words(line: &str) -> Vec<&str> {
    // Splitting ASCII is several times faster.
    match line.is_ascii() && !line.contains('\x0b') {
        true => line.split_ascii_whitespace().take(MOST_WORDS).collect(),
        false => line.split_whitespace().take(MOST_WORDS).collect(),
    }
}
