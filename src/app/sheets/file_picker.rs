//! The sheet that picks a file to open or save: a path to type, and its folder to click through.
//! It needs no desktop portal.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui};

use super::fields::FirstFocus;
use crate::app::bench::Bench;
use crate::app::files::FileAction;
use crate::app::widgets;
use crate::formats::words;
use crate::workbench::title_of;

const LIST_HEIGHT: f32 = 220.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save { then_quit: bool },
}

pub struct FilePicker {
    purpose: Purpose,
    folder: PathBuf,
    /// Folders, each ending in a separator, and then files.
    listing: Result<Vec<String>, String>,
    /// A name in the folder, or a whole path.
    name: String,
    /// The existing file that the user has been asked about.
    to_replace: Option<PathBuf>,
    focus: FirstFocus,
}

impl FilePicker {
    pub fn new(purpose: Purpose, bench: &Bench) -> Self {
        let beside = bench
            .file()
            .and_then(|file| Some(std::path::absolute(file).ok()?.parent()?.to_owned()));
        let folder = beside.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let name = match (purpose, bench.file()) {
            (Purpose::Open, _) => String::new(),
            (_, Some(file)) => title_of(file),
            (_, None) => {
                let stem = bench.title().rsplit_once('.').map_or(bench.title(), |(stem, _)| stem);
                stem.to_lowercase().replace(',', "").replace(' ', "-") + ".json"
            }
        };
        Self { purpose, listing: list(&folder), folder, name, to_replace: None, focus: default() }
    }

    pub fn title(&self) -> &'static str {
        if self.purpose == Purpose::Open { "Open a file" } else { "Save as" }
    }

    pub fn ui(&mut self, ui: &mut Ui, commands: &mut Commands) {
        widgets::note(ui, words::plain(&self.folder.to_string_lossy()));
        let clicked = self.listing_ui(ui);
        widgets::note(ui, "File name or path");
        let field =
            widgets::text_field(ui, "path", ui.available_width(), &mut self.name, Align::Min);
        self.focus.give(ui, &field, 0..usize::MAX);

        let is_asking = self.to_replace == Some(self.path());
        let question =
            is_asking.then(|| format!("{} exists already. Replace it?", title_of(&self.path())));
        widgets::error(ui, question.as_deref());
        let verb = match self.purpose {
            Purpose::Open => "Open",
            Purpose::Save { .. } if is_asking => "Replace",
            Purpose::Save { .. } => "Save",
        };
        let is_confirmed = widgets::primary_button(ui, ui.available_width(), verb).clicked()
            || widgets::pressed_enter(ui);
        match clicked {
            Some(name) if name.ends_with(is_separator) => self.enter(self.folder.join(name)),
            Some(name) => {
                self.name = name;
                if self.purpose == Purpose::Open {
                    self.confirm(commands);
                }
            }
            None if is_confirmed && !self.name.trim().is_empty() => self.confirm(commands),
            None => {}
        }
    }

    fn listing_ui(&self, ui: &mut Ui) -> Option<String> {
        let mut clicked = None;
        widgets::error(ui, self.listing.as_ref().err().map(String::as_str));
        let parent = format!("..{MAIN_SEPARATOR}");
        let names = self.listing.as_deref().unwrap_or_default();
        let frame = egui::Frame::new()
            .fill(crate::app::theme::now().backdrop)
            .corner_radius(6)
            .inner_margin(6);
        frame.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let list = egui::ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
            list.max_height(LIST_HEIGHT).min_scrolled_height(LIST_HEIGHT).show_rows(
                ui,
                27.0,
                1 + names.len(),
                |ui, rows| {
                    for name in
                        std::iter::once(&parent).chain(names).take(rows.end).skip(rows.start)
                    {
                        let row = egui::Button::new(words::plain(name))
                            .right_text("")
                            .truncate()
                            .frame_when_inactive(false);
                        if ui.add_sized([ui.available_width(), 27.0], row).clicked() {
                            clicked = Some(name.clone());
                        }
                    }
                },
            );
        });
        clicked
    }

    fn path(&self) -> PathBuf {
        let name = Path::new(self.name.trim());
        let at_home = name
            .strip_prefix("~")
            .ok()
            .zip(std::env::home_dir())
            .map(|(rest, home)| home.join(rest));
        let path = at_home.unwrap_or_else(|| self.folder.join(name));
        // What is saved is always a problem document, so it never takes an item list's name.
        let is_named_well = path.is_dir()
            || path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json"));
        if self.purpose == Purpose::Open || is_named_well {
            path
        } else {
            path.with_added_extension("json")
        }
    }

    fn enter(&mut self, folder: PathBuf) {
        self.folder = std::fs::canonicalize(&folder).unwrap_or(folder);
        self.listing = list(&self.folder);
    }

    fn confirm(&mut self, commands: &mut Commands) {
        let path = self.path();
        self.focus = default();
        match self.purpose {
            _ if path.is_dir() => {
                self.enter(path);
                self.name.clear();
            }
            Purpose::Open => {
                commands.write_message(FileAction::Open(path));
            }
            Purpose::Save { .. } if path.exists() && self.to_replace.as_ref() != Some(&path) => {
                self.to_replace = Some(path)
            }
            Purpose::Save { then_quit } => {
                commands.write_message(FileAction::SaveTo { path, then_quit });
            }
        }
    }
}

fn list(folder: &Path) -> Result<Vec<String>, String> {
    let entries = std::fs::read_dir(folder)
        .map_err(|error| format!("This folder cannot be read: {error}"))?;
    let shown = |entry: std::fs::DirEntry| {
        let name = entry.file_name().into_string().ok().filter(|name| !name.starts_with('.'))?;
        if entry.path().is_dir() {
            return Some(format!("{name}{MAIN_SEPARATOR}"));
        }
        [".json", ".csv", ".tsv", ".txt"]
            .iter()
            .any(|ending| name.to_lowercase().ends_with(ending))
            .then_some(name)
    };
    let mut names: Vec<String> = entries.flatten().filter_map(shown).collect();
    names.sort_by_cached_key(|name| (!name.ends_with(is_separator), name.to_lowercase()));
    Ok(names)
}
