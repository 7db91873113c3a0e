//! The Search pane. In it the user chooses the method, and whether to watch it, race all the
//! methods or search by hand. It also shows the search's counts.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{RichText, Ui};

use super::control::SearchAction;
use super::instruments::column::Column;
use super::state::{ActiveSearch, SearchSettings};
use crate::app::ui::layout::Layout;
use crate::app::ui::theme;
use crate::app::ui::widgets::{self, Sends, equal_width, section};
use crate::search::{Method, Phase};
use crate::wording::{methods, words};
use crate::workbench::study::Mode;

/// Draws the Search pane, for the right panel of Learn and of the Sandbox.
#[derive(SystemParam)]
pub struct SearchPane<'w, 's> {
    commands: Commands<'w, 's>,
    search: ActiveSearch<'w, 's>,
    layout: Res<'w, Layout>,
    column: Column<'w, 's>,
}

impl SearchPane<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        self.mode_ui(ui);
        if self.search.settings.mode != Mode::Race {
            self.method_ui(ui);
            self.counts_ui(ui);
            self.overflow_ui(ui);
        }
    }

    /// Draws the pseudocode and the search tree in `ui`, if the window is too narrow to have them
    /// beside the board.
    pub fn overflow_ui(&mut self, ui: &mut Ui) {
        if self.search.panel.has_instruments
            && self.layout.column.is_none()
            && self.search.run.race().is_none()
        {
            self.column.ui(ui);
        }
    }

    fn mode_ui(&mut self, ui: &mut Ui) {
        let about_race = format!(
            "The {} methods each look for every LMD packing around the pins.",
            methods::count_in_words()
        );
        // Each mode has a name, the logical pixels by which its button is wider than the average,
        // and a description.
        let modes = [
            (
                Mode::Watch,
                "Follow",
                -16.0,
                "One method runs a step at a time, with a timeline to go back along.",
            ),
            (Mode::Race, "Race", -16.0, &about_race),
            (
                Mode::Tutor,
                "Be the solver",
                32.0,
                "You make each choice, and the search checks it. A right-click on an item turns it.",
            ),
        ];
        let width = equal_width(ui, modes.len());
        ui.horizontal(|ui| {
            for (mode, name, more, about) in modes {
                let choice =
                    widgets::choice(ui, width + more, mode == self.search.settings.mode, name);
                choice.sends(&mut self.commands, about, SearchAction::Study(mode));
            }
        });
        widgets::note(ui, modes[self.search.settings.mode as usize].3);
    }

    fn method_ui(&mut self, ui: &mut Ui) {
        section(ui, "Method");
        let width = equal_width(ui, Method::ALL.len());
        ui.horizontal(|ui| {
            for (key, method) in (1..).zip(Method::ALL) {
                let choice = widgets::choice(
                    ui,
                    width,
                    method == self.search.settings.method,
                    method.name(),
                );
                choice.sends(
                    &mut self.commands,
                    &format!("Key {key}"),
                    SearchAction::Choose(method),
                );
            }
        });
        let SearchSettings { method, mode, .. } = *self.search.settings;
        widgets::note(ui, methods::text(method).description);
        if method.info().has_outer_phase && mode == Mode::Watch {
            for (phase, text) in
                [(Phase::Outer, "Animate the outer step"), (Phase::Inner, "Animate the inner step")]
            {
                let mut is_animated = self.search.settings.is_animated(phase);
                if widgets::checkbox(ui, &mut is_animated, text) {
                    self.commands.write_message(SearchAction::Animate(phase, is_animated));
                }
            }
        }
    }

    fn counts_ui(&self, ui: &mut Ui) {
        let Some(watch) = self.search.run.watch() else { return };
        section(ui, if watch.is_exhausted() { "In all" } else { "So far" });
        let stats = watch.stats();
        let figures =
            [(stats.nodes, "branches"), (stats.cuts, "cuts"), (watch.tree().packings, "solutions")];
        ui.columns(figures.len(), |columns| {
            for (ui, (figure, name)) in columns.iter_mut().zip(figures) {
                let figure = words::grouped(figure);
                let points =
                    (ui.available_width() / (0.62 * figure.len() as f32)).clamp(9.0, 20.0).floor();
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.label(RichText::new(figure).font(theme::strong(points)).line_height(Some(24.0)));
                widgets::note(ui, name);
            }
        });
    }
}
