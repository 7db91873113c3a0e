//! Runs the app on a web page. The scripts in `web/src` are the other half of each file here.

mod canvas;
mod inbox;
mod inspect;
mod outbox;
mod place;

use bevy::a11y::AccessibilityPlugin;
use bevy::app::PanicHandlerPlugin;
use bevy::input::InputPlugin;
use bevy::prelude::*;
use bevy::state::app::StatesPlugin;
use bevy::time::TimePlugin;
use bevy::winit::WinitPlugin;
use bevy_egui::egui::os::OperatingSystem;
use wasm_bindgen::prelude::*;

use super::{egui_bridge, pacing, title};
use crate::app::frame::Egui;
use crate::app::input::Pointer;
use crate::app::links::PageAddress;
use crate::app::plugins;
use crate::app::workspace::profile::UserProfile;
use crate::workbench::Profile;

#[wasm_bindgen(raw_module = "./screen.js")]
extern "C" {
    #[wasm_bindgen(js_name = isApple)]
    fn is_apple() -> bool;
    #[wasm_bindgen(js_name = isTouchFirst)]
    fn is_touch_first() -> bool;
    #[wasm_bindgen(js_name = pageAddress)]
    fn page_address() -> String;
}

/// Starts the app on the page's canvas, and returns. The browser then calls it for each frame.
pub fn run_page() {
    let window = Window {
        canvas: Some("#canvas".into()),
        fit_canvas_to_parent: true,
        // `keyboard.js` decides which events the browser keeps, so that it can still reload or paste.
        prevent_default_event_handling: false,
        ..default()
    };
    // These are the only ones of Bevy's default plugins that the page needs.
    let bevy = (
        PanicHandlerPlugin,
        TaskPoolPlugin::default(),
        TimePlugin,
        InputPlugin,
        StatesPlugin,
        WindowPlugin { primary_window: Some(window), ..default() },
        AccessibilityPlugin,
        WinitPlugin::default(),
    );
    App::new()
        .insert_resource(UserProfile(Profile::in_browser()))
        .add_plugins((
            bevy,
            egui_bridge::plugin,
            pacing::plugin,
            plugins::add_all,
            title::plugin,
            (canvas::plugin, inbox::plugin, inspect::plugin, outbox::plugin, place::plugin),
        ))
        .insert_resource(PageAddress(Some(page_address())))
        .add_systems(PostStartup, describe_device)
        .run();
}

/// Tells the app what the build's target cannot: whether to expect a finger, and whether shortcuts
/// use Cmd.
fn describe_device(egui: Res<Egui>, mut pointer: ResMut<Pointer>) {
    pointer.is_finger = is_touch_first();
    if is_apple() {
        egui.set_os(OperatingSystem::Mac);
    }
}
