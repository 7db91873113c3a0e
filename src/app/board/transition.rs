//! The short animations with which an active point or a dummy fades in, moves and fades out.

use bevy::math::DVec2;
use bevy::math::curve::{Curve, EaseFunction};
use bevy::prelude::*;
use bevy_egui::egui::Painter;

use super::view::vector;
use crate::app::frame::{RedrawNeed, UpdateSet};
use crate::model::Point;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (advance.in_set(UpdateSet::Tidy), keep_drawing.in_set(UpdateSet::Animate)),
    );
}

const SECONDS: f32 = 0.15;

/// An animation of a point or a dummy on the board. The component is removed when the animation
/// ends.
#[derive(Component, Clone, Copy)]
pub struct Transition {
    change: Change,
    /// How far the animation has come, from 0 to 1.
    progress: f32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Appear,
    GlideFrom(Point),
    /// Fading out. The entity is despawned when it has faded.
    Fade,
}

impl Transition {
    /// A finished animation, which stands in for a point or a dummy that has none: fully opaque,
    /// and at its true place.
    pub const SETTLED: Self = Self { change: Change::Appear, progress: 1.0 };

    pub fn new(change: Change) -> Self {
        Self { change, progress: 0.0 }
    }

    /// A copy of `painter` whose opacity matches how far the fading in or out has come.
    pub fn painter(self, painter: &Painter) -> Painter {
        let mut painter = painter.clone();
        painter.multiply_opacity(match self.change {
            Change::Appear => self.progress,
            Change::GlideFrom(_) => 1.0,
            Change::Fade => 1.0 - self.progress,
        });
        painter
    }

    /// Where, in board coordinates, to draw a point whose true place is `at`. It is somewhere else
    /// only while the point is moving there.
    pub fn position(self, at: Point) -> DVec2 {
        let Change::GlideFrom(from) = self.change else { return vector(at) };
        vector(from).lerp(vector(at), EaseFunction::CubicOut.sample_clamped(self.progress).into())
    }
}

fn advance(
    mut commands: Commands,
    time: Res<Time>,
    mut transitions: Query<(Entity, &mut Transition)>,
) {
    for (entity, mut transition) in &mut transitions {
        transition.progress += time.delta_secs() / SECONDS;
        match transition.change {
            _ if transition.progress < 1.0 => {}
            Change::Fade => commands.entity(entity).despawn(),
            _ => _ = commands.entity(entity).remove::<Transition>(),
        }
    }
}

fn keep_drawing(transitions: Query<(), With<Transition>>, mut redraw: ResMut<RedrawNeed>) {
    redraw.raise_if(!transitions.is_empty(), RedrawNeed::Moving);
}
