//! Checks that placed items lie inside the bin and do not overlap.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{Length, Placed, Size};

/// Something that keeps placed items from being a packing. Items are named by their index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fault {
    /// The item is not wholly inside the bin.
    Outside(usize),
    /// The two items overlap, or are closer than the gap.
    Clash(usize, usize),
    /// The item reaches into a blocked region.
    Blocked(usize),
}

/// Lists up to `most` faults among these items. Checking a valid packing takes O(n log n) time.
pub fn faults(bin: Size, placed: &[Placed], most: usize) -> Vec<Fault> {
    let outside = placed.iter().filter(|placed| !placed.rect.is_inside(bin));
    let mut found: Vec<Fault> = outside.map(|placed| Fault::Outside(placed.item)).collect();
    let mut reported = vec![false; placed.len()];
    for offender in offenders(placed) {
        if found.len() >= most {
            break;
        }
        reported[offender] = true;
        let Placed { item, rect } = placed[offender];
        let others = placed.iter().zip(&reported);
        found.extend(
            others.filter(|&(other, &reported)| !reported && other.rect.overlaps(rect)).map(
                |(other, _)| match (item.min(other.item), item.max(other.item)) {
                    (item, Placed::BLOCKED) => Fault::Blocked(item),
                    (first, second) => Fault::Clash(first, second),
                },
            ),
        );
    }
    found.sort_unstable();
    found.dedup();
    found.truncate(most);
    found
}

/// Returns indices into `placed` such that every overlap involves at least one of them.
///
/// A sweep from the left keeps each item that is clear of all the items kept so far, and returns
/// the others. So no two kept items overlap.
fn offenders(placed: &[Placed]) -> Vec<usize> {
    let mut order: Vec<(Length, usize)> =
        placed.iter().enumerate().map(|(at, placed)| (placed.rect.x, at)).collect();
    order.sort_unstable();
    // The items not set aside that the sweep line crosses: their spans of y, and the x of each
    // one's right edge.
    let mut top_by_bottom = BTreeMap::new();
    let mut endings = BinaryHeap::new();
    let mut set_aside = Vec::new();
    for (x, at) in order {
        while let Some(&Reverse((right, bottom))) = endings.peek()
            && right <= x
        {
            endings.pop();
            top_by_bottom.remove(&bottom);
        }
        let rect = placed[at].rect;
        if top_by_bottom.range(..rect.top).next_back().is_some_and(|(_, &top)| top > rect.y) {
            set_aside.push(at);
        } else {
            top_by_bottom.insert(rect.y, rect.top);
            endings.push(Reverse((rect.right, rect.y)));
        }
    }
    set_aside
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Point, Rect};
    use crate::testing::for_each_case;

    #[test]
    fn the_sweep_names_the_same_faults_as_comparing_every_pair() {
        for_each_case(2000, |dice| {
            let bin = Size::new(12, 12);
            let placed: Vec<Placed> = (0..dice.index(7))
                .map(|item| {
                    let corner = Point::new(dice.between(-1, 9), dice.between(-1, 9));
                    Placed { item, rect: Rect::new(corner, dice.size(Size::new(4, 4))) }
                })
                .collect();
            let mut expected = Vec::new();
            for a in &placed {
                if !a.rect.is_inside(bin) {
                    expected.push(Fault::Outside(a.item));
                }
                let clashes = placed[a.item + 1..].iter().filter(|b| a.rect.overlaps(b.rect));
                expected.extend(clashes.map(|b| Fault::Clash(a.item, b.item)));
            }
            expected.sort();
            assert_eq!(faults(bin, &placed, usize::MAX), expected);
        });
    }
}
