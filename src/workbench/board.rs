//! A board to work on, from a file or a generator.

use std::path::{Path, PathBuf};

use crate::document::{Document, UNIT};
use crate::formats::{self, Format, Preview, ReadError, ReadOptions};
use crate::model::Size;
use crate::puzzles::{NoSuchQuilt, Quilt, Random, RandomError};
use crate::wording::words;

const LESSON_ENDING: &str = "toml";

#[derive(Clone, Debug)]
pub struct Board {
    pub document: Document,
    pub title: String,
    /// The problem document that it is saved back to.
    pub file: Option<PathBuf>,
}

impl Board {
    /// What the Sandbox starts with.
    pub fn first() -> Self {
        Self::quilt(Quilt { side: 18, whole: false }).unwrap_or_else(|_| Self::empty())
    }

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

/// A file's bytes, kept so that they can be read again with other options.
#[derive(Clone, Debug)]
pub struct Source {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
    pub options: ReadOptions,
}

impl Source {
    pub fn read(path: PathBuf) -> Result<Self, ReadError> {
        Ok(Self { bytes: formats::read_file(&path)?, path, options: ReadOptions::default() })
    }

    /// Whether the file picker should list this file: a problem, a lesson or a picture. Picking a
    /// picture opens all the pictures in its folder.
    pub fn can_open(path: &Path) -> bool {
        formats::has_readable_ending(path)
            || [LESSON_ENDING, "png"].into_iter().any(|ending| formats::has_ending(path, ending))
    }

    pub fn is_lesson(&self) -> bool {
        formats::has_ending(&self.path, LESSON_ENDING)
    }

    pub fn preview(&self) -> Option<Preview> {
        formats::preview(&self.bytes, &self.path)
    }

    /// The board, and anything that the user should know about how it was read.
    pub fn board(&self) -> Result<(Board, Vec<String>), ReadError> {
        let loaded = formats::load(&self.bytes, &self.path, &self.options)?;
        let mut notes = loaded.warnings;
        notes.extend(loaded.columns.map(|columns| columns.explanation()));
        // An item list is never overwritten with a document.
        let is_document = loaded.format == Format::Json && formats::disk::is_file(&self.path);
        let file = is_document.then(|| self.path.clone());
        Ok((Board { document: loaded.document, title: title_of(&self.path), file }, notes))
    }
}

pub fn title_of(path: &Path) -> String {
    words::plain(&path.file_name().unwrap_or(path.as_os_str()).to_string_lossy())
}
