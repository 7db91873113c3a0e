//! Plain messages for what keeps the app from starting on a desktop.

const NO_DISPLAY: &str = "the app needs a display and none could be opened, though commands such as `packlab solve` work without one";
pub const NO_ADAPTER: &str = if cfg!(target_os = "linux") {
    "the app needs a graphics adapter and found none: install a Vulkan or OpenGL driver (on Debian, mesa-vulkan-drivers, or libegl1 and libgl1-mesa-dri)"
} else {
    "the app needs a graphics adapter and found none: install or update the graphics driver"
};

/// Turns the panic for a missing display, graphics adapter or library into a plain error message.
/// Bevy reports these only by panicking, and may do so on any thread, so this takes a panic hook.
pub fn explain_missing_system_parts() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let said = panic.payload_as_str().unwrap_or_default();
        if said.contains("Failed to build event loop") {
            give_up(NO_DISPLAY)
        } else if said.contains("Unable to find a GPU") {
            give_up(NO_ADAPTER)
        } else if said.contains("libxkbcommon") {
            give_up("the app needs the library libxkbcommon-x11, which is not installed")
        }
        usual(panic);
    }));
}

/// Says why the app cannot start, and ends the process.
pub fn give_up(why: &str) -> ! {
    eprintln!("error: {why}");
    #[cfg(windows)]
    super::console::show_if_closed(why);
    std::process::exit(2)
}
