//! The one interface of finders and provers.

use crate::model::{Meter, Placed, Stopped};

/// The most pins that the beam, the sweep and the domains search are given. With more, each of
/// their nodes would take too much time and memory.
pub const MOST_PINS: usize = 256;

#[derive(Debug)]
pub enum Verdict {
    /// A rectangle for each piece.
    Packed(Vec<Placed>),
    /// There is no packing. Only a complete search may say this.
    Refuted,
}

#[derive(Debug)]
pub enum Turn {
    Decided(Verdict),
    /// It will go on from where it stands.
    Paused,
    /// It has nothing more to try.
    Retired,
}

/// A way to attack an instance whose pieces are numbered in order, largest first, with twins
/// side by side.
pub trait Strategy: Send {
    /// Works until the meter reads `until`, or a little longer.
    fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Turn, Stopped>;

    /// For a complete search, a rough guess at the share of it that is done.
    fn progress(&self) -> Option<f64> {
        None
    }
}
