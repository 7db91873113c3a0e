//! Helps tests to say how a file is read.

use std::path::Path;

use super::load::Loaded;
use super::{ReadError, ReadOptions, load, parse_size};
use crate::document::Document;
use crate::wording::words;

/// Makes options of words such as `9x9`, `columns=width,height`, `problem=2` and `rotate`. A last
/// word `material=` takes the rest of the text.
pub fn options(words: &str) -> ReadOptions {
    let (words, material) =
        words.split_once("material=").map_or((words, None), |(a, b)| (a, Some(b.into())));
    let mut options = ReadOptions { material, ..ReadOptions::default() };
    for word in words.split_whitespace() {
        match word.split_once('=') {
            Some(("columns", columns)) => options.columns = Some(columns.parse().unwrap()),
            Some((_, problem)) => options.problem = Some(problem.parse().unwrap()),
            None if word == "rotate" => options.rotate = true,
            None => options.bin = Some(parse_size(word).unwrap()),
        }
    }
    options
}

pub fn read(bytes: impl AsRef<[u8]>, words: &str) -> Result<Loaded, ReadError> {
    load(bytes.as_ref(), Path::new("-"), &options(words))
}

/// The size of each item, in a square bin.
pub fn sizes(bytes: impl AsRef<[u8]>) -> String {
    let items = read(bytes, "20x20").unwrap().document.items;
    Vec::from_iter(items.iter().map(|entry| words::size(entry.size))).join(" ")
}

/// Lists the items as in "2 of 6×4 door turns, 3×1 stays".
pub fn items(document: &Document) -> String {
    let groups = document.items.chunk_by(|a, b| a == b).map(|group| {
        let count = if group.len() > 1 { format!("{} of ", group.len()) } else { String::new() };
        let name = group[0].name.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
        let rotate = group[0].rotate.map_or("", |rotate| if rotate { " turns" } else { " stays" });
        format!("{count}{}{name}{rotate}", words::size(group[0].size))
    });
    Vec::from_iter(groups).join(", ")
}

/// Reads each file, and reports together all whose outcome `is_right` rejects. With no `words`, the
/// bin is a square.
fn assert_all(
    words: &str,
    cases: &[(impl AsRef<[u8]>, &str)],
    outcome: impl Fn(Result<Loaded, ReadError>) -> String,
    is_right: impl Fn(&str, &str) -> bool,
) {
    let wrong = cases.iter().filter_map(|(bytes, expected)| {
        let found = outcome(read(bytes, if words.is_empty() { "20x20" } else { words }));
        let text = str::from_utf8(bytes.as_ref()).unwrap_or("a workbook");
        (!is_right(&found, expected))
            .then(|| format!("{text:?}\n  gave {found}\n  and not {expected}\n"))
    });
    let wrong = String::from_iter(wrong);
    assert!(wrong.is_empty(), "{wrong}");
}

/// Asserts that each file gives these [`items`].
pub fn assert_reads(words: &str, cases: &[(impl AsRef<[u8]>, &str)]) {
    let outcome = |read: Result<Loaded, _>| {
        read.map_or_else(|why: ReadError| why.to_string(), |loaded| items(&loaded.document))
    };
    assert_all(words, cases, outcome, |found, expected| found == expected);
}

/// Asserts that each file is refused with a message that has this text in it.
pub fn assert_refuses(words: &str, cases: &[(impl AsRef<[u8]>, &str)]) {
    let outcome =
        |read: Result<_, ReadError>| read.map_or_else(|why| why.to_string(), |_| "no error".into());
    assert_all(words, cases, outcome, |found, expected| found.contains(expected));
}

/// Asserts that each file is read with a warning that has this text in it, or with no warning if the
/// text is empty.
pub fn assert_warns(words: &str, cases: &[(impl AsRef<[u8]>, &str)]) {
    let outcome = |read: Result<Loaded, _>| {
        read.map_or_else(|_| "an error".into(), |loaded| loaded.warnings.join("; "))
    };
    assert_all(words, cases, outcome, |found, expected| {
        found.contains(expected) && found.is_empty() == expected.is_empty()
    });
}
