//! The Play tab's panels. The right one has the puzzle's title, the buttons that ask for help and
//! the list of puzzles. The bottom one has a sentence of advice, and a reminder of the keys.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, RichText, Ui, vec2};

use super::codes::CodesDialog;
use super::game::{Play, PlayAction};
use super::new_puzzle::NewPuzzleDialog;
use crate::app::board::scene::CurrentScene;
use crate::app::editing::feedback::about_drag;
use crate::app::editing::hand::Hand;
use crate::app::frame::{DrawSet, Egui};
use crate::app::ui::announcement::ShownSentences;
use crate::app::ui::bottom_bar::bottom_bar;
use crate::app::ui::layout::Layout;
use crate::app::ui::theme;
use crate::app::ui::widgets::{self, Sends, button, equal_width, note, primary_button, section};
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::wording::words;
use crate::workbench::game::{Advice, Kind, Level, Request};
use crate::workbench::{Help, Record};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        play_ui.in_set(DrawSet::Panels).run_if(in_state(Tab::Play)),
    );
}

/// How many puzzle buttons stand in one row of the right panel.
const IN_A_ROW: usize = 7;

#[derive(SystemParam)]
struct Panel<'w, 's> {
    commands: Commands<'w, 's>,
    play: Res<'w, Play>,
    workbench: ActiveWorkbench<'w, 's>,
    scene: Res<'w, CurrentScene>,
    profile: Res<'w, UserProfile>,
    hand: Res<'w, Hand>,
    /// The puzzle that was open in the last frame, and whether the list of quilt puzzles shows the
    /// whole quilts, which leave no space empty. Opening another puzzle sets that flag to whether
    /// it is a whole quilt.
    grid: Local<'s, (Option<Level>, bool)>,
}

fn play_ui(
    egui: Res<Egui>,
    layout: Res<Layout>,
    mut panel: Panel,
    mut sentences: ResMut<ShownSentences>,
) {
    egui.side_panel(&layout, "play", |ui| {
        panel.heading_ui(ui);
        panel.actions_ui(ui);
        panel.levels_ui(ui);
    });
    let resting = panel.sentence();
    sentences.add(&resting.0);
    let (text, colour) = panel.hand.dragged().map_or(resting, |(_, drag)| about_drag(drag));
    let keys = match panel.hand.dragged() {
        _ if panel.play.is_won() => "Enter: the next puzzle   ·   R: play again",
        Some((_, drag)) if drag.is_by_keys => {
            "Space: next place   ·   arrows: nudge   ·   Enter: drop   ·   Shift+Enter: drop just there   ·   Esc"
        }
        _ => {
            "Keys   ↑ ↓: choose   ·   ← →: a placed piece   ·   Enter: pick up   ·   Delete: take back   ·   H: hint"
        }
    };
    bottom_bar(&egui, &layout, text, colour, |ui| {
        _ = ui
            .add(egui::Label::new(RichText::new(keys).small().color(theme::colours().weak)).wrap())
    });
}

/// Three stars, of which `count` are filled.
fn stars(count: usize) -> String {
    "★".repeat(count) + &"☆".repeat(3 - count)
}

impl Panel<'_, '_> {
    /// The saved record of the player's tries at this puzzle.
    fn record(&self, level: &Level) -> Option<&Record> {
        self.profile.progress.puzzles.get(&level.code)
    }

    /// The sentence for the bottom bar while no piece is dragged, and its colour.
    fn sentence(&self) -> (String, egui::Color32) {
        let colours = theme::colours();
        match (&self.play.advice, &self.play.level.kind) {
            _ if self.play.is_making() => ("Making a puzzle…".into(), colours.weak),
            _ if self.play.is_won() => {
                let how = match self.play.score(self.workbench.document()).help {
                    Help::None => "Solved, with no help: three stars.",
                    Help::Hints => "Solved, with a little help: two stars.",
                    Help::Solver => "The solver finished it: one star.",
                };
                (format!("✓  {how}"), colours.good)
            }
            (Some(advice), _) => {
                let colour = match advice {
                    Advice::CanWin => colours.good,
                    Advice::CannotWin | Advice::TakeBack(_) | Advice::Hopeless => colours.bad,
                    _ => colours.accent,
                };
                (advice.sentence(), colour)
            }
            (_, Kind::WarmUp { tip, .. }) => (tip.clone(), colours.text),
            _ => {
                ("Drag the pieces into the box. Any way to fit them all wins.".into(), colours.weak)
            }
        }
    }

    fn heading_ui(&self, ui: &mut Ui) {
        let (level, colours) = (&self.play.level, theme::colours());
        let score = self.play.score(self.workbench.document());
        let clock = |time| {
            if self.profile.settings.hide_clock { String::new() } else { words::clock(time) }
        };
        ui.spacing_mut().item_spacing.y = 5.0;
        ui.horizontal(|ui| {
            ui.add(
                egui::Label::new(RichText::new(&level.title).font(theme::strong(21.0))).truncate(),
            );
            if self.play.is_won() {
                ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
                    ui.label(RichText::new(stars(score.stars())).size(19.0).color(colours.accent));
                });
            }
        });
        ui.label(RichText::new(level.task()).size(12.5).color(colours.weak));
        let (placed, all) = (self.scene.placed_count(), self.scene.tiles.len());
        widgets::meter(ui, placed as f32 / all.max(1) as f32, colours.good);
        ui.horizontal(|ui| {
            match self.play.is_won() {
                true => ui.label(
                    RichText::new(match self.profile.settings.hide_clock {
                        true => "Solved".into(),
                        false => format!("Solved in {}", clock(score.time())),
                    })
                    .font(theme::strong(13.0))
                    .color(colours.good),
                ),
                false => note(ui, format!("{placed} of {all} placed")),
            };
            ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
                if !self.play.is_won() {
                    note(ui, clock(score.time())).on_hover_text(
                        "It runs on while nothing moves, and stops when the window loses the focus",
                    );
                }
                if let Some(best) = self.record(level).and_then(|record| record.best) {
                    note(ui, format!("best {} {}", stars(best.stars()), clock(best.time())));
                }
            });
        });
        ui.add_space(3.0);
        ui.spacing_mut().item_spacing.y = 8.0;
    }

    fn actions_ui(&mut self, ui: &mut Ui) {
        let commands = &mut self.commands;
        let width = equal_width(ui, if self.play.is_won() { 2 } else { 3 });
        ui.horizontal(|ui| {
            if self.play.is_won() {
                if primary_button(ui, width, "Next puzzle").on_hover_text("Enter").clicked() {
                    commands.queue(go_to_next_puzzle);
                }
                return button(ui, width, "Play again").sends(
                    commands,
                    "With a new clock (R)",
                    PlayAction::Restart,
                );
            }
            let hint = match self.play.advice {
                Some(Advice::Piece(_)) => "Where?",
                Some(Advice::Place(_)) => "Place it",
                _ => "Hint",
            };
            primary_button(ui, width, hint).sends(
                commands,
                "First the piece, then the place, then the move (H). Two stars at most.",
                PlayAction::Ask(Request::Hint),
            );
            button(ui, width, "Check").sends(
                commands,
                "Can it still be won? (C). Two stars at most.",
                PlayAction::Ask(Request::Check),
            );
            button(ui, width, "Finish it").sends(
                commands,
                "The solver goes on from your position (S). One star.",
                PlayAction::Ask(Request::Finish),
            );
        });
    }

    fn levels_ui(&mut self, ui: &mut Ui) {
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
        ui.add_space(6.0);
        let width = equal_width(ui, 3);
        ui.horizontal(|ui| {
            if button(ui, width + 16.0, "New puzzle…").on_hover_text("N").clicked() {
                self.commands.spawn(NewPuzzleDialog);
            }
            button(ui, width - 16.0, "Daily").sends(
                &mut self.commands,
                "Today's puzzle, the same for everyone (D)",
                PlayAction::Daily,
            );
            if button(ui, width, "Codes…")
                .on_hover_text("Share this puzzle, or open another's")
                .clicked()
            {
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
            let width = equal_width(ui, IN_A_ROW);
            for row in levels.chunks(IN_A_ROW) {
                ui.horizontal(|ui| {
                    row.iter().for_each(|&(level, number)| self.cell_ui(ui, width, level, number))
                });
            }
        });
    }

    fn cell_ui(&mut self, ui: &mut Ui, width: f32, level: &Level, number: i64) {
        let record = self.record(level);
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
        cell.ui(ui, vec2(width, 36.0)).sends(
            &mut self.commands,
            &hint,
            PlayAction::Open(level.clone()),
        );
    }
}

/// Goes on after a win: from a built-in puzzle to the next one, and from any other to the New
/// puzzle dialog.
pub fn go_to_next_puzzle(world: &mut World) {
    match world.resource::<Play>().level.kind {
        Kind::Other => _ = world.spawn(NewPuzzleDialog),
        _ => _ = world.write_message(PlayAction::Step(1)),
    }
}
