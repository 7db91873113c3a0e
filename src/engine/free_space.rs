//! The free space of a bin, kept as a list of its maximal free rectangles. A free rectangle is
//! maximal if it cannot grow in any direction. These rectangles overlap one another.

use crate::model::{Instance, Meter, Rect, Size, Stopped};

/// The most rectangles that are kept. Their number can grow with the square of the number of items,
/// so past this limit some free space is forgotten.
const MOST_RECTS: usize = 200_000;
/// The most new free rectangles that placing one item may add. Any more are dropped.
const MOST_PARTS: usize = 500;

#[derive(Clone, Default)]
pub struct FreeSpace {
    pub rects: Vec<Rect>,
    /// Whether a limit has forced rectangles to be dropped, so that `rects` may miss some free
    /// space.
    pub has_forgotten: bool,
    /// A buffer for `occupy`: what remains of the rectangles that the new item overlaps.
    parts: Vec<Rect>,
    /// A buffer for `occupy`: the rectangles that touch the new item without overlapping it.
    touching: Vec<Rect>,
}

impl FreeSpace {
    pub fn whole(bin: Size) -> Self {
        Self { rects: vec![Rect::at_origin(bin)], ..Self::default() }
    }

    /// The free space around the instance's pins, leaving out rectangles that are too narrow or too
    /// low for every piece.
    pub fn around_pins(instance: &Instance, meter: &mut Meter) -> Result<Self, Stopped> {
        let (mut space, least) = (Self::whole(instance.bin), instance.least_sides());
        for pin in instance.pin_rects() {
            meter.spend(space.occupy(pin, least))?;
        }
        Ok(space)
    }

    /// Removes `used` from the free space. New rectangles that are too small to hold the size
    /// `least` are left out. Returns the work done, in [`Meter`] units.
    pub fn occupy(&mut self, used: Rect, least: Size) -> usize {
        let Self { rects, has_forgotten, parts, touching } = self;
        parts.clear();
        touching.clear();
        let work = rects.len();
        let mut at = 0;
        while let Some(&free) = rects.get(at) {
            let is_near = (free.x <= used.right)
                & (used.x <= free.right)
                & (free.y <= used.top)
                & (used.y <= free.top);
            if is_near && free.overlaps(used) {
                let sides = [
                    Rect { right: used.x, ..free },
                    Rect { x: used.right, ..free },
                    Rect { top: used.y, ..free },
                    Rect { y: used.top, ..free },
                ];
                parts.extend(sides.into_iter().filter(|side| least.fits_in(side.size())));
                rects.swap_remove(at);
                continue;
            }
            if is_near {
                touching.push(free);
            }
            at += 1;
        }
        let most = MOST_PARTS.min(MOST_RECTS.saturating_sub(rects.len()));
        *has_forgotten |= parts.len() > most;
        parts.truncate(most);
        // Shortening `touching` is safe. At worst, a new free rectangle is kept although it lies
        // inside another.
        touching.truncate(MOST_PARTS);
        // Keep only the parts that no other rectangle contains. Every part touches `used`, so only
        // another part or a touching rectangle can contain it.
        for (at, &part) in parts.iter().enumerate() {
            let contains = |other: &Rect| other.intersection(part) == part;
            let is_covered = touching.iter().chain(&parts[..at]).any(contains)
                || parts[at + 1..].iter().any(|other| contains(other) && *other != part);
            if !is_covered {
                rects.push(part);
            }
        }
        40 + 2 * work + 2 * parts.len() * (parts.len() + touching.len())
    }
}
