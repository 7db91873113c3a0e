//! The parts of a document: its items, their pictures, and its blocked regions.

use std::path::Path;
use std::sync::Arc;

use crate::model::{Placement, Rect, Size};

/// Fields that this version does not know, as their names and JSON text. They are written back,
/// so that saving loses nothing.
pub type Extras = Option<Arc<[(String, String)]>>;

/// One item. A file's `count` is expanded into that many entries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entry {
    pub size: Size,
    pub name: Option<Arc<str>>,
    /// Overrides the document's `rotate`.
    pub rotate: Option<bool>,
    pub image: Option<Image>,
    pub place: Option<Placement>,
    /// Only ever set on a placed item.
    pub pinned: bool,
    pub extras: Extras,
}

impl Entry {
    pub fn new(size: Size) -> Self {
        Self { size, ..Self::default() }
    }

    /// What it covers, without the gap.
    pub fn rect(&self) -> Option<Rect> {
        self.place.map(|place| place.rect(self.size))
    }

    pub fn lift(&mut self) {
        (self.place, self.pinned) = (None, false);
    }
}

/// A part of the bin that items avoid as they avoid a pin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub rect: Rect,
    pub extras: Extras,
}

/// Names the PNG file that holds an item's picture.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// The path as the document's file spells it, which is usually relative to that file.
    pub written: Arc<str>,
    /// The absolute path at which the picture is looked for.
    pub path: Arc<Path>,
}
