//! Each search as a few lines of pseudocode, and the line that an event comes from.

use crate::search::{Branch, Cut, Event, Method, Phase};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Done,
    AreaCut,
    Choose,
    WidthCut,
    Loop,
    Reject,
    Take,
    Dummy,
    Backtrack,
}

use Role::*;

const MV: &[(Role, &str)] = &[
    (Done, "if no item is left: a packing"),
    (AreaCut, "if too little area is left: cut"),
    (Loop, "for each item left:"),
    (Loop, "   for each resting place:"),
    (Reject, "      if it cannot go there: reject"),
    (Take, "      else place it, and search on"),
    (Backtrack, "backtrack"),
];

const LMAO: &[(Role, &str)] = &[
    (Done, "if no item is left: a packing"),
    (AreaCut, "if too little area is left: cut"),
    (Choose, "p ← the left-most active point"),
    (WidthCut, "if an item is too wide now: cut"),
    (Loop, "for each distinct item left:"),
    (Reject, "   if it cannot go at p: reject"),
    (Take, "   else place it, and search on"),
    (Dummy, "put a dummy at p, and search on"),
    (Backtrack, "backtrack"),
];

const OUTER: &[(Role, &str)] = &[
    (Done, "if no item is left: the inner step"),
    (AreaCut, "if too little area is left: cut"),
    (Choose, "s ← the histogram's first step"),
    (WidthCut, "if an item is too wide now: cut"),
    (Loop, "for each distinct item left:"),
    (Reject, "   if it does not fit at s: reject"),
    (Take, "   else add it, and search on"),
    (Dummy, "add a dummy at s, and search on"),
    (Backtrack, "backtrack"),
];

const INNER: &[(Role, &str)] = &[
    (Done, "if no item is left: a packing"),
    (AreaCut, "if too little area is left: cut"),
    (Choose, "p ← the left-most active point"),
    (WidthCut, "if p is past an item's x: cut"),
    (Loop, "for each distinct item at p's x:"),
    (Reject, "   if it cannot go at p: reject"),
    (Take, "   else place it, and search on"),
    (Dummy, "put a dummy at p, and search on"),
    (Backtrack, "backtrack"),
];

pub struct Listing {
    pub title: &'static str,
    /// Each line, and whether it is the current one.
    pub lines: Vec<(&'static str, bool)>,
}

/// The listing of the phase that `event` belongs to.
pub fn listing(method: Method, phase: Phase, event: Option<Event>) -> Listing {
    let is_outer = phase == Phase::Outer || event == Some(Event::InnerStart);
    let (title, lines) = match method {
        Method::Mv => ("MV", MV),
        Method::Lmao => ("LMAO", LMAO),
        Method::Tsbp if is_outer => ("TSBP, outer step", OUTER),
        Method::Tsbp => ("TSBP, inner step", INNER),
    };
    let current = event.map(|event| match event {
        Event::Found | Event::InnerStart | Event::InnerEnd => Done,
        Event::Cut(Cut::Area { .. }) => AreaCut,
        Event::Cut(_) => WidthCut,
        Event::Point(_) | Event::Step(_) | Event::Covered(_) => Choose,
        Event::Reject(..) => Reject,
        Event::Take(Branch::Place(_) | Branch::Add(_)) => Take,
        Event::Take(_) => Dummy,
        Event::Backtrack(_) | Event::Exhausted => Backtrack,
    });
    Listing {
        title,
        lines: lines.iter().map(|&(role, line)| (line, Some(role) == current)).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Instance;
    use crate::search::Search;
    use crate::testing::for_each_case;

    #[test]
    fn every_step_lights_exactly_one_line() {
        for_each_case(200, |dice| {
            let method = Method::ALL[dice.index(3)];
            let mut search = Search::new(method, &Instance::new(&dice.problem(5, 7)));
            for _ in 0..200 {
                let event = search.step();
                let lines = listing(method, search.phase(), Some(event)).lines;
                assert_eq!(lines.iter().filter(|(_, is_lit)| *is_lit).count(), 1, "{event:?}");
            }
        });
    }
}
