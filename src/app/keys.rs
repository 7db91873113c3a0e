//! The keyboard: one table, which both binds the keys and fills the help sheet.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers};

use super::bench::Edit;
use super::drag::{Hand, HandAction};
use super::files::FileAction;
use super::input::Gesture;
use super::notice::Notice;
use super::player::{Playback, Player};
use super::reshape::Reshape;
use super::sheets::{Chooser, Purpose, Sheet};
use super::view::Zoom;
use super::whatif::{Ask, Questions};
use super::{Egui, Step};
use crate::search::Method;
use crate::workbench::Move;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, obey_keys.after(Step::Input).before(Step::Drag));
}

type Trigger = (Modifiers, Key, fn(&mut World));

pub(super) struct Binding {
    pub keys: &'static str,
    pub does: &'static str,
    triggers: &'static [Trigger],
}

const PLAIN: Modifiers = Modifiers::NONE;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

fn send(world: &mut World, message: impl Message) {
    world.write_message(message);
}

const fn bind(keys: &'static str, does: &'static str, triggers: &'static [Trigger]) -> Binding {
    Binding { keys, does, triggers }
}

/// By topic.
#[rustfmt::skip]
pub(super) const BINDINGS: &[(&str, &[Binding])] = &[
    ("Items", &[
        bind("Drag", "Place; it slides left and down", &[]),
        bind("Shift+drag", "Place exactly where held", &[]),
        bind("R", "Turn", &[(PLAIN, Key::R, |w| send(w, HandAction::Turn))]),
        bind("P, right-click", "Pin or unpin", &[(PLAIN, Key::P, |w| send(w, HandAction::TogglePin))]),
        bind("Delete", "Return to the tray", &[
            (PLAIN, Key::Delete, |w| send(w, HandAction::Lift)),
            (PLAIN, Key::Backspace, |w| send(w, HandAction::Lift)),
        ]),
        bind("B", "Block a region; right-click clears", &[(PLAIN, Key::B, |w| w.insert_resource(Reshape::Armed))]),
        bind("N", "Normalise: slide all home", &[(PLAIN, Key::N, |w| send(w, Edit::Make(Move::Normalise)))]),
    ]),
    ("Solver", &[
        bind("Enter", "Complete around the pins", &[(PLAIN, Key::Enter, |w| send(w, Ask::Complete))]),
        bind("[, ]", "Previous, next solution", &[
            (PLAIN, Key::OpenBracket, |w| send(w, Ask::Browse(-1))),
            (PLAIN, Key::CloseBracket, |w| send(w, Ask::Browse(1))),
        ]),
        bind("Space, W", "Watch: play or pause", &[
            (PLAIN, Key::Space, |w| send(w, Playback::Toggle)),
            (PLAIN, Key::W, |w| send(w, Playback::Toggle)),
        ]),
        bind("→", "One step", &[(PLAIN, Key::ArrowRight, |w| send(w, Playback::Step))]),
        bind("↑, ↓", "Faster, slower", &[
            (PLAIN, Key::ArrowUp, |w| change_speed(w, 1)),
            (PLAIN, Key::ArrowDown, |w| change_speed(w, -1)),
        ]),
        bind("1, 2, 3", "MV, LMAO, TSBP", &[
            (PLAIN, Key::Num1, |w| send(w, Playback::Choose(Method::Mv))),
            (PLAIN, Key::Num2, |w| send(w, Playback::Choose(Method::Lmao))),
            (PLAIN, Key::Num3, |w| send(w, Playback::Choose(Method::Tsbp))),
        ]),
        bind("T", "Take over from the search", &[(PLAIN, Key::T, |w| send(w, Playback::TakeOver))]),
        bind("Esc", "Cancel, stop or close", &[(PLAIN, Key::Escape, escape)]),
    ]),
    ("Document", &[
        bind("Ctrl+Z", "Undo", &[(CTRL, Key::Z, |w| send(w, Edit::Undo))]),
        bind("Ctrl+Y", "Redo (also Ctrl+Shift+Z)", &[
            (CTRL, Key::Y, |w| send(w, Edit::Redo)),
            (CTRL_SHIFT, Key::Z, |w| send(w, Edit::Redo)),
        ]),
        bind("Ctrl+N", "New problem", &[(CTRL, Key::N, |w| w.insert_resource(Sheet::New(Chooser::default())))]),
        bind("Ctrl+O", "Open", &[(CTRL, Key::O, |w| send(w, FileAction::Pick(Purpose::Open)))]),
        bind("Ctrl+S", "Save (with Shift: save as)", &[
            (CTRL_SHIFT, Key::S, |w| send(w, FileAction::Pick(Purpose::Save { then_quit: false }))),
            (CTRL, Key::S, |w| send(w, FileAction::Save { then_quit: false })),
        ]),
        bind("Ctrl+Q", "Quit", &[(CTRL, Key::Q, |w| send(w, FileAction::Quit))]),
    ]),
    ("View", &[
        bind("Wheel, +, −", "Zoom", &[
            (PLAIN, Key::Plus, |w| send(w, Zoom::In)),
            (PLAIN, Key::Equals, |w| send(w, Zoom::In)),
            (PLAIN, Key::Minus, |w| send(w, Zoom::Out)),
        ]),
        bind("Drag the board", "Pan", &[]),
        bind("F", "Fit the bin to the window", &[(PLAIN, Key::F, |w| send(w, Zoom::Fit))]),
        bind("F1, ?", "This sheet", &[(PLAIN, Key::F1, toggle_help), (PLAIN, Key::Questionmark, toggle_help)]),
    ]),
];

fn obey_keys(
    mut commands: Commands,
    mut gestures: MessageReader<Gesture>,
    egui: Res<Egui>,
    sheet: Res<Sheet>,
) {
    for &gesture in gestures.read() {
        let Gesture::Key { key, modifiers, is_repeat } = gesture else { continue };
        let has_focus = egui.egui_wants_keyboard_input();
        let is_ours = match key {
            Key::Escape => sheet.is_open() || !has_focus,
            Key::F1 => true,
            Key::Z | Key::Y => !egui.text_edit_focused(),
            _ => modifiers.command || !(has_focus || sheet.has_fields()),
        };
        let toggles = matches!(key, Key::Space | Key::W | Key::Enter | Key::P | Key::R | Key::F1);
        if !is_ours || toggles && is_repeat {
            continue;
        }
        let bindings = BINDINGS.iter().flat_map(|(_, bindings)| *bindings);
        let triggers = bindings.flat_map(|binding| binding.triggers);
        let matching =
            triggers.filter(|trigger| trigger.1 == key && modifiers.matches_logically(trigger.0));
        if let Some(&(_, _, action)) = matching.max_by_key(|trigger| trigger.0.shift) {
            commands.queue(action);
        }
    }
}

fn change_speed(world: &mut World, by: isize) {
    let speed = world.resource::<Player>().speed.saturating_add_signed(by);
    send(world, Playback::Speed(speed));
}

pub(super) fn toggle_help(world: &mut World) {
    let mut sheet = world.resource_mut::<Sheet>();
    *sheet = if matches!(*sheet, Sheet::Help) { Sheet::None } else { Sheet::Help };
}

/// Backs out of the innermost thing that is going on.
fn escape(world: &mut World) {
    world.resource_mut::<Notice>().clear();
    if world.resource::<Sheet>().is_open() {
        world.insert_resource(Sheet::None);
    } else if world.resource::<Hand>().dragged().is_some() {
        send(world, HandAction::LetGo);
    } else if world.resource::<Reshape>().is_active() {
        world.insert_resource(Reshape::Idle);
    } else {
        send(world, Ask::Cancel);
        send(world, Playback::Stop);
        send(world, HandAction::LetGo);
    }
}
