//! Tells the layers below what the search needs of them, so that they need not know about searches.

use bevy::prelude::*;

use super::control::ActiveSearch;
use crate::app::board::motion::SkipGlides;
use crate::app::board::scene::SceneSources;
use crate::app::frame::UpdateSet;
use crate::app::ui::layout::LayoutNeeds;
use crate::app::workspace::workbench::ActiveWorkbench;
use crate::search::Method;
use crate::workbench::Scene;
use crate::workbench::study::{Look, Study, Tutor};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<SearchPosition>()
        .add_systems(Update, (supply_scene, ask_for_room, skip_glides).in_set(UpdateSet::Describe));
}

/// The search's position as the board shows it, for the instruments to draw from. It stands still
/// while the search runs through steps that are not shown.
#[derive(Resource, Default, Deref)]
pub struct SearchPosition(Option<Look>);

fn supply_scene(
    workbench: ActiveWorkbench,
    player: ActiveSearch,
    mut position: ResMut<SearchPosition>,
    mut sources: ResMut<SceneSources>,
) {
    if !(workbench.is_changed() || player.is_changed() && !player.is_hidden()) {
        return;
    }
    position.0 = player.study.as_ref().and_then(Study::look);
    sources.search = position.0.as_ref().filter(|_| player.live().is_some()).map(|look| {
        let scene = Scene::of_search(workbench.document(), look);
        Scene { chosen: player.tutor().map_or(scene.chosen, Tutor::chosen), ..scene }
    });
}

fn ask_for_room(player: ActiveSearch, mut needs: ResMut<LayoutNeeds>) {
    let structures_height = match player.method {
        Method::Mv => None,
        Method::Lmao => Some(130.0),
        Method::Tsbp => Some(310.0),
    };
    *needs = LayoutNeeds {
        has_timeline: player.is_open && player.tutor().is_none(),
        has_race: player.race().is_some(),
        has_column: player.has_instruments,
        structures_height: structures_height
            .filter(|_| player.has_instruments && player.live().is_some()),
    };
}

fn skip_glides(player: ActiveSearch, mut skip: ResMut<SkipGlides>) {
    skip.0 = player.is_hurried();
}
