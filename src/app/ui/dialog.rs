//! Sheets that open over the board, one at a time.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::{theme, widgets};
use crate::app::editing::item_editor::ItemEditor;
use crate::app::files::action::FileAction;
use crate::app::files::file_picker::FilePicker;
use crate::app::files::import::ImportDialog;
use crate::app::files::new_problem::NewProblemDialog;
use crate::app::frame::{DrawSet, Egui};
use crate::app::play::game::Play;
use crate::app::play::{codes, new_puzzle};
use crate::app::shell::{help, settings};
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::TabWorkbench;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Sheet>()
        .add_systems(EguiPrimaryContextPass, sheet_ui.in_set(DrawSet::Dialogs));
}

#[derive(Resource, Default)]
pub enum Sheet {
    #[default]
    None,
    Help,
    New(NewProblemDialog),
    Item(ItemEditor),
    File(FilePicker),
    Import(ImportDialog),
    Unsaved,
    Settings,
    Puzzle,
    Codes(codes::Codes),
}

impl Sheet {
    pub fn is_open(&self) -> bool {
        !matches!(self, Sheet::None)
    }

    /// Enter and the letters belong to the sheet, not to the board.
    pub fn has_fields(&self) -> bool {
        !matches!(self, Sheet::None | Sheet::Help)
    }
}

pub fn close(commands: &mut Commands) {
    commands.insert_resource(Sheet::None);
}

fn sheet_ui(
    mut commands: Commands,
    egui: Res<Egui>,
    (workbench, tab, profile, play): (Res<TabWorkbench>, Res<Tab>, Res<UserProfile>, Res<Play>),
    mut sheet: ResMut<Sheet>,
    mut had_focus: Local<bool>,
) {
    let (title, width) = match &*sheet {
        Sheet::None => return,
        Sheet::Help => ("Help", 700.0),
        Sheet::New(_) => ("New problem", 470.0),
        Sheet::Item(editor) => (editor.title(), 340.0),
        Sheet::File(picker) => (picker.title(), 520.0),
        Sheet::Import(_) => ("Open a list of items", 580.0),
        Sheet::Settings => ("Settings", 380.0),
        Sheet::Puzzle => ("New puzzle", 380.0),
        Sheet::Codes(_) => ("Share codes", 480.0),
        Sheet::Unsaved => ("Save your changes first?", 380.0),
    };
    let is_tabbing_in = !std::mem::replace(&mut *had_focus, egui.egui_wants_keyboard_input())
        && egui.input(|input| input.key_pressed(egui::Key::Tab));
    let room = egui.viewport_rect().size() - egui::vec2(60.0, 160.0);
    let area = egui::Area::new(egui::Id::new(title))
        .anchor(egui::Align2::CENTER_TOP, [0.0, 64.0])
        .fade_in(false);
    area.default_size([width, room.y.max(100.0)]).show(&egui, |ui| {
        theme::floating().show(ui, |ui| {
            ui.set_width(room.x.clamp(300.0, width));
            ui.horizontal(|ui| {
                ui.heading(title);
                ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                    let cross = widgets::close_button(ui);
                    // The first Tab goes into the sheet, not through the panels behind it.
                    if is_tabbing_in {
                        cross.request_focus();
                    }
                    if cross.clicked() {
                        close(&mut commands);
                    }
                });
            });
            let height = room.y.max(100.0);
            egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(
                ui,
                |ui| match &mut *sheet {
                    Sheet::None => {}
                    Sheet::Help => help::help_ui(ui, *tab),
                    Sheet::Settings => settings::settings_ui(ui, &mut commands, *profile.settings),
                    Sheet::Puzzle => {
                        new_puzzle::new_puzzle_ui(ui, &mut commands, &profile.progress)
                    }
                    Sheet::Codes(codes) => codes.ui(ui, &mut commands, &play, &workbench),
                    Sheet::New(chooser) => chooser.ui(ui, &mut commands),
                    Sheet::Item(editor) => editor.ui(ui, &workbench, &mut commands),
                    Sheet::File(picker) => picker.ui(ui, &mut commands),
                    Sheet::Import(import) => import.ui(ui, &mut commands),
                    Sheet::Unsaved => unsaved_ui(ui, &workbench, &mut commands),
                },
            );
        });
    });
}

fn unsaved_ui(ui: &mut Ui, workbench: &TabWorkbench, commands: &mut Commands) {
    ui.label(format!("{} has changes that are not saved.", workbench.title()));
    let width = widgets::equal_width(ui, 3);
    ui.horizontal(|ui| {
        if widgets::primary_button(ui, width, "Save").clicked() {
            commands.write_message(FileAction::Save { then_leave: true });
        }
        if widgets::button(ui, width, "Don't save").clicked() {
            commands.write_message(FileAction::Discard);
        }
        if widgets::button(ui, width, "Cancel").clicked() {
            close(commands);
        }
    });
}
