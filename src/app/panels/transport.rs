//! The bar under the board: a sentence on what is happening, and the controls of Watch.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Rect, RichText, Ui, vec2};

use super::bottom::{about_drag, bottom_bar};
use super::tools::Tools;
use crate::app::drag::Hand;
use crate::app::entities::Shown;
use crate::app::layout::Layout;
use crate::app::paint::shapes;
use crate::app::player::{Playback, Player, SPEEDS};
use crate::app::reshape::Reshape;
use crate::app::tabs::Tab;
use crate::app::{Draw, Egui, theme, widgets};
use crate::formats::words;
use crate::workbench::Scene;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(
        EguiPrimaryContextPass,
        transport_ui.in_set(Draw::Panels).run_if(not(resource_equals(Tab::Play))),
    );
}

#[derive(Clone, Copy)]
enum Icon {
    Restart,
    Play,
    Pause,
    Step,
    Stop,
}

fn transport_ui(
    mut commands: Commands,
    (egui, layout): (Res<Egui>, Res<Layout>),
    player: Res<Player>,
    hand: Res<Hand>,
    shown: Res<Shown>,
    reshape: Res<Reshape>,
    mut tools: Tools,
) {
    let (text, colour) = match (hand.dragged(), player.watch()) {
        (Some((_, drag)), _) => about_drag(drag),
        _ if reshape.is_active() => (about_reshaping(*reshape).into(), theme::now().text),
        (None, Some(_)) if player.is_hidden() => {
            ("This step of TSBP is running without animation…".into(), theme::now().weak)
        }
        (None, Some(watch)) => (watch.sentence(), theme::now().text),
        (None, None) => (hint(&shown).into(), theme::now().weak),
    };
    bottom_bar(&egui, &layout, text, colour, |ui| {
        if !player.is_open {
            return tools.ui(ui);
        }
        let is_live = player.live().is_some();
        let toggle = if player.is_running() {
            (Icon::Pause, "Pause (Space)")
        } else {
            (Icon::Play, "Play (Space)")
        };
        for (enabled, (icon, hint), order) in [
            (is_live, (Icon::Restart, "Start again"), Playback::Restart),
            (true, toggle, Playback::Toggle),
            (true, (Icon::Step, "One step (→)"), Playback::Step),
            (is_live, (Icon::Stop, "Stop, and leave the board as it was (Esc)"), Playback::Stop),
        ] {
            let is_accented = is_live && matches!(order, Playback::Toggle);
            if ui
                .add_enabled_ui(enabled, |ui| icon_button(ui, icon, is_accented))
                .inner
                .on_hover_text(hint)
                .clicked()
            {
                commands.write_message(order);
            }
        }
        let is_roomy = ui.available_width() > 340.0;
        if let Some(watch) = player.watch().filter(|_| is_roomy) {
            ui.add_space(10.0);
            widgets::note(
                ui,
                format!("{} · step {}", watch.method().name(), words::grouped(watch.stats().steps)),
            );
        }
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
            if let Some(speed) = speed_ui(ui, player.speed, is_roomy) {
                commands.write_message(Playback::Speed(speed));
            }
        });
    });
}

fn about_reshaping(reshape: Reshape) -> &'static str {
    match reshape {
        Reshape::Edge { .. } => "Let go to resize the bin. Esc keeps it as it is.",
        _ => "Drag across the bin to block a region, which items must avoid. Esc cancels.",
    }
}

fn hint(scene: &Scene) -> &'static str {
    if scene.fault.is_some() {
        "Move the items that are hatched in red, or return them to the tray."
    } else if scene.can_slide() {
        "An arrow marks an item that could slide left or down. Normalise slides them all home."
    } else if scene.is_packed() {
        "Everything fits. Move an item and complete again, or choose New for another problem."
    } else if scene.placed_count() > 0 {
        "The circles are active points, where the next item can rest. Go on by hand, or press Complete."
    } else {
        "Drag an item from the tray into the bin, or press Watch to follow a solver."
    }
}

fn speed_ui(ui: &mut Ui, mut speed: usize, is_roomy: bool) -> Option<usize> {
    ui.spacing_mut().slider_width = if is_roomy { 120.0 } else { 56.0 };
    ui.visuals_mut().selection.bg_fill = theme::now().accent;
    let slider = ui.add(egui::Slider::new(&mut speed, 0..=SPEEDS.len() - 1).show_value(false));
    let rate = match SPEEDS[speed] {
        f32::INFINITY => "Top speed".into(),
        rate if is_roomy => format!("{}/s", words::counted(rate as usize, "step")),
        rate => format!("{rate}/s"),
    };
    ui.label(RichText::new(rate).small().color(theme::now().weak));
    slider.on_hover_text("Speed (↑, ↓)").changed().then_some(speed)
}

fn icon_button(ui: &mut Ui, icon: Icon, is_accented: bool) -> egui::Response {
    let add = |ui: &mut Ui| ui.add_sized([38.0, 32.0], egui::Button::new(""));
    let response = if is_accented { widgets::accented(ui, add) } else { add(ui) };
    let (middle, colour) =
        (response.rect.center(), if is_accented { theme::INK } else { theme::now().text });
    let bar = |x: f32, width: f32| {
        ui.painter().rect_filled(
            Rect::from_center_size(middle + vec2(x, 0.0), vec2(width, 12.0)),
            1.0,
            colour,
        );
    };
    let head = |x: f32| {
        shapes::arrowhead(ui.painter(), middle + vec2(x, 0.0), vec2(x.signum(), 0.0), 10.5, colour)
    };
    match icon {
        Icon::Play => head(6.0),
        Icon::Stop => bar(0.0, 12.0),
        Icon::Pause => [-3.5, 3.5].into_iter().for_each(|x| bar(x, 4.0)),
        Icon::Step | Icon::Restart => {
            let way = if matches!(icon, Icon::Step) { 1.0 } else { -1.0 };
            head(4.0 * way);
            bar(6.0 * way, 2.0);
        }
    }
    response
}
