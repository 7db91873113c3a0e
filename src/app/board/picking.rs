//! Finds the item or active point under the pointer, and holds the [`PointerMode`], which says what
//! a press does.

use bevy::ecs::system::SystemParam;
use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};

use super::entities::{Bin, InBin, Item};
use super::marks::ActivePoint;
use super::slots::TraySlots;
use super::view::{View, extent, vector};
use crate::app::frame::UpdateSet;
use crate::app::ui::layout::Layout;
use crate::model::{Length, Point};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PointerMode>().configure_sets(
        Update,
        (PickingSet::SearchMode, PickingSet::LessonMode, PickingSet::Pick)
            .chain()
            .in_set(UpdateSet::Interpret),
    );
}

/// A click within this many logical pixels of an active point chooses that point.
const REACH: f32 = 22.0;

/// What a press on the board or in the tray does.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PointerMode {
    /// A press picks an item up.
    #[default]
    Drags,
    /// A press chooses an item, as the answer to a question.
    ChoosesItem,
    /// A press on the board chooses a point, and a press in the tray chooses an item.
    ChoosesPoint,
    Nothing,
}

/// In each frame the search sets the [`PointerMode`], a lesson may overrule it, and then the
/// presses are acted on.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PickingSet {
    SearchMode,
    LessonMode,
    Pick,
}

/// Looks up what is at a spot on the screen, by querying the board's entities.
#[derive(SystemParam)]
pub struct Pickable<'w, 's> {
    layout: Res<'w, Layout>,
    slots: Res<'w, TraySlots>,
    bins: Query<'w, 's, &'static Bin>,
    items: Query<'w, 's, (&'static Item, &'static InBin)>,
    points: Query<'w, 's, &'static ActivePoint>,
}

impl Pickable<'_, '_> {
    pub fn is_on_board(&self, at: Pos2) -> bool {
        self.layout.canvas.contains(at)
    }

    /// The index of the item at this screen position, in the bin or in the tray, and where it is
    /// drawn. Where items overlap, this is the one that comes last in the document.
    pub fn item_at(&self, view: &View, at: Pos2) -> Option<(usize, egui::Rect)> {
        if !self.is_on_board(at) {
            return self.slots.item_at(at);
        }
        let drawn = self.items.iter().map(|(item, tile)| (item.index, view.screen_rect(tile.rect)));
        drawn.filter(|(_, rect)| rect.contains(at)).max_by_key(|&(item, _)| item)
    }

    /// The active point nearest to the screen position `at`, if one is within [`REACH`]. Otherwise
    /// the nearest point in the bin whose coordinates are multiples of `grain`.
    pub fn point_at(&self, view: &View, at: Pos2, grain: Length) -> Point {
        let distance = |point: Point| view.screen_from_board(vector(point)).distance(at);
        let in_reach =
            self.points.iter().map(|point| point.at).filter(|&point| distance(point) < REACH);
        in_reach.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_else(|| {
            let far_corner = self.bins.single().map_or(DVec2::ZERO, |bin| extent(bin.size));
            let on_grid = (view.board_from_screen(at) / grain as f64).round() * grain as f64;
            let on_grid = on_grid.clamp(DVec2::ZERO, far_corner);
            Point::new(on_grid.x as Length, on_grid.y as Length)
        })
    }
}
