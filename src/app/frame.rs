//! What every system shares within a frame: the order of systems, the egui context, and how soon
//! the next frame is needed.

use std::time::Duration;

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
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
    // Most systems here are tiny and share the workbench or the egui context. Handing them to other
    // threads costs more than it saves.
    for label in [Update.intern(), EguiPrimaryContextPass.intern()] {
        app.edit_schedule(label, |schedule| {
            _ = schedule.set_executor(SingleThreadedExecutor::new())
        });
    }
    app.init_resource::<RedrawNeed>()
        .add_systems(
            Update,
            (|mut redraw: ResMut<RedrawNeed>| *redraw = RedrawNeed::Idle).in_set(UpdateSet::Input),
        )
        .add_systems(Last, leave_sleep_out_of_animations);
}

/// The order of work in `Update`. Each set ends before the next begins.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UpdateSet {
    /// The window's raw events become `Gesture` messages, such as a press or a scroll.
    Input,
    /// Keys and clicks become requests, such as "undo" or "choose this point".
    Interpret,
    /// The dragged item follows the pointer or is dropped, and the view pans and zooms.
    Drag,
    /// Requested changes to the board are made, and files are opened and saved.
    Edit,
    /// The search takes its steps, and the Play tab collects hints that have been worked out.
    Solve,
    /// The lesson's progress and the Sandbox's what-if answers are updated for the changed board.
    Follow,
    /// The board is final for this frame. State that the changes have made stale, such as a drag
    /// that began before them, is dropped.
    Tidy,
    /// The search and the tabs tell the board and the layout what to show.
    Describe,
    /// The entities for the bin, the items and the marks are updated to match what is to be shown.
    Show,
    /// The animations that carry items to their new places start and advance.
    Animate,
}

/// The order of drawing in egui's pass, from back to front.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DrawSet {
    /// The window is divided up. Nothing is drawn yet.
    Layout,
    Bin,
    Items,
    /// Active points and other marks that lie over the items.
    Marks,
    /// The item that is being dragged.
    Hand,
    /// A what-if answer that is painted over the board, such as the map of where an item can go.
    Overlays,
    Panels,
    Dialogs,
}

/// The egui context, with which the board and the panels are both drawn.
#[derive(Resource, Deref)]
pub struct Egui(pub egui::Context);

/// How soon the next frame is needed. It starts each frame as `Idle`, and any system may raise it.
/// While it stays `Idle`, the window draws no frame until there is input.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum RedrawNeed {
    #[default]
    Idle,
    /// A message on the screen will expire in a few seconds, so one frame a second is enough.
    Slow,
    /// A background job is running, and frames are needed to poll it for its answer.
    Waiting,
    /// Something is moving, so the next frame is needed at once.
    Moving,
}

impl RedrawNeed {
    /// Raises the need to `to` if `is_needed`. It is never lowered.
    pub fn raise_if(&mut self, is_needed: bool, to: RedrawNeed) {
        if is_needed {
            *self = to.max(*self);
        }
    }
}

/// Limits how far `Time` can advance in the next frame. The window draws no frames while it is
/// idle, and a search or an animation that starts after such a pause must not leap ahead by its
/// length. `Time<Real>` still counts the pause in full.
fn leave_sleep_out_of_animations(redraw: Res<RedrawNeed>, mut time: ResMut<Time<Virtual>>) {
    const ONE_FRAME: Duration = Duration::from_millis(16);
    const SLOWEST_FRAME: Duration = Duration::from_millis(250);
    time.set_max_delta(if *redraw == RedrawNeed::Moving { SLOWEST_FRAME } else { ONE_FRAME });
}
