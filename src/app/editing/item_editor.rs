//! The dialog that adds items, or changes or removes a row of the tray.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Align, Ui};

use crate::app::frame::DrawSet;
use crate::app::ui::dialog::{CloseDialog, Dialog, DialogFrame};
use crate::app::ui::fields::{FirstFocus, FormError, SizeFields};
use crate::app::ui::widgets;
use crate::app::workspace::workbench::{ActiveWorkbench, Edit};
use crate::document::Entry;
use crate::formats::parse_count;
use crate::wording::words;
use crate::workbench::{Group, Move, Workbench, groups};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

const WIDTH: f32 = 340.0;

/// The dialog's fields, as the user has typed them so far.
#[derive(Component, Default)]
pub struct ItemEditor {
    /// One of the items being edited, as it was when the dialog opened, or `None` when adding new
    /// items.
    original: Option<Entry>,
    size: SizeFields,
    count: String,
    name: String,
    may_turn: bool,
    error: Option<String>,
    focus: FirstFocus,
}

fn dialog_ui(
    mut frame: DialogFrame,
    mut editor: Single<&mut ItemEditor>,
    workbench: ActiveWorkbench,
) {
    frame.show(|ui, commands| editor.ui(ui, &workbench, commands));
}

impl ItemEditor {
    /// The dialog for adding items. Spawn it to open it.
    pub fn adding(workbench: &Workbench) -> impl Bundle + use<> {
        let editor = Self { count: "1".into(), may_turn: workbench.document().rotate, ..default() };
        (editor, Dialog::new("Add item", WIDTH))
    }

    /// The dialog for changing the items of one row of the tray. Spawn it to open it.
    pub fn editing(workbench: &Workbench, group: &Group) -> impl Bundle + use<> {
        let entry = &workbench.document().items[group.items[0]];
        let editor = Self {
            size: SizeFields::new(entry.size),
            count: group.items.len().to_string(),
            name: entry.name.as_deref().unwrap_or_default().into(),
            may_turn: workbench.document().may_turn(entry),
            original: Some(entry.clone()),
            ..default()
        };
        (editor, Dialog::new("Edit item", WIDTH))
    }

    fn ui(&mut self, ui: &mut Ui, workbench: &Workbench, commands: &mut Commands) {
        let width = widgets::equal_width(ui, 3);
        ui.horizontal(|ui| {
            let first = self.size.ui(ui, width);
            self.focus.give(ui, &first, 0..usize::MAX);
            widgets::labelled_number(ui, "Count", width, &mut self.count);
        });
        widgets::note(ui, "Name (optional)");
        widgets::text_field(ui, "item name", ui.available_width(), &mut self.name, Align::Min);
        widgets::checkbox(ui, &mut self.may_turn, "May turn by 90°");
        widgets::error(ui, self.error.as_deref());

        let is_editing = self.original.is_some();
        let width = widgets::equal_width(ui, 1 + usize::from(is_editing));
        let remove = match self.items(workbench).len() {
            0 | 1 => "Remove".into(),
            count => format!("Remove all {}", words::grouped(count as u64)),
        };
        let change = ui.horizontal(|ui| {
            let apply =
                widgets::primary_button(ui, width, if is_editing { "Apply" } else { "Add" })
                    .clicked();
            if is_editing && widgets::button(ui, width, &remove).clicked() {
                return Some(Ok(Move::Restock {
                    items: self.items(workbench),
                    like: Entry::default(),
                    count: 0,
                }));
            }
            (apply || widgets::pressed_enter(ui)).then(|| self.restock(workbench))
        });
        match change.inner {
            Some(Ok(change)) => {
                commands.write_message(Edit::Make(change));
                commands.trigger(CloseDialog);
            }
            Some(Err(why)) => self.error = Some(words::sentence(&why.to_string())),
            None => {}
        }
    }

    /// The indices of the items being edited. They are looked up each time, because the board may
    /// have changed while the dialog was open.
    fn items(&self, workbench: &Workbench) -> Vec<usize> {
        let is_the_row = |group: &Group| {
            let entry = &workbench.document().items[group.items[0]];
            self.original.as_ref().is_some_and(|old| {
                (old.size, &old.name, old.rotate) == (entry.size, &entry.name, entry.rotate)
            })
        };
        groups(workbench.document())
            .into_iter()
            .find(is_the_row)
            .map(|group| group.items)
            .unwrap_or_default()
    }

    /// The [`Move`] that adds the items that the fields describe, in place of those being edited,
    /// if any.
    fn restock(&self, workbench: &Workbench) -> Result<Move, FormError> {
        let (old, name) = (self.original.clone().unwrap_or_default(), self.name.trim());
        let is_unchanged = self.may_turn == workbench.document().may_turn(&old);
        let like = Entry {
            size: self.size.size()?,
            name: (!name.is_empty()).then(|| name.into()),
            rotate: if is_unchanged { old.rotate } else { Some(self.may_turn) },
            ..old
        };
        let count = parse_count(&self.count).map_err(|why| FormError::Number("the count", why))?;
        Ok(Move::Restock { items: self.items(workbench), like, count })
    }
}
