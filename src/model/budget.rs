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

    /// Starts the clock.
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

/// The budget is spent, or the answer is no longer wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// What the threads of one solve share.
struct Run {
    budget: Budget,
    started: Instant,
    nodes: AtomicU64,
    reports: AtomicU64,
}

/// One thread's view of a running budget.
///
/// Solvers count *work*, in units of a nanosecond or so. Work decides when to look at the clock
/// and whose turn it is, so that nothing but the time limit depends on the machine's speed.
pub struct Meter {
    run: Arc<Run>,
    /// Raised when the threads that work on one question are to stop.
    settled: Arc<AtomicBool>,
    most_work: u64,
    work: u64,
    next_poll: u64,
    /// Nodes not yet added to the run's total.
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
    /// How far past the limit a packing in hand may still be tidied.
    const GRACE: Duration = Duration::from_millis(50);

    fn new(run: Arc<Run>, settled: Arc<AtomicBool>, most_work: u64) -> Self {
        Self { run, settled, most_work, work: 0, next_poll: 0, nodes: 0 }
    }

    /// Runs one of several questions that share the budget, and stops it after `most_work` on any
    /// thread. The error is that the whole budget is spent.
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

    pub fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.work += work as u64;
        if self.work < self.next_poll { Ok(()) } else { self.poll() }
    }

    /// The work done on this thread.
    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn threads(&self) -> usize {
        self.run.budget.threads.map_or(1, usize::from)
    }

    /// A meter for another thread of the same run.
    pub fn fork(&self) -> Self {
        Self::new(self.run.clone(), self.settled.clone(), self.most_work)
    }

    /// Stops every thread that works on this question.
    pub fn settle(&self) {
        self.settled.store(true, Relaxed);
    }

    pub fn count_nodes(&mut self, nodes: u64) {
        self.nodes += nodes;
    }

    /// Nodes of the whole run.
    pub fn nodes(&self) -> u64 {
        self.run.nodes.load(Relaxed) + self.nodes
    }

    /// Whether even a packing that has been found must be given up.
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
