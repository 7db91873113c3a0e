//! Celebrates a win, with a shine that crosses the pieces and a burst of confetti.

use std::f32::consts::TAU;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::emath::Rot2;
use bevy_egui::egui::{self, Color32, vec2};

use super::game::Play;
use crate::app::board::paint::canvas::Canvas;
use crate::app::board::scene::CurrentScene;
use crate::app::frame::DrawSet;
use crate::app::ui::{shapes, theme};
use crate::app::workspace::tabs::Tab;
use crate::model::Rect;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        paint.in_set(DrawSet::Marks).run_if(in_state(Tab::Play)),
    );
}

/// How many squares of confetti fly out after a win.
const CONFETTI: usize = 70;

fn paint(canvas: Canvas, play: Res<Play>, scene: Res<CurrentScene>) {
    let (painter, bin) = (canvas.painter(), canvas.view.screen_rect(Rect::at_origin(scene.bin)));
    if play.is_won() {
        painter.rect_stroke(
            bin.expand(2.0),
            4.0,
            (3.0, theme::colours().good),
            egui::StrokeKind::Outside,
        );
    }
    let Some(part) = play.celebration else { return };
    for rect in scene.tiles.iter().flatten().map(|tile| canvas.view.screen_rect(tile.rect)) {
        let along = rect.center().distance(bin.left_bottom()) / bin.size().length();
        let shine = 1.0 - (6.0 * (part - 0.15 - 0.45 * along)).abs();
        shapes::tile(&painter, rect, Color32::WHITE.gamma_multiply(0.55 * shine.max(0.0)));
    }
    let flight = ((part - 0.12) / 0.88).max(0.0);
    for piece in (0..CONFETTI).filter(|_| flight > 0.0) {
        // Each square needs a direction and a speed. The fractional parts of the multiples of an
        // irrational number spread evenly, so no random numbers have to be kept.
        let [turn, pace] = [0.618_034, 0.414_214].map(|step: f32| (piece as f32 * step).fract());
        let burst =
            egui::Vec2::angled(turn * TAU) * (0.2 + 0.5 * pace) * (1.0 - (1.0 - flight).powi(4));
        let at = bin.center()
            + (burst + vec2(0.0, 0.3 * flight * flight - 0.1 * flight)) * bin.size().max_elem();
        let spin = Rot2::from_angle((turn + flight * (0.5 + pace)) * TAU);
        let corners = [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, 1.0)]
            .map(|corner| at + spin * corner * 5.5);
        let fade = (3.0 * (1.0 - flight)).min(1.0);
        let edge = (1.0, Color32::WHITE.gamma_multiply(fade));
        painter.add(egui::Shape::convex_polygon(
            corners.into(),
            theme::shade(piece).gamma_multiply(fade),
            edge,
        ));
    }
}
