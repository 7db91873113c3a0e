//! The marks on the board as entities: active points, dummies, blocked regions and the slices of
//! items on a histogram.
//!
//! A mark keeps its entity for as long as it is in [`CurrentScene`]. When that changes, only the
//! marks that are new are spawned, and only those that are gone are despawned. Points and dummies
//! fade in and out, and a point that moves slides to its new place.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use bevy::ecs::component::Mutable;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use rustc_hash::FxHashMap;

use super::motion::MotionPolicy;
use super::scene::{CurrentScene, choose_scene};
use super::transition::{Change, Transition};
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

/// The point at which the search is trying items. It has an entity of its own, because on a
/// histogram it is not one of the active points.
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

/// A component for something drawn on the board besides the items, such as an active point. Each
/// one that the [`Scene`] lists gets an entity.
pub trait Mark: Component<Mutability = Mutable> + Copy + PartialEq {
    /// A mark's identity. When the [`Scene`] changes, a mark whose key is still in it keeps its
    /// entity.
    type Key: Hash + Eq;

    fn key(&self) -> Self::Key;

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self>;

    /// Whether marks of this kind appear and fade gradually.
    const IS_ANIMATED: bool = false;

    /// Where the mark lies, if it is a point. A point that moves is animated from its old place.
    fn point(&self) -> Option<Point> {
        None
    }
}

impl Mark for ActivePoint {
    const IS_ANIMATED: bool = true;

    /// The corner that the active point is projected from, and whether it is projected
    /// horizontally. The point's own position is left out, because that changes as items come
    /// between the corner and the bin's wall.
    type Key = (Point, bool);

    fn key(&self) -> Self::Key {
        (self.from, self.axis == Axis::Horizontal)
    }

    fn point(&self) -> Option<Point> {
        Some(self.at)
    }

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self> {
        scene.points.iter().copied().map(Self)
    }
}

impl Mark for Chosen {
    const IS_ANIMATED: bool = true;

    type Key = ();

    fn key(&self) {}

    fn point(&self) -> Option<Point> {
        Some(self.0)
    }

    fn in_scene(scene: &Scene) -> impl Iterator<Item = Self> {
        scene.chosen.into_iter().map(Self)
    }
}

impl Mark for Dummy {
    const IS_ANIMATED: bool = true;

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

/// Replaces the component `M` on an entity whose mark has left the [`Scene`] and is fading away.
/// The mark is still painted, but a query for `M` no longer finds it, so it cannot be clicked.
#[derive(Component)]
pub struct Gone<M>(M);

/// Spawns, updates and despawns the entities with the [`Mark`] component `M` to match
/// [`CurrentScene`].
fn follow_scene<M: Mark>(
    mut commands: Commands,
    scene: Res<CurrentScene>,
    mut policy: MotionPolicy,
    mut marks: Query<(Entity, &mut M)>,
) {
    let is_animated = M::IS_ANIMATED && policy.allows_animation();
    let mut unmatched = FxHashMap::default();
    // Two marks can share a key, as a lesson's answer and an active point do. Any after the first
    // are matched by their whole value.
    let mut repeats = Vec::new();
    for mark in M::in_scene(&scene) {
        match unmatched.entry(mark.key()) {
            Entry::Vacant(free) => _ = free.insert(mark),
            Entry::Occupied(_) => repeats.push(mark),
        }
    }
    for (entity, mut mark) in &mut marks {
        let old = *mark;
        let repeat = repeats.iter().position(|&repeat| repeat == old);
        match repeat.map(|at| repeats.swap_remove(at)).or_else(|| unmatched.remove(&old.key())) {
            Some(new) if new == old => {}
            Some(new) => {
                *mark = new;
                if let Some(from) = old.point().filter(|_| is_animated) {
                    commands.entity(entity).insert(Transition::new(Change::GlideFrom(from)));
                }
            }
            None if is_animated => {
                let fading = (Gone(old), Transition::new(Change::Fade));
                commands.entity(entity).remove::<M>().insert(fading);
            }
            None => commands.entity(entity).despawn(),
        }
    }
    for mark in unmatched.into_values().chain(repeats) {
        commands.spawn(mark).insert_if(Transition::new(Change::Appear), || is_animated);
    }
}

/// The [`Mark`]s of type `M` that are to be painted, including those that are fading away.
#[derive(SystemParam)]
pub struct VisibleMarks<'w, 's, M: Mark> {
    present: Query<'w, 's, (&'static M, Option<&'static Transition>)>,
    gone: Query<'w, 's, (&'static Gone<M>, &'static Transition)>,
}

impl<M: Mark> VisibleMarks<'_, '_, M> {
    pub fn iter(&self) -> impl Iterator<Item = (M, Transition)> {
        let gone = self.gone.iter().map(|(gone, &transition)| (gone.0, transition));
        let present = self.present.iter();
        gone.chain(
            present.map(|(&mark, transition)| {
                (mark, transition.copied().unwrap_or(Transition::SETTLED))
            }),
        )
    }
}
