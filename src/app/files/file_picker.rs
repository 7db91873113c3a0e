//! The dialog that picks a file to open or save. The user types a path, or clicks through folders.
//! It is drawn by the app itself, so it needs no desktop portal or toolkit.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Ui};

use super::action::{FileAction, Purpose};
use crate::app::frame::DrawSet;
use crate::app::ui::dialog::{Dialog, DialogFrame};
use crate::app::ui::fields::FirstFocus;
use crate::app::ui::{theme, widgets};
use crate::formats::{Export, disk, has_ending};
use crate::wording::words;
use crate::workbench::{Source, Workbench, title_of};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

const LIST_HEIGHT: f32 = 220.0;

#[derive(Component)]
pub struct FilePicker {
    purpose: Purpose,
    folder: PathBuf,
    /// The names in the folder: first the folders, each ending in a separator, and then the files.
    listing: std::io::Result<Vec<String>>,
    /// What the user has typed, which is a name in the folder or a whole path.
    name: String,
    /// The existing file that the user has been warned about. Confirming again replaces it.
    to_replace: Option<PathBuf>,
    focus: FirstFocus,
}

fn dialog_ui(mut frame: DialogFrame, mut picker: Single<&mut FilePicker>) {
    frame.show(|ui, commands| picker.ui(ui, commands));
}

impl FilePicker {
    /// The file picker, starting in the folder of the board's file, or else in the current folder.
    /// Spawn it to open it.
    pub fn dialog(purpose: Purpose, workbench: &Workbench) -> impl Bundle + use<> {
        let beside =
            workbench.file().and_then(|file| Some(disk::absolute(file)?.parent()?.to_owned()));
        let folder = beside.or_else(|| std::env::current_dir().ok()).unwrap_or_default();
        let name = match (purpose, workbench.file()) {
            (Purpose::Open, _) => String::new(),
            (Purpose::Save { .. }, Some(file)) => title_of(file),
            _ => {
                let stem =
                    workbench.title().rsplit_once('.').map_or(workbench.title(), |(stem, _)| stem);
                stem.to_lowercase().replace(',', "").replace(' ', "-") + "." + purpose.ending()
            }
        };
        let title = match purpose {
            Purpose::Open => "Open a file",
            Purpose::Save { .. } => "Save as",
            Purpose::Export(_) => "Export",
        };
        let picker = Self {
            purpose,
            listing: list(&folder),
            folder,
            name,
            to_replace: None,
            focus: default(),
        };
        (picker, Dialog::new(title, 520.0))
    }

    fn ui(&mut self, ui: &mut Ui, commands: &mut Commands) {
        self.formats_ui(ui);
        widgets::note(ui, words::plain(&self.folder.to_string_lossy()));
        let clicked = self.listing_ui(ui);
        widgets::note(ui, "File name or path");
        let field =
            widgets::text_field(ui, "path", ui.available_width(), &mut self.name, Align::Min);
        self.focus.give(ui, &field, 0..usize::MAX);

        let is_asking = self.to_replace == Some(self.path());
        let question = is_asking.then(|| {
            let names = Vec::from_iter(self.files_in_the_way().iter().map(|path| title_of(path)));
            format!("This would replace {}.", names.join(", "))
        });
        widgets::error(ui, question.as_deref());
        let verb = match self.purpose {
            Purpose::Open => "Open",
            _ if is_asking => "Replace",
            Purpose::Export(_) => "Export",
            Purpose::Save { .. } => "Save",
        };
        let is_confirmed = widgets::primary_button(ui, ui.available_width(), verb).clicked()
            || widgets::pressed_enter(ui);
        if self.purpose == Purpose::Open
            && self.listing.iter().flatten().any(|name| has_ending(name.as_ref(), "png"))
            && widgets::button(ui, ui.available_width(), "Open this folder's pictures as items")
                .clicked()
        {
            commands.write_message(FileAction::Open(self.folder.clone()));
        }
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

    /// Draws the folder's contents, and returns the name that was clicked, if any.
    fn listing_ui(&self, ui: &mut Ui) -> Option<String> {
        let mut clicked = None;
        let failure =
            self.listing.as_ref().err().map(|error| format!("This folder cannot be read: {error}"));
        widgets::error(ui, failure.as_deref());
        let parent = format!("..{MAIN_SEPARATOR}");
        let names = self.listing.as_deref().unwrap_or_default();
        let frame =
            egui::Frame::new().fill(theme::colours().backdrop).corner_radius(6).inner_margin(6);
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

    /// When exporting, draws a button for each format. Choosing one changes the file name to match.
    fn formats_ui(&mut self, ui: &mut Ui) {
        let Purpose::Export(chosen) = self.purpose else { return };
        let exports = Export::all();
        let width = widgets::equal_width(ui, exports.len());
        ui.horizontal(|ui| {
            for &export in &exports {
                if widgets::choice(ui, width, export == chosen, export.name).clicked() {
                    let stem = self
                        .name
                        .strip_suffix(&format!(".{}", chosen.ending))
                        .unwrap_or(&self.name);
                    let suffixes = exports
                        .iter()
                        .map(|other| other.name_suffix)
                        .filter(|suffix| !suffix.is_empty());
                    let stem = suffixes
                        .fold(stem, |stem, suffix| stem.strip_suffix(suffix).unwrap_or(stem));
                    self.name = format!("{stem}{}.{}", export.name_suffix, export.ending);
                    self.purpose = Purpose::Export(export);
                }
            }
        });
        ui.label(chosen.description);
    }

    /// The existing files that saving or exporting would replace. One export can write several.
    fn files_in_the_way(&self) -> Vec<PathBuf> {
        let paths = if let Purpose::Export(export) = self.purpose {
            export.paths(&self.path())
        } else {
            vec![self.path()]
        };
        paths.into_iter().filter(|path| disk::exists(path)).collect()
    }

    /// The full path that the typed name stands for.
    fn path(&self) -> PathBuf {
        let name = Path::new(self.name.trim());
        let at_home = name
            .strip_prefix("~")
            .ok()
            .zip(std::env::home_dir())
            .map(|(rest, home)| home.join(rest));
        let path = at_home.unwrap_or_else(|| self.folder.join(name));
        // A file that is written always gets its format's ending, so that it cannot be taken for
        // another format.
        let is_named_well = disk::is_folder(&path) || has_ending(&path, self.purpose.ending());
        if self.purpose == Purpose::Open || is_named_well {
            path
        } else {
            path.with_added_extension(self.purpose.ending())
        }
    }

    fn enter(&mut self, folder: PathBuf) {
        self.folder = disk::resolve(&folder).unwrap_or(folder);
        self.listing = list(&self.folder);
    }

    /// Acts on the typed name: enters it if it is a folder, and otherwise opens or writes the file.
    fn confirm(&mut self, commands: &mut Commands) {
        // If the user has typed the ending of another export format, that format is used.
        if let (Purpose::Export(chosen), Some(typed)) =
            (self.purpose, Export::by_ending(self.name.trim().as_ref()))
            && typed.ending != chosen.ending
        {
            self.purpose = Purpose::Export(typed);
        }
        let path = self.path();
        self.focus = default();
        match self.purpose {
            _ if disk::is_folder(&path) => {
                self.enter(path);
                self.name.clear();
            }
            Purpose::Open => {
                // Choosing one picture opens all the pictures in its folder, as items.
                let folder = path.parent().filter(|_| has_ending(&path, "png"));
                commands.write_message(FileAction::Open(folder.unwrap_or(&path).into()));
            }
            _ if !self.files_in_the_way().is_empty() && self.to_replace.as_ref() != Some(&path) => {
                self.to_replace = Some(path)
            }
            Purpose::Export(export) => _ = commands.write_message(FileAction::Export(export, path)),
            Purpose::Save { then_leave } => {
                commands.write_message(FileAction::SaveTo { path, then_leave });
            }
        }
    }
}

/// The folders, and the files that Packlab can open, in `folder`. Hidden ones are left out.
fn list(folder: &Path) -> std::io::Result<Vec<String>> {
    let shown = |path: PathBuf| {
        let name = path.file_name()?.to_str().filter(|name| !name.starts_with('.'))?;
        if disk::is_folder(&path) {
            return Some(format!("{name}{MAIN_SEPARATOR}"));
        }
        Source::can_open(&path).then(|| name.into())
    };
    let mut names: Vec<String> = disk::list(folder)?.filter_map(shown).collect();
    names.sort_by_cached_key(|name| (!name.ends_with(is_separator), name.to_lowercase()));
    Ok(names)
}
