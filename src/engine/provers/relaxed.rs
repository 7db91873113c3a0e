//! Refutes an instance by easier ones, each harder than the last.
//!
//! Leaving items out keeps a packing a packing, and so does scaling down and rounding down. So if
//! an easier instance has none, neither has the real one. If it has one, that shows nothing.

use super::{MOST_PIECES, Sweep, TwoStep, domains};
use crate::engine::reduce::Reduced;
use crate::engine::strategy::{MOST_PINS, Strategy, Turn, Verdict};
use crate::model::{Instance, Length, Meter, Piece, Placed, Rect, Size, Stopped};

/// The outline's longest side at each try.
const RESOLUTIONS: [Length; 3] = [32, 64, 128];
/// With more, a proof is as far out of reach as one for the whole instance.
const MOST_LARGEST: usize = 16;

#[derive(Clone, Copy)]
pub enum Relaxation {
    /// The instance, coarse enough for `domains`.
    Outline,
    /// Its largest pieces alone, so that the sweep does not try every place for the small ones
    /// before it finds that the large ones cannot fit.
    Largest,
}

pub struct Relaxed {
    relaxation: Relaxation,
    /// With only its largest pieces, and its first pins.
    instance: Instance,
    tries: usize,
    search: Option<Box<dyn Strategy>>,
}

impl Relaxed {
    pub fn new(instance: &Instance, relaxation: Relaxation) -> Self {
        Self { relaxation, instance: part_of(instance, MOST_PIECES), tries: 0, search: None }
    }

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

fn part_of(instance: &Instance, pieces: usize) -> Instance {
    Instance {
        bin: instance.bin,
        pins: instance.pins.iter().take(MOST_PINS).copied().collect(),
        pieces: instance.pieces.iter().take(pieces).copied().collect(),
    }
}

fn coarsened(instance: &Instance, resolution: Length) -> Instance {
    let Size { width, height } = instance.bin;
    // Turning needs one scale for both axes.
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
