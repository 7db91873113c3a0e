//! The help dialog, which says what the open tab is for and lists its keys.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::keys::{HelpDialog, topics};
use crate::app::frame::DrawSet;
use crate::app::ui::dialog::DialogFrame;
use crate::app::ui::{theme, widgets};
use crate::app::workspace::tabs::Tab;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

fn dialog_ui(mut frame: DialogFrame, _: Single<&HelpDialog>, tab: Res<State<Tab>>) {
    frame.show(|ui, _| help_ui(ui, **tab));
}

fn help_ui(ui: &mut Ui, tab: Tab) {
    ui.label(match tab {
        Tab::Play => {
            "Fit every piece into the box, in any way. A piece slides left and down when you let go. \
             You get three stars with no help, two with hints or checks, and one if the solver finishes."
        }
        Tab::Learn => {
            "The lessons teach three ways to search for a packing, by having you do each step. \
             The Search pane takes any problem apart in the same way."
        }
        Tab::Sandbox => {
            "Do these rectangles fit in this bin? What you place is pinned, and the solver works around \
             your pins. Drag the bin's right or top edge to resize it."
        }
    });
    let rows: usize = topics(tab).map(|topic| topic.bindings.len() + 2).sum();
    ui.columns(2, |columns| {
        let mut row = 0;
        for topic in topics(tab) {
            let ui = &mut columns[(2 * row + topic.bindings.len()) / rows];
            row += topic.bindings.len() + 2;
            widgets::section(ui, topic.title);
            egui::Grid::new(topic.title).min_col_width(110.0).spacing([8.0, 2.0]).show(ui, |ui| {
                for binding in &topic.bindings {
                    ui.label(RichText::new(&binding.keys).font(theme::strong(13.0)));
                    ui.label(RichText::new(&binding.does).color(theme::colours().weak));
                    ui.end_row();
                }
            });
        }
    });
}
