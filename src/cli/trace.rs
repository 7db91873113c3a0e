//! `packlab trace`: prints a line of JSON for each step of a search, until it finds a packing or
//! proves that there is none.

use std::io::Write;

use super::args::Trace;
use super::input::Opened;
use super::{Exit, Failure};
use crate::formats::trace_line;
use crate::model::Instance;
use crate::search::{Event, Search};
use crate::wording::Narrator;

pub fn run(args: &Trace, out: &mut impl Write) -> Result<Exit, Failure> {
    let problem = Opened::new(&args.input)?.problem()?;
    let mut search = Search::new(args.method, &Instance::new(&problem));
    for _ in 0..args.max_steps.unwrap_or(u64::MAX) {
        let event = search.step();
        write!(out, "{}", trace_line(&search, event, Narrator::new(&problem)))?;
        if matches!(event, Event::Found | Event::Exhausted) {
            break;
        }
    }
    Ok(Exit::Done)
}
