//! When frames are drawn, and what time it is in each. The window sleeps while nothing changes.

use std::time::Duration;

use bevy::prelude::*;
use bevy::time::{TimeSystems, TimeUpdateStrategy};
use bevy::window::{RequestRedraw, WindowEvent};
use bevy::winit::{UpdateMode, WinitSettings};
use web_time::Instant;

use crate::app::frame::RedrawNeed;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(First, read_clock.before(TimeSystems)).add_systems(Last, pace);
}

/// Sets Bevy's `Time` to the true time at the start of each frame.
///
/// Left alone, Bevy uses the instant at which the previous frame was drawn. After the window has
/// been idle, that is out of date by the whole pause. egui would then take a click for a long hold
/// and ignore it, and the game's clock would count the pause one frame late.
fn read_clock(mut strategy: ResMut<TimeUpdateStrategy>) {
    *strategy = TimeUpdateStrategy::ManualInstant(Instant::now());
}

/// Decides whether another frame follows at once, and if not, how long the window may sleep.
fn pace(
    mut input: MessageReader<WindowEvent>,
    mut requests: MessageWriter<RequestRedraw>,
    mut settings: ResMut<WinitSettings>,
    mut calm_frames: Local<u32>,
    mut last_need: Local<RedrawNeed>,
    redraw: Res<RedrawNeed>,
) {
    // This many frames are drawn after any input. A click becomes a message in one frame and
    // changes the board in the next, and egui may need two more to lay out the result.
    const FRAMES_TO_SETTLE: u32 = 4;
    // Most background jobs answer within this many frames, so these frames come 10 ms apart. Later
    // frames come 100 ms apart, to leave the processor to the solver.
    const EAGER_FRAMES: u32 = 20;
    let has_changed = std::mem::replace(&mut *last_need, *redraw) != *redraw;
    let is_busy = input.read().count() > 0 || has_changed || *redraw == RedrawNeed::Moving;
    *calm_frames = if is_busy { 0 } else { calm_frames.saturating_add(1) };
    if *calm_frames < FRAMES_TO_SETTLE {
        requests.write(RequestRedraw);
    }
    let wait = match *redraw {
        RedrawNeed::Waiting | RedrawNeed::Moving => {
            Duration::from_millis(if *calm_frames < EAGER_FRAMES { 10 } else { 100 })
        }
        RedrawNeed::Slow => Duration::from_secs(1),
        RedrawNeed::Idle => Duration::from_secs(3600),
    };
    settings.focused_mode = UpdateMode::reactive_low_power(wait);
    settings.unfocused_mode = settings.focused_mode;
}
