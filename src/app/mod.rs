//! The app: Bevy plugins, one for each feature.
//!
//! Systems in `Update` turn input into moves and keep the entities in step with the workbench.
//! Systems in the egui pass only draw and send messages, since that pass can run twice a frame.

mod bench;
mod drag;
mod entities;
mod files;
#[cfg(any(test, feature = "internals"))]
pub mod headless;
mod input;
mod keys;
mod layout;
mod learn;
mod motion;
mod notice;
mod paint;
mod panels;
mod pick;
mod pictures;
mod play;
mod player;
mod profile;
mod pulse;
mod reshape;
mod sheets;
mod spotlight;
mod tabs;
#[cfg(test)]
mod tests;
mod theme;
mod view;
mod whatif;
mod widgets;
mod window;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

pub use window::{Start, run};

/// The order of work in `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Step {
    Input,
    Drag,
    Edit,
    Solve,
    Teach,
    /// The board is now final for this frame.
    Tidy,
    Show,
    Animate,
}

/// The order of work in the egui pass, from back to front.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Draw {
    Layout,
    Bin,
    Items,
    Marks,
    Panels,
    Sheets,
}

/// The context that everything is drawn with.
#[derive(Resource, Deref)]
struct Egui(egui::Context);

/// Everything but the window. It needs the resources [`Egui`] and [`profile::Saved`].
fn plugin(app: &mut App) {
    use {Draw::*, Step::*};
    app.configure_sets(Update, (Input, Drag, Edit, Solve, Teach, Tidy, Show, Animate).chain());
    app.configure_sets(EguiPrimaryContextPass, (Layout, Bin, Items, Marks, Panels, Sheets).chain());
    app.add_plugins((
        bench::plugin,
        drag::plugin,
        entities::plugin,
        files::plugin,
        keys::plugin,
        layout::plugin,
        motion::plugin,
        notice::plugin,
        paint::plugin,
        panels::plugin,
        player::plugin,
        input::plugin,
        sheets::plugin,
        view::plugin,
    ));
    app.add_plugins((
        profile::plugin,
        reshape::plugin,
        pulse::plugin,
        spotlight::plugin,
        tabs::plugin,
        whatif::plugin,
        play::plugin,
        learn::plugin,
        pick::plugin,
        pictures::plugin,
    ));
}
