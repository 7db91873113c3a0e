//! Turns the window's raw events into [`Gesture`]s. The events are read in the order in which they
//! came, so a whole drag or key chord works even if it falls within one slow frame.

use bevy::input::keyboard::Key as LogicalKey;
use bevy::input::mouse::MouseScrollUnit;
use bevy::prelude::*;
use bevy::window::WindowEvent;
use bevy_egui::egui::{Key, Modifiers, Pos2, pos2};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};

use super::frame::{Egui, UpdateSet};
use super::ui::layout::Layout;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pointer>()
        .add_message::<WindowEvent>()
        .add_message::<Gesture>()
        .add_systems(Update, read_gestures.in_set(UpdateSet::Input));
}

/// Where the pointer is, in logical pixels, and which modifier keys are down.
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct Pointer {
    pub at: Pos2,
    pub shift: bool,
    /// Whether Ctrl is down, or Command on a Mac.
    command: bool,
}

/// One thing that the user has done with the pointer or the keyboard.
#[derive(Message, Clone, Copy, Debug)]
pub enum Gesture {
    /// A mouse button was pressed. This is not sent for a press on a dialog, a notice or a menu.
    Press {
        at: Pos2,
        button: MouseButton,
    },
    /// The pointer has moved, or a key event may have changed which modifier keys are down.
    Move(Pointer),
    Release {
        pointer: Pointer,
        button: MouseButton,
    },
    /// The wheel was turned, or the touchpad pinched, over the board.
    Scroll {
        at: Pos2,
        notches: f32,
    },
    Key {
        key: Key,
        modifiers: Modifiers,
        is_repeat: bool,
    },
    /// The window has lost the focus. A drag must end, because its release may never be reported.
    Interrupt,
}

fn read_gestures(
    mut events: MessageReader<WindowEvent>,
    mut gestures: MessageWriter<Gesture>,
    mut pointer: ResMut<Pointer>,
    egui: Res<Egui>,
    layout: Res<Layout>,
) {
    for event in events.read() {
        let at = pointer.at;
        let is_on_board = || layout.canvas.contains(at) && !egui.is_covered(at);
        let gesture = match event {
            WindowEvent::CursorMoved(moved) => {
                pointer.at = pos2(moved.position.x, moved.position.y) / egui.zoom_factor();
                Gesture::Move(*pointer)
            }
            WindowEvent::KeyboardInput(input) => {
                let is_down = input.state.is_pressed();
                // On a keyboard layout without Latin letters, a key counts as the letter that a US
                // keyboard has in its place.
                let key = bevy_to_egui_key(&input.logical_key)
                    .or(bevy_to_egui_physical_key(&input.key_code));
                match (&input.logical_key, key) {
                    _ if matches!(input.key_code, KeyCode::ShiftLeft | KeyCode::ShiftRight) => {
                        pointer.shift = is_down
                    }
                    (LogicalKey::Super, _) if cfg!(target_os = "macos") => {
                        pointer.command = is_down
                    }
                    (LogicalKey::Control, _) => pointer.command = is_down,
                    (_, Some(key)) if is_down => {
                        let modifiers = Modifiers {
                            shift: pointer.shift,
                            command: pointer.command,
                            ..default()
                        };
                        gestures.write(Gesture::Key { key, modifiers, is_repeat: input.repeat });
                    }
                    _ => continue,
                }
                Gesture::Move(*pointer)
            }
            WindowEvent::MouseButtonInput(input) if !input.state.is_pressed() => {
                Gesture::Release { pointer: *pointer, button: input.button }
            }
            WindowEvent::MouseButtonInput(input) if !egui.is_covered(at) => {
                Gesture::Press { at, button: input.button }
            }
            WindowEvent::MouseWheel(wheel) if is_on_board() => {
                let pixels_per_notch = if wheel.unit == MouseScrollUnit::Line { 1.0 } else { 50.0 };
                Gesture::Scroll { at, notches: wheel.y / pixels_per_notch }
            }
            WindowEvent::PinchGesture(pinch) if is_on_board() => {
                Gesture::Scroll { at, notches: pinch.0 * 5.0 }
            }
            WindowEvent::WindowFocused(focus) if !focus.focused => {
                (pointer.shift, pointer.command) = (false, false);
                Gesture::Interrupt
            }
            _ => continue,
        };
        gestures.write(gesture);
    }
}
