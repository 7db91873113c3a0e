//! Tells the page what the canvas cannot show or do: the title, the sentence for a screen reader,
//! text to copy, and whether a keyboard is needed.

use bevy::prelude::*;
use bevy_egui::{EguiOutput, egui};
use wasm_bindgen::prelude::*;

use crate::app::frame::Egui;
use crate::app::platform::title::retitle;
use crate::app::ui::announcement::Announcement;

#[wasm_bindgen(raw_module = "./screen.js")]
extern "C" {
    #[wasm_bindgen(js_name = setTitle)]
    fn set_title(title: &str);
    #[wasm_bindgen(js_name = setStatus)]
    fn set_status(sentence: &str);
}

#[wasm_bindgen(raw_module = "./clipboard.js")]
extern "C" {
    #[wasm_bindgen(js_name = copyText)]
    fn copy_text(text: &str);
}

#[wasm_bindgen(raw_module = "./keyboard.js")]
extern "C" {
    #[wasm_bindgen(js_name = setTyping)]
    fn set_typing(wants_text: bool);
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Last,
        (
            (|window: Single<&Window, Changed<Window>>| set_title(&window.title)).after(retitle),
            (|sentence: Res<Announcement>| set_status(&sentence))
                .run_if(resource_changed::<Announcement>),
            |egui: Res<Egui>| set_typing(egui.text_edit_focused()),
            copy,
        ),
    );
}

fn copy(output: Single<&EguiOutput>) {
    for command in &output.platform_output.commands {
        if let egui::OutputCommand::CopyText(text) = command {
            copy_text(text);
        }
    }
}
