//! What only a desktop has: a data folder for the user's progress and settings, and a terminal for
//! errors at start-up.

use crate::workbench::Profile;

const NO_DISPLAY: &str = "the app needs a display and none could be opened, though commands such as `packlab solve` work without one";

/// Opens the user's saved progress, settings and snapshots, from their data folder.
pub fn open_profile() -> Profile {
    Profile::open(Profile::usual_folder().as_deref())
}

/// Turns the panic for a missing display, graphics adapter or library into a plain error message.
/// Bevy reports these only by panicking, and may do so on any thread, so this takes a panic hook.
pub fn explain_missing_system_parts() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let said = panic.payload_as_str().unwrap_or_default();
        let missing = if said.contains("Failed to build event loop") {
            NO_DISPLAY
        } else if said.contains("Unable to find a GPU") {
            "the app needs a graphics adapter and found none: install a Vulkan, Metal or DirectX 12 driver (on Debian, mesa-vulkan-drivers)"
        } else if said.contains("libxkbcommon") {
            "the app needs the library libxkbcommon-x11, which is not installed"
        } else {
            return usual(panic);
        };
        eprintln!("error: {missing}");
        std::process::exit(2);
    }));
}
