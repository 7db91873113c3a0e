//! `packlab check`: lists everything that keeps a document's placements from being a packing.

use std::io::Write;

use super::args::Check;
use super::input::Opened;
use super::{Exit, Failure};
use crate::wording::words;

/// The most faults that are listed. Many items on one spot would otherwise give a line for each
/// pair.
const MOST_CLASHES: usize = 10_000;

pub fn run(args: &Check, out: &mut impl Write) -> Result<Exit, Failure> {
    let document = Opened::new(&args.input)?.document;
    let mut lines = Vec::new();
    for (item, entry) in document.items.iter().enumerate() {
        match entry.place {
            None => lines.push(format!("{} is not placed", document.name_of(item))),
            Some(place) if place.rotated && !entry.pinned && !document.may_turn(entry) => {
                lines.push(format!("{} is turned, which is not allowed", document.name_of(item)));
            }
            Some(_) => {}
        }
    }
    let faults = document.faults(MOST_CLASHES);
    lines.extend(faults.iter().map(|&fault| words::fault(&document, fault)));
    if faults.len() == MOST_CLASHES {
        lines.push(format!("the list stops at {MOST_CLASHES} clashes; there may be more"));
    }
    if args.lmd {
        let loose = document.slides().into_iter();
        let loose = loose.filter(|slide| !(args.skip_pins && document.items[slide.item].pinned));
        lines.extend(loose.map(|slide| words::slide(&document, slide)));
    }

    if lines.is_empty() {
        let rule = if args.lmd { ", left-most downward" } else { "" };
        writeln!(out, "valid: {} placed{rule}", words::counted(document.items.len(), "item"))?;
        return Ok(Exit::Done);
    }
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))?;
    Ok(Exit::No)
}
