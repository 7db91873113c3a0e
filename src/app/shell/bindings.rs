//! What a key binding is made of. The table of them is in `keys.rs`.

use bevy::prelude::*;
use bevy_egui::egui::{Key, Modifiers};

use crate::app::workspace::tabs::Tab;

/// A key with its modifiers, and what pressing it does.
pub struct Trigger {
    pub modifiers: Modifiers,
    pub key: Key,
    pub action: Box<dyn Fn(&mut World) + Send + Sync>,
}

/// One row of the help dialog, and the key presses that it stands for. `triggers` is empty if the
/// row only describes input that is handled elsewhere, such as dragging.
pub struct Binding {
    pub keys: String,
    pub does: String,
    pub triggers: Vec<Trigger>,
}

/// A titled group of key [`Binding`]s, and the tabs in which they work.
pub struct Topic {
    pub title: &'static str,
    pub tabs: &'static [Tab],
    pub bindings: Vec<Binding>,
}

pub const PLAIN: Modifiers = Modifiers::NONE;
pub const SHIFT: Modifiers = Modifiers::SHIFT;
pub const CTRL: Modifiers = Modifiers::COMMAND;
pub const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

/// The number keys, for choosing from a list.
pub const DIGITS: [Key; 9] = [
    Key::Num1,
    Key::Num2,
    Key::Num3,
    Key::Num4,
    Key::Num5,
    Key::Num6,
    Key::Num7,
    Key::Num8,
    Key::Num9,
];

/// Binds a key with these modifiers to running `action`.
pub fn runs(
    modifiers: Modifiers,
    key: Key,
    action: impl Fn(&mut World) + Send + Sync + 'static,
) -> Trigger {
    Trigger { modifiers, key, action: Box::new(action) }
}

/// Binds a key with these modifiers to sending `message`.
pub fn sends(modifiers: Modifiers, key: Key, message: impl Message + Clone) -> Trigger {
    runs(modifiers, key, move |world| _ = world.write_message(message.clone()))
}

pub fn row(keys: &str, does: &str, triggers: impl IntoIterator<Item = Trigger>) -> Binding {
    Binding { keys: keys.into(), does: does.into(), triggers: Vec::from_iter(triggers) }
}

pub fn topic(title: &'static str, tabs: &'static [Tab], bindings: Vec<Binding>) -> Topic {
    Topic { title, tabs, bindings }
}
