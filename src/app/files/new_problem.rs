//! The dialog that starts a new problem: an example, a quilt, a random problem, or an empty bin.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Ui;

use super::action::FileAction;
use crate::app::frame::DrawSet;
use crate::app::ui::device::Device;
use crate::app::ui::dialog::{Dialog, DialogFrame};
use crate::app::ui::fields::{FormError, SizeFields};
use crate::app::ui::widgets;
use crate::document::whole_units;
use crate::formats::parse_count;
use crate::puzzles::{NoSuchQuilt, Quilt, Random, RandomError};
use crate::wording::words;
use crate::workbench::{Board, Example};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

const QUILTS_IN_A_ROW: usize = 9;

#[derive(Component)]
#[require(Dialog = Dialog::new("New problem", 470.0))]
pub struct NewProblemDialog {
    whole: bool,
    bin: SizeFields,
    items: String,
    waste: String,
    seed: String,
    error: Option<String>,
}

impl Default for NewProblemDialog {
    fn default() -> Self {
        Self {
            whole: false,
            bin: SizeFields::new(Board::empty().document.bin),
            items: "12".into(),
            waste: "20".into(),
            seed: rand::random_range(1..100_000).to_string(),
            error: None,
        }
    }
}

fn dialog_ui(mut frame: DialogFrame, mut dialog: Single<&mut NewProblemDialog>) {
    frame.show(|ui, commands| dialog.ui(ui, commands));
}

impl NewProblemDialog {
    fn ui(&mut self, ui: &mut Ui, commands: &mut Commands) {
        // The fields come first where an on-screen keyboard would cover the dialog's lower half.
        let chosen = if Device::of(ui.ctx()).has_large_controls() {
            let random = self.random_ui(ui);
            self.ready_made_ui(ui, commands).or(random)
        } else {
            let ready_made = self.ready_made_ui(ui, commands);
            ready_made.or(self.random_ui(ui))
        };
        match chosen {
            Some(Ok(board)) => {
                commands.write_message(FileAction::replace(board));
            }
            Some(Err(why)) => self.error = Some(words::sentence(&why.to_string())),
            None => {}
        }
    }

    /// Draws the buttons for the examples and the quilts, and returns the quilt that was chosen.
    fn ready_made_ui(
        &mut self,
        ui: &mut Ui,
        commands: &mut Commands,
    ) -> Option<Result<Board, NewProblemError>> {
        let mut chosen = None;
        widgets::section(ui, "Examples");
        let widths =
            widgets::shares(ui, ui.available_width(), &Example::ALL.map(|each| each.title));
        ui.horizontal(|ui| {
            for (example, width) in Example::ALL.into_iter().zip(widths) {
                if widgets::button(ui, width, example.title).clicked() {
                    commands.write_message(FileAction::Example(example));
                }
            }
        });
        widgets::section(ui, "Quilt");
        let in_a_row = widgets::cells_in_a_row(ui, QUILTS_IN_A_ROW);
        let (sides, width) = (Vec::from_iter(Quilt::SIDES), widgets::equal_width(ui, in_a_row));
        for row in sides.chunks(in_a_row) {
            ui.horizontal(|ui| {
                for &side in row {
                    if widgets::button(ui, width, &side.to_string()).clicked() {
                        chosen = Some(
                            Board::quilt(Quilt { side, whole: self.whole })
                                .map_err(NewProblemError::from),
                        );
                    }
                }
            });
        }
        widgets::checkbox(
            ui,
            &mut self.whole,
            "Whole: keep the smallest squares, so that nothing stays empty",
        );

        chosen
    }

    /// Draws the fields of a random problem, and returns the board that was asked for, if any.
    fn random_ui(&mut self, ui: &mut Ui) -> Option<Result<Board, NewProblemError>> {
        let mut chosen = None;
        widgets::section(ui, "Random");
        let width = widgets::equal_width(ui, 5);
        ui.horizontal(|ui| {
            self.bin.ui(ui, width);
            widgets::labelled_number(ui, "Items", width, &mut self.items);
            widgets::labelled_number(ui, "Waste, %", width, &mut self.waste);
            widgets::labelled_number(ui, "Seed", width, &mut self.seed);
        });
        let labels = ["Generate", "Start with an empty bin"];
        let widths = widgets::shares(ui, ui.available_width(), &labels);
        ui.horizontal(|ui| {
            let generate = widgets::primary_button(ui, widths[0], labels[0]).clicked();
            if widgets::button(ui, widths[1], labels[1]).clicked() {
                chosen = Some(Ok(Board::empty()));
            }
            if chosen.is_none() && (generate || widgets::pressed_enter(ui)) {
                chosen = Some(self.random().and_then(|random| Ok(Board::random(random)?)));
            }
        });
        widgets::error(ui, self.error.as_deref());
        chosen
    }

    /// The settings for a random problem, as typed into the fields.
    fn random(&self) -> Result<Random, NewProblemError> {
        let percent =
            self.waste.trim().parse::<f64>().ok().filter(|percent| (0.0..100.0).contains(percent));
        Ok(Random {
            bin: whole_units(self.bin.size().map_err(FormError::Size)?).ok_or(RandomError::Bin)?,
            items: parse_count(&self.items)
                .map_err(|why| FormError::Number("the number of items", why))?,
            waste: percent.ok_or(NewProblemError::Waste)? / 100.0,
            seed: self.seed.trim().parse().map_err(|_| NewProblemError::Seed)?,
            raw: false,
        })
    }
}

#[derive(Debug, thiserror::Error)]
enum NewProblemError {
    #[error("the waste must be a percentage from 0 up to 100")]
    Waste,
    #[error("the seed must be a whole number from 0 up")]
    Seed,
    #[error(transparent)]
    Form(#[from] FormError),
    #[error(transparent)]
    Random(#[from] RandomError),
    #[error(transparent)]
    Quilt(#[from] NoSuchQuilt),
}
