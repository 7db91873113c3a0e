//! Divides the window into the board and the panels around it.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Pos2, Rect};

use super::theme;
use crate::app::frame::{DrawSet, Egui};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LayoutNeeds>()
        .insert_resource(Layout::of(Rect::ZERO, LayoutNeeds::default()))
        .add_systems(EguiPrimaryContextPass, lay_out.in_set(DrawSet::Layout));
}

/// The smallest window that the layout is made for, in logical pixels. A smaller window shows only
/// part of the layout, so that no panel gets a negative size.
pub const LEAST_WINDOW: egui::Vec2 = egui::vec2(760.0, 420.0);

/// What a search needs room for. The `search` plugin sets this in every frame.
#[derive(Resource, Clone, Copy, Default)]
pub struct LayoutNeeds {
    /// Whether the bottom bar holds the search's timeline, and so must be taller.
    pub has_timeline: bool,
    /// Whether a race between the search methods is shown in place of the board.
    pub has_race: bool,
    /// Whether the pseudocode and the search tree are to stand beside the board. They get that room
    /// only if the window is wide enough.
    pub has_column: bool,
    /// The height, in logical pixels, that is wanted under the tray for showing the search's waste,
    /// active points and histogram. It is `None` if they are not shown.
    pub structures_height: Option<f32>,
}

/// Where each part of the window is, in logical pixels. `top` and `bottom` are the two bars, `tray`
/// is the left panel, and `side` is the right one.
#[derive(Resource)]
pub struct Layout {
    pub top: Rect,
    pub tray: Rect,
    pub side: Rect,
    pub bottom: Rect,
    /// The whole area between the panels.
    pub stage: Rect,
    /// The part of `stage` that shows the board. It is empty while a race between the search
    /// methods is shown instead.
    pub canvas: Rect,
    /// The place for the pseudocode and the search tree, beside the board.
    pub column: Option<Rect>,
    /// The place under the tray for showing a search's waste, active points and histogram.
    pub structures: Option<Rect>,
}

impl Layout {
    fn of(window: Rect, needs: LayoutNeeds) -> Self {
        let window = Rect::from_min_size(window.min, window.size().max(LEAST_WINDOW));
        let (top, rest) = window.split_top_bottom_at_y(window.top() + 46.0);
        let (tray, rest) =
            rest.split_left_right_at_x((window.width() * 0.18).clamp(196.0, 260.0).round());
        let side_width = (window.width() * 0.24).clamp(240.0, 330.0).round();
        let (rest, side) = rest.split_left_right_at_x(window.right() - side_width);

        let (stage, bottom) = rest.split_top_bottom_at_y(
            window.bottom() - if needs.has_timeline { 126.0 } else { 104.0 },
        );
        let mut layout =
            Self { top, tray, side, bottom, stage, canvas: stage, column: None, structures: None };
        if needs.has_race {
            layout.canvas = Rect::from_min_size(stage.center(), egui::Vec2::ZERO);
        } else {
            layout.make_room_for_instruments(needs);
        }
        layout
    }

    fn make_room_for_instruments(&mut self, needs: LayoutNeeds) {
        if needs.has_column && self.stage.width() > 560.0 {
            let (canvas, column) = self.stage.split_left_right_at_x(self.stage.right() - 236.0);
            (self.canvas, self.column) = (canvas, Some(column));
        }
        let Some(wanted) = needs.structures_height else { return };
        let (tray, structures) = self
            .tray
            .split_top_bottom_at_y(self.tray.bottom() - wanted.min(self.tray.height() / 2.0));
        (self.tray, self.structures) = (tray, Some(structures));
    }
}

fn lay_out(egui: Res<Egui>, needs: Res<LayoutNeeds>, mut layout: ResMut<Layout>) {
    *layout = Layout::of(egui.viewport_rect(), *needs);
}

impl Egui {
    /// Fills `rect` as a panel, and returns a `Ui` for what is inside its margins.
    pub fn panel(&self, name: &str, rect: Rect, margin: egui::Vec2) -> egui::Ui {
        let builder = egui::UiBuilder::new()
            .layer_id(egui::LayerId::background())
            .max_rect(rect.shrink2(margin));
        let mut ui = egui::Ui::new(self.0.clone(), egui::Id::new(name), builder);
        ui.set_clip_rect(rect.expand(0.5));
        ui.painter().rect(
            rect,
            0.0,
            theme::colours().panel,
            (1.0, theme::colours().line),
            egui::StrokeKind::Middle,
        );
        ui
    }

    /// Draws the right panel, which scrolls. Each value of `page` keeps a scroll position of its
    /// own.
    pub fn side_panel(
        &self,
        layout: &Layout,
        page: impl std::hash::Hash + std::fmt::Debug,
        add: impl FnOnce(&mut egui::Ui),
    ) {
        let ui = &mut self.panel("side", layout.side, egui::Vec2::ZERO);
        egui::ScrollArea::vertical().id_salt(page).auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().button_padding.x = 2.0;
            egui::Frame::new().inner_margin(egui::vec2(18.0, 16.0)).show(ui, add);
        });
    }

    /// A painter for the background layer, behind any dialog, that draws nothing outside `clip`.
    pub fn painter(&self, clip: Rect) -> egui::Painter {
        egui::Painter::new(self.0.clone(), egui::LayerId::background(), clip)
    }

    /// A painter that draws over the panels, for items on their way between the tray and the bin.
    pub fn overlay(&self) -> egui::Painter {
        self.layer_painter(egui::LayerId::new(egui::Order::Tooltip, egui::Id::new("overlay")))
    }

    /// The text that the user has pasted in this frame, unless it went into a text field.
    pub fn pasted(&self) -> Option<String> {
        let text = |event: &egui::Event| match event {
            egui::Event::Paste(text) => Some(text.clone()),
            _ => None,
        };
        self.input(|input| input.events.iter().find_map(text)).filter(|_| !self.text_edit_focused())
    }

    /// Whether a dialog, a notice or a menu lies over this spot.
    pub fn is_covered(&self, at: Pos2) -> bool {
        self.layer_id_at(at).is_some_and(|layer| layer.order != egui::Order::Background)
    }
}
