//! Dialogs, which open over the board, one at a time.
//!
//! A dialog is an entity. It has a [`Dialog`] component, and a component of the feature that it
//! belongs to, such as `FilePicker`. To open one, spawn that component. The feature's own system
//! queries for it, and draws its contents inside a [`DialogFrame`].

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::{theme, widgets};
use crate::app::frame::Egui;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(close_other_dialogs).add_observer(close_dialog);
}

/// The part that every dialog has.
#[derive(Component)]
pub struct Dialog {
    title: &'static str,
    width: f32,
    /// Whether the dialog keeps all plain keys from the board while it is open. Esc, F1 and the
    /// Ctrl shortcuts still work.
    pub takes_keys: bool,
    /// Whether any control had the keyboard's focus when the dialog was last drawn.
    had_focus: bool,
}

impl Dialog {
    /// A dialog that is at most `width` logical pixels wide, and keeps plain keys from the board.
    pub fn new(title: &'static str, width: f32) -> Self {
        Self { title, width, takes_keys: true, had_focus: false }
    }

    /// Makes this a dialog that lets plain keys go on acting on the board behind it.
    pub fn leaving_keys(self) -> Self {
        Self { takes_keys: false, ..self }
    }
}

/// Trigger this to close whichever dialog is open.
#[derive(Event)]
pub struct CloseDialog;

fn close_dialog(_: On<CloseDialog>, mut commands: Commands, dialogs: Query<Entity, With<Dialog>>) {
    dialogs.iter().for_each(|dialog| commands.entity(dialog).try_despawn());
}

fn close_other_dialogs(
    opened: On<Add, Dialog>,
    mut commands: Commands,
    dialogs: Query<Entity, With<Dialog>>,
) {
    for other in dialogs.iter().filter(|&dialog| dialog != opened.entity) {
        commands.entity(other).try_despawn();
    }
}

/// Draws the open dialog's box and title. A system with this parameter runs only while a dialog is
/// open.
#[derive(SystemParam)]
pub struct DialogFrame<'w, 's> {
    commands: Commands<'w, 's>,
    egui: Res<'w, Egui>,
    dialog: Single<'w, 's, &'static mut Dialog>,
}

impl DialogFrame<'_, '_> {
    /// Draws the title and the close button, and under them `contents`, which scroll if they must.
    pub fn show(&mut self, contents: impl FnOnce(&mut Ui, &mut Commands)) {
        let Self { commands, egui, dialog } = self;
        let is_tabbing_in =
            !std::mem::replace(&mut dialog.had_focus, egui.egui_wants_keyboard_input())
                && egui.input(|input| input.key_pressed(egui::Key::Tab));
        let room = egui.viewport_rect().size() - egui::vec2(60.0, 160.0);
        let height = room.y.max(100.0);
        let area = egui::Area::new(egui::Id::new(dialog.title))
            .anchor(egui::Align2::CENTER_TOP, [0.0, 64.0])
            .fade_in(false);
        area.default_size([dialog.width, height]).show(egui, |ui| {
            theme::floating().show(ui, |ui| {
                ui.set_width(room.x.clamp(300.0, dialog.width));
                ui.horizontal(|ui| {
                    ui.heading(dialog.title);
                    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                        let cross = widgets::close_button(ui);
                        // The first press of Tab goes into the dialog, not to the panels behind it.
                        if is_tabbing_in {
                            cross.request_focus();
                        }
                        if cross.clicked() {
                            commands.trigger(CloseDialog);
                        }
                    });
                });
                egui::ScrollArea::vertical()
                    .max_height(height)
                    .min_scrolled_height(height)
                    .show(ui, |ui| contents(ui, commands));
            });
        });
    }
}
