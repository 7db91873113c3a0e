//! The keyboard: one table, which both binds the keys and fills the help sheet.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers};

use super::settings::SettingsDialog;
use crate::app::board::view::Zoom;
use crate::app::editing::hand::{Hand, HandAction, KeyAction};
use crate::app::editing::reshape::Reshape;
use crate::app::files::action::{FileAction, Leaving, Purpose};
use crate::app::files::new_problem::NewProblemDialog;
use crate::app::frame::{Egui, UpdateSet};
use crate::app::input::Gesture;
use crate::app::learn::lesson::LearnAction;
use crate::app::play::game::{Play, PlayAction};
use crate::app::play::new_puzzle::NewPuzzleDialog;
use crate::app::play::panel::go_on;
use crate::app::sandbox::whatif::WhatIfAction;
use crate::app::search::control::SearchAction;
use crate::app::ui::dialog::{CloseDialog, Dialog};
use crate::app::ui::notice::Notice;
use crate::app::workspace::tabs::{ShowTab, Tab};
use crate::app::workspace::workbench::Edit;
use crate::formats::Export;
use crate::model::Length;
use crate::puzzles::{Difficulty, Family, Recipe};
use crate::search::Method;
use crate::workbench::Move;
use crate::workbench::game::Request;
use crate::workbench::study::Choice;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, obey_keys.in_set(UpdateSet::Interpret));
}

type Trigger = (Modifiers, Key, fn(&mut World));

pub struct Binding {
    pub keys: &'static str,
    pub does: &'static str,
    triggers: &'static [Trigger],
}

pub struct Topic {
    pub title: &'static str,
    tabs: &'static [Tab],
    pub bindings: &'static [Binding],
}

const PLAIN: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

fn send(world: &mut World, message: impl Message) {
    world.write_message(message);
}

const fn bind(keys: &'static str, does: &'static str, triggers: &'static [Trigger]) -> Binding {
    Binding { keys, does, triggers }
}

const fn topic(title: &'static str, tabs: &'static [Tab], bindings: &'static [Binding]) -> Topic {
    Topic { title, tabs, bindings }
}

const TO_TRAY: Binding = bind(
    "Delete",
    "Return to the tray",
    &[
        (PLAIN, Key::Delete, |w| send(w, HandAction::Lift)),
        (PLAIN, Key::Backspace, |w| send(w, HandAction::Lift)),
    ],
);

#[rustfmt::skip]
const TOPICS: &[Topic] = &[
    topic("Pieces", &[Tab::Play], &[
        bind("Drag", "Place; with Shift, just where held", &[]),
        bind("↑, ↓", "Choose a piece in the tray", &[
            (PLAIN, Key::ArrowUp, |w| arrow(w, 0, 1)),
            (PLAIN, Key::ArrowDown, |w| arrow(w, 0, -1)),
        ]),
        bind("←, →", "Choose a placed piece", &[
            (PLAIN, Key::ArrowLeft, |w| arrow(w, -1, 0)),
            (PLAIN, Key::ArrowRight, |w| arrow(w, 1, 0)),
        ]),
        bind("Enter", "Pick it up, or drop it", &[(PLAIN, Key::Enter, |w| confirm(w, false))]),
        bind("Space", "Next place (with Shift: previous)", &[
            (PLAIN, Key::Space, |w| send(w, HandAction::Key(KeyAction::Hop(1)))),
            (SHIFT, Key::Space, |w| send(w, HandAction::Key(KeyAction::Hop(-1)))),
        ]),
        bind("Arrows", "Nudge the piece in hand", &[]),
        bind("Shift+Enter", "Drop it with no slide", &[(SHIFT, Key::Enter, |w| confirm(w, true))]),
        TO_TRAY,
    ]),
    topic("Game", &[Tab::Play], &[
        bind("H, C, S", "Hint, check, solver finishes", &[
            (PLAIN, Key::H, |w| send(w, PlayAction::Ask(Request::Hint))),
            (PLAIN, Key::C, |w| send(w, PlayAction::Ask(Request::Check))),
            (PLAIN, Key::S, |w| send(w, PlayAction::Ask(Request::Finish))),
        ]),
        bind("R", "Restart", &[(PLAIN, Key::R, |w| send(w, PlayAction::Restart))]),
        bind("PgUp, PgDn", "Previous, next puzzle", &[
            (PLAIN, Key::PageUp, |w| send(w, PlayAction::Step(-1))),
            (PLAIN, Key::PageDown, |w| send(w, PlayAction::Step(1))),
        ]),
        bind("N, then 1 to 6", "A new puzzle", &[
            (PLAIN, Key::N, |w| _ = w.spawn(NewPuzzleDialog)),
            (PLAIN, Key::Num1, |w| generate(w, 0)), (PLAIN, Key::Num2, |w| generate(w, 1)),
            (PLAIN, Key::Num3, |w| generate(w, 2)), (PLAIN, Key::Num4, |w| generate(w, 3)),
            (PLAIN, Key::Num5, |w| generate(w, 4)), (PLAIN, Key::Num6, |w| generate(w, 5)),
        ]),
        bind("D", "The daily puzzle", &[(PLAIN, Key::D, |w| send(w, PlayAction::Daily))]),
        bind("Ctrl+C", "Copy code (Shift: with position)", &[
            (CTRL, Key::C, |w| send(w, PlayAction::CopyCode { with_position: false })),
            (CTRL_SHIFT, Key::C, |w| send(w, PlayAction::CopyCode { with_position: true })),
        ]),
        bind("Ctrl+V", "Open a copied code", &[]),
    ]),
    topic("Items", &[Tab::Sandbox], &[
        bind("Drag", "Place; with Shift, just where held", &[]),
        bind("R", "Turn", &[(PLAIN, Key::R, |w| send(w, HandAction::Turn))]),
        bind("P, right-click", "Pin or unpin", &[(PLAIN, Key::P, |w| send(w, HandAction::TogglePin))]),
        TO_TRAY,
        bind("N", "Normalise: slide all home", &[(PLAIN, Key::N, |w| send(w, Edit::Make(Move::Normalise)))]),
        bind("B", "Block a region", &[(PLAIN, Key::B, |w| w.insert_resource(Reshape::Armed))]),
        bind("Enter", "Complete around the pins", &[(PLAIN, Key::Enter, |w| send(w, WhatIfAction::Complete))]),
        bind("[, ]", "Previous, next solution", &[
            (PLAIN, Key::OpenBracket, |w| send(w, WhatIfAction::Browse(-1))),
            (PLAIN, Key::CloseBracket, |w| send(w, WhatIfAction::Browse(1))),
        ]),
    ]),
    topic("Lessons", &[Tab::Learn], &[
        bind("H, S", "Hint, show me", &[
            (PLAIN, Key::H, |w| send(w, LearnAction::Hint)),
            (PLAIN, Key::S, |w| send(w, LearnAction::ShowMe)),
        ]),
        bind("Enter", "On to the next step", &[(PLAIN, Key::Enter, |w| send(w, LearnAction::Next))]),
    ]),
    topic("Search", &[Tab::Learn, Tab::Sandbox], &[
        bind("Space, W", "Watch: play or pause", &[
            (PLAIN, Key::Space, |w| send(w, SearchAction::Toggle)),
            (PLAIN, Key::W, |w| send(w, SearchAction::Toggle)),
        ]),
        bind("←, →", "One step back, or on", &[
            (PLAIN, Key::ArrowLeft, |w| send(w, SearchAction::StepBack)),
            (PLAIN, Key::ArrowRight, |w| send(w, SearchAction::Step)),
        ]),
        bind("D, U", "As the solver: dummy, backtrack", &[
            (PLAIN, Key::D, |w| send(w, SearchAction::Decide(Choice::Dummy))),
            (PLAIN, Key::U, |w| send(w, SearchAction::Decide(Choice::Backtrack))),
        ]),
        bind("↑, ↓", "Faster, slower", &[
            (PLAIN, Key::ArrowUp, |w| send(w, SearchAction::ChangeSpeed(1))),
            (PLAIN, Key::ArrowDown, |w| send(w, SearchAction::ChangeSpeed(-1))),
        ]),
        bind("1, 2, 3", "MV, LMAO, TSBP", &[
            (PLAIN, Key::Num1, |w| send(w, SearchAction::Choose(Method::Mv))),
            (PLAIN, Key::Num2, |w| send(w, SearchAction::Choose(Method::Lmao))),
            (PLAIN, Key::Num3, |w| send(w, SearchAction::Choose(Method::Tsbp))),
        ]),
        bind("T", "Take over from the search", &[(PLAIN, Key::T, |w| send(w, SearchAction::TakeOver))]),
    ]),
    topic("Files", &[Tab::Sandbox], &[
        bind("Ctrl+S", "Save (with Shift: save as)", &[
            (CTRL_SHIFT, Key::S, |w| send(w, FileAction::Pick(Purpose::Save { then_leave: false }))),
            (CTRL, Key::S, |w| send(w, FileAction::Save { then_leave: false })),
        ]),
        bind("Ctrl+E", "Export", &[(CTRL, Key::E, |w| send(w, FileAction::Pick(Purpose::Export(Export::PDF))))]),
        bind("Ctrl+V", "Paste rows from a spreadsheet", &[]),
    ]),
    topic("Problems", &[Tab::Learn, Tab::Sandbox], &[
        bind("Ctrl+N", "New problem", &[(CTRL, Key::N, |w| _ = w.spawn(NewProblemDialog::default()))]),
        bind("Ctrl+O", "Open", &[(CTRL, Key::O, |w| send(w, FileAction::Pick(Purpose::Open)))]),
    ]),
    topic("Everywhere", &Tab::ALL, &[
        bind("Ctrl+Z, Ctrl+Y", "Undo, redo", &[
            (CTRL, Key::Z, |w| send(w, Edit::Undo)),
            (CTRL, Key::Y, |w| send(w, Edit::Redo)),
            (CTRL_SHIFT, Key::Z, |w| send(w, Edit::Redo)),
        ]),
        bind("Esc", "Cancel, stop or close", &[(PLAIN, Key::Escape, escape)]),
        bind("Tab", "Go through the buttons", &[]),
        bind("Wheel, +, −", "Zoom; drag the board to pan", &[
            (PLAIN, Key::Plus, |w| send(w, Zoom::In)),
            (PLAIN, Key::Equals, |w| send(w, Zoom::In)),
            (PLAIN, Key::Minus, |w| send(w, Zoom::Out)),
        ]),
        bind("F", "Fit the board to the window", &[(PLAIN, Key::F, |w| send(w, Zoom::Fit))]),
        bind("Ctrl+1, 2, 3", "Play, Learn, Sandbox", &[
            (CTRL, Key::Num1, |w| w.trigger(ShowTab(Tab::Play))),
            (CTRL, Key::Num2, |w| w.trigger(ShowTab(Tab::Learn))),
            (CTRL, Key::Num3, |w| w.trigger(ShowTab(Tab::Sandbox))),
        ]),
        bind("Ctrl+comma", "Settings", &[(CTRL, Key::Comma, |w| _ = w.spawn(SettingsDialog))]),
        bind("F1, ?", "This sheet", &[(PLAIN, Key::F1, toggle_help), (PLAIN, Key::Questionmark, toggle_help)]),
        bind("Ctrl+Q", "Quit", &[(CTRL, Key::Q, |w| send(w, FileAction::Leave(Leaving::Quit)))]),
    ]),
];

pub fn topics(tab: Tab) -> impl Iterator<Item = &'static Topic> {
    TOPICS.iter().filter(move |topic| topic.tabs.contains(&tab))
}

fn obey_keys(
    mut commands: Commands,
    mut gestures: MessageReader<Gesture>,
    egui: Res<Egui>,
    dialog: Option<Single<(&Dialog, Has<NewPuzzleDialog>)>>,
    tab: Res<State<Tab>>,
) {
    let (takes_keys, is_new_puzzle) = dialog
        .as_deref()
        .map_or((false, false), |&(dialog, is_new_puzzle)| (dialog.takes_keys, is_new_puzzle));
    for &gesture in gestures.read() {
        let Gesture::Key { key, modifiers, is_repeat } = gesture else { continue };
        let has_focus = egui.egui_wants_keyboard_input();
        let is_ours = match key {
            Key::Escape => dialog.is_some() || !has_focus,
            Key::F1 => true,
            Key::Z | Key::Y | Key::C if modifiers.command => !egui.text_edit_focused(),
            _ if modifiers.command => true,
            // A button with the focus takes only the keys that work it, or move on from it.
            _ if has_focus && (is_arrow(key) || matches!(key, Key::Enter | Key::Space)) => false,
            _ if is_new_puzzle => key.name().parse::<u8>().is_ok(),
            _ => !egui.text_edit_focused() && !takes_keys,
        };
        let repeats = is_arrow(key)
            || matches!(
                key,
                Key::Z
                    | Key::Y
                    | Key::Plus
                    | Key::Equals
                    | Key::Minus
                    | Key::OpenBracket
                    | Key::CloseBracket
            );
        if !is_ours || is_repeat && !repeats {
            continue;
        }
        let triggers =
            topics(**tab).flat_map(|topic| topic.bindings).flat_map(|binding| binding.triggers);
        let matching =
            triggers.filter(|trigger| trigger.1 == key && modifiers.matches_logically(trigger.0));
        if let Some(&(_, _, action)) = matching.max_by_key(|trigger| trigger.0.shift) {
            commands.queue(action);
        }
    }
}

fn is_arrow(key: Key) -> bool {
    matches!(key, Key::ArrowLeft | Key::ArrowRight | Key::ArrowUp | Key::ArrowDown)
}

fn arrow(world: &mut World, right: Length, up: Length) {
    send(world, HandAction::Key(KeyAction::Arrow { right, up }));
}

fn confirm(world: &mut World, is_exact: bool) {
    match world.resource::<Play>().is_won() && !world.resource::<Hand>().is_holding() {
        true => go_on(world),
        false => send(world, HandAction::Key(KeyAction::Confirm { is_exact })),
    }
}

/// Presses one of the buttons of the New puzzle sheet, if that is open.
fn generate(world: &mut World, button: usize) {
    if exists::<NewPuzzleDialog>(world) {
        let (family, difficulty) = (Family::ALL[button / 3], Difficulty::ALL[button % 3]);
        send(world, PlayAction::Generate(Recipe::new(family, difficulty, rand::random())));
    }
}

/// Spawn this to open the help, which lists the keys of this table.
#[derive(Component)]
#[require(Dialog = Dialog::new("Help", 700.0).leaving_keys())]
pub struct HelpDialog;

pub fn toggle_help(world: &mut World) {
    if exists::<HelpDialog>(world) {
        world.trigger(CloseDialog)
    } else {
        _ = world.spawn(HelpDialog)
    }
}

/// Whether any entity has this component.
fn exists<C: Component>(world: &mut World) -> bool {
    world.query::<&C>().iter(world).next().is_some()
}

/// Backs out of the innermost thing that is going on.
fn escape(world: &mut World) {
    world.resource_mut::<Notice>().clear();
    if exists::<Dialog>(world) {
        world.trigger(CloseDialog);
    } else if world.resource::<Hand>().dragged().is_some() {
        send(world, HandAction::LetGo);
    } else if world.resource::<Reshape>().is_active() {
        world.insert_resource(Reshape::Idle);
    } else {
        send(world, WhatIfAction::Cancel);
        send(world, SearchAction::Stop);
        send(world, HandAction::LetGo);
    }
}
