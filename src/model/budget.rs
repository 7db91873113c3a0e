//! How long a solver may work, how it is stopped, and how it reports progress.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use web_time::Instant;

/// Stops a solve from another thread. Clones share one flag.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not yet raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes each solve that holds this flag return within a few milliseconds.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`Cancel::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// How far a running solve has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Time since the solve began.
    pub elapsed: Duration,
    /// Search nodes visited, on all threads.
    pub nodes: u64,
}

type Listener = Arc<dyn Fn(Progress) + Send + Sync>;

/// What a solve may spend. The default is one thread, with no time limit.
#[derive(Clone, Default)]
pub struct Budget {
    time_limit: Option<Duration>,
    threads: Option<NonZeroUsize>,
    cancel: Cancel,
    listener: Option<Listener>,
}

impl Budget {
    /// One thread, with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives up after this long.
    #[must_use]
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Uses up to this many threads; 0 counts as 1. With one, the answer is deterministic.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Gives up when `cancel` is raised.
    #[must_use]
    pub fn cancel_with(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// Calls `listener` about ten times a second, on the thread of any worker.
    #[must_use]
    pub fn on_progress(self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// Starts the clock, and returns the meter that a solver charges its work to.
    pub(crate) fn start(&self) -> Meter {
        let run = Run {
            budget: self.clone(),
            started: Instant::now(),
            nodes: AtomicU64::new(0),
            reports: AtomicU64::new(0),
        };
        Meter::new(Arc::new(run), Arc::default(), u64::MAX)
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("time_limit", &self.time_limit)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// The error with which a solver ends early: its budget is spent, or its answer is no longer
/// wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// The state that all the threads of one solve share.
struct Run {
    budget: Budget,
    started: Instant,
    /// The search nodes that the threads have added to the total so far.
    nodes: AtomicU64,
    /// The number of the last reporting interval in which the progress listener was called.
    reports: AtomicU64,
}

/// Measures one thread's use of a running [`Budget`], and tells that thread when to stop.
///
/// Solvers count *work*, in units of roughly a nanosecond. The count decides when the clock is
/// read, and when one strategy hands over to the next. So only the time limit depends on the speed
/// of the machine.
pub struct Meter {
    run: Arc<Run>,
    /// Set to stop all the threads that work on the same question as this one.
    settled: Arc<AtomicBool>,
    /// The work after which this meter stops its question.
    most_work: u64,
    work: u64,
    /// The count of work at which the clock and the stop flags are next checked.
    next_poll: u64,
    /// Search nodes that this thread has visited but not yet added to the run's total.
    nodes: u64,
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.share_nodes();
    }
}

impl Meter {
    const WORK_PER_POLL: u64 = 50_000;
    const REPORT_EVERY: Duration = Duration::from_millis(100);
    /// How long after the time limit a packing that has been found may still be slid left and down.
    const GRACE: Duration = Duration::from_millis(50);

    fn new(run: Arc<Run>, settled: Arc<AtomicBool>, most_work: u64) -> Self {
        Self { run, settled, most_work, work: 0, next_poll: 0, nodes: 0 }
    }

    /// Runs `ask` with at most `most_work` on each thread, and charges that work to this meter.
    ///
    /// Returns `Ok(None)` if `ask` used up its own allowance, so that the caller can go on with
    /// another question. Returns `Err` if this meter's budget is spent as well.
    pub fn trial<T>(
        &mut self,
        most_work: u64,
        ask: impl FnOnce(&mut Meter) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let mut trial = Self::new(
            self.run.clone(),
            Arc::default(),
            most_work.min(self.most_work.saturating_sub(self.work)),
        );
        let answer = ask(&mut trial).ok();
        self.work += trial.work;
        if answer.is_none() {
            self.poll()?;
        }
        Ok(answer)
    }

    /// Records work that was done. Returns `Err` when the solver must stop.
    pub fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.work += work as u64;
        if self.work < self.next_poll { Ok(()) } else { self.poll() }
    }

    /// The work done on this thread.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// The time since the budget was started.
    pub fn elapsed(&self) -> Duration {
        self.run.started.elapsed()
    }

    /// A separate budget of one thread and this much time, which is cancelled when this one is.
    pub fn side_budget(&self, time: Duration) -> Budget {
        Budget::new().time_limit(time).cancel_with(&self.run.budget.cancel)
    }

    /// How many threads the budget allows.
    pub fn threads(&self) -> usize {
        self.run.budget.threads.map_or(1, usize::from)
    }

    /// Makes a meter for another thread that works on the same question.
    pub fn fork(&self) -> Self {
        Self::new(self.run.clone(), self.settled.clone(), self.most_work)
    }

    /// Stops every thread that works on the same question as this meter.
    pub fn settle(&self) {
        self.settled.store(true, Relaxed);
    }

    pub fn count_nodes(&mut self, nodes: u64) {
        self.nodes += nodes;
    }

    /// The search nodes visited in the whole run, as far as the other threads have reported theirs.
    pub fn nodes(&self) -> u64 {
        self.run.nodes.load(Relaxed) + self.nodes
    }

    /// Whether the run is cancelled, or so far past its time limit that even a packing that has
    /// been found must be given up.
    pub fn is_overdue(&self) -> bool {
        self.is_over(self.run.started.elapsed().saturating_sub(Self::GRACE))
    }

    fn is_over(&self, elapsed: Duration) -> bool {
        let budget = &self.run.budget;
        budget.cancel.is_cancelled() || budget.time_limit.is_some_and(|limit| elapsed > limit)
    }

    fn share_nodes(&mut self) {
        self.run.nodes.fetch_add(std::mem::take(&mut self.nodes), Relaxed);
    }

    /// Checks every reason to stop, and calls the progress listener if a report is due.
    #[cold]
    fn poll(&mut self) -> Result<(), Stopped> {
        self.share_nodes();
        let elapsed = self.run.started.elapsed();
        if self.work > self.most_work {
            self.settle();
        }
        if self.settled.load(Relaxed) || self.is_over(elapsed) {
            return Err(Stopped);
        }
        self.next_poll = self.work + Self::WORK_PER_POLL;
        if let Some(listener) = &self.run.budget.listener {
            let due = elapsed.div_duration_f64(Self::REPORT_EVERY) as u64;
            if self.run.reports.fetch_max(due, Relaxed) < due {
                listener(Progress { elapsed, nodes: self.nodes() });
            }
        }
        Ok(())
    }
}
