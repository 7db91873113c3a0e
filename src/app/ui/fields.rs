//! The parts that the dialogs' forms have in common.

use bevy_egui::egui::{self, Ui};

use super::device::Device;
use super::widgets;
use crate::document::Decimal;
use crate::formats::{NumberError, SizeError, parse_sides};
use crate::model::Size;

/// Gives a field the keyboard's focus once, when its dialog first shows. egui lays a new dialog out
/// once unseen, and focus that is given during that pass is lost.
#[derive(Default)]
pub struct FirstFocus {
    is_given: bool,
}

impl FirstFocus {
    /// Focuses `field` and selects the characters in the range `selected`, unless that has been
    /// done before. With a finger it does nothing, since an on-screen keyboard would hide the form.
    pub fn give(&mut self, ui: &Ui, field: &egui::Response, selected: std::ops::Range<usize>) {
        if !self.is_given && !ui.is_sizing_pass() && !Device::of(ui.ctx()).is_touch {
            self.is_given = true;
            field.request_focus();
            widgets::select(ui, field.id, selected);
        }
    }
}

/// Fields for a width and a height, side by side.
#[derive(Default)]
pub struct SizeFields {
    width: String,
    height: String,
}

impl SizeFields {
    pub fn new(size: Size) -> Self {
        let [width, height] = [size.width, size.height].map(|side| Decimal(side).to_string());
        Self { width, height }
    }

    /// Draws both fields, each of them `each` logical pixels wide. Returns the width's field, so
    /// that it can be given the focus.
    pub fn ui(&mut self, ui: &mut Ui, each: f32) -> egui::Response {
        let first = widgets::labelled_number(ui, "Width", each, &mut self.width);
        widgets::labelled_number(ui, "Height", each, &mut self.height);
        first
    }

    pub fn size(&self) -> Result<Size, SizeError> {
        parse_sides(&self.width, &self.height)
    }
}

/// What is wrong with something that the user has typed into a form.
#[derive(Debug, thiserror::Error)]
pub enum FormError {
    /// A field does not hold a valid number. The string names the field, as in "the gap".
    #[error("{0} {1}")]
    Number(&'static str, NumberError),
    #[error(transparent)]
    Size(#[from] SizeError),
}
