//! What a press on the board or in the tray does, and the clicks that are choices and not drags.

use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::egui::Pos2;

use super::control::{Player, SearchAction};
use crate::app::board::entities::CurrentScene;
use crate::app::board::slots::TraySlots;
use crate::app::board::spotlight::Spotlight;
use crate::app::board::view::{View, extent, vector};
use crate::app::frame::UpdateSet;
use crate::app::input::Gesture;
use crate::app::learn::lesson::Learn;
use crate::app::ui::layout::Layout;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::TabWorkbench;
use crate::model::{Length, Point};
use crate::workbench::lesson::Exercise;
use crate::workbench::study::Choice;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PointerMode>().add_systems(
        Update,
        (
            (decide_touch, pick).chain().after(UpdateSet::Input).before(UpdateSet::Drag),
            mark_hand.in_set(UpdateSet::Show),
        ),
    );
}

/// A click this many pixels from a circle means that circle.
const REACH: f32 = 22.0;

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PointerMode {
    #[default]
    Drags,
    ChoosesItem,
    /// On the board; in the tray it still chooses an item.
    ChoosesPoint,
    Nothing,
}

fn decide_touch(
    mut mode: ResMut<PointerMode>,
    player: Res<Player>,
    learn: Res<Learn>,
    tab: Res<Tab>,
) {
    *mode = match learn.exercise(*tab) {
        Some(Exercise::Pack) => PointerMode::Drags,
        Some(Exercise::FindLoose | Exercise::Slide) => PointerMode::ChoosesItem,
        _ if player.race().is_some() => PointerMode::Nothing,
        None if player.tutor().is_none() => PointerMode::Drags,
        _ => PointerMode::ChoosesPoint,
    };
}

fn pick(
    mut gestures: MessageReader<Gesture>,
    mut choices: MessageWriter<SearchAction>,
    (mode, layout, view, slots): (Res<PointerMode>, Res<Layout>, Res<View>, Res<TraySlots>),
    scene: Res<CurrentScene>,
    workbench: Res<TabWorkbench>,
) {
    let point_at = |at: Pos2| {
        let distance = |point: Point| view.screen_from_board(vector(point)).distance(at);
        let circles =
            scene.points.iter().map(|point| point.at).filter(|&point| distance(point) < REACH);
        circles.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_else(|| {
            let grain = workbench.document().grain() as f64;
            let on_grid = (view.board_from_screen(at) / grain).round() * grain;
            let on_grid = on_grid.clamp(DVec2::ZERO, extent(scene.bin));
            Point::new(on_grid.x as Length, on_grid.y as Length)
        })
    };
    let tile_at = |at| {
        scene
            .tiles
            .iter()
            .position(|tile| tile.is_some_and(|tile| view.screen_rect(tile.rect).contains(at)))
    };
    for &gesture in gestures.read() {
        let Gesture::Press { at, button } = gesture else { continue };
        let item = |item| Choice::Item { item, turned: button == MouseButton::Right };
        let choice = match *mode {
            PointerMode::Drags | PointerMode::Nothing => None,
            _ if !layout.canvas.contains(at) => slots.item_at(at).map(|(found, _)| item(found)),
            PointerMode::ChoosesItem => tile_at(at).map(item),
            PointerMode::ChoosesPoint => Some(Choice::Point(point_at(at))),
        };
        choices.write_batch(choice.map(SearchAction::Decide));
    }
}

fn mark_hand(player: Res<Player>, mut spotlight: ResMut<Spotlight>) {
    if let Some(tutor) = player.tutor() {
        spotlight.item = tutor.in_hand();
    }
}
