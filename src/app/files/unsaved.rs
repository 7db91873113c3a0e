//! The dialog that asks whether to save the Sandbox before its board is lost.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Ui;

use super::action::FileAction;
use crate::app::frame::DrawSet;
use crate::app::ui::dialog::{CloseDialog, Dialog, DialogFrame};
use crate::app::ui::widgets;
use crate::app::workspace::tabs::{AllTabs, Tab};
use crate::workbench::Workbench;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

/// Spawn this to ask the user whether to save the Sandbox's changes.
#[derive(Component)]
#[require(Dialog = Dialog::new("Save your changes first?", 380.0))]
pub struct UnsavedDialog;

fn dialog_ui(mut frame: DialogFrame, _: Single<&UnsavedDialog>, tabs: AllTabs) {
    frame.show(|ui, commands| unsaved_ui(ui, tabs.workbench(Tab::Sandbox), commands));
}

fn unsaved_ui(ui: &mut Ui, workbench: &Workbench, commands: &mut Commands) {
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
            commands.trigger(CloseDialog);
        }
    });
}
