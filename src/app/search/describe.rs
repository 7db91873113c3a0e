//! Tells the layers below what the search needs of them, so that they need not know about searches.

use bevy::prelude::*;

use super::control::Player;
use crate::app::board::motion::SkipGlides;
use crate::app::frame::UpdateSet;
use crate::app::ui::layout::LayoutNeeds;
use crate::search::Method;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (ask_for_room, skip_glides).in_set(UpdateSet::Describe));
}

fn ask_for_room(player: Res<Player>, mut needs: ResMut<LayoutNeeds>) {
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

fn skip_glides(player: Res<Player>, mut skip: ResMut<SkipGlides>) {
    skip.0 = player.is_hurried();
}
