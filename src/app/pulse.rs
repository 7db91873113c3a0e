//! How soon the next frame is needed. With nothing to ask for one, the window draws none.

use bevy::prelude::*;

use super::Step;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pulse>()
        .add_systems(Update, (|mut pulse: ResMut<Pulse>| *pulse = Pulse::Idle).in_set(Step::Input));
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
