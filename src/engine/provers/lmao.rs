//! Runs the step-by-step LMAO search of `crate::search` as one of the engine's strategies. It is
//! slow, but has no limit on the number of pieces or pins, so it lets the engine decide instances
//! that are too large for its other complete searches.

use crate::engine::strategy::{Strategy, Turn, Verdict};
use crate::model::{Instance, Meter, Stopped};
use crate::search::{Event, Method, Search};

pub struct Lmao(Search);

impl Lmao {
    pub fn new(instance: &Instance) -> Self {
        Self(Search::new(Method::Lmao, instance))
    }
}

impl Strategy for Lmao {
    fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Turn, Stopped> {
        while meter.work() < until {
            match self.0.metered_step(meter)? {
                Event::Found => {
                    return Ok(Turn::Decided(Verdict::Packed(self.0.placed().to_vec())));
                }
                Event::Exhausted => return Ok(Turn::Decided(Verdict::Refuted)),
                _ => {}
            }
        }
        Ok(Turn::Paused)
    }
}
