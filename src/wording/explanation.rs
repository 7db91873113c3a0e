//! Puts the results of analysis into words: why items cannot fit, what change would make them fit,
//! and how good an optimiser's result is.

use super::words::{counted, point, quoted, size};
use crate::analysis::{Conflict, Goal, Mend, Most, Shrink};
use crate::document::{Decimal, DecimalArea, Document};
use crate::model::{Area, Length, MAX_LENGTH, Reason, Size};

/// The most distinct items that [`listed`] names. With more, a count is easier to read than a list.
const MOST_NAMED: usize = 5;

/// Explains in one sentence why the conflict's items cannot all fit. It gives the simplest reason
/// that holds, with the lengths or areas that show it.
pub fn why_not(document: &Document, conflict: &Conflict) -> String {
    let (pins, free): (Vec<usize>, Vec<usize>) =
        conflict.items.iter().partition(|&&item| document.items[item].pinned);
    let (bin, gap) = (document.bin, document.gap);
    let size_of = |item: usize| document.items[item].size;
    let may_turn = |item: usize| document.may_turn(&document.items[item]);
    // The least width and the least height that the item can have, allowing for turning.
    let least = |item: usize| size_of(item).least(size_of(item).turned_if(may_turn(item)));
    let with_gap =
        if gap > 0 { format!(", with a gap of {}", Decimal(gap)) } else { String::new() };
    let subject = super::words::capital(&listed(document, &free));
    let area: Area = conflict.items.iter().map(|&item| size_of(item).area()).sum();
    let open = document.open_area();
    let place = format!("the {} bin", size(bin));
    let obstacles = match (pins.is_empty(), document.blocked.is_empty()) {
        (true, true) => String::new(),
        (true, false) => " around what is blocked".into(),
        (false, true) => format!(" around {}", listed(document, &pins)),
        (false, false) => format!(" around {} and what is blocked", listed(document, &pins)),
    };
    match free[..] {
        [item]
            if !size_of(item).fits_in(bin)
                && !size_of(item).turned_if(may_turn(item)).fits_in(bin) =>
        {
            let turned = if may_turn(item) { ", either way round" } else { "" };
            format!("{subject} is too large for {place}{turned}.")
        }
        [_] => format!("{subject} has no space large enough in {place}{obstacles}{with_gap}."),
        [a, b] if is_too_long(least(a), least(b), gap, bin) => {
            let (a, b) = (least(a), least(b));
            let [across, up] =
                [a.width + b.width, a.height + b.height].map(|sum| Decimal(sum + gap));
            format!(
                "{subject} need a width of {across} side by side, or a height of {up} one above \
                 the other{with_gap}, and the bin is only {}.",
                size(bin)
            )
        }
        _ if area > open => format!(
            "{subject} cannot fit{obstacles}: in all they have an area of {}, and {place} has only {}.",
            DecimalArea(area),
            DecimalArea(open)
        ),
        _ if area == open && gap == 0 => format!(
            "{subject} cannot fit{obstacles}: they would have to fill all {} of {place}, and no \
             arrangement does.",
            DecimalArea(open)
        ),
        _ => format!(
            "{subject} cannot fit{obstacles}{with_gap}: every arrangement wastes more than the {} \
             that {place} has to spare.",
            DecimalArea(open - area)
        ),
    }
}

/// Whether two items fit in the bin neither side by side nor one above the other.
fn is_too_long(a: Size, b: Size, gap: Length, bin: Size) -> bool {
    a.width + b.width + gap > bin.width && a.height + b.height + gap > bin.height
}

/// Lists items in words, with identical ones counted together, as in "the 7×7 pinned at (1, 1) and
/// 2 of the 6×6".
pub fn listed(document: &Document, items: &[usize]) -> String {
    let describe = |item: usize| {
        let entry = &document.items[item];
        let name = entry.name.as_ref().map(|name| format!(" {}", quoted(name)));
        let pin = entry.rect().filter(|_| entry.pinned);
        let pin = pin.map(|rect| format!(" pinned at {}", point(rect.corner())));
        format!("the {}{}{}", size(entry.size), name.unwrap_or_default(), pin.unwrap_or_default())
    };
    let mut kinds: Vec<(String, usize)> = Vec::new();
    for text in items.iter().map(|&item| describe(item)) {
        match kinds.iter().position(|(known, _)| *known == text) {
            Some(at) => kinds[at].1 += 1,
            None if kinds.len() < MOST_NAMED => kinds.push((text, 1)),
            None => {
                let is_pins = items.iter().all(|&item| document.items[item].pinned);
                return counted(items.len(), if is_pins { "pin" } else { "item" });
            }
        }
    }
    let phrase = |(text, count)| if count == 1 { text } else { format!("{count} of {text}") };
    let mut phrases: Vec<String> = kinds.into_iter().map(phrase).collect();
    let last = phrases.pop().unwrap_or_default();
    if phrases.is_empty() { last } else { format!("{} and {last}", phrases.join(", ")) }
}

/// Words a mend (a change that would make the items fit) as a command, such as "Allow turning".
pub fn mend(document: &Document, mend: &Mend) -> String {
    let briefly = |items: &[usize]| match items {
        [_] => listed(document, items).replace(" pinned at (", " at ("),
        _ => counted(items.len(), "item"),
    };
    let bin = document.bin;
    match *mend {
        Mend::Unpin(ref pins) => format!("Unpin {}", briefly(pins)),
        Mend::LeaveOut(ref items) => {
            format!("Leave out {}", briefly(items).replacen("the", "one", 1))
        }
        Mend::AllowTurning => "Allow turning".into(),
        Mend::Resize(Size { width, .. }) if width > bin.width => {
            format!("Widen the bin by {}, to {}", Decimal(width - bin.width), Decimal(width))
        }
        Mend::Resize(Size { height, .. }) => {
            format!("Heighten the bin by {}, to {}", Decimal(height - bin.height), Decimal(height))
        }
        Mend::CutGap(gap) => format!("Cut the gap to {}", Decimal(gap)),
    }
}

/// The name of the quantity that the goal optimises, such as "height".
pub fn measure(goal: Goal) -> &'static str {
    match goal {
        Goal::Shrink(Shrink::Height) => "height",
        Goal::Shrink(Shrink::Width) => "width",
        Goal::Shrink(Shrink::Square) => "side",
        Goal::Shrink(Shrink::Area) | Goal::Most(Most::Area) => "area",
        Goal::Most(Most::Count) => "count",
    }
}

/// Shows a value of the quantity that the goal optimises, in the user's unit.
pub fn value(goal: Goal, value: Area) -> String {
    match goal {
        Goal::Shrink(Shrink::Area) | Goal::Most(Most::Area) => DecimalArea(value).to_string(),
        Goal::Shrink(_) => Decimal(value as Length).to_string(),
        Goal::Most(Most::Count) => value.to_string(),
    }
}

/// Says what an optimiser has reached and whether better is still possible: "height 12, proved
/// optimal", or "height 12; down to 11 is not ruled out". `bound` is the best value not yet ruled
/// out.
pub fn standing(goal: Goal, reached: Area, bound: Area) -> String {
    let figure = format!("{} {}", measure(goal), value(goal, reached));
    let way = if matches!(goal, Goal::Shrink(_)) { "down" } else { "up" };
    match reached == bound {
        true => format!("{figure}, proved optimal"),
        false => format!("{figure}; {way} to {} is not ruled out", value(goal, bound)),
    }
}

/// Says that a search for the smallest bin has ended at the limit on a side's length, if that is
/// why it was refuted. Only an item that is too large for the side that stays would fit no bin of
/// any size.
pub fn past_limit(goal: Goal, reason: Reason) -> Option<String> {
    let side = match (goal, reason) {
        (Goal::Most(_), _) => return None,
        (Goal::Shrink(how), _) if how.chooses_both_sides() => "side",
        (_, Reason::ItemTooLarge(_)) => return None,
        (Goal::Shrink(how), _) => how.name(),
    };
    Some(format!("the bin would need a {side} of more than the limit of {}", Decimal(MAX_LENGTH)))
}
