//! Keeps the window's title up to date.

use bevy::prelude::*;

use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::{ActiveWorkbench, has_workbench_changed};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, retitle.run_if(has_workbench_changed));
}

/// Names the window after the open board, with a star if the Sandbox has unsaved changes.
pub(super) fn retitle(
    workbench: ActiveWorkbench,
    tab: Res<State<Tab>>,
    mut window: Single<&mut Window>,
) {
    let mark = if *tab == Tab::Sandbox && workbench.has_unsaved_changes() { "*" } else { "" };
    window.title = format!("{mark}{} - Packlab", workbench.title());
}
