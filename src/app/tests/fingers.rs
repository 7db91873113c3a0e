//! Helpers for tests that use the app with a finger.

use bevy::input::touch::TouchPhase;
use bevy_egui::egui::{self, Pos2, vec2};

use crate::app::board::view::View;
use crate::app::editing::drag::finger_lift;
use crate::app::platform::headless::Headless;
use crate::model::Rect;

pub const PHONE: egui::Vec2 = vec2(390.0, 844.0);
pub const SMALL_PHONE: egui::Vec2 = vec2(360.0, 640.0);
pub const PHONE_ON_ITS_SIDE: egui::Vec2 = vec2(844.0, 390.0);
pub const TABLET: egui::Vec2 = vec2(820.0, 1180.0);
pub const TABLET_ON_ITS_SIDE: egui::Vec2 = vec2(1180.0, 820.0);
pub const TOUCH_SCREENS: [egui::Vec2; 5] =
    [PHONE, SMALL_PHONE, PHONE_ON_ITS_SIDE, TABLET, TABLET_ON_ITS_SIDE];

impl Headless {
    /// The app on a touch screen of this size, with the tab of this name open.
    pub(super) fn on_screen(size: egui::Vec2, tab: &str) -> Self {
        let mut app = Self::default();
        app.size = size;
        app.settle();
        app.tap(tab);
        app
    }

    /// Touches a spot and lifts again within one frame.
    pub(super) fn tap_at(&mut self, at: Pos2) {
        self.touch(1, TouchPhase::Started, at);
        self.touch(1, TouchPhase::Ended, at);
        (0..2).for_each(|_| self.settle());
    }

    /// Taps the last text drawn that is exactly `label`, which must be in full view.
    #[track_caller]
    pub(super) fn tap(&mut self, label: &str) {
        self.tap_at(self.in_view(label));
    }

    /// The centre of the last text drawn that is exactly `label`. The test fails unless all of that
    /// text can be seen.
    #[track_caller]
    pub(super) fn in_view(&self, label: &str) -> Pos2 {
        let Some(index) = self.texts.iter().rposition(|(text, _)| text == label) else {
            panic!("at {:?}, {label:?} is not in {:?}", self.size, self.texts)
        };
        let [bounds, clip] = self.text_bounds[index];
        let seen = clip.intersect(egui::Rect::from_min_size(Pos2::ZERO, self.size));
        assert!(
            seen.contains_rect(bounds),
            "at {:?}, {label:?} is cut off: {bounds:?} in {seen:?}",
            self.size
        );
        bounds.center()
    }

    /// Lands a finger at `from` and moves it to `to` over several frames, without lifting it.
    pub(super) fn slide(&mut self, from: Pos2, to: Pos2) {
        self.touch(1, TouchPhase::Started, from);
        for step in 1..=6 {
            self.frame();
            self.touch(1, TouchPhase::Moved, from.lerp(to, step as f32 / 6.0));
        }
        self.settle();
    }

    pub(super) fn swipe(&mut self, from: Pos2, to: Pos2) {
        self.slide(from, to);
        self.touch(1, TouchPhase::Ended, to);
        self.settle();
    }

    /// Where a finger must be for an item from the tray to be held over `rect`.
    pub(super) fn under(&self, rect: Rect) -> Pos2 {
        let drawn = self.get::<View>().screen_rect(rect);
        drawn.center() + vec2(0.0, finger_lift(drawn.height()))
    }
}
