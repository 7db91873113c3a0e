//! The marks on the board as entities: active points, dummies, blocked regions and histogram strips.
//!
//! A mark is the same entity for as long as the scene holds it. When the scene changes, only the
//! marks that are new are spawned, and only those that are gone are despawned.

use std::hash::Hash;

use bevy::ecs::component::Mutable;
use bevy::prelude::*;
use rustc_hash::FxHashMap;

use super::scene::{CurrentScene, choose_scene};
use crate::app::frame::UpdateSet;
use crate::model::{Axis, Point, Rect};
use crate::workbench::Scene;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        Update,
        (
            follow_scene::<ActivePoint>,
            follow_scene::<Chosen>,
            follow_scene::<Dummy>,
            follow_scene::<Blocked>,
            follow_scene::<Strip>,
        )
            .run_if(resource_changed::<CurrentScene>)
            .after(choose_scene)
            .in_set(UpdateSet::Show),
    );
}

/// A place where the next item could rest.
#[derive(Component, Clone, Copy, Debug, PartialEq, Deref)]
pub struct ActivePoint(pub crate::model::ActivePoint);

/// The point at which the search is branching. It has an entity of its own, because on a histogram
/// it is not one of the active points.
#[derive(Component, Clone, Copy, Debug, PartialEq, Deref)]
pub struct Chosen(pub Point);

/// A part of the bin that the search has given up as waste.
#[derive(Component, Clone, Copy, Debug, PartialEq, Deref)]
pub struct Dummy(pub Rect);

/// A part of the bin that items must avoid.
#[derive(Component, Clone, Copy, Debug, PartialEq, Deref)]
pub struct Blocked(pub Rect);

/// A slice of an item on the histogram.
#[derive(Component, Clone, Copy, Debug, PartialEq, Deref)]
pub struct Strip(pub crate::workbench::Strip);

/// A kind of component that has one entity for each member of a list in the scene.
pub trait Mark: Component<Mutability = Mutable> + Copy + PartialEq {
    /// Two marks in successive scenes are the same mark if their keys are equal.
    type Key: Hash + Eq;

    fn key(&self) -> Self::Key;

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self>;
}

impl Mark for ActivePoint {
    /// The corner that spawned the point, and the axis that it is projected along. Where it lies can
    /// change, as items come between it and the wall.
    type Key = (Point, bool);

    fn key(&self) -> Self::Key {
        (self.from, self.axis == Axis::Horizontal)
    }

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self> {
        scene.points.iter().copied().map(Self)
    }
}

impl Mark for Chosen {
    type Key = ();

    fn key(&self) {}

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self> {
        scene.chosen.into_iter().map(Self)
    }
}

impl Mark for Dummy {
    type Key = Rect;

    fn key(&self) -> Rect {
        self.0
    }

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self> {
        scene.dummies.iter().copied().map(Self)
    }
}

impl Mark for Blocked {
    type Key = Rect;

    fn key(&self) -> Rect {
        self.0
    }

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self> {
        scene.blocked.iter().copied().map(Self)
    }
}

impl Mark for Strip {
    type Key = (usize, Rect);

    fn key(&self) -> Self::Key {
        (self.item, self.rect)
    }

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self> {
        scene.strips.iter().copied().map(Self)
    }
}

/// Brings the entities of one kind of mark into line with the scene. Marks that share a key would be
/// drawn on top of one another, so they share an entity too.
fn follow_scene<M: Mark>(
    mut commands: Commands,
    scene: Res<CurrentScene>,
    mut marks: Query<(Entity, &mut M)>,
) {
    let mut unmatched = FxHashMap::from_iter(M::in_scene(&scene).map(|mark| (mark.key(), mark)));
    for (entity, mut mark) in &mut marks {
        match unmatched.remove(&mark.key()) {
            Some(new) => _ = mark.set_if_neq(new),
            None => commands.entity(entity).despawn(),
        }
    }
    commands.spawn_batch(Vec::from_iter(unmatched.into_values()));
}
