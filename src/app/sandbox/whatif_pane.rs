//! The What-if pane: why not, what would mend it, and the questions that can be asked.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::legend::legend_ui;
use super::snapshots::snapshots_ui;
use super::whatif::{Questions, WhatIfAction};
use crate::analysis::{Goal, Map, Most, Shrink};
use crate::app::ui::widgets::{self, Sends, button, equal_width, note, section};
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::workbench::Edit;
use crate::model::Rect;
use crate::wording::words;
use crate::workbench::{Browser, Move};

#[derive(SystemParam)]
pub struct WhatIfPane<'w, 's> {
    commands: Commands<'w, 's>,
    questions: Res<'w, Questions>,
    profile: Res<'w, UserProfile>,
    snapshot_name: Local<'s, String>,
}

impl WhatIfPane<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        self.why_not_ui(ui);
        self.overlays_ui(ui);
        self.goals_ui(ui);
        self.solutions_ui(ui);
        snapshots_ui(ui, &mut self.commands, &self.profile.snapshots, &mut self.snapshot_name);
        legend_ui(ui);
    }

    fn why_not_ui(&mut self, ui: &mut Ui) {
        let Some(finding) = self.questions.finding().filter(|finding| finding.completion.is_none())
        else {
            return;
        };
        let is_looking = self.questions.verdict.iter().any(|verdict| verdict.job.is_running());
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
        if self.questions.is_supposing {
            return;
        }
        section(ui, "What would mend it");
        for (mend, label) in &finding.mends {
            let hint = format!("{label}. A packing proves that this works, and it can be undone.");
            button(ui, ui.available_width(), label).sends(
                &mut self.commands,
                &hint,
                Edit::Make(Move::Mend(mend.clone())),
            );
        }
        if is_looking || finding.mends.is_empty() {
            note(ui, if is_looking { "Looking… Esc stops." } else { "No mend was found in time." });
        }
    }

    fn overlays_ui(&mut self, ui: &mut Ui) {
        section(ui, "Show");
        let (mut completion, mut map) = (self.questions.shows_completion, self.questions.shows_map);
        if widgets::checkbox(ui, &mut completion, "A completion, faintly") {
            self.commands.write_message(WhatIfAction::ShowCompletion(completion));
        }
        if widgets::checkbox(ui, &mut map, "Where the item can go") {
            self.commands.write_message(WhatIfAction::ShowMap(map));
        }
        let text = match self.questions.survey.as_ref().map(|survey| (survey, survey.job.latest()))
        {
            None if !map => return,
            None => {
                "Hold or click an item to see every place from which the rest can be completed."
                    .into()
            }
            Some((_, None)) => "Working it out…".into(),
            Some((survey, Some(found))) => {
                about_map(found, &words::size(survey.size), survey.job.is_running())
            }
        };
        // Always two lines, so that the buttons below stay put.
        ui.scope(|ui| {
            ui.set_min_height(30.0);
            note(ui, text);
        });
    }

    fn goals_ui(&mut self, ui: &mut Ui) {
        section(ui, "Shrink to fit");
        let width = equal_width(ui, Shrink::ALL.len());
        ui.horizontal(|ui| {
            for how in Shrink::ALL {
                let hint = format!("Find the least {} that holds everything", how.name());
                button(ui, width, &words::capital(how.name())).sends(
                    &mut self.commands,
                    &hint,
                    WhatIfAction::Optimise(Goal::Shrink(how)),
                );
            }
        });
        section(ui, "Fit the most");
        let width = equal_width(ui, Most::ALL.len());
        ui.horizontal(|ui| {
            for what in Most::ALL {
                let hint = "Pack the best subset, and leave the rest in the tray";
                button(ui, width, &format!("By {}", what.name())).sends(
                    &mut self.commands,
                    hint,
                    WhatIfAction::Optimise(Goal::Most(what)),
                );
            }
        });
    }

    fn solutions_ui(&mut self, ui: &mut Ui) {
        section(ui, "Solutions");
        let Some(browser) = &self.questions.browser else {
            let hint = "Page through the distinct left-most downward packings, and count them (])";
            return button(ui, ui.available_width(), "Browse and count").sends(
                &mut self.commands,
                hint,
                WhatIfAction::Browse(1),
            );
        };
        ui.horizontal(|ui| {
            button(ui, 34.0, "←").sends(
                &mut self.commands,
                "The previous solution ([)",
                WhatIfAction::Browse(-1),
            );
            let label = egui::Label::new(about_solutions(browser)).truncate();
            ui.add_sized([ui.available_width() - 42.0, widgets::ROW], label);
            button(ui, 34.0, "→").sends(
                &mut self.commands,
                "The next solution (])",
                WhatIfAction::Browse(1),
            );
        });
        if browser.job.is_running() {
            button(ui, ui.available_width(), "Stop counting").sends(
                &mut self.commands,
                "Esc",
                WhatIfAction::Cancel,
            );
        }
    }
}

fn about_map(map: &Map, size: &str, is_running: bool) -> String {
    let area = |boxes: &[Rect]| boxes.iter().map(|positions| positions.area() as f64).sum::<f64>();
    let decided = area(&map.viable) + area(&map.impossible);
    let percent = (100.0 * decided / (decided + area(&map.undecided))).min(99.0).floor();
    match (map.undecided.is_empty(), map.viable.is_empty()) {
        (true, true) => {
            format!("There is no place for the {size} from which the rest can be completed.")
        }
        (true, false) => {
            format!("With the {size}'s bottom-left corner ◆ on green, the rest fit. Nowhere else.")
        }
        (false, _) => format!(
            "With its corner ◆ on green, the rest fit. Hatched is undecided; {percent}% is {}.",
            if is_running { "done so far" } else { "all that was done" }
        ),
    }
}

fn about_solutions(browser: &Browser) -> String {
    let Some(solutions) = browser.job.latest() else { return "Looking…".into() };
    let count = words::grouped(solutions.count);
    let all = if solutions.is_complete { count } else { format!("at least {count}") };
    match browser.shown {
        Some(shown) => format!("{} of {all}", words::grouped(shown as u64 + 1)),
        None if solutions.count > 0 => format!("{all} in all"),
        None if solutions.is_complete => "There is none".into(),
        None => "None found".into(),
    }
}
