//! The dialog that shows how a list of items is read, lets the user change that, and asks for the
//! bin.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::action::FileAction;
use crate::app::frame::DrawSet;
use crate::app::ui::dialog::{Dialog, DialogFrame};
use crate::app::ui::fields::{FirstFocus, FormError, SizeFields};
use crate::app::ui::{theme, widgets};
use crate::document::DecimalArea;
use crate::formats::{Field, Preview, ReadError, ReadOptions, parse_gap};
use crate::model::Size;
use crate::wording::words;
use crate::workbench::{Source, title_of};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, dialog_ui.in_set(DrawSet::Dialogs));
}

/// The preview shows no more columns than this.
const MOST_COLUMNS: usize = 60;

#[derive(Component)]
#[require(Dialog = Dialog::new("Open a list of items", 580.0))]
pub struct ImportDialog {
    source: Source,
    preview: Option<Preview>,
    /// A summary of the items that the list gives with the current choice of columns, or the reason
    /// why it cannot be read that way.
    reading: Result<String, ReadError>,
    size: SizeFields,
    gap: String,
    error: Option<String>,
    focus: FirstFocus,
}

fn dialog_ui(mut frame: DialogFrame, mut dialog: Single<&mut ImportDialog>) {
    frame.show(|ui, commands| dialog.ui(ui, commands));
}

impl ImportDialog {
    pub fn new(source: Source, mut preview: Option<Preview>) -> Self {
        if let Some((preview, asked)) = preview.as_mut().zip(source.options.columns.clone()) {
            preview.columns = asked;
        }
        let (reading, size) = (read(&source), default());
        Self { source, preview, reading, size, gap: String::new(), error: None, focus: default() }
    }

    fn ui(&mut self, ui: &mut Ui, commands: &mut Commands) {
        ui.label(title_of(&self.source.path));
        self.table_ui(ui);
        match &self.reading {
            Ok(summary) => _ = widgets::note(ui, summary),
            Err(why) => widgets::error(ui, Some(&words::sentence(&why.to_string()))),
        }
        widgets::section(ui, "How large is the bin?");
        let width = widgets::equal_width(ui, 3);
        ui.horizontal(|ui| {
            let first = self.size.ui(ui, width);
            self.focus.give(ui, &first, 0..0);
            widgets::labelled_number(ui, "Gap between items, if any", width, &mut self.gap);
        });
        widgets::checkbox(ui, &mut self.source.options.rotate, "Items may turn");
        widgets::error(ui, self.error.as_deref());
        let open = ui.add_enabled_ui(self.reading.is_ok(), |ui| {
            widgets::primary_button(ui, ui.available_width(), "Open")
        });
        if open.inner.clicked() || self.reading.is_ok() && widgets::pressed_enter(ui) {
            match self.answered() {
                Ok(source) => _ = commands.write_message(FileAction::Load(source)),
                Err(why) => self.error = Some(words::sentence(&why.to_string())),
            }
        }
    }

    /// A copy of the file's [`Source`], with the bin and the gap that the user has typed.
    fn answered(&self) -> Result<Source, FormError> {
        let gap = Some(&self.gap).filter(|gap| !gap.trim().is_empty()).map(|gap| parse_gap(gap));
        let gap = gap.transpose().map_err(|why| FormError::Number("the gap", why))?;
        let mut source = self.source.clone();
        (source.options.bin, source.options.gap) =
            (Some(self.size.size()?), gap.or(source.options.gap));
        Ok(source)
    }

    /// Draws the first rows of the list, under a menu for each column that says what it holds.
    fn table_ui(&mut self, ui: &mut Ui) {
        let Some(Preview { rows, columns }) = &mut self.preview else { return };
        let width = rows.iter().map(Vec::len).max().unwrap_or(0).min(MOST_COLUMNS);
        let field_of = |column: usize| columns.0.get(column).copied().flatten();
        let name = |field: Option<Field>| {
            field.map_or("Ignore".into(), |field| words::capital(field.name()))
        };
        let mut change = None;
        let grid = |ui: &mut Ui| {
            for column in 0..width {
                let menu = egui::ComboBox::from_id_salt(column)
                    .width(84.0)
                    .selected_text(name(field_of(column)));
                menu.show_ui(ui, |ui| {
                    for field in [Field::Width, Field::Height, Field::Count, Field::Name]
                        .map(Some)
                        .into_iter()
                        .chain([None])
                    {
                        if ui.selectable_label(field == field_of(column), name(field)).clicked() {
                            change = Some((column, field));
                        }
                    }
                });
            }
            for row in rows.iter() {
                ui.end_row();
                for (column, cell) in row.iter().enumerate().take(width) {
                    let colour = if field_of(column).is_some() {
                        theme::colours().text
                    } else {
                        theme::colours().edge
                    };
                    ui.add(
                        egui::Label::new(RichText::new(words::excerpt(cell)).color(colour))
                            .truncate(),
                    );
                }
            }
        };
        egui::ScrollArea::horizontal().show(ui, |ui| {
            egui::Grid::new("rows").max_col_width(120.0).spacing([8.0, 3.0]).show(ui, grid);
            ui.add_space(6.0);
        });
        if let Some((column, field)) = change {
            columns.0.resize(columns.0.len().max(width), None);
            columns.assign(column, field);
            self.source.options.columns = Some(columns.clone());
            self.reading = read(&self.source);
        }
    }
}

/// Reads the list of items, and sums it up in a sentence or two. The real bin is not known yet, so
/// a stand-in is used.
fn read(source: &Source) -> Result<String, ReadError> {
    let options = ReadOptions { bin: Some(Size::new(1, 1)), ..source.options.clone() };
    let (board, _) = Source { options, ..source.clone() }.board()?;
    let items = &board.document.items;
    let first = items
        .first()
        .map(|entry| format!(" The first is {}, width first.", words::size(entry.size)));
    let area = DecimalArea(board.document.item_area());
    Ok(format!(
        "{}, with an area of {area}.{}",
        words::counted(items.len(), "item"),
        first.unwrap_or_default()
    ))
}
