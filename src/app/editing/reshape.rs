//! Changing the bin with the pointer: dragging its edges, and drawing blocked regions on it.

use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};

use crate::app::board::view::View;
use crate::app::frame::UpdateSet;
use crate::app::input::Gesture;
use crate::app::ui::layout::Layout;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::{Edit, TabWorkbench};
use crate::model::{Length, MAX_LENGTH, Point, Rect, Size};
use crate::workbench::Move;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Reshape>()
        .add_systems(Update, reshape.after(UpdateSet::Input).before(UpdateSet::Drag));
}

/// How far outside the bin its edge can be grabbed, in pixels.
const GRAB: f32 = 14.0;

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq)]
pub enum Reshape {
    #[default]
    Idle,
    /// The right edge, the top one or both are held, this far outside of them.
    Edge {
        moves: [bool; 2],
        offset: egui::Vec2,
        bin: Size,
    },
    /// The next drag draws a region.
    Armed,
    Drawing {
        from: Point,
        to: Point,
    },
}

impl Reshape {
    /// The pointer is not for picking things up.
    pub fn is_active(&self) -> bool {
        *self != Self::Idle
    }

    /// The move that letting go would make.
    pub fn proposal(&self) -> Option<Move> {
        match *self {
            Self::Edge { bin, .. } => Some(Move::SetBin(bin)),
            Self::Drawing { from, to } => {
                let (x, y) = (from.x.min(to.x), from.y.min(to.y));
                let rect = Rect { x, y, right: from.x.max(to.x), top: from.y.max(to.y) };
                (!rect.is_empty()).then_some(Move::Block(rect))
            }
            Self::Idle | Self::Armed => None,
        }
    }
}

/// Which edges of the bin, as it is drawn, a press here would grab.
pub fn edges_at(bin: egui::Rect, at: Pos2) -> Option<[bool; 2]> {
    let zone = bin.with_max_x(bin.right() + GRAB).with_min_y(bin.top() - GRAB);
    (zone.contains(at) && !bin.contains(at))
        .then(|| [at.x > bin.right() - GRAB, at.y < bin.top() + GRAB])
}

fn reshape(
    mut gestures: MessageReader<Gesture>,
    mut edits: MessageWriter<Edit>,
    mut state: ResMut<Reshape>,
    (tab, workbench, view, layout): (Res<Tab>, Res<TabWorkbench>, Res<View>, Res<Layout>),
) {
    if *tab != Tab::Sandbox {
        gestures.clear();
        state.set_if_neq(Reshape::Idle);
    }
    let document = workbench.document();
    let drawn = view.screen_rect(Rect::at_origin(document.bin));
    let snapped = |at: Pos2, least: Length, most: Size| {
        let grain = document.grain();
        let spot = (view.board_from_screen(at) / grain as f64).round();
        let snap =
            |value: f64, most| (value as Length).saturating_mul(grain).clamp(least * grain, most);
        Point::new(snap(spot.x, most.width), snap(spot.y, most.height))
    };
    for &gesture in gestures.read() {
        match (gesture, &mut *state) {
            (Gesture::Press { at, .. }, _) if !layout.canvas.contains(at) => {}
            (Gesture::Press { at, button: MouseButton::Left }, Reshape::Idle) => {
                if let Some(moves) = edges_at(drawn, at) {
                    *state =
                        Reshape::Edge { moves, offset: at - drawn.right_top(), bin: document.bin };
                }
            }
            (Gesture::Press { at, button: MouseButton::Left }, Reshape::Armed) => {
                let from = snapped(at, 0, document.bin);
                *state = Reshape::Drawing { from, to: from };
            }
            (Gesture::Press { at, button: MouseButton::Right }, Reshape::Idle) => {
                let is_hit =
                    |region: &crate::document::Region| view.screen_rect(region.rect).contains(at);
                edits.write_batch(
                    document.blocked.iter().rposition(is_hit).map(Move::Unblock).map(Edit::Make),
                );
            }
            (Gesture::Move(pointer), Reshape::Edge { moves, offset, bin }) => {
                let corner = snapped(pointer.at - *offset, 1, Size::new(MAX_LENGTH, MAX_LENGTH));
                bin.width = if moves[0] { corner.x } else { bin.width };
                bin.height = if moves[1] { corner.y } else { bin.height };
            }
            (Gesture::Move(pointer), Reshape::Drawing { to, .. }) => {
                *to = snapped(pointer.at, 0, document.bin)
            }
            (
                Gesture::Release { button: MouseButton::Left, .. },
                Reshape::Edge { .. } | Reshape::Drawing { .. },
            ) => {
                edits.write_batch(std::mem::take(&mut *state).proposal().map(Edit::Make));
            }
            (Gesture::Interrupt, _) => *state = Reshape::Idle,
            _ => {}
        }
    }
}
