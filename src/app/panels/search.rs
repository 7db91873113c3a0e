//! The Search pane: the method to watch, and its counts.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{self, Sense, Ui, vec2};

use crate::app::bench::Bench;
use crate::app::entities::{Shown, Strip};
use crate::app::paint::{Items, shapes};
use crate::app::player::{Playback, Player};
use crate::app::theme;
use crate::app::view::View;
use crate::app::widgets::{self, Sends, section, share};
use crate::formats::{DecimalArea, words};
use crate::model::Rect;
use crate::search::{Method, Phase};

#[derive(SystemParam)]
pub struct SearchPane<'w, 's> {
    commands: Commands<'w, 's>,
    bench: Res<'w, Bench>,
    shown: Res<'w, Shown>,
    player: Res<'w, Player>,
    strips: Query<'w, 's, &'static Strip>,
    items: Items<'w, 's>,
}

impl SearchPane<'_, '_> {
    pub fn ui(&mut self, ui: &mut Ui) {
        self.method_ui(ui);
        self.counts_ui(ui);
        if self.player.live().is_some_and(|watch| watch.method() == Method::Tsbp) {
            self.histogram_ui(ui);
        }
    }

    fn method_ui(&mut self, ui: &mut Ui) {
        section(ui, "Method to watch");
        let width = share(ui, Method::ALL.len());
        ui.horizontal(|ui| {
            for (key, method) in (1..).zip(Method::ALL) {
                let choice =
                    widgets::choice(ui, width, method == self.player.method, method.name());
                choice.sends(&mut self.commands, &format!("Key {key}"), Playback::Choose(method));
            }
        });
        widgets::note(
            ui,
            match self.player.method {
                Method::Mv => {
                    "The classical search. It tries every item at every resting place, in every order."
                }
                Method::Lmao => {
                    "Left-most active only. It branches at one point: each item in turn, then a dummy."
                }
                Method::Tsbp => {
                    "Two steps. The outer one chooses each x on a histogram, and the inner one each y."
                }
            },
        );
        if self.player.method == Method::Tsbp {
            for (phase, text) in
                [(Phase::Outer, "Animate the outer step"), (Phase::Inner, "Animate the inner step")]
            {
                let mut is_animated = self.player.is_animated(phase);
                if widgets::checkbox(ui, &mut is_animated, text) {
                    self.commands.write_message(Playback::Animate(phase, is_animated));
                }
            }
        }
    }

    fn counts_ui(&self, ui: &mut Ui) {
        let Some(watch) = self.player.watch() else { return };
        section(ui, if watch.ending().is_some() { "In all" } else { "So far" });
        let (stats, spare) = (watch.stats(), self.bench.document().spare_area().max(0));
        let waste = if self.shown.is_packed() { spare } else { self.shown.waste() };
        let waste = format!("{} / {}", DecimalArea(waste), DecimalArea(spare));
        let figures = [
            (words::grouped(stats.nodes), "nodes"),
            (words::grouped(stats.cuts), "cuts"),
            (waste, "waste / spare"),
        ];
        ui.columns(figures.len(), |columns| {
            for (ui, (figure, name)) in columns.iter_mut().zip(figures) {
                let points =
                    (ui.available_width() / (0.6 * figure.len() as f32)).clamp(10.0, 22.0).floor();
                let (line, _) =
                    ui.allocate_exact_size(vec2(ui.available_width(), 20.0), Sense::hover());
                let galley = ui.painter().layout(
                    figure,
                    theme::strong(points),
                    theme::now().text,
                    line.width() + 6.0,
                );
                ui.painter().galley(
                    line.left_bottom() - vec2(0.0, galley.size().y - 6.0),
                    galley,
                    theme::now().text,
                );
                widgets::note(ui, name);
            }
        });
    }

    /// Keeps the chosen x's in sight while the inner search works on the board.
    fn histogram_ui(&self, ui: &mut Ui) {
        section(
            ui,
            if self.shown.is_sliced {
                "Outer step: choosing each x"
            } else {
                "Inner step: keeping to these x's"
            },
        );
        let size = vec2(
            ui.available_width(),
            ui.available_height().clamp(90.0, ui.available_width().max(90.0)),
        );
        let (frame, _) = ui.allocate_exact_size(size, Sense::hover());
        let view = View::fitting(self.shown.bin, frame.shrink(2.0));
        let bin = view.screen_rect(Rect::at_origin(self.shown.bin));
        ui.painter().rect(
            bin,
            0.0,
            theme::now().bin,
            (1.0, theme::now().edge),
            egui::StrokeKind::Outside,
        );
        for strip in &self.strips {
            let Some(item) = self.items.get(strip.item) else { continue };
            let is_lit = self.shown.is_sliced || self.shown.waiting[strip.item];
            let colour = item.colour.gamma_multiply(if is_lit { 1.0 } else { 0.25 });
            shapes::tile(ui.painter(), view.screen_rect(strip.rect), colour);
        }
    }
}
