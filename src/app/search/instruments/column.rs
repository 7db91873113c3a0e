//! The column beside the board: the pseudocode, with its current line lit, over the search tree.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, Sense, Ui, vec2};

use super::tree;
use crate::app::frame::Egui;
use crate::app::search::describe::SearchPosition;
use crate::app::search::state::ActiveSearch;
use crate::app::ui::layout::Layout;
use crate::app::ui::{shapes, theme, widgets};
use crate::wording::methods::{Listing, listing};

/// Draws the pseudocode and the search tree, beside the board or, in a narrow window, in the right
/// panel.
#[derive(SystemParam)]
pub struct Column<'w, 's> {
    commands: Commands<'w, 's>,
    search: ActiveSearch<'w, 's>,
    position: Res<'w, SearchPosition>,
}

impl Column<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        let first = self.search.settings.method.info().first_phase();
        let look = (**self.position).as_ref();
        let (phase, event) = look.map_or((first, None), |look| (look.phase, look.event));
        pseudocode_ui(ui, &listing(self.search.settings.method, phase, event));
        widgets::section(ui, "Search tree");
        match self.search.run.study.as_ref().and_then(|study| study.tree()).zip(look) {
            Some((tree, look)) => {
                let clicked = tree::tree_ui(ui, tree, self.search.run.watch(), look.narrator);
                clicked.into_iter().for_each(|action| _ = self.commands.write_message(action));
            }
            None => _ = widgets::note(ui, "It grows here as the search runs."),
        }
    }
}

pub fn column_ui(egui: Res<Egui>, layout: Res<Layout>, mut column: Column) {
    if let Some(rect) = layout.column {
        column.ui(&mut egui.panel("column", rect, vec2(12.0, 8.0)));
    }
}

fn pseudocode_ui(ui: &mut Ui, listing: &Listing) {
    const LINE: f32 = 19.0;
    widgets::section(ui, &listing.title);
    let size = vec2(ui.available_width(), LINE * listing.lines.len() as f32);
    let (area, _) = ui.allocate_exact_size(size, Sense::hover());
    let colours = theme::colours();
    for (index, &(line, is_lit)) in listing.lines.iter().enumerate() {
        let row = egui::Rect::from_min_size(
            area.min + vec2(0.0, LINE * index as f32),
            vec2(size.x, LINE),
        );
        if is_lit {
            ui.painter().rect_filled(
                row.expand2(vec2(6.0, 0.0)),
                4.0,
                colours.accent.gamma_multiply(0.18),
            );
            shapes::arrowhead(
                ui.painter(),
                row.left_center() + vec2(3.0, 0.0),
                egui::Vec2::RIGHT,
                6.0,
                colours.accent,
            );
        }
        let ink = if is_lit { colours.text } else { colours.weak };
        ui.painter().text(
            row.left_center() + vec2(7.0, 0.0),
            Align2::LEFT_CENTER,
            line,
            theme::regular(12.0),
            ink,
        );
    }
}
