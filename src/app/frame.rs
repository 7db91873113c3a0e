//! How soon the next frame is needed. With nothing to ask for one, the window draws none.

use std::time::Duration;

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

pub(super) fn plugin(app: &mut App) {
    app.configure_sets(
        Update,
        (
            UpdateSet::Input,
            UpdateSet::Interpret,
            UpdateSet::Drag,
            UpdateSet::Edit,
            UpdateSet::Solve,
            UpdateSet::Follow,
            UpdateSet::Tidy,
            UpdateSet::Describe,
            UpdateSet::Show,
            UpdateSet::Animate,
        )
            .chain(),
    );
    app.configure_sets(
        EguiPrimaryContextPass,
        (
            DrawSet::Layout,
            DrawSet::Bin,
            DrawSet::Items,
            DrawSet::Marks,
            DrawSet::Hand,
            DrawSet::Overlays,
            DrawSet::Panels,
            DrawSet::Dialogs,
        )
            .chain(),
    );
    app.init_resource::<RedrawNeed>()
        .add_systems(
            Update,
            (|mut redraw: ResMut<RedrawNeed>| *redraw = RedrawNeed::Idle).in_set(UpdateSet::Input),
        )
        .add_systems(Last, leave_sleep_out_of_animations);
}

/// The order of work in `Update`.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UpdateSet {
    Input,
    Interpret,
    Drag,
    Edit,
    Solve,
    Follow,
    /// The board is now final for this frame.
    Tidy,
    Describe,
    Show,
    Animate,
}

/// The order of work in the egui pass, from back to front.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DrawSet {
    Layout,
    Bin,
    Items,
    Marks,
    Hand,
    Overlays,
    Panels,
    Dialogs,
}

/// The context that everything is drawn with.
#[derive(Resource, Deref)]
pub struct Egui(pub egui::Context);

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum RedrawNeed {
    #[default]
    Idle,
    /// Something will fade in a few seconds.
    Slow,
    /// Another thread will have news.
    Waiting,
    Moving,
}

impl RedrawNeed {
    pub fn raise_if(&mut self, is_needed: bool, to: RedrawNeed) {
        if is_needed {
            *self = to.max(*self);
        }
    }
}

/// Limits how far `Time` can advance in the next frame, so that a search or an animation that the
/// user starts after a sleep does not leap ahead. `Time<Real>` still counts the sleep in full.
fn leave_sleep_out_of_animations(redraw: Res<RedrawNeed>, mut time: ResMut<Time<Virtual>>) {
    const ONE_FRAME: Duration = Duration::from_millis(16);
    const SLOWEST_FRAME: Duration = Duration::from_millis(250);
    time.set_max_delta(if *redraw == RedrawNeed::Moving { SLOWEST_FRAME } else { ONE_FRAME });
}
