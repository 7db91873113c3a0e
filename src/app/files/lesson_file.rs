//! Waits for a lesson file to be parsed and checked in the background, and then hands it to the
//! Learn tab.

use std::path::PathBuf;

use bevy::prelude::*;

use super::action::LessonOpened;
use crate::app::frame::{RedrawNeed, UpdateSet};
use crate::app::ui::dialog::{CloseDialog, Dialog};
use crate::app::ui::notice::Notice;
use crate::app::workspace::tabs::{AllTabs, Tab};
use crate::workbench::learn::PendingLesson;
use crate::workbench::title_of;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<OpeningLesson>()
        .add_observer(give_up::<Add, Dialog>)
        .add_observer(give_up::<CloseDialog, ()>)
        .add_systems(Update, finish_opening.in_set(UpdateSet::Solve));
}

/// The lesson file that is being checked, if any, and its path.
#[derive(Resource, Default)]
pub struct OpeningLesson(pub Option<(PendingLesson, PathBuf)>);

/// Cancels the check once the user has turned to something else, so that the lesson cannot take over
/// later. Switching tab and opening another board both trigger [`CloseDialog`].
fn give_up<E: Event, B: Bundle>(_: On<E, B>, mut opening: ResMut<OpeningLesson>) {
    opening.0 = None;
}

fn finish_opening(
    mut commands: Commands,
    mut opening: ResMut<OpeningLesson>,
    mut tabs: AllTabs,
    mut notice: ResMut<Notice>,
    mut redraw: ResMut<RedrawNeed>,
) {
    let Some((pending, path)) = &mut opening.0 else { return };
    redraw.raise_if(true, RedrawNeed::Waiting);
    match pending.poll() {
        None => return,
        Some(Ok(lesson)) => {
            tabs.switch(Tab::Learn);
            commands.trigger(CloseDialog);
            commands.write_message(LessonOpened(lesson));
        }
        Some(Err(why)) => notice.refuse(format!("{}: {why}", title_of(path))),
    }
    opening.0 = None;
}
