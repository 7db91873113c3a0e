//! The Play, Learn and Sandbox tabs. Each is a state of the app, and also an entity that holds the
//! tab's [`Workbench`] and its search. Both are kept as they are while another tab is open.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::workbench::{Active, TabWorkbench};
use crate::app::ui::dialog::CloseDialog;
use crate::app::ui::layout::SideEnlarged;
use crate::app::ui::notice::Notice;
use crate::workbench::{Board, Workbench};

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Tab>().add_observer(show_tab);
    for tab in Tab::ALL {
        app.world_mut().spawn((tab, TabWorkbench(Workbench::new(Board::first()))));
        app.add_systems(OnEnter(tab), activate_open_tab);
    }
}

/// As a state, this says which tab is open. As a component, it says which tab an entity is.
#[derive(States, Component, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Tab {
    Play,
    Learn,
    #[default]
    Sandbox,
}

impl Tab {
    pub const ALL: [Tab; 3] = [Tab::Play, Tab::Learn, Tab::Sandbox];

    pub fn name(self) -> &'static str {
        match self {
            Tab::Play => "Play",
            Tab::Learn => "Learn",
            Tab::Sandbox => "Sandbox",
        }
    }
}

/// Trigger this when the user asks for a tab. It also closes any dialog, and any notice that is not
/// an alert.
#[derive(Event)]
pub struct ShowTab(pub Tab);

fn show_tab(
    show: On<ShowTab>,
    mut commands: Commands,
    mut tabs: AllTabs,
    mut notice: ResMut<Notice>,
) {
    tabs.switch(show.0);
    commands.trigger(CloseDialog);
    commands.insert_resource(SideEnlarged(false));
    notice.clear_unless_alert();
}

/// Moves the [`Active`] marker to the open tab's entity, and marks its [`TabWorkbench`] as changed,
/// so that the systems that watch the board run again.
fn activate_open_tab(
    mut commands: Commands,
    open: Res<State<Tab>>,
    mut tabs: Query<(Entity, &Tab, &mut TabWorkbench)>,
) {
    for (entity, &tab, mut workbench) in &mut tabs {
        if *open == tab {
            commands.entity(entity).insert(Active);
            workbench.set_changed();
        } else {
            commands.entity(entity).remove::<Active>();
        }
    }
}

/// Gives access to the [`Workbench`] of any [`Tab`], open or not, and switches between tabs.
#[derive(SystemParam)]
pub struct AllTabs<'w, 's> {
    workbenches: Query<'w, 's, (&'static Tab, &'static mut TabWorkbench)>,
    open: Res<'w, State<Tab>>,
    next: ResMut<'w, NextState<Tab>>,
}

impl AllTabs<'_, '_> {
    /// The tab that is open, or the one that is about to open if a switch has been asked for.
    pub fn current(&self) -> Tab {
        match *self.next {
            NextState::Pending(tab) | NextState::PendingIfNeq(tab) => tab,
            NextState::Unchanged => **self.open,
        }
    }

    /// Opens a tab at the start of the next frame.
    pub fn switch(&mut self, to: Tab) {
        NextState::set_if_neq(&mut self.next, to);
    }

    pub fn workbench(&self, of: Tab) -> &Workbench {
        let found = self.workbenches.iter().find(|&(&tab, _)| tab == of);
        found.expect("every tab has an entity").1
    }

    pub fn workbench_mut(&mut self, of: Tab) -> &mut Workbench {
        let found = self.workbenches.iter_mut().find(|&(&tab, _)| tab == of);
        found.expect("every tab has an entity").1.into_inner()
    }
}
