//! Lets the strategies take turns, with growing budgets, until one decides.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::lineup::Entrant;
use super::strategy::{Strategy, Turn, Verdict};
use super::threads::run_on_each;
use crate::model::{Instance, Meter, Stopped};

const FIRST_TURN: u64 = 20_000;
const LONGEST_TURN: u64 = 5_000_000;
/// Easy problems are decided within this much work, before any thread is started.
const WORK_ALONE: u64 = 1_000_000;

/// The factor on the share of the search that looks nearest to its end.
const LEAD: f64 = 5.0;

struct Runner {
    entrant: Entrant,
    /// Built at its first turn.
    strategy: Option<Box<dyn Strategy>>,
    work: u64,
    /// Work done, over its share at the time. The least goes next.
    charge: f64,
    /// A guess at the work that a complete search has left.
    work_left: Option<f64>,
}

struct Field {
    waiting: Vec<Runner>,
    verdict: Option<Verdict>,
}

pub fn run(
    instance: &Instance,
    entrants: Vec<Entrant>,
    meter: &mut Meter,
) -> Result<Verdict, Stopped> {
    let runner =
        |entrant| Runner { entrant, strategy: None, work: 0, charge: 0.0, work_left: None };
    let threads = meter.threads().min(entrants.len());
    let field =
        Mutex::new(Field { waiting: entrants.into_iter().map(runner).collect(), verdict: None });
    if threads > 1 {
        take_turns(instance, &field, meter, meter.work() + WORK_ALONE)?;
        if lock(&field).verdict.is_none() {
            run_on_each(threads, || _ = take_turns(instance, &field, &mut meter.fork(), u64::MAX));
        }
    }
    take_turns(instance, &field, meter, u64::MAX)?;
    lock(&field).verdict.take().ok_or(Stopped)
}

fn lock(field: &Mutex<Field>) -> MutexGuard<'_, Field> {
    field.lock().unwrap_or_else(PoisonError::into_inner)
}

fn take_turns(
    instance: &Instance,
    field: &Mutex<Field>,
    meter: &mut Meter,
    until: u64,
) -> Result<(), Stopped> {
    while meter.work() < until {
        let Some((mut runner, share)) = lock(field).next(instance) else { break };
        let strategy = runner.strategy.get_or_insert_with(|| runner.entrant.build(instance));
        let (before, turn) = (meter.work(), (runner.work / 4).clamp(FIRST_TURN, LONGEST_TURN));
        let ending = strategy.run(meter, before + turn);
        let work = meter.work() - before + 1;
        runner.work += work;
        runner.charge += work as f64 / share;
        runner.work_left =
            strategy.progress().map(|done| runner.work as f64 * (1.0 - done) / done.max(1e-30));
        match ending? {
            Turn::Decided(verdict) => {
                meter.settle();
                lock(field).verdict.get_or_insert(verdict);
            }
            Turn::Paused => lock(field).waiting.push(runner),
            Turn::Retired => {}
        }
    }
    Ok(())
}

impl Field {
    /// The runner whose turn it is, and its share.
    fn next(&mut self, instance: &Instance) -> Option<(Runner, f64)> {
        let by_charge =
            self.waiting.iter().enumerate().min_by(|a, b| a.1.charge.total_cmp(&b.1.charge));
        let runner = self.waiting.remove(by_charge.filter(|_| self.verdict.is_none())?.0);
        let is_nearest = runner.work_left.is_some_and(|own| {
            self.waiting.iter().filter_map(|other| other.work_left).all(|left| own < left)
        });
        let share =
            runner.entrant.share(instance, runner.work) * if is_nearest { LEAD } else { 1.0 };
        Some((runner, share))
    }
}
