//! The progress line that a long run shows on a terminal.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::analysis::{Goal, Optimum};
use crate::model::{Budget, Progress};
use crate::wording::{explanation, words};

/// The progress line appears only once a run has taken this long.
const QUIET: Duration = Duration::from_millis(500);

/// The best value and the bound that an optimisation has reached, in words. Clones share them.
#[derive(Clone, Default)]
pub struct Standing(Arc<Mutex<Option<String>>>);

impl Standing {
    pub fn update(&self, goal: Goal, optimum: &Optimum) {
        let words = |best| explanation::standing(goal, best, optimum.bound);
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) =
            optimum.best.as_ref().map(|best| words(best.value));
    }

    /// The text of the progress line.
    pub fn line(&self, progress: Progress) -> String {
        let (seconds, nodes) = (progress.elapsed.as_secs_f64(), words::grouped(progress.nodes));
        match &*self.0.lock().unwrap_or_else(PoisonError::into_inner) {
            Some(standing) => format!("{standing} ({seconds:.1} s, {nodes} nodes)"),
            None => format!("searching: {seconds:.1} s, {nodes} nodes"),
        }
    }
}

/// Runs `work` with the budget. If standard error is a terminal, it shows the time and the node
/// count there meanwhile, and clears the line afterwards.
pub fn with_progress<T>(budget: Budget, work: impl FnOnce(&Budget) -> T) -> T {
    with_standing(budget, |budget, _| work(budget))
}

/// Like [`with_progress`], but the line also shows what `work` puts in the [`Standing`].
pub fn with_standing<T>(budget: Budget, work: impl FnOnce(&Budget, &Standing) -> T) -> T {
    let line = ProgressBar::no_length().with_style(ProgressStyle::default_spinner());
    let standing = Standing::default();
    if line.is_hidden() {
        return work(&budget, &standing);
    }
    let (shown, latest) = (line.clone(), standing.clone());
    let budget = budget.on_progress(move |progress| {
        if progress.elapsed > QUIET {
            shown.set_message(latest.line(progress));
            shown.tick();
        }
    });
    let result = work(&budget, &standing);
    line.finish_and_clear();
    result
}
