//! What lies over the items: active points, the search's latest try, and the item in the hand.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, CursorIcon};

use super::{Canvas, Items};
use crate::app::board::entities::{ActivePoint, CurrentScene};
use crate::app::board::pictures::Pictures;
use crate::app::board::view::vector;
use crate::app::editing::drag::Hand;
use crate::app::frame::DrawSet;
use crate::app::ui::{shapes, theme};
use crate::app::workspace::workbench::TabWorkbench;
use crate::model::Size;
use crate::workbench::Landing;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        (paint_rejected, paint_points, paint_hand).chain().in_set(DrawSet::Marks),
    );
}

fn paint_rejected(canvas: Canvas, scene: Res<CurrentScene>, items: Items) {
    let Some((tried, item)) =
        scene.rejected.and_then(|tried| Some((tried, items.get(tried.item)?)))
    else {
        return;
    };
    let (painter, rect) = (canvas.painter(), canvas.view.screen_rect(tried.rect));
    shapes::ghost(&painter, rect, item.colour, theme::colours().bad);
    let seen = rect.intersect(painter.clip_rect());
    shapes::label(&painter, seen, tried.rect.size(), Some("rejected"), theme::colours().text);
}

fn paint_points(canvas: Canvas, scene: Res<CurrentScene>, points: Query<&ActivePoint>) {
    let painter = canvas.painter();
    let radius = if scene.points.len() > 30 { 3.0 } else { 5.5 };
    for point in &points {
        let [from, at] =
            [point.from, point.at].map(|spot| canvas.view.screen_from_board(vector(spot)));
        if from != at {
            shapes::dashed(&painter, &[from, at], (1.3, theme::colours().text), 4.0);
            painter.circle_filled(from, 2.5, theme::colours().text);
        }
        shapes::active_point(&painter, at, point.axis, radius);
    }
    if let Some(chosen) = scene.chosen {
        let at = canvas.view.screen_from_board(vector(chosen));
        painter.circle_filled(at, 14.0, theme::colours().accent.gamma_multiply(0.25));
        painter.circle_filled(at, 7.5, theme::colours().accent);
    }
}

fn paint_hand(
    canvas: Canvas,
    hand: Res<Hand>,
    items: Items,
    workbench: Res<TabWorkbench>,
    pictures: Res<Pictures>,
) {
    let Some((item, drag)) = hand.dragged().and_then(|(item, drag)| Some((items.get(item)?, drag)))
    else {
        return;
    };
    let (board, overlay) = (canvas.painter(), canvas.egui.overlay());
    let held = canvas.view.screen_rect(drag.region);
    let is_refused = matches!(drag.landing, Some(Landing::Refused { .. }));
    if let Some(Landing::Fits { path }) = &drag.landing {
        let path: Vec<egui::Rect> =
            path.iter().map(|&rect| canvas.view.screen_rect(rect)).collect();
        shapes::ghost(&board, path[path.len() - 1], item.colour, item.colour);
        let centres: Vec<_> = path.iter().map(egui::Rect::center).collect();
        shapes::dashed(&board, &centres, (1.6, item.colour), 4.0);
    }

    canvas.egui.set_cursor_icon(if is_refused {
        CursorIcon::NotAllowed
    } else {
        CursorIcon::Grabbing
    });
    shapes::shadow(&overlay, held, 1.0);
    shapes::tile(&overlay, held, item.colour.gamma_multiply(if is_refused { 0.6 } else { 0.9 }));
    let size = Size::new(drag.region.size.x as i64, drag.region.size.y as i64);
    let entry = workbench.document().items.get(item.index);
    if !entry.is_some_and(|entry| pictures.paint(&overlay, held, entry, size != entry.size)) {
        shapes::label(&overlay, held, size, item.name.as_deref(), theme::INK);
    }
    if is_refused {
        shapes::hatch(&overlay, held, theme::colours().bad);
    }
    shapes::outline(
        &overlay,
        held,
        (2.0, if is_refused { theme::colours().bad } else { theme::colours().text }),
    );
}
