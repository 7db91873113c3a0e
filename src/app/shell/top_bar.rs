//! The bar along the top: the tabs, a summary of the open problem, and buttons such as Undo and
//! Save.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, RichText, vec2};

use super::keys::toggle_help;
use super::settings::SettingsDialog;
use crate::app::files::action::{FileAction, Purpose};
use crate::app::files::new_problem::NewProblemDialog;
use crate::app::frame::{DrawSet, Egui};
use crate::app::play::game::PlayAction;
use crate::app::ui::layout::Layout;
use crate::app::ui::theme;
use crate::app::ui::widgets::{self, quiet_button};
use crate::app::workspace::tabs::{ShowTab, Tab};
use crate::app::workspace::workbench::{ActiveWorkbench, Edit, TabWorkbench};
use crate::document::DecimalArea;
use crate::formats::Export;
use crate::wording::words;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, top_bar_ui.in_set(DrawSet::Panels));
}

fn top_bar_ui(
    mut commands: Commands,
    egui: Res<Egui>,
    layout: Res<Layout>,
    workbench: ActiveWorkbench,
    tab: Res<State<Tab>>,
) {
    let mut ui = egui.panel("top", layout.top, vec2(18.0, 0.0));
    ui.horizontal_centered(|ui| {
        ui.label(RichText::new("Packlab").font(theme::strong(17.0)));
        ui.add_space(24.0);
        for (key, each) in (1..).zip(Tab::ALL) {
            let size = vec2(18.0 + 7.0 * each.name().len() as f32, layout.top.height());
            if widgets::tab(ui, size, *tab == each, each.name())
                .on_hover_text(format!("Ctrl+{key}"))
                .clicked()
            {
                commands.trigger(ShowTab(each));
            }
        }
        ui.add_space(12.0);

        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            let is_roomy = layout.top.width() > 1000.0;
            let mut clicked =
                |enabled, text, hint| quiet_button(ui, enabled, text).on_hover_text(hint).clicked();
            if clicked(true, "Help", "What this tab is for, and its keys (F1)") {
                commands.queue(toggle_help);
            }
            if clicked(true, "Settings", "Theme, size and motion (Ctrl+comma)") {
                commands.spawn(SettingsDialog);
            }
            if *tab == Tab::Play && clicked(true, "Restart", "R") {
                commands.write_message(PlayAction::Restart);
            }
            if *tab == Tab::Sandbox
                && clicked(true, "Export", "PDF, SVG, PNG, CSV or a sprite atlas (Ctrl+E)")
            {
                commands.write_message(FileAction::Pick(Purpose::Export(Export::PDF)));
            }
            if *tab == Tab::Sandbox && is_roomy && clicked(true, "Save as", "Ctrl+Shift+S") {
                commands.write_message(FileAction::Pick(Purpose::Save { then_leave: false }));
            }
            if *tab == Tab::Sandbox && clicked(true, "Save", "Ctrl+S") {
                commands.write_message(FileAction::Save { then_leave: false });
            }
            if *tab != Tab::Play
                && clicked(true, "Open", "A problem, a list of items or a lesson (Ctrl+O)")
            {
                commands.write_message(FileAction::Pick(Purpose::Open));
            }
            if *tab != Tab::Play
                && clicked(
                    true,
                    "New",
                    "An example, a quilt, a random problem or an empty bin (Ctrl+N)",
                )
            {
                commands.spawn(NewProblemDialog::default());
            }
            if clicked(workbench.can_redo(), "Redo", "Ctrl+Y") {
                commands.write_message(Edit::Redo);
            }
            if clicked(workbench.can_undo(), "Undo", "Ctrl+Z") {
                commands.write_message(Edit::Undo);
            }
            ui.centered_and_justified(|ui| {
                ui.add(
                    egui::Label::new(
                        RichText::new(summary(&workbench, **tab)).color(theme::colours().weak),
                    )
                    .truncate(),
                );
            });
        });
    });
}

/// The line in the middle of the bar, such as "Quilt 18 · 11 items · spare area 2".
fn summary(workbench: &TabWorkbench, tab: Tab) -> String {
    let document = workbench.document();
    if tab == Tab::Play {
        return format!(
            "{} · {}",
            workbench.title(),
            words::counted(document.items.len(), "piece")
        );
    }
    let spare = match document.spare_area() {
        0 => "no spare area".into(),
        spare @ 1.. => format!("spare area {}", DecimalArea(spare)),
        lacking => format!("area over by {}", DecimalArea(-lacking)),
    };
    format!("{} · {} · {spare}", workbench.title(), words::counted(document.items.len(), "item"))
}
