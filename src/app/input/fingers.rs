//! Turns touches into [`Gesture`]s. One finger acts as the mouse's left button, and two pinch.

use bevy::input::touch::TouchPhase;
use bevy::prelude::MouseButton;
use bevy_egui::egui::Pos2;

use super::{Gesture, Pointer};
use crate::app::ui::device::FINGER_SLOP;

/// One report of a finger, in logical pixels.
#[derive(Clone, Copy)]
pub struct Touch {
    pub id: u64,
    pub phase: TouchPhase,
    pub at: Pos2,
    /// Whether a dialog, a notice or a menu lies at this spot.
    pub is_covered: bool,
    pub is_on_board: bool,
}

/// The fingers that are on the screen, and what they are doing.
#[derive(Default)]
pub struct Fingers {
    /// The latest report of each finger, in the order in which they landed.
    down: Vec<Touch>,
    doing: Doing,
}

#[derive(Clone, Copy, Default)]
enum Doing {
    /// The fingers concern only egui's controls, or nothing, until all of them have lifted.
    #[default]
    Nothing,
    /// One finger has landed here, and has not yet moved far enough for a drag.
    Resting(Pos2),
    Dragging,
    Pinching,
}

impl Fingers {
    pub fn any_down(&self) -> bool {
        !self.down.is_empty()
    }

    /// Takes in a report, moves `pointer` with a single finger, and returns the gestures that result.
    pub fn follow(&mut self, touch: Touch, pointer: &mut Pointer) -> Vec<Gesture> {
        let known = self.down.iter().position(|finger| finger.id == touch.id);
        match (touch.phase, known) {
            (TouchPhase::Started, _) => {
                pointer.is_finger = true;
                self.land(touch, known.is_some())
            }
            (_, None) => Vec::new(),
            (TouchPhase::Moved, Some(index)) => self.slide(index, touch, pointer),
            (TouchPhase::Ended, Some(index)) => {
                // The finger may have moved since its last report.
                let mut gestures = self.slide(index, touch, pointer);
                gestures.extend(self.lift(index, pointer));
                gestures
            }
            (TouchPhase::Canceled, Some(index)) => {
                self.down.remove(index);
                self.doing = Doing::Nothing;
                vec![Gesture::Interrupt]
            }
        }
    }

    /// `is_known` means that the finger is down already, so the report of its lifting was lost.
    fn land(&mut self, touch: Touch, is_known: bool) -> Vec<Gesture> {
        if is_known {
            self.down.clear();
        }
        self.down.push(touch);
        let was_dragging = matches!(self.doing, Doing::Dragging);
        self.doing = match self.down[..] {
            [_] if !touch.is_covered => Doing::Resting(touch.at),
            _ if self.down.iter().any(|finger| finger.is_on_board && !finger.is_covered) => {
                Doing::Pinching
            }
            _ => Doing::Nothing,
        };
        Vec::from_iter(was_dragging.then_some(Gesture::Interrupt))
    }

    fn slide(&mut self, index: usize, touch: Touch, pointer: &mut Pointer) -> Vec<Gesture> {
        let before = self.span();
        self.down[index] = touch;
        match self.doing {
            Doing::Resting(start) if start.distance(touch.at) > FINGER_SLOP => {
                (self.doing, pointer.at) = (Doing::Dragging, touch.at);
                vec![press(start), Gesture::Move(*pointer)]
            }
            Doing::Dragging => {
                pointer.at = touch.at;
                vec![Gesture::Move(*pointer)]
            }
            Doing::Pinching => Vec::from_iter(before.zip(self.span()).map(|(before, now)| {
                Gesture::Pinch { at: now.0, by: now.0 - before.0, factor: now.1 / before.1 }
            })),
            Doing::Resting(_) | Doing::Nothing => Vec::new(),
        }
    }

    fn lift(&mut self, index: usize, pointer: &mut Pointer) -> Vec<Gesture> {
        self.down.remove(index);
        let release = |pointer| Gesture::Release { pointer, button: MouseButton::Left };
        let gestures = match self.doing {
            Doing::Resting(at) => {
                pointer.at = at;
                vec![press(at), release(*pointer), Gesture::Tap { at }]
            }
            Doing::Dragging => vec![release(*pointer)],
            Doing::Pinching | Doing::Nothing => Vec::new(),
        };
        if self.down.is_empty() {
            self.doing = Doing::Nothing;
        }
        gestures
    }

    /// The point between the first two fingers, and their distance. The distance has a floor, so
    /// that fingers which meet do not zoom without limit.
    fn span(&self) -> Option<(Pos2, f32)> {
        let [first, second, ..] = self.down[..] else { return None };
        Some((first.at.lerp(second.at, 0.5), first.at.distance(second.at).max(20.0)))
    }
}

fn press(at: Pos2) -> Gesture {
    Gesture::Press { at, button: MouseButton::Left }
}
