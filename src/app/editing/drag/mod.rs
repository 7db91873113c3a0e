//! Picking an item up, carrying it, and letting it go.

pub mod keys;

use bevy::ecs::system::SystemParam;
use bevy::math::DVec2;
use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};

use crate::app::board::motion::Launch;
use crate::app::board::picking::{Pickable, PointerMode};
use crate::app::board::view::{Region, View, extent};
use crate::app::editing::reshape::Reshape;
use crate::app::frame::UpdateSet;
use crate::app::input::{Gesture, Pointer};
use crate::app::search::control::ActiveSearchMut;
use crate::app::ui::layout::Layout;
use crate::app::ui::notice::Notice;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::{ActiveWorkbench, ActiveWorkbenchMut};
use crate::document::Document;
use crate::model::{Length, Placement, Point, Rect, Size};
use crate::wording::words;
use crate::workbench::{Aim, Landing, Move, Revision, landing};
use keys::KeyAction;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Hand>()
        .add_message::<HandAction>()
        .add_systems(Update, (drop_stale, drag).chain().in_set(UpdateSet::Drag))
        .add_systems(Update, drop_stale.in_set(UpdateSet::Tidy));
}

/// A press that moves less than this many pixels is a click.
const CLICK_RADIUS: f32 = 4.0;
/// However small an item, a drop may miss by this many pixels.
const REACH: f64 = 14.0;

#[derive(Resource, Default)]
pub struct Hand {
    grip: Grip,
    pub selected: Option<usize>,
    /// The board's origin and its number of items. If either changes, an index means another item.
    board: (Revision, usize),
}

#[derive(Default)]
#[expect(clippy::large_enum_variant, reason = "the app has only one of these")]
enum Grip {
    #[default]
    Empty,
    /// The board, last seen under this spot.
    Board(Pos2),
    Item(Carry),
}

struct Carry {
    item: usize,
    /// As it is turned now.
    size: Size,
    /// Where it is held, as fractions of its sides from the bottom left.
    hold: DVec2,
    pressed_at: Pos2,
    /// Where it is, if the keyboard and not the pointer carries it.
    by_keys: Option<Rect>,
    revision: Revision,
    /// `None` until the pointer has moved far enough to make this a drag.
    drag: Option<Drag>,
}

pub struct Drag {
    pub region: Region,
    /// `None` over the tray, which takes the item back.
    pub landing: Option<Landing>,
    pub is_exact: bool,
    pub is_by_keys: bool,
}

/// These act on the item that is held, or else on the selected one.
#[derive(Message, Clone, Copy, Debug)]
pub enum HandAction {
    Turn,
    TogglePin,
    Lift,
    LetGo,
    Key(KeyAction),
}

impl Hand {
    /// The item being dragged.
    pub fn dragged(&self) -> Option<(usize, &Drag)> {
        let Grip::Item(carry) = &self.grip else { return None };
        Some((carry.item, carry.drag.as_ref()?))
    }

    pub fn is_holding(&self) -> bool {
        matches!(self.grip, Grip::Item(_))
    }

    /// The move that letting go would make.
    pub fn proposal(&self, document: &Document) -> Option<Move> {
        let (item, drag) = self.dragged()?;
        let size = document.items.get(item)?.size;
        Some(
            drag.rest().map_or(Move::Lift(item), |rest| {
                Move::Place(item, Placement::covering(rest, size))
            }),
        )
    }

    /// The item that is held or selected, and its size as it is turned now.
    pub fn subject(&self, document: &Document) -> Option<(usize, Size)> {
        if let Grip::Item(carry) = &self.grip {
            return Some((carry.item, carry.size));
        }
        let entry = document.items.get(self.selected?)?;
        Some((self.selected?, entry.rect().map_or(entry.size, Rect::size)))
    }
}

impl Drag {
    /// Where the item would come to rest.
    pub fn rest(&self) -> Option<Rect> {
        match &self.landing {
            Some(Landing::Fits { path }) => path.last().copied(),
            _ => None,
        }
    }
}

#[derive(SystemParam)]
struct DragParams<'w, 's> {
    workbench: ActiveWorkbenchMut<'w, 's>,
    search: ActiveSearchMut<'w, 's>,
    notice: ResMut<'w, Notice>,
    view: ResMut<'w, View>,
    layout: Res<'w, Layout>,
    tab: Res<'w, State<Tab>>,
    pickable: Pickable<'w, 's>,
    launches: MessageWriter<'w, Launch>,
}

/// Lets go of what belongs to a board that has changed under the hand.
fn drop_stale(mut hand: ResMut<Hand>, workbench: ActiveWorkbench) {
    if matches!(&hand.grip, Grip::Item(carry) if carry.revision != workbench.revision()) {
        hand.grip = Grip::Empty;
    }
    let board = (workbench.origin(), workbench.document().items.len());
    if std::mem::replace(&mut hand.board, board) != board {
        hand.selected = None;
    }
}

fn drag(
    mut gestures: MessageReader<Gesture>,
    mut actions: MessageReader<HandAction>,
    mut hand: ResMut<Hand>,
    pointer: Res<Pointer>,
    (reshape, mode): (Res<Reshape>, Res<PointerMode>),
    mut params: DragParams,
) {
    let hand = &mut *hand;
    for &gesture in gestures.read() {
        match (gesture, &mut hand.grip) {
            (Gesture::Press { .. }, Grip::Item(Carry { by_keys: Some(_), .. })) => {
                params.put_back(hand)
            }
            (
                Gesture::Move(_) | Gesture::Release { .. },
                Grip::Item(Carry { by_keys: Some(_), .. }),
            ) => {}
            (Gesture::Press { .. }, Grip::Empty)
                if reshape.is_active() || *mode != PointerMode::Drags => {}
            (Gesture::Press { at, button }, Grip::Empty) => params.press(hand, at, button),
            (Gesture::Press { button: MouseButton::Right, .. }, Grip::Item(carry)) => {
                params.turn(carry, *pointer)
            }
            (Gesture::Move(pointer), Grip::Item(carry)) => params.follow(carry, pointer),
            (Gesture::Move(pointer), Grip::Board(last)) => {
                params.view.pan(pointer.at - std::mem::replace(last, pointer.at))
            }
            (Gesture::Release { pointer, button: MouseButton::Left }, Grip::Item(carry)) => {
                params.follow(carry, pointer);
                params.release(hand);
            }
            (Gesture::Release { .. }, Grip::Board(_)) | (Gesture::Interrupt, _) => {
                params.put_back(hand)
            }
            _ => {}
        }
    }
    for &action in actions.read() {
        match (action, &mut hand.grip, hand.selected) {
            (HandAction::Turn, Grip::Item(carry), _) => params.turn(carry, *pointer),
            _ if *mode != PointerMode::Drags => {}
            (HandAction::Key(action), ..) => params.obey_key(hand, action),
            (HandAction::LetGo, ..) => {
                params.put_back(hand);
                hand.selected = None;
            }
            (HandAction::Turn, _, Some(item)) => params.make(Move::Turn(item)),
            (HandAction::TogglePin, Grip::Empty, Some(item)) => params.make(Move::TogglePin(item)),
            (
                HandAction::Lift,
                Grip::Empty | Grip::Item(Carry { by_keys: Some(_), .. }),
                Some(item),
            ) => {
                params.make(Move::Lift(item));
                (hand.selected, hand.grip) = (None, Grip::Empty);
            }
            _ => {}
        }
    }
}

impl DragParams<'_, '_> {
    fn make(&mut self, change: Move) {
        self.notice.clear_unless_alert();
        self.search.take_over(&mut self.workbench);
        self.notice.report(self.workbench.make(change));
    }

    fn press(&mut self, hand: &mut Hand, at: Pos2, button: MouseButton) {
        let found = self.pickable.item_at(&self.view, at).filter(|&(item, _)| item < hand.board.1);
        match (found, button) {
            (Some((item, drawn)), MouseButton::Left) => {
                hand.selected = None;
                self.search.take_over(&mut self.workbench);
                let entry = &self.workbench.document().items[item];
                let hold = (drawn.clamp(at) - drawn.min) / drawn.size().max(egui::Vec2::splat(1.0));
                hand.grip = Grip::Item(Carry {
                    item,
                    size: entry.rect().map_or(entry.size, Rect::size),
                    hold: DVec2::new(hold.x.into(), (1.0 - hold.y).into()),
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
            // A puzzle that fits the window is not dragged away by a press that misses a piece.
            _ if *self.tab != Tab::Sandbox && self.view.is_fitted() => hand.selected = None,
            _ if self.layout.canvas.contains(at) => {
                (hand.selected, hand.grip) = (None, Grip::Board(at))
            }
            _ => {}
        }
    }

    fn follow(&self, carry: &mut Carry, pointer: Pointer) {
        if carry.drag.is_none() && pointer.at.distance(carry.pressed_at) < CLICK_RADIUS {
            return;
        }
        let size = extent(carry.size);
        let corner = self.view.board_from_screen(pointer.at) - carry.hold * size;
        let document = self.workbench.document();
        let grain = document.grain() as f64;
        let snapped =
            ((corner / grain).round() * grain).clamp(DVec2::splat(-1e17), DVec2::splat(1e17));
        let held = Rect::new(Point::new(snapped.x as Length, snapped.y as Length), carry.size);
        let reach = (REACH / self.view.scale()) as Length;
        let aim = if pointer.shift { Aim::Exact } else { Aim::Slide { reach } };
        let is_over_tray = pointer.at.x < self.layout.tray.right();
        let landing = (!is_over_tray).then(|| landing(document, carry.item, held, aim));
        carry.drag = Some(Drag {
            region: Region { corner, size },
            landing,
            is_exact: pointer.shift,
            is_by_keys: false,
        });
    }

    fn turn(&mut self, carry: &mut Carry, pointer: Pointer) {
        let document = self.workbench.document();
        if let Err(why) = document.require_turnable(carry.item) {
            return self.notice.report(Err(why));
        }
        (carry.size, carry.hold) = (carry.size.turned(), DVec2::new(carry.hold.y, carry.hold.x));
        self.follow(carry, pointer);
    }

    fn release(&mut self, hand: &mut Hand) {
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

    fn put_back(&mut self, hand: &mut Hand) {
        if let Some((item, drag)) = hand.dragged() {
            self.launches.write(Launch { item, from: drag.region, via: Vec::new() });
        }
        hand.grip = Grip::Empty;
    }
}
