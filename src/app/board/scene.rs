//! Chooses the [`Scene`] that the board shows: a search's position, the document as the open tab
//! wants it drawn, or else the plain document.

use bevy::prelude::*;

use crate::app::frame::UpdateSet;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::workbench::Scene;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CurrentScene>().init_resource::<SceneSources>().add_systems(
        Update,
        (
            forget_tab_scene.run_if(state_changed::<Tab>).in_set(UpdateSet::Tidy),
            choose_scene.in_set(UpdateSet::Show),
        ),
    );
}

/// The [`Scene`]s that a search or a tab wants shown in place of the plain document. They are set
/// in `UpdateSet::Describe`. If both are set, the board shows the search's.
#[derive(Resource, Default)]
pub struct SceneSources {
    /// The position of a search that is under way.
    pub search: Option<Scene>,
    /// The document as the open tab wants it drawn, for instance with some marks left out.
    pub tab: Option<Scene>,
}

/// Everything that is on the board now. The board's entities are updated to match it.
#[derive(Resource, Default, Deref, PartialEq)]
pub struct CurrentScene(Scene);

/// Clears [`SceneSources::tab`], which belongs to the tab that the user has just left.
fn forget_tab_scene(mut sources: ResMut<SceneSources>) {
    sources.tab = None;
}

/// Updates [`CurrentScene`] whenever the document or one of the [`SceneSources`] has changed.
pub fn choose_scene(
    workbench: ActiveWorkbench,
    sources: Res<SceneSources>,
    mut current: ResMut<CurrentScene>,
) {
    if workbench.is_changed() || sources.is_changed() {
        let supplied = sources.search.as_ref().or(sources.tab.as_ref()).cloned();
        current.set_if_neq(CurrentScene(
            supplied.unwrap_or_else(|| Scene::of_board(workbench.document())),
        ));
    }
}
