//! Opens the app in a real window on a desktop.

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::window::WindowResizeConstraints;

use super::native::{self, open_profile};
use super::{desktop_egui, egui_bridge, pacing, title};
use crate::app::files::action::FileAction;
use crate::app::files::system_dialog::SystemDialogs;
use crate::app::links::OpenLink;
use crate::app::plugins;
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::tabs::Tab;
use crate::workbench::Source;

/// What the app shows when it starts.
pub enum Start {
    /// The Play tab, with the puzzle that was last open. If a crash left a board unsaved, the
    /// Sandbox opens with that board instead.
    WhereLeft,
    File(Source),
    /// A link or a share code.
    Link(String),
}

#[derive(Debug, thiserror::Error)]
#[error("the app stopped because drawing failed")]
pub struct DrawingFailed;

/// Opens the window and returns when it is closed.
pub fn run(start: Start) -> Result<(), DrawingFailed> {
    native::prepare();
    let window = Window {
        title: "Packlab".into(),
        name: Some("packlab".into()),
        resolution: (1280, 720).into(),
        resize_constraints: WindowResizeConstraints {
            min_width: 320.0,
            min_height: 300.0,
            ..default()
        },
        ..default()
    };
    let windows =
        WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() };
    // The graphics libraries log every driver that they try, so only errors are shown. Set
    // `RUST_LOG` to see more.
    let filter = "wgpu_hal=off,sctk_adwaita=off,rfd=off".into();
    let log = LogPlugin { level: Level::ERROR, filter, ..default() };
    let mut app = App::new();
    app.insert_resource(UserProfile(open_profile()));
    app.add_plugins((
        native::adapt(DefaultPlugins.set(windows).set(log)),
        egui_bridge::plugin,
        desktop_egui::plugin,
        pacing::plugin,
        plugins::add_all,
        title::plugin,
    ))
    .insert_resource(ClearColor(Color::BLACK))
    .insert_resource(SystemDialogs::detect());

    app.insert_state(if matches!(start, Start::File(_)) { Tab::Sandbox } else { Tab::Play });
    let world = app.world_mut();
    match start {
        Start::WhereLeft => _ = world.write_message(FileAction::Recover(None)),
        Start::File(source) => {
            world.write_message_batch([
                FileAction::Recover(Some(source.path.clone())),
                FileAction::Load(source),
            ]);
        }
        Start::Link(text) => _ = world.write_message(OpenLink(text)),
    }
    if app.run().is_success() { Ok(()) } else { Err(DrawingFailed) }
}
