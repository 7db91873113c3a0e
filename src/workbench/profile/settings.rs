//! How the user likes the app.

use serde::{Deserialize, Serialize};

use super::store::Stored;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub theme: Theme,
    pub less_motion: bool,
    pub hide_clock: bool,
    /// Of the whole interface, on top of the system's own scale.
    pub scale_percent: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    Dark,
    Light,
}

impl Settings {
    pub const SCALES: [u16; 5] = [80, 100, 125, 150, 200];

    pub fn scale(self) -> f32 {
        f32::from(self.scale_percent.clamp(50, 300)) / 100.0
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self { theme: Theme::Dark, less_motion: false, hide_clock: false, scale_percent: 100 }
    }
}

impl Stored for Settings {
    const NAME: &str = "settings";
    const VERSION: u64 = 1;
}
