//! The row of buttons under the board, for the board as a whole and for the selected item.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui};

use crate::app::board::scene::CurrentScene;
use crate::app::board::view::{View, Zoom};
use crate::app::editing::hand::{Hand, HandAction};
use crate::app::editing::reshape::Reshape;
use crate::app::ui::widgets::{self, Sends, button, button_if};
use crate::app::workspace::workbench::{ActiveWorkbench, Edit};
use crate::workbench::Move;

#[derive(SystemParam)]
pub struct Toolbar<'w, 's> {
    commands: Commands<'w, 's>,
    workbench: ActiveWorkbench<'w, 's>,
    scene: Res<'w, CurrentScene>,
    hand: Res<'w, Hand>,
    view: Res<'w, View>,
    reshape: Res<'w, Reshape>,
}

impl Toolbar<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        const ROOM_FOR_BOTH: f32 = 600.0;
        let (document, commands) = (self.workbench.document(), &mut self.commands);
        let selected = self
            .hand
            .selected
            .and_then(|item| document.items.get(item))
            .filter(|entry| entry.place.is_some());
        ui.spacing_mut().button_padding.x = 2.0;
        if selected.is_none() || ui.available_width() > ROOM_FOR_BOTH {
            let hint = "Slide every item left and down, pins too (N)";
            button_if(ui, self.scene.can_slide(), 84.0, "Normalise").sends(
                commands,
                hint,
                Edit::Make(Move::Normalise),
            );
            let clear = button_if(ui, self.scene.placed_count() > 0, 56.0, "Clear");
            clear.sends(commands, "Return every item to the tray", Edit::Make(Move::LiftAll));
            let is_armed = matches!(*self.reshape, Reshape::Armed | Reshape::Drawing { .. });
            let block = if is_armed { widgets::primary_button } else { button };
            if block(ui, 68.0, "Block")
                .on_hover_text("Draw a region that items must avoid (B)")
                .clicked()
            {
                commands.insert_resource(if is_armed { Reshape::Idle } else { Reshape::Armed });
            }
            button_if(ui, !self.view.is_fitted(), 72.0, "Fit view").sends(
                commands,
                "Show the whole bin (F)",
                Zoom::Fit,
            );
        }
        let Some(entry) = selected else { return };
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            button(ui, 68.0, "To tray").sends(commands, "Delete", HandAction::Lift);
            let may_turn = document.may_turn(entry) && !entry.size.is_square();
            button_if(ui, may_turn, 56.0, "Turn").sends(commands, "By 90° (R)", HandAction::Turn);
            let pin = button(ui, 60.0, if entry.pinned { "Unpin" } else { "Pin" });
            pin.sends(commands, "No solver moves a pinned item (P)", HandAction::TogglePin);
            widgets::note(ui, "Selected");
        });
    }
}
