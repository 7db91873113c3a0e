//! Learn's right panel: the lessons, or the Search pane.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui, vec2};

use super::lesson::{Learn, LearnAction};
use crate::app::files::action::{FileAction, Purpose};
use crate::app::frame::{DrawSet, Egui};
use crate::app::search::pane::SearchPane;
use crate::app::ui::announcement::ShownSentences;
use crate::app::ui::layout::Layout;
use crate::app::ui::theme;
use crate::app::ui::widgets::{self, Sends, equal_width};
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::tabs::Tab;
use crate::workbench::Progress;
use crate::workbench::learn::StepAttempt;
use crate::workbench::lesson::{Act, Lesson, LessonStep};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        learn_ui.in_set(DrawSet::Panels).run_if(in_state(Tab::Learn)),
    );
}

fn learn_ui(
    mut commands: Commands,
    (egui, layout, learn, profile): (Res<Egui>, Res<Layout>, Res<Learn>, Res<UserProfile>),
    mut search: SearchPane,
    mut sentences: ResMut<ShownSentences>,
) {
    let attempt = learn.attempt(Tab::Learn);
    if let Some(step) = attempt.map(StepAttempt::step) {
        sentences.add(if learn.is_done { conclusion(step) } else { &step.task });
        if learn.shows_hint && !learn.is_done {
            sentences.add(&step.hint);
        }
    }
    egui.side_panel(&layout, attempt.map(|attempt| (&attempt.lesson.id, attempt.index)), |ui| {
        ui.add_space(-10.0);
        if let Some(pane) =
            widgets::panes(ui, ["Lessons", "Search"], usize::from(learn.is_exploring))
        {
            commands.write_message(LearnAction::Explore(pane == 1));
        }
        if learn.is_exploring {
            return search.ui(ui);
        }
        // There is no step yet while the first one waits for its random board.
        let Some(attempt) = attempt else { return };
        lessons_ui(ui, &mut commands, &attempt.lesson, &profile.progress);
        heading_ui(ui, &mut commands, attempt);
        step_ui(ui, &mut commands, attempt, &learn);
        search.overflow_ui(ui);
        if widgets::quiet_button(ui, true, "Open a lesson file…").clicked() {
            commands.write_message(FileAction::Pick(Purpose::Open));
        }
    });
}

/// The text that is shown once the lesson's step is done.
fn conclusion(step: &LessonStep) -> &str {
    if step.then.is_empty() { "Done." } else { &step.then }
}

/// Draws a numbered button for each built-in lesson.
fn lessons_ui(ui: &mut Ui, commands: &mut Commands, current: &Lesson, progress: &Progress) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        let size = vec2(equal_width(ui, Lesson::built_in().len()), 30.0);
        for (lesson, number) in Lesson::built_in().iter().zip(1..) {
            let is_done = progress.lessons.get(&lesson.id).is_some_and(|bookmark| bookmark.done);
            let cell = widgets::Cell {
                number,
                mark: is_done.then(|| "✓".into()),
                is_done,
                is_current: lesson.id == current.id,
            };
            if cell.ui(ui, size).on_hover_text(&lesson.title).clicked() {
                commands.write_message(LearnAction::Open(lesson.clone()));
            }
        }
    });
}

/// Draws the lesson's title, and a numbered button for each of its steps.
fn heading_ui(ui: &mut Ui, commands: &mut Commands, attempt: &StepAttempt) {
    ui.label(RichText::new(&attempt.lesson.title).font(theme::strong(18.0)));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(4.0, 4.0);
        widgets::note(ui, "Step ");
        for (index, number) in (0..attempt.lesson.steps.len()).zip(1..) {
            let cell = widgets::Cell {
                number,
                mark: None,
                is_done: false,
                is_current: index == attempt.index,
            };
            cell.ui(ui, vec2(26.0, 22.0)).sends(
                commands,
                "Start this step",
                LearnAction::Step(index),
            );
        }
    });
}

/// Draws text in a box that is tinted with `colour`.
fn boxed(ui: &mut Ui, colour: egui::Color32, text: RichText) {
    let frame = egui::Frame::new().fill(theme::colours().panel.lerp_to_gamma(colour, 0.13));
    frame.corner_radius(8).inner_margin(vec2(12.0, 9.0)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.label(text);
    });
}

fn step_ui(ui: &mut Ui, commands: &mut Commands, attempt: &StepAttempt, learn: &Learn) {
    let (step, colours) = (attempt.step(), theme::colours());
    for paragraph in step.say.split("\n\n") {
        ui.label(RichText::new(paragraph).line_height(Some(18.0)));
    }
    if learn.is_done {
        let then = conclusion(step);
        boxed(ui, colours.good, RichText::new(format!("✓  {then}")).color(colours.good));
        let next = match learn.next_lesson() {
            _ if attempt.index + 1 < attempt.lesson.steps.len() => "Next step",
            Some(_) => "Next lesson",
            None => "Explore on your own",
        };
        let next = widgets::primary_button(ui, ui.available_width(), next);
        if std::mem::take(&mut ui.data_mut(|data| data.remove_temp(ui.id()).unwrap_or(false))) {
            next.scroll_to_me(None);
        }
        return next.sends(commands, "Enter", LearnAction::Next);
    }
    // Store a flag that the lesson's step is not done yet. Once it is done, the code above finds
    // the flag and scrolls the Next button into view once, since a small window may hide it.
    ui.data_mut(|data| data.insert_temp(ui.id(), true));
    boxed(ui, colours.accent, RichText::new(&step.task).font(theme::strong(13.5)));
    answers_ui(ui, commands, attempt.buttons());
    let width = equal_width(ui, 2);
    ui.horizontal(|ui| {
        widgets::button_if(ui, !learn.shows_hint, width, "Hint").sends(
            commands,
            "H",
            LearnAction::Hint,
        );
        widgets::button(ui, width, "Show me").sends(
            commands,
            "Make the next move for me (S)",
            LearnAction::ShowMe,
        );
    });
    if learn.shows_hint {
        ui.label(RichText::new(&step.hint).color(colours.accent));
    }
}

/// Draws the answer buttons of a lesson's step, such as "They cannot fit". Most steps have none.
fn answers_ui(ui: &mut Ui, commands: &mut Commands, answers: Vec<(&str, Act)>) {
    if answers.is_empty() {
        return;
    }
    let width = equal_width(ui, answers.len());
    ui.horizontal(|ui| {
        for (text, act) in answers {
            if widgets::button(ui, width, text).clicked() {
                commands.write_message(LearnAction::Act(act));
            }
        }
    });
}
