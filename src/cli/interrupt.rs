//! Ctrl+C. During a search it acts as the time limit does, so that what has been found is printed.
//! Before the search, or a second time, it ends the program at once.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use super::tell;
use crate::model::{Budget, Cancel};

/// How often the signal's flag is read.
const POLL: Duration = Duration::from_millis(20);
/// Signals that come this close together count as one. `timeout -s INT`, for one, signals the
/// program and then its whole process group.
const ECHO: Duration = Duration::from_millis(100);

/// What Ctrl+C does to this process.
pub struct Interrupt {
    cancel: Cancel,
    /// Whether the next Ctrl+C ends the program.
    is_fatal: Arc<AtomicBool>,
}

impl Interrupt {
    /// Starts to watch for Ctrl+C. It still ends the program, until [`Interrupt::stops`] is called.
    pub fn watch() -> Self {
        let interrupt = Self { cancel: Cancel::new(), is_fatal: Arc::new(true.into()) };
        if let Err(error) = interrupt.listen() {
            tell(format_args!("warning: Ctrl+C will end the search with no result: {error}"));
        }
        interrupt
    }

    fn listen(&self) -> io::Result<()> {
        let (cancel, is_fatal) = (self.cancel.clone(), self.is_fatal.clone());
        let is_pressed = Arc::new(AtomicBool::new(false));
        let seen = is_pressed.clone();
        thread::Builder::new().spawn(move || {
            while !seen.load(SeqCst) {
                thread::sleep(POLL);
            }
            cancel.cancel();
            thread::sleep(ECHO);
            is_fatal.store(true, SeqCst);
        })?;
        flag::register_conditional_default(SIGINT, self.is_fatal.clone())?;
        flag::register(SIGINT, is_pressed).map(drop)
    }

    /// Makes the first Ctrl+C stop the search that has this budget, and not the program.
    pub fn stops(&self, budget: Budget) -> Budget {
        if !self.cancel.is_cancelled() {
            self.is_fatal.store(false, SeqCst);
        }
        budget.cancel_with(&self.cancel)
    }

    /// What stopped a search that did not finish, to be the subject of a sentence.
    pub fn cause(&self) -> &'static str {
        if self.is_pressed() { "Ctrl+C" } else { "the time limit" }
    }

    pub fn is_pressed(&self) -> bool {
        self.cancel.is_cancelled()
    }
}
