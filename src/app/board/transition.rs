//! The short animations with which a mark appears, glides to a new place, and fades away.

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

/// An animation of a mark. The component is removed when the animation ends.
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
    /// The entity is despawned at the end.
    Fade,
}

impl Transition {
    /// How a mark with no animation is drawn.
    pub const SETTLED: Self = Self { change: Change::Appear, progress: 1.0 };

    pub fn new(change: Change) -> Self {
        Self { change, progress: 0.0 }
    }

    /// A copy of `painter` that paints as faintly as the mark should look now.
    pub fn painter(self, painter: &Painter) -> Painter {
        let mut painter = painter.clone();
        painter.multiply_opacity(match self.change {
            Change::Appear => self.progress,
            Change::GlideFrom(_) => 1.0,
            Change::Fade => 1.0 - self.progress,
        });
        painter
    }

    /// Where to draw a mark whose true place is `at`.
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
