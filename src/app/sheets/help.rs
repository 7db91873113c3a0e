//! The help sheet: the keys, and what the marks on the board mean.

use bevy_egui::egui::{self, RichText, Ui};

use crate::app::keys::BINDINGS;
use crate::app::{theme, widgets};

pub fn help_ui(ui: &mut Ui) {
    ui.label(
        "Do these rectangles fit in this bin? What you place is pinned, and the solver works around \
         your pins. Circles are active points, each with the axis that it is projected along. A \
         yellow arrow marks an item that could still slide, and hatching is waste.",
    );
    ui.columns(2, |columns| {
        for (at, (topic, bindings)) in BINDINGS.iter().enumerate() {
            let ui = &mut columns[at * 2 / BINDINGS.len()];
            widgets::section(ui, topic);
            egui::Grid::new(topic).min_col_width(110.0).spacing([8.0, 3.0]).show(ui, |ui| {
                for binding in *bindings {
                    ui.label(RichText::new(binding.keys).font(theme::strong(13.0)));
                    ui.label(RichText::new(binding.does).color(theme::now().weak));
                    ui.end_row();
                }
            });
        }
    });
}
