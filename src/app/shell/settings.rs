//! The settings dialog.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Ui;

use crate::app::files::action::{FileAction, Purpose};
use crate::app::frame::DrawSet;
use crate::app::ui::dialog::{CloseDialog, Dialog, DialogFrame};
use crate::app::ui::widgets::{self, checkbox, choice, equal_width, section};
use crate::app::workspace::profile::{UserProfile, set};
use crate::workbench::{Settings, Theme};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

/// Spawn this to open the settings.
#[derive(Component)]
#[require(Dialog = Dialog::new("Settings", 380.0))]
pub struct SettingsDialog;

fn dialog_ui(mut frame: DialogFrame, _: Single<&SettingsDialog>, profile: Res<UserProfile>) {
    frame.show(|ui, commands| settings_ui(ui, commands, *profile.settings));
}

fn settings_ui(ui: &mut Ui, commands: &mut Commands, mut now: Settings) {
    section(ui, "Theme");
    let width = equal_width(ui, 2);
    ui.horizontal(|ui| {
        for (theme, name) in [(Theme::Dark, "Dark"), (Theme::Light, "Light")] {
            if choice(ui, width, now.theme == theme, name).clicked() {
                commands.queue(set(move |settings| settings.theme = theme));
            }
        }
    });
    section(ui, "Size of the interface");
    let width = equal_width(ui, Settings::SCALES.len());
    ui.horizontal(|ui| {
        for percent in Settings::SCALES {
            if choice(ui, width, now.scale_percent == percent, &format!("{percent}%")).clicked() {
                commands.queue(set(move |settings| settings.scale_percent = percent));
            }
        }
    });
    if ui.ctx().zoom_factor() < now.scale() {
        let percent = (100.0 * ui.ctx().zoom_factor()).round();
        widgets::note(ui, format!("This window has room for {percent}%. Enlarge it for more."));
    }
    ui.add_space(6.0);
    if checkbox(ui, &mut now.less_motion, "Less motion") {
        commands.queue(set(move |settings| settings.less_motion = now.less_motion));
    }
    if checkbox(ui, &mut now.hide_clock, "Hide the clock") {
        commands.queue(set(move |settings| settings.hide_clock = now.hide_clock));
    }
    section(ui, "Progress");
    widgets::note(
        ui,
        "Move your stars, lessons and snapshots to another browser or computer. Importing adds to what is here.",
    );
    let width = equal_width(ui, 2);
    ui.horizontal(|ui| {
        for (text, purpose) in
            [("Export progress…", Purpose::Progress), ("Import progress…", Purpose::Open)]
        {
            if widgets::button(ui, width, text).clicked() {
                commands.trigger(CloseDialog);
                commands.write_message(FileAction::Pick(purpose));
            }
        }
    });
}
