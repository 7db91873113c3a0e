//! Clicks, drags and keys at random, several to a frame, on every tab.

use bevy::prelude::*;
use bevy_egui::egui::{self, Pos2};

use crate::app::board::entities::Item;
use crate::app::board::slots::TraySlots;
use crate::app::files::file_picker::FilePicker;
use crate::app::platform::headless::Headless;
use crate::app::ui::dialog::CloseDialog;
use crate::testing::{Dice, for_each_case};

const KEYS: &str = "Ctrl+1 Ctrl+2 Ctrl+3 Ctrl+Z Ctrl+Y Ctrl+N Enter Enter Space Escape Delete \
    ArrowLeft ArrowRight ArrowUp ArrowDown PageUp PageDown Tab S S S H C R P N B D U T 1 2 3 [ ]";

fn somewhere(app: &Headless, dice: &mut Dice) -> Pos2 {
    match dice.index(3) {
        0 => app.texts[dice.index(app.texts.len())].1,
        1 => app.get::<TraySlots>().thumbnail(dice.index(5)).map_or(Pos2::ZERO, |row| row.center()),
        _ => egui::pos2(dice.between(230, 970) as f32, dice.between(50, 700) as f32),
    }
}

/// Runs before the picker is drawn, so that no stray Enter can write a file.
fn close_file_picker(mut commands: Commands, _: Single<&FilePicker>) {
    commands.trigger(CloseDialog);
}

#[test]
fn no_run_of_input_panics_or_leaves_the_scene_behind_the_board() {
    let keys = Vec::from_iter(KEYS.split_whitespace());
    for_each_case(12, |dice| {
        let mut app = Headless::default();
        app.app.add_systems(Last, close_file_picker);
        app.press_key(keys[dice.index(3)]);
        for _ in 0..800 {
            for _ in 0..=dice.index(2) {
                let at = somewhere(&app, dice);
                match dice.index(5) {
                    0 | 1 => app.tap_key(keys[dice.index(keys.len())]),
                    kind => {
                        app.move_to(at.x, at.y);
                        app.hold_button(kind != 2);
                        if kind == 3 {
                            app.hold_button(false);
                        }
                    }
                }
            }
            app.frame();
        }
        app.settle();
        assert_eq!(app.count::<Item>(), app.document().items.len());
    });
}
