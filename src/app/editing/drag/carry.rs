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

/// How far above a finger it holds the middle of an item that is drawn `height` high, both in logical
/// pixels. A small item is lifted right clear. A finger hides little of a large one, and people aim
/// that with the finger itself, so it is lifted less.
pub fn finger_lift(height: f32) -> f32 {
    (height / 2.0 + 28.0).min(egui::remap_clamp(height, 40.0..=120.0, 48.0..=24.0))
}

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
                let hold = (drawn.clamp(at) - drawn.min) / drawn.size().max(egui::Vec2::splat(1.0));
                let mut carry = self.pick_up(item, at, is_by_finger);
                if !is_by_finger || self.pickable.is_on_board(at) {
                    carry.hold = DVec2::new(hold.x.into(), (1.0 - hold.y).into());
                }
                if is_by_finger {
                    carry.lift = finger_lift((extent(carry.size).y * self.view.scale()) as f32);
                }
                hand.grip = Grip::Item(carry);
            }
            // After a tap on an item in the tray, a tap in the bin puts that item there.
            (None, _) if is_by_finger && let Some(item) = self.selected_for(hand, at) => {
                let mut carry = self.pick_up(item, at, true);
                self.hold_at(&mut carry, at, false);
                hand.grip = Grip::Item(carry);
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

    /// Starts to carry an item, which is held by its middle.
    fn pick_up(&self, item: usize, at: Pos2, is_by_finger: bool) -> Carry {
        let document = self.workbench.document();
        Carry {
            item,
            size: self.switches.size_of(document, &document.items[item]),
            hold: DVec2::splat(0.5),
            pressed_at: at,
            is_by_finger,
            lift: 0.0,
            by_keys: None,
            revision: self.workbench.revision(),
            drag: None,
        }
    }

    /// The selected item, if it is in the tray and `at` is in the bin, with no search on show.
    fn selected_for(&self, hand: &Hand, at: Pos2) -> Option<usize> {
        let document = self.workbench.document();
        let bin =
            self.view.screen_rect(Rect::at_origin(document.bin)).intersect(self.layout.canvas);
        let is_waiting =
            |&item: &usize| document.items.get(item).is_some_and(|entry| entry.place.is_none());
        hand.selected
            .filter(is_waiting)
            .filter(|_| bin.contains(at) && self.search.run.live().is_none())
    }

    /// Moves the carried item to the pointer, once that has moved far enough for a drag.
    pub fn follow(&self, carry: &mut Carry, pointer: Pointer) {
        if carry.drag.is_some() || pointer.at.distance(carry.pressed_at) >= CLICK_RADIUS {
            self.hold_at(carry, pointer.at, pointer.shift);
        }
    }

    /// Holds the carried item for a pointer at `at`, and works out where it would land. If an item
    /// has no room where a finger has lifted it to, the place under the finger is tried.
    fn hold_at(&self, carry: &mut Carry, at: Pos2, has_shift: bool) {
        let is_exact = has_shift || self.switches.is_exact;
        let (mut region, lifted) = self.aim(carry, at, carry.lift, is_exact);
        let mut landing = (self.layout.depth_in_tray(at) <= 0.0).then_some(lifted);
        if carry.lift > 0.0
            && matches!(landing, Some(Landing::Refused { .. }))
            && let (under, fits @ Landing::Fits { .. }) = self.aim(carry, at, 0.0, is_exact)
        {
            landing = Some(fits);
            // An exact drop must show just where it goes. Otherwise the outline does that.
            region = if is_exact { under } else { region };
        }
        let is_by_finger = carry.is_by_finger;
        carry.drag = Some(Drag { region, landing, is_exact, is_by_keys: false, is_by_finger });
    }

    /// Where the carried item is when held `lift` logical pixels above `at`, and where it would land
    /// from there. A finger on the board keeps the item inside the bin.
    fn aim(&self, carry: &Carry, at: Pos2, lift: f32, is_exact: bool) -> (Region, Landing) {
        let (document, size) = (self.workbench.document(), extent(carry.size));
        let mut corner =
            self.view.board_from_screen(at - egui::vec2(0.0, lift)) - carry.hold * size;
        if carry.is_by_finger && self.layout.canvas.contains(at) {
            corner = corner.min(extent(document.bin) - size).max(DVec2::ZERO);
        }
        let grain = document.grain() as f64;
        let snapped =
            ((corner / grain).round() * grain).clamp(DVec2::splat(-1e17), DVec2::splat(1e17));
        let held = Rect::new(Point::new(snapped.x as Length, snapped.y as Length), carry.size);
        let reach = (REACH / self.view.scale()) as Length;
        let aim = if is_exact { Aim::Exact } else { Aim::Slide { reach } };
        (Region { corner, size }, landing(document, carry.item, held, aim))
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
