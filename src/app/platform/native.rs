//! What only a desktop has: a data folder for the user's progress and settings, and the parts in
//! which Linux and Windows need more than Bevy gives.

use bevy::app::PluginGroupBuilder;

use super::startup_error::explain_missing_system_parts;
use crate::workbench::Profile;

/// Opens the user's saved progress, settings and snapshots, from their data folder.
pub fn open_profile() -> Profile {
    Profile::open(Profile::usual_folder().as_deref())
}

/// Readies the process for a window. Call this before any thread is started.
pub fn prepare() {
    explain_missing_system_parts();
    #[cfg(target_os = "linux")]
    prefer_x11();
    #[cfg(windows)]
    super::console::close_if_unshared();
}

/// Makes the window open on X11 if the desktop offers that beside Wayland, because only there does
/// winit report a dropped file.
#[cfg(target_os = "linux")]
fn prefer_x11() {
    let display = std::env::var("DISPLAY").unwrap_or_default();
    let number = display.strip_prefix(':').and_then(|rest| rest.split('.').next());
    if number
        .is_some_and(|number| std::path::Path::new(&format!("/tmp/.X11-unix/X{number}")).exists())
    {
        // SAFETY: No other thread is running, so none can be reading the environment.
        unsafe { std::env::remove_var("WAYLAND_DISPLAY") };
    }
}

/// Adapts Bevy's usual plugins to this system.
pub fn adapt(plugins: PluginGroupBuilder) -> PluginGroupBuilder {
    #[cfg(target_os = "linux")]
    let plugins = {
        use bevy::render::RenderPlugin;
        let graphics = super::graphics::GraphicsPlugin;
        plugins.disable::<RenderPlugin>().add_before::<RenderPlugin>(graphics)
    };
    plugins
}
