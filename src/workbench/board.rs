//! Boards to work on, and how one is made from a file or by a generator.

use std::path::{Path, PathBuf};

use crate::document::{Document, Entry, UNIT};
use crate::formats::{self, Format, Preview, ReadError, ReadOptions};
use crate::model::Size;
use crate::puzzles::{NoSuchQuilt, Quilt, Random, RandomError};
use crate::wording::words;

const LESSON_ENDING: &str = "toml";

/// A document together with its title and the file that it came from.
#[derive(Clone, Debug)]
pub struct Board {
    pub document: Document,
    pub title: String,
    /// The file that saving writes to without asking. It is `None` unless the board came from a
    /// JSON problem document or has been saved as one.
    pub file: Option<PathBuf>,
}

impl Board {
    /// The board that the Sandbox shows when the app starts.
    pub fn first() -> Self {
        Self::quilt(Quilt { side: 18, whole: false }).unwrap_or_else(|_| Self::empty())
    }

    /// A 20×20 bin with no items.
    pub fn empty() -> Self {
        let document = Document { bin: Size::new(20 * UNIT, 20 * UNIT), ..Document::default() };
        Self { document, title: "Untitled".into(), file: None }
    }

    pub fn quilt(quilt: Quilt) -> Result<Self, NoSuchQuilt> {
        let document = quilt.puzzle()?.into();
        Ok(Self { document, title: quilt.to_string(), file: None })
    }

    pub fn random(random: Random) -> Result<Self, RandomError> {
        let document = random.puzzle()?.into();
        Ok(Self { document, title: format!("Random, seed {}", random.seed), file: None })
    }
}

/// A file's bytes, with the options for reading them as a board. The bytes are kept so that they
/// can be read again as the user changes the options in the import dialog.
#[derive(Clone, Debug)]
pub struct Source {
    /// The file's path. For text that came from no file, such as pasted rows, it is only a title.
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub options: ReadOptions,
}

impl Source {
    pub fn read(path: PathBuf) -> Result<Self, ReadError> {
        Ok(Self { bytes: formats::read_file(&path)?, path, options: ReadOptions::default() })
    }

    /// Whether this file's name is that of a problem, a lesson or a picture.
    #[cfg_attr(not(any(test, target_arch = "wasm32")), expect(dead_code))]
    pub fn can_open(path: &Path) -> bool {
        formats::has_readable_ending(path)
            || [LESSON_ENDING, "png"].into_iter().any(|ending| formats::has_ending(path, ending))
    }

    pub fn is_lesson(&self) -> bool {
        formats::has_ending(&self.path, LESSON_ENDING)
    }

    /// The first rows of the file, if it is a table of items such as a CSV file.
    pub fn preview(&self) -> Option<Preview> {
        formats::preview(&self.bytes, &self.path, &self.options)
    }

    /// Reads the file's bytes as a board. Also returns notes for the user: any warnings, and then
    /// how a list was read.
    pub fn board(&self) -> Result<(Board, Vec<String>), ReadError> {
        let loaded = formats::load(&self.bytes, &self.path, &self.options)?;
        let mut notes = loaded.warnings;
        notes.extend(loaded.summary);
        // Saving writes JSON, so a file in any other format must not become the board's own file.
        let is_document = loaded.format == Format::Json && formats::disk::is_file(&self.path);
        let file = is_document.then(|| self.path.clone());
        Ok((Board { document: loaded.document, title: title_of(&self.path), file }, notes))
    }

    /// Reads the file's items, to be added to a board that has this bin, and returns them with the
    /// same notes as [`Source::board`].
    pub fn items_for(mut self, bin: Size) -> Result<(Vec<Entry>, Vec<String>), ReadError> {
        self.options.bin = Some(bin);
        let (Board { document: Document { mut items, rotate, .. }, .. }, notes) = self.board()?;
        // The other board has a `rotate` of its own, so each item carries its leave to turn.
        items.iter_mut().for_each(|entry| entry.rotate = entry.rotate.or(rotate.then_some(true)));
        Ok((items, notes))
    }
}

/// The last part of a path, made safe to show as a title.
pub fn title_of(path: &Path) -> String {
    words::plain(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}
