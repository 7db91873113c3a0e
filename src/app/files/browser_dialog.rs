//! The browser's version of `system_dialog.rs`. Files are opened with the browser's picker, and
//! anything that is written is a download.

use bevy::prelude::*;
use wasm_bindgen::prelude::*;

use super::name_dialog::{NameDialog, Naming};
use crate::workbench::{FileChoice, Purpose};

#[wasm_bindgen(raw_module = "./upload.js")]
extern "C" {
    /// Opens the browser's picker. The files arrive later, in `platform/browser/inbox.rs`.
    #[wasm_bindgen(js_name = pickFiles)]
    fn pick_files();
}

/// Returns a command that lets the user choose a file, starting from `choice`.
pub fn choose(choice: FileChoice) -> impl FnOnce(&mut World) {
    move |world| match choice.purpose {
        Purpose::Open => pick_files(),
        _ => _ = world.spawn(NameDialog::bundle(choice, Naming::Download)),
    }
}
