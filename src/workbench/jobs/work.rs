//! What every kind of job must provide: its limits, and the work itself.

use std::time::Duration;

use crate::analysis::Memory;
use crate::model::{Budget, Meter};

/// A request for one kind of job. It holds everything that the work needs.
pub trait Work {
    /// What the job sends back.
    type Reply;

    fn limits(&self) -> Limits {
        Limits::default()
    }

    /// The cache of recent packings that the job reads and adds to, if it has one.
    #[cfg_attr(not(any(test, target_arch = "wasm32", feature = "internals")), expect(dead_code))]
    fn memory(&self) -> Option<&Memory> {
        None
    }

    /// Does the work, until it is finished or `meter` says to stop. It may call `reply` any number
    /// of times. Each reply replaces the one before, so it must hold all that is known so far.
    fn run(self, meter: &mut Meter, reply: &dyn Fn(Self::Reply));
}

/// The time and threads that a background job may use. The default is one thread, with no time
/// limit.
#[derive(Clone, Copy, Default)]
pub struct Limits {
    /// The job is stopped after this long.
    pub time: Option<Duration>,
    /// Whether the job may use all the CPU cores but one, which is left for drawing.
    pub uses_spare_cores: bool,
    /// How long starting the job may block the caller, in the hope of a first reply. A platform
    /// that cannot block ignores this.
    pub first_reply_wait: Duration,
}

impl Limits {
    /// Limits that allow a job one thread, for at most `time`.
    pub fn lasting(time: Duration) -> Self {
        Self { time: Some(time), ..Self::default() }
    }

    /// A budget with this time limit, for one thread.
    pub fn budget(self) -> Budget {
        self.time.into_iter().fold(Budget::new(), Budget::time_limit)
    }
}
