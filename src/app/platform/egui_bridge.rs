//! Connects egui to the window through bevy_egui, and works round what that crate gets wrong for a
//! window that draws no frames while idle.

use bevy::asset::AssetEventSystems;
use bevy::prelude::*;
use bevy_egui::{
    EguiClipboard, EguiContext, EguiGlobalSettings, EguiInput, EguiPlugin, EguiPostUpdateSet,
    PrimaryEguiContext, egui,
};

use crate::app::frame::{Egui, UpdateSet};
use crate::app::input::Gesture;
use crate::app::ui::theme;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(EguiPlugin::default())
        .add_systems(Startup, (spawn_camera, adopt_context).chain())
        .add_systems(Update, (drop_unchanged_modifiers, paste.after(UpdateSet::Input)));
    // egui adds each new character to a font texture as it first draws it. Bevy uploads a changed
    // texture only after `AssetEventSystems` has run, and bevy_egui does not order its own update
    // before that. Without this order, a new character is blank until the next frame, if one comes.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));
}

fn spawn_camera(mut commands: Commands, mut settings: ResMut<EguiGlobalSettings>) {
    settings.auto_create_primary_context = false;
    // Multisampling is off, because it would halve the frame rate of software rendering, and egui
    // smooths its own edges.
    commands.spawn((Camera2d, Msaa::Off, PrimaryEguiContext));
}

/// Installs the fonts in bevy_egui's context, and shares that context as the [`Egui`] resource.
fn adopt_context(mut commands: Commands, mut context: Single<&mut EguiContext>) {
    theme::install(context.get_mut());
    commands.insert_resource(Egui(context.get_mut().clone()));
}

/// Removes `ModifiersChanged` events that change nothing. bevy_egui sends one in every frame, and
/// egui asks for another frame after any event, so the window would never rest.
fn drop_unchanged_modifiers(mut input: Single<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    input.events.retain(|event| match *event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *last, now) != now,
        _ => true,
    });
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
