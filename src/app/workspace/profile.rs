//! The user's profile as a resource. It holds the progress, settings and snapshots that are kept
//! between runs.

use bevy::prelude::*;

use crate::app::frame::{Egui, UpdateSet};
use crate::app::ui::device::Device;
use crate::app::ui::layout::Shape;
use crate::app::ui::notice::Notice;
use crate::app::ui::theme;
use crate::workbench::{Profile, Settings};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (report_troubles, follow_settings).in_set(UpdateSet::Show))
        .add_systems(Last, close_profile.run_if(on_message::<AppExit>));
}

#[derive(Resource, Deref, DerefMut)]
pub struct UserProfile(pub Profile);

/// Returns a command that changes the settings, and so saves them.
pub fn set(change: impl Fn(&mut Settings) + Send + 'static) -> impl FnOnce(&mut World) {
    move |world| world.resource_mut::<UserProfile>().settings.update(change)
}

/// Alerts the user to any trouble with reading or saving their progress, settings or snapshots.
fn report_troubles(mut profile: ResMut<UserProfile>, mut notice: ResMut<Notice>) {
    let news = profile.bypass_change_detection().news();
    if !news.is_empty() {
        notice.alert(news.join("\n"));
    }
}

/// Applies the theme and the size of the interface whenever the settings or the window change.
fn follow_settings(
    profile: Res<UserProfile>,
    egui: Res<Egui>,
    mut applied: Local<Option<(Settings, Device)>>,
) {
    let (settings, device) = (*profile.settings, Device::of(&egui));
    if applied.replace((settings, device)) != Some((settings, device)) {
        theme::apply(&egui, settings, device);
    }
    // Use a smaller interface scale than the chosen one if the controls would not fit in the
    // window. The scale is rounded down to a multiple of 5%.
    let window = egui.viewport_rect().size() * egui.zoom_factor();
    let most = Shape::largest_scale(window).max(0.5);
    let zoom = settings.scale().min((most * 20.0 + 0.01).floor() / 20.0);
    if zoom != egui.zoom_factor() {
        egui.set_zoom_factor(zoom);
    }
}

/// Waits, as the app quits, until every change to the user's progress, settings and snapshots has
/// been written.
pub fn close_profile(mut profile: ResMut<UserProfile>) {
    // By now the user has saved the Sandbox or chosen not to, so drop the copy that is kept in case
    // of a crash.
    profile.recovery.keep(None);
    profile.close();
}
