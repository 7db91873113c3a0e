//! The tray of a wide window: a list with a row for each kind of item.

use bevy_egui::egui::{self, Align2, Rect, Sense, Ui, pos2, vec2};

use super::Tray;
use crate::app::board::view::extent;
use crate::app::editing::bin_settings::{self, BinDialog, bin_settings_ui};
use crate::app::editing::item_editor::ItemEditor;
use crate::app::ui::device::Device;
use crate::app::ui::theme;
use crate::app::ui::widgets::{self, Tip};
use crate::wording::words;
use crate::workbench::Group;

/// The space between two rows, in logical pixels.
const ROW_GAP: f32 = 8.0;
/// The width, in logical pixels, that each row keeps for its count of items still in the tray.
const COUNT_WIDTH: f32 = 42.0;
/// The space above and to the left of the tray's rows, in logical pixels, so that highlights on
/// them are not cut off.
const MARGIN: f32 = 6.0;

impl Tray<'_, '_> {
    pub(super) fn list_ui(&mut self, ui: &mut Ui, groups: &[Group]) {
        widgets::section(ui, "To place");
        let (row, is_touch) = (widgets::row(ui), Device::of(ui.ctx()).is_touch);
        let bin = if is_touch { row + 8.0 } else { bin_settings::HEIGHT };
        let below = if self.is_editable() { bin + row + 16.0 } else { 0.0 };
        let height = (ui.available_height() - below).max(row);
        let area = self.scroll_area(1).max_height(height).auto_shrink([false, true]);
        let shown = area.show(ui, |ui| self.rows_ui(ui, groups, height));
        self.slots.scroll_axis = (shown.content_size.y > height).then_some(1);
        if !self.is_editable() {
            return;
        }
        if groups.is_empty() {
            widgets::note(ui, "No items yet. Add one, or choose New for a quilt.");
        }
        if widgets::button(ui, ui.available_width(), "Add item…").clicked() {
            self.commands.spawn(ItemEditor::adding(&self.workbench));
        }
        if !is_touch {
            widgets::section(ui, "Bin");
            bin_settings_ui(ui, self.workbench.document(), &mut self.commands);
        } else if widgets::button(ui, ui.available_width(), "Bin…").clicked() {
            self.commands.spawn(BinDialog);
        }
    }

    /// The width, in logical pixels, that each row keeps free at its right for the edit button.
    fn button_width(&self, ui: &Ui) -> f32 {
        if self.is_editable() { widgets::row(ui) + 2.0 } else { 4.0 }
    }

    /// Lays out the tray's rows, and draws those in view. `room` is the height that the rows can
    /// take before they must scroll.
    fn rows_ui(&mut self, ui: &mut Ui, groups: &[Group], room: f32) {
        let sizes: Vec<_> = groups.iter().map(|group| extent(self.size(group))).collect();
        let widest = (ui.available_width() - MARGIN - COUNT_WIDTH - self.button_width(ui))
            .min(if self.is_editable() { 110.0 } else { 130.0 });
        let least = widgets::row(ui);
        let row = |height: f64, scale: f64| ((height * scale) as f32).max(least).round() + ROW_GAP;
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
            self.reveal(ui, index, group, rect.expand(MARGIN));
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
        let handle = row.with_max_x(row.right() - self.button_width(ui));
        let (left, is_labelled) = self.item_ui(ui, index, group, handle, thumbnail);
        let size = words::short_size(self.size(group));
        let name = self.entry(group).name.as_deref().map(words::excerpt);
        let painter = ui.painter().clone();
        let text = if left > 0 { theme::colours().text } else { theme::colours().edge };
        let count = painter.text(
            row.right_center() - vec2(self.button_width(ui), 0.0),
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
        let is_cramped = is_long && thumbnail.height() < 15.0;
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

        if !self.is_editable() {
            return;
        }
        let side = if Device::of(ui.ctx()).is_touch { widgets::FINGER } else { 24.0 };
        let centre = pos2(row.right() - 2.0 - side / 2.0, row.center().y);
        let button = Rect::from_center_size(centre, vec2(side, side));
        let edit = ui
            .interact(button, ui.id().with(("edit", index)), Sense::click())
            .tip("Edit or remove");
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
