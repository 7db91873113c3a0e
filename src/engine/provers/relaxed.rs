//! Proves that an instance has no packing by proving it for a simplified version.
//!
//! A packing stays valid when items are left out, and also when every coordinate is scaled down and
//! rounded down. So if an instance simplified in these ways has no packing, the real one has none
//! either. If it does have one, that proves nothing, and a less simplified version is tried next.

use super::{MOST_PIECES, Sweep, TwoStep, domains};
use crate::engine::reduce::Reduced;
use crate::engine::strategy::{MOST_PINS, Strategy, Turn, Verdict};
use crate::model::{Instance, Length, Meter, Piece, Placed, Rect, Size, Stopped};

/// The longest side that the scaled-down bin may have, for each successive attempt of
/// [`Relaxation::Outline`].
const RESOLUTIONS: [Length; 3] = [32, 64, 128];
/// The most pieces that [`Relaxation::Largest`] keeps. With more, a proof is about as hard as for
/// the whole instance.
const MOST_LARGEST: usize = 16;

/// How the instance is simplified.
#[derive(Clone, Copy)]
pub enum Relaxation {
    /// Scale the instance down until the bin is small enough for the [`domains()`] search.
    Outline,
    /// Keep only the 2 largest pieces, then the 3 largest, and so on. The [`Sweep`] search can then
    /// show that the large pieces do not fit without first trying every place for the small ones.
    Largest,
}

/// A strategy that searches simplified versions of an instance. It can prove that there is no
/// packing, but never finds one.
pub struct Relaxed {
    relaxation: Relaxation,
    /// The real instance, cut down to as many pieces and pins as the [`Sweep`] and [`domains()`]
    /// searches can take.
    instance: Instance,
    /// How many simplified instances have been started.
    tries: usize,
    /// The search of the current simplified instance.
    search: Option<Box<dyn Strategy>>,
}

impl Relaxed {
    pub fn new(instance: &Instance, relaxation: Relaxation) -> Self {
        Self { relaxation, instance: part_of(instance, MOST_PIECES), tries: 0, search: None }
    }

    /// The next simplified instance to try, or `None` when all have been tried.
    fn next_instance(&mut self) -> Option<Instance> {
        self.tries += 1;
        match self.relaxation {
            Relaxation::Outline => {
                Some(coarsened(&self.instance, *RESOLUTIONS.get(self.tries - 1)?))
            }
            Relaxation::Largest => {
                let count = self.tries + 1;
                let is_part = count <= MOST_LARGEST && count < self.instance.pieces.len();
                is_part.then(|| part_of(&self.instance, count))
            }
        }
    }
}

/// The instance with only this many of its largest pieces, and at most `MOST_PINS` of its pins.
fn part_of(instance: &Instance, pieces: usize) -> Instance {
    Instance {
        bin: instance.bin,
        pins: instance.pins.iter().take(MOST_PINS).copied().collect(),
        pieces: instance.pieces.iter().take(pieces).copied().collect(),
    }
}

/// The instance scaled down so that neither side of the bin exceeds `resolution`. Every length is
/// rounded down, and pieces and pins that shrink to nothing are left out.
fn coarsened(instance: &Instance, resolution: Length) -> Instance {
    let Size { width, height } = instance.bin;
    // If any piece may turn, both axes must have the same scale.
    let any_turns = instance.pieces.iter().any(|piece| piece.turns);
    let [across, up] = [width, height]
        .map(|side| if any_turns { width.max(height) } else { side }.max(resolution));
    let (x, y) = (|x: Length| x * resolution / across, |y: Length| y * resolution / up);
    let pins = instance.pins.iter().map(|&Placed { item, rect }| Placed {
        item,
        rect: Rect { x: x(rect.x), y: y(rect.y), right: x(rect.right), top: y(rect.top) },
    });
    let pieces = instance.pieces.iter().map(|piece| {
        let size = Size::new(x(piece.size.width), y(piece.size.height));
        Piece { size, turns: piece.turns && !size.is_square(), ..*piece }
    });
    Instance {
        bin: Size::new(x(width), y(height)),
        pins: pins.filter(|pin| !pin.rect.is_empty()).collect(),
        pieces: pieces.filter(|piece| piece.size.area() > 0).collect(),
    }
}

impl Strategy for Relaxed {
    fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Turn, Stopped> {
        if let Some(search) = &mut self.search {
            match search.run(meter, until)? {
                Turn::Decided(Verdict::Packed(_)) => self.search = None,
                other => return Ok(other),
            }
        }
        let Some(easier) = self.next_instance() else { return Ok(Turn::Retired) };
        let Some(reduced) = Reduced::new(&easier, meter)? else {
            return Ok(Turn::Decided(Verdict::Refuted));
        };
        let core = reduced.core();
        self.search = (!core.pieces.is_empty()).then(|| match self.relaxation {
            Relaxation::Outline => domains(core),
            Relaxation::Largest => Box::new(TwoStep::new(core, Sweep::new(core))),
        });
        Ok(Turn::Paused)
    }
}
