//! The parts of a drag: picking an item up, moving and rotating it, and letting it go.

use bevy::ecs::system::SystemParam;
use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};

use crate::app::board::motion::Launch;
use crate::app::board::picking::{Pickable, Switches};
use crate::app::board::view::{Region, View, extent};
use crate::app::editing::hand::{Carry, Drag, Grip, Hand};
use crate::app::input::Pointer;
use crate::app::search::control::ActiveSearchMut;
use crate::app::ui::layout::Layout;
use crate::app::ui::notice::Notice;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::ActiveWorkbenchMut;
use crate::model::{Length, Placement, Point, Rect};
use crate::wording::words;
use crate::workbench::{Aim, Landing, Move, landing};

/// If the pointer moves fewer pixels than this between press and release, that is a click and not a
/// drag.
const CLICK_RADIUS: f32 = 4.0;

/// A drop may miss a free place by this many pixels and still go there, however small the item is.
const REACH: f64 = 14.0;

/// A finger holds an item this many logical pixels under its bottom edge, so as not to hide it.
const LIFT: f32 = 28.0;

/// An item in the bin jumps up by at most this many logical pixels more to clear the finger. One
/// that is taller is easy to see with a finger on it.
const MOST_JUMP: f32 = 110.0;

/// The system parameters that are needed to drag an item and to change the board.
#[derive(SystemParam)]
pub struct DragParams<'w, 's> {
    pub workbench: ActiveWorkbenchMut<'w, 's>,
    search: ActiveSearchMut<'w, 's>,
    notice: ResMut<'w, Notice>,
    pub view: ResMut<'w, View>,
    layout: Res<'w, Layout>,
    tab: Res<'w, State<Tab>>,
    pickable: Pickable<'w, 's>,
    switches: Res<'w, Switches>,
    launches: MessageWriter<'w, Launch>,
}

impl DragParams<'_, '_> {
    /// Applies the user's `change` to the board. If the board is showing a search, that search is
    /// first ended and its items are kept, unless a lesson set it up.
    pub fn make(&mut self, change: Move) {
        self.notice.clear_unless_alert();
        self.search.take_over(&mut self.workbench);
        self.notice.report(self.workbench.make(change));
    }

    /// Turns an item that is in the bin, and says so if it had to move for that.
    pub fn turn_placed(&mut self, item: usize) {
        let corner =
            |params: &Self| Some(params.workbench.document().items.get(item)?.rect()?.corner());
        let before = corner(self);
        self.make(Move::Turn(item));
        if corner(self) != before {
            self.notice.explain("It had no room to turn where it was, so it has moved.".into());
        }
    }

    /// Handles a press while nothing is held. On an item, the left button picks it up, and
    /// the right button pins or unpins it in the Sandbox, or returns it to the tray in the other
    /// tabs. A press elsewhere on the board may start panning.
    pub fn press(&mut self, hand: &mut Hand, at: Pos2, button: MouseButton, is_by_finger: bool) {
        if self.pickable.is_scrolling_tray(at) {
            return;
        }
        let found = self.pickable.item_at(&self.view, at).filter(|&(item, _)| item < hand.board.1);
        match (found, button) {
            (Some((item, drawn)), MouseButton::Left) => {
                hand.selected = None;
                self.search.take_over(&mut self.workbench);
                let document = self.workbench.document();
                let size = drawn.size().max(egui::Vec2::splat(1.0));
                let grip = drawn.clamp(at);
                let (across, up) = ((grip.x - drawn.left()) / size.x, drawn.bottom() - grip.y);
                let (across, up) = match (is_by_finger, self.pickable.is_on_board(at)) {
                    (false, _) => (across, up),
                    (true, true) => (across, (up - MOST_JUMP).max(0.0)),
                    (true, false) => (0.5, 0.0),
                };
                hand.grip = Grip::Item(Carry {
                    item,
                    size: self.switches.size_of(document, &document.items[item]),
                    hold: DVec2::new(across.into(), (up / size.y).into()),
                    is_by_finger,
                    pressed_at: at,
                    by_keys: None,
                    revision: self.workbench.revision(),
                    drag: None,
                });
            }
            (Some((item, _)), MouseButton::Right) if *self.tab == Tab::Sandbox => {
                self.make(Move::TogglePin(item))
            }
            (Some((item, _)), MouseButton::Right) => self.make(Move::Lift(item)),
            // In Play and Learn, a press that misses the items pans the board only if the user has
            // already zoomed or panned. Otherwise a slip would drag the puzzle away.
            _ if *self.tab != Tab::Sandbox && self.view.is_fitted() => hand.selected = None,
            _ if self.layout.canvas.contains(at) => {
                (hand.selected, hand.grip) = (None, Grip::Board(at))
            }
            _ => {}
        }
    }

    /// Moves the carried item to the pointer, and works out where it would land.
    pub fn follow(&self, carry: &mut Carry, pointer: Pointer) {
        if carry.drag.is_none() && pointer.at.distance(carry.pressed_at) < CLICK_RADIUS {
            return;
        }
        let size = extent(carry.size);
        let lift = if carry.is_by_finger { LIFT } else { 0.0 };
        let grip = self.view.board_from_screen(pointer.at - egui::vec2(0.0, lift));
        let corner = grip - carry.hold * size;
        let document = self.workbench.document();
        let grain = document.grain() as f64;
        let snapped =
            ((corner / grain).round() * grain).clamp(DVec2::splat(-1e17), DVec2::splat(1e17));
        let held = Rect::new(Point::new(snapped.x as Length, snapped.y as Length), carry.size);
        let reach = (REACH / self.view.scale()) as Length;
        let is_exact = pointer.shift || self.switches.is_exact;
        let aim = if is_exact { Aim::Exact } else { Aim::Slide { reach } };
        // A finger must go a little way into the tray to bring an item down to the bin's floor.
        let is_over_tray = self.layout.depth_in_tray(pointer.at) > lift * 0.7;
        let landing = (!is_over_tray).then(|| landing(document, carry.item, held, aim));
        carry.drag = Some(Drag {
            region: Region { corner, size },
            landing,
            is_exact,
            is_by_keys: false,
            is_by_finger: carry.is_by_finger,
        });
    }

    pub fn turn(&mut self, carry: &mut Carry, pointer: Pointer) {
        let document = self.workbench.document();
        if let Err(why) = document.require_turnable(carry.item) {
            return self.notice.report(Err(why));
        }
        (carry.size, carry.hold) = (carry.size.turned(), DVec2::new(carry.hold.y, carry.hold.x));
        self.follow(carry, pointer);
    }

    /// Lets go of the carried item. It is placed, returned to the tray, or refused with a reason.
    pub fn release(&mut self, hand: &mut Hand) {
        if let Grip::Item(carry) = &hand.grip {
            hand.selected = Some(carry.item);
        }
        let Some((item, drag)) = hand.dragged() else { return self.put_back(hand) };
        let mut via = Vec::new();
        match &drag.landing {
            None => {
                self.make(Move::Lift(item));
            }
            Some(Landing::Fits { path }) => {
                let size = self.workbench.document().items[item].size;
                self.make(Move::Place(item, Placement::covering(path[path.len() - 1], size)));
                via.extend(path.iter().map(|&rect| Region::from(rect)));
            }
            Some(Landing::Refused { why, .. }) => {
                self.notice.explain(words::sentence(&format!("it went back: {why}")))
            }
        }
        self.launches.write(Launch { item, from: drag.region, via });
        hand.grip = Grip::Empty;
    }

    /// Ends a drag or a pan without changing the board. A dragged item glides back to where it was.
    pub fn put_back(&mut self, hand: &mut Hand) {
        if let Some((item, drag)) = hand.dragged() {
            self.launches.write(Launch { item, from: drag.region, via: Vec::new() });
        }
        hand.grip = Grip::Empty;
    }
}
