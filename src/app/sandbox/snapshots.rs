//! The list of snapshots in the What if pane. A snapshot is a named copy of a board, which is kept
//! between runs of the app.

use bevy::prelude::*;
use bevy_egui::egui::{Align, Ui};

use crate::app::files::action::FileAction;
use crate::app::ui::notice::Notice;
use crate::app::ui::widgets::{self, Tip, button};
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::wording::words;
use crate::workbench::{Snapshot, Snapshots};

pub fn snapshots_ui(ui: &mut Ui, commands: &mut Commands, all: &Snapshots, name: &mut String) {
    widgets::section(ui, "Snapshots");
    for snapshot in &all.snapshots {
        ui.horizontal(|ui| {
            let open = button(ui, ui.available_width() - 68.0, &words::excerpt(&snapshot.name));
            if open.tip("Switch to it; Undo switches back").clicked() {
                commands.run_system_cached_with(switch, snapshot.clone());
            }
            if button(ui, 60.0, "Delete").clicked() {
                let snapshot = snapshot.clone();
                commands.queue(|world: &mut World| {
                    world.resource_mut::<UserProfile>().snapshots.delete(snapshot)
                });
            }
        });
    }
    ui.horizontal(|ui| {
        let field = widgets::hinted_field(
            ui,
            "A name for this board",
            ui.available_width() - 68.0,
            name,
            Align::Min,
        );
        if button(ui, 60.0, "Keep").clicked() || field.lost_focus() && widgets::pressed_enter(ui) {
            commands.run_system_cached_with(keep, std::mem::take(name));
        }
    });
}

/// Keeps the board as a snapshot with this name.
fn keep(
    In(name): In<String>,
    workbench: ActiveWorkbench,
    mut profile: ResMut<UserProfile>,
    mut notice: ResMut<Notice>,
) {
    notice.report(profile.snapshots.keep(&name, workbench.document()));
}

/// Opens the snapshot's board in place of the current one.
fn switch(
    In(snapshot): In<Snapshot>,
    mut actions: MessageWriter<FileAction>,
    mut notice: ResMut<Notice>,
) {
    notice.report(snapshot.board().map(|board| _ = actions.write(FileAction::replace(board))));
}
