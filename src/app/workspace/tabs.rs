//! The tabs. Each has a board and a search of its own, which wait while another is in front.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::workbench::TabWorkbench;
use crate::app::search::control::Player;
use crate::app::ui::dialog::CloseDialog;
use crate::app::ui::notice::Notice;
use crate::workbench::{Board, Workbench};

pub(super) fn plugin(app: &mut App) {
    let desk = || (Workbench::new(Board::first()), Player::default());
    app.insert_resource(Tab::Sandbox).insert_resource(Shelf([desk(), desk(), desk()]));
}

/// Gives a tab other than the Sandbox the board that it starts with.
pub fn furnish(app: &mut App, tab: Tab, workbench: Workbench) {
    app.world_mut().resource_mut::<Shelf>().0[tab as usize].0 = workbench;
}

#[derive(Resource, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Play,
    Learn,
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

/// For each tab. What the one in front has here is a stand-in.
#[derive(Resource)]
struct Shelf([(Workbench, Player); 3]);

#[derive(SystemParam)]
pub struct Tabs<'w> {
    pub workbench: ResMut<'w, TabWorkbench>,
    pub player: ResMut<'w, Player>,
    tab: ResMut<'w, Tab>,
    shelf: ResMut<'w, Shelf>,
}

impl Tabs<'_> {
    pub fn current(&self) -> Tab {
        *self.tab
    }

    pub fn switch(&mut self, to: Tab) {
        for tab in [*self.tab, to].into_iter().filter(|_| to != *self.tab) {
            let (workbench, player) = &mut self.shelf.0[tab as usize];
            std::mem::swap(&mut **self.workbench, workbench);
            std::mem::swap(&mut *self.player, player);
        }
        self.tab.set_if_neq(to);
    }

    pub fn workbench_of(&self, tab: Tab) -> &Workbench {
        if *self.tab == tab { &self.workbench } else { &self.shelf.0[tab as usize].0 }
    }
}

/// Brings a tab to the front, as the user asks.
pub fn show(In(to): In<Tab>, mut tabs: Tabs, mut commands: Commands, mut notice: ResMut<Notice>) {
    tabs.switch(to);
    commands.trigger(CloseDialog);
    notice.clear_unless_alert();
}
