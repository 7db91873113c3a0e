//! Which strategies take part for an instance, and how much of the time each gets.

use super::finders::{Beam, Greedy};
use super::provers::{self, Lmao, Relaxation, Relaxed, Sweep, TwoStep};
use super::strategy::{MOST_PINS, Strategy, Turn, Verdict};
use crate::model::{Axis, Instance, Meter, Stopped};

/// Each beam may take some 50 MB.
const MOST_BEAM_PAIRS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Greedy,
    Beam,
    Domains,
    Sweep,
    Outline,
    Largest,
    Lmao,
}

#[derive(Clone, Copy, Debug)]
pub struct Entrant {
    pub kind: Kind,
    /// The axis that it takes for x. An instance is often far easier one way round.
    pub axis: Axis,
    pub seed: u64,
}

impl Entrant {
    pub fn build(self, instance: &Instance) -> Box<dyn Strategy> {
        if self.axis == Axis::Vertical {
            let upright = Self { axis: Axis::Horizontal, ..self };
            return Box::new(Transposed(upright.build(&instance.transposed())));
        }
        match self.kind {
            Kind::Greedy => Box::new(Greedy::new(instance)),
            Kind::Beam => Box::new(Beam::new(instance, self.seed)),
            Kind::Domains => provers::domains(instance),
            Kind::Sweep => Box::new(TwoStep::new(instance, Sweep::new(instance))),
            Kind::Outline => Box::new(Relaxed::new(instance, Relaxation::Outline)),
            Kind::Largest => Box::new(Relaxed::new(instance, Relaxation::Largest)),
            Kind::Lmao => Box::new(Lmao::new(instance)),
        }
    }

    /// Its share of the time, once it has had this much work. The figures come from the suites:
    /// `Domains` tends to answer soon or never, and past some 25 pieces proofs are out of reach.
    pub fn share(self, instance: &Instance, work: u64) -> f64 {
        const A_GOOD_TRY: u64 = 20_000_000;
        let count = instance.pieces.len();
        let (at_first, later) = match self.kind {
            Kind::Greedy if count > Beam::MOST_PIECES => (8.0, 4.0),
            Kind::Greedy if count > provers::MOST_PIECES => (2.0, 0.5),
            Kind::Greedy => (0.5, 0.05),
            Kind::Beam if count > 25 => (3.0, 12.0),
            Kind::Beam => (1.0, 1.5),
            Kind::Domains => (6.0, 1.0),
            Kind::Sweep => (1.5, 1.5),
            Kind::Outline => (0.5, 0.2),
            Kind::Largest => (1.0, 0.5),
            Kind::Lmao => (0.2, 0.2),
        };
        if work < A_GOOD_TRY { at_first } else { later }
    }
}

/// In the order of their first turn. At least one is a complete search.
pub fn for_instance(instance: &Instance, threads: usize) -> Vec<Entrant> {
    let count = instance.pieces.len();
    let has_few_pins = instance.pins.len() <= MOST_PINS;
    let is_few = has_few_pins && count <= provers::MOST_PIECES;
    let suits_domains = is_few && provers::suits_domains(instance);
    let ways = if is_its_own_transpose(instance) { 1 } else { 2 };
    // Threads that the provers leave idle run more beams, each with its own tastes.
    let beams = ways * threads.div_ceil(4).min(MOST_BEAM_PAIRS);
    let copies = [
        (Kind::Greedy, 1),
        (Kind::Sweep, if is_few { ways } else { 0 }),
        (Kind::Domains, if suits_domains { ways } else { 0 }),
        (Kind::Beam, if has_few_pins && count <= Beam::MOST_PIECES { beams } else { 0 }),
        (Kind::Outline, if suits_domains { 0 } else { ways }),
        (Kind::Largest, if suits_domains { 0 } else { ways }),
        (Kind::Lmao, usize::from(!is_few)),
    ];
    let entrants = |(kind, copies)| {
        (0..copies).map(move |copy| Entrant {
            kind,
            axis: Axis::BOTH[copy % ways],
            seed: copy as u64,
        })
    };
    copies.into_iter().flat_map(entrants).collect()
}

fn is_its_own_transpose(instance: &Instance) -> bool {
    instance.bin.is_square()
        && instance.pins.is_empty()
        && instance.pieces.iter().all(|piece| piece.turns || piece.size.is_square())
}

struct Transposed(Box<dyn Strategy>);

impl Strategy for Transposed {
    fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Turn, Stopped> {
        let mut turn = self.0.run(meter, until)?;
        if let Turn::Decided(Verdict::Packed(placed)) = &mut turn {
            placed.iter_mut().for_each(|placed| *placed = placed.transposed());
        }
        Ok(turn)
    }

    fn progress(&self) -> Option<f64> {
        self.0.progress()
    }
}
