//! The workbench as a resource, and the messages that change it.

use bevy::prelude::*;

use crate::app::frame::UpdateSet;
use crate::app::ui::notice::Notice;
use crate::workbench::{Board, Move, Workbench};

pub(super) fn plugin(app: &mut App) {
    app.insert_resource(TabWorkbench(Workbench::new(Board::first())))
        .add_message::<Edit>()
        .add_systems(Update, apply_edits.in_set(UpdateSet::Edit));
}

/// The truth about the board. Entities only follow it.
#[derive(Resource, Deref, DerefMut)]
pub struct TabWorkbench(Workbench);

pub trait EditIfMoved {
    /// Runs `work`, and counts the bench as changed only if it made a move.
    fn edit_if_moved<T>(&mut self, work: impl FnOnce(&mut Workbench) -> T) -> T;
}

impl EditIfMoved for ResMut<'_, TabWorkbench> {
    fn edit_if_moved<T>(&mut self, work: impl FnOnce(&mut Workbench) -> T) -> T {
        let before = self.revision();
        let result = work(self.bypass_change_detection());
        if self.revision() != before {
            self.set_changed();
        }
        result
    }
}

#[derive(Message, Clone, Debug)]
pub enum Edit {
    Make(Move),
    Undo,
    Redo,
}

pub fn apply_edits(
    mut edits: ResMut<Messages<Edit>>,
    mut workbench: ResMut<TabWorkbench>,
    mut notice: ResMut<Notice>,
) {
    for edit in edits.drain() {
        notice.clear_unless_alert();
        match edit {
            Edit::Make(change) => notice.report(workbench.make(change)),
            Edit::Undo => workbench.undo(),
            Edit::Redo => workbench.redo(),
        }
    }
}
