//! The progress line that a long run shows on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::model::Budget;
use crate::wording::words;

/// Shorter runs show nothing.
const QUIET: Duration = Duration::from_millis(500);

/// Runs `work`, with a line on standard error if that is a terminal, and then clears the line.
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
