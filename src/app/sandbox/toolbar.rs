//! The row of buttons under the board, for the board as a whole and for the selected item.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui};

use crate::app::board::entities::ItemEntities;
use crate::app::board::picking::Switches;
use crate::app::board::scene::CurrentScene;
use crate::app::board::view::{View, Zoom};
use crate::app::editing::bin_settings::BinDialog;
use crate::app::editing::hand::{Hand, HandAction};
use crate::app::editing::item_editor::ItemEditor;
use crate::app::editing::reshape::Reshape;
use crate::app::ui::device::Device;
use crate::app::ui::widgets::{self, Sends, Tip, button, button_if, equal_width};
use crate::app::workspace::workbench::{ActiveWorkbench, Edit};
use crate::document::Entry;
use crate::workbench::Move;

#[derive(SystemParam)]
pub struct Toolbar<'w, 's> {
    commands: Commands<'w, 's>,
    workbench: ActiveWorkbench<'w, 's>,
    scene: Res<'w, CurrentScene>,
    hand: Res<'w, Hand>,
    view: Res<'w, View>,
    reshape: Res<'w, Reshape>,
    switches: Res<'w, Switches>,
    item_entities: Res<'w, ItemEntities>,
}

impl Toolbar<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        ui.spacing_mut().button_padding.x = 2.0;
        let items = &self.workbench.document().items;
        let selected = self.hand.selected.and_then(|item| Some((item, items.get(item)?.clone())));
        match (Device::of(ui.ctx()).has_large_controls(), selected) {
            (false, selected) => self.mouse_ui(
                ui,
                selected.map(|(_, entry)| entry).filter(|entry| entry.place.is_some()),
            ),
            (true, Some((item, entry))) if !self.reshape.is_active() => {
                self.item_ui(ui, item, &entry)
            }
            (true, _) => self.board_ui(ui),
        }
    }

    /// Draws the buttons for a mouse in a wide window. `placed` is the selected item, if it is in
    /// the bin.
    fn mouse_ui(&mut self, ui: &mut Ui, placed: Option<Entry>) {
        const ROOM_FOR_BOTH: f32 = 600.0;
        if placed.is_none() || ui.available_width() > ROOM_FOR_BOTH {
            self.board_buttons(ui, [84.0, 56.0, 68.0]);
            let fit = button_if(ui, !self.view.is_fitted(), 72.0, "Fit view");
            fit.sends(&mut self.commands, "Show the whole bin (F)", Zoom::Fit);
        }
        let Some(entry) = placed else { return };
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            self.item_buttons(ui, &entry, [68.0, 56.0, 60.0]);
            widgets::note(ui, "Selected");
        });
    }

    /// Draws the large buttons for the board as a whole. They include what a mouse does with Shift,
    /// and in a small window what a wide one has under its tray.
    fn board_ui(&mut self, ui: &mut Ui) {
        let labels = ["Normalise", "Clear", "Block", "Exact", "Add…", "Bin…"];
        let is_compact = Device::of(ui.ctx()).is_compact;
        let count = if is_compact { labels.len() } else { 4 };
        ui.spacing_mut().item_spacing.x = 4.0;
        let widths =
            widgets::shares(ui, ui.available_width().min(100.0 * count as f32), &labels[..count]);
        self.board_buttons(ui, [widths[0], widths[1], widths[2]]);
        let is_exact = self.switches.is_exact;
        let exact = if is_exact { widgets::primary_button } else { button };
        if exact(ui, widths[3], "Exact").tip("Drop items without sliding, as Shift does").clicked()
        {
            self.commands.insert_resource(Switches { is_exact: !is_exact, ..*self.switches });
        }
        if is_compact && button(ui, widths[4], "Add…").tip("Add items").clicked() {
            self.commands.spawn(ItemEditor::adding(&self.workbench));
        }
        if is_compact && button(ui, widths[5], "Bin…").tip("The bin's size, and the gap").clicked()
        {
            self.commands.spawn(BinDialog);
        }
    }

    /// Draws the large buttons for the selected item, which may be in the bin or in the tray.
    fn item_ui(&mut self, ui: &mut Ui, item: usize, entry: &Entry) {
        let width = equal_width(ui, 5).min(96.0);
        self.item_buttons(ui, entry, [width; 3]);
        if button(ui, width, "Edit…").clicked()
            && let Some(group) =
                self.item_entities.groups.iter().find(|group| group.items.contains(&item))
        {
            self.commands.spawn(ItemEditor::editing(&self.workbench, group));
        }
        button(ui, width, "Done").sends(&mut self.commands, "Esc", HandAction::LetGo);
    }

    /// Draws Normalise, Clear and Block, with these widths.
    fn board_buttons(&mut self, ui: &mut Ui, widths: [f32; 3]) {
        let commands = &mut self.commands;
        button_if(ui, self.scene.can_slide(), widths[0], "Normalise").sends(
            commands,
            "Slide every item left and down, pins too (N)",
            Edit::Make(Move::Normalise),
        );
        let clear = button_if(ui, self.scene.placed_count() > 0, widths[1], "Clear");
        clear.sends(commands, "Return every item to the tray", Edit::Make(Move::LiftAll));
        let is_armed = matches!(*self.reshape, Reshape::Armed | Reshape::Drawing { .. });
        let block = if is_armed { widgets::primary_button } else { button };
        if block(ui, widths[2], "Block").tip("Draw a region that items must avoid (B)").clicked() {
            commands.insert_resource(if is_armed { Reshape::Idle } else { Reshape::Armed });
        }
    }

    /// Draws To tray, Turn and Pin, with these widths.
    fn item_buttons(&mut self, ui: &mut Ui, entry: &Entry, widths: [f32; 3]) {
        let (is_placed, commands) = (entry.place.is_some(), &mut self.commands);
        button_if(ui, is_placed, widths[0], "To tray").sends(commands, "Delete", HandAction::Lift);
        let may_turn = self.workbench.document().may_turn(entry) && !entry.size.is_square();
        let turn = button_if(ui, may_turn, widths[1], "Turn");
        if is_placed {
            turn.sends(commands, "By 90° (R)", HandAction::Turn);
        } else if turn.tip("Turn the items in the tray").clicked() {
            let is_tray_turned = !self.switches.is_tray_turned;
            commands.insert_resource(Switches { is_tray_turned, ..*self.switches });
        }
        let pin = if is_placed && entry.pinned { "Unpin" } else { "Pin" };
        let pin = button_if(ui, is_placed, widths[2], pin);
        pin.sends(commands, "No solver moves a pinned item (P)", HandAction::TogglePin);
    }
}
