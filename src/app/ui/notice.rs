//! Notices: short messages to the user, shown over the board one at a time.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};
use web_time::Instant;

use super::announcement::ShownSentences;
use super::dialog::Dialog;
use super::layout::Layout;
use super::{theme, widgets};
use crate::app::frame::{DrawSet, Egui, RedrawNeed};
use crate::wording::words;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Notice>()
        .add_systems(EguiPrimaryContextPass, notice_ui.in_set(DrawSet::Dialogs));
}

/// The notice that is showing, if any. A new one replaces the old.
#[derive(Resource, Default)]
pub struct Notice(Option<ShownNotice>);

struct ShownNotice {
    text: String,
    colour: egui::Color32,
    /// When the notice goes away by itself. With `None` it has no time limit.
    until: Option<Instant>,
    /// Whether the notice outlasts the user's next action, such as a move or a change of tab, which
    /// clears any other notice.
    is_alert: bool,
}

impl Notice {
    /// Says for a few seconds that something has worked.
    pub fn confirm(&mut self, text: String) {
        self.mention(text, theme::colours().good);
    }

    /// Says for a few seconds why something has happened.
    pub fn explain(&mut self, text: String) {
        self.mention(text, theme::colours().edge);
    }

    fn mention(&mut self, text: String, colour: egui::Color32) {
        self.show(text, colour, Some(Instant::now() + Duration::from_secs(4)));
    }

    fn show(&mut self, text: String, colour: egui::Color32, until: Option<Instant>) {
        self.0 = Some(ShownNotice { text, colour, until, is_alert: false });
    }

    /// Shows a notice that stays until the user closes it or another replaces it, for news that is
    /// given only once.
    pub fn alert(&mut self, text: String) {
        self.0 = Some(ShownNotice {
            text,
            colour: theme::colours().accent,
            until: None,
            is_alert: true,
        });
    }

    /// Shows a warning. It stays until the user closes it or does something else, such as making a
    /// move.
    pub fn warn(&mut self, text: String) {
        self.show(text, theme::colours().accent, None);
    }

    /// Says why something could not be done. The notice stays until the user closes it or does
    /// something else, such as making a move.
    pub fn refuse(&mut self, text: String) {
        self.show(text, theme::colours().bad, None);
    }

    /// If `result` is an error, shows its message as a sentence. Otherwise does nothing.
    pub fn report(&mut self, result: Result<(), impl std::fmt::Display>) {
        if let Err(why) = result {
            self.refuse(words::sentence(&why.to_string()));
        }
    }

    pub fn clear(&mut self) {
        self.0 = None;
    }

    pub fn clear_unless_alert(&mut self) {
        self.0.take_if(|shown| !shown.is_alert);
    }
}

fn notice_ui(
    egui: Res<Egui>,
    layout: Res<Layout>,
    dialogs: Query<(), With<Dialog>>,
    mut notice: ResMut<Notice>,
    mut redraw: ResMut<RedrawNeed>,
    mut sentences: ResMut<ShownSentences>,
) {
    let Some(shown) = &notice.0 else { return };
    sentences.add(&shown.text);
    redraw.raise_if(shown.until.is_some(), RedrawNeed::Slow);
    let mut is_over = shown.until.is_some_and(|until| until < Instant::now());
    let side =
        if dialogs.is_empty() { egui::Align2::CENTER_TOP } else { egui::Align2::CENTER_BOTTOM };
    let window = egui.viewport_rect();
    let place = match (layout.is_compact(), dialogs.is_empty()) {
        (false, _) => layout.stage.shrink(10.0),
        (true, true) => layout.stage.shrink(4.0),
        (true, false) => window.shrink(6.0),
    };
    // In a small window there is nothing spare to cover, so touches pass through a notice that goes
    // away by itself.
    let is_passing = layout.is_compact() && shown.until.is_some();
    egui::Area::new(egui::Id::new(("notice", &shown.text)))
        .order(egui::Order::Foreground)
        .interactable(!is_passing)
        .pivot(side)
        .fixed_pos(side.pos_in_rect(&place))
        .show(&egui, |ui| {
            let frame =
                theme::floating().stroke((1.0, shown.colour)).inner_margin(egui::vec2(14.0, 6.0));
            frame.show(ui, |ui| {
                ui.spacing_mut().interact_size.y = 20.0;
                ui.horizontal(|ui| {
                    let width =
                        (place.width() - if is_passing { 30.0 } else { 90.0 }).clamp(120.0, 560.0);
                    ui.label(ui.painter().layout(
                        shown.text.clone(),
                        theme::regular(14.0),
                        theme::colours().text,
                        width,
                    ));
                    is_over |= !is_passing && widgets::close_button(ui).clicked();
                });
            });
        });
    if is_over {
        notice.clear();
    }
}
