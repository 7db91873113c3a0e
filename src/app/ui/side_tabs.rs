//! The side panel of a small window. It shows one page at a time, chosen from a row of tabs.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui, vec2};

use super::layout::{Layout, Shape, SideEnlarged};
use super::widgets::{self, Tip};
use super::{shapes, theme};

/// The space between the side panel's edge and its contents, in logical pixels.
pub const MARGIN: egui::Vec2 = vec2(12.0, 4.0);

/// Fills the rest of a row with a tab for each of `names`, and in an upright window with the button
/// that enlarges the panel. Returns the index of the tab that was clicked, if any.
pub fn tabs_ui(
    ui: &mut Ui,
    commands: &mut Commands,
    layout: &Layout,
    names: &[&str],
    shown: usize,
) -> Option<usize> {
    ui.spacing_mut().item_spacing.x = 0.0;
    let room = ui.available_width() - enlarge_width(layout);
    let mut clicked = None;
    for (index, (name, width)) in names.iter().zip(widgets::shares(ui, room, names)).enumerate() {
        if widgets::tab(ui, vec2(width, widgets::row(ui)), index == shown, name).clicked() {
            clicked = Some(index);
        }
    }
    // A panel that is too low to show a page grows when the user asks for one.
    if clicked.is_some() && layout.side.height() < 200.0 {
        commands.insert_resource(SideEnlarged(true));
    }
    if layout.shape == Shape::Upright {
        enlarge_ui(ui, commands, layout);
    }
    clicked
}

/// The width that a row of tabs keeps for the button that enlarges the panel.
pub fn enlarge_width(layout: &Layout) -> f32 {
    if layout.shape == Shape::Upright { 40.0 } else { 0.0 }
}

fn enlarge_ui(ui: &mut Ui, commands: &mut Commands, layout: &Layout) {
    let size = vec2(enlarge_width(layout), widgets::row(ui));
    let button = ui.add_sized(size, egui::Button::new("").frame_when_inactive(false));
    let (way, tip) = match layout.is_side_enlarged {
        true => (egui::Vec2::UP, "Give the room back to the board"),
        false => (egui::Vec2::DOWN, "Enlarge this panel"),
    };
    shapes::chevron(ui.painter(), button.rect.center(), way, theme::colours().text);
    if button.tip(tip).clicked() {
        commands.insert_resource(SideEnlarged(!layout.is_side_enlarged));
    }
}

/// Draws a page, which scrolls within `height`. Each value of `page` keeps a scroll position of its
/// own.
pub fn page_ui(
    ui: &mut Ui,
    page: impl std::hash::Hash + std::fmt::Debug,
    height: f32,
    add: impl FnOnce(&mut Ui),
) {
    const LEAST_HEIGHT: f32 = 16.0;
    if height < LEAST_HEIGHT {
        return ui.add_space(height.max(0.0));
    }
    let area = egui::ScrollArea::vertical().id_salt(page).auto_shrink(false);
    area.max_height(height).min_scrolled_height(0.0).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(8.0, 8.0);
        ui.spacing_mut().button_padding.x = 2.0;
        // The margin keeps the scroll bar off the text.
        egui::Frame::new()
            .inner_margin(egui::Margin { right: 6, top: 3, ..default() })
            .show(ui, add);
    });
}
