//! One versioned file in the data folder, which several running copies may share.
//!
//! A change is a function. It is applied to the value in memory at once, and on another thread to
//! whatever the file holds just then, under a lock. So no copy writes over what another has added.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender, SyncSender};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// A copy that holds the lock for longer is stuck, and the change waits for the next one.
const MOST_WAIT: Duration = Duration::from_millis(500);

pub trait Stored: Serialize + DeserializeOwned + Default + Clone + Send + 'static {
    /// The file's name, without `.json`.
    const NAME: &str;
    const VERSION: u64;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trouble {
    /// A file was damaged, and now has this name.
    SetAside {
        file: String,
        kept_as: PathBuf,
    },
    Newer {
        file: String,
    },
    CannotSave(String),
}

pub type Write = fn(&Path, &str) -> io::Result<()>;
type Change<T> = Box<dyn Fn(&mut T) + Send>;

pub struct Store<T> {
    value: T,
    writer: Option<(SyncSender<Change<T>>, JoinHandle<()>)>,
}

impl<T: Stored> Store<T> {
    /// With no folder, nothing is read or written.
    pub(super) fn open(folder: Option<&Path>, write: Write, troubles: &Sender<Trouble>) -> Self {
        let Some(folder) = folder else { return Self { value: T::default(), writer: None } };
        let path = folder.join(T::NAME).with_extension("json");
        let mut disk = Disk {
            path,
            write,
            troubles: troubles.clone(),
            known: T::default(),
            unsaved: Vec::new(),
        };
        // A folder that cannot be locked may still be read.
        let lock = disk.lock();
        match disk.read() {
            Ok(found) => disk.known = found.unwrap_or_default(),
            Err(trouble) => disk.tell(trouble),
        }
        drop(lock);
        let value = disk.known.clone();
        // With no room in the channel, a change waits until the one before it is on the disk.
        let (changes, queue) = mpsc::sync_channel(0);
        let thread = std::thread::Builder::new()
            .spawn(move || queue.into_iter().for_each(|change| disk.apply(change)));
        let thread = thread.map_err(|error| troubles.send(Trouble::CannotSave(error.to_string())));
        Self { value, writer: thread.ok().map(|thread| (changes, thread)) }
    }

    pub fn update(&mut self, change: impl Fn(&mut T) + Send + 'static) {
        change(&mut self.value);
        if let Some((changes, _)) = &self.writer {
            // The thread ends only when this sender is dropped.
            let _ = changes.send(Box::new(change));
        }
    }
}

impl<T> std::ops::Deref for Store<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> Drop for Store<T> {
    fn drop(&mut self) {
        self.close();
    }
}

impl<T> Store<T> {
    pub(super) fn close(&mut self) {
        if let Some((changes, thread)) = self.writer.take() {
            drop(changes);
            let _ = thread.join();
        }
    }
}

struct Disk<T> {
    path: PathBuf,
    write: Write,
    troubles: Sender<Trouble>,
    /// What to write if the file has gone.
    known: T,
    unsaved: Vec<Change<T>>,
}

#[derive(Serialize)]
struct Versioned<'a, T> {
    version: u64,
    #[serde(flatten)]
    value: &'a T,
}

impl<T: Stored> Disk<T> {
    fn tell(&self, trouble: Trouble) {
        // Nobody listens once the app has closed.
        let _ = self.troubles.send(trouble);
    }

    fn cannot_save(&self, error: impl std::fmt::Display) -> Trouble {
        Trouble::CannotSave(format!("{}: {error}", self.path.display()))
    }

    fn lock(&self) -> io::Result<File> {
        fs::create_dir_all(self.path.parent().unwrap_or(&self.path))?;
        let lock =
            File::options().create(true).append(true).open(self.path.with_extension("lock"))?;
        let started = Instant::now();
        while let Err(TryLockError::WouldBlock) = lock.try_lock() {
            if started.elapsed() > MOST_WAIT {
                return Err(io::Error::other("another copy of Packlab is holding it"));
            }
            std::thread::sleep(Duration::from_millis(1));
        }
        // Where the file system has no locks, saving is still better than not.
        Ok(lock)
    }

    /// `None` if there is no file, or no longer one. After an error, the file must be left alone.
    fn read(&self) -> Result<Option<T>, Trouble> {
        let bytes = match fs::read(&self.path) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(self.cannot_save(error)),
        };
        let file = format!("{}.json", T::NAME);
        let json: serde_json::Value = serde_json::from_slice(&bytes).unwrap_or_default();
        let value = match json["version"].as_u64() {
            Some(version) if version > T::VERSION => return Err(Trouble::Newer { file }),
            Some(1..) => serde_json::from_value(json).ok(),
            _ => None,
        };
        if value.is_none() {
            let name = |number| self.path.with_extension(format!("damaged-{number}.json"));
            let kept_as = (1..).map(name).find(|name| !name.exists()).unwrap_or_default();
            fs::rename(&self.path, &kept_as).map_err(|error| {
                self.cannot_save(format_args!("it is damaged, and cannot be set aside: {error}"))
            })?;
            self.tell(Trouble::SetAside { file, kept_as });
        }
        Ok(value)
    }

    fn apply(&mut self, change: Change<T>) {
        change(&mut self.known);
        self.unsaved.push(change);
        match self.save() {
            Ok(()) => self.unsaved.clear(),
            Err(trouble) => self.tell(trouble),
        }
    }

    fn save(&mut self) -> Result<(), Trouble> {
        let _lock = self.lock().map_err(|error| self.cannot_save(error))?;
        if let Some(mut found) = self.read()? {
            self.unsaved.iter().for_each(|change| change(&mut found));
            self.known = found;
        }
        let text =
            serde_json::to_string_pretty(&Versioned { version: T::VERSION, value: &self.known });
        let text = text.map_err(|error| self.cannot_save(error))? + "\n";
        (self.write)(&self.path, &text).map_err(|error| self.cannot_save(error))
    }
}
