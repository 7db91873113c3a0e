//! Connects egui to what only the desktop build has: Bevy's renderer, and the system's clipboard.

use bevy::asset::AssetEventSystems;
use bevy::prelude::*;
use bevy_egui::{EguiClipboard, EguiInput, EguiPostUpdateSet, PrimaryEguiContext, egui};

use crate::app::frame::{Egui, UpdateSet};
use crate::app::input::Gesture;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(turn_off_multisampling).add_systems(Update, paste.after(UpdateSet::Input));
    // egui adds each new character to a font texture as it first draws it. Bevy uploads a changed
    // texture only after `AssetEventSystems` has run, and bevy_egui does not order its own update
    // before that. Without this order, a new character is blank until the next frame, if one comes.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));
}

/// Multisampling would halve the frame rate of software rendering, and egui smooths its own edges.
fn turn_off_multisampling(camera: On<Add, PrimaryEguiContext>, mut commands: Commands) {
    commands.entity(camera.entity).insert(Msaa::Off);
}

/// Gives egui a paste event when Ctrl+V is pressed outside a text field. bevy_egui passes a paste
/// on only as typed text, which nothing but a field receives.
fn paste(
    mut gestures: MessageReader<Gesture>,
    mut input: Single<&mut EguiInput>,
    mut clipboard: ResMut<EguiClipboard>,
    egui: Res<Egui>,
) {
    for gesture in gestures.read() {
        if let Gesture::Key { key: egui::Key::V, modifiers, is_repeat: false } = gesture
            && modifiers.command
            && !egui.text_edit_focused()
        {
            input.events.extend(clipboard.get_text().map(egui::Event::Paste));
        }
    }
}
