//! Remarks for the user about input that was odd, but could still be read.

/// Collects the warnings about a file. Of those about single values it keeps only the first few.
#[derive(Default)]
pub struct Warnings {
    about_the_file: Vec<String>,
    about_values: Vec<String>,
    dropped: usize,
}

impl Warnings {
    const MOST: usize = 5;

    /// Adds a warning about one value. `text` is called only if it is kept, because finding a line
    /// number is slow.
    pub fn add(&mut self, text: impl FnOnce() -> String) {
        if self.about_values.len() < Self::MOST {
            self.about_values.push(text());
        } else {
            self.dropped += 1;
        }
    }

    /// Adds a warning that is always shown, unless it has been given already. It is for what a
    /// reader says once about a whole file.
    pub fn add_once(&mut self, text: String) {
        if !self.about_the_file.contains(&text) {
            self.about_the_file.push(text);
        }
    }

    /// Returns the warnings that were kept, and a last line that counts any others.
    pub fn finish(mut self) -> Vec<String> {
        if self.dropped > 0 {
            self.about_values.push(format!("and {} more like these", self.dropped));
        }
        [self.about_the_file, self.about_values].concat()
    }
}
