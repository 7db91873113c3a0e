//! Finds a workbook's hidden rows, merged cells and formulas with no result in its XML, because
//! calamine does not report them all.

use std::io::{self, BufReader, Read, Write};
use std::ops::RangeInclusive;

use quick_xml::events::{BytesStart, Event};

use super::table::{Covered, Layout};

/// What has been found in one sheet. Rows count from 1, and columns from 0.
#[derive(Default)]
pub struct Findings {
    hidden: Vec<RangeInclusive<usize>>,
    merges: Vec<(RangeInclusive<usize>, RangeInclusive<usize>)>,
}

impl Findings {
    pub fn hide(&mut self, rows: RangeInclusive<usize>) {
        self.hidden.push(rows);
    }

    pub fn merge(&mut self, rows: RangeInclusive<usize>, columns: RangeInclusive<usize>) {
        self.merges.push((rows, columns));
    }

    /// Lists the merges row by row, down to `last_row`. Returns `None` if that would take more than
    /// `room` entries, and otherwise takes them from it.
    pub fn layout(mut self, last_row: usize, room: &mut u64) -> Option<Layout> {
        let mut covered = Vec::new();
        for (rows, columns) in self.merges {
            for row in *rows.start()..=last_row.min(*rows.end()) {
                *room = room.checked_sub(1)?;
                let is_from_above = row > *rows.start();
                let first = columns.start().saturating_add(usize::from(!is_from_above));
                covered.push(Covered { row, columns: first..=*columns.end(), is_from_above });
            }
        }
        covered.sort_by_key(|merge| merge.row);
        self.hidden.sort_by_key(|rows| *rows.start());
        Some(Layout { hidden: self.hidden, covered })
    }
}

pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let found =
        all.with_checks(false).flatten().find(|found| found.key.local_name().as_ref() == name)?;
    let text = quick_xml::escape::unescape(&found.value).ok()?;
    Some(text.into_owned())
}

pub fn is_set(tag: &BytesStart, name: &str) -> bool {
    attribute(tag, name).is_some_and(|value| value == "1" || value == "true")
}

/// Calls `visit` with each opening tag of an XML text, and its name without a prefix. A fault in
/// the XML ends the visits, and is left for calamine to report.
pub fn for_each_tag(xml: impl Read, mut visit: impl FnMut(&str, &BytesStart)) {
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(xml)), Vec::new());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(tag) | Event::Empty(tag)) => visit(tag.local_name().as_ref(), &tag),
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
    }
}

/// Reads the XML of one sheet of an .xlsx file.
pub fn of_xlsx_sheet(xml: impl Read) -> Findings {
    let (mut findings, mut row) = (Findings::default(), 0_usize);
    for_each_tag(xml, |name, tag| match name {
        "row" => {
            row = attribute(tag, "r")
                .and_then(|number| number.parse().ok())
                .unwrap_or(row.saturating_add(1));
            if is_set(tag, "hidden") {
                findings.hide(row..=row);
            }
        }
        "mergeCell" => {
            let range = attribute(tag, "ref").unwrap_or_default();
            if let Some((Some(first), Some(last))) =
                range.split_once(':').map(|(a, b)| (cell_at(a), cell_at(b)))
            {
                findings.merge(first.0..=last.0, first.1..=last.1);
            }
        }
        _ => {}
    });
    findings
}

/// The row and the column of a cell's name, such as "B3".
fn cell_at(name: &str) -> Option<(usize, usize)> {
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let column = letters.chars().filter(|&c| c != '$').try_fold(0_usize, |column, letter| {
        column.checked_mul(26)?.checked_add(letter.to_digit(36)?.checked_sub(9)? as usize)
    });
    Some((digits.parse().ok()?, column?.checked_sub(1)?))
}

/// Notes whether the bytes that are written to it mention a hidden row or a merged cell. That is
/// much faster than parsing them, and most sheets have neither.
#[derive(Default)]
pub struct Sniffer {
    pub has_found: bool,
    window: Vec<u8>,
}

impl Write for Sniffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const SIGNS: [&str; 5] =
            ["mergeCell", "hidden=\"1", "hidden=\"t", "hidden='1", "hidden='t"];
        if !self.has_found {
            // The end of the earlier bytes is kept, because a sign may begin there.
            self.window.drain(..self.window.len().saturating_sub(16));
            self.window.extend(bytes);
            let has = |sign: &&str| memchr::memmem::find(&self.window, sign.as_bytes()).is_some();
            self.has_found = SIGNS.iter().any(has);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
