//! The Sandbox's right panel: a card that says whether the board can be completed, and under it the
//! What if pane or the Search pane.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Ui;

use super::status::StatusParams;
use super::whatif::{Questions, WhatIfAction};
use super::whatif_pane::WhatIfPane;
use crate::app::frame::{DrawSet, Egui};
use crate::app::search::control::SearchAction;
use crate::app::search::pane::SearchPane;
use crate::app::search::state::ActiveSearch;
use crate::app::ui::announcement::ShownSentences;
use crate::app::ui::layout::Layout;
use crate::app::ui::widgets::{self, Sends, button, equal_width};
use crate::app::workspace::tabs::Tab;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        sandbox_ui.in_set(DrawSet::Panels).run_if(in_state(Tab::Sandbox)),
    );
}

fn sandbox_ui(
    mut commands: Commands,
    (egui, layout, search, questions): (Res<Egui>, Res<Layout>, ActiveSearch, Res<Questions>),
    status: StatusParams,
    mut whatif: WhatIfPane,
    mut search_pane: SearchPane,
    mut sentences: ResMut<ShownSentences>,
) {
    let card = status.card();
    sentences.add(&card.sentence().unwrap_or_default());
    egui.side_panel(&layout, search.panel.is_open, |ui| {
        card.card_ui(ui);
        actions_ui(ui, &mut commands, &search, &questions);
        if let Some(pane) =
            widgets::panes(ui, ["What if", "Search"], usize::from(search.panel.is_open))
        {
            commands.write_message(SearchAction::Open(pane == 1));
        }
        if search.panel.is_open { search_pane.ui(ui) } else { whatif.ui(ui) }
    });
}

/// Draws the Complete and Watch buttons. Complete becomes Cancel or Stop here while the solver
/// works on the board, and Watch becomes Take over while the board shows one search's position.
fn actions_ui(ui: &mut Ui, commands: &mut Commands, search: &ActiveSearch, questions: &Questions) {
    let width = equal_width(ui, 2);
    ui.horizontal(|ui| {
        match questions.task.as_ref().filter(|task| task.is_running()).map(|task| task.goal) {
            Some(None) => button(ui, width, "Cancel").sends(commands, "Esc", WhatIfAction::Cancel),
            Some(_) => button(ui, width, "Stop here").sends(
                commands,
                "Keep the best so far (Esc)",
                WhatIfAction::Cancel,
            ),
            None => widgets::primary_button(ui, width, "Complete").sends(
                commands,
                "Finish the packing around the pins (Enter)",
                WhatIfAction::Complete,
            ),
        }
        if search.run.live().is_some() && search.run.race().is_none() {
            button(ui, width, "Take over").sends(
                commands,
                "Keep this position and go on by hand (T)",
                SearchAction::TakeOver,
            );
        } else {
            button(ui, width, "Watch").sends(
                commands,
                "Follow the method step by step (Space)",
                SearchAction::Toggle,
            );
        }
    });
}
