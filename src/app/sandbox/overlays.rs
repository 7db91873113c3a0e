//! What the Sandbox's questions add to the board: a faint completion, the map, the conflict, and
//! the bin's handles.

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, vec2};

use super::whatif::Questions;
use crate::app::board::paint::canvas::{Canvas, Items};
use crate::app::board::view::{Region, vector};
use crate::app::editing::hand::Hand;
use crate::app::frame::DrawSet;
use crate::app::search::state::is_board_editable;
use crate::app::ui::{shapes, theme};
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::model::Rect;

pub(super) fn plugin(app: &mut App) {
    let is_sandbox = || in_state(Tab::Sandbox);

    app.add_systems(
        EguiPrimaryContextPass,
        (
            paint_completion.after(DrawSet::Bin).before(DrawSet::Items),
            paint_map.in_set(DrawSet::Overlays),
        )
            .run_if(is_sandbox())
            .run_if(is_board_editable),
    );
}

fn paint_completion(
    canvas: Canvas,
    questions: Res<Questions>,
    workbench: ActiveWorkbench,
    hand: Res<Hand>,
    items: Items,
) {
    let finding = questions.finding().filter(|_| questions.shows_completion);
    let Some(packing) = finding.and_then(|finding| finding.completion.as_ref()) else { return };
    let (painter, in_hand) = (canvas.painter(), hand.dragged().map(|(item, _)| item));
    for (index, (entry, place)) in
        workbench.document().items.iter().zip(packing.placements()).enumerate()
    {
        if let Some(item) = items.get(index).filter(|_| !entry.pinned && in_hand != Some(index)) {
            let rect = place.rect(entry.size);
            let drawn = canvas.view.screen_rect(rect);
            shapes::tile(&painter, drawn, item.colour.gamma_multiply(0.2));
            shapes::label(&painter, drawn, rect.size(), None, theme::colours().weak);
        }
    }
}

fn paint_map(
    canvas: Canvas,
    questions: Res<Questions>,
    hand: Res<Hand>,
    workbench: ActiveWorkbench,
) {
    /// Past this many boxes, hatching each would take too long.
    const MOST_HATCHED: usize = 1500;
    /// Positions that are this many pixels apart get a dot each.
    const LEAST_DOT_SPACING: f32 = 14.0;
    let Some(map) = questions.survey.as_ref().and_then(|survey| survey.job.latest()) else {
        return;
    };
    // It must show through the item in hand too.
    let (board, colours) = (canvas.painter(), theme::colours());
    let painter = if hand.is_holding() {
        canvas.egui.overlay().with_clip_rect(board.clip_rect())
    } else {
        board
    };
    // Each position is drawn as a cell around itself.
    let cells = |positions: Rect| {
        let Region { corner, size } = positions.into();
        canvas
            .view
            .screen_rect(Region { corner: corner - DVec2::splat(map.step as f64 / 2.0), size })
    };
    let mut mesh = egui::Mesh::default();
    for (at, &positions) in map.undecided.iter().enumerate() {
        mesh.add_colored_rect(cells(positions), colours.accent.gamma_multiply(0.1));
        if at < MOST_HATCHED {
            shapes::hatch(&painter, cells(positions), colours.accent.gamma_multiply(0.5));
        }
    }
    let spacing = (map.step as f64 * canvas.view.scale()) as f32;
    let mut dots = Vec::new();
    for rect in map.viable.iter().map(|&positions| cells(positions)) {
        if spacing >= LEAST_DOT_SPACING {
            let [xs, ys] = [0, 1].map(|axis| {
                let (seen, first) =
                    (rect.intersect(painter.clip_rect()), rect.min[axis] + spacing / 2.0);
                let [from, to] = [seen.min[axis], seen.max[axis]]
                    .map(|end| ((end - first) / spacing).ceil() as i32);
                (from..to).map(move |count| first + count as f32 * spacing)
            });
            dots.extend(xs.flat_map(|x| ys.clone().map(move |y| egui::pos2(x, y))));
            continue;
        }
        let visible = egui::Rect::from_center_size(rect.center(), rect.size().max(vec2(4.0, 4.0)));
        mesh.add_colored_rect(visible, colours.good.gamma_multiply(0.33));
    }
    painter.add(mesh);
    for dot in dots {
        painter.circle(dot, (spacing / 4.0).min(6.0), colours.good, (1.5, colours.bin));
    }
    // The corner that the map is about.
    let own = || workbench.document().items.get(hand.selected?)?.rect();
    if let Some(rect) = hand.dragged().map_or_else(own, |(_, drag)| drag.rest()) {
        let corner = canvas.view.screen_from_board(vector(rect.corner()));
        let diamond = [vec2(0.0, -7.0), vec2(7.0, 0.0), vec2(0.0, 7.0), vec2(-7.0, 0.0)]
            .map(|way| corner + way);
        painter.add(egui::Shape::convex_polygon(diamond.into(), colours.text, (1.5, colours.bin)));
    }
}
