//! A tab's [`Workbench`] (its document and undo history) as a component, and the messages that
//! change it.

use bevy::prelude::*;

use crate::app::frame::UpdateSet;
use crate::app::ui::notice::Notice;
use crate::workbench::{Move, Workbench};

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Edit>().add_systems(Update, apply_edits.in_set(UpdateSet::Edit));
}

/// A tab's document, with its undo history. This is the truth about the board, and the board's
/// entities only follow it.
#[derive(Component, Deref, DerefMut)]
pub struct TabWorkbench(pub Workbench);

/// Marks the entity of the tab that is open. Exactly one has it.
#[derive(Component)]
pub struct Active;

/// The open tab's [`Workbench`], as a system parameter.
pub type ActiveWorkbench<'w, 's> = Single<'w, 's, Ref<'static, TabWorkbench>, With<Active>>;
/// As [`ActiveWorkbench`], for changing it.
pub type ActiveWorkbenchMut<'w, 's> = Single<'w, 's, &'static mut TabWorkbench, With<Active>>;

/// Gives mutable access to a [`Workbench`] without setting off Bevy's change detection, unless the
/// board really changes.
pub trait EditIfMoved {
    /// Runs `work`, and marks the [`Workbench`] as changed for Bevy only if `work` changed its
    /// revision.
    fn edit_if_moved<T>(&mut self, work: impl FnOnce(&mut Workbench) -> T) -> T;
}

impl EditIfMoved for Mut<'_, TabWorkbench> {
    fn edit_if_moved<T>(&mut self, work: impl FnOnce(&mut Workbench) -> T) -> T {
        let before = self.revision();
        let result = work(self.bypass_change_detection());
        if self.revision() != before {
            self.set_changed();
        }
        result
    }
}

/// A request to change the open tab's board.
#[derive(Message, Clone, Debug)]
pub enum Edit {
    Make(Move),
    Undo,
    Redo,
}

/// Carries out this frame's [`Edit`]s, and tells the user why if one is refused.
pub fn apply_edits(
    mut edits: ResMut<Messages<Edit>>,
    mut workbench: ActiveWorkbenchMut,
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

/// A run condition: the open tab's [`TabWorkbench`] has changed, or another tab has been opened.
pub fn has_workbench_changed(workbench: ActiveWorkbench) -> bool {
    workbench.is_changed()
}
