//! The What if pane: a section for each question, and then the snapshots and the legend.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::Ui;

use super::legend::legend_ui;
use super::questions::SECTIONS;
use super::snapshots::snapshots_ui;
use super::whatif::Questions;
use crate::app::workspace::profile::UserProfile;

#[derive(SystemParam)]
pub struct WhatIfPane<'w, 's> {
    commands: Commands<'w, 's>,
    questions: Res<'w, Questions>,
    profile: Res<'w, UserProfile>,
    snapshot_name: Local<'s, String>,
}

impl WhatIfPane<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        for draw in SECTIONS {
            draw(ui, &mut self.commands, &self.questions);
        }
        snapshots_ui(ui, &mut self.commands, &self.profile.snapshots, &mut self.snapshot_name);
        legend_ui(ui);
    }
}
