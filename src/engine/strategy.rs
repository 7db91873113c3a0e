//! The interface that every finder and prover implements.

use crate::model::{Meter, Placed, Stopped};

/// The most pins that the beam, the sweep and the domains search are given. With more, each of
/// their nodes would take too much time and memory.
pub const MOST_PINS: usize = 256;

#[derive(Debug)]
pub enum Verdict {
    /// The pieces fit, and this is the rectangle of each.
    Packed(Vec<Placed>),
    /// There is no packing. Only a complete search may say this.
    Refuted,
}

/// How one call of [`Strategy::run`] ended.
#[derive(Debug)]
pub enum Turn {
    Decided(Verdict),
    /// The strategy used up its turn, and will resume where it stopped.
    Paused,
    /// The strategy has nothing more to try, and needs no more turns.
    Retired,
}

/// One way to decide an instance, which can be run a little at a time.
///
/// A strategy may assume that each piece's `item` is its index, that the largest pieces come first,
/// and that twins (identical pieces) are next to one another.
pub trait Strategy: Send {
    /// Works until there is a verdict or the meter's work reaches `until`. It may overshoot a
    /// little.
    fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Turn, Stopped>;

    /// A rough estimate, from 0 to 1, of how much of a complete search is done. Strategies that
    /// cannot tell return `None`.
    fn progress(&self) -> Option<f64> {
        None
    }
}
