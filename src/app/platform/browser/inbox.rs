//! Brings in what happens on the page outside the canvas: links, pastes, files, and what other tabs
//! have saved. `web/src/inbox.js` collects them.

use std::path::Path;

use bevy::prelude::*;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};
use bevy_egui::{EguiInput, egui};
use wasm_bindgen::prelude::*;

use crate::app::files::action::FileAction;
use crate::app::frame::{Egui, RedrawNeed, UpdateSet};
use crate::app::input::Gesture;
use crate::app::links::OpenLink;
use crate::app::ui::notice::Notice;
use crate::app::workspace::profile::UserProfile;
use crate::workbench::file_to_open;

#[wasm_bindgen(raw_module = "./inbox.js")]
extern "C" {
    #[wasm_bindgen(js_name = setWaker)]
    fn set_waker(draw_frame: JsValue);
    /// The next event's kind and text.
    #[wasm_bindgen(js_name = takeEvent)]
    fn take_event() -> Option<Vec<String>>;
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, let_page_wake_app)
        .add_systems(Update, (read_inbox, copy_and_cut).in_set(UpdateSet::Interpret));
}

fn let_page_wake_app(event_loop: Res<EventLoopProxyWrapper>) {
    let event_loop = (**event_loop).clone();
    let wake = Closure::<dyn Fn()>::new(move || _ = event_loop.send_event(WinitUserEvent::WakeUp));
    set_waker(wake.into_js_value());
}

fn read_inbox(
    mut commands: Commands,
    mut input: Single<&mut EguiInput>,
    mut profile: ResMut<UserProfile>,
    mut notice: ResMut<Notice>,
    mut redraw: ResMut<RedrawNeed>,
) {
    while let Some([kind, text]) =
        take_event().and_then(|event| <[String; 2]>::try_from(event).ok())
    {
        redraw.raise_if(true, RedrawNeed::Moving);
        match kind.as_str() {
            "link" => _ = commands.write_message(OpenLink(text)),
            "paste" => input.events.push(egui::Event::Paste(text.replace("\r\n", "\n"))),
            "files" => notice.report(
                file_to_open(Path::new(&text))
                    .map(|path| _ = commands.write_message(FileAction::Open(path))),
            ),
            "storage" => profile.refresh(),
            _ => notice.alert(text),
        }
    }
}

/// Turns Ctrl+C and Ctrl+X in a text field into egui's events, as bevy_egui does on a desktop.
fn copy_and_cut(
    mut gestures: MessageReader<Gesture>,
    mut input: Single<&mut EguiInput>,
    egui: Res<Egui>,
) {
    input.events.extend(gestures.read().filter_map(|gesture| match *gesture {
        Gesture::Key { key, modifiers, .. } if modifiers.command && egui.text_edit_focused() => {
            match key {
                egui::Key::C => Some(egui::Event::Copy),
                egui::Key::X => Some(egui::Event::Cut),
                _ => None,
            }
        }
        _ => None,
    }));
}
