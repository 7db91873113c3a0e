//! What the app keeps between runs, in the platform's data folder.

mod progress;
mod recovery;
mod settings;
mod snapshots;
mod store;

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver};

pub use progress::{Bookmark, Help, Progress, Record, Score};
pub use recovery::Recovery;
pub use settings::{Settings, Theme};
pub use snapshots::{Snapshot, Snapshots};
pub use store::Store;
use store::Trouble;

use crate::formats::disk::write_atomically;
use crate::wording::words;

pub struct Profile {
    pub progress: Store<Progress>,
    pub settings: Store<Settings>,
    pub snapshots: Store<Snapshots>,
    pub recovery: Recovery,
    folder: Option<PathBuf>,
    troubles: Mutex<Receiver<Trouble>>,
    told: Vec<Trouble>,
}

impl Profile {
    pub fn usual_folder() -> Option<PathBuf> {
        Some(directories::ProjectDirs::from("", "", "Packlab")?.data_dir().to_owned())
    }

    /// With no folder, nothing is kept.
    pub fn open(folder: Option<&Path>) -> Self {
        Self::writing_with(folder, |path, text| write_atomically(path, text))
    }

    pub(super) fn writing_with(folder: Option<&Path>, write: store::Write) -> Self {
        let (sender, troubles) = mpsc::channel();
        Self {
            progress: Store::open(folder, write, &sender),
            settings: Store::open(folder, write, &sender),
            snapshots: Store::open(folder, write, &sender),
            recovery: Recovery::open(folder, sender),
            folder: folder.map(Into::into),
            troubles: Mutex::new(troubles),
            told: Vec::new(),
        }
    }

    /// Where the examples' pictures are put.
    pub fn examples_folder(&self) -> PathBuf {
        self.folder.clone().unwrap_or_else(|| std::env::temp_dir().join("packlab")).join("examples")
    }

    /// Waits until every change is on the disk, or has failed to get there. Later ones are not saved.
    pub fn close(&mut self) {
        self.progress.close();
        self.settings.close();
        self.snapshots.close();
        self.recovery.close();
    }

    /// What has gone wrong that the user has not been told yet, as sentences.
    pub fn news(&mut self) -> Vec<String> {
        let mut news = Vec::new();
        for trouble in self.troubles.get_mut().into_iter().flat_map(|troubles| troubles.try_iter())
        {
            let is_alike = |told: &Trouble| {
                matches!((told, &trouble), (Trouble::CannotSave(_), Trouble::CannotSave(_)))
                    || *told == trouble
            };
            if self.told.iter().any(is_alike) {
                continue;
            }
            news.push(words::plain(&match &trouble {
                Trouble::SetAside { file, kept_as } => {
                    format!("{file} was damaged. It is kept as {}, and a new one is begun.", kept_as.display())
                }
                Trouble::Newer { file } => {
                    format!("{file} is from a newer Packlab, so it is left alone, and nothing is saved to it.")
                }
                Trouble::CannotSave(why) => format!("Packlab cannot save, but you can go on. {why}."),
            }));
            self.told.push(trouble);
        }
        news
    }
}
