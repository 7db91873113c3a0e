//! The sentence that the app has shown most recently, for a screen reader to say.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use crate::app::frame::DrawSet;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Announcement>()
        .init_resource::<ShownSentences>()
        .add_systems(EguiPrimaryContextPass, announce.after(DrawSet::Dialogs));
}

/// The verdict, hint, task or notice that appeared last. Sentences that appeared in the same frame
/// are joined. It counts as changed only when its text changes.
#[derive(Resource, Default, PartialEq)]
pub struct Announcement(String);

impl std::ops::Deref for Announcement {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// The sentences on the screen that are worth announcing. Panels add theirs each time they are
/// drawn, and leave out what changes all the time, such as a clock.
#[derive(Resource, Default)]
pub struct ShownSentences(Vec<String>);

impl ShownSentences {
    pub fn add(&mut self, sentence: &str) {
        // A screen reader would spell out the tick or the cross.
        let sentence = sentence.trim_start_matches(['✓', '✗', ' ']);
        if !sentence.is_empty() && !self.0.iter().any(|known| known == sentence) {
            self.0.push(sentence.into());
        }
    }
}

/// Announces the sentences that are on the screen now and were not in the last frame.
fn announce(
    mut shown: ResMut<ShownSentences>,
    mut before: Local<Vec<String>>,
    mut announcement: ResMut<Announcement>,
) {
    let now = std::mem::take(&mut shown.0);
    let new = Vec::from_iter(now.iter().filter(|text| !before.contains(text)).map(String::as_str));
    if !new.is_empty() {
        announcement.set_if_neq(Announcement(new.join(" ")));
    }
    *before = now;
}
