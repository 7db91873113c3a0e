//! What can go wrong in keeping the profile. None of it stops the app.

use std::io;

/// Something to tell the user about the stored profile. Its message is one or two whole sentences.
#[derive(Debug, thiserror::Error)]
pub enum Trouble {
    #[error("{file} was damaged. It is kept as {kept_as}, and a new one is begun.")]
    SetAside { file: String, kept_as: String },
    #[error("{file} is from a newer Packlab, so it is left alone, and nothing is saved to it.")]
    Newer { file: String },
    #[error("Packlab cannot save, but you can go on. {0}.")]
    CannotSave(#[from] SaveError),
}

/// Why changes to the profile are not being saved. Each `place` says where the file is kept, such
/// as its full path.
#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    #[error(transparent)]
    NoQueue(io::Error),
    #[error("{place}: {cause}")]
    Storage { place: String, cause: io::Error },
    #[error("{place}: it is damaged, and cannot be set aside: {cause}")]
    Damaged { place: String, cause: io::Error },
}

impl Trouble {
    /// Whether this message can be skipped for a user who has already been told `earlier`. All
    /// failures to save count as the same, because a full disk would otherwise bring a message at
    /// every move.
    pub fn repeats(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::CannotSave(_), Self::CannotSave(_)) => true,
            _ => self.to_string() == earlier.to_string(),
        }
    }
}
