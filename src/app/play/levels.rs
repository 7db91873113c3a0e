//! The list of puzzles. A wide window has it in the side panel, and a small one in a dialog.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Ui, vec2};

use super::codes::CodesDialog;
use super::game::{Play, PlayAction};
use super::new_puzzle::NewPuzzleDialog;
use crate::app::frame::DrawSet;
use crate::app::ui::dialog::{Dialog, DialogFrame};
use crate::app::ui::widgets::{self, Sends, Tip, button, equal_width, section};
use crate::app::workspace::profile::UserProfile;
use crate::workbench::game::{Kind, Level};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

/// The most puzzle buttons that stand in one row.
const IN_A_ROW: usize = 7;

/// Spawn this to open the list of puzzles.
#[derive(Component)]
#[require(Dialog = Dialog::new("Puzzles", 400.0))]
pub struct PuzzlesDialog;

fn dialog_ui(mut frame: DialogFrame, _: Single<&PuzzlesDialog>, mut levels: Levels) {
    frame.show(|ui, _| {
        levels.more_ui(ui);
        levels.built_in_ui(ui);
    });
}

#[derive(SystemParam)]
pub struct Levels<'w, 's> {
    commands: Commands<'w, 's>,
    play: Res<'w, Play>,
    profile: Res<'w, UserProfile>,
    /// The puzzle that was open in the last frame, and whether the list of quilt puzzles shows the
    /// whole quilts, which leave no space empty. Opening another puzzle sets that flag to whether
    /// it is a whole quilt.
    grid: Local<'s, (Option<Level>, bool)>,
}

impl Levels<'_, '_> {
    /// Draws a button for each warm-up and each quilt.
    pub fn built_in_ui(&mut self, ui: &mut Ui) {
        let level = &self.play.level;
        if self.grid.0.as_ref() != Some(level) {
            *self.grid =
                (Some(level.clone()), matches!(level.kind, Kind::Quilt(quilt) if quilt.whole));
        }
        section(ui, "Warm-ups");
        self.grid_ui(ui, |kind| {
            if let Kind::WarmUp { number, .. } = *kind { Some(number as i64) } else { None }
        });
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            widgets::title(ui, "Quilts");
            ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
                widgets::checkbox(ui, &mut self.grid.1, "Whole, with no gaps")
            });
        });
        let whole = self.grid.1;
        self.grid_ui(ui, |kind| {
            if let Kind::Quilt(quilt) = *kind {
                (quilt.whole == whole).then_some(quilt.side)
            } else {
                None
            }
        });
    }

    /// Draws the buttons that lead to other puzzles: a new one, the daily one, or one from a code.
    pub fn more_ui(&mut self, ui: &mut Ui) {
        let width = equal_width(ui, 3);
        ui.horizontal(|ui| {
            if button(ui, width + 16.0, "New puzzle…").tip("N").clicked() {
                self.commands.spawn(NewPuzzleDialog);
            }
            button(ui, width - 16.0, "Daily").sends(
                &mut self.commands,
                "Today's puzzle, the same for everyone (D)",
                PlayAction::Daily,
            );
            if button(ui, width, "Share…").tip("Share this puzzle, or open another's").clicked() {
                self.commands.spawn(CodesDialog::default());
            }
        });
    }

    /// Draws a grid of buttons for built-in puzzles. `number` gives the number on a puzzle's
    /// button, or `None` to leave that puzzle out.
    fn grid_ui(&mut self, ui: &mut Ui, number: impl Fn(&Kind) -> Option<i64>) {
        let levels = Vec::from_iter(
            Level::built_in().iter().filter_map(|level| Some((level, number(&level.kind)?))),
        );
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
            let in_a_row = widgets::cells_in_a_row(ui, IN_A_ROW);
            let width = equal_width(ui, in_a_row);
            for row in levels.chunks(in_a_row) {
                ui.horizontal(|ui| {
                    row.iter().for_each(|&(level, number)| self.cell_ui(ui, width, level, number))
                });
            }
        });
    }

    fn cell_ui(&mut self, ui: &mut Ui, width: f32, level: &Level, number: i64) {
        let record = self.profile.progress.puzzles.get(&level.code);
        let best = record.and_then(|record| record.best);
        let is_begun = record
            .and_then(|record| record.position.as_ref())
            .is_some_and(|position| position.placed_count() > 0);
        let cell = widgets::Cell {
            number,
            mark: best.map(|best| "★".repeat(best.stars())).or(is_begun.then(|| "•••".into())),
            is_done: best.is_some(),
            is_current: *level == self.play.level,
        };
        let hint = format!(
            "{}{}",
            level.title,
            if is_begun && best.is_none() { ", unfinished" } else { "" }
        );
        cell.ui(ui, vec2(width, widgets::row(ui).max(36.0))).sends(
            &mut self.commands,
            &hint,
            PlayAction::Open(level.clone()),
        );
    }
}
