//! Writes the lines of `packlab trace`: one JSON object for each step of a search.

use std::fmt::{self, Display};

use super::json_write::string;
use crate::document::Decimal;
use crate::model::Rect;
use crate::search::{Branch, Event, Search};
use crate::wording::Narrator;

/// The line of JSON for `event`, which must be the event that `search` has just returned.
pub fn trace_line(search: &Search, event: Event, narrator: Narrator) -> impl Display {
    let name = match event {
        Event::Point(_) | Event::Step(_) => "point",
        Event::Covered(_) => "covered",
        Event::Reject(..) => "reject",
        Event::Take(Branch::Place(_)) => "place",
        Event::Take(Branch::Dummy(_)) => "dummy",
        Event::Take(Branch::Add(_)) => "add",
        Event::Take(Branch::AddDummy(_)) => "add_dummy",
        Event::Cut(_) => "cut",
        Event::Backtrack(_) => "backtrack",
        Event::InnerStart => "inner_start",
        Event::InnerEnd => "inner_end",
        Event::Found => "found",
        Event::Exhausted => "exhausted",
    };
    let rect = narrator.real_rect(event);
    let corner = match event {
        Event::Point(point) | Event::Step(point) | Event::Covered(point) => Some(point),
        _ => rect.map(Rect::corner),
    };
    fmt::from_fn(move |f| {
        let (step, depth) = (search.stats().steps, search.depth());
        write!(f, "{{\"step\": {step}, \"event\": \"{name}\", \"depth\": {depth}")?;
        if let Some(corner) = corner {
            write!(f, ", \"x\": {}, \"y\": {}", Decimal(corner.x), Decimal(corner.y))?;
        }
        if let Some(rect) = rect {
            write!(
                f,
                ", \"width\": {}, \"height\": {}",
                Decimal(rect.width()),
                Decimal(rect.height())
            )?;
        }
        writeln!(f, ", \"reason\": {}}}", string(&narrator.sentence(event)))
    })
}
