//! The instruments of a search: its pseudocode and tree beside the board, its data structures
//! under the tray, and the race in place of the board.

mod race;
mod structures;
mod tree;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align2, Sense, Ui, vec2};

use crate::app::board::entities::ItemEntities;
use crate::app::board::paint::Items;
use crate::app::board::scene::CurrentScene;
use crate::app::board::view::View;
use crate::app::frame::{DrawSet, Egui};
use crate::app::search::describe::SearchPosition;
use crate::app::search::state::ActiveSearch;
use crate::app::ui::layout::Layout;
use crate::app::ui::{shapes, theme, widgets};
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::model::Rect;
use crate::search::{Method, Phase};
use crate::wording::methods::{Listing, listing};
use crate::workbench::Scene;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        (column_ui, structures::structures_ui, race::race_ui).in_set(DrawSet::Panels),
    );
}

#[derive(SystemParam)]
pub struct Column<'w, 's> {
    commands: Commands<'w, 's>,
    search: ActiveSearch<'w, 's>,
    position: Res<'w, SearchPosition>,
}

impl Column<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        let first =
            if self.search.settings.method == Method::Tsbp { Phase::Outer } else { Phase::Inner };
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

fn column_ui(egui: Res<Egui>, layout: Res<Layout>, mut column: Column) {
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

/// What draws a small copy of a board.
#[derive(SystemParam)]
struct Miniature<'w, 's> {
    workbench: ActiveWorkbench<'w, 's>,
    scene: Res<'w, CurrentScene>,
    item_entities: Res<'w, ItemEntities>,
    items: Items<'w, 's>,
}

impl Miniature<'_, '_> {
    /// With `is_sliced` it shows the histogram, on which items that are whole again are faint.
    fn paint(&self, ui: &Ui, frame: egui::Rect, scene: &Scene, is_sliced: bool) {
        let (painter, colours) = (ui.painter(), theme::colours());
        let view = View::fitting(scene.bin, frame.shrink(2.0));
        let bin = view.screen_rect(Rect::at_origin(scene.bin));
        painter.rect(bin, 0.0, colours.bin, (1.0, colours.edge), egui::StrokeKind::Outside);
        let tile = |item: usize, rect: Rect, strength: f32| {
            let colour = self.items.get(item).map_or(colours.raised, |item| item.colour);
            shapes::tile(painter, view.screen_rect(rect), colour.gamma_multiply(strength));
            if let Some(entry) = self
                .workbench
                .document()
                .items
                .get(item)
                .filter(|_| self.item_entities.entities.len() <= 20)
            {
                let size = if is_sliced { entry.size } else { rect.size() };
                shapes::label(painter, view.screen_rect(rect), size, None, theme::INK);
            }
        };
        if is_sliced == scene.is_sliced {
            scene.dummies.iter().for_each(|&dummy| shapes::waste(painter, view.screen_rect(dummy)));
        }
        if is_sliced {
            for strip in &scene.strips {
                let is_lit = scene.is_sliced || scene.waiting.get(strip.item) == Some(&true);
                tile(strip.item, strip.rect, if is_lit { 1.0 } else { 0.25 });
            }
        } else {
            scene.blocked.iter().for_each(|&rect| shapes::blocked(painter, view.screen_rect(rect)));
            for (item, placed) in scene.tiles.iter().enumerate() {
                placed.iter().for_each(|placed| tile(item, placed.rect, 1.0));
            }
        }
    }
}
