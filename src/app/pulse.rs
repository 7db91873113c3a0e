//! How soon the next frame is needed. With nothing to ask for one, the window draws none.

use std::time::Duration;

use bevy::prelude::*;

use super::Step;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pulse>()
        .add_systems(Update, (|mut pulse: ResMut<Pulse>| *pulse = Pulse::Idle).in_set(Step::Input))
        .add_systems(Last, leave_sleep_out_of_animations);
}

#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Pulse {
    #[default]
    Idle,
    /// Something will fade in a few seconds.
    Slow,
    /// Another thread will have news.
    Waiting,
    Moving,
}

impl Pulse {
    pub fn raise_if(&mut self, is_needed: bool, to: Pulse) {
        if is_needed {
            *self = to.max(*self);
        }
    }
}

/// Limits how far `Time` can advance in the next frame, so that a search or an animation that the
/// user starts after a sleep does not leap ahead. `Time<Real>` still counts the sleep in full.
fn leave_sleep_out_of_animations(pulse: Res<Pulse>, mut time: ResMut<Time<Virtual>>) {
    const ONE_FRAME: Duration = Duration::from_millis(16);
    const SLOWEST_FRAME: Duration = Duration::from_millis(250);
    time.set_max_delta(if *pulse == Pulse::Moving { SLOWEST_FRAME } else { ONE_FRAME });
}
