//! The section of the What if pane that says why the board cannot be completed, and offers changes
//! that would let the items fit.

use bevy::prelude::*;
use bevy_egui::egui::{Button, Ui};

use crate::app::sandbox::whatif::{Questions, WhatIfAction};
use crate::app::ui::widgets::{Sends, button, note, row, section};
use crate::app::workspace::workbench::Edit;
use crate::workbench::Move;

pub fn section_ui(ui: &mut Ui, commands: &mut Commands, questions: &Questions) {
    let Some(finding) = questions.finding().filter(|finding| finding.completion.is_none()) else {
        return;
    };
    let is_looking = questions.verdict.iter().any(|verdict| verdict.job.is_running());
    section(ui, "Why not");
    let Some((conflict, why)) = &finding.conflict else {
        note(ui, "Narrowing it down…");
        return;
    };
    ui.label(why);
    note(
        ui,
        match conflict.is_minimal {
            true => "Those marked ! are a minimal conflict: without any one, the others fit.",
            false => "Those marked ! cannot go together. Fewer may be to blame.",
        },
    );
    if questions.is_supposing {
        return;
    }
    section(ui, "What would mend it");
    for (mend, label) in &finding.mends {
        let hint = format!("{label}. A packing proves that this works, and it can be undone.");
        ui.add_sized([ui.available_width(), row(ui)], Button::new(label).wrap()).sends(
            commands,
            &hint,
            Edit::Make(Move::Mend(mend.clone())),
        );
    }
    if is_looking {
        button(ui, ui.available_width(), "Stop looking").sends(
            commands,
            "Esc",
            WhatIfAction::Cancel,
        );
    } else if finding.mends.is_empty() {
        note(ui, "No mend was found in time.");
    }
}
