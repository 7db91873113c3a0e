//! Remarks for the user about input that was odd, but could still be read.

/// Collects the first few warnings about a file, and counts the rest.
#[derive(Default)]
pub struct Warnings {
    kept: Vec<String>,
    dropped: usize,
}

impl Warnings {
    const MOST: usize = 5;

    /// Adds a warning. `text` is called only if it is kept, because finding a line number is slow.
    pub fn add(&mut self, text: impl FnOnce() -> String) {
        if self.kept.len() < Self::MOST { self.kept.push(text()) } else { self.dropped += 1 }
    }

    /// Returns the warnings that were kept, and a last line that counts any others.
    pub fn finish(mut self) -> Vec<String> {
        if self.dropped > 0 {
            self.kept.push(format!("and {} more like these", self.dropped));
        }
        self.kept
    }
}
