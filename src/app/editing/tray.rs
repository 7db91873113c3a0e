//! The tray, on the left of the window. It has a row for each kind of item, from which items are
//! dragged.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align2, CursorIcon, Rect, Sense, Ui, pos2, vec2};

use super::bin_settings::{self, bin_settings_ui};
use super::hand::Hand;
use super::item_editor::ItemEditor;
use crate::app::board::entities::ItemEntities;
use crate::app::board::pictures::Pictures;
use crate::app::board::scene::CurrentScene;
use crate::app::board::slots::{Slot, TraySlots};
use crate::app::board::spotlight::Spotlight;
use crate::app::board::view::extent;
use crate::app::frame::{DrawSet, Egui};
use crate::app::search::state::ActiveSearch;
use crate::app::ui::layout::Layout;
use crate::app::ui::{shapes, theme, widgets};
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::document::Entry;
use crate::wording::words;
use crate::workbench::Group;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, tray_ui.in_set(DrawSet::Panels));
}

/// The least height of a row of the tray, in logical pixels.
const LEAST_ROW: f32 = 30.0;
const ROW_GAP: f32 = 8.0;
/// The width, in logical pixels, that each row keeps for its count of items still in the tray.
const COUNT_WIDTH: f32 = 42.0;
/// The space above and to the left of the tray's rows, in logical pixels, so that highlights on
/// them are not cut off.
const MARGIN: f32 = 6.0;

#[derive(SystemParam)]
struct Tray<'w, 's> {
    commands: Commands<'w, 's>,
    workbench: ActiveWorkbench<'w, 's>,
    scene: Res<'w, CurrentScene>,
    hand: Res<'w, Hand>,
    spotlight: Res<'w, Spotlight>,
    tab: Res<'w, State<Tab>>,
    search: ActiveSearch<'w, 's>,
    pictures: Res<'w, Pictures>,
    slots: ResMut<'w, TraySlots>,
    /// The index of the row that was last scrolled into view automatically. That row is not
    /// scrolled to again, so the user can scroll away from it.
    revealed: Local<'s, Option<usize>>,
}

fn tray_ui(egui: Res<Egui>, layout: Res<Layout>, item_entities: Res<ItemEntities>, mut tray: Tray) {
    let ui = &mut egui.panel("tray", layout.tray, vec2(18.0, 8.0));
    widgets::section(ui, "To place");
    let below = if tray.is_editable() { bin_settings::HEIGHT + widgets::ROW + 16.0 } else { 0.0 };
    let height = (ui.available_height() - below).max(LEAST_ROW);
    tray.slots.0.clear();
    let rows = egui::ScrollArea::vertical().id_salt(tray.workbench.origin()).max_height(height);
    rows.min_scrolled_height(0.0)
        .auto_shrink([false, true])
        .show(ui, |ui| tray.rows_ui(ui, &item_entities.groups, height));
    if tray.is_editable() {
        if item_entities.groups.is_empty() {
            widgets::note(ui, "No items yet. Add one, or choose New for a quilt.");
        }
        if widgets::button(ui, ui.available_width(), "Add item…").clicked() {
            tray.commands.spawn(ItemEditor::adding(&tray.workbench));
        }
        bin_settings_ui(ui, tray.workbench.document(), &mut tray.commands);
    }

    if tray.hand.dragged().is_some_and(|(_, drag)| drag.landing.is_none()) {
        shapes::outline(ui.painter(), layout.tray.shrink(2.0), (1.5, theme::colours().edge));
    }
}

impl Tray<'_, '_> {
    /// Whether the tray offers to add and change items. It does in the Sandbox, unless the board is
    /// showing a search.
    fn is_editable(&self) -> bool {
        *self.tab == Tab::Sandbox && self.search.run.live().is_none()
    }

    /// The width, in logical pixels, that each row keeps free at its right for the edit button.
    fn button_width(&self) -> f32 {
        if self.is_editable() { 32.0 } else { 4.0 }
    }

    /// One item of the group, which stands for them all.
    fn entry(&self, group: &Group) -> &Entry {
        &self.workbench.document().items[group.items[0]]
    }

    /// Lays out the tray's rows, and draws those in view. `room` is the height that the rows can
    /// take before they must scroll.
    fn rows_ui(&mut self, ui: &mut Ui, groups: &[Group], room: f32) {
        let sizes: Vec<_> = groups.iter().map(|group| extent(self.entry(group).size)).collect();
        let widest = (ui.available_width() - MARGIN - COUNT_WIDTH - self.button_width())
            .min(if self.is_editable() { 110.0 } else { 130.0 });
        let row =
            |height: f64, scale: f64| ((height * scale) as f32).max(LEAST_ROW).round() + ROW_GAP;
        let total = |scale| sizes.iter().map(|size| row(size.y, scale)).sum::<f32>();
        // All the items are drawn at one scale. It is the largest of a few at which all the rows
        // fit without scrolling, or the smallest if there is none.
        let full =
            f64::from(widest) / sizes.iter().map(|size| size.max_element()).fold(1.0, f64::max);
        let shares = [1.0, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4];
        let scale = shares
            .map(|share| full * share)
            .into_iter()
            .find(|&scale| total(scale) + MARGIN <= room)
            .unwrap_or(full * 0.4);

        let (area, _) = ui
            .allocate_exact_size(vec2(ui.available_width(), total(scale) + MARGIN), Sense::hover());
        let (area, mut top) = (area.with_min_x(area.left() + MARGIN), area.top() + MARGIN);
        for (index, (group, size)) in groups.iter().zip(&sizes).enumerate() {
            let rect =
                Rect::from_x_y_ranges(area.x_range(), top..=top + row(size.y, scale) - ROW_GAP);
            top = rect.bottom() + ROW_GAP;
            let is_wanted = [self.hand.selected, self.spotlight.item]
                .into_iter()
                .flatten()
                .any(|item| group.items.contains(&item) && self.scene.waiting[item]);
            if is_wanted && *self.revealed != Some(index) {
                *self.revealed = Some(index);
                ui.scroll_to_rect(rect.expand(MARGIN), None);
            }
            if ui.is_rect_visible(rect) {
                let size =
                    vec2((size.x * scale) as f32, (size.y * scale) as f32).max(vec2(5.0, 5.0));
                self.row_ui(
                    ui,
                    index,
                    group,
                    rect,
                    Align2::LEFT_CENTER.align_size_within_rect(size, rect),
                );
            }
        }
    }

    fn row_ui(&mut self, ui: &mut Ui, index: usize, group: &Group, row: Rect, thumbnail: Rect) {
        let in_hand = self.hand.dragged().map(|(item, _)| item);
        let mut waiting = group
            .items
            .iter()
            .copied()
            .filter(|&item| self.scene.waiting[item] && Some(item) != in_hand);
        let next = waiting.next();
        let left = usize::from(next.is_some()) + waiting.count();
        let handle = row.with_max_x(row.right() - self.button_width()).intersect(ui.clip_rect());
        self.slots.0.push(Slot { group: index, thumbnail, handle, next });

        let entry = self.entry(group).clone();
        let (size, name) =
            (words::short_size(entry.size), entry.name.as_deref().map(words::excerpt));
        let (painter, colour) = (ui.painter().clone(), theme::shade(group.shade));
        let (fill, ink, text) = if left > 0 {
            (colour, theme::INK, theme::colours().text)
        } else {
            (colour.gamma_multiply(0.14), theme::colours().weak, theme::colours().edge)
        };
        let has_picture = left > 0 && self.pictures.paint(&painter, thumbnail, &entry, false);
        if !has_picture {
            shapes::tile(&painter, thumbnail, fill);
        }
        if next.is_some()
            && self
                .hand
                .selected
                .is_some_and(|item| self.scene.waiting[item] && group.items.contains(&item))
        {
            shapes::outline(&painter, thumbnail.expand(2.0), (2.0, theme::colours().text));
        }
        let is_culprit = |item: &usize| {
            self.scene.waiting[*item] && self.spotlight.culprits.binary_search(item).is_ok()
        };
        if group.items.iter().any(is_culprit) {
            shapes::culprit(&painter, thumbnail);
        }
        if self.spotlight.item.is_some_and(|item| {
            self.scene.waiting.get(item) == Some(&true) && group.items.contains(&item)
        }) {
            shapes::pointed_at(&painter, thumbnail);
        }
        let is_labelled = !has_picture
            && thumbnail.width() > if entry.size.is_square() { 16.0 } else { 30.0 }
            && shapes::label(&painter, thumbnail, entry.size, None, ink);
        let count = painter.text(
            row.right_center() - vec2(self.button_width(), 0.0),
            Align2::RIGHT_CENTER,
            format!("× {left}"),
            theme::regular(13.5),
            text,
        );
        let beside =
            Rect::from_x_y_ranges(thumbnail.right() + 6.0..=count.left() - 4.0, row.y_range());
        // The item's size is written inside its picture, or else beside it. If the text is too long
        // for either, it goes above a thin item, and on two lines beside any other.
        let is_long = !is_labelled && beside.width() < 7.0 * size.chars().count() as f32;
        let is_cramped = is_long && thumbnail.height() < LEAST_ROW / 2.0;
        let size = if is_long && !is_cramped { size.replace('×', "×\n") } else { size };
        let parts: Vec<_> =
            name.iter().chain((!is_labelled).then_some(&size)).map(String::as_str).collect();
        let caption_colour = if left > 0 { theme::colours().weak } else { theme::colours().edge };
        match is_cramped {
            true => {
                let above = row.with_max_y(thumbnail.top()).with_max_x(beside.right());
                caption(&painter, above, &parts.join(" "), caption_colour);
            }
            false => caption(&painter, beside, &parts.join("\n"), caption_colour),
        }

        if left > 0 && in_hand.is_none() {
            let about = format!("{} {}", words::size(entry.size), name.unwrap_or_default());
            let response = ui.interact(handle, ui.id().with(("row", index)), Sense::hover());
            response.on_hover_cursor(CursorIcon::Grab).on_hover_text(about.trim());
        }
        if !self.is_editable() {
            return;
        }
        let button =
            Rect::from_center_size(pos2(row.right() - 14.0, row.center().y), vec2(24.0, 24.0));
        let edit = ui
            .interact(button, ui.id().with(("edit", index)), Sense::click())
            .on_hover_text("Edit or remove");
        if edit.hovered() || edit.has_focus() {
            painter.rect_filled(button, 6.0, theme::colours().raised);
        }
        for dot in [-5.0, 0.0, 5.0] {
            painter.circle_filled(button.center() + vec2(dot, 0.0), 1.4, theme::colours().weak);
        }
        if edit.clicked() {
            self.commands.spawn(ItemEditor::editing(&self.workbench, group));
        }
    }
}

/// Writes a few lines of small text, centred in the height of `room`. A line that is too long ends
/// in an ellipsis.
fn caption(painter: &egui::Painter, room: Rect, text: &str, colour: egui::Color32) {
    const LINE: f32 = 14.0;
    let mut at = room.left_center() - vec2(0.0, LINE * text.lines().count() as f32 / 2.0);
    for line in text.lines() {
        let mut job =
            egui::text::LayoutJob::simple_singleline(line.into(), theme::regular(11.5), colour);
        job.wrap = egui::text::TextWrapping::truncate_at_width(room.width().max(0.0));
        painter.galley(at, painter.layout_job(job), colour);
        at.y += LINE;
    }
}
