//! The fields under the tray for the bin's size, the gap between items, and whether items may turn.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::app::ui::fields::FormError;
use crate::app::ui::notice::Notice;
use crate::app::ui::widgets;
use crate::app::workspace::workbench::Edit;
use crate::document::{Decimal, Document};
use crate::formats::{NumberError, parse_gap, parse_side};
use crate::model::Size;
use crate::workbench::Move;

/// The height, in logical pixels, that the tray must leave free for the bin's settings.
pub const HEIGHT: f32 = 142.0;

pub fn bin_settings_ui(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    let mut make = |what: &'static str, change: Result<Move, NumberError>| match change {
        Ok(change) => {
            commands.write_message(Edit::Make(change));
        }
        Err(why) => commands.queue(move |world: &mut World| {
            world.resource_mut::<Notice>().report(Err(FormError::Number(what, why)));
        }),
    };
    let bin = document.bin;
    widgets::section(ui, "Bin");
    let field = (ui.available_width() - 28.0) / 2.0;
    ui.horizontal(|ui| {
        if let Some(text) = widgets::setting(ui, "bin width", field, Decimal(bin.width).to_string())
        {
            make(
                "the bin's width",
                parse_side(&text).map(|width| Move::SetBin(Size { width, ..bin })),
            );
        }
        ui.add_sized([12.0, widgets::ROW], bevy_egui::egui::Label::new("×"));
        if let Some(text) =
            widgets::setting(ui, "bin height", field, Decimal(bin.height).to_string())
        {
            make(
                "the bin's height",
                parse_side(&text).map(|height| Move::SetBin(Size { height, ..bin })),
            );
        }
    });
    ui.horizontal(|ui| {
        if let Some(text) = widgets::setting(ui, "gap", field, Decimal(document.gap).to_string()) {
            make("the gap", parse_gap(&text).map(Move::SetGap));
        }
        ui.label("Gap").on_hover_text("The least distance between two items, such as a saw's kerf");
    });
    let mut rotate = document.rotate;
    if widgets::checkbox(ui, &mut rotate, "Items may turn") {
        make("rotation", Ok(Move::SetRotate(rotate)));
    }
}
