//! The console window on Windows.
//!
//! Packlab is built as a console program, because a shell neither waits for any other kind nor shows
//! what it prints. So Windows opens a console for it when it is started from the desktop, and the app
//! closes that again.

use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};

use crate::wording::words;

/// How many processes use this one's console, or 0 if it has none.
fn console_users() -> u32 {
    let mut first = 0;
    // SAFETY: The list has room for the one process id that is asked for.
    unsafe { GetConsoleProcessList(&raw mut first, 1) }
}

/// Closes the console, unless a shell or another program shares it.
pub fn close_if_unshared() {
    if console_users() == 1 {
        // SAFETY: Rust's standard streams ignore writes once their console is gone.
        unsafe { FreeConsole() };
    }
}

/// Shows an error in a message box, if there is no console to have printed it in.
pub fn show_if_closed(error: &str) {
    if console_users() == 0 {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
        dialog.set_title("Packlab").set_description(words::sentence(error)).show();
    }
}
