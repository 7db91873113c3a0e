//! The progress line that a long run shows on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::model::Budget;
use crate::wording::words;

/// The progress line appears only once a run has taken this long.
const QUIET: Duration = Duration::from_millis(500);

/// Runs `work` with the budget. If standard error is a terminal, it shows the time and the node
/// count there meanwhile, and clears the line afterwards.
pub fn with_progress<T>(budget: Budget, work: impl FnOnce(&Budget) -> T) -> T {
    let line = ProgressBar::no_length().with_style(ProgressStyle::default_spinner());
    if line.is_hidden() {
        return work(&budget);
    }
    let shown = line.clone();
    let result = work(&budget.on_progress(move |progress| {
        if progress.elapsed > QUIET {
            let (seconds, nodes) = (progress.elapsed.as_secs_f64(), words::grouped(progress.nodes));
            shown.set_message(format!("searching: {seconds:.1} s, {nodes} nodes"));
            shown.tick();
        }
    }));
    line.finish_and_clear();
    result
}
