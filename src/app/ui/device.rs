//! What the app is being used on: a finger or a mouse, a small window or a large one, and a Mac or
//! not. Controls and sentences adapt to it.

use bevy_egui::egui;

/// It is kept in egui's context, where every widget can reach it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Device {
    /// Whether the user last pressed with a finger, and not with a mouse.
    pub is_touch: bool,
    /// Whether the window is too small for a panel on each side of the board.
    pub is_compact: bool,
}

impl Device {
    pub fn of(context: &egui::Context) -> Self {
        context.data(|data| data.get_temp(egui::Id::NULL)).unwrap_or_default()
    }

    pub fn change(context: &egui::Context, change: impl FnOnce(&mut Self)) {
        context.data_mut(|data| change(data.get_temp_mut_or_default(egui::Id::NULL)));
    }

    /// Whether controls are large enough for a finger. A small window always has them, so that a
    /// phone's layout does not jump at the first touch.
    pub fn has_large_controls(self) -> bool {
        self.is_touch || self.is_compact
    }

    /// Rewords an instruction for this device: with a finger, "click" becomes "tap".
    pub fn instruction(self, text: &str) -> String {
        if !self.is_touch {
            return text.into();
        }
        let words = text.split_inclusive(|letter: char| !letter.is_alphabetic());
        let reword = |word: &str| match word.trim_end_matches(|end: char| !end.is_alphabetic()) {
            "Click" => word.replacen("Click", "Tap", 1),
            "click" | "clicks" => word.replacen("click", "tap", 1),
            _ => word.into(),
        };
        words.map(reword).collect()
    }
}

/// How far a finger may move, in logical pixels, and still be tapping and not dragging.
pub const FINGER_SLOP: f32 = 10.0;

/// Whether the app runs in a web page, where it cannot quit and the browser keeps some keys.
pub const IS_BROWSER: bool = cfg!(target_arch = "wasm32");

/// Names the keys in `text` as this keyboard does: on a Mac, Ctrl becomes Cmd.
pub fn key_names(context: &egui::Context, text: &str) -> String {
    if context.os().is_mac() { text.replace("Ctrl+", "Cmd+") } else { text.into() }
}

#[cfg(test)]
mod tests {
    use super::Device;

    #[test]
    fn a_finger_is_told_to_tap_and_other_words_stay() {
        let text = "Click the clicker; then click.";
        let finger = Device { is_touch: true, is_compact: false };
        assert_eq!(finger.instruction(text), "Tap the clicker; then tap.");
        assert_eq!(Device::default().instruction(text), text);
    }
}
