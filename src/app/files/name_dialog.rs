//! The app's own dialog for naming a file. It does what the system's file dialogs cannot:
//! - It offers the formats of an export.
//! - On a desktop without file dialogs, it takes a typed path.
//! - In a browser, it takes the name of a download.

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Align, Ui};

use super::action::FileAction;

use crate::app::frame::DrawSet;
use crate::app::ui::dialog::{Dialog, DialogFrame};
use crate::app::ui::fields::FirstFocus;
use crate::app::ui::widgets;
use crate::formats::Export;
use crate::wording::words;
use crate::workbench::{FileChoice, Purpose, title_of};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

/// How the file gets its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Naming {
    /// The user types a path.
    Path,
    /// The user types the name of a download.
    Download,
    /// The system's file dialog follows this one.
    SystemDialog,
}

#[derive(Component)]
pub struct NameDialog {
    choice: FileChoice,
    naming: Naming,
    /// The existing file that the user has been warned about. Confirming again replaces it.
    to_replace: Option<PathBuf>,
    focus: FirstFocus,
}

fn dialog_ui(mut frame: DialogFrame, mut dialog: Single<&mut NameDialog>) {
    frame.show(|ui, commands| dialog.ui(ui, commands));
}

impl NameDialog {
    /// Spawn the result to open the dialog.
    pub fn bundle(choice: FileChoice, naming: Naming) -> impl Bundle {
        let dialog = Dialog::new(choice.purpose.title(), 520.0);
        (Self { choice, naming, to_replace: None, focus: default() }, dialog)
    }

    /// The dialog as it is when it asks whether to replace the files that are in the way.
    pub fn asking_to_replace(choice: FileChoice) -> impl Bundle {
        let (dialog, to_replace) =
            (Dialog::new(choice.purpose.title(), 520.0), Some(choice.path()));
        (Self { choice, naming: Naming::Path, to_replace, focus: default() }, dialog)
    }

    fn ui(&mut self, ui: &mut Ui, commands: &mut Commands) {
        self.formats_ui(ui);
        self.name_ui(ui);
        let is_asking = self.to_replace == Some(self.choice.path());
        let question = is_asking.then(|| {
            let paths = self.choice.files_in_the_way();
            let names = Vec::from_iter(paths.iter().map(|path| title_of(path)));
            format!("This would replace {}.", names.join(", "))
        });
        widgets::error(ui, question.as_deref());
        let verb = match (self.naming, self.choice.purpose) {
            (Naming::Download, _) => "Download",
            (Naming::SystemDialog, _) => "Choose where…",
            (_, Purpose::Open) => "Open",
            _ if is_asking => "Replace",
            (_, Purpose::Save { .. }) => "Save",
            _ => "Export",
        };
        let is_confirmed = widgets::primary_button(ui, ui.available_width(), verb).clicked()
            || widgets::pressed_enter(ui);
        if is_confirmed && !self.choice.name.trim().is_empty() {
            self.confirm(commands);
        }
    }

    /// When exporting, draws a button for each format.
    fn formats_ui(&mut self, ui: &mut Ui) {
        let Purpose::Export(chosen) = self.choice.purpose else { return };
        let exports = Export::all();
        let width = widgets::equal_width(ui, exports.len());
        ui.horizontal(|ui| {
            for &export in &exports {
                if widgets::choice(ui, width, export == chosen, export.name).clicked() {
                    self.choice.change_export(export);
                }
            }
        });
        ui.label(chosen.description);
    }

    fn name_ui(&mut self, ui: &mut Ui) {
        let label = match self.naming {
            Naming::SystemDialog => return,
            Naming::Download => "File name".into(),
            Naming::Path => format!(
                "A path, or a name in {}",
                words::plain(&self.choice.folder.to_string_lossy())
            ),
        };
        widgets::note(ui, label);
        let name = &mut self.choice.name;
        let field = widgets::text_field(ui, "path", ui.available_width(), name, Align::Min);
        self.focus.give(ui, &field, 0..usize::MAX);
        if self.choice.purpose == Purpose::Open {
            widgets::note(
                ui,
                "You can also drop a file on the window. A folder opens its pictures.",
            );
        }
    }

    fn confirm(&mut self, commands: &mut Commands) {
        let choice = &mut self.choice;
        if self.naming == Naming::Download {
            // A download cannot be put in a folder.
            choice.name = choice.name.replace(['/', '\\'], "-");
        }
        choice.follow_typed_ending();
        self.focus = default();
        let path = choice.path();
        let must_ask = self.naming == Naming::Path
            && !choice.files_in_the_way().is_empty()
            && self.to_replace.as_ref() != Some(&path);
        if self.naming == Naming::SystemDialog {
            commands.write_message(FileAction::AskSystem(choice.clone()));
        } else if must_ask {
            self.to_replace = Some(path);
        } else {
            commands.write_message(FileAction::of_choice(choice));
        }
    }
}
